"""The overrides that 0.1 and 0.2 stored, brought to today's form."""

from collections.abc import Iterator
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant

from ...const import CONF_SETTINGS


def _rows(stored: object) -> Iterator[dict[str, Any]]:
    """Yield each override that can be read."""
    for row in stored.values() if isinstance(stored, dict) else ():
        yield from (
            o for o in (row if isinstance(row, list) else [row]) if type(o) is dict
        )


def keep_restored(
    hass: HomeAssistant, entry: ConfigEntry, memory: dict[str, dict[str, Any]]
) -> None:
    """Keep each override of a device that was set to restore them all."""
    for subentry in entry.subentries.values():
        if subentry.data.get(CONF_SETTINGS, {}).get("restore_overrides"):
            stored = memory.get(subentry.data[CONF_ADDRESS], {})
            for ours in _rows(stored.get("our_overrides")):
                if ours.get("flagged") is not None and not ours.get("pulse"):
                    ours["keep"] = True


def give_deadlines(
    hass: HomeAssistant, entry: ConfigEntry, memory: dict[str, dict[str, Any]]
) -> None:
    """Give a timed override its beginning in place of its length."""
    for stored in memory.values():
        for key in ("our_overrides", "waiting_overrides"):
            for ours in _rows(stored.get(key)):
                until, seconds = ours.get("until"), ours.pop("seconds", None)
                if isinstance(until, int | float) and isinstance(seconds, int | float):
                    ours["since"] = ours.get("since") or until - seconds
