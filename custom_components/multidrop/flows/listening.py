"""Finding devices by listening to the master that is there."""

from typing import Any, override

from homeassistant.config_entries import ConfigFlowResult, SubentryFlowResult
from homeassistant.helpers import selector
import probatio

from ..capabilities.setup.listening import Listening
from ..core import MultidropError, Plugin, now
from ..core.discovery.no_answer import SilentBusError
from ..core.discovery.survey import Findings, OverheardError, Survey
from ..core.link.port import ConnectionLostError
from ..core.master import LISTEN_ONLY, Master
from .device import DeviceFlow
from .forms import show_form
from .setup import SetupFlow
from .takeover import is_listening

NOBODY_NEW_FOR = 10.0
"""A supervisor gets round its whole trunk in less."""
LONGEST = 60.0
_STEP = 0.5


class NobodyAnswersError(SilentBusError):
    """The other master asks, and gets no replies."""

    text = (
        "No request on {port} was heard to get an answer. Check that the master and "
        "the devices have power, and that the addresses you entered are theirs. If the "
        "master is another client of the serial server, its requests cannot be heard "
        "there, so disconnect it."
    )


async def _overhear(survey: Survey, plugin: Plugin) -> Findings:
    """Listen until no new device has answered for a while."""
    settings = {**survey.settings, LISTEN_ONLY: True}
    master = Master(survey.port, plugin, settings)
    listening = master.bus_device.capability(Listening)
    assert listening
    wanted = set(map(str, survey.addresses))
    shown: set[str] = set()
    began = now()
    end = began + NOBODY_NEW_FOR
    try:
        async with master.bus.opened() as connection:
            while now() < end:
                survey.on_progress((now() - began) / (end - began))
                if await connection.lost(within=_STEP):
                    raise ConnectionLostError(
                        port=master.bus.name, reason=connection.reason
                    )
                connection.refuse_telnet()
                devices = [
                    f for f in listening.heard() if not wanted or f.address in wanted
                ]
                for found in devices:
                    if found.address not in shown:
                        shown.add(found.address)
                        survey.on_found(found)
                        end = min(now() + NOBODY_NEW_FOR, began + LONGEST)
    finally:
        await master.close()
    if not devices:
        raise NobodyAnswersError(port=master.bus.name)
    return Findings(plugin=plugin, settings=settings, devices=devices)


class ListenSetupSteps(SetupFlow):
    """Offers to listen when another master is heard."""

    _listen_heard: OverheardError

    @override
    async def async_begin(self) -> ConfigFlowResult:
        survey = self.survey
        if survey.settings.get(LISTEN_ONLY) and survey.scan:
            return await self.async_scan(_overhear(survey, survey.plugins[0]))
        return await super().async_begin()

    @override
    async def async_scan_failed(self, error: MultidropError) -> ConfigFlowResult:
        if isinstance(error, OverheardError) and any(
            setting.key == LISTEN_ONLY for setting in error.plugin.bus_settings
        ):
            self._listen_heard = error
            return await self.async_step_listen_offer()
        return await super().async_scan_failed(error)

    async def async_step_listen_offer(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask whether to listen, and if so, find the devices that way."""
        plugin = self._listen_heard.plugin
        if user_input is None:
            field = probatio.Optional(LISTEN_ONLY, default=True)
            fields = {field: selector.BooleanSelector()}
            return show_form(self, "listen_offer", fields, protocol=plugin.name)
        if not user_input[LISTEN_ONLY]:
            return await self.async_show_first_form(self._listen_heard)
        return await self.async_scan(_overhear(self.survey, plugin))


class ListenDeviceSteps(DeviceFlow):
    """A bus that listens cannot scan, but knows who has answered."""

    @override
    def add_menu(self) -> list[str]:
        menu = super().add_menu()
        if not is_listening(self.coordinator.master):
            return menu
        return ["listen_add" if step == "rescan" else step for step in menu]

    async def async_step_listen_add(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """List the devices that were heard, and are not set up."""
        master = self.coordinator.master
        listening = master.bus_device.capability(Listening)
        assert listening
        self._found = [f for f in listening.heard() if f.address not in master.devices]
        if not self._found:
            return self.async_abort(reason="listen_nobody_new")
        return await self.async_step_pick()
