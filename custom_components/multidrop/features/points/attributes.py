"""A point's alarm limits and other settings, as its device keeps them."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from homeassistant.core import (
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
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
from ...core import InputError, RefusedError
from ...entity import PointEntity
from .bare_numbers import unit_given, unit_of_bare
from .typed_value import in_device_unit
from .units import to_shown_unit

_WITH_UNIT = (*LIMITS, DIFFERENTIAL)
VALIDATORS: dict[str, Any] = {
    **dict.fromkeys(LIMITS, probatio.Coerce(float)),
    DIFFERENTIAL: cv.positive_float,
    **dict.fromkeys(COUNTS, whole),
    **dict.fromkeys(FLAGS, cv.boolean),
}


class NoAttributeGivenError(InputError):
    """There is nothing to write."""

    text = "Give at least one attribute to set, such as high_alarm."


class _Point(NamedTuple):
    attributes: PointAttributes
    key: str


def _point(ref: PointRef) -> _Point | None:
    attributes, entity = (
        ref.device.capability(PointAttributes),
        ref.entity_as(PointEntity),
    )
    covered = attributes and attributes.covers(ref.key)
    return _Point(attributes, ref.key) if attributes and entity and covered else None


def _entity(ref: PointRef) -> PointEntity:
    entity = ref.entity_as(PointEntity)
    assert entity
    return entity


def _shown(ref: PointRef, values: Mapping[str, float | None]) -> dict[str, Any]:
    return {
        name: to_shown_unit(_entity(ref), value, span=name == DIFFERENTIAL)
        if name in _WITH_UNIT and value is not None
        else value
        for name, value in values.items()
    }


async def _get(target: _Point, ref: PointRef, call: ServiceCall) -> ServiceResponse:
    return _shown(ref, await target.attributes.read(target.key))


async def _set(target: _Point, ref: PointRef, call: ServiceCall) -> None:
    entity, by = _entity(ref), deed().by
    values = {name: value for name, value in call.data.items() if name in VALIDATORS}
    if not values:
        raise NoAttributeGivenError
    numbers = {name: value for name, value in values.items() if name in _WITH_UNIT}
    if unit := call.data.get("unit"):
        unit_given(entity, by)
    elif numbers:
        unit = unit_of_bare(entity, by, numbers.values())
    for name, number in numbers.items():
        values[name] = in_device_unit(entity, number, unit, span=name == DIFFERENTIAL)
    deed().note(new=_shown(ref, values))
    with suppress(RefusedError):
        before = await target.attributes.read(target.key)
        deed().note(old=_shown(ref, {name: before.get(name) for name in values}))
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
        fields={
            **{probatio.Optional(name): v for name, v in VALIDATORS.items()},
            probatio.Optional("unit"): cv.string,
        },
        subject=_point,
        run=_set,
        needs=Right.SUPERVISE,
        named_only=True,
    ),
)
