"""The trigger for alarms that a device raises on its points."""

from types import MappingProxyType
from typing import override

from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.event_trigger import EventTrigger
from ...capabilities import Condition, ConditionChange
from ...core import Event

KINDS = tuple(condition.value for condition in Condition)
ABNORMAL = tuple(kind for kind in KINDS if kind != Condition.NORMAL)


class PointAlarmTrigger(EventTrigger):
    """Fires when a point enters a condition. A return to normal must be asked for."""

    event_type = ConditionChange.EVENT
    fields = MappingProxyType(
        {probatio.Optional("kind"): probatio.All(cv.ensure_list, [probatio.In(KINDS)])}
    )

    @override
    def matches(self, event: Event) -> bool:
        return event.data["kind"] in (self.options.get("kind") or ABNORMAL)
