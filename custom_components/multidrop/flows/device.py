"""The dialog that adds devices to a bus that is running, or changes one."""

from typing import override

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
)
from homeassistant.const import CONF_ADDRESS
from homeassistant.data_entry_flow import AbortFlow

from ..coordinator import BusCoordinator
from ..core import (
    Capability,
    Device,
    InputError,
    Plugin,
)
from ..core.model.device import DeviceConfig
from ..runtime.markdown import plain
from ..runtime.subentries import subentry_data
from .dialog import Step, Typed
from .running import RunningDialog, RunningForm


class AddressTakenError(InputError):
    """A device at this address is set up already."""

    text = 'Address {address} is already set up as "{name}".'


class PortFullError(InputError):
    """The protocol allows one device on a port."""

    text = (
        'This port has "{name}", and takes no second device, because both would answer '
        "at once. Give the other its own port, or remove this one first."
    )


class DeviceFlow(ConfigSubentryFlow, RunningDialog):
    """A menu of the ways to add a device, or of what can be changed on one."""

    @property
    @override
    def entry_id(self) -> str:
        return self.handler[0]

    @property
    def subentry(self) -> ConfigSubentry:
        """What is stored of the device that is being changed."""
        stored = self.coordinator.config_entry.subentries
        if (subentry := stored.get(self.context["subentry_id"])) is None:
            raise AbortFlow("device_gone")
        return subentry

    @property
    def device(self) -> Device:
        """The device that is being changed. If it has gone, the dialog ends."""
        devices = self.coordinator.master.devices
        if (device := devices.get(self.subentry.data[CONF_ADDRESS])) is None:
            raise AbortFlow("device_gone")
        return device

    @override
    def done(self) -> Step:
        return self.async_update_and_abort(self.coordinator.config_entry, self.subentry)

    async def async_step_user(self, user_input: Typed = None) -> Step:
        """Offer the ways to add a device."""
        abort_if_full(self.coordinator)
        ways = [step for form in self.forms(AddForm) for step in form.ways()]
        return await self.async_offer("user", ways)

    async def async_step_reconfigure(self, user_input: Typed = None) -> Step:
        """Offer what can be changed on one device."""
        return await self.async_offer("reconfigure")


class DeviceForm(RunningForm[DeviceFlow]):
    """A form that changes one device."""

    dialogs = (DeviceFlow,)

    @property
    def device(self) -> Device:
        """The device. If it has gone, the dialog ends."""
        return self.flow.device

    def capability[C: Capability](self, kind: type[C]) -> C:
        """Return a capability of the device. If it has gone, the dialog ends."""
        if (found := self.device.capability(kind)) is None:
            raise AbortFlow("device_gone")
        return found


class AddForm(RunningForm[DeviceFlow]):
    """A form that adds devices to a bus."""

    dialogs = (DeviceFlow,)

    @property
    def plugin(self) -> Plugin:
        """The protocol of the bus."""
        return self.coordinator.master.plugin

    def ways(self) -> list[str]:
        """Return the steps to offer as ways to add a device to this bus."""
        return []

    def create(self, config: DeviceConfig) -> Step:
        """End the dialog with a new device, or raise if its address is taken."""
        bus = self.coordinator
        if taken := bus.subentry(config.address):
            raise AddressTakenError(address=config.address, name=_name_of(bus, taken))
        if full := _port_full(bus):
            raise full
        data = subentry_data(config)["data"]
        return self.flow.async_create_entry(
            title=config.name, data=data, unique_id=config.address
        )


def abort_if_full(bus: BusCoordinator) -> None:
    """End the dialog if the bus takes no further device."""
    if not bus.master.plugin.addresses:
        raise AbortFlow("no_devices")
    if full := _port_full(bus):
        raise AbortFlow("port_full", {"error": plain(str(full))})


def _port_full(bus: BusCoordinator) -> PortFullError | None:
    first = next(iter(bus.config_entry.subentries.values()), None)
    if first and bus.master.plugin.one_device:
        return PortFullError(name=_name_of(bus, first))
    return None


def _name_of(bus: BusCoordinator, subentry: ConfigSubentry) -> str:
    device = bus.master.devices.get(subentry.data[CONF_ADDRESS])
    return device.name if device else subentry.title
