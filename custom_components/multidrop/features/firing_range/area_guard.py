"""Telling a call that chose a switch from one that swept over it with many others.

Home Assistant does not tell an entity how it was targeted, but it announces each
call, with the context that it then gives to the entity.
"""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ENTITY_MATCH_ALL,
    EVENT_CALL_SERVICE,
    SERVICE_TOGGLE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import DOMAIN as HOMEASSISTANT
from homeassistant.core import Context, Event, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ...coordinator import BusCoordinator
from ...core import now

KEPT_FOR = 10.0
"""A call has reached all of its entities long before this."""
_SERVICES = (SERVICE_TURN_ON, SERVICE_TURN_OFF, SERVICE_TOGGLE)


@dataclass(slots=True, kw_only=True)
class _Sweep:
    at: float
    context_id: str
    service: str
    selection: TargetSelection
    everything: bool
    met: set[str] = field(default_factory=set)
    """A script keeps its context, and its next step may name one of these."""


class AreaGuard:
    """The latest calls that switch whole devices, areas, floors or everything."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Listen for as long as the bus is loaded."""
        self._hass = coordinator.hass
        self._latest: list[_Sweep] = []
        coordinator.config_entry.async_on_unload(
            self._hass.bus.async_listen(EVENT_CALL_SERVICE, self._note, _switches)
        )

    async def caught(
        self,
        entity_id: str,
        service: str,
        context: Context | None,
        *,
        is_its_device: bool = False,
    ) -> bool:
        """Return whether the call that is running reached this switch in passing.

        It yields to the event loop once, so the caller must look out for a stop.
        """
        # The call of an automation is announced only after the event that triggered it.
        await asyncio.sleep(0)
        entry = er.async_get(self._hass).async_get(entity_id)
        if not (context and entry):
            return False
        for sweep in self._latest:
            if (
                sweep.context_id == context.id
                and sweep.service in (service, SERVICE_TOGGLE)
                and entity_id not in sweep.met
                and now() - sweep.at < KEPT_FOR
            ):
                sweep.met.add(entity_id)
                if self._passes_over(sweep, entry, is_its_device):
                    return True
        return False

    def _passes_over(
        self, sweep: _Sweep, entry: er.RegistryEntry, is_its_device: bool
    ) -> bool:
        if sweep.everything:
            return True
        selection = sweep.selection
        selected = async_extract_referenced_entity_ids(self._hass, selection)
        return entry.entity_id in selected.indirectly_referenced and not (
            entry.entity_id in selected.referenced
            or entry.labels & selection.label_ids
            or (is_its_device and entry.device_id in selection.device_ids)
        )

    @callback
    def _note(self, event: Event) -> None:
        data = event.data[ATTR_SERVICE_DATA]
        named = cv.comp_entity_ids(data.get(ATTR_ENTITY_ID, []))
        everything = named == ENTITY_MATCH_ALL
        if everything or TargetSelection({**data, ATTR_ENTITY_ID: None}).has_any_target:
            sweep = _Sweep(
                at=now(),
                context_id=event.context.id,
                service=event.data[ATTR_SERVICE],
                selection=TargetSelection({**data, ATTR_ENTITY_ID: named}),
                everything=everything,
            )
            self._latest = [s for s in self._latest if now() - s.at < KEPT_FOR]
            self._latest.append(sweep)


@callback
def _switches(call: Mapping[str, Any]) -> bool:
    domains = (Platform.SWITCH, HOMEASSISTANT)
    return call[ATTR_DOMAIN] in domains and call[ATTR_SERVICE] in _SERVICES
