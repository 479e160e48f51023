"""A voice assistant gets what commands equipment only once someone exposes it."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_PROTOCOL, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from .markdown import bullets
from .private import exposes_new_entities, voice_assistants
from .repairs import Repair

_EXPOSED_UNASKED = frozenset({Platform.FAN, Platform.SWITCH})
"""Home Assistant exposes these as soon as they are registered."""
UNEXPOSED = _EXPOSED_UNASKED | {Platform.BUTTON, Platform.NUMBER, Platform.SELECT}

_EXPOSED = "should_expose"
_MOST_LISTED = 20
_WITHDRAWN = Repair("voice_withdrawn", minor=True, fixable=True, persistent=True)


def unexposed() -> er.EntityOptionsType:
    """Return the options of an entity that no assistant gets."""
    return {assistant: {_EXPOSED: False} for assistant in voice_assistants()}


def withdraw_unasked(hass: HomeAssistant, bus: ConfigEntry) -> None:
    """Take back what Home Assistant may have exposed by itself, and say which.

    It does not store who exposed an entity. With an assistant that gets no new
    entities it was a person, as it was on a range, and that stays.
    """
    if bus.data[CONF_PROTOCOL] == "pits":
        return
    registry, names = er.async_get(hass), set()
    assistants = [a for a in voice_assistants() if exposes_new_entities(hass, a)]
    for entry in er.async_entries_for_config_entry(registry, bus.entry_id):
        if entry.domain not in _EXPOSED_UNASKED or entry.entity_category:
            continue
        for assistant in assistants:
            own = dict(entry.options.get(assistant) or {})
            if own.get(_EXPOSED):
                names.add(entry.entity_id)
            registry.async_update_entity_options(
                entry.entity_id, assistant, {**own, _EXPOSED: False}
            )
    if names:
        _WITHDRAWN.show(hass, bus, entities=bullets(sorted(names), _MOST_LISTED))
