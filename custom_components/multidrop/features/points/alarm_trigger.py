"""The trigger for alarms that a device raises on its points."""

from types import MappingProxyType
from typing import override

from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.event_trigger import EventTrigger
from ...core import Event

ABNORMAL = (
    "alarm",
    "low_alarm",
    "high_alarm",
    "low_warning",
    "high_warning",
    "trouble",
    "unreliable",
)
KINDS = (*ABNORMAL, "normal")


class PointAlarmTrigger(EventTrigger):
    """Fires when a point enters a condition. A return to normal must be asked for."""

    event_type = "point_alarm"
    fields = MappingProxyType(
        {probatio.Optional("kind"): probatio.All(cv.ensure_list, [probatio.In(KINDS)])}
    )

    @override
    def matches(self, event: Event) -> bool:
        return event.data["kind"] in (self.options.get("kind") or ABNORMAL)
