"""Progress steps whose end the dialog cannot miss."""

import asyncio
from typing import Any, override

from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowHandler, FlowResult, FlowResultType

REMINDERS = 60
"""One a second. After that, the dialog is taken to be gone."""


class ProgressSteps[R: FlowResult[Any, Any]](FlowHandler[Any, R, Any]):
    """Says again that the work is done, until the dialog has fetched the next step.

    The dialog listens only once it shows the progress. With quick work or a slow
    connection, that can be after the one event that Home Assistant fires.
    """

    _reminder: asyncio.TimerHandle | None = None

    @callback
    @override
    def async_show_progress_done(self, *, next_step_id: str) -> R:
        self._remind_later(REMINDERS)
        return super().async_show_progress_done(next_step_id=next_step_id)

    def _remind_later(self, times: int) -> None:
        def remind() -> None:
            step = self.cur_step
            if times and step and step["type"] is FlowResultType.SHOW_PROGRESS_DONE:
                self.async_notify_flow_changed()
                self._remind_later(times - 1)

        if self._reminder:
            self._reminder.cancel()
        self._reminder = self.hass.loop.call_later(1, remind)

    @callback
    @override
    def async_remove(self) -> None:
        if self._reminder:
            self._reminder.cancel()
