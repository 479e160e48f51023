"""The master of one bus: its devices, its poll loop, and their start and end."""

import asyncio
from dataclasses import replace
from typing import Any, Final

from .bus.bus import Bus, BusState
from .callbacks import Callbacks
from .errors import InputError, LinkDownError
from .link.line import LineSettings
from .model.device import Device, DeviceConfig
from .model.driver import Driver
from .model.point import Event
from .model.setting import Setting, Settings, with_defaults
from .plugin import Plugin
from .polling.poller import Poller
from .polling.prober import Prober
from .store.records_table import Memory
from .store.steady_clock import SteadyClock
from .store.store import BUS_ADDRESS as BUS_ADDRESS  # noqa: PLC0414
from .store.store import Store

LISTEN_ONLY: Final = "listen_only"
"""A protocol that can follow another master has a bus setting with this key."""
MESSAGES_PER_MINUTE: Final = "messages_per_minute"
"""So has one whose maker limits the traffic. 0 is no limit."""


def line_settings(plugin: Plugin) -> tuple[Setting, ...]:
    """Return the settings of the line, with this protocol's defaults."""
    line = plugin.line
    return (
        Setting(key="baudrate", default=line.baudrate, minimum=50, maximum=921600),
        Setting(key="parity", default=line.parity.lower(), options=("n", "e", "o")),
        Setting(key="stopbits", default=line.stopbits, minimum=1, maximum=2),
    )


def timing_settings(plugin: Plugin) -> tuple[Setting, ...]:
    """Return the settings that every bus has. A timeout of 0 is automatic."""
    gap = round(plugin.dialect.gap * 1000)
    return (
        Setting(key="timeout", default=0, maximum=5000, unit="ms"),
        Setting(key="gap", default=gap, maximum=1000, unit="ms"),
        Setting(key="wire_share", default=100, minimum=5, maximum=100, unit="%"),
    )


def line_of(plugin: Plugin, chosen: Settings) -> LineSettings:
    """Return the line that these settings ask for."""
    values = with_defaults(line_settings(plugin), chosen)
    return LineSettings(
        baudrate=values["baudrate"],
        parity=values["parity"].upper(),
        stopbits=values["stopbits"],
    )


def only_listens(plugin: Plugin, chosen: Settings) -> bool:
    """Return whether a bus never sends. A keyboard's port has nobody to send to."""
    return bool(chosen.get(LISTEN_ONLY)) or not plugin.addresses


class _SilentDriver(Driver):
    answers = False


