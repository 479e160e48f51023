"""Finding the buses and the entities that are running."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity, entity_sources
from homeassistant.helpers.entity_platform import async_get_platforms

from ..const import DOMAIN

if TYPE_CHECKING:
    from ..coordinator import BusCoordinator


def running_buses(hass: HomeAssistant) -> Iterator[BusCoordinator]:
    """Yield the buses that are set up."""
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        yield entry.runtime_data


def loaded_entity[E: Entity](
    hass: HomeAssistant, entity_id: str | None, kind: type[E]
) -> E | None:
    """Return an entity of any integration, if it is loaded and of this class."""
    if entity_id and (source := entity_sources(hass).get(entity_id)):
        for platform in async_get_platforms(hass, source["domain"]):
            if isinstance(entity := platform.entities.get(entity_id), kind):
                return entity
    return None
