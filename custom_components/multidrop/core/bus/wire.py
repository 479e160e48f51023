"""A job's access to the bus: it takes turns, and repeats only what may be repeated."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto

from ..clock import now, sleep_until
from ..errors import (
    BusStalledError,
    DoubtfulReplyError,
    GarbledRequestError,
    LineError,
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
    RefusedError,
    ReplacedError,
)
from .bus import Bus
from .gate import COMMAND_PATIENCE, Priority
from .late_replies import ANY_SHAPE, Shape
from .peer import Peer
from .turn import Accept, Turn

ATTEMPTS = 3


class Repeat(Enum):
    """Whether a request may be sent again when its reply is lost."""

    READ = auto()
    """It changes nothing."""
    SAFE = auto()
    """Twice has the same effect as once."""
    WHILE_WANTED = auto()
    """It starts a move, which a stop will end."""
    NEVER = auto()
    """A lost reply raises `OutcomeUnknownError`."""


class OnDoubt(Enum):
    """What to do while a late reply could pass for this request's."""

    WAIT = auto()
    """Send when the doubt is over."""
    CONFIRM = auto()
    """Send at once, and again when the doubt is over."""
    ACCEPT = auto()
    """Send at once and take the reply. A read-back or a stop follows anyway."""


_ON_DOUBT = {
    Repeat.READ: OnDoubt.WAIT,
    Repeat.SAFE: OnDoubt.CONFIRM,
    Repeat.WHILE_WANTED: OnDoubt.ACCEPT,
    Repeat.NEVER: OnDoubt.WAIT,
}


class PostponedError(MultidropError):
    """A poll may not be sent yet. The poll loop goes on with another."""

    text = "{device} cannot be asked just now. Try again."


@dataclass(frozen=True, slots=True, kw_only=True)
class Request[T]:
    """A frame, and how to know its reply."""

    frame: bytes
    accept: Accept[T]
    repeat: Repeat
    shape: Shape
    """Equal for replies that look alike. None if the reply names its request."""
    on_doubt: OnDoubt | None = None
    """By default, what suits ``repeat``."""
    timeout: float | None = None


type Job[T] = Callable[[Wire], Awaitable[T]]
"""A driver's work, such as a command or a poll. The core gives it its wire."""


