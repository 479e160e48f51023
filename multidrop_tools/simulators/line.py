"""A wire between a master and a simulator, on which bytes take their time."""

import asyncio
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from multidrop_tools.simulators.faults import Faults, Mishap
from multidrop_tools.simulators.simulator import Simulator, now

HISTORY = 100_000


class Written(NamedTuple):
    """What the master wrote in one go, and when its first byte came."""

    at: float
    data: bytes


class _Pipe:
    """Runs steps at their times, and never out of order."""

    def __init__(self) -> None:
        self._steps: deque[tuple[float, Callable[[], None]]] = deque()
        self._timer: asyncio.TimerHandle | None = None

    def put(self, at: float, step: Callable[[], None]) -> None:
        self._steps.append((at, step))
        if not self._timer:
            self._arm()

    def clear(self) -> None:
        self._steps.clear()
        if self._timer:
            self._timer.cancel()
            self._timer = None

    def _arm(self) -> None:
        self._timer = asyncio.get_running_loop().call_at(self._steps[0][0], self._run)

    def _run(self) -> None:
        step = self._steps.popleft()[1]
        self._timer = None
        if self._steps:
            self._arm()
        step()


class Line:
    """Paces both directions, and applies the faults. A port connects it to a master."""

    def __init__(
        self, simulator: Simulator, *, baudrate: int = 9600, turnaround: float = 0.005
    ) -> None:
        """Connect a simulator. It answers ``turnaround`` seconds after a request."""
        self.simulator = simulator
        self.baudrate = baudrate
        self.turnaround = turnaround
        self.faults = Faults()
        self.written: deque[Written] = deque(maxlen=HISTORY)
        self.on_frame: Callable[[bool, bytes], None] | None = None
        """Called with whether the master sent it, and the bytes."""
        self.to_master: Callable[[bytes], None] = lambda _: None
        self._down, self._up = _Pipe(), _Pipe()
        self._master_done = self._devices_done = 0.0
        self._request_ended: float | None = None
        self._mishap: Mishap | None = None
        simulator.transmit = self._from_device

    @property
    def frames(self) -> list[bytes]:
        """Every write of the master, oldest first."""
        return [written.data for written in self.written]

    def from_master(self, data: bytes) -> None:
        """Take what the master has written."""
        self.written.append(Written(now(), data))
        if self.on_frame:
            self.on_frame(True, data)
        faults = self.faults
        if faults.cut:
            return
        start = max(now() + faults.delay / 2, self._master_done)
        self._master_done = start + self._wire_time(len(data))
        if faults.echo:
            self._deliver(
                faults.echo_damage(data) if faults.echo_damage else data, start
            )
        mishap = faults.mishap_for(data)
        if mishap and mishap.request:
            data = mishap.request(data)
        end = self._master_done
        self._down.put(end, partial(self._to_devices, data, mishap, end))

    def inject(self, data: bytes) -> None:
        """Put bytes on the wire that no request asked for: noise, or another master."""
        start = max(now(), self._devices_done)
        self._devices_done = start + self._wire_time(len(data))
        self._deliver(data, start)

    def clear(self) -> None:
        """Lose all that is under way."""
        self._down.clear()
        self._up.clear()

    def _wire_time(self, size: int) -> float:
        return size * self.simulator.bits_per_byte / self.baudrate

    def _to_devices(self, data: bytes, mishap: Mishap | None, ended: float) -> None:
        # Replies count from when the request should have ended, so that a timer
        # that fires late does not lengthen the turnaround.
        self._mishap, self._request_ended = mishap, ended
        try:
            self.simulator.feed(data)
        finally:
            self._mishap = self._request_ended = None

    def _from_device(self, frame: bytes, delay: float) -> None:
        mishap = self._mishap
        if mishap and mishap.reply:
            frame = mishap.reply(frame)
        if self.faults.cut or not frame:
            return
        if self.on_frame:
            self.on_frame(False, frame)
        ready = (self._request_ended or now()) + self.turnaround + delay
        start = max(ready, self._devices_done)
        self._devices_done = start + self._wire_time(len(frame))
        self._deliver(frame, start + (mishap.late if mishap else 0.0))

    def _deliver(self, data: bytes, start: float) -> None:
        for offset in range(0, len(data), self.faults.piece):
            piece = data[offset : offset + self.faults.piece]
            at = start + self._wire_time(offset + len(piece)) + self.faults.delay / 2
            self._up.put(at, partial(self._hand_over, piece))

    def _hand_over(self, piece: bytes) -> None:
        self.to_master(piece)
