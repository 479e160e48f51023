"""Telling our own frames from a device's, on adapters that hear themselves."""

from collections import deque

from ..messages import Damaged, Message

REMEMBER_FOR = 2.0
"""An echo is as late as the link, and the link can stall for a second."""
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
            if entry[0] == message.raw and at - entry[1] < REMEMBER_FOR:
                self._sent.remove(entry)
                self.present = self._anything_heard = True
                self._proofs = 0
                return True
        return False

    def answered(self) -> None:
        """Note a reply. With nothing before it, it shows that there is no echo."""
        if not self._anything_heard:
            self._anything_heard = True
            self._proofs += 1
            if self.present is None or self._proofs >= PROOFS_OF_NO_ECHO:
                self.present = False
