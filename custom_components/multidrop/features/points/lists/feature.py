"""The point lists' part in starting a bus."""

from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ....capabilities.points.point_list import split_stored_list
from ....runtime.feature import Feature


def _split_lists(
    hass: HomeAssistant, entry: ConfigEntry, memory: dict[str, dict[str, Any]]
) -> None:
    for of_device in memory.values():
        split_stored_list(of_device)


class PointListsFeature(Feature):
    """Brings stored lists up to date."""

    migrations = MappingProxyType({"a row for each listed point": _split_lists})
