"""The shared pair of wires: when it is free, and what has been heard on it."""

from collections import deque
import math

from ..callbacks import Callbacks
from ..clock import Sleeper, now, sleep_until
from ..errors import LinkDownError
from ..link.connection import GREETING_TIME, Connection
from ..link.echo import Echo, after_damaged_echo, one_byte_apart
from ..link.line import LineSettings
from ..messages import Damaged, Message
from .dialect import Dialect
from .keyboard_gaps import KeyboardGaps
from .late_replies import ANY_SHAPE, LateReplies
from .latency import Latency, Pace
from .other_master import QUIET_TIME, OtherMaster
from .traffic import Frame, Traffic

INBOX_SIZE = 64
LONGEST_WAIT_FOR_QUIET = 0.3
"""A device that never stops talking must not keep a stop off the wire."""
LONGEST_WAIT_FOR_GAP = 0.6
"""Nor must a keyboard whose gaps are never long enough."""
REPLY_DUE = 0.05
"""The silence after another master's request is its device's, and no gap."""
PIECE_TIME = 0.02
"""A USB adapter hands a frame over in pieces, with up to 16 ms between them."""


class Medium:
    """Turns frames into bytes on a connection, and its bytes into messages."""

    def __init__(self, name: str, line: LineSettings, dialect: Dialect) -> None:
        """Start without a connection."""
        self.line = line
        self.dialect = dialect
        self.connection: Connection | None = None
        self.reader = dialect.reader()
        self.echo = Echo()
        self.late_replies = LateReplies()
        self.other_master = OtherMaster()
        self.keyboard = KeyboardGaps()
        self.latency = Latency()
        self.pace = Pace()
        self.traffic = Traffic(name)
        self.on_bytes = Callbacks[[bytes]]()
        self.on_message = Callbacks[[Message]]()
        """Called with every message but our own echo."""
        self.on_stray = Callbacks[[Message]]()
        """Called with every such message that no request took as its reply."""
        self.inbox: deque[Message] | None = None
        """Messages for whoever holds the wire."""
        self.arrival = Sleeper()
        self.last_heard = -math.inf
        self.taken_until = -math.inf
        """The end of our last frame, or of the time kept clear for its reply."""
        self.last_missed = -math.inf
        """The end of the last request that got no reply."""
        self.misses_in_silence = 0
        self._request_heard = self._reply_heard = -math.inf
        self._last_frame = b""
        self._carried_since = math.inf
        """When a frame was first sent while the reader was in the middle of one."""
        self._tail: bytes | None = None
        """What such a reader has had since our last frame, until it gives a message."""
        self._unread: bytes | None = None
        """What was heard since our last frame, until any of it could be a reply."""

    def attach(self, connection: Connection | None) -> None:
        """Use a new connection, or none."""
        self.connection = connection
        self.reader = self.dialect.reader()
        self.echo = Echo(self.echo.foreign_at, now() + GREETING_TIME)
        self.pace = Pace()
        self.last_heard = now() - self.dialect.gap
        self.misses_in_silence = 0
        self.arrival.wake()

    def speak(self, dialect: Dialect) -> None:
        """Change to another protocol."""
        self.dialect = dialect
        self.reader = dialect.reader()
        self.late_replies = LateReplies()

    def wire_time(self, size: int) -> float:
        """Return the seconds that so many bytes take."""
        return size * self.line.byte_time

    def free_at(self) -> float:
        """Return when the next frame may begin."""
        gap, heard = self.dialect.gap, self.last_heard
        if self.keyboard.repeating:
            return self.keyboard.start_at(self.taken_until + gap, heard, gap)
        if self.reader.pending:
            heard += max(PIECE_TIME - gap, 0.0)
        quiet = min(heard, self.taken_until + LONGEST_WAIT_FOR_QUIET)
        return max(self.taken_until, quiet) + gap

    async def wait_free(self) -> None:
        """Wait until the next frame of a turn may begin."""
        give_up = now() + LONGEST_WAIT_FOR_GAP
        while self.keyboard.repeating and now() < give_up:
            if (start := self.free_at()) <= now() + 1e-6:
                return
            await self.arrival.sleep(start)
        if now() < give_up:
            await sleep_until(self.free_at())

    def gap_at(self, since: float) -> float:
        """Return when a frame that has waited ``since`` may go beside another master."""
        gap, heard = self.dialect.gap, self.last_heard
        wanted = heard + (max(gap, PIECE_TIME) if self.reader.pending else gap)
        if heard < since - PIECE_TIME:
            # Its next frame may have begun. The gap is right behind that one.
            wanted = heard + LONGEST_WAIT_FOR_QUIET
        elif self._reply_heard < self._request_heard < self._reply_heard + QUIET_TIME:
            wanted = max(wanted, min(heard + REPLY_DUE, since + LONGEST_WAIT_FOR_QUIET))
        return max(self.free_at(), min(wanted, since + LONGEST_WAIT_FOR_GAP))

    def write(self, frame: bytes) -> float:
        """Send a frame, and return when its last byte will have left."""
        if self.dialect.guard:
            self.dialect.guard(frame)
        if self.connection is None:
            raise LinkDownError
        # A begun frame is noise, unless it could be an overdue reply in pieces.
        # Its tail, read alone, might pass for the next reply.
        if (
            self.reader.pending
            and self.late_replies.until(ANY_SHAPE)
            and not self._stuck()
        ):
            self._carried_since = min(self._carried_since, now())
            self._tail = b""
        else:
            self._tail = None
            self.reader, self._carried_since = self.dialect.reader(), math.inf
        at = now()
        self.connection.write(frame)
        self._last_frame, self._unread = frame, b""
        self.taken_until = at + self.wire_time(len(frame))
        self.echo.sent(frame, at)
        self.other_master.sent()
        self.traffic.counters.frames_sent += 1
        self.traffic.record(Frame(at, frame), self.dialect.reader)
        return self.taken_until

    def _stuck(self) -> bool:
        """Whether a begun frame has swallowed a further reply, by a damaged length."""
        quiet_since = now() + 1e-6 - self.dialect.byte_timeout
        return self._carried_since < self.last_heard <= quiet_since

    def read(self, data: bytes) -> None:
        """Take bytes from the connection."""
        self.last_heard = at = now()
        self.misses_in_silence = 0
        self.on_bytes(data)
        if self._tail is not None:
            self._tail = (self._tail + data)[: 2 * self.dialect.longest_frame]
        for message in self._decode(data):
            # What had begun before our frame left is no reply to it.
            too_early = self._tail is not None and message.raw not in self._tail
            self._tail = None
            if self.echo.claims(message, at):
                self.traffic.counters.echoes += 1
                continue
            self.traffic.record(Frame(at, message), self.dialect.reader)
            if message.from_keyboard:
                self.keyboard.heard(message, self.wire_time(len(message.raw)))
            if message.from_master:
                self._request_heard = at
            elif not isinstance(message, Damaged):
                self._reply_heard = at
            self.on_message(message)
            wanted = not too_early or isinstance(message, Damaged)
            if wanted and self.inbox is not None and len(self.inbox) < INBOX_SIZE:
                self.inbox.append(message)
                self.arrival.wake()
            else:
                self.discard(message)

    def _decode(self, data: bytes) -> list[Message]:
        messages = self.reader.feed(data)
        if self._unread is None:
            return messages
        heard = self._unread + data
        self._unread = None
        if not all(isinstance(m, Damaged) or m.from_master for m in messages):
            return messages
        if any(map(self.echo.awaits, messages)):
            # It may be an earlier frame, one byte apart from the last.
            self._unread = None if self.reader.pending else b""
            return messages
        for rest in after_damaged_echo(self._last_frame, heard):
            reader = self.dialect.reader()
            rescued = reader.feed(rest)
            if rescued and not any(isinstance(m, Damaged) for m in rescued):
                self.reader = reader
                echo = heard[: len(heard) - len(rest)]
                return [Damaged(raw=echo, reason="a damaged echo"), *rescued]
        if len(heard) < 2 * self.dialect.longest_frame:
            self._unread = heard
        return messages

    @property
    def only_echoed(self) -> bool:
        """Whether all that was heard since the last frame is its damaged echo."""
        return one_byte_apart(self._last_frame, self._unread or b"")

    def discard(self, message: Message) -> None:
        """Account for a message that answers no open request."""
        if isinstance(message, Damaged):
            self.traffic.counters.damaged += 1
        else:
            self.traffic.counters.strays += 1
            late_by = now() - self.last_missed - self.wire_time(len(message.raw))
            if not message.from_master and late_by < self.dialect.timeout + 1:
                self.latency.observe(late_by)
        self.other_master.hear(message, now() - self.wire_time(len(message.raw)))
        self.on_stray(message)
