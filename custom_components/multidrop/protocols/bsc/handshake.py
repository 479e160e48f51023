"""The handshake, with the recovery cases and timers of the spec's §3.

A recovery can hold the wire for many seconds, and a queued command waits for only
two. So a poll or a probe that is recovering gives way to a command. A command that
is recovering does not, and those behind it fail rather than come late.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
import re

from ...core import (
    WATCH_INTERVAL,
    Damaged,
    DamagedReplyError,
    Message,
    NoReplyError,
    OutcomeUnknownError,
    PostponedError,
    Priority,
    RefusedError,
    Repeat,
    ReplacedError,
    Turn,
    Wire,
    now,
)
from .frames import ACK, ENQ, Acknowledgement, Command, ReadData

TRIES = 4
"""A first try and three repeats, as the maker's diagrams show."""
ACK_TIME = 3.0
"""Also the time after which the camera repeats read data that we did not acknowledge."""
RECEIVE_PROTECT = 1.0
"""A longer pause inside a frame loses the frame."""
NAK_PAUSE = 1.0
DATA_MARGIN = 1.0
"""Read data is awaited this much longer than an ACK, to catch its first repeat."""
SETTLE = 0.3
"""After stray read data, for any more that a gateway has held back."""
NOISE_TOLERATED = 40
"""Bytes in one session: two damaged echoes. Amid more, an ACK may be noise too."""
GLITCHES_TOLERATED = 2
"""Bytes between a write and its ACK, where the adapter has no echo."""
GIVE_WAY_AFTER = 1.2
"""A sound read is over by then, even behind a slow gateway."""


class CameraBusyError(RefusedError):
    """Every ENQ was answered with NAK."""

    text = "{device} keeps saying that it is busy, so nothing was sent. Try again."


class NoReadDataError(RefusedError):
    """A read was acknowledged, and no data followed."""

    text = (
        "{device} took the request to read {item}, and sent no value. Check that its "
        "model is set right, and that it has this item."
    )


class UnacknowledgedWriteError(OutcomeUnknownError):
    """A write went out, and was never acknowledged."""

    text = (
        "{device} did not acknowledge the command, and may or may not have carried it "
        "out. Check its power, its wiring and its camera ID."
    )


class _OutOfStepError(Exception):
    """The camera is still answering an earlier session."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Patience:
    """How hard to try. By default, as hard as the spec says."""

    silences: int = TRIES
    """Unanswered ENQs before giving up."""
    frames: int = TRIES
    ack_time: float | None = None
    """By default, the bus's timeout."""
    data_time: float | None = None
    """If given, read data is awaited once, for this long."""


IN_FULL = Patience()


