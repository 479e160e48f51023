"""``follow_schedule``: bringing points in line with a schedule, as it stands now."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, STATE_OFF, STATE_ON
from homeassistant.core import ServiceCall, State
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
import probatio

from ...actions.action import Action, Found
from ...actions.actors import Actor, Kind, async_actor
from ...actions.deeds import deed
from ...actions.point_ref import PointRef
from ...capabilities import Override, Overrides
from ...capabilities.points.early_start import EarlyStart
from ...capabilities.points.zone import has_comfort
from ...core import Device, InputError, Value
from ...entity import PointEntity
from ...runtime.loaded import loaded_entity
from .automations import async_end_overrides
from .holding import (
    BRIDGE,
    at_priority,
    caller,
    device_value,
    hold,
    let_go,
    right_to_replace,
)
from .override_targets import AimedPoint, also_on, point_of
from .overrides import LONGEST, PRIORITY, VALUE
from .troubles import REFUSED, refusals_told, troubles

EARLIEST = timedelta(hours=12)


class NoScheduleError(InputError):
    """The schedule is neither on nor off."""

    text = "{schedule} is missing or unavailable, so nothing was sent."


def _moment(state: State, attribute: str) -> datetime | None:
    moment = dt_util.parse_datetime(str(state.attributes.get(attribute)))
    return moment and dt_util.as_utc(moment)


def _is_holiday(calendar: State, moment: datetime) -> bool:
    """A calendar shows its present event, or else its next."""
    start, end = _moment(calendar, "start_time"), _moment(calendar, "end_time")
    return start <= moment < end if start and end else calendar.state == STATE_ON


class _Plan:
    """What one call is to do, for all its points."""

    def __init__(self, call: ServiceCall, targets: list[AimedPoint]) -> None:
        self.call, self.targets = call, targets
        states, now = call.hass.states, dt_util.utcnow()
        schedule = states.get(call.data["schedule"])
        if not schedule or schedule.state not in (STATE_ON, STATE_OFF):
            raise NoScheduleError(schedule=call.data["schedule"])
        holidays = [s for e in call.data["holidays"] if (s := states.get(e))]
        change = _moment(schedule, "next_event") or now + LONGEST
        self.seconds = max((change - now).total_seconds(), 0.0)
        """Until the schedule's next change."""
        self.on = schedule.state == STATE_ON and not any(
            calendar.state == STATE_ON for calendar in holidays
        )
        self.learns = bool(call.data["early_start"])
        self._may_start = (
            schedule.state == STATE_OFF
            and change - now < call.data["early_start"]
            and not any(_is_holiday(calendar, change) for calendar in holidays)
        )
        self._left = len(targets)

    @cached_property
    def started(self) -> set[Device]:
        """The devices that are on ahead of the block. It is settled before any command."""
        by, starts = deed().by, self._starts
        for start in starts.values():
            if self.on and self.learns:
                start.on()
            elif not self.on:
                start.block_over()
        started = self._due(by) if self._may_start else set()
        for device, start in starts.items():
            if device in started:
                start.early(self.seconds)
            elif not self.on:
                start.off()
        return started

    @cached_property
    def _starts(self) -> dict[Device, EarlyStart]:
        every: set[Overrides] = {target.overrides for target in self.targets}
        return {o.device: EarlyStart(o, deed().by.id or "") for o in every}

    def _due(self, by: Actor) -> set[Device]:
        values: dict[Device, dict[str, Value]] = {device: {} for device in self._starts}
        for target in self.targets:
            try:
                value = device_value(target.entity, self.call.data["value"], by)
                values[target.overrides.device][target.checked_key()] = value
            except InputError:
                continue
        zones = set(filter(has_comfort, values))
        due = {z for z in zones if self._starts[z].is_due(values[z], self.seconds)}
        # An air handler must run for the first of its boxes.
        return due | (values.keys() - zones) if due or not zones else due

    async def async_one_done(self) -> None:
        """After the last point, end what an earlier version of the automation held."""
        self._left -= 1
        if self._left or (by := deed().by).kind is not Kind.AUTOMATION:
            return
        hass, priority = self.call.hass, self.call.data["priority"]
        wanted = {(t.overrides.device, t.key, priority) for t in self.targets}

        def is_outdated(device: Device, listed: Override) -> bool:
            standing = listed.is_of(by.id) and listed.keep and listed.priority
            return (
                bool(standing) and (device, listed.key, listed.priority) not in wanted
            )

        await async_end_overrides(hass, is_outdated)


@dataclass(frozen=True, slots=True)
class _Scheduled:
    target: AimedPoint
    plan: _Plan = field(compare=False)


async def _async_tell_missing(call: ServiceCall) -> None:
    hass, by = call.hass, await async_actor(call.hass, call.context)
    for entity_id in cv.ensure_list(call.data.get(ATTR_ENTITY_ID)):
        there = loaded_entity(hass, entity_id, PointEntity)
        line = f"{entity_id} is missing or disabled, or its bus is not running."
        troubles(hass, REFUSED).note(by, entity_id, None if there else line)


def _planned(found: Found[Any], call: ServiceCall) -> Found[Any]:
    call.hass.async_create_task(_async_tell_missing(call))
    targets = also_on(found, call)
    plan = _Plan(call, list(targets))
    return {_Scheduled(target, plan): ref for target, ref in targets.items()}


async def _follow(point: _Scheduled, ref: PointRef, call: ServiceCall) -> None:
    target, plan, by = point.target, point.plan, deed().by
    priority = call.data["priority"]
    which = "value" if ref.device in plan.started or plan.on else "off_value"
    try:
        with refusals_told(by, ref, which):
            if call.data.get(which) not in (None, ""):
                value = device_value(target.entity, call.data[which], by)
                seconds = plan.seconds + BRIDGE
                await hold(target, ref, value, seconds, priority=priority, keep=True)
            elif any(o.is_of(by.id) for o in at_priority(target, priority)):
                await let_go(target.overrides, ref, priority, caller(by))
            else:
                deed().skip()
        _read_ahead(target, call, "off_value" if which == "value" else "value")
    finally:
        await plan.async_one_done()


def _read_ahead(target: AimedPoint, call: ServiceCall, which: str) -> None:
    """Fix the unit of the value that comes next."""
    if call.data.get(which) not in (None, ""):
        with suppress(InputError):
            device_value(target.entity, call.data[which], deed().by)


ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="follow_schedule",
        fields={
            probatio.Required("schedule"): cv.entity_id,
            probatio.Required("value"): VALUE,
            probatio.Optional("off_value"): probatio.Any(None, VALUE),
            probatio.Optional("holidays", default=list): cv.entity_ids,
            probatio.Optional("early_start", default=0): probatio.All(
                cv.positive_time_period, probatio.Range(max=EARLIEST)
            ),
            probatio.Optional("priority", default=5): PRIORITY,
            probatio.Optional("also_on"): cv.TARGET_SERVICE_FIELDS,
        },
        subject=point_of,
        spread=_planned,
        run=_follow,
        needs=lambda point, call: right_to_replace(point.target, call),
        even_if_silent=lambda _: True,
        named_only=True,
        goes_on=True,
    ),
)
