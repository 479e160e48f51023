"""Moving a bus to another port or speed."""

import asyncio
from functools import partial
from typing import Any

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryState,
)
from homeassistant.const import CONF_ADDRESS, CONF_DEVICE, CONF_PROTOCOL
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector
import probatio

from ..core import LineError, MultidropError, Plugin
from ..core.addresses import whole_numbers
from ..core.discovery.no_answer import SilentBusError
from ..core.discovery.survey import Findings, Survey
from ..core.link.port import ConnectionLostError, PortError, PortRefusedError, printable
from ..core.master import LISTEN_ONLY, line_settings
from ..runtime.markdown import plain
from ..runtime.plugins import async_get_registry
from .dialog import Step, Typed
from .forms import bus_name, read_settings, setting_fields
from .ports import async_free_port, async_same, default_title
from .scan import ScanForm
from .setup import SetupForm

CONF_ANYWAY = "move_anyway"


class NobodyOnNewPortError(LineError):
    """The new port may lead to another bus, or to none."""

    text = (
        "None of the devices of {bus} answered on the new port, so the bus was not "
        "moved. {cause}"
    )


class ReconfigureForm(SetupForm):
    """Looks for the bus's devices on the new port first. Its entities stay."""

    _plugin: Plugin
    _port: str
    _new_line: dict[str, Any]
    _typed: Typed = None
    _error: MultidropError | None = None
    _may_insist = False

    @property
    def _entry(self) -> ConfigEntry:
        entry = self.hass.config_entries.async_get_entry(self.flow.context["entry_id"])
        if entry is None or entry.version > self.flow.VERSION:
            raise AbortFlow("not_loaded")
        return entry

    async def async_step_reconfigure(self, user_input: Typed = None) -> Step:
        """Ask for the port and the line."""
        protocol = self._entry.data[CONF_PROTOCOL]
        if (plugin := (await async_get_registry(self.hass)).get(protocol)) is None:
            return self.abort(reason="not_loaded")
        self._plugin = plugin
        if user_input is not None:
            self._typed = user_input
            try:
                return await self._async_try_port(user_input)
            except MultidropError as error:
                self._error = error
        return self._show_reconfigure()

    def _show_reconfigure(self) -> Step:
        data = self._entry.data
        port = probatio.Required(CONF_DEVICE, default=data[CONF_DEVICE])
        fields = {
            port: selector.SerialPortSelector(),
            **setting_fields(line_settings(self._plugin), data),
        }
        if self._may_insist:
            fields[probatio.Optional(CONF_ANYWAY)] = selector.BooleanSelector()
        return self.show("reconfigure", fields, self._typed, self._error)

    async def _async_try_port(self, typed: dict[str, Any]) -> Step:
        entry = self._entry
        self._new_line = read_settings(line_settings(self._plugin), typed)
        port = await async_free_port(self.hass, typed[CONF_DEVICE], by=entry)
        if await async_same(self.hass, port, entry.data[CONF_DEVICE]):
            return self._move(port)
        # No scan reaches an address that is more than a number.
        addresses = whole_numbers(
            s.data.get(CONF_ADDRESS) for s in entry.subentries.values()
        )
        insists = bool(typed.get(CONF_ANYWAY))
        silent = insists or not addresses or entry.options.get(LISTEN_ONLY)
        progress = self.flow.form(ScanForm)
        survey = Survey(
            port=port,
            plugins=[self._plugin],
            settings={**entry.options, **self._new_line},
            addresses=addresses,
            vary=False,
            scan=not silent,
            on_progress=progress.on_progress,
            on_found=progress.on_found,
        )
        then = partial(self._async_scanned, port, insists=insists)
        return await progress.async_run(survey.run(), then)

    async def _async_scanned(
        self, port: str, scan: asyncio.Task[Findings], *, insists: bool
    ) -> Step:
        try:
            scan.result()
        except MultidropError as error:
            # A server turns a second client away, and the first may be this very bus.
            taken = isinstance(error, ConnectionLostError | PortRefusedError)
            passable = taken or not isinstance(error, PortError)
            if not (passable and insists):
                self._may_insist |= passable
                self._error = error
                if isinstance(error, SilentBusError):
                    self._error = NobodyOnNewPortError(
                        bus=bus_name(self._entry), cause=error
                    )
                return self._show_reconfigure()
        self._port = port
        return await self.async_step_move()

    async def async_step_move(self, user_input: Typed = None) -> Step:
        """Move the bus, unless another has taken the port meanwhile."""
        if user_input is None:
            return self.show("move", {}, port=plain(printable(self._port)))
        try:
            await async_free_port(self.hass, self._port, by=self._entry)
        except MultidropError as error:
            self._error = error
            return self._show_reconfigure()
        return self._move(self._port)

    def _move(self, port: str) -> Step:
        entry, plugin = self._entry, self._plugin
        renamed = entry.title != default_title(
            self.hass, plugin, entry.data[CONF_DEVICE]
        )
        # A bus that is loaded reloads itself when its entry changes.
        finish = (
            self.flow.async_update_and_abort
            if entry.state is ConfigEntryState.LOADED
            else self.flow.async_update_reload_and_abort
        )
        return finish(
            entry,
            title=entry.title if renamed else default_title(self.hass, plugin, port),
            data_updates={CONF_DEVICE: port, **self._new_line},
        )
