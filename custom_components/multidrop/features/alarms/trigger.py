"""The trigger for a new alarm, and for one that nobody accepts."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from functools import partial
import math
from types import MappingProxyType
from typing import Any, NamedTuple, override

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.const import CONF_FOR
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.trigger import (
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
import probatio

from ...actions.event_trigger import EventTrigger
from ...actions.point_ref import PointRef
from ...actions.selection import Selection
from ...capabilities.alarms.alarm import BUS_LOST, LOW_BATTERY, SILENT, Alarm
from ...capabilities.alarms.flood import Flood
from ...core import Timer, now
from ...runtime.feed import GATHER_FOR
from ..points.overrides import PRIORITY
from .feature import (
    SIGNAL_ALARMS_CHANGED,
    SIGNAL_NEW_ALARM,
    describe,
    is_quiet,
    open_alarm,
    open_alarms,
    urgency,
)

SHORTEST_REMINDER = timedelta(seconds=10)
MOST_DESCRIBED = 5
TROUBLE = (SILENT, BUS_LOST, LOW_BATTERY)
"""The kinds that often pass by themselves, and that ``for`` applies to."""

type _Found = tuple[PointRef, Alarm]


def _reminder(period: timedelta) -> timedelta:
    if period and period < SHORTEST_REMINDER:
        raise probatio.Invalid("expected 10 seconds or more, or 0 for no reminders")
    return period


class NewAlarmTrigger(EventTrigger):
    """An alarm that stood at a start is not new, but it is reminded of."""

    fields = MappingProxyType(
        {
            probatio.Optional("priority", default=1): PRIORITY,
            probatio.Optional("remind_every", default=0): probatio.All(
                cv.positive_time_period, _reminder
            ),
            probatio.Optional("together", default=False): cv.boolean,
            probatio.Optional(CONF_FOR, default=0): cv.positive_time_period,
        }
    )

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        """Take a validated configuration."""
        super().__init__(hass, config)
        self._aim = config.target or {}

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        return _Watch(self._hass, self._aim, self.options, run_action).close


class _Reminder(NamedTuple):
    due: float
    number: int


class _Watch:
    """What one automation has yet to be told. Alarms are known by their ids."""

    def __init__(
        self,
        hass: HomeAssistant,
        aim: Mapping[str, Any],
        options: Mapping[str, Any],
        run_action: TriggerActionRunner,
    ) -> None:
        self._hass, self._aim, self._run_action = hass, aim, run_action
        self._priority: int = options["priority"]
        self._together: bool = options["together"]
        self._every: float = options["remind_every"].total_seconds() or math.inf
        self._lasting: float = options[CONF_FOR].total_seconds()
        self._too_young: dict[str, Timer] = {}
        self._held: set[str] = set()
        self._reminders: dict[str, _Reminder] = {}
        self._flood = Flood()
        self._soon, self._gap, self._next = Timer(), Timer(), Timer()
        self._undo = (
            async_dispatcher_connect(hass, SIGNAL_NEW_ALARM, self._came),
            async_dispatcher_connect(hass, SIGNAL_ALARMS_CHANGED, self._changed),
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._follow),
        )
        self._follow()

    @callback
    def close(self) -> None:
        for undo in self._undo:
            undo()
        for timer in (self._soon, self._gap, self._next, *self._too_young.values()):
            timer.cancel()

    def _wanted(self, found: Iterable[_Found]) -> dict[str, _Found]:
        covers = Selection(self._hass, self._aim).covers
        return {
            ref.unique_id: (ref, alarm)
            for ref, alarm in found
            if not (alarm.accepted or is_quiet(ref, alarm))
            and alarm.priority >= self._priority
            and covers(ref)
        }

    @callback
    def _came(self, ref: PointRef) -> None:
        if not ((alarm := open_alarm(ref)) and self._wanted([(ref, alarm)])):
            return
        if self._lasting and alarm.kind in TROUBLE:
            self._too_young.setdefault(ref.unique_id, Timer())
            self._follow()
        else:
            self._tell(ref, alarm)

    def _has_lasted(self, alarm_id: str) -> None:
        ref = PointRef.find(self._hass, alarm_id)
        if ref and (alarm := open_alarm(ref)) and alarm.active and not alarm.accepted:
            del self._too_young[alarm_id]
            self._tell(ref, alarm)
        self._changed()

    def _tell(self, ref: PointRef, alarm: Alarm) -> None:
        if self._together and (wait := self._flood.wait(now(), alarm.priority)):
            self._held.add(ref.unique_id)
            self._gap.start(wait, self._tell_held)
        else:
            self._fire([(ref, alarm)], 0)

    def _tell_held(self) -> None:
        waiting = self._follow()
        held, self._held = self._held, set()
        self._fire([waiting[alarm_id] for alarm_id in held], 0)

    @callback
    def _changed(self) -> None:
        if self._soon.when is None and (self._every < math.inf or self._too_young):
            self._soon.start(GATHER_FOR, self._follow)

    @callback
    def _follow(self, *_: object) -> dict[str, _Found]:
        """Set the timers by the list as it is now, and return what waits on it."""
        self._soon.cancel()
        waiting = self._wanted(open_alarms(self._hass))
        for alarm_id, timer in list(self._too_young.items()):
            if (found := waiting.pop(alarm_id, None)) and found[1].active:
                if timer.when is None:
                    timer.start(self._lasting, partial(self._has_lasted, alarm_id))
                continue
            timer.cancel()
            # While its bus is being reloaded, an alarm is on no list.
            if not found and PointRef.find(self._hass, alarm_id):
                del self._too_young[alarm_id]
        self._held &= waiting.keys()
        if not self._held:
            self._gap.cancel()
        first = _Reminder(now() + self._every, 1)
        self._reminders = {i: self._reminders.get(i, first) for i in waiting}
        due = min((r.due for r in self._reminders.values()), default=math.inf)
        self._next.start(due - now(), partial(self._remind, due))
        return waiting

    def _remind(self, moment: float) -> None:
        waiting = self._follow()
        due = [i for i, reminder in self._reminders.items() if reminder.due <= moment]
        if due and self._together:
            # It tells of them all, so also of those that are held.
            self._held.clear()
        for ids in [list(waiting)] if due and self._together else [[i] for i in due]:
            number = max(self._reminders[i].number for i in ids)
            following = _Reminder(moment + self._every, number + 1)
            self._reminders |= dict.fromkeys(ids, following)
            self._fire([waiting[i] for i in ids], number)
        self._follow()

    def _fire(self, found: list[_Found], reminder: int) -> None:
        if not found:
            return
        found.sort(key=lambda f: urgency(f[1]))
        if self._together and not reminder:
            self._flood.told(now(), found[0][1].priority)
        rows = [describe(*f) for f in found[:MOST_DESCRIBED]]
        variables = rows[0] | {
            "reminder": reminder,
            "waiting": len(found),
            "alarms": rows,
        }
        # In a trigger's variables, "id" is that of the trigger itself.
        variables["alarm_id"] = variables.pop("id")
        self._run_action(variables, f"alarm on {found[0][0].device.name}")