class Master:
    """Runs one bus. It is all that Home Assistant or the CLI needs to hold."""

    def __init__(
        self,
        port: str,
        plugin: Plugin,
        settings: Settings | None = None,
        memory: Store | Memory | None = None,
    ) -> None:
        """Prepare the bus. A plain ``memory`` is by address, and is changed in place."""
        self.store = memory if isinstance(memory, Store) else Store(memory)
        self.memory = self.store.memory
        self.plugin = plugin
        self.settings: Settings = with_defaults(
            (*timing_settings(plugin), *plugin.bus_settings), settings or {}
        )
        self.bus = Bus(
            port,
            line_of(plugin, self.settings),
            replace(plugin.dialect, gap=self.settings["gap"] / 1000),
            timeout=self.settings["timeout"] / 1000 or None,
            listen_only=only_listens(plugin, self.settings),
        )
        self.bus.gate.limit.per_minute = self.settings.get(MESSAGES_PER_MINUTE, 0)
        self.devices: dict[str, Device] = {}
        self._guests: set[Device] = set()
        self._closing = False
        self.poller = Poller(
            self.bus,
            fast_share=plugin.fast_share,
            wire_share=self.settings["wire_share"] / 100,
        )
        self.prober = Prober(self.bus, self.devices.values())
        self.on_reading = Callbacks[[Device, str]]()
        self.on_event = Callbacks[[Device, Event]]()
        self.on_availability = Callbacks[[Device]]()
        self.on_description = Callbacks[[Device]]()
        self.on_command = Callbacks[[Device]]()
        """Called as each frame of a command goes out."""
        self.on_overdue = Callbacks[[Device]]()
        self.on_notice = Callbacks[[Device]]()
        self.bus_device = Device(
            self,
            DeviceConfig(address=BUS_ADDRESS, name=plugin.name, settings=self.settings),
            plugin.bus_driver or _SilentDriver,
            self.store,
        )
        self.bus_device.start()
        self.bus.on_state.add(self._state_changed)

    @property
    def clock(self) -> SteadyClock:
        """The clock of whatever is stored with a time."""
        return self.store.clock

    @property
    def memory_lost(self) -> bool:
        """Whether something was stored for this bus, and could not be read."""
        return self.store.lost

    @property
    def memory_old(self) -> bool:
        """Whether the devices that are now starting have a memory that is out of date."""
        return self.store.old

    def add(self, config: DeviceConfig) -> Device:
        """Add a device, and begin to poll it."""
        self.devices[config.address] = device = self._device(config, self.store)
        device.start()
        self.prober.wake()
        return device

    async def remove(self, address: str) -> None:
        """Stop a device and take it off the bus. Its memory stays."""
        await self.devices.pop(address).close()

    def invite(
        self, config: DeviceConfig, memory: dict[str, Any] | None = None
    ) -> Device:
        """Return a device to try commands on, which is not among the `devices`.

        Like any other, it is stopped when the bus closes. `dismiss` it after use.
        """
        return self._invite(config, Store({config.address: memory or {}}))

    def invite_retired(self) -> list[Device]:
        """Start the devices that were deleted while the bus did not run, as guests."""
        guests = []
        for stored_at, address in self.store.retired.items():
            if not self._is_address(address):
                self.store.forget(stored_at)
                continue
            name = self.plugin.device_name.format(address=address)
            config = DeviceConfig(address=address, name=name)
            guests.append(guest := self._invite(config, self.store, stored_at))
            guest.start()
        return guests

    async def retire(self, device: Device) -> None:
        """Pay what a deleted device is owed, and forget it with all that it stored."""
        if not device.removed:
            device.retire()
        await (
            self.dismiss(device)
            if device in self._guests
            else self.remove(device.address)
        )
        self.store.forget(device.stored_at)

    async def dismiss(self, guest: Device) -> None:
        """Stop a device that was invited, and forget it."""
        await guest.close()
        self._guests.discard(guest)

    async def run(self) -> None:
        """Keep the port open and poll, until cancelled. Call `close` first."""
        self.store.started()
        self.clock.on_set.add(self._clock_set)
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self.store.keep_time())
            tasks.create_task(self.bus.run())
            tasks.create_task(self.poller.run())
            tasks.create_task(self.prober.run())

    async def close(self, *, keep_polling: bool = False) -> None:
        """Stop all that is moving, while the port is still open.

        With ``keep_polling``, the devices go on being probed for as long as it runs.
        """
        self._closing = True
        if keep_polling:
            self.prober.keep_alive()
        await asyncio.gather(
            self.bus_device.close(),
            *map(self.remove, list(self.devices)),
            *map(self.dismiss, list(self._guests)),
        )

    def _device(
        self, config: DeviceConfig, store: Store, stored_at: str | None = None
    ) -> Device:
        settings = with_defaults(self.plugin.device_settings, config.settings)
        config = replace(config, settings=settings)
        return Device(self, config, self.plugin.driver, store, stored_at)

    def _invite(
        self, config: DeviceConfig, store: Store, stored_at: str | None = None
    ) -> Device:
        if self._closing:
            raise LinkDownError
        self._guests.add(guest := self._device(config, store, stored_at))
        return guest

    def _is_address(self, text: str) -> bool:
        try:
            return self.plugin.parse_address(text) == text
        except InputError:
            return False

    @property
    def _everyone(self) -> tuple[Device, ...]:
        return (self.bus_device, *self.devices.values(), *self._guests)

    def _clock_set(self) -> None:
        if self.clock.late_starts:
            for device in self._everyone:
                for owed in device.owed.values():
                    owed.clock_set()

    def _state_changed(self, state: BusState) -> None:
        for device in self._everyone:
            if state in (BusState.READY, BusState.OTHER_MASTER):
                device.stops.hurry()
            device.contact_changed()
        self.prober.wake(offline_too=True)
