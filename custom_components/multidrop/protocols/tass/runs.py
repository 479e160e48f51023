"""Motors that run without `Steering`: an auto-scan, or a start that was sent raw."""

import asyncio
from collections.abc import Set

from ...core import Axis, Head, Wire

_RUNNING = "unsteered_axes"
_MOTION = "unsteered"


class Runs:
    """Sees to it that they, too, are stopped."""

    def __init__(self, head: Head) -> None:
        """Watch over one head."""
        self._head = head
        self._device = head.device
        self._timer: asyncio.TimerHandle | None = None

    @property
    def axes(self) -> set[Axis]:
        """Those that may be running. It outlives a restart."""
        return set(map(Axis, self._device.memory.get(_RUNNING, ())))

    def begin(self, axes: Set[Axis], seconds: float | None = None) -> None:
        """Note a start as it is sent, and perhaps when it must end."""
        self._device.stops.withdraw(_MOTION)
        self._note(self.axes | axes)
        if seconds is not None:
            self._cancel_timer()
            self._timer = asyncio.get_running_loop().call_later(seconds, self.owe_stop)

    def ended(self, axes: Set[Axis]) -> None:
        """Note that these were stopped."""
        self._note(self.axes - axes)
        if not self.axes:
            self._cancel_timer()

    async def halt(self, wire: Wire) -> None:
        """Stop them all."""
        if axes := self.axes:
            await self._head.halt(wire, axes)

    def owe_stop(self) -> None:
        """Stop them all, and keep at it until the device confirms."""
        self._cancel_timer()
        if self.axes:
            self._device.owe_stop(_MOTION, self.halt)

    def _note(self, axes: Set[Axis]) -> None:
        self._device.remember(_RUNNING, sorted(map(str, axes)) or None)

    def _cancel_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
