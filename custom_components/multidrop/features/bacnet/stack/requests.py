"""The answers to ReadProperty, ReadPropertyMultiple and WriteProperty."""

import asyncio
from collections.abc import Iterator
import logging
from typing import TYPE_CHECKING, Any

from bacpypes3 import apdu as services
from bacpypes3 import basetypes as bt
from bacpypes3.constructeddata import Any as AnyValue
from bacpypes3.errors import (
    ExecutionError,
    ParameterOutOfRange,
    PropertyError,
    RejectException,
)
from bacpypes3.primitivedata import Null, Real

from ....core import MultidropError, OutOfRangeError, UnknownOptionError
from ..errors import BacnetNotWritableError
from ..objects import ObjectId, ObjectType, SharedPoint
from .properties import (
    ANY_DEVICE,
    OPTIONAL,
    PRIORITIES,
    Id,
    Properties,
    properties_of,
    read,
)

if TYPE_CHECKING:
    from .station import Station

_LOGGER = logging.getLogger(__name__)

MOST_VALUES = 2000
"""In one reply. A head end that is refused asks for fewer."""
_VALUES_A_TURN = 10
_REAL_DIGITS = 7
"""More digits of a REAL are noise, which could take a value past its limit."""


def number_of(station: Station, identifier: Any) -> ObjectId:
    """Return which object a request means."""
    number = (int(identifier[0]), int(identifier[1]))
    return station.id if number == (ObjectType.DEVICE, ANY_DEVICE) else number


async def read_property(station: Station, request: Any) -> Any:
    """Answer from what is known."""
    number, name = (
        number_of(station, request.objectIdentifier),
        request.propertyIdentifier,
    )
    index = request.propertyArrayIndex
    return services.ReadPropertyACK(
        objectIdentifier=number,
        propertyIdentifier=name,
        propertyArrayIndex=index,
        propertyValue=read(properties_of(station, number), int(name), index),
        context=request,
    )


async def read_multiple(station: Station, request: Any) -> Any:
    """Encode object by object, so that a long reply holds nothing else up."""
    reply, values = services.ComplexAckPDU(context=request), 0
    for wanted in request.listOfReadAccessSpecs:
        number = number_of(station, wanted.objectIdentifier)
        results = []
        for result in _results(station, number, wanted.listOfPropertyReferences):
            results.append(result)
            value = result.readResult.propertyValue
            before, values = values, values + (len(value.tagList) if value else 1)
            if values > MOST_VALUES:
                reason = services.AbortReason.bufferOverflow
                return services.AbortPDU(True, reason=reason, context=request)
            if before // _VALUES_A_TURN != values // _VALUES_A_TURN:
                await asyncio.sleep(0)
        whole = bt.ReadAccessResult(objectIdentifier=number, listOfResults=results)
        reply.put_data(whole.encode().encode().pduData)
    return reply


def _results(
    station: Station, number: ObjectId, references: list[Any]
) -> Iterator[Any]:
    properties: Properties = {}
    failure: ExecutionError | None = None
    try:
        properties = properties_of(station, number)
    except ExecutionError as error:
        failure = error
    every = [name for name in properties if name != Id.propertyList]
    groups = {
        Id.all: every,
        Id.required: [name for name in every if name not in OPTIONAL],
        Id.optional: [name for name in every if name in OPTIONAL],
    }
    for reference in references:
        asked, index = int(reference.propertyIdentifier), reference.propertyArrayIndex
        for name in [asked] if failure else groups.get(asked, [asked]):
            try:
                found = (
                    _error(failure)
                    if failure
                    else {"propertyValue": AnyValue(read(properties, name, index))}
                )
            except ExecutionError as error:
                found = _error(error)
            yield bt.ReadAccessResultElement(
                propertyIdentifier=name,
                propertyArrayIndex=index,
                readResult=bt.ReadAccessResultElementChoice(**found),
            )


def _error(error: ExecutionError) -> dict[str, Any]:
    kind = bt.ErrorType(errorClass=error.errorClass, errorCode=error.errorCode)
    return {"propertyAccessError": kind}


async def write_property(station: Station, request: Any) -> Any:
    """Answer when the controller has the value."""
    number, name = (
        number_of(station, request.objectIdentifier),
        int(request.propertyIdentifier),
    )
    read(properties_of(station, number), name, request.propertyArrayIndex)
    if name != Id.presentValue or station.controller is None:
        raise PropertyError("write-access-denied")
    priority = PRIORITIES if request.priority is None else int(request.priority)
    if not 1 <= priority <= PRIORITIES:
        raise ParameterOutOfRange
    point = station.controller.objects[number]
    value = _value(point, request.propertyValue)
    try:
        await station.controller.commands.write(
            point, value, priority, request.pduUserData
        )
    except BacnetNotWritableError:
        raise PropertyError("write-access-denied") from None
    except OutOfRangeError, UnknownOptionError:
        raise PropertyError("value-out-of-range") from None
    except MultidropError as error:
        _LOGGER.debug("A write of %s failed: %s", point.name, error)
        raise ExecutionError("device", "operational-problem") from None
    return services.SimpleAckPDU(context=request)


def _value(point: SharedPoint, given: Any) -> float | None:
    try:
        value = given.cast_out(bt.BinaryPV if point.is_binary else Real, null=True)
    except RejectException, ValueError, AttributeError:
        raise PropertyError("invalid-data-type") from None
    if isinstance(value, Null):
        return None
    if point.is_binary and int(value) > 1:
        raise PropertyError("value-out-of-range")
    return float(f"{float(value):.{_REAL_DIGITS}g}")
