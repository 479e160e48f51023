"""Showing what the old master did, before Multidrop takes its place."""

from typing import Any, override

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.util import dt as dt_util

from ..capabilities.setup.listening import Listening, OverheardCommand
from ..core.master import LISTEN_ONLY, Master
from ..runtime.markdown import plain
from .forms import show_form
from .options import BusOptionsFlow
from .scan import NONE


def is_listening(master: Master) -> bool:
    """Return whether a bus only listens."""
    return bool(master.settings.get(LISTEN_ONLY))


def overheard(master: Master) -> list[OverheardCommand]:
    """Return what another master was heard to change."""
    listening = master.bus_device.capability(Listening)
    return listening.commands() if listening else []


def _rows(master: Master) -> str:
    """Return the rows of a Markdown table."""
    rows = []
    for command in overheard(master):
        device = master.devices.get(command.address)
        cells = (
            f"{device.name} ({command.address})" if device else command.address,
            command.subject,
            command.action,
            command.value,
            str(command.count),
            f"{dt_util.as_local(command.last):%Y-%m-%d %H:%M}",
        )
        rows.append(f"| {' | '.join(map(plain, cells))} |")
    return "\n".join(rows) or f"| {NONE} |"


class TakeoverSteps(BusOptionsFlow):
    """Every way from listening to master leads past the record."""

    _listen_options: dict[str, Any] | None = None

    @override
    def bus_menu(self) -> list[str]:
        menu, master = super().bus_menu(), self.coordinator.master
        if is_listening(master):
            return [*menu, "listen_take_over"]
        return [*menu, "listen_record"] if overheard(master) else menu

    @override
    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        result = await super().async_step_settings(user_input)
        chosen = result.get("data")
        if chosen and is_listening(self.coordinator.master) and not chosen[LISTEN_ONLY]:
            self._listen_options = dict(chosen)
            return await self.async_step_listen_take_over()
        return result

    async def async_step_listen_take_over(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the record, then become the master.

        The old one may still be on. The bus then begins as soon as that is gone,
        which gives the drives the shortest pause.
        """
        if user_input is not None:
            options = self._listen_options or self.config_entry.options
            return self.async_create_entry(data={**options, LISTEN_ONLY: False})
        rows = _rows(self.coordinator.master)
        return show_form(self, "listen_take_over", {}, rows=rows)

    async def async_step_listen_record(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the record after the takeover, to check that nothing was forgotten."""
        if user_input is not None:
            return self.done()
        return show_form(self, "listen_record", {}, rows=_rows(self.coordinator.master))
