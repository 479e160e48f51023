"""Setting up a bus."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, override

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_PROTOCOL
from homeassistant.helpers import selector
import probatio

from ..const import CONF_ADDRESSES, CONF_BAUDRATE
from ..core import (
    InputError,
    LineSettings,
    MultidropError,
    Plugin,
    Setting,
    parse_numbers,
)
from ..core.discovery.survey import Findings, Survey
from ..core.master import line_settings, timing_settings
from ..core.model.device import DeviceConfig
from ..core.plugin import AUTO
from ..runtime.plugins import async_get_registry
from ..runtime.subentries import subentry_data
from .forms import read_settings, setting_fields, setting_selector, show_form
from .ports import async_free_port, default_title
from .scan import ScanSteps, picked, show_found, with_settings

CONF_MORE = "more_settings"
BAUDRATE = Setting(key=CONF_BAUDRATE, default=9600, minimum=50, maximum=921600)


class AddressesNeededError(InputError):
    """Devices of this protocol cannot be found."""

    text = (
        "{protocol} devices need not answer, so they cannot be found by a scan. Type "
        "their addresses, such as 1-4, 7."
    )


def _before_the_scan(plugins: Sequence[Plugin]) -> list[Setting]:
    """Return the settings of the line and, for one protocol, its own."""
    if len(plugins) > 1:
        usual = replace(plugins[0], line=LineSettings(), bus_settings=())
        return [s for s in _before_the_scan([usual]) if s.key != "gap"]
    (plugin,) = plugins
    settings = (*line_settings(plugin), *timing_settings(plugin), *plugin.bus_settings)
    elsewhere = (CONF_BAUDRATE, "wire_share")
    return [s for s in settings if not s.at_setup and s.key not in elsewhere]


def _for_new(settings: Iterable[Setting]) -> dict[str, Any]:
    return {s.key: s.for_new for s in settings if s.for_new is not None}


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
        self.error: MultidropError | None = None
        """Kept, because the frontend may fetch a form twice after a scan."""
        self._typed_line: dict[str, Any] = {}

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the port and the protocol."""
        if user_input is None:
            return await self.async_show_first_form(self.error)
        if user_input[CONF_PROTOCOL] != self.typed.get(CONF_PROTOCOL):
            self._typed_line = {}
        self.typed = user_input
        try:
            self.survey = await self._async_survey(user_input)
            if user_input.get(CONF_MORE):
                return await self.async_step_line()
            return await self.async_begin()
        except MultidropError as error:
            return await self.async_show_first_form(error)

    async def async_show_first_form(
        self, error: MultidropError | None = None
    ) -> ConfigFlowResult:
        """Show the first form, with what was typed in it."""
        self.error = error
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
        for key in self.tick_boxes():
            fields[probatio.Optional(key)] = selector.BooleanSelector()
        return show_form(self, "user", fields, self.typed, error)

    def tick_boxes(self) -> tuple[str, ...]:
        """Return the choices at the end of the first form."""
        return (CONF_MORE,)

    async def async_step_line(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the settings on which a scan's success can depend."""
        settings = _before_the_scan(self.survey.plugins)
        usual = {setting.key: setting.default for setting in settings} | _for_new(
            settings
        )
        error = None
        if user_input is not None:
            self._typed_line = user_input
            try:
                chosen = read_settings(settings, user_input)
                # What is left as it was is no choice, so its variants are still tried.
                changed = {k: v for k, v in chosen.items() if v != usual[k]}
                self.survey.settings = {**self.survey.settings, **changed}
            except InputError as bad:
                error = bad
            else:
                try:
                    return await self.async_begin()
                except MultidropError as bad:
                    return await self.async_show_first_form(bad)
        fields = setting_fields(settings, usual)
        return show_form(self, "line", fields, self._typed_line, error)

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
            on_progress=self.on_progress,
            on_found=self.on_found,
        )

    async def async_begin(self) -> ConfigFlowResult:
        """Run `survey` behind a progress step."""
        survey = self.survey
        if not survey.addresses and not any(p.discovery for p in survey.plugins):
            raise AddressesNeededError(protocol=survey.plugins[0].name)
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
        self.bus_settings = {
            **_for_new(findings.plugin.bus_settings),
            **findings.settings,
        }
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
        # A guided search has shown some of them.
        known = {k: v for device in self.devices for k, v in device.settings.items()}
        fields = setting_fields((*of_devices, *of_bus), known | self.bus_settings)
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
