"""The trigger for a new alarm, and for one that nobody accepts."""

from datetime import timedelta
from functools import partial
from types import MappingProxyType
from typing import override

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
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
from ...core import Timer
from ..points.live_list import GATHER_FOR, aimed_at
from ..points.overrides import PRIORITY
from ..points.point_ref import PointRef
from .feature import ALARMS, SIGNAL_NEW_ALARM, describe, open_alarm, open_alarms

SHORTEST_REMINDER = timedelta(seconds=10)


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
        hass, every = self._hass, self.options["remind_every"].total_seconds()
        reminders: dict[str, Timer] = {}
        soon = Timer()

        def fire(ref: PointRef | None, reminder: int) -> None:
            alarm = open_alarm(ref) if ref else None
            if not (ref and alarm) or alarm.accepted:
                return
            covers = aimed_at(hass, self._aim)
            if alarm.priority >= self.options["priority"] and covers(ref):
                row = describe(ref, alarm)
                # In a trigger's variables, "id" is that of the trigger itself.
                row |= {"alarm_id": row.pop("id"), "reminder": reminder}
                run_action(row, f"alarm on {ref.device.name}")

        def remind(alarm_id: str, number: int) -> None:
            reminders[alarm_id].start(every, partial(remind, alarm_id, number + 1))
            if number:
                fire(PointRef.find(hass, alarm_id), number)

        @callback
        def follow(*_: object) -> None:
            soon.cancel()
            if not every:
                return
            waiting = {ref.unique_id for ref, a in open_alarms(hass) if not a.accepted}
            for alarm_id in reminders.keys() - waiting:
                reminders.pop(alarm_id).cancel()
            for alarm_id in waiting - reminders.keys():
                reminders[alarm_id] = Timer()
                remind(alarm_id, 0)

        @callback
        def changed(*_: object) -> None:
            if every and soon.when is None:
                soon.start(GATHER_FOR, follow)

        undo = (
            async_dispatcher_connect(
                hass, SIGNAL_NEW_ALARM, callback(lambda ref: fire(ref, 0))
            ),
            async_dispatcher_connect(hass, ALARMS.signal, changed),
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, follow),
        )
        follow()

        @callback
        def remove() -> None:
            for end in (*undo, soon.cancel, *(t.cancel for t in reminders.values())):
                end()

        return remove
