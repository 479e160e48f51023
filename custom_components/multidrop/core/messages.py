"""What a protocol's codec hands to the core."""

from dataclasses import dataclass, field, fields
from typing import Protocol


@dataclass(frozen=True, slots=True, kw_only=True)
class Message:
    """One frame off the wire. Each protocol has a subclass for each kind."""

    raw: bytes = field(default=b"", compare=False, repr=False)
    """Every byte of the frame, as it was received."""

    @property
    def from_master(self) -> bool:
        """Whether only a master sends this, so that it cannot be a reply."""
        return False

    @property
    def from_keyboard(self) -> bool:
        """Whether an operator's keyboard may send this, so that it shows no master."""
        return False

    @property
    def unasked(self) -> bool:
        """Whether a device may send this though no master has asked for it."""
        return False

    @property
    def secret(self) -> bool:
        """Whether the content must stay out of logs and diagnostics."""
        return False

    def describe(self) -> str:
        """Say in one line what the frame means."""
        values = (f"{f.name}={getattr(self, f.name)}" for f in fields(self) if f.repr)
        return " ".join((type(self).__name__, *values))


@dataclass(frozen=True, slots=True, kw_only=True)
class Damaged(Message):
    """Bytes that are no sound frame."""

    reason: str

    def describe(self) -> str:
        """Say what is wrong with the bytes."""
        return f"damaged: {self.reason}"


class Reader(Protocol):
    """Cuts a stream of bytes, from masters and devices alike, into messages.

    A reader never raises, and holds no more than one frame's worth of bytes.
    """

    @property
    def pending(self) -> bool:
        """Whether a frame has begun and is not yet whole."""

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
