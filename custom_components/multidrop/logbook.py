"""How the logbook shows Multidrop's events."""

from collections.abc import Callable
from typing import Any

from homeassistant.components.logbook import (
    LOGBOOK_ENTRY_ENTITY_ID,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
    LazyEventPartialState,
)
from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME
from homeassistant.core import HomeAssistant, callback

from .actions.audit import EVENT_AUDIT
from .const import DOMAIN
from .core.audit import Outcome, in_words
from .features.matrix.journal import EVENT_ALARM_HANDLED, message_of

type Describe = Callable[[LazyEventPartialState], dict[str, Any]]


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, Describe], None]
) -> None:
    """Tell the logbook the words for each event."""
    async_describe_event(DOMAIN, EVENT_ALARM_HANDLED, _describe_alarm)
    async_describe_event(DOMAIN, EVENT_AUDIT, _describe_entry)


@callback
def _describe_alarm(event: LazyEventPartialState) -> dict[str, Any]:
    return {
        LOGBOOK_ENTRY_NAME: event.data[ATTR_NAME],
        LOGBOOK_ENTRY_MESSAGE: message_of(event.data),
        LOGBOOK_ENTRY_ENTITY_ID: event.data.get(ATTR_ENTITY_ID),
    }


@callback
def _describe_entry(event: LazyEventPartialState) -> dict[str, Any]:
    data = event.data
    values = " → ".join(filter(None, (in_words(data["old"]), in_words(data["new"]))))
    what = data["what"].replace("_", " ") + (f" ({values})" if values else "")
    outcome = "" if data["outcome"] == Outcome.DONE else f": {data['outcome']}"
    return {
        LOGBOOK_ENTRY_NAME: " ".join(filter(None, (data["device_name"], data["name"]))),
        LOGBOOK_ENTRY_MESSAGE: f"{what} by {data['by']}{outcome}",
        LOGBOOK_ENTRY_ENTITY_ID: data[ATTR_ENTITY_ID],
    }
