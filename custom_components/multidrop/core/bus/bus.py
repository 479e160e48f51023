"""A bus: one port, kept open, and whether we may send on it."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from enum import StrEnum
import logging
from typing import NoReturn

from ..callbacks import Callbacks
from ..clock import Timer, now
from ..errors import LineError, LinkDownError, ListenOnlyError, OtherMasterError
from ..link.connection import Connection
from ..link.line import LineSettings
from ..link.port import NoRfc2217Error, PortError, is_network, is_raw_socket, printable
from ..link.reconnect import keep_open
from ..messages import Message
from ..tasks import Tasks
from .dialect import Dialect
from .gate import COMMAND_PATIENCE, Gate
from .medium import LONGEST_WAIT_FOR_GAP, Medium
from .other_master import QUIET_TIME

_LOGGER = logging.getLogger(__name__)

LISTEN_TIME = 1.0
"""Before the first byte on a line that is new to us."""
LISTEN_AGAIN_TIME = 0.5
"""For a bus that is set up: a stop may be waiting, and some drives trip on a pause.
A supervisor polls many times a second, and whatever is heard doubles it."""
NETWORK_DELAY = 0.25
"""Added to a protocol's timeout on a serial server."""
DEAD_AFTER = 15.0
DEAD_AFTER_MISSES = 3
"""A server can hang while its TCP still answers. Only silence shows that."""
_WATCH_INTERVAL = 1.0


class BusState(StrEnum):
    """Whether the bus can be used, and if not, why."""

    STARTING = "starting"
    READY = "ready"
    LISTENING = "listening"
    OTHER_MASTER = "other_master"
    DOWN = "down"


_IN_USE = (BusState.READY, BusState.LISTENING)
_REFUSALS: dict[BusState, type[LineError]] = {
    BusState.LISTENING: ListenOnlyError,
    BusState.OTHER_MASTER: OtherMasterError,
    BusState.DOWN: LinkDownError,
}


