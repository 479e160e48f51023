"""The coordinator of one bus: it runs the master, and passes its changes on."""

import asyncio
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
import logging
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import (
    CONF_ADDRESS,
    CONF_DEVICE,
    EVENT_HOMEASSISTANT_CLOSE,
    Platform,
)
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util.signal_type import SignalType

from .const import DOMAIN, USER_LISTS
from .core import Device, Event, Plugin, Store
from .core.master import Master
from .core.model.device import DeviceConfig
from .runtime.entity_sync import EntitySync
from .runtime.feature import Feature
from .runtime.listeners import Interest, Listeners
from .runtime.owed_repairs import show_disabled, show_left, show_overdue
from .runtime.subentries import config_of, ids_of

_LOGGER = logging.getLogger(__name__)

HEAD_START = 0.1
"""A port opens in many short steps, and each would wait for a batch of entities."""

type MultidropConfigEntry = ConfigEntry[BusCoordinator]

SIGNAL_EVENT: SignalType[BusCoordinator, Device, Event] = SignalType(f"{DOMAIN}_event")


def _settings_of(entry: ConfigEntry) -> dict[str, Any]:
    """Return all that the bus is reloaded for. A new operator must not end a drill."""
    stored = {**entry.options, **entry.data}
    return {key: value for key, value in stored.items() if key not in USER_LISTS}