class Handshake:
    """The sessions of one turn on the wire."""

    def __init__(self, wire: Wire, turn: Turn, patience: Patience) -> None:
        """Use `converse`."""
        self._wire, self._turn, self._patience = wire, turn, patience
        self._medium = wire.bus.medium
        self._ack_time = patience.ack_time or wire.bus.timeout
        self._began = now()
        self._frames_left = 0
        self.heard: list[Message] = []
        """All that has come since the last ENQ."""
        turn.watch = self._watch

    async def write(self, command: Command) -> None:
        """Deliver a write (§3a). The camera's ACK says "received", not "applied"."""
        try:
            await self._session(command)
        except (NoReplyError, RefusedError) as error:
            if self._frames_left < self._patience.frames:
                raise UnacknowledgedWriteError from error
            raise

    async def read(self, command: Command) -> bytes:
        """Deliver a read, and return its three bytes (§3b)."""
        return await self._session(command)

    async def _session(self, command: Command) -> bytes:
        self._frames_left = self._patience.frames
        for _ in range(TRIES):
            try:
                await self._open()
                await self._hand_over(command)
                return await self._take_data(command) if command.reads else b""
            except _OutOfStepError:
                await self._turn.send(ACK, pause=SETTLE)
                if not self._frames_left:
                    break
        raise DamagedReplyError

    async def _open(self) -> None:
        """Send ENQ until the camera is ready (§3c)."""
        silences = 0
        for tries_left in reversed(range(TRIES)):
            try:
                await self._turn.send(ENQ)
                self.heard.clear()
                if await self._acknowledged():
                    return
            except NoReplyError:
                silences += 1
                if silences == self._patience.silences or not tries_left:
                    raise
            else:
                await self._pause(NAK_PAUSE if tries_left else 0)
        raise CameraBusyError

    async def _hand_over(self, command: Command) -> None:
        """Send the frame until it is acknowledged, with no new ENQ (§3d, §3e)."""
        while self._frames_left:
            await self._turn.send(command.encode())
            self._frames_left -= 1
            tolerated = NOISE_TOLERATED
            # A read proves itself by its data, but a write has only its ACK.
            if not command.reads and self._medium.echo.present is False:
                tolerated = min(tolerated, self._noise + GLITCHES_TOLERATED)
            try:
                if await self._acknowledged(tolerated):
                    return
            except NoReplyError:
                if not self._frames_left:
                    raise
            else:
                await self._pause(NAK_PAUSE if self._frames_left else 0)
        raise DamagedReplyError

    @property
    def _noise(self) -> int:
        return sum(len(m.raw) for m in self.heard if isinstance(m, Damaged))

    async def _acknowledged(self, tolerated: int = NOISE_TOLERATED) -> bool:
        def credible(message: Message) -> Message | None:
            return message if self._noise <= tolerated else None

        reply = await self._turn.receive(credible, timeout=self._ack_time)
        if not isinstance(reply, Acknowledgement):
            raise _OutOfStepError
        return reply.positive

    async def _take_data(self, command: Command) -> bytes:
        """Wait out damaged data, which the camera repeats by itself (§3f)."""
        once = self._patience.data_time
        for _ in range(1 if once else TRIES - 1):
            count = len(self.heard)
            try:
                reply = await self._turn.receive(
                    lambda m: m if isinstance(m, ReadData) else None,
                    timeout=once or self._ack_time + DATA_MARGIN,
                )
            except NoReplyError:
                if len(self.heard) == count:
                    break
            else:
                if self._data_came_early():
                    raise _OutOfStepError
                await self._turn.send(ACK)
                return reply.data
        if not once and any(isinstance(message, Damaged) for message in self.heard):
            raise DamagedReplyError
        raise NoReadDataError(item=f"item {command.number:02X}")

    def _data_came_early(self) -> bool:
        """Return whether any read data, even a piece, came before the last ACK.

        Then the ACKs were late ones, and the data that follows may be another item's.
        """
        return bool(
            re.search(rb"(?s)[0-9A-Fa-f].*\x06", b"".join(m.raw for m in self.heard))
        )

    async def _pause(self, seconds: float) -> None:
        for _ in range(round(seconds / WATCH_INTERVAL)):
            await asyncio.sleep(WATCH_INTERVAL)
            self._watch()

    def _watch(self) -> None:
        wire, medium = self._wire, self._medium
        if wire.replaced:
            raise ReplacedError
        recovering = now() - self._began > GIVE_WAY_AFTER
        if recovering and wire.priority > Priority.COMMAND and wire.bus.gate.wanted:
            raise PostponedError
        if medium.reader.pending and now() - medium.last_heard > RECEIVE_PROTECT:
            medium.reader = medium.dialect.reader()
            self.heard.append(Damaged(reason="cut off"))


async def converse[T](
    wire: Wire, talk: Callable[[Handshake], Awaitable[T]], patience: Patience = IN_FULL
) -> T:
    """Run one or more sessions with nothing between them."""

    async def run(turn: Turn) -> T:
        handshake = Handshake(wire, turn, patience)
        stop_listening = wire.bus.medium.on_message.add(handshake.heard.append)
        try:
            return await talk(handshake)
        finally:
            stop_listening()

    try:
        # The handshake does all the repeating, so the core must do none.
        return await wire.transact(run, repeat=Repeat.NEVER)
    except OutcomeUnknownError as error:
        # The core says this of any silence. Only the handshake knows if it is so.
        if type(error) is OutcomeUnknownError and error.__cause__:
            raise error.__cause__ from None
        raise
