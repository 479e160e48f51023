"""Keeping the browser's dialog in step with a flow that shows progress."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.data_entry_flow import FlowHandler, FlowResult, FlowResultType

type Step = FlowResult[Any, Any]
"""What a dialog shows next."""

REMINDERS = 60
"""One a second. After that, the dialog is taken to be gone."""
_WAITING = (FlowResultType.SHOW_PROGRESS, FlowResultType.SHOW_PROGRESS_DONE)


class Refreshes:
    """The dialog fetches the flow once for each event that it hears.

    It listens only once it shows the progress, so it can miss the last event. So one
    event is out at a time, and it is repeated until a fetch comes.
    """

    def __init__(
        self, flow: FlowHandler[Any, Any, Any], fire: Callable[[], None]
    ) -> None:
        """Take the flow, and the call that fires its event."""
        self._flow, self._fire = flow, fire
        self._reminder: asyncio.TimerHandle | None = None
        self._reminders_left = 0

    @property
    def _shown(self) -> FlowResultType | None:
        return self._flow.cur_step["type"] if self._flow.cur_step else None

    def ask(self) -> None:
        """Have the dialog fetch the progress, unless it is about to."""
        self._reminders_left = REMINDERS
        if not self._reminder:
            self._remind()

    def _remind(self) -> None:
        self._reminder = None
        # A form would be drawn anew, and lose what is being typed.
        if self._reminders_left and self._shown in _WAITING:
            self._reminders_left -= 1
            self._reminder = self._flow.hass.loop.call_later(1, self._remind)
            self._fire()

    def close(self) -> None:
        """Stop reminding."""
        if self._reminder:
            self._reminder.cancel()
            self._reminder = None

    async def answer(self, run: Callable[[], Awaitable[Step]]) -> Step:
        """Run a step of the flow, and note whether that was for a fetch."""
        shown = self._shown
        step = await run()
        # Only the step from a progress to its end is taken without one.
        if shown in _WAITING and step["type"] is not FlowResultType.SHOW_PROGRESS_DONE:
            self.close()
        return step
