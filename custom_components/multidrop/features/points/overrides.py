"""Overrides: ``override``, ``release`` and ``release_all``."""

from datetime import timedelta
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, UnavailableError
from ...actions.fields import whole
from ...actions.point_ref import PointRef
from ...capabilities import Override, Overrides
from ...core import Device
from ...entity import PointEntity
from .callers import async_caller
from .override_targets import Target, also_on, device_or_bus, devices_of_buses, point_of
from .typed_value import device_value

SHORTEST = timedelta(seconds=1)
LONGEST = timedelta(days=366)

PRIORITY = probatio.All(whole, probatio.Range(min=1, max=9))
_RANK_AND_REACH: dict[Any, Any] = {
    probatio.Optional("priority"): PRIORITY,
    probatio.Optional("also_on"): cv.TARGET_SERVICE_FIELDS,
}


def _check_contact(device: Device, ending: list[Override]) -> None:
    """Take a release for a silent device only if it ends something that would return."""
    if not (device.available or any(o.keep or o.until or o.priority for o in ending)):
        device.master.bus.gate.check()
        raise UnavailableError


async def _override(target: Target, _: PointRef, call: ServiceCall) -> None:
    named, key = target.named.entity_as(PointEntity), target.checked_key()
    assert named
    duration = call.data.get("duration")
    await target.overrides.apply(
        key,
        device_value(named, call.data["value"]),
        duration.total_seconds() if duration else None,
        priority=call.data.get("priority"),
        keep=call.data.get("keep", False),
        by=await async_caller(call.hass, call.context),
    )


async def _release(target: Target, _: PointRef, call: ServiceCall) -> None:
    overrides, key = target.overrides, target.checked_key()
    priority = call.data.get("priority")
    own = (
        [o for o in overrides.listed() if o.key == key]
        if overrides.is_active(key)
        else []
    )
    if call.data.get("only_own"):
        caller = await async_caller(call.hass, call.context)
        if ending := [o for o in own if o.by and o.by.id == caller.id]:
            _check_contact(overrides.device, ending)
            await overrides.release(key, priority, only_of=caller)
        return
    # A device or an area stands for hundreds of points, of which few are overridden.
    named = target.named.entity_id in cv.ensure_list(call.data.get(ATTR_ENTITY_ID))
    ending = [o for o in own if o.priority == priority]
    if ending or (named and not own and priority is None):
        _check_contact(overrides.device, own if ending else [])
        await overrides.release(key, priority)


async def _release_all(device: Device, _: PointRef, call: ServiceCall) -> None:
    overrides = device.capability(Overrides)
    assert overrides
    _check_contact(device, overrides.listed())
    await overrides.release_all()


ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="override",
        fields={
            probatio.Required("value"): probatio.Any(bool, int, float, cv.string),
            probatio.Optional("duration"): probatio.All(
                cv.time_period, probatio.Range(min=SHORTEST, max=LONGEST)
            ),
            probatio.Optional("keep"): cv.boolean,
            **_RANK_AND_REACH,
        },
        subject=point_of,
        spread=also_on,
        run=_override,
        even_if_silent=lambda call: call.data.get("keep", False),
        named_only=True,
    ),
    Action(
        name="release",
        fields={**_RANK_AND_REACH, probatio.Optional("only_own"): cv.boolean},
        subject=point_of,
        spread=also_on,
        run=_release,
        even_if_silent=lambda _: True,
        takes_disabled=True,
    ),
    Action(
        name="release_all",
        subject=device_or_bus,
        spread=devices_of_buses,
        run=_release_all,
        even_if_silent=lambda _: True,
    ),
)