class Bus:
    """One serial line. Jobs use it through a `Wire`."""

    def __init__(
        self,
        port: str,
        line: LineSettings,
        dialect: Dialect,
        *,
        timeout: float | None = None,
        listen_only: bool = False,
    ) -> None:
        """Prepare the bus. ``timeout`` takes the place of the protocol's."""
        self.port = port
        self.name = printable(port)
        self.medium = Medium(self.name, line, dialect)
        self.gate = Gate(self._free_at)
        self.state = BusState.STARTING
        self.problem: PortError | None = None
        """Why the bus is down."""
        self.on_state = Callbacks[[BusState]]()
        self.on_lost = Callbacks[[]]()
        """Called when a connection ends, also if the next comes in time to hide it."""
        self.fixed_timeout = timeout
        self._listen_only = listen_only
        self._ready = asyncio.Event()
        self.tried = asyncio.Event()
        """Set once `run` has opened the port, or has failed to."""
        self._grace = Timer()
        self._loss: PortError | None = None
        self._other_master = self.medium.other_master
        self._other_master.on_heard.add(self._other_master_heard)
        self.medium.on_message.add(self._look_for_gap)
        self.on_keyboard = self._other_master.on_keyboard
        """Called with each frame of a keyboard, but not with an old buffer's."""
        self.on_keyboard.add(self._keyboard_heard)
        self._tasks = Tasks()

    @property
    def timeout(self) -> float:
        """How long a reply may take to begin, unless the link has shown to be slower."""
        network = NETWORK_DELAY if is_network(self.port) else 0.0
        return self.fixed_timeout or self.medium.dialect.timeout + network

    @property
    def sets_speed(self) -> bool:
        """Whether the line's speed is ours to choose, and not a server's."""
        return not is_raw_socket(self.port)

    def set_speed(self, baudrate: int) -> None:
        """Go on at another speed, also after a reconnection."""
        medium = self.medium
        if not self.sets_speed or baudrate == medium.line.baudrate:
            return
        medium.line = replace(medium.line, baudrate=baudrate)
        medium.speak(medium.dialect)

        async def configure() -> None:
            # A port that refuses a speed keeps the last, and one that is lost reopens.
            with suppress(PortError):
                if medium.connection:
                    await medium.connection.configure(medium.line)

        if medium.connection:
            self._tasks.start(configure(), f"the speed of {self.name}")

    def rest_polls(self, seconds: float) -> None:
        """Send only stops and commands for so long, in place of any earlier such time."""
        self.gate.limit.rest(seconds)

    async def wait_ready(self) -> None:
        """Wait until frames may be sent."""
        await self._ready.wait()

    async def run(self) -> NoReturn:
        """Keep the port open until cancelled."""
        try:
            await keep_open(self.name, self._reconnect, self._serve, self._went_down)
        finally:
            self._shut()
            await self._tasks.cancel()

    @asynccontextmanager
    async def opened(self) -> AsyncIterator[Connection]:
        """Open the port once, for a caller that does its own listening first."""
        connection = await self._connect()
        try:
            self.medium.attach(connection)
            self._enter(BusState.LISTENING if self._listen_only else BusState.READY)
            yield connection
        finally:
            self._shut()
            await connection.close()

    async def _connect(self, *, proven: bool = False) -> Connection:
        medium = self.medium
        return await Connection.open(
            self.port,
            medium.line,
            medium.read,
            listen_only=self._listen_only,
            proven=proven,
        )

    async def _reconnect(self) -> Connection:
        return await self._connect(proven=not isinstance(self.problem, NoRfc2217Error))

    async def _serve(self, connection: Connection) -> None:
        self.medium.attach(connection)
        self._other_master.connected()
        self.tried.set()
        began = now()
        await connection.lost(within=LISTEN_AGAIN_TIME)
        stirred = self.state is BusState.STARTING and self.medium.last_heard >= began
        wait = LISTEN_AGAIN_TIME if stirred or self._other_master.heard_old else 0.0
        while not await connection.lost(within=wait):
            wait = _WATCH_INTERVAL
            if self._listen_only:
                self._enter(BusState.LISTENING)
            elif now() >= self._other_master.gone_at:
                self._enter(BusState.READY)
            if self._seems_dead():
                connection.give_up(f"nothing was heard for {DEAD_AFTER:g} seconds")

    def _seems_dead(self) -> bool:
        return (
            is_network(self.port)
            and self.medium.misses_in_silence >= DEAD_AFTER_MISSES
            and now() - self.medium.last_heard > DEAD_AFTER
        )

    def _free_at(self, since: float) -> float:
        if self.state is BusState.OTHER_MASTER:
            return self.medium.gap_at(since)
        if self.medium.keyboard.repeating:
            ours = self.medium.taken_until + self.medium.dialect.gap
            return min(self.medium.free_at(), max(since + LONGEST_WAIT_FOR_GAP, ours))
        return self.medium.free_at()

    def _look_for_gap(self, message: Message) -> None:
        if self.state is BusState.OTHER_MASTER or message.from_keyboard:
            self.gate.look_again()

    def _keyboard_heard(self, _: Message) -> None:
        # A query and its reply would fill the keyboard's gaps, and spoil its frames.
        if not self.medium.keyboard.idle:
            self.rest_polls(QUIET_TIME)

    def _other_master_heard(self) -> None:
        if self.medium.connection and not self._listen_only:
            if self.state is not BusState.OTHER_MASTER:
                _LOGGER.warning("%s: %s", self.name, OtherMasterError())
            self._enter(BusState.OTHER_MASTER)

    def _went_down(self, problem: PortError) -> None:
        """Give a server a moment: many close a connection that is idle."""
        self.tried.set()
        self._loss = problem
        self._detach()
        if self._grace.when is not None:
            return
        self.medium.traffic.counters.disconnections += self.state is not BusState.DOWN
        if self.state in _IN_USE and is_network(self.port):
            _LOGGER.debug("%s", problem)
            self.gate.hold()
            self._grace.start(COMMAND_PATIENCE, self._give_up)
        else:
            self._give_up()

    def _give_up(self) -> None:
        if self.state is not BusState.DOWN:
            _LOGGER.warning("%s Multidrop keeps trying.", self._loss)
        self.problem = self._loss
        self._enter(BusState.DOWN)

    def _shut(self) -> None:
        self._detach()
        self._enter(BusState.DOWN)

    def _detach(self) -> None:
        self._other_master.silent = True
        if self.medium.connection:
            self.medium.attach(None)
            self.on_lost()

    def _enter(self, state: BusState) -> None:
        if state is self.state and self._grace.when is None:
            return
        self._grace.cancel()
        self._other_master.silent = state is not BusState.READY
        if state is BusState.READY:
            self.gate.open()
            self._ready.set()
        else:
            # Two masters destroy a bus, but a runaway is worse.
            self.gate.refuse(_REFUSALS[state], but_stops=state is BusState.OTHER_MASTER)
            self._ready.clear()
        if state is self.state:
            return
        if state in _IN_USE:
            self.problem = None
            if self.state is not BusState.STARTING:
                _LOGGER.info("%s is in use again", self.name)
        self.state = state
        self.on_state(state)
