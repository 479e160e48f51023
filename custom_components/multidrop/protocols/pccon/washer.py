"""Ending each wash. The spec promises a timeout for pan and tilt alone."""

import asyncio
from contextlib import suppress
from typing import override

from ...core import Capability, Device, Job, OutcomeUnknownError, Wire
from . import tables
from .conversation import Conversation
from .errors import NoControlError
from .selection import ControlMonitor

WASH_TIME = 3.0


class Washer(Capability):
    """Runs the write that starts a camera's pump, and owes the stop."""

    def __init__(self, device: Device, control: ControlMonitor) -> None:
        """Attach to the camera that ``control`` reaches."""
        super().__init__(device, f"camera_{control.source.camera}_wash")
        self._control = control
        self._timer: asyncio.TimerHandle | None = None
        self._starting = 0
        self._closed = False
        self._memory_key = f"stop_owed_{self.key}"

    @override
    async def perform(self, job: Job[None]) -> None:
        self._starting += 1
        try:
            await self.device.command(job)
        except OutcomeUnknownError, asyncio.CancelledError:
            # The pump may have started all the same.
            self._stop_later()
            raise
        else:
            self._stop_later()
        finally:
            self._starting -= 1

    @override
    def start(self) -> None:
        if self.device.memory.get(self._memory_key):
            self._owe_stop()

    @override
    def close(self) -> None:
        self._closed = True
        if self._timer or self._starting:
            self._owe_stop()

    def _stop_later(self) -> None:
        if not self._closed:
            self._note_stop_owed()
            loop = asyncio.get_running_loop()
            self._timer = loop.call_later(WASH_TIME, self._owe_stop)

    def _owe_stop(self) -> None:
        self._note_stop_owed()
        self.device.owe_stop(self.key, self._stop)

    def _note_stop_owed(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
        self.device.remember(self._memory_key, True)

    async def _stop(self, wire: Wire) -> None:
        async def turn_off(talk: Conversation) -> None:
            await talk.send(tables.FUNCTION_OFF(tables.WASH))

        # Without control, an operator has taken the camera over.
        with suppress(NoControlError):
            await self._control.stop(wire, turn_off)
        if not self._timer:
            self.device.remember(self._memory_key, None)
