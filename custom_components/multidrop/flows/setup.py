"""Setting up a bus, and moving it to another port."""

from typing import Any, override

from homeassistant.config_entries import ConfigEntryState, ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_PROTOCOL
from homeassistant.helpers import selector
import probatio

from ..const import CONF_ADDRESSES, CONF_BAUDRATE
from ..core import InputError, MultidropError, Plugin, Setting, parse_numbers
from ..core.discovery.survey import Findings, Survey
from ..core.link.connection import Connection
from ..core.master import line_of, line_settings
from ..core.model.device import DeviceConfig
from ..core.plugin import AUTO
from ..runtime.plugins import async_get_registry
from ..runtime.subentries import subentry_data
from .forms import read_settings, setting_fields, setting_selector, show_form
from .ports import async_free_port, async_same, default_title
from .scan import ScanSteps, picked, show_found, with_settings

BAUDRATE = Setting(key=CONF_BAUDRATE, default=9600, minimum=50, maximum=921600)


class AddressesNeededError(InputError):
    """Devices of this protocol cannot be found."""

    text = (
        "{protocol} devices need not answer, so they cannot be found by a scan. Type "
        "their addresses, such as 1-4, 7."
    )


class SetupFlow(ConfigFlow, ScanSteps[ConfigFlowResult, Findings]):
    """Port and protocol, a scan, the choice of devices, and their first settings.

    A feature's steps join in by overriding `async_begin`, `async_scan_failed` or
    `async_finish`, and calling the original when they are done.
    """

    survey: Survey
    findings: Findings
    devices: list[DeviceConfig]
    bus_settings: dict[str, Any]

    def __init__(self) -> None:
        """Start with an empty form."""
        self.typed: dict[str, Any] = {}

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the port and the protocol."""
        if user_input is None:
            return await self.async_show_first_form()
        self.typed = user_input
        try:
            self.survey = await self._async_survey(user_input)
            return await self.async_begin()
        except MultidropError as error:
            return await self.async_show_first_form(error)

    async def async_show_first_form(
        self, error: MultidropError | None = None
    ) -> ConfigFlowResult:
        """Show the first form, with what was typed in it."""
        plugins = (await async_get_registry(self.hass)).values()
        protocols = [selector.SelectOptionDict(value=AUTO, label=AUTO)] + [
            selector.SelectOptionDict(value=plugin.key, label=plugin.name)
            for plugin in sorted(plugins, key=lambda plugin: plugin.name.casefold())
        ]
        fields = {
            probatio.Required(CONF_DEVICE): selector.SerialPortSelector(),
            probatio.Required(CONF_PROTOCOL, default=AUTO): selector.SelectSelector(
                {
                    "options": protocols,
                    "translation_key": CONF_PROTOCOL,
                    "mode": selector.SelectSelectorMode.DROPDOWN,
                }
            ),
            probatio.Optional(CONF_BAUDRATE): setting_selector(BAUDRATE),
            probatio.Optional(CONF_ADDRESSES): selector.TextSelector(),
        }
        return show_form(self, "user", fields, self.typed, error)

    async def _async_survey(self, typed: dict[str, Any]) -> Survey:
        registry = await async_get_registry(self.hass)
        protocol = typed[CONF_PROTOCOL]
        plugins = list(registry.values()) if protocol == AUTO else [registry[protocol]]
        ranges = [p.addresses for p in plugins if p.discovery or protocol != AUTO]
        allowed = range(min(r.start for r in ranges), max(r.stop for r in ranges))
        fixed = [BAUDRATE] if CONF_BAUDRATE in typed else []
        return Survey(
            addresses=parse_numbers(typed.get(CONF_ADDRESSES, ""), allowed),
            port=await async_free_port(self.hass, typed[CONF_DEVICE]),
            plugins=plugins,
            settings=read_settings(fixed, typed),
        )

    async def async_begin(self) -> ConfigFlowResult:
        """Run `survey` behind a progress step."""
        survey = self.survey
        if not survey.addresses and not any(p.discovery for p in survey.plugins):
            raise AddressesNeededError(protocol=survey.plugins[0].name)
        survey.on_progress, survey.on_found = self.on_progress, self.on_found
        return await self.async_scan(survey.run())

    @override
    async def async_step_scanned(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        try:
            self.findings = self.scan.result()
        except MultidropError as error:
            return await self.async_scan_failed(error)
        return await self.async_step_pick()

    async def async_scan_failed(self, error: MultidropError) -> ConfigFlowResult:
        """Say why there is nothing to set up."""
        return await self.async_show_first_form(error)

    async def async_step_pick(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """List what was found."""
        findings = self.findings
        if user_input is None:
            return show_found(self, findings.plugin, findings.devices)
        self.devices = picked(findings.plugin, findings.devices, user_input)
        self.bus_settings = dict(findings.settings)
        return await self.async_step_settings()

    async_step_pick_some = async_step_pick

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what the protocol cannot find out by itself, if there is anything."""
        plugin = self.findings.plugin
        of_bus = [setting for setting in plugin.bus_settings if setting.at_setup]
        of_devices = [setting for setting in plugin.device_settings if setting.at_setup]
        error = None
        if user_input is not None or not (of_bus or of_devices):
            try:
                chosen = read_settings(of_devices, user_input or {})
                self.bus_settings |= read_settings(of_bus, user_input or {})
            except InputError as bad:
                error = bad
            else:
                self.devices = [with_settings(d, chosen) for d in self.devices]
                return await self.async_finish()
        fields = setting_fields((*of_devices, *of_bus), self.bus_settings)
        return show_form(
            self, "settings", fields, user_input, error, protocol=plugin.name
        )

    async def async_finish(self) -> ConfigFlowResult:
        """Store the bus with its devices."""
        plugin, port = self.findings.plugin, self.survey.port
        try:
            await async_free_port(self.hass, port)
        except InputError as error:
            return await self.async_show_first_form(error)
        line = read_settings(line_settings(plugin), self.bus_settings)
        return self.async_create_entry(
            title=default_title(plugin, port),
            data={CONF_DEVICE: port, CONF_PROTOCOL: plugin.key, **line},
            options={k: v for k, v in self.bus_settings.items() if k not in line},
            subentries=[subentry_data(device) for device in self.devices],
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Move the bus to another port or speed. Its entities stay as they are."""
        entry = self._get_reconfigure_entry()
        if entry.version > self.VERSION:
            return self.async_abort(reason="not_loaded")
        registry = await async_get_registry(self.hass)
        if (plugin := registry.get(entry.data[CONF_PROTOCOL])) is None:
            return self.async_abort(reason="not_loaded")
        error = None
        if user_input is not None:
            try:
                return await self._async_move(plugin, user_input)
            except MultidropError as bad:
                error = bad
        port = probatio.Required(CONF_DEVICE, default=entry.data[CONF_DEVICE])
        fields = {
            port: selector.SerialPortSelector(),
            **setting_fields(line_settings(plugin), entry.data),
        }
        return show_form(self, "reconfigure", fields, user_input, error)

    async def _async_move(
        self, plugin: Plugin, typed: dict[str, Any]
    ) -> ConfigFlowResult:
        entry = self._get_reconfigure_entry()
        old = entry.data[CONF_DEVICE]
        line = read_settings(line_settings(plugin), typed)
        port = await async_free_port(self.hass, typed[CONF_DEVICE], by=entry)
        if not await async_same(self.hass, port, old):
            trial = await Connection.open(port, line_of(plugin, line), lambda _: None)
            await trial.close()
        renamed = entry.title != default_title(plugin, old)
        # A bus that is loaded reloads itself when its entry changes.
        finish = (
            self.async_update_and_abort
            if entry.state is ConfigEntryState.LOADED
            else self.async_update_reload_and_abort
        )
        return finish(
            entry,
            title=entry.title if renamed else default_title(plugin, port),
            data_updates={CONF_DEVICE: port, **line},
        )
