"""The trigger for any alarm, whether or not it has an entity."""

from types import MappingProxyType
from typing import Any, override

from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.event_trigger import EventTrigger
from ...actions.fields import optional
from ...capabilities import ALARM_EVENT, AlarmChange, StackChange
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
        options, happened = self.options, StackChange.of(event)
        assert happened
        node, number = happened.input
        return (
            happened.change == options["change"]
            and node == options.get("node", node)
            and (not options.get("alarm") or number in options["alarm"])
        )
