"""The coordinator of one bus: it runs the master, and passes its changes on."""

import asyncio
from collections.abc import Callable, Iterable
import logging
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_ADDRESS, CONF_DEVICE
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util.signal_type import SignalType

from .const import DOMAIN
from .core import Device, Event, Plugin
from .core.master import Master
from .core.model.device import DeviceConfig
from .runtime.entity_sync import EntitySync
from .runtime.feature import Feature
from .runtime.listeners import Interest, Listeners
from .runtime.store import BusStore
from .runtime.subentries import config_of
from .runtime.unpaid import Unpaid

_LOGGER = logging.getLogger(__name__)

type MultidropConfigEntry = ConfigEntry[BusCoordinator]

SIGNAL_EVENT: SignalType[BusCoordinator, Device, Event] = SignalType(f"{DOMAIN}_event")


class BusCoordinator(DataUpdateCoordinator[None]):
    """Has no interval, since the master polls. A change wakes only those that show it."""

    config_entry: MultidropConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: MultidropConfigEntry,
        plugin: Plugin,
        store: BusStore,
        features: Iterable[type[Feature]],
    ) -> None:
        """Prepare the bus. Nothing is opened until `async_start`."""
        super().__init__(hass, _LOGGER, config_entry=entry, name=entry.title)
        self.store = store
        self._settings = {**entry.options, **entry.data}
        self.master = Master(
            entry.data[CONF_DEVICE],
            plugin,
            self._settings,
            store.memory,
            memory_lost=store.lost,
        )
        self.master.save = store.async_saved
        self.master.bus_device.name = entry.title
        self.entity_sync = EntitySync(self)
        self._unpaid = Unpaid(hass, entry)
        self._by_device: dict[Device, Listeners] = {}
        self._stored: dict[str, tuple[str, DeviceConfig]] = {}
        self._changing = asyncio.Lock()
        self._running: asyncio.Task[None] | None = None
        self.features = [feature(self) for feature in features]
        self.master.on_reading.add(self._reading_changed)
        self.master.on_availability.add(self._reading_changed)
        self.master.on_description.add(self.async_update_entities)
        self.master.on_event.add(self._event)
        self.master.on_overdue.add(self._unpaid.show_overdue)
        self.master.on_memory.add(store.async_changed)

    def feature[F: Feature](self, kind: type[F]) -> F:
        """Return this bus's instance of a feature."""
        return next(feature for feature in self.features if isinstance(feature, kind))

    def subentry(self, address: str) -> ConfigSubentry | None:
        """Return where the device at an address is stored."""
        subentries = self.config_entry.subentries.values()
        return next((s for s in subentries if s.unique_id == address), None)

    async def async_start(self) -> None:
        """Add the stored devices, and run the bus in the background."""
        entry = self.config_entry
        entry.async_on_unload(entry.add_update_listener(self._entry_changed))
        # At shutdown no entry is unloaded, and background tasks are cancelled
        # before the stop event. Only a shutdown job can still stop a head.
        entry.async_on_unload(
            self.hass.async_add_shutdown_job(HassJob(self.async_shutdown))
        )
        async with self._changing:
            await self._take_on(self.master.bus_device)
            await self._follow_subentries()
            self._running = entry.async_create_background_task(
                self.hass, self.master.run(), f"{DOMAIN} {entry.title}"
            )
        self._unpaid.show_disabled()
        entry.async_create_background_task(
            self.hass, self._pay_deleted_devices(), f"{DOMAIN} deleted devices"
        )

    async def _pay_deleted_devices(self) -> None:
        async with self._changing:
            await self._unpaid.async_pay_deleted_devices(self.master)

    @override
    async def async_shutdown(self) -> None:
        """Stop what is moving, close the port, and save."""
        async with self._changing:
            if self._shutdown_requested:
                return
            await super().async_shutdown()
            devices = (self.master.bus_device, *self.master.devices.values())
            for device in devices:
                self._let_go(device)
            await self.master.close()
            if self.config_entry.disabled_by:
                self._unpaid.show_disabled(devices)
            if self._running:
                self._running.cancel()
                await asyncio.wait([self._running])
            await self.store.async_flush()

    @callback
    @override
    def async_add_listener(
        self, update_callback: CALLBACK_TYPE, context: Any = None
    ) -> Callable[[], None]:
        """Listen to an `Interest`. Its points are polled for as long as anyone does."""
        if not isinstance(context, Interest):
            return super().async_add_listener(update_callback, context)
        # An entity may be renamed, and so added anew, while its device is closing.
        listeners = self._by_device.get(context.device) or Listeners()
        return listeners.add(context, update_callback)

    @callback
    def async_update_entities(self, device: Device) -> None:
        """Bring a device's entities in line with its points and its features."""

        async def update() -> None:
            async with self._changing:
                if device in self._by_device:
                    await self.entity_sync.async_update(device)

        self.config_entry.async_create_task(self.hass, update(), eager_start=False)

    async def async_caught_up(self) -> None:
        """Return when the devices and entities have followed all changes so far."""
        await asyncio.sleep(0)
        async with self._changing:
            pass

    async def async_readdress(self, device: Device, address: str) -> None:
        """Follow a device to its new address, with its entities and its memory."""
        old, memory = device.address, self.master.memory
        async with self._changing:
            if address == old or not (subentry := self.subentry(old)):
                return
            if self._stored.pop(old, None) and not self._shutdown_requested:
                self._let_go(self.master.devices[old])
                await self.master.remove(old)
            await self.entity_sync.async_readdress(device, address)
            memory[address] = memory.pop(old, {})
            self.store.async_changed()
            self.hass.config_entries.async_update_subentry(
                self.config_entry,
                subentry,
                unique_id=address,
                data={**subentry.data, CONF_ADDRESS: address},
            )
            await self.store.async_flush()
            if not self._shutdown_requested:
                await self._follow_subentries()

    @callback
    def _reading_changed(self, device: Device, key: str | None = None) -> None:
        if listeners := self._by_device.get(device):
            listeners.wake(key)

    @callback
    def _event(self, device: Device, event: Event) -> None:
        async_dispatcher_send(self.hass, SIGNAL_EVENT, self, device, event)

    async def _entry_changed(
        self, hass: HomeAssistant, entry: MultidropConfigEntry
    ) -> None:
        if {**entry.options, **entry.data} != self._settings:
            hass.config_entries.async_schedule_reload(entry.entry_id)
            return
        async with self._changing:
            if not self._shutdown_requested:
                self.master.bus_device.name = entry.title
                self.entity_sync.register(self.master.bus_device)
                await self._follow_subentries()

    async def _follow_subentries(self) -> None:
        """Add, change and remove devices, while the rest of the bus runs on."""
        wanted = {
            config.address: (subentry.subentry_id, config)
            for subentry in self.config_entry.subentries.values()
            for config in (config_of(subentry),)
        }
        for address, (subentry_id, config) in list(self._stored.items()):
            device = self.master.devices[address]
            new_id, new = wanted.get(address, (None, config))
            if new_id == subentry_id and new.settings == config.settings:
                if device.name != new.name:
                    device.name = new.name
                    self.entity_sync.register(device)
                continue
            device.removed = new_id != subentry_id
            self._let_go(device)
            await self.master.remove(address)
            del self._stored[address]
            if device.removed:
                self._unpaid.show_left([device])
                self.entity_sync.forget(device)
                self.master.memory.pop(address, None)
                self.store.async_changed()
        for address in [address for address in wanted if address not in self._stored]:
            self._stored[address] = wanted[address]
            await self._take_on(self.master.add(wanted[address][1]))

    async def _take_on(self, device: Device) -> None:
        self._by_device[device] = Listeners()
        for feature in self.features:
            feature.device_added(device)
        await self.entity_sync.async_update(device)

    def _let_go(self, device: Device) -> None:
        if self._by_device.pop(device, None) is not None:
            for feature in self.features:
                feature.device_removed(device)
