"""A washer whose pump runs until it is told to stop. Each wash is ended."""

from typing import override

from ...core import Capability, Device, Job, Owed, RefusedError, Wire

WASH_TIME = 3.0


class Washer(Capability):
    """Runs the write of the button whose ``motion`` is its key, and owes the stop."""

    def __init__(self, device: Device, key: str, stop: Job[None], *, of: str) -> None:
        """Take the job that stops the pump, and the camera's name for the user."""
        super().__init__(device, key)
        what = f"the end of the wash of {of}"
        self._owed = Owed(device, key, stop, what=what, key=f"stop_owed_{key}")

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
