"""Telling our own frames from a device's, on adapters that hear themselves."""

from collections import deque
from collections.abc import Iterator

from ..messages import Damaged, Message

REMEMBER_FOR = 2.0
"""An echo is as late as the link, and the link can stall for a second."""
SHORTEST_RECOGNISED = 5
"""A shorter frame, damaged, looks like anything."""
PROOFS_OF_NO_ECHO = 3
"""One lost echo must not make the next one pass for a reply."""


class Echo:
    """Finds out whether the adapter echoes, and picks out the echoes."""

    def __init__(self) -> None:
        """Start without knowing."""
        self.present: bool | None = None
        self._sent: deque[tuple[bytes, float]] = deque(maxlen=64)
        self._anything_heard = False
        self._proofs = 0

    def sent(self, frame: bytes, at: float) -> None:
        """Note a frame that may come back."""
        self._sent.append((frame, at))
        self._anything_heard = False

    def claims(self, message: Message, at: float) -> bool:
        """Return whether the message is the echo of a frame that we sent."""
        if isinstance(message, Damaged):
            self._anything_heard = True
        # Some replies equal their request. They count once there is known to be no echo.
        if self.present is False and not message.from_master:
            return False
        for entry in self._sent:
            # Without a checksum, a damaged echo reads as someone else's request.
            alike = entry[0] == message.raw or (
                message.from_master
                and len(entry[0]) == len(message.raw)
                and _differences(entry[0], message.raw) == 1
            )
            if alike and at - entry[1] < REMEMBER_FOR:
                self._sent.remove(entry)
                self._anything_heard = True
                # A byte that both sides send may have been the reply after all.
                # Were it proof, one false echo would lead to the next for ever.
                if message.from_master or len(message.raw) >= SHORTEST_RECOGNISED:
                    self.present, self._proofs = True, 0
                return True
        return False

    def answered(self) -> None:
        """Note a reply. With nothing before it, it shows that there is no echo."""
        if not self._anything_heard:
            self._anything_heard = True
            self._proofs += 1
            if self.present is None or self._proofs >= PROOFS_OF_NO_ECHO:
                self.present = False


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


def _differences(one: bytes, other: bytes) -> int:
    return sum(a != b for a, b in zip(one, other, strict=True))
