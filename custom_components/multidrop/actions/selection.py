"""Resolving the target of a call, once, to buses, devices and keys."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ENTITY_MATCH_ALL,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import DOMAIN
from ..core import Device
from .point_ref import PointRef


class Selection:
    """What a target names, and what it implies."""

    def __init__(self, hass: HomeAssistant, target: Mapping[str, Any]) -> None:
        """Look the target up."""
        self._hass = hass
        self.everything = target.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL
        self.given = given = TargetSelection({} if self.everything else dict(target))
        found = async_extract_referenced_entity_ids(
            hass, given, primary_entities_only=False
        )
        self.named = found.referenced
        """Entity ids, whether or not they are loaded."""
        self.implied = found.indirectly_referenced - found.referenced
        """By a device, an area, a floor or a label."""
        self.device_ids = found.referenced_devices
        self.is_broad = self.everything or any(
            (given.area_ids, given.floor_ids, given.label_ids)
        )
        self.is_empty = not (self.everything or given.has_any_target)

    def reaches(self, entity_id: str) -> bool:
        """Return whether an entity is among the targets."""
        return self.everything or entity_id in self.named or entity_id in self.implied

    def covers(self, ref: PointRef) -> bool:
        """Return whether a list or a condition is to take in a point.

        No target covers everything. A bus stands for its devices, and an entity that is
        no point for its device, unless it is of a part, such as one camera of a matrix.
        """
        if self.everything or self.is_empty:
            return True
        points, wholes = self._named_refs
        sync, bus = ref.bus.entity_sync, ref.bus.master.bus_device
        return (
            ref in points
            or not wholes.isdisjoint((ref.device, bus))
            or ref.device_id in self.device_ids
            or sync.device_entry(bus).id in self.given.device_ids
            or ((entry := ref.entry) is not None and self.reaches(entry.entity_id))
        )

    @cached_property
    def _named_refs(self) -> tuple[set[PointRef], set[Device]]:
        refs = {r for e in self.named if (r := PointRef.of_entity_id(self._hass, e))}
        return refs, {ref.device for ref in refs if not (ref.is_listable or ref.part)}

    def entry_ids(self) -> set[str]:
        """Return the buses that it touches, running or not. No target touches all."""
        ours = {e.entry_id for e in self._hass.config_entries.async_entries(DOMAIN)}
        if self.everything or self.is_empty:
            return ours
        entries = map(er.async_get(self._hass).async_get, self.named | self.implied)
        return ours & {entry.config_entry_id for entry in entries if entry}

    def not_running(self) -> str | None:
        """Return a named entity, or the title of a bus, of which nothing is known now."""
        hass, entry_ids = self._hass, self.entry_ids()
        for entry in hass.config_entries.async_entries(DOMAIN, False, False):
            if (
                entry.entry_id in entry_ids
                and entry.state is not ConfigEntryState.LOADED
            ):
                return entry.title
        return next((e for e in self.named if not PointRef.of_entity_id(hass, e)), None)

    def refs(self, *, disabled: bool) -> Iterator[tuple[str, PointRef | None]]:
        """Yield each named entity, and then the implied ones that are loaded.

        A named one that is not loaded has no point, unless ``disabled`` ones count.
        """
        hass = self._hass
        loaded = {e for p in async_get_platforms(hass, DOMAIN) for e in p.entities}
        for entity_id in sorted(self.named):
            entry = er.async_get(hass).async_get(entity_id)
            counts = entity_id in loaded or (disabled and entry and entry.disabled)
            yield entity_id, PointRef.of_entity_id(hass, entity_id) if counts else None
        for entity_id in sorted(loaded if self.everything else loaded & self.implied):
            yield entity_id, PointRef.of_entity_id(hass, entity_id, named=False)
