"""Moving a bus to another port or speed."""

from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlowResult,
)
from homeassistant.const import CONF_ADDRESS, CONF_DEVICE, CONF_PROTOCOL
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector
import probatio

from ..core import LineError, MultidropError, Plugin
from ..core.addresses import parse_whole
from ..core.discovery.no_answer import SilentBusError
from ..core.discovery.survey import Survey
from ..core.link.port import ConnectionLostError, PortError, PortRefusedError
from ..core.master import LISTEN_ONLY, line_settings
from ..runtime.plugins import async_get_registry
from .forms import bus_name, read_settings, setting_fields, show_form
from .ports import async_free_port, async_same, default_title
from .setup import SetupFlow

CONF_ANYWAY = "move_anyway"


class NobodyOnNewPortError(LineError):
    """The new port may lead to another bus, or to none."""

    text = (
        "None of the devices of {bus} answered on the new port, so the bus was not "
        "moved. {cause}"
    )


class ReconfigureSteps(SetupFlow):
    """Looks for the bus's devices on the new port first. Its entities stay."""

    _plugin: Plugin
    _new_line: dict[str, Any]
    _may_insist = False

    @property
    def _entry(self) -> ConfigEntry:
        entry = self.hass.config_entries.async_get_entry(self._reconfigure_entry_id)
        if entry is None or entry.version > self.VERSION:
            raise AbortFlow("not_loaded")
        return entry

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the port and the line."""
        protocol = self._entry.data[CONF_PROTOCOL]
        if (plugin := (await async_get_registry(self.hass)).get(protocol)) is None:
            return self.async_abort(reason="not_loaded")
        self._plugin = plugin
        if user_input is not None:
            self.typed = user_input
            try:
                return await self._async_try_port()
            except MultidropError as error:
                self.error = error
        return self._show_reconfigure()

    def _show_reconfigure(self) -> ConfigFlowResult:
        data = self._entry.data
        port = probatio.Required(CONF_DEVICE, default=data[CONF_DEVICE])
        fields = {
            port: selector.SerialPortSelector(),
            **setting_fields(line_settings(self._plugin), data),
        }
        if self._may_insist:
            fields[probatio.Optional(CONF_ANYWAY)] = selector.BooleanSelector()
        return show_form(self, "reconfigure", fields, self.typed, self.error)

    async def _async_try_port(self) -> ConfigFlowResult:
        entry = self._entry
        self._new_line = read_settings(line_settings(self._plugin), self.typed)
        port = await async_free_port(self.hass, self.typed[CONF_DEVICE], by=entry)
        if await async_same(self.hass, port, entry.data[CONF_DEVICE]):
            return self._move(port)
        # No scan reaches an address that is more than a number.
        numbers = (
            parse_whole(s.data.get(CONF_ADDRESS)) for s in entry.subentries.values()
        )
        addresses = sorted(number for number in numbers if number is not None)
        insists = bool(self.typed.get(CONF_ANYWAY))
        silent = insists or not addresses or entry.options.get(LISTEN_ONLY)
        self.survey = Survey(
            port=port,
            plugins=[self._plugin],
            settings={**entry.options, **self._new_line},
            addresses=addresses,
            vary=False,
            scan=not silent,
            on_progress=self.on_progress,
            on_found=self.on_found,
        )
        return await self.async_scan(self.survey.run())

    @override
    async def async_step_scanned(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        if self.source != SOURCE_RECONFIGURE:
            return await super().async_step_scanned(user_input)
        try:
            self.scan.result()
        except MultidropError as error:
            # A server turns a second client away, and the first may be this very bus.
            taken = isinstance(error, ConnectionLostError | PortRefusedError)
            passable = taken or not isinstance(error, PortError)
            if not (passable and self.typed.get(CONF_ANYWAY)):
                self._may_insist |= passable
                self.error = error
                if isinstance(error, SilentBusError):
                    self.error = NobodyOnNewPortError(
                        bus=bus_name(self._entry), cause=error
                    )
                return self._show_reconfigure()
        return self._move(self.survey.port)

    def _move(self, port: str) -> ConfigFlowResult:
        entry, plugin = self._entry, self._plugin
        renamed = entry.title != default_title(plugin, entry.data[CONF_DEVICE])
        # A bus that is loaded reloads itself when its entry changes.
        finish = (
            self.async_update_and_abort
            if entry.state is ConfigEntryState.LOADED
            else self.async_update_reload_and_abort
        )
        return finish(
            entry,
            title=entry.title if renamed else default_title(plugin, port),
            data_updates={CONF_DEVICE: port, **self._new_line},
        )
