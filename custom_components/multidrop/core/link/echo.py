"""Telling our own frames from a device's, on adapters that hear themselves."""

from collections import deque
from collections.abc import Iterator
import math

from ..messages import Damaged, Message

PROMPT = 0.6
"""Nearly every echo has come by then."""
REMEMBER_ALIKE = 2.0
"""For a message that could as well be a reply, or someone else's request."""
REMEMBER_FOR = 15.0
"""An echo is as late as the link, and a network can stall for many seconds."""
SHORTEST_RECOGNISED = 5
"""A shorter frame, damaged, looks like anything."""
AMID_DAMAGE = 0.5
"""Noise now and then adds up to a frame. So soon after damage, it takes two."""
SECOND_WITHIN = 5.0
PROOFS_OF_NO_ECHO = 3
"""One lost echo must not make the next one pass for a reply."""


class Echo:
    """Finds out whether the adapter echoes, and picks out the echoes."""

    def __init__(
        self, foreign_at: float = -math.inf, old_until: float = -math.inf
    ) -> None:
        """Start without knowing. Until ``old_until``, a last run's echo may come."""
        self._old_until = old_until
        self.present: bool | None = None
        self.foreign_at = foreign_at
        """When a request was last heard that may have been someone else's."""
        self._sent: deque[tuple[bytes, float]] = deque(maxlen=64)
        self._anything_heard = False
        self._proofs = 0
        self._damaged_at = self._request_at = -math.inf

    def sent(self, frame: bytes, at: float) -> None:
        """Note a frame that may come back."""
        self._sent.append((frame, at))
        self._anything_heard = False

    def awaits(self, message: Message) -> bool:
        """Return whether this is one of our frames, whole, that has yet to come back."""
        raw = message.raw
        return message.from_master and any(f.endswith(raw) for f, _ in self._sent)

    def claims(self, message: Message, at: float) -> bool:
        """Return whether the message is the echo of a frame that we sent."""
        if isinstance(message, Damaged):
            self._anything_heard, self._damaged_at = True, at
        # Some replies equal their request. They count once there is known to be no echo.
        if self.present is False and not message.from_master:
            return False
        for index, (frame, sent_at) in enumerate(self._sent):
            if _is_echo(message, frame, at - sent_at):
                if message.from_master and not self.present and at - sent_at > PROMPT:
                    self.foreign_at = at
                del self._sent[index]
                self._anything_heard = True
                # A byte that both sides send may have been the reply after all.
                # Were it proof, one false echo would lead to the next for ever.
                if message.from_master or len(message.raw) >= SHORTEST_RECOGNISED:
                    self.present, self._proofs = True, 0
                    self._forget(before=sent_at)
                return True
        if not message.from_master:
            return False
        if at >= self._old_until:
            clean = at - self._damaged_at > AMID_DAMAGE
            if clean or at - self._request_at < SECOND_WITHIN:
                self.foreign_at = at
            self._request_at = at
        # Echoes come in order, so those that are long overdue will not come now.
        self._forget(before=at - REMEMBER_ALIKE)
        for entry in self._sent:
            # Without a checksum, a damaged echo reads as someone else's request.
            # The reader has dropped any zeros that went before the frame as filler.
            if one_byte_apart(entry[0].lstrip(b"\0"), message.raw):
                self._sent.remove(entry)
                self._anything_heard = True
                return True
        return False

    def _forget(self, before: float) -> None:
        while self._sent and self._sent[0][1] < before:
            self._sent.popleft()

    def answered(self) -> None:
        """Note a reply. With nothing before it, it shows that there is no echo."""
        if not self._anything_heard:
            self._anything_heard = True
            self._proofs += 1
            if self.present is None or self._proofs >= PROOFS_OF_NO_ECHO:
                self.present = False
                self._sent.clear()


def _is_echo(message: Message, frame: bytes, age: float) -> bool:
    raw = message.raw
    if len(raw) < SHORTEST_RECOGNISED and not message.from_master:
        return raw == frame and age < REMEMBER_ALIKE
    # A reader drops filler before a frame, and may take a glitch for its first byte.
    shifted = (
        message.from_master
        and len(raw) >= SHORTEST_RECOGNISED
        and (frame.endswith(raw) or frame.startswith(raw[1:]))
    )
    return (raw == frame or shifted) and age < REMEMBER_FOR


def after_damaged_echo(frame: bytes, heard: bytes) -> Iterator[bytes]:
    """Yield the rest of what was heard, for each way that it begins with a bad echo.

    A damaged echo can swallow the reply behind it, such as when its end marker is
    lost. Here it has one byte changed, dropped or added.
    """
    size = len(frame)
    if size < SHORTEST_RECOGNISED or len(heard) < size or heard.startswith(frame):
        return
    if _differences(frame, heard[:size]) == 1:
        yield heard[size:]
    at = next(i for i in range(size) if frame[i] != heard[i])
    # One byte in place of the last is more likely that byte, changed, than a reply.
    if heard.startswith(frame[at + 1 :], at) and (at < size - 1 or len(heard) > size):
        yield heard[size - 1 :]
    if heard.startswith(frame[at:], at + 1):
        yield heard[size + 1 :]


def one_byte_apart(one: bytes, other: bytes) -> bool:
    """Return whether one byte was changed, dropped or added."""
    short, long = sorted((one, other), key=len)
    if len(short) == len(long):
        return _differences(short, long) == 1
    return any(long[:at] + long[at + 1 :] == short for at in range(len(long)))


def _differences(one: bytes, other: bytes) -> int:
    return sum(a != b for a, b in zip(one, other, strict=True))
