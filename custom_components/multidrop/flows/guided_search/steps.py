"""The steps of the guided search, for a new bus and for one that is running."""

from abc import abstractmethod
import asyncio
from collections.abc import Sequence
import logging
from typing import Any, override

from homeassistant.config_entries import (
    ConfigFlowResult,
    SubentryFlowResult,
)
from homeassistant.core import HassJob
from homeassistant.data_entry_flow import AbortFlow, FlowHandler, FlowResult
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
from ..device import DeviceFlow
from ..forms import show_form
from ..setup import AddressesNeededError, SetupFlow
from .candidates import Candidates
from .nudge import Nudge, can_nudge

_LOGGER = logging.getLogger(__name__)

type Typed = dict[str, Any] | None


class NoCandidatesError(InputError):
    """There is no address to try."""

    text = "Type at least one address that is not set up yet."


class GuidedSearchSteps[R: FlowResult[Any, Any]](FlowHandler[Any, R, Any]):
    """A warning, then rounds of nudges, each followed by "did it move?"."""

    _nudge_typed: Typed = None
    _nudge_error: MultidropError | None = None
    _nudge_candidates: Candidates
    _nudge_task: asyncio.Task[MultidropError | None]

    @abstractmethod
    def _nudge_plugin(self) -> Plugin:
        """Return the protocol."""

    @abstractmethod
    def _nudge_among(self, addresses: Sequence[int]) -> Candidates:
        """Return the search among these addresses, or raise an `InputError`."""

    @abstractmethod
    async def _nudge_run(self, nudge: Nudge) -> None:
        """Run a round on the port."""

    @abstractmethod
    async def _nudge_found(self, found: Found) -> R:
        """Go on with the head that was found."""

    async def async_step_nudge_begin(self, user_input: Typed = None) -> R:
        """Say that heads will move, and ask which addresses to try."""
        if user_input is None:
            return self._nudge_show_begin(self._nudge_error)
        self._nudge_typed = user_input
        try:
            self._nudge_candidates = self._nudge_among(
                parse_numbers(
                    user_input[CONF_ADDRESSES], self._nudge_plugin().addresses
                )
            )
        except InputError as error:
            return self._nudge_show_begin(error)
        return await self.async_step_nudge_again()

    def _nudge_show_begin(self, error: MultidropError | None = None) -> R:
        self._nudge_error = error
        every = format_numbers(self._nudge_plugin().addresses)
        fields = {
            probatio.Required(CONF_ADDRESSES, default=every): selector.TextSelector()
        }
        return show_form(self, "nudge_begin", fields, self._nudge_typed, error)

    async def async_step_nudge_again(self, user_input: Typed = None) -> R:
        """Start the present round."""
        self._nudge_plugin()  # It ends the flow if the bus has gone.
        nudge = Nudge(self._nudge_candidates.round, self.async_update_progress)
        self._nudge_task = self.hass.async_create_task(
            self._nudge_watch(nudge), eager_start=False
        )
        return await self.async_step_nudge_run()

    async def _nudge_watch(self, nudge: Nudge) -> MultidropError | None:
        """Wait for a round. Closing the dialog cancels this, and not the round."""

        async def run() -> MultidropError | None:
            try:
                await self._nudge_run(nudge)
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

    async def async_step_nudge_run(self, user_input: Typed = None) -> R:
        """Show the progress of a round."""
        if self._nudge_task.done():
            return self.async_show_progress_done(next_step_id="nudge_ask")
        return self.async_show_progress(
            step_id="nudge_run",
            progress_action="nudge_run",
            progress_task=self._nudge_task,
            description_placeholders=self._nudge_placeholders(),
        )

    async def async_step_nudge_ask(self, user_input: Typed = None) -> R:
        """Ask whether the head moved."""
        if error := self._nudge_task.result():
            return self._nudge_show_begin(error)
        return self.async_show_menu(
            step_id="nudge_ask",
            menu_options=["nudge_yes", "nudge_no", "nudge_again"],
            description_placeholders=self._nudge_placeholders(),
        )

    async def async_step_nudge_yes(self, user_input: Typed = None) -> R:
        """Go on among the addresses that were just nudged."""
        return await self._nudge_answer(moved=True)

    async def async_step_nudge_no(self, user_input: Typed = None) -> R:
        """Go on among the others."""
        return await self._nudge_answer(moved=False)

    async def _nudge_answer(self, *, moved: bool) -> R:
        try:
            if found := self._nudge_candidates.answer(moved=moved):
                return await self._nudge_found(found)
        except InputError as error:
            return self._nudge_show_begin(error)
        return await self.async_step_nudge_again()

    def _nudge_placeholders(self) -> dict[str, str]:
        present = self._nudge_candidates.round
        return {
            "addresses": format_numbers(present.addresses),
            "baudrate": str(present.baudrate),
        }


