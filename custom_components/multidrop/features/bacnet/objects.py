"""Which BACnet object a point is. That follows from its type and number alone."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from ...capabilities import PointList, PointRow
from ...core import Device
from .share import ADDRESSES
from .units import NO_UNITS, units_of


class ObjectType(IntEnum):
    """By BACnet's numbers."""

    ANALOG_INPUT = 0
    ANALOG_OUTPUT = 1
    ANALOG_VALUE = 2
    BINARY_INPUT = 3
    BINARY_OUTPUT = 4
    DEVICE = 8


type ObjectId = tuple[int, int]

_PLACES = {
    "ai": (ObjectType.ANALOG_INPUT, 0),
    "ao": (ObjectType.ANALOG_OUTPUT, 0),
    "bi": (ObjectType.BINARY_INPUT, 0),
    "bo": (ObjectType.BINARY_OUTPUT, 0),
    "adf": (ObjectType.ANALOG_VALUE, 0),
    "adi": (ObjectType.ANALOG_VALUE, 1000),
    "bd": (ObjectType.ANALOG_VALUE, 2000),
}


class Status(NamedTuple):
    """What a head end is told of a point."""

    value: float
    reliability: str = "no-fault-detected"
    in_alarm: bool = False
    overridden: bool = False

    @property
    def fault(self) -> bool:
        """Whether the value is only the last that was known."""
        return self.reliability != "no-fault-detected"


@dataclass(frozen=True, slots=True)
class SharedPoint:
    """A point, as its list describes it."""

    id: ObjectId
    key: str
    name: str
    row: PointRow

    @property
    def is_binary(self) -> bool:
        """Whether it is active or inactive."""
        return self.id[0] in (ObjectType.BINARY_INPUT, ObjectType.BINARY_OUTPUT)

    @property
    def texts(self) -> tuple[str, str]:
        """The words for inactive and active."""
        states = dict(self.row.states)
        return states.get(0, "Off"), states.get(1, "On")

    @property
    def description(self) -> str:
        """Its place in the controller, and what an analog object has no property for."""
        row, label = self.row, self.row.id.label
        if row.states and not self.is_binary:
            return f"{label}: " + ", ".join(f"{n} = {text}" for n, text in row.states)
        return (
            f"{label}, in {row.unit}"
            if row.unit and units_of(row) == NO_UNITS
            else label
        )


def list_of(device: Device) -> PointList | None:
    """Return the point list of a device that can be a BACnet device."""
    points, address = device.capability(PointList), device.address
    has_place = address.isdecimal() and 0 < int(address) <= ADDRESSES
    return points if has_place and points and _PLACES.keys() & points.types else None


def as_objects(
    names: Mapping[PointRow, str], device_name: str
) -> dict[ObjectId, SharedPoint]:
    """Return the objects of some rows. No two in a device may have the same name."""
    uses, taken = Counter([device_name, *names.values()]), {device_name}
    objects = {}
    for row, name in names.items():
        if row.type in _PLACES:
            own = f"{name} ({row.id.label})" if uses[name] > 1 else name
            while own in taken:
                own = f"{own} ({row.id.label})"
            taken.add(own)
            kind, offset = _PLACES[row.type]
            number = (int(kind), offset + row.number)
            objects[number] = SharedPoint(number, row.id.key, own, row)
    return dict(sorted(objects.items()))
