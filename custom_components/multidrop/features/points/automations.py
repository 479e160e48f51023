"""Following the automations: one that is turned off or deleted holds nothing."""

import asyncio
from collections.abc import Callable
import logging

from homeassistant.const import EVENT_STATE_CHANGED, STATE_OFF, STATE_ON
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.singleton import singleton

from ...actions.actors import Actor, Kind
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...capabilities import Override, Overrides
from ...capabilities.points.early_start import EarlyStart
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device, MultidropError
from ...runtime.loaded import running_buses
from .bare_numbers import forget_units, note_units
from .holding import let_go
from .troubles import forget_troubles

_LOGGER = logging.getLogger(__name__)

_PREFIXES = ("automation.", "script.")

type Chosen = Callable[[Device, Override], bool]


async def async_end_overrides(hass: HomeAssistant, chosen: Chosen) -> None:
    """End the overrides that pass a test, each in the name of its own automation."""
    await asyncio.gather(
        *(
            _async_end_on(bus, overrides, chosen)
            for bus in running_buses(hass)
            for device in bus.master.devices.values()
            if (overrides := device.capability(Overrides))
        )
    )


async def _async_end_on(
    bus: BusCoordinator, overrides: Overrides, chosen: Chosen
) -> None:
    device = overrides.device
    # The lowest first, or it would take over for a moment.
    for listed in sorted(overrides.listed(), key=lambda o: o.in_force):
        if listed.ending or not (listed.by and chosen(device, listed)):
            continue
        by = Actor(listed.by.name, Kind.AUTOMATION, id=listed.by.id)
        ref = PointRef(bus, device, listed.key)
        try:
            with Deed(by, ref, "release"):
                await let_go(overrides, ref, listed.priority, listed.by)
        except MultidropError as error:
            _LOGGER.warning("%s", error.about(device.name))


class Automations:
    """It serves all buses."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Begin to listen."""
        self._hass = hass
        self._renamed: dict[str, str] = {}
        """An override keeps the entity id that its automation had then."""
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._changed, self._is_ours)
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._registered)

    async def async_catch_up(self) -> None:
        """See to what happened while a bus was not running."""
        hass = self._hass
        for entity_id in hass.states.async_entity_ids(("automation", "script")):
            note_units(hass, entity_id)
        # One that is off can still be run by hand, for a manual override.
        await async_end_overrides(
            hass, lambda _, o: bool(o.priority or o.keep) and self._is_off(o)
        )

    def _holder(self, listed: Override) -> str:
        holder = (listed.by and listed.by.id) or ""
        gone = self._hass.states.get(holder) is None
        return self._renamed.get(holder, holder) if gone else holder

    def _is_off(self, listed: Override) -> bool:
        holder = self._holder(listed)
        is_automation = holder.startswith("automation.")
        return is_automation and self._hass.states.is_state(holder, STATE_OFF)

    @staticmethod
    @callback
    def _is_ours(data: EventStateChangedData) -> bool:
        return data["entity_id"].startswith(_PREFIXES)

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        entity_id, data = event.data["entity_id"], event.data
        old, new = (
            s.state if s else None for s in (data["old_state"], data["new_state"])
        )
        if new not in (STATE_ON, STATE_OFF):
            forget_troubles(self._hass, entity_id)
        elif old not in (STATE_ON, STATE_OFF):
            note_units(self._hass, entity_id)
        elif old != new == STATE_OFF and entity_id.startswith("automation."):
            self._end(
                entity_id, lambda _, o: self._holder(o) == entity_id and self._is_off(o)
            )

    @callback
    def _registered(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        entity_id = event.data["entity_id"]
        if not entity_id.startswith(_PREFIXES):
            return
        if event.data["action"] == "update":
            if old := event.data.get("old_entity_id"):
                earlier = [was for was, now in self._renamed.items() if now == old]
                self._renamed |= dict.fromkeys((old, *earlier), entity_id)
        elif event.data["action"] == "remove":
            forget_units(self._hass, entity_id)
            if entity_id.startswith("automation."):
                self._end(entity_id, lambda _, o: self._holder(o) == entity_id)

    def _end(self, automation: str, chosen: Chosen) -> None:
        hass = self._hass
        forget_troubles(hass, automation)
        for bus in running_buses(hass):
            for device in bus.master.devices.values():
                if overrides := device.capability(Overrides):
                    EarlyStart(overrides, automation).off()
        hass.async_create_task(async_end_overrides(hass, chosen), f"{DOMAIN} releases")


@singleton(f"{DOMAIN}_automations")
def automations(hass: HomeAssistant) -> Automations:
    """Return the one that listens."""
    return Automations(hass)
