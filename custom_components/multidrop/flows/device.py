"""Adding devices to a bus that is running, and changing one."""

from collections.abc import Sequence
from typing import Any, override

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_ADDRESS, CONF_DEVICES, CONF_NAME
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import selector
import probatio

from ..const import CONF_ADDRESSES, CONF_SETTINGS
from ..coordinator import BusCoordinator
from ..core import (
    Capability,
    Device,
    Found,
    InputError,
    MultidropError,
    Plugin,
    format_numbers,
    parse_numbers,
)
from ..core.discovery.scan import Scan
from ..core.model.device import DeviceConfig
from ..runtime.markdown import plain
from ..runtime.subentries import config_of, new_subentry, subentry_data
from .forms import read_name, read_settings, running_bus, setting_fields, show_form
from .scan import ScanSteps, picked, show_found


class AddressTakenError(InputError):
    """A device at this address is set up already."""

    text = 'Address {address} is already set up as "{name}".'


class PortFullError(InputError):
    """The protocol allows one device on a port."""

    text = (
        'This port has "{name}", and takes no second device, because both would answer '
        "at once. Give the other its own port, or remove this one first."
    )


class NothingNewError(InputError):
    """A rescan found only what was known."""

    text = (
        "No new device answered. Check its power, its wiring and its address, or add "
        "it by its address. {advice}"
    )