class BusCoordinator(DataUpdateCoordinator[None]):
    """Has no interval, since the master polls. A change wakes only those that show it."""

    config_entry: MultidropConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: MultidropConfigEntry,
        plugin: Plugin,
        store: Store,
        features: Iterable[type[Feature]],
    ) -> None:
        """Prepare the bus. Nothing is opened until `async_start`."""
        super().__init__(hass, _LOGGER, config_entry=entry, name=entry.title)
        self.store = store
        self._settings = _settings_of(entry)
        self.master = Master(entry.data[CONF_DEVICE], plugin, self._settings, store)
        self.master.bus_device.name = entry.title
        self.entity_sync = EntitySync(self)
        self._by_device: dict[Device, Listeners] = {}
        self._stored: dict[str, tuple[str, DeviceConfig]] = {}
        self._changing = asyncio.Lock()
        self._to_update: set[Device] = set()
        self._running: asyncio.Task[None] | None = None
        self.features = [feature(self) for feature in features]
        self.master.on_reading.add(self._reading_changed)
        self.master.on_availability.add(self._reading_changed)
        self.master.on_description.add(self.async_update_entities)
        self.master.on_event.add(self._event)
        self.master.on_overdue.add(partial(show_overdue, hass, entry))

    def feature[F: Feature](self, kind: type[F]) -> F:
        """Return this bus's instance of a feature."""
        return next(feature for feature in self.features if isinstance(feature, kind))

    def subentry(self, address: str) -> ConfigSubentry | None:
        """Return where the device at an address is stored."""
        subentries = self.config_entry.subentries.values()
        return next((s for s in subentries if s.unique_id == address), None)

    async def async_start(self, platforms: Iterable[Platform]) -> None:
        """Run the bus, and only then make its entities. Some drives trip on a pause."""
        hass, entry = self.hass, self.config_entry
        entry.async_on_unload(entry.add_update_listener(self._entry_changed))
        # At shutdown no entry is unloaded. Only a shutdown job can still stop a head.
        entry.async_on_unload(hass.async_add_shutdown_job(HassJob(self._wind_down)))
        entry.async_on_unload(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_CLOSE, self._close_port)
        )
        async with self._changing:
            devices = [self._take_on(self.master.bus_device), *self._add_devices()]
            # Not one of Home Assistant's tasks, which end as a shutdown begins.
            self._running = asyncio.create_task(
                self.master.run(), name=f"{DOMAIN} {entry.title}", eager_start=True
            )
            with suppress(TimeoutError):
                async with asyncio.timeout(HEAD_START):
                    await self.master.bus.tried.wait()
            await hass.config_entries.async_forward_entry_setups(entry, platforms)
            for device in devices:
                await self.entity_sync.async_update(device)
        show_disabled(self.hass, entry)
        entry.async_create_background_task(
            self.hass, self._pay_deleted_devices(), f"{DOMAIN} deleted devices"
        )

    async def _pay_deleted_devices(self) -> None:
        async with self._changing:
            if not self._shutdown_requested:
                await self._retire(self.master.invite_retired())

    async def _retire(self, devices: list[Device]) -> None:
        if devices:
            await asyncio.gather(*map(self.master.retire, devices))
            show_left(self.hass, self.config_entry, devices)
            await self.store.erase()

    @override
    async def async_shutdown(self) -> None:
        """Stop what is moving, save, and close the port."""
        await self._wind_down(keep_polling=False)
        await self._close_port()

    async def _wind_down(self, *, keep_polling: bool = True) -> None:
        async with self._changing:
            if self._shutdown_requested:
                return
            await super().async_shutdown()
            devices = (self.master.bus_device, *self.master.devices.values())
            for device in devices:
                self._let_go(device)
            await self.master.close(keep_polling=keep_polling)
            if self.config_entry.disabled_by:
                show_disabled(self.hass, self.config_entry, devices)
            self.store.note_running()
            await self.store.flush()

    async def _close_port(self, _: object = None) -> None:
        if self._running:
            self._running.cancel()
            await asyncio.wait([self._running])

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
                self._to_update.discard(device)
                if device in self._by_device:
                    await self.entity_sync.async_update(device)

        # A matrix has hundreds of cameras, which one sheet may all change.
        if device not in self._to_update:
            self._to_update.add(device)
            self.config_entry.async_create_task(self.hass, update(), eager_start=False)

    async def async_caught_up(self) -> None:
        """Return when the devices and entities have followed all changes so far."""
        await asyncio.sleep(0)
        async with self._changing:
            pass

    async def async_readdress(self, device: Device, address: str) -> None:
        """Follow a device to its new address, with its entities and its memory."""
        old = device.address
        async with self._changing:
            if address == old or not (subentry := self.subentry(old)):
                return
            if self._stored.pop(old, None) and not self._shutdown_requested:
                self._let_go(self.master.devices[old])
                await self.master.remove(old)
            await self.entity_sync.async_readdress(device, address)
            self.hass.config_entries.async_update_subentry(
                self.config_entry,
                subentry,
                unique_id=address,
                data={**subentry.data, CONF_ADDRESS: address},
            )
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
        if _settings_of(entry) != self._settings:
            hass.config_entries.async_schedule_reload(entry.entry_id)
            return
        async with self._changing:
            if not self._shutdown_requested:
                self.master.bus_device.name = entry.title
                self.entity_sync.register(self.master.bus_device)
                await self._follow_subentries()

    async def _follow_subentries(self) -> None:
        """Add, change and remove devices, while the rest of the bus runs on."""
        while await self._close_one():
            pass
        for device in self._add_devices():
            await self.entity_sync.async_update(device)

    def _add_devices(self) -> list[Device]:
        self.store.arrange(ids_of(self.config_entry))
        added = []
        for subentry in list(self.config_entry.subentries.values()):
            if (config := config_of(subentry)).address not in self._stored:
                self._stored[config.address] = subentry.subentry_id, config
                added.append(self._take_on(self.master.add(config)))
        return added

    async def _close_one(self) -> bool:
        """Close a device that was deleted or changed, and return whether any was."""
        for address, (subentry_id, config) in self._stored.items():
            device = self.master.devices[address]
            subentry = self.config_entry.subentries.get(subentry_id)
            new = config_of(subentry) if subentry else None
            if new and (new.address, new.settings) == (address, config.settings):
                if device.name != new.name:
                    device.name = new.name
                    self.entity_sync.register(device)
                continue
            del self._stored[address]
            if new:
                self._let_go(device)
                await self.master.remove(address)
            else:
                device.retire()
                self._let_go(device)
                await self._retire([device])
                self.entity_sync.forget(device)
            return True
        return False

    def _take_on(self, device: Device) -> Device:
        self._by_device[device] = Listeners()
        self.entity_sync.register(device)
        for feature in self.features:
            feature.device_added(device)
        return device

    def _let_go(self, device: Device) -> None:
        if self._by_device.pop(device, None) is not None:
            for feature in self.features:
                feature.device_removed(device)
