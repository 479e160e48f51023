"""What has passed over a bus: counters, the last frames, and a live feed."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
import logging
from typing import NamedTuple

from ..callbacks import Callbacks
from ..messages import Message, Reader

_LOGGER = logging.getLogger(__name__)

FRAMES_KEPT = 200
REDACTED = "**REDACTED**"


@dataclass(slots=True)
class Counters:
    """Totals since the bus was started."""

    transactions: int = 0
    frames_sent: int = 0
    replies: int = 0
    timeouts: int = 0
    damaged: int = 0
    strays: int = 0
    """Sound frames that answered no open request."""
    echoes: int = 0
    disconnections: int = 0
    busy_seconds: float = 0.0
    """Time in which a transaction or its gap held the wire."""


class Frame(NamedTuple):
    """A frame that was sent (as bytes) or received (as a message)."""

    at: float
    content: bytes | Message

    @property
    def sent(self) -> bool:
        """Whether it is ours."""
        return isinstance(self.content, bytes)

    def show(self, reader: Callable[[], Reader]) -> tuple[str, str]:
        """Return the bytes in hex and their meaning, with secrets left out."""
        if isinstance(self.content, bytes):
            raw, messages = self.content, reader().feed(self.content)
        else:
            raw, messages = self.content.raw, [self.content]
        if any(message.secret for message in messages):
            return REDACTED, REDACTED
        return raw.hex(" "), "; ".join(message.describe() for message in messages)


class Traffic:
    """The record of one bus."""

    def __init__(self, name: str) -> None:
        """Start an empty record."""
        self._name = name
        self.counters = Counters()
        self.recent: deque[Frame] = deque(maxlen=FRAMES_KEPT)
        self.on_frame = Callbacks[[Frame]]()

    def record(self, frame: Frame, reader: Callable[[], Reader]) -> None:
        """Add a frame."""
        self.recent.append(frame)
        self.on_frame(frame)
        if _LOGGER.isEnabledFor(logging.DEBUG):
            arrow = "->" if frame.sent else "<-"
            _LOGGER.debug("%s %s %s (%s)", self._name, arrow, *frame.show(reader))
