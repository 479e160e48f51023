"""One holder's time on the wire, in which nothing else is sent."""

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
import math

from ..clock import now
from ..errors import (
    DamagedReplyError,
    DoubtfulReplyError,
    LinkDownError,
    NoReplyError,
    RefusedError,
)
from ..messages import Damaged, Message
from .late_replies import ANY_SHAPE, Shape
from .medium import Medium

type Accept[T] = Callable[[Message], T | None]
"""Reads a sound message as the reply to one request.

It returns the result, or None if the message is not that reply, or raises a
`RefusedError` for an error reply.
"""

WATCH_INTERVAL = 0.1


class Turn:
    """Sends frames and receives replies. A `Wire` makes one for each transaction."""

    def __init__(
        self, medium: Medium, timeout: float, before_send: Callable[[], None]
    ) -> None:
        """Begin the turn. ``before_send`` raises if nothing may be sent any more."""
        self._medium = medium
        self._timeout = timeout
        self._before_send = before_send
        self._inbox = medium.inbox = deque[Message]()
        self._began = self._sent_until = now()
        self._doubted: set[Shape] = set()
        self._first_reply = True
        self._damaged = medium.traffic.counters.damaged
        self.frame = b""
        """The first frame that was sent in this turn, if any."""
        self._last_frame = b""
        self.delay: float | None = None
        """How long the device took to begin its answer, if it gave one."""
        self.watch: Callable[[], None] | None = None
        """Called again and again during a long wait, which it may end by raising."""

    @property
    def timeout(self) -> float:
        """How long a reply may take to begin, on this link."""
        return max(self._timeout, self._medium.latency.allowance)

    @property
    def clean(self) -> bool:
        """Whether all that was heard in this turn was sound, and has been read."""
        medium = self._medium
        unread = self._inbox or medium.reader.pending
        return medium.traffic.counters.damaged == self._damaged and not unread

    @property
    def only_echoed(self) -> bool:
        """Whether all that was heard since the last frame is its damaged echo."""
        return self._medium.only_echoed

    def doubted(self, shape: Shape) -> bool:
        """Return whether a reply of this shape could have been a late one."""
        return shape in self._doubted

    async def send(self, frame: bytes, *, pause: float = 0.0) -> None:
        """Send a frame after the gap, and keep the line clear for ``pause`` after it."""
        if self.frame:
            await self._medium.wait_free()
        self._before_send()
        self._discard_unread()
        self._sent_until = self._medium.write(frame)
        self._medium.taken_until += pause
        self.frame, self._last_frame = self.frame or frame, frame
        self._first_reply = True

    async def exchange[T](
        self,
        frame: bytes,
        accept: Accept[T],
        *,
        shape: Shape = None,
        timeout: float | None = None,
    ) -> T:
        """Send a frame and return its reply."""
        await self.send(frame)
        return await self.receive(accept, shape=shape, timeout=timeout)

    async def receive[T](
        self,
        accept: Accept[T],
        *,
        shape: Shape = None,
        timeout: float | None = None,
        shortest: float = math.inf,
    ) -> T:
        """Return the first message that ``accept`` takes, or raise `NoReplyError`.

        ``shape`` is None only for a reply that itself says which request it answers.
        Once ``shortest`` damaged bytes have come, they were the reply, and the wait
        ends when the line is quiet.
        """
        medium = self._medium
        timeout = max(timeout or self._timeout, medium.latency.allowance)
        deadline = max(self._sent_until, now()) + timeout
        try:
            result = await self._wait(accept, deadline, timeout, shortest)
        except DoubtfulReplyError:
            medium.late_replies.displaced(shape, self._last_frame, timeout)
            raise
        except NoReplyError:
            medium.traffic.counters.timeouts += 1
            medium.misses_in_silence += 1
            medium.last_missed = self._sent_until
            medium.late_replies.missed(shape, self._last_frame)
            raise
        except asyncio.CancelledError:
            # The device does not know that we gave up, and will answer.
            medium.taken_until = max(medium.taken_until, deadline)
            medium.late_replies.missed(shape, self._last_frame)
            raise
        if medium.late_replies.until(shape):
            if medium.late_replies.until(shape, but_for=self._last_frame):
                self._doubted.add(shape)
            medium.late_replies.displaced(shape, self._last_frame, timeout)
        else:
            medium.late_replies.overtaken()
        return result

    async def linger(self, accept: Accept[object], seconds: float) -> bool:
        """Listen a moment longer, for an error reply that may follow the first reply.

        Return whether the time passed with nothing accepted and nothing damaged.
        """
        try:
            with suppress(LinkDownError):
                await self._wait(accept, self._medium.last_heard + seconds, 0.0)
        except DoubtfulReplyError:
            raise
        except NoReplyError as silence:
            return not isinstance(silence, DamagedReplyError)
        return False

    async def _wait[T](
        self,
        accept: Accept[T],
        deadline: float,
        timeout: float,
        shortest: float = math.inf,
    ) -> T:
        medium = self._medium
        byte_timeout = max(medium.dialect.byte_timeout, medium.latency.allowance)
        limit = deadline + timeout + medium.wire_time(medium.dialect.longest_frame)
        failure = NoReplyError
        while True:
            while self._inbox:
                message = self._inbox.popleft()
                if isinstance(message, Damaged):
                    # It may be noise or a damaged echo, with the reply still to come.
                    failure = DamagedReplyError
                    shortest -= len(message.raw)
                elif not (message.from_master or self._too_soon(message)):
                    try:
                        result = accept(message)
                    except RefusedError:
                        if not medium.late_replies.until(
                            ANY_SHAPE, but_for=self._last_frame
                        ):
                            self._answered(message)
                            raise
                        failure = DoubtfulReplyError
                    else:
                        if result is not None:
                            self._answered(message)
                            return result
                medium.discard(message)
            if medium.connection is None:
                raise LinkDownError
            until = deadline
            if shortest <= 0:
                until = min(medium.last_heard + byte_timeout, limit)
            elif medium.reader.pending:
                until = min(max(deadline, medium.last_heard + byte_timeout), limit)
            if now() + 1e-6 >= until:
                raise DamagedReplyError if medium.reader.pending else failure
            if self.watch:
                self.watch()
                until = min(until, now() + WATCH_INTERVAL)
            await medium.arrival.sleep(until)

    def _too_soon(self, message: Message) -> bool:
        if not (self._first_reply and self._last_frame):
            return False
        medium = self._medium
        sending = medium.wire_time(len(self._last_frame))
        receiving = medium.wire_time(len(message.raw))
        return medium.pace.too_soon(
            took=medium.last_heard - (self._sent_until - sending),
            wire_time=sending + receiving,
            copy=medium.other_master.is_twin(message, medium.last_heard - receiving),
        )

    def _answered(self, message: Message) -> None:
        medium = self._medium
        medium.traffic.counters.replies += 1
        medium.taken_until = medium.last_heard
        medium.other_master.answered(message, first=self._first_reply)
        if self._first_reply:
            self._first_reply = False
            medium.echo.answered()
            began = medium.last_heard - medium.wire_time(len(message.raw))
            self.delay = began - self._sent_until
            if not medium.late_replies.until(ANY_SHAPE):
                medium.latency.observe(self.delay)

    def _discard_unread(self) -> None:
        while self._inbox:
            self._medium.discard(self._inbox.popleft())

    def end(self) -> None:
        """End the turn. The `Wire` calls this."""
        medium = self._medium
        medium.inbox = None
        self._discard_unread()
        if self.frame:
            medium.traffic.counters.transactions += 1
            medium.taken_until = max(medium.taken_until, min(now(), medium.last_heard))
            ended = max(now(), medium.free_at())
            medium.traffic.counters.busy_seconds += ended - self._began
