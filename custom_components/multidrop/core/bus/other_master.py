"""Noticing another master, and not taking an echo, noise or an old buffer for one."""

from collections import deque
from dataclasses import dataclass
import math

from ..callbacks import Callbacks
from ..clock import now
from ..link.connection import GREETING_TIME
from ..messages import Damaged, Message
from .late_replies import DOUBT_TIME

QUIET_TIME = 5.0
"""A supervisor never pauses this long, and an operator has let go of a keyboard."""
REQUESTS = 2
"""While we are silent, one is enough."""
REPLIES, REPLIES_WHILE_SILENT = 6, 3
"""A server may show us the replies to its other clients, and not their requests."""
BURST = 0.1
"""Replies that are closer together than this count as one."""
TWIN_WITHIN = 0.15
"""Two devices at one address answer one behind the other."""
SHORTEST_TRUSTED = 4
NOISY_FOR = 2.0
"""For so long after damage, a shorter message may be noise, and a longer one misread."""


@dataclass(slots=True)
class _Unanswered:
    """A frame of ours, which may account for one message."""

    at: float
    drew: Message | None = None


class OtherMaster:
    """Weighs the messages that are not our echo, and that no request took."""

    def __init__(self) -> None:
        """Start with nobody heard."""
        self.on_heard = Callbacks[[]]()
        self.on_keyboard = Callbacks[[Message]]()
        """Called with each frame of a keyboard, which is an operator and no master."""
        self.silent = True
        """Whether we start nothing, so that less is needed to show one."""
        self.gone_at = -math.inf
        """When the other master counts as gone, if it stays quiet."""
        self.heard_old = False
        """Whether this connection began with frames that may or may not be old."""
        self._requests: deque[float] = deque(maxlen=REQUESTS)
        self._replies: deque[float] = deque(maxlen=REPLIES)
        self._unanswered: deque[_Unanswered] = deque(maxlen=64)
        self._taken: deque[bytes] = deque(maxlen=2)
        self._old_until = self._noisy_until = self._taken_at = -math.inf

    def connected(self) -> None:
        """Note a new connection, which may bring a buffer or a last run's echo."""
        self._old_until, self.heard_old = now() + GREETING_TIME, False

    def sent(self) -> None:
        """Note a frame of ours."""
        self._unanswered.append(_Unanswered(now()))

    def answered(self, reply: Message, *, first: bool) -> None:
        """Note a reply to our last frame, which then accounts for nothing else."""
        self._taken.append(reply.raw)
        self._taken_at = now()
        if first and self._unanswered and (drew := self._unanswered.pop().drew):
            self._count(drew)

    def hear(self, message: Message, began: float) -> None:
        """Take a message, and the time of its first byte."""
        noisy = now() < self._noisy_until
        if isinstance(message, Damaged):
            self._noisy_until = now() + NOISY_FOR
        elif now() < self._old_until:
            self.heard_old = True
        elif message.unasked or (noisy and len(message.raw) < SHORTEST_TRUSTED):
            pass
        elif message.from_master:
            # With a stray byte, our own frame or its receipt can read as a request.
            if not (noisy and self._drawn_by_us(message, DOUBT_TIME)):
                self._count(message)
        elif not (self.is_twin(message, began) or self._drawn_by_us(message)):
            self._count(message)

    def is_twin(self, reply: Message, began: float) -> bool:
        """Return whether a reply equals one that was taken just before it began."""
        return reply.raw in self._taken and began - self._taken_at < TWIN_WITHIN

    def _drawn_by_us(self, message: Message, within: float = QUIET_TIME) -> bool:
        for frame in self._unanswered:
            if frame.drew is None and now() - frame.at < within:
                frame.drew = message
                return True
        return False

    def _count(self, message: Message) -> None:
        if message.from_keyboard:
            self.on_keyboard(message)
            return
        trusted = len(message.raw) >= SHORTEST_TRUSTED
        if message.from_master:
            times, needed = self._requests, 1 if self.silent and trusted else REQUESTS
        else:
            times = self._replies
            needed = REPLIES_WHILE_SILENT if self.silent else REPLIES
            if times and now() - times[-1] < BURST:
                return
        times.append(now())
        if len(times) >= needed and now() - times[-needed] < QUIET_TIME:
            self.gone_at = now() + QUIET_TIME
            self.on_heard()
