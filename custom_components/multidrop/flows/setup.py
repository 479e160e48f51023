"""Setting up a bus."""

import asyncio
from collections.abc import Coroutine, Sequence
from dataclasses import replace
from typing import Any, cast, override

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_DEVICES, CONF_PROTOCOL
from homeassistant.helpers import selector
import probatio

from ..const import CONF_ADDRESSES, CONF_BAUDRATE, DOMAIN
from ..core import (
    InputError,
    LineSettings,
    MultidropError,
    Plugin,
    Setting,
    Settings,
    parse_numbers,
)
from ..core.discovery.survey import Findings, Survey
from ..core.master import line_settings, timing_settings
from ..core.model.device import DeviceConfig
from ..core.plugin import AUTO
from ..runtime.plugins import async_get_registry
from ..runtime.subentries import subentry_data
from .dialog import Dialog, Form, Step, Typed
from .forms import read_settings, setting_fields, setting_selector
from .ports import async_free_port, default_title
from .scan import ScanForm, picked, show_found, with_settings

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


class SetupFlow(ConfigFlow, Dialog):
    """Port and protocol, a scan, the choice of devices, and their first settings."""

    survey: Survey
    findings: Findings
    devices: list[DeviceConfig]
    bus_settings: dict[str, Any]
    """The line and the options of the new bus."""

    def __init__(self) -> None:
        """Start with an empty form."""
        self.typed: dict[str, Any] = {}
        self.error: MultidropError | None = None
        """Kept, because the frontend may fetch a form twice after a scan."""
        self._typed_line: dict[str, Any] = {}

    @override
    async def async_step_user(self, user_input: Typed = None) -> ConfigFlowResult:
        """Ask for the port and the protocol."""
        return cast("ConfigFlowResult", await self._async_first_form(user_input))

    async def _async_first_form(self, user_input: Typed) -> Step:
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

    async def async_show_first_form(self, error: MultidropError | None = None) -> Step:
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
        more = (key for form in self.forms(SetupForm) for key in form.tick_boxes())
        for key in (CONF_MORE, *more):
            fields[probatio.Optional(key)] = selector.BooleanSelector()
        return self.show("user", fields, self.typed, error)

    async def async_step_line(self, user_input: Typed = None) -> Step:
        """Ask for the settings on which a scan's success can depend."""
        settings = _before_the_scan(self.survey.plugins)
        usual = {setting.key: setting.default for setting in settings}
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
        return self.show("line", fields, self._typed_line, error)

    async def _async_survey(self, typed: dict[str, Any]) -> Survey:
        registry = await async_get_registry(self.hass)
        protocol = typed[CONF_PROTOCOL]
        plugins = list(registry.values()) if protocol == AUTO else [registry[protocol]]
        ranges = [p.addresses for p in plugins if p.discovery or protocol != AUTO]
        addresses = typed.get(CONF_ADDRESSES, "") if any(ranges) else ""
        allowed = range(min(r.start for r in ranges), max(r.stop for r in ranges))
        fixed = [BAUDRATE] if CONF_BAUDRATE in typed else []
        progress = self.form(ScanForm)
        return Survey(
            addresses=parse_numbers(addresses, allowed),
            port=await async_free_port(self.hass, typed[CONF_DEVICE]),
            plugins=plugins,
            settings=read_settings(fixed, typed),
            on_progress=progress.on_progress,
            on_found=progress.on_found,
        )

    async def async_begin(self) -> Step:
        """Run `survey` behind a progress step."""
        for form in self.forms(SetupForm):
            if step := await form.async_before_scan():
                return step
        survey = self.survey
        if not survey.addresses and all(
            p.addresses and not p.discovery for p in survey.plugins
        ):
            raise AddressesNeededError(protocol=survey.plugins[0].name)
        return await self.async_scan(survey.run())

    async def async_scan(self, work: Coroutine[Any, Any, Findings]) -> Step:
        """Find the devices in some way, behind a progress step."""
        return await self.form(ScanForm).async_run(work, self._async_scanned)

    async def _async_scanned(self, scan: asyncio.Task[Findings]) -> Step:
        try:
            self.findings = scan.result()
        except MultidropError as error:
            for form in self.forms(SetupForm):
                if step := await form.async_scan_failed(error):
                    return step
            return await self.async_show_first_form(error)
        if not self.findings.plugin.addresses:
            return await self.async_step_port_open()
        return await self.async_step_pick()

    async def async_step_port_open(self, user_input: Typed = None) -> Step:
        """Go on with a protocol that has no devices, such as a keyboard's."""
        if user_input is None:
            return self.show("port_open", {}, protocol=self.findings.plugin.name)
        return await self.async_step_pick({CONF_DEVICES: []})

    async def async_step_pick(self, user_input: Typed = None) -> Step:
        """List what was found."""
        findings = self.findings
        if user_input is None:
            return show_found(self, findings.plugin, findings.devices)
        self.devices = picked(findings.plugin, findings.devices, user_input)
        self.bus_settings = dict(findings.settings)
        return await self.async_step_settings()

    async_step_pick_some = async_step_pick

    async def async_step_settings(self, user_input: Typed = None) -> Step:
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
        return self.show("settings", fields, user_input, error, protocol=plugin.name)

    async def async_finish(self, after: SetupForm | None = None) -> Step:
        """Let the forms ask their last questions, and store the bus with its devices."""
        forms = self.forms(SetupForm)
        for form in forms[forms.index(after) + 1 if after else 0 :]:
            if step := await form.async_before_finish():
                return step
        plugin, port = self.findings.plugin, self.survey.port
        try:
            await async_free_port(self.hass, port)
        except InputError as error:
            return await self.async_show_first_form(error)
        line = read_settings(line_settings(plugin), self.bus_settings)
        return self.async_create_entry(
            title=default_title(self.hass, plugin, port),
            # A page that was loaded before the first bus has none of our cards.
            description=None
            if self.hass.config_entries.async_entries(DOMAIN)
            else "first",
            data={CONF_DEVICE: port, CONF_PROTOCOL: plugin.key, **line},
            options={k: v for k, v in self.bus_settings.items() if k not in line},
            subentries=[subentry_data(device) for device in self.devices],
        )


class SetupForm(Form[SetupFlow]):
    """A form that joins the set-up. Each hook returns a step, or `None` to pass."""

    dialogs = (SetupFlow,)

    def tick_boxes(self) -> tuple[str, ...]:
        """Return choices for the end of the first form."""
        return ()

    async def async_before_scan(self) -> Step | None:
        """Change the flow's `survey`, or find the devices in another way."""
        return None

    async def async_scan_failed(self, error: MultidropError) -> Step | None:
        """Offer a way on, in place of the first form with the error."""
        return None

    async def async_before_finish(self) -> Step | None:
        """Ask one more thing about the new bus. Go on with `async_done`."""
        return None

    async def async_done(self, options: Settings) -> Step:
        """Add to the options of the new bus, and go on to store it."""
        self.flow.bus_settings |= options
        return await self.flow.async_finish(after=self)
