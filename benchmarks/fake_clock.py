"""Home Assistant's core in this process, on a clock that skips all waiting.

An hour on a trunk then takes under a minute, and gives the same figures on any
machine. Work takes no time on this clock, so it cannot measure the processor.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from homeassistant import auth, bootstrap, loader
from homeassistant.config_entries import ConfigEntries
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import (
    CoreState,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from benchmarks.rig import Wire
from custom_components.multidrop.const import DOMAIN
from multidrop_tools.demo.configuration import StoredBus, write_buses
from multidrop_tools.simulators.clock import skip_idle_time
from multidrop_tools.simulators.simulator import now


def use_fake_clock() -> None:
    """Put the running loop on the fake clock."""
    skip_idle_time(asyncio.get_running_loop(), start=0.0)


class Core:
    """A running Home Assistant with one bus, and a record of its changes of state."""

    def __init__(self, hass: HomeAssistant, bus: StoredBus) -> None:
        """Begin to record."""
        self.hass = hass
        self.changes: list[tuple[float, str]] = []
        """When, and the entity's address and key, such as ``3-bi_1``."""
        self._entry_id = bus.entry_id
        self._registry = er.async_get(hass)
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._changed)

    def entity_id(self, domain: str, name: str) -> str:
        """Return the id of an entity, from its address and key."""
        unique_id = f"{self._entry_id}-{name}"
        entity_id = self._registry.async_get_entity_id(domain, DOMAIN, unique_id)
        assert entity_id, name
        return entity_id

    async def call(self, action: str, data: dict[str, object]) -> None:
        """Call an action, and wait for its end."""
        domain, name = action.split(".")
        await self.hass.services.async_call(domain, name, data, blocking=True)

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        if entry := self._registry.async_get(event.data["entity_id"]):
            name = entry.unique_id.removeprefix(f"{self._entry_id}-")
            self.changes.append((now(), name))


@asynccontextmanager
async def core_with(bus: StoredBus, wire: Wire) -> AsyncIterator[Core]:
    """Run the core with one bus. No web server is started."""
    with TemporaryDirectory(prefix="multidrop-") as folder:
        write_buses(Path(folder), [(bus, wire.port.url)])
        hass = HomeAssistant(folder)
        hass.config.skip_pip = True
        # The real one scans this machine's adapters.
        hass.config.components.add("usb")
        loader.async_setup(hass)
        hass.config_entries = ConfigEntries(hass, {})
        await bootstrap.async_load_base_functionality(hass)
        hass.auth = await auth.auth_manager_from_config(hass, [], [])
        hass.set_state(CoreState.running)
        core = Core(hass, bus)
        try:
            if not await async_setup_component(hass, DOMAIN, {}):
                raise RuntimeError("Multidrop was not set up")
            yield core
        finally:
            await hass.async_stop(force=True)
