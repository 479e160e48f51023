"""Overrides: ``override``, ``release`` and ``release_all``."""

from contextlib import nullcontext
from datetime import timedelta
from typing import Any

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, UnavailableError
from ...actions.deeds import deed
from ...actions.fields import whole
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import Override, Overrides
from ...core import Device, Value
from .holding import (
    at_priority,
    caller,
    device_value,
    hold,
    let_go,
    right_over,
    right_to_replace,
)
from .override_targets import (
    AimedPoint,
    also_on,
    device_or_bus,
    devices_of_buses,
    point_of,
)
from .troubles import refusals_told
from .typed_value import LONGEST as LONGEST_TEXT
from .typed_value import in_device_unit, quantity
from .units import in_words

SHORTEST = timedelta(seconds=1)
LONGEST = timedelta(days=366)

VALUE = probatio.Any(bool, int, float, cv.string)
UNIT = probatio.Any(None, probatio.All(cv.string, probatio.Length(max=LONGEST_TEXT)))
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


def _within_deadband(target: AimedPoint, value: Value, call: ServiceCall) -> bool:
    """Return whether a value is close to the caller's last, or else to the point's."""
    if not (deadband := call.data.get("deadband")):
        return False
    own = [
        o
        for o in at_priority(target, call.data.get("priority"))
        if o.is_of(deed().by.id)
    ]
    last = (
        own[0].value
        if own
        else target.overrides.device.reading(target.checked_key()).value
    )
    entity = target.entity
    given = quantity(entity, call.data["value"])
    if not (given and isinstance(value, int | float) and isinstance(last, int | float)):
        return False
    unit = given.unit or call.data.get("unit") or entity.unit_of_measurement
    edge = in_device_unit(
        entity, given.number + deadband, unit, call.data.get("point_unit")
    )
    return abs(value - last) < abs(edge - value) - 1e-9


async def _override(target: AimedPoint, ref: PointRef, call: ServiceCall) -> None:
    by, duration = deed().by, call.data.get("duration")
    priority, keep = call.data.get("priority"), call.data.get("keep", False)
    with refusals_told(by, ref) if priority or keep else nullcontext():
        value = device_value(
            target.entity,
            call.data["value"],
            by,
            unit=call.data.get("unit"),
            point_unit=call.data.get("point_unit"),
        )
        if _within_deadband(target, value, call):
            deed().skip()
            return
        seconds = duration.total_seconds() if duration else None
        # A sensor's drift would soon push all else out of the audit trail.
        if seconds and call.data.get("deadband") == 0:
            deed().session = seconds
        await hold(target, ref, value, seconds, priority=priority, keep=keep)


def _right_to_release(target: AimedPoint, call: ServiceCall) -> Right:
    return (
        Right.OPERATE if call.data.get("only_own") else right_to_replace(target, call)
    )


async def _release(target: AimedPoint, ref: PointRef, call: ServiceCall) -> None:
    overrides, key, by = target.overrides, target.checked_key(), deed().by
    priority, listed = call.data.get("priority"), overrides.of(key)
    if call.data.get("only_own"):
        own = [o for o in listed if o.by and o.by.id == by.id]
        if ending := [o for o in own if priority in (None, o.priority)]:
            _check_contact(overrides.device, ending)
            await let_go(overrides, ref, priority, caller(by))
            return
    # A device or an area stands for hundreds of points, of which few are overridden.
    elif (ending := at_priority(target, priority)) or (
        target.named.named and not listed and priority is None
    ):
        _check_contact(overrides.device, listed if ending else [])
        await let_go(overrides, ref, priority)
        return
    deed().skip()


def _overrides_of(device: Device) -> Overrides:
    overrides = device.capability(Overrides)
    assert overrides
    return overrides


async def _release_all(device: Device, ref: PointRef, call: ServiceCall) -> None:
    overrides = _overrides_of(device)
    listed, old = overrides.listed(), {}
    for each in reversed(listed):
        point = PointRef(ref.bus, device, each.key)
        old[point.name or each.key] = in_words(point, each.value, each.text)
    deed().note(old=dict(reversed(old.items())) or None)
    _check_contact(device, listed)
    await overrides.release_all()


ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="override",
        fields={
            probatio.Required("value"): VALUE,
            probatio.Optional("unit"): UNIT,
            probatio.Optional("point_unit"): UNIT,
            probatio.Optional("deadband"): cv.positive_float,
            probatio.Optional("duration"): probatio.All(
                cv.time_period, probatio.Range(min=SHORTEST, max=LONGEST)
            ),
            probatio.Optional("keep"): cv.boolean,
            **_RANK_AND_REACH,
        },
        subject=point_of,
        spread=also_on,
        run=_override,
        needs=right_to_replace,
        even_if_silent=lambda call: call.data.get("keep", False),
        named_only=True,
    ),
    Action(
        name="release",
        fields={**_RANK_AND_REACH, probatio.Optional("only_own"): cv.boolean},
        subject=point_of,
        spread=also_on,
        run=_release,
        needs=_right_to_release,
        even_if_silent=lambda _: True,
        takes_disabled=True,
    ),
    Action(
        name="release_all",
        subject=device_or_bus,
        spread=devices_of_buses,
        run=_release_all,
        needs=lambda device, call: right_over(_overrides_of(device).listed(), call),
        even_if_silent=lambda _: True,
    ),
)
