"""Keeping the browser's dialog in step with a flow that shows progress."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from homeassistant.data_entry_flow import (
    AbortFlow,
    FlowHandler,
    FlowResult,
    FlowResultType,
)

from ..core import now

type Step = FlowResult[Any, Any]
"""What a dialog shows next."""

REMINDERS = 60
"""One a second. After that, the dialog is taken to be gone."""
PATIENCE, MOST_PATIENCE = 2.0, 20.0
"""For each fetch that may be under way. A browser that has been slow gets longer."""
_WAITING = (FlowResultType.SHOW_PROGRESS, FlowResultType.SHOW_PROGRESS_DONE)


class Refreshes:
    """The dialog fetches the flow once for each event that it hears.

    It listens only once it shows the progress, so it can miss the last event. And a
    fetch that comes after the flow has ended shows "Invalid flow specified". So one
    event is out at a time, it is repeated until a fetch comes, and the flow does not
    end before the fetches that are under way have come.
    """

    def __init__(
        self, flow: FlowHandler[Any, Any, Any], fire: Callable[[], None]
    ) -> None:
        """Take the flow, and the call that fires its event."""
        self._flow, self._fire = flow, fire
        self._reminder: asyncio.TimerHandle | None = None
        self._reminders_left = 0
        self._unanswered = 0
        self._asked_at: float | None = None
        self._longest_lag = 0.0
        self._fetched = asyncio.Event()
        self._going_on = asyncio.Lock()
        self._end: Step | None = None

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
            self._unanswered += 1
            self._asked_at = self._asked_at or now()
            self._reminder = self._flow.hass.loop.call_later(1, self._remind)
            self._fire()

    def close(self) -> None:
        """Stop reminding."""
        if self._reminder:
            self._reminder.cancel()
            self._reminder = None

    def _count_fetch(self) -> None:
        self.close()
        self._unanswered = max(self._unanswered - 1, 0)
        if self._asked_at:
            self._longest_lag = max(self._longest_lag, now() - self._asked_at)
            self._asked_at = None
        self._fetched.set()

    async def answer(self, run: Callable[[], Awaitable[Step]]) -> Step:
        """Run a step of the flow."""
        if self._shown is FlowResultType.SHOW_PROGRESS_DONE:
            self._count_fetch()
            async with self._going_on:
                return self._end or await self._go_on(run)
        refreshing = self._shown is FlowResultType.SHOW_PROGRESS
        step = await run()
        if refreshing and step["type"] is FlowResultType.SHOW_PROGRESS:
            self._count_fetch()
        return step

    async def _go_on(self, run: Callable[[], Awaitable[Step]]) -> Step:
        try:
            step = await run()
        except AbortFlow as abort:
            step = self._flow.async_abort(
                reason=abort.reason,
                description_placeholders=abort.description_placeholders,
            )
        if step["type"] is FlowResultType.ABORT:
            self._end = step
            patience = min(PATIENCE + 2 * self._longest_lag, MOST_PATIENCE)
            with suppress(TimeoutError):
                while self._unanswered:
                    self._fetched.clear()
                    await asyncio.wait_for(self._fetched.wait(), patience)
        return step