class DeviceFlow(ConfigSubentryFlow, ScanSteps[SubentryFlowResult, list[Found]]):
    """Adds devices by a scan or by address, and renames or changes one."""

    def __init__(self) -> None:
        """Start with empty forms."""
        self._typed: dict[str, Any] = {}
        self._error: MultidropError | None = None
        self._found: Sequence[Found] = ()

    @property
    def coordinator(self) -> BusCoordinator:
        """The bus. If it has gone, the flow ends."""
        return running_bus(self.hass, self._entry_id)

    @property
    def plugin(self) -> Plugin:
        """The protocol of the bus."""
        return self.coordinator.master.plugin

    @property
    def device(self) -> Device:
        """The device that is being changed. If it has gone, the flow ends."""
        bus = self.coordinator
        stored = bus.config_entry.subentries.get(self._reconfigure_subentry_id)
        if not stored or not (
            device := bus.master.devices.get(stored.data[CONF_ADDRESS])
        ):
            raise AbortFlow("device_gone")
        return device

    def capability[C: Capability](self, kind: type[C]) -> C:
        """Return a capability of that device. If it has gone, the flow ends."""
        if (found := self.device.capability(kind)) is None:
            raise AbortFlow("device_gone")
        return found

    def done(self) -> SubentryFlowResult:
        """End the flow without changing the subentry."""
        return self.async_update_and_abort(
            self.coordinator.config_entry, self._get_reconfigure_subentry()
        )

    def device_menu(self) -> list[str]:
        """Return the steps that suit the device, besides its settings."""
        return []

    def add_menu(self) -> list[str]:
        """Return the ways to add a device to this bus."""
        return ["rescan", "by_address"] if self.plugin.discovery else ["by_address"]

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Offer the ways to add a device."""
        if full := self._port_full():
            return self._abort_full(full)
        if (menu := self.add_menu()) == ["by_address"]:
            return await self.async_step_by_address()
        return self.async_show_menu(step_id="user", menu_options=menu)

    def _port_full(self) -> PortFullError | None:
        first = next(iter(self.coordinator.config_entry.subentries.values()), None)
        if first and self.plugin.one_device:
            return PortFullError(name=self._name_of(first))
        return None

    def _name_of(self, subentry: ConfigSubentry) -> str:
        device = self.coordinator.master.devices.get(subentry.data[CONF_ADDRESS])
        return device.name if device else subentry.title

    def _abort_full(self, error: PortFullError) -> SubentryFlowResult:
        return self.async_abort(
            reason="port_full", description_placeholders={"error": plain(str(error))}
        )

    async def async_step_by_address(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add one device, whether or not it answers now."""
        plugin = self.plugin
        settings = [setting for setting in plugin.device_settings if setting.at_setup]
        error = None
        if user_input is not None:
            try:
                address = plugin.parse_address(user_input[CONF_ADDRESS])
                name = read_name(user_input.get(CONF_NAME, ""))
                return self.create(
                    DeviceConfig(
                        address=address,
                        name=name or plugin.device_name.format(address=address),
                        settings=read_settings(settings, user_input),
                    )
                )
            except InputError as bad:
                error = bad
        fields = {
            probatio.Required(CONF_ADDRESS): selector.TextSelector(),
            probatio.Optional(CONF_NAME): selector.TextSelector(),
            **setting_fields(settings, {}),
        }
        allowed = format_numbers(plugin.addresses)
        return show_form(self, "by_address", fields, user_input, error, allowed=allowed)

    def create(self, config: DeviceConfig) -> SubentryFlowResult:
        """End the flow with a new device, or raise if its address is taken."""
        if taken := self.coordinator.subentry(config.address):
            raise AddressTakenError(address=config.address, name=self._name_of(taken))
        if full := self._port_full():
            raise full
        data = subentry_data(config)["data"]
        return self.async_create_entry(
            title=config.name, data=data, unique_id=config.address
        )

    async def async_step_rescan(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask where to look for new devices."""
        if user_input is None:
            return self._show_rescan(self._error)
        self._typed = user_input
        master = self.coordinator.master
        assert self.plugin.discovery
        try:
            addresses = parse_numbers(user_input[CONF_ADDRESSES], self.plugin.addresses)
        except InputError as error:
            return self._show_rescan(error)
        scan = Scan(
            master.bus,
            self.plugin.discovery,
            master.settings,
            on_progress=self.on_progress,
            on_found=self.on_found,
            shared=bool(master.devices),
        )
        # Where a port has one device, only that can name the others behind it.
        if len(self.plugin.discovery.addresses) > 1:
            addresses = [a for a in addresses if str(a) not in master.devices]
        return await self.async_scan(scan.run(addresses))

    def _show_rescan(self, error: MultidropError | None = None) -> SubentryFlowResult:
        assert self.plugin.discovery
        self._error = error
        usual = format_numbers(self.plugin.discovery.addresses)
        fields = {
            probatio.Required(CONF_ADDRESSES, default=usual): selector.TextSelector()
        }
        return show_form(self, "rescan", fields, self._typed, error)

    @override
    async def async_step_scanned(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        try:
            answered = self.scan.result()
        except MultidropError as error:
            return self._show_rescan(
                error.about(self.coordinator.master.bus_device.name)
            )
        known = self.coordinator.master.devices
        self._found = [found for found in answered if found.address not in known]
        if not self._found:
            assert self.plugin.discovery
            advice = self.plugin.discovery.if_silent
            return self._show_rescan(NothingNewError(advice=advice))
        return await self.async_step_pick()

    async def async_step_pick(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """List what is new, and add what is ticked."""
        if user_input is None:
            return show_found(self, self.plugin, self._found)
        if full := self._port_full():
            return self._abort_full(full)
        new = [
            config
            for config in picked(self.plugin, self._found, user_input)
            if not self.coordinator.subentry(config.address)
        ]
        # A flow can end with only one subentry.
        for config in new:
            self.hass.config_entries.async_add_subentry(
                self.coordinator.config_entry, new_subentry(config)
            )
        # Such as a longer wait, without which a slow device would fail at once.
        needed = {
            key: value
            for found in self._found
            if found.address in user_input[CONF_DEVICES]
            for key, value in found.bus_settings.items()
        }
        entry = self.coordinator.config_entry
        self.hass.config_entries.async_update_entry(
            entry, options={**entry.options, **needed}
        )
        return self.async_abort(
            reason="added", description_placeholders={"count": str(len(new))}
        )

    async_step_pick_some = async_step_pick

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Offer what can be changed on one device."""
        if not (steps := self.device_menu()):
            return await self.async_step_settings()
        return self.async_show_menu(
            step_id="reconfigure", menu_options=["settings", *steps]
        )

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Rename a device, and change its settings."""
        device = self.device
        settings = device.master.plugin.device_settings
        subentry = self._get_reconfigure_subentry()
        config = config_of(subentry)
        error = None
        if user_input is not None:
            try:
                chosen = read_settings(settings, user_input)
                typed = user_input[CONF_NAME]
                name = "" if typed == device.name else read_name(typed)
            except InputError as bad:
                error = bad.about(device.name)
            else:
                if name:
                    # A name from the device's own page would go on hiding this one.
                    dr.async_get(self.hass).async_update_device(
                        self.coordinator.entity_sync.device_entry(device).id,
                        name_by_user=None,
                    )
                # Only what differs is stored, so that a new name alone restarts nothing.
                before = {s.key: s.default for s in settings} | dict(config.settings)
                changed = {k: v for k, v in chosen.items() if v != before[k]}
                return self.async_update_and_abort(
                    self.coordinator.config_entry,
                    subentry,
                    title=name or config.name,
                    data_updates={CONF_SETTINGS: {**config.settings, **changed}},
                )
        fields = {
            probatio.Required(CONF_NAME, default=device.name): selector.TextSelector(),
            **setting_fields(settings, config.settings),
        }
        return show_form(
            self, "settings", fields, user_input, error, address=config.address
        )
