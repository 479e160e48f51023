"""Showing what the old master did, before Multidrop takes its place."""

from typing import override

from homeassistant.util import dt as dt_util

from ..capabilities.setup.listening import Listening, OverheardCommand
from ..core import Settings
from ..core.master import LISTEN_ONLY, Master
from ..runtime.markdown import table
from .dialog import Step, Typed
from .options import BusForm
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
            command.count,
            f"{dt_util.as_local(command.last):%Y-%m-%d %H:%M}",
        )
        rows.append(cells)
    return table(rows or [[NONE]])


class TakeoverForm(BusForm):
    """Every way from listening to master leads past the record."""

    _changes: Settings | None = None

    @override
    def menu(self) -> list[str]:
        if is_listening(master := self.coordinator.master):
            return ["listen_take_over"]
        return ["listen_record"] if overheard(master) else []

    async def async_confirm(self, changes: Settings) -> Step:
        """Show the record, before settings are stored that end the listening."""
        self._changes = changes
        return await self.async_step_listen_take_over()

    async def async_step_listen_take_over(self, user_input: Typed = None) -> Step:
        """Show the record, then become the master.

        The old one may still be on. The bus then begins as soon as that is gone,
        which gives the drives the shortest pause.
        """
        if user_input is not None:
            changes = self._changes or {}
            return self.save({**self.options, **changes, LISTEN_ONLY: False})
        rows = _rows(self.coordinator.master)
        return self.show("listen_take_over", {}, rows=rows)

    async def async_step_listen_record(self, user_input: Typed = None) -> Step:
        """Show the record after the takeover, to check that nothing was forgotten."""
        if user_input is not None:
            return self.done()
        return self.show("listen_record", {}, rows=_rows(self.coordinator.master))
