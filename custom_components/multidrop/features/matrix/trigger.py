"""The trigger for any alarm, whether or not it has an entity."""

from types import MappingProxyType
from typing import Any, override

from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.event_trigger import EventTrigger
from ...actions.fields import optional
from ...capabilities.matrix.alarm_stack import ALARM_EVENT, AlarmChange
from ...core import Event, InputError, parse_numbers

_ANY_NUMBER = range(1, 10_000)


def _numbers(value: Any) -> list[int]:
    text = ",".join(str(item).removesuffix(".0") for item in cv.ensure_list(value))
    try:
        return parse_numbers(text, _ANY_NUMBER)
    except InputError as error:
        raise probatio.Invalid(str(error)) from error


class AlarmTrigger(EventTrigger):
    """Fires when an alarm is raised, or if asked, accepted or cleared."""

    event_type = ALARM_EVENT
    fields = MappingProxyType(
        {
            probatio.Optional("alarm"): _numbers,
            probatio.Optional("change", default=AlarmChange.RAISED.value): probatio.In(
                [change.value for change in AlarmChange]
            ),
            **optional("node"),
        }
    )

    @override
    def matches(self, event: Event) -> bool:
        data, options = event.data, self.options
        return (
            data["change"] == options["change"]
            and data["node"] == options.get("node", data["node"])
            and (not options.get("alarm") or data["alarm"] in options["alarm"])
        )
