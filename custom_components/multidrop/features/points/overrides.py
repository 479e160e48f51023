"""Overrides: ``override``, ``release`` and ``release_all``."""

from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...capabilities.overrides import Overrides
from ...entity import MultidropEntity, PointEntity
from .units import to_device_unit

SHORTEST = timedelta(seconds=1)
LONGEST = timedelta(days=366)


class _Target(NamedTuple):
    """A point. Its sensor and its control stand for the same one."""

    overrides: Overrides
    key: str


def _device(entity: MultidropEntity) -> Overrides | None:
    return entity.device.capability(Overrides)


def _point(entity: MultidropEntity) -> _Target | None:
    if isinstance(entity, PointEntity) and (overrides := _device(entity)):
        key = entity.point.reading_key
        return _Target(overrides, key) if overrides.covers(key) else None
    return None


async def _override(
    target: _Target, entity: MultidropEntity, call: ServiceCall
) -> None:
    assert isinstance(entity, PointEntity)
    value, duration = call.data["value"], call.data.get("duration")
    if entity.point.unit and not isinstance(value, bool):
        # Text that is no number is left for the device's point to refuse by name.
        with suppress(ValueError):
            value = to_device_unit(entity, float(value))
    seconds = duration.total_seconds() if duration else None
    await target.overrides.apply(target.key, value, seconds)


async def _release(target: _Target, entity: MultidropEntity, call: ServiceCall) -> None:
    # A device or an area stands for hundreds of points, of which few are overridden.
    named = entity.entity_id in cv.ensure_list(call.data.get(ATTR_ENTITY_ID))
    if named or target.overrides.is_active(target.key):
        await target.overrides.release(target.key)


async def _release_all(
    overrides: Overrides, _: MultidropEntity, call: ServiceCall
) -> None:
    await overrides.release_all()


ACTIONS = (
    Action(
        name="override",
        fields={
            probatio.Required("value"): probatio.Any(bool, int, float, cv.string),
            probatio.Optional("duration"): probatio.All(
                cv.time_period, probatio.Range(min=SHORTEST, max=LONGEST)
            ),
        },
        subject=_point,
        run=_override,
        named_only=True,
    ),
    Action(name="release", subject=_point, run=_release),
    Action(name="release_all", subject=_device, run=_release_all),
)