class GuidedSearchSetupSteps(GuidedSearchSteps[ConfigFlowResult], SetupFlow):
    """Finds the speed and the address of the first head on a port."""

    @override
    async def async_begin(self) -> ConfigFlowResult:
        plugins = self.survey.plugins
        if self.survey.addresses or len(plugins) > 1 or not can_nudge(plugins[0]):
            return await super().async_begin()
        return await self.async_step_nudge_offer()

    async def async_step_nudge_offer(
        self, user_input: Typed = None
    ) -> ConfigFlowResult:
        """Offer the search to someone who has typed no address."""
        return self.async_show_menu(
            step_id="nudge_offer",
            menu_options=["nudge_decline", "nudge_begin"],
            description_placeholders={"protocol": self._nudge_plugin().name},
        )

    async def async_step_nudge_decline(
        self, user_input: Typed = None
    ) -> ConfigFlowResult:
        """Go back to where the addresses are typed."""
        error = AddressesNeededError(protocol=self._nudge_plugin().name)
        return await self.async_show_first_form(error)

    @override
    def _nudge_plugin(self) -> Plugin:
        return self.survey.plugins[0]

    @override
    def _nudge_among(self, addresses: Sequence[int]) -> Candidates:
        plugin, survey = self._nudge_plugin(), self.survey
        if not addresses:
            raise NoCandidatesError
        self._nudge_unchecked = is_network(survey.port)
        baudrates = plugin.baudrates
        if CONF_BAUDRATE in survey.settings:
            baudrates = (survey.settings[CONF_BAUDRATE],)
        elif is_raw_socket(survey.port):
            # Such a server keeps its own speed, whatever we ask for.
            baudrates = (plugin.line.baudrate,)
        return Candidates(addresses, baudrates, plugin.guesses)

    @override
    async def _nudge_run(self, nudge: Nudge) -> None:
        if self._nudge_unchecked:
            # A server in the wrong mode would make every head seem to be absent.
            await self.survey.run()
            self._nudge_unchecked = False
        await nudge.on_port(
            self.survey.port, self._nudge_plugin(), self.survey.settings
        )

    @override
    async def _nudge_found(self, found: Found) -> ConfigFlowResult:
        self.findings = Findings(
            plugin=self._nudge_plugin(),
            settings={
                **self.survey.settings,
                CONF_BAUDRATE: self._nudge_candidates.round.baudrate,
            },
            devices=[found],
        )
        return await self.async_step_pick()


class GuidedSearchDeviceSteps(GuidedSearchSteps[SubentryFlowResult], DeviceFlow):
    """Finds the address of one more head. Those that are set up are left alone."""

    @override
    def add_menu(self) -> list[str]:
        return super().add_menu() + (["nudge_begin"] if can_nudge(self.plugin) else [])

    @override
    def _nudge_plugin(self) -> Plugin:
        return self.plugin

    @override
    def _nudge_among(self, addresses: Sequence[int]) -> Candidates:
        master = self.coordinator.master
        if not (free := [a for a in addresses if str(a) not in master.devices]):
            raise NoCandidatesError
        return Candidates(free, [master.bus.medium.line.baudrate], self.plugin.guesses)

    @override
    async def _nudge_run(self, nudge: Nudge) -> None:
        await nudge.on_bus(self.coordinator.master)

    @override
    async def _nudge_found(self, found: Found) -> SubentryFlowResult:
        name = self.plugin.device_name.format(address=found.address)
        return self.create(
            DeviceConfig(address=found.address, name=name, settings=found.settings)
        )
