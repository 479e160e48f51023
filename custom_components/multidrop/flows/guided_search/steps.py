"""The steps of the guided search, for a new bus and for one that is running."""

from abc import abstractmethod
import asyncio
from collections.abc import Sequence
import logging
from typing import override

from homeassistant.core import HassJob
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector
import probatio

from ...const import CONF_ADDRESSES, CONF_BAUDRATE
from ...core import (
    Found,
    InputError,
    MultidropError,
    Plugin,
    format_numbers,
    parse_numbers,
)
from ...core.discovery.survey import Findings
from ...core.link.port import is_network, is_raw_socket
from ...core.model.device import DeviceConfig
from ..device import AddForm, DeviceFlow
from ..dialog import Dialog, Form, Step, Typed
from ..setup import AddressesNeededError, SetupFlow, SetupForm
from .candidates import Candidates
from .nudge import Nudge, can_nudge

_LOGGER = logging.getLogger(__name__)


class NoCandidatesError(InputError):
    """There is no address to try."""

    text = "Type at least one address that is not set up yet."


class GuidedSearchForm[D: Dialog](Form[D]):
    """A warning, then rounds of nudges, each followed by "did it move?"."""

    _typed: Typed = None
    _error: MultidropError | None = None
    _candidates: Candidates
    _task: asyncio.Task[MultidropError | None]

    @abstractmethod
    def _plugin(self) -> Plugin:
        """Return the protocol."""

    @abstractmethod
    def _among(self, addresses: Sequence[int]) -> Candidates:
        """Return the search among these addresses, or raise an `InputError`."""

    @abstractmethod
    async def _run(self, nudge: Nudge) -> None:
        """Run a round on the port."""

    @abstractmethod
    async def _found(self, found: Found) -> Step:
        """Go on with the head that was found."""

    async def async_step_nudge_begin(self, user_input: Typed = None) -> Step:
        """Say that heads will move, and ask which addresses to try."""
        if user_input is None:
            return self._show_begin(self._error)
        self._typed = user_input
        try:
            self._candidates = self._among(
                parse_numbers(user_input[CONF_ADDRESSES], self._plugin().addresses)
            )
        except InputError as error:
            return self._show_begin(error)
        return await self.async_step_nudge_again()

    def _show_begin(self, error: MultidropError | None = None) -> Step:
        self._error = error
        every = format_numbers(self._plugin().addresses)
        fields = {
            probatio.Required(CONF_ADDRESSES, default=every): selector.TextSelector()
        }
        return self.show("nudge_begin", fields, self._typed, error)

    async def async_step_nudge_again(self, user_input: Typed = None) -> Step:
        """Start the present round."""
        self._plugin()  # It ends the flow if the bus has gone.
        nudge = Nudge(self._candidates.round, self.flow.async_update_progress)
        self._task = self.hass.async_create_task(self._watch(nudge), eager_start=False)
        return await self.async_step_nudge_run()

    async def _watch(self, nudge: Nudge) -> MultidropError | None:
        """Wait for a round. Closing the dialog cancels this, and not the round."""

        async def run() -> MultidropError | None:
            try:
                await self._run(nudge)
            except AbortFlow:
                return None
            except MultidropError as error:
                # The dialog may be gone by now.
                _LOGGER.warning("The guided search ended: %s", error)
                return error
            finally:
                forget_shutdown()
            return None

        async def end() -> None:
            nudge.cancel_rest()
            await asyncio.wait([task])

        forget_shutdown = self.hass.async_add_shutdown_job(HassJob(end))
        task = self.hass.async_create_task(run(), eager_start=False)
        try:
            return await asyncio.shield(task)
        finally:
            nudge.cancel_rest()

    async def async_step_nudge_run(self, user_input: Typed = None) -> Step:
        """Show the progress of a round."""
        return await self.async_wait(
            "nudge_run",
            self._task,
            progress_action="nudge_run",
            then="nudge_ask",
            **self._placeholders(),
        )

    async def async_step_nudge_ask(self, user_input: Typed = None) -> Step:
        """Ask whether the head moved."""
        if error := self._task.result():
            return self._show_begin(error)
        answers = ["nudge_yes", "nudge_no", "nudge_again"]
        return self.choose("nudge_ask", answers, **self._placeholders())

    async def async_step_nudge_yes(self, user_input: Typed = None) -> Step:
        """Go on among the addresses that were just nudged."""
        return await self._answer(moved=True)

    async def async_step_nudge_no(self, user_input: Typed = None) -> Step:
        """Go on among the others."""
        return await self._answer(moved=False)

    async def _answer(self, *, moved: bool) -> Step:
        try:
            if found := self._candidates.answer(moved=moved):
                return await self._found(found)
        except InputError as error:
            return self._show_begin(error)
        return await self.async_step_nudge_again()

    def _placeholders(self) -> dict[str, str]:
        present = self._candidates.round
        return {
            "addresses": format_numbers(present.addresses),
            "baudrate": str(present.baudrate),
        }


