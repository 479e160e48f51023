"""Finding devices by listening to the master that is there."""

from typing import override

from homeassistant.helpers import selector
import probatio

from ..capabilities.setup.listening import Listening
from ..core import MultidropError, Plugin, now
from ..core.discovery.no_answer import SilentBusError
from ..core.discovery.survey import Findings, OverheardError, Survey
from ..core.link.port import ConnectionLostError
from ..core.master import LISTEN_ONLY, Master
from .adding import PickForm
from .device import AddForm
from .dialog import Step, Typed
from .setup import SetupForm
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


class ListenSetupForm(SetupForm):
    """Offers to listen when another master is heard."""

    _heard: OverheardError

    @override
    async def async_before_scan(self) -> Step | None:
        survey = self.flow.survey
        if survey.settings.get(LISTEN_ONLY) and survey.scan:
            return await self.flow.async_scan(_overhear(survey, survey.plugins[0]))
        return None

    @override
    async def async_scan_failed(self, error: MultidropError) -> Step | None:
        if isinstance(error, OverheardError) and any(
            setting.key == LISTEN_ONLY for setting in error.plugin.bus_settings
        ):
            self._heard = error
            return await self.async_step_listen_offer()
        return None

    async def async_step_listen_offer(self, user_input: Typed = None) -> Step:
        """Ask whether to listen, and if so, find the devices that way."""
        plugin = self._heard.plugin
        if user_input is None:
            field = probatio.Optional(LISTEN_ONLY, default=True)
            fields = {field: selector.BooleanSelector()}
            return self.show("listen_offer", fields, protocol=plugin.name)
        if not user_input[LISTEN_ONLY]:
            return await self.flow.async_show_first_form(self._heard)
        return await self.flow.async_scan(_overhear(self.flow.survey, plugin))


class ListenAddForm(AddForm):
    """A bus that listens cannot scan, but knows who has answered."""

    @override
    def ways(self) -> list[str]:
        return ["listen_add"] if is_listening(self.coordinator.master) else []

    async def async_step_listen_add(self, user_input: Typed = None) -> Step:
        """List the devices that were heard, and are not set up."""
        master = self.coordinator.master
        listening = master.bus_device.capability(Listening)
        assert listening
        new = [f for f in listening.heard() if f.address not in master.devices]
        if not new:
            return self.abort(reason="listen_nobody_new")
        return await self.flow.form(PickForm).async_offer(new)
