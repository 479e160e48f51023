"""What is still owed: paying it when its device goes, and repairs for what is left."""

import asyncio
from collections.abc import Iterable
from uuid import uuid4

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..core import Device, InputError, Master, Plugin
from ..core.errors import LinkDownError
from ..core.model.device import DeviceConfig
from .markdown import plain
from .store import BusStore
from .subentries import config_of


class Unpaid:
    """The repairs of one bus."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Take the bus, which need not be loaded."""
        self._hass, self._entry = hass, entry

    @callback
    def show_overdue(self, device: Device) -> None:
        """Have a repair for as long as a device does not confirm what is due."""
        lines = _lines([device], overdue_only=True)
        self._show("owed_overdue", f"_{device.address}", lines, device=device.name)

    @callback
    def show_disabled(self, devices: Iterable[Device] = ()) -> None:
        """Say what waits for a disabled bus, or without devices, that nothing does."""
        self._show("owed_disabled", "", _lines(devices))

    @callback
    def show_left(self, devices: Iterable[Device]) -> None:
        """Say what deleted devices were left with, until the user has seen to it."""
        self._show("owed_left", f"_{uuid4().hex}", _lines(devices))

    async def async_pay_deleted_devices(self, master: Master) -> None:
        """Pay those that were deleted while their bus was not running."""
        for config in self._deleted(master):
            device = master.invite(config, master.memory[config.address])
            device.start()
            device.removed, was_owed = True, any(device.owed.values())
            await master.dismiss(device)
            self.show_left([device])
            if was_owed:
                del master.memory[config.address]
                master.on_memory()

    async def async_pay_deleted_bus(self, plugin: Plugin, store: BusStore) -> None:
        """Open the port once more, if anything is owed. Unloading gives no warning."""
        entry, port = self._entry, self._entry.data[CONF_DEVICE]
        master = Master(port, plugin, {**entry.options, **entry.data}, store.memory)
        master.bus_device.name = entry.title
        configs = [*map(config_of, entry.subentries.values()), *self._deleted(master)]
        devices = [master.bus_device, *map(master.add, configs)]
        for device in devices:
            device.removed = True
        others = self._hass.config_entries.async_loaded_entries(DOMAIN)
        taken = entry.disabled_by or any(e.data[CONF_DEVICE] == port for e in others)
        running = None
        if _lines(devices) and not taken:
            running = asyncio.create_task(master.bus.run())
        else:
            master.bus.gate.refuse(LinkDownError)
        try:
            await master.close()
        finally:
            self.show_left(devices)
            if running:
                running.cancel()
                await asyncio.wait([running])

    def _deleted(self, master: Master) -> list[DeviceConfig]:
        kept = {subentry.unique_id for subentry in self._entry.subentries.values()}
        name = master.plugin.device_name
        return [
            DeviceConfig(address=address, name=name.format(address=address))
            for address, memory in master.memory.items()
            if memory and address not in kept and _is_address(master.plugin, address)
        ]

    def _show(self, key: str, suffix: str, lines: str, device: str = "") -> None:
        issue_id = f"{key}_{self._entry.entry_id}{suffix}"
        if not lines:
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            issue_id,
            is_fixable=key == "owed_left",
            is_persistent=key != "owed_overdue",
            severity=ir.IssueSeverity.ERROR,
            translation_key=key,
            translation_placeholders={
                "bus": self._entry.title,
                "device": device,
                "owed": lines,
            },
        )


def _lines(devices: Iterable[Device], *, overdue_only: bool = False) -> str:
    return "\n".join(
        f"- {plain(device.name)}: {plain(owed.what)}"
        for device in devices
        for owed in device.owed.values()
        if (owed.overdue if overdue_only else owed)
    )


def _is_address(plugin: Plugin, text: str) -> bool:
    try:
        return plugin.parse_address(text) == text
    except InputError:
        return False