class GuidedSearchSetupForm(SetupForm, GuidedSearchForm[SetupFlow]):
    """Finds the speed and the address of the first head on a port."""

    @override
    async def async_before_scan(self) -> Step | None:
        plugins = self.flow.survey.plugins
        if self.flow.survey.addresses or len(plugins) > 1 or not can_nudge(plugins[0]):
            return None
        return await self.async_step_nudge_offer()

    async def async_step_nudge_offer(self, user_input: Typed = None) -> Step:
        """Offer the search to someone who has typed no address."""
        ways = ["nudge_decline", "nudge_begin"]
        return self.choose("nudge_offer", ways, protocol=self._plugin().name)

    async def async_step_nudge_decline(self, user_input: Typed = None) -> Step:
        """Go back to where the addresses are typed."""
        error = AddressesNeededError(protocol=self._plugin().name)
        return await self.flow.async_show_first_form(error)

    @override
    def _plugin(self) -> Plugin:
        return self.flow.survey.plugins[0]

    @override
    def _among(self, addresses: Sequence[int]) -> Candidates:
        plugin, survey = self._plugin(), self.flow.survey
        if not addresses:
            raise NoCandidatesError
        self._unchecked = is_network(survey.port)
        baudrates = plugin.baudrates
        if CONF_BAUDRATE in survey.settings:
            baudrates = (survey.settings[CONF_BAUDRATE],)
        elif is_raw_socket(survey.port):
            # Such a server keeps its own speed, whatever we ask for.
            baudrates = (plugin.line.baudrate,)
        return Candidates(addresses, baudrates, plugin.guesses)

    @override
    async def _run(self, nudge: Nudge) -> None:
        if self._unchecked:
            # A server in the wrong mode would make every head seem to be absent.
            await self.flow.survey.run()
            self._unchecked = False
        await nudge.on_port(
            self.flow.survey.port, self._plugin(), self.flow.survey.settings
        )

    @override
    async def _found(self, found: Found) -> Step:
        self.flow.findings = Findings(
            plugin=self._plugin(),
            settings={
                **self.flow.survey.settings,
                CONF_BAUDRATE: self._candidates.round.baudrate,
            },
            devices=[found],
        )
        return await self.flow.async_step_pick()


class GuidedSearchAddForm(AddForm, GuidedSearchForm[DeviceFlow]):
    """Finds the address of one more head. Those that are set up are left alone."""

    @override
    def ways(self) -> list[str]:
        return ["nudge_begin"] if can_nudge(self.plugin) else []

    @override
    def _plugin(self) -> Plugin:
        return self.plugin

    @override
    def _among(self, addresses: Sequence[int]) -> Candidates:
        master = self.coordinator.master
        if not (free := [a for a in addresses if str(a) not in master.devices]):
            raise NoCandidatesError
        return Candidates(free, [master.bus.medium.line.baudrate], self.plugin.guesses)

    @override
    async def _run(self, nudge: Nudge) -> None:
        await nudge.on_bus(self.coordinator.master)

    @override
    async def _found(self, found: Found) -> Step:
        name = self.plugin.device_name.format(address=found.address)
        return self.create(
            DeviceConfig(address=found.address, name=name, settings=found.settings)
        )
