"""A point's alarm limits and other settings, as its device keeps them."""

from collections.abc import Callable
from typing import Any, NamedTuple

from homeassistant.core import (
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.fields import whole
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.points.point_attributes import (
    COUNTS,
    DIFFERENTIAL,
    FLAGS,
    LIMITS,
    PointAttributes,
)
from ...core import InputError
from ...entity import PointEntity
from .units import to_device_unit, to_shown_unit

VALIDATORS: dict[str, Any] = {
    **dict.fromkeys(LIMITS, probatio.Coerce(float)),
    DIFFERENTIAL: cv.positive_float,
    **dict.fromkeys(COUNTS, whole),
    **dict.fromkeys(FLAGS, cv.boolean),
}


class NoAttributeGivenError(InputError):
    """There is nothing to write."""

    text = "Give at least one attribute to set, such as high_alarm."


class _Target(NamedTuple):
    attributes: PointAttributes
    key: str


def _point(ref: PointRef) -> _Target | None:
    attributes, entity = (
        ref.device.capability(PointAttributes),
        ref.entity_as(PointEntity),
    )
    covered = attributes and attributes.covers(ref.key)
    return _Target(attributes, ref.key) if attributes and entity and covered else None


def _converted(
    ref: PointRef,
    convert: Callable[[PointEntity, float], float],
    name: str,
    value: float,
) -> float:
    entity = ref.entity_as(PointEntity)
    assert entity
    if name not in (*LIMITS, DIFFERENTIAL):
        return value
    # A differential of 1 °C is 1.8 °F, not 33.8 °F.
    zero = convert(entity, 0) if name == DIFFERENTIAL else 0
    return float(f"{convert(entity, value) - zero:.7g}")


async def _get(target: _Target, ref: PointRef, call: ServiceCall) -> ServiceResponse:
    values = await target.attributes.read(target.key)
    return {
        name: None if value is None else _converted(ref, to_shown_unit, name, value)
        for name, value in values.items()
    }


async def _set(target: _Target, ref: PointRef, call: ServiceCall) -> None:
    values = {
        name: _converted(ref, to_device_unit, name, value)
        for name, value in call.data.items()
        if name in VALIDATORS
    }
    if not values:
        raise NoAttributeGivenError
    await target.attributes.write(target.key, values)


ACTIONS = (
    Action(
        name="get_point_attributes",
        subject=_point,
        run=_get,
        response=SupportsResponse.ONLY,
    ),
    Action(
        name="set_point_attributes",
        fields={probatio.Optional(name): v for name, v in VALIDATORS.items()},
        subject=_point,
        run=_set,
        needs=Right.SUPERVISE,
        named_only=True,
    ),
)
