"""Ending each wash. The spec promises a timeout for pan and tilt alone."""

from contextlib import suppress
from typing import override

from ...core import (
    Capability,
    Device,
    Job,
    Owed,
    RefusedError,
    Wire,
)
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
        self._owed = Owed(
            device,
            self.key,
            self._stop,
            what=f"the end of the wash of camera {control.source.camera}",
            key=f"stop_owed_{self.key}",
        )

    @override
    async def perform(self, job: Job[None]) -> None:
        async def start(wire: Wire) -> None:
            was_running = bool(self._owed)
            with self._owed.starting(wire, seconds=WASH_TIME):
                try:
                    await job(wire)
                except RefusedError:
                    if not was_running:
                        self._owed.clear()
                    raise

        await self.device.command(start)

    async def _stop(self, wire: Wire) -> None:
        async def turn_off(talk: Conversation) -> None:
            await talk.send(tables.FUNCTION_OFF(tables.WASH))

        # Without control, an operator has taken the camera over.
        with suppress(NoControlError):
            await self._control.stop(wire, turn_off)