class Wire:
    """The bus as one job sees it, with that job's priority and device."""

    def __init__(
        self,
        bus: Bus,
        priority: Priority,
        peer: Peer | None = None,
        *,
        probing: bool = False,
        timeout: float | None = None,
    ) -> None:
        """Make a wire. With ``probing``, silence is an answer, and is not retried."""
        self.bus = bus
        self.priority = priority
        self.sent = False
        """Whether this job has put anything on the wire."""
        self.replaced = False
        """Set to end the job before its next frame that begins a transaction."""
        self.on_send: Callable[[], None] | None = None
        self._peer = peer
        self._probing = probing
        self._polling = priority is Priority.POLL and not probing
        self._timeout = timeout
        self._waits: list[Callable[[], Awaitable[None]]] = []

    def aside(self, priority: Priority | None = None, *, probing: bool = False) -> Wire:
        """Return this job's wire for frames that say nothing of its device's health.

        They go to a gateway in front of it, or to another address.
        """
        priority = self.priority if priority is None else priority
        return Wire(self.bus, priority, probing=probing)

    def check(self) -> None:
        """Raise if this job could send nothing now."""
        self.bus.gate.check(self.priority)

    def overdue_until(self, but_for: bytes | None = None) -> float:
        """Return until when a late reply may come, but for one to this frame, or 0."""
        return self.bus.medium.late_replies.until(ANY_SHAPE, but_for)

    async def drained(self) -> None:
        """Return when the last frame has left."""
        await sleep_until(self.bus.medium.taken_until)

    @contextmanager
    def only_after(self, wait: Callable[[], Awaitable[None]]) -> Iterator[None]:
        """Await ``wait`` before each transaction. The bus goes on meanwhile."""
        self._waits.append(wait)
        try:
            yield
        finally:
            self._waits.remove(wait)

    @contextmanager
    def when_sent(self, note: Callable[[], None]) -> Iterator[None]:
        """Call ``note`` as each frame goes out.

        Note a start this way. Any earlier, a stop in flight would erase the note.
        """
        before = self.on_send

        def on_send() -> None:
            if before:
                before()
            note()

        self.on_send = on_send
        try:
            yield
        finally:
            self.on_send = before

    async def ask[T](self, request: Request[T]) -> T:
        """Send one frame and return its reply."""
        return await self.transact(
            lambda turn: turn.exchange(
                request.frame,
                request.accept,
                shape=request.shape,
                timeout=request.timeout,
            ),
            repeat=request.repeat,
            shape=request.shape,
            on_doubt=request.on_doubt,
        )

    async def tell(self, frame: bytes, *, pause: float = 0.0) -> None:
        """Send one frame that nobody answers, and return when it has left."""
        await self.transact(
            lambda turn: turn.send(frame, pause=pause), repeat=Repeat.NEVER
        )
        await sleep_until(self.bus.medium.taken_until - pause)

    async def transact[T](
        self,
        run: Callable[[Turn], Awaitable[T]],
        *,
        repeat: Repeat,
        shape: Shape = None,
        on_doubt: OnDoubt | None = None,
    ) -> T:
        """Run one unit of frames that nothing else interleaves with.

        ``run`` is called anew for each attempt, once the wire is ours, so it can
        build its frame from the state of that moment. Between attempts the
        wire is free for others. ``shape`` is that of the reply that counts.
        """
        on_doubt = on_doubt or _ON_DOUBT[repeat]
        if self._probing and repeat is Repeat.READ:
            on_doubt = OnDoubt.CONFIRM
        # The poll loop and the keeper of stops do their own repeating.
        once = not self._probing and self.priority in (Priority.POLL, Priority.STOP)
        wait_for = shape if on_doubt is OnDoubt.WAIT else None
        attempts_left = 1 if once else ATTEMPTS
        for wait in self._waits:
            self._check_wanted()
            await wait()
        began = now()
        turn = await self._take_turn(wait_for, began)
        while True:
            attempts_left -= 1
            try:
                return await self._attempt(turn, run, repeat, shape, on_doubt)
            except (GarbledRequestError, NoReplyError) as error:
                if isinstance(error, DoubtfulReplyError):
                    wait_for = ANY_SHAPE
                elif self._probing and isinstance(error, NoReplyError):
                    raise
                if not attempts_left:
                    raise
                try:
                    turn = await self._take_turn(wait_for, began)
                except BusStalledError:
                    raise error from None

    async def _attempt[T](
        self,
        turn: Turn,
        run: Callable[[Turn], Awaitable[T]],
        repeat: Repeat,
        shape: Shape,
        on_doubt: OnDoubt,
    ) -> T:
        progress = False
        try:
            result = await run(turn)
            if on_doubt is OnDoubt.CONFIRM and turn.doubted(shape):
                raise DoubtfulReplyError
        except RefusedError:
            progress = True
            self._note_answer(turn)
            raise
        except (NoReplyError, LineError) as error:
            if isinstance(error, DoubtfulReplyError):
                progress = True
            elif isinstance(error, NoReplyError):
                self.bus.medium.late_replies.missed(shape, turn.frame)
                if self._peer:
                    self._peer.missed()
            if repeat is Repeat.NEVER and turn.frame:
                raise OutcomeUnknownError from error
            raise
        else:
            progress = True
            self._note_answer(turn)
            return result
        finally:
            turn.end()
            self.bus.gate.release(used=bool(turn.frame), progress=progress)

    async def _take_turn(self, wait_for: Shape, began: float) -> Turn:
        """Wait for the wire. While this job may not send, others have it."""
        gate = self.bus.gate
        give_up = now() + COMMAND_PATIENCE
        while True:
            self._check_wanted()
            if not (until := self._held_back(wait_for)):
                await gate.acquire(self.priority, began)
                if not (self.replaced or self._held_back(wait_for)):
                    timeout = self._timeout or self.bus.timeout
                    return Turn(self.bus.medium, timeout, self._before_send)
                gate.release(used=False)
            elif self._polling:
                raise PostponedError
            elif self.priority is Priority.COMMAND and now() >= give_up:
                raise BusStalledError(seconds=f"{COMMAND_PATIENCE:g}")
            else:
                await sleep_until(until)

    def _held_back(self, wait_for: Shape) -> float:
        if self.priority is Priority.STOP:
            return 0.0
        until = self.bus.medium.late_replies.until(wait_for)
        if self._peer and self._peer.resting_until > now() + 1e-6:
            return max(until, self._peer.resting_until)
        return until

    def _check_wanted(self) -> None:
        if self.replaced or (self._polling and self._peer and self._peer.closed):
            raise ReplacedError
        self.check()

    def _before_send(self) -> None:
        self.check()
        self.bus.gate.limit.count(is_poll=self.priority >= Priority.POLL)
        self.sent = True
        if self.on_send:
            self.on_send()

    def _note_answer(self, turn: Turn) -> None:
        """Note a sign of life, and end a poll or probe of a device that is closed."""
        if self._peer and turn.delay is not None:
            self._peer.latency.observe(turn.delay)
            self._peer.heard()
        if self._peer and self._peer.closed and (self._polling or self._probing):
            raise ReplacedError
