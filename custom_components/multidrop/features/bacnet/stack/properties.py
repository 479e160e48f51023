"""The properties of each kind of object. A value is worked out when it is read."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple
import zlib

from bacpypes3 import basetypes as bt
from bacpypes3.constructeddata import ArrayOf, ListOf
from bacpypes3.errors import ObjectError, PropertyError
from bacpypes3.primitivedata import (
    Boolean,
    CharacterString,
    Null,
    ObjectIdentifier,
    Real,
    Unsigned,
)
from bacpypes3.primitivedata import ObjectType as EncodedType

from ..controller import Controller
from ..objects import ObjectId, ObjectType, SharedPoint, Status
from ..units import units_of

if TYPE_CHECKING:
    from .station import Station

Id = bt.PropertyIdentifier
type Properties = Mapping[int, Callable[[], Any]]

VENDOR = 999
"""Multidrop has no number of its own. This one is kept for examples and tests."""
LARGEST_APDU = 1476
PRIORITIES = 16
ANY_DEVICE = 4_194_303
_LARGEST_REAL = 3.4028234e38
_SERVICES = (
    *(bt.ServicesSupported.readProperty, bt.ServicesSupported.readPropertyMultiple),
    *(bt.ServicesSupported.writeProperty, bt.ServicesSupported.subscribeCOV),
    *(bt.ServicesSupported.whoIs, bt.ServicesSupported.whoHas),
)
OPTIONAL = frozenset(
    {
        *(Id.description, Id.reliability, Id.activeText, Id.inactiveText),
        *(Id.minPresValue, Id.maxPresValue, Id.lowLimit, Id.highLimit, Id.covIncrement),
    }
)
_array_of = cache(ArrayOf)


class _Array(NamedTuple):
    """Its members are encoded only as far as they are read."""

    kind: type
    members: list[Any]


def properties_of(station: Station, number: ObjectId) -> Properties:
    """Return what can be read of an object, or raise."""
    controller = station.controller
    if number == station.id:
        name, own = station.name, _of_device(station)
    elif controller and (point := controller.objects.get(number)):
        name, own = (lambda: point.name), _of_point(controller, point)
    else:
        raise ObjectError("unknown-object")
    return {
        Id.objectIdentifier: lambda: ObjectIdentifier(number),
        Id.objectName: lambda: CharacterString(name()),
        Id.objectType: lambda: EncodedType(number[0]),
        **own,
        Id.propertyList: lambda: _Array(Id, list(own)),
    }


def read(properties: Properties, name: int, index: int | None) -> Any:
    """Return one property, or one member of it, or raise."""
    if name not in properties:
        raise PropertyError("unknown-property")
    if not isinstance(value := properties[name](), _Array):
        if index is not None:
            raise PropertyError("property-is-not-an-array")
        return value
    if index is None:
        return _array_of(value.kind)([value.kind(member) for member in value.members])
    if index > len(value.members):
        raise PropertyError("invalid-array-index")
    return (
        value.kind(value.members[index - 1]) if index else Unsigned(len(value.members))
    )


def present_value(point: SharedPoint, value: float) -> Any:
    """Return a number as the object's type has it."""
    return bt.BinaryPV(int(bool(value))) if point.is_binary else _real(value)


def status_flags(status: Status) -> Any:
    """Return the four flags. Nothing is ever out of service."""
    return bt.StatusFlags(
        [int(status.in_alarm), int(status.fault), int(status.overridden), 0]
    )


def _real(value: float) -> Any:
    return Real(float(max(-_LARGEST_REAL, min(value, _LARGEST_REAL))))


def _of_point(controller: Controller, point: SharedPoint) -> Properties:
    row, status = point.row, controller.status(point)
    own: dict[int, Callable[[], Any]] = {
        Id.presentValue: lambda: present_value(point, status.value),
        Id.description: lambda: CharacterString(point.description),
        Id.statusFlags: lambda: status_flags(status),
        Id.eventState: lambda: bt.EventState(
            "offnormal" if status.in_alarm else "normal"
        ),
        Id.reliability: lambda: bt.Reliability(status.reliability),
        Id.outOfService: lambda: Boolean(False),
    }
    if point.is_binary:
        own[Id.polarity] = lambda: bt.Polarity("normal")
        own[Id.inactiveText] = lambda: CharacterString(point.texts[0])
        own[Id.activeText] = lambda: CharacterString(point.texts[1])
    else:
        own[Id.units] = lambda: bt.EngineeringUnits(units_of(row))
        figures = {
            Id.covIncrement: row.deadband or 0.0,
            Id.minPresValue: row.minimum,
            Id.maxPresValue: row.maximum,
            Id.lowLimit: row.low_limit,
            Id.highLimit: row.high_limit,
        }
        own |= {name: partial(_real, n) for name, n in figures.items() if n is not None}
    if controller.commands.is_commandable(point):
        own[Id.priorityArray] = lambda: _priorities(controller, point)
        # What the controller would do by itself cannot be known.
        own[Id.relinquishDefault] = own[Id.presentValue]
    return own


def _priorities(controller: Controller, point: SharedPoint) -> _Array:
    members = [Null(())] * PRIORITIES
    for slot in controller.commands.slots(point):
        members[slot.priority - 1] = present_value(point, slot.value)
    return _Array(bt.PriorityValue, members)


def _of_device(station: Station) -> Properties:
    controller = station.controller
    objects = controller.objects if controller else {}
    identity = controller.device.identity if controller else None

    def revision() -> int:
        named = [station.name(), *((number, p.name) for number, p in objects.items())]
        return zlib.crc32(ascii(named).encode())

    texts = {
        Id.vendorName: "Multidrop",
        Id.modelName: (identity.model or "Controller") if identity else "Router",
        Id.firmwareRevision: (identity and identity.firmware) or "unknown",
        Id.applicationSoftwareVersion: "Multidrop",
    }
    figures = {
        Id.vendorIdentifier: VENDOR,
        Id.protocolVersion: 1,
        Id.protocolRevision: 14,
        Id.maxApduLengthAccepted: LARGEST_APDU,
        Id.maxSegmentsAccepted: station.maxSegmentsAccepted,
        Id.apduSegmentTimeout: station.segmentTimeout,
        Id.apduTimeout: station.apduTimeout,
        Id.numberOfApduRetries: station.numberOfApduRetries,
    }
    working = controller is None or controller.device.available
    return {
        **{name: partial(CharacterString, text) for name, text in texts.items()},
        **{name: partial(Unsigned, figure) for name, figure in figures.items()},
        Id.systemStatus: lambda: bt.DeviceStatus(
            "operational" if working else "non-operational"
        ),
        Id.protocolServicesSupported: lambda: _bits(
            bt.ServicesSupported, _SERVICES, 41
        ),
        Id.protocolObjectTypesSupported: lambda: _bits(
            bt.ObjectTypesSupported, ObjectType, 55
        ),
        Id.objectList: lambda: _Array(ObjectIdentifier, [station.id, *objects]),
        Id.segmentationSupported: lambda: bt.Segmentation(
            station.segmentationSupported
        ),
        Id.deviceAddressBinding: lambda: ListOf(bt.AddressBinding)([]),
        Id.databaseRevision: lambda: Unsigned(revision()),
    }


def _bits(kind: type, places: Iterable[int], length: int) -> Any:
    """The length is that of the protocol's revision."""
    chosen = set(places)
    return kind([int(place in chosen) for place in range(length)])
