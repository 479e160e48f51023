"""Adding devices by a scan or by address."""

import asyncio
from collections.abc import Sequence
from typing import override

from homeassistant.const import CONF_ADDRESS, CONF_DEVICES, CONF_NAME
from homeassistant.helpers import selector
import probatio

from ..const import CONF_ADDRESSES
from ..core import (
    Found,
    InputError,
    MultidropError,
    format_numbers,
    parse_numbers,
)
from ..core.addresses import whole_numbers
from ..core.discovery.scan import Scan
from ..core.model.device import DeviceConfig
from ..core.names import checked_name
from ..runtime.subentries import new_subentry
from .device import AddForm, abort_if_full
from .dialog import Step, Typed
from .forms import read_settings, setting_fields
from .scan import ScanForm, picked, show_found
from .takeover import is_listening


class NothingNewError(InputError):
    """A rescan found only what was known."""

    text = (
        "No new device answered. Check its power, its wiring and its address, or add "
        "it by its address. {advice}"
    )


class ByAddressForm(AddForm):
    """Every protocol has this way."""

    @override
    def ways(self) -> list[str]:
        return ["by_address"]

    async def async_step_by_address(self, user_input: Typed = None) -> Step:
        """Add one device, whether or not it answers now."""
        plugin = self.plugin
        settings = [setting for setting in plugin.device_settings if setting.at_setup]
        error = None
        if user_input is not None:
            try:
                address = plugin.parse_address(user_input[CONF_ADDRESS])
                name = checked_name(user_input.get(CONF_NAME, ""), may_be_empty=True)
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
        return self.show("by_address", fields, user_input, error, allowed=allowed)


class RescanForm(AddForm):
    """Scans while the bus goes on with its work."""

    _typed: Typed = None
    _error: MultidropError | None = None

    @override
    def ways(self) -> list[str]:
        can_scan = self.plugin.discovery and not is_listening(self.coordinator.master)
        return ["rescan"] if can_scan else []

    async def async_step_rescan(self, user_input: Typed = None) -> Step:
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
        progress = self.flow.form(ScanForm)
        scan = Scan(
            master.bus,
            self.plugin.discovery,
            master.settings,
            on_progress=progress.on_progress,
            on_found=progress.on_found,
            shared=bool(master.devices),
        )
        # Where a port has one device, only that can name the others behind it.
        if len(self.plugin.discovery.addresses) > 1:
            addresses = [a for a in addresses if str(a) not in master.devices]
        return await progress.async_run(
            scan.run(addresses, whole_numbers(master.devices)), self._async_scanned
        )

    def _show_rescan(self, error: MultidropError | None = None) -> Step:
        assert self.plugin.discovery
        self._error = error
        usual = format_numbers(self.plugin.discovery.addresses)
        fields = {
            probatio.Required(CONF_ADDRESSES, default=usual): selector.TextSelector()
        }
        return self.show("rescan", fields, self._typed, error)

    async def _async_scanned(self, scan: asyncio.Task[list[Found]]) -> Step:
        try:
            answered = scan.result()
        except MultidropError as error:
            return self._show_rescan(
                error.about(self.coordinator.master.bus_device.name)
            )
        known = self.coordinator.master.devices
        new = [found for found in answered if found.address not in known]
        if not new:
            assert self.plugin.discovery
            advice = self.plugin.discovery.if_silent
            return self._show_rescan(NothingNewError(advice=advice))
        return await self.flow.form(PickForm).async_offer(new)


class PickForm(AddForm):
    """The choice among devices that were found."""

    _found: Sequence[Found] = ()

    async def async_offer(self, found: Sequence[Found]) -> Step:
        """Show these devices."""
        self._found = found
        return await self.async_step_pick()

    async def async_step_pick(self, user_input: Typed = None) -> Step:
        """List what is new, and add what is ticked."""
        if user_input is None:
            return show_found(self.flow, self.plugin, self._found)
        abort_if_full(self.coordinator)
        new = [
            config
            for config in picked(self.plugin, self._found, user_input)
            if not self.coordinator.subentry(config.address)
        ]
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
        # A flow can end with only one subentry.
        for config in new:
            self.hass.config_entries.async_add_subentry(entry, new_subentry(config))
        return self.abort(reason="added", count=str(len(new)))

    async_step_pick_some = async_step_pick
