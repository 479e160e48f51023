"""What the bus must know of a protocol to carry its frames."""

from collections.abc import Callable
from dataclasses import dataclass

from ..messages import Reader


@dataclass(frozen=True, slots=True, kw_only=True)
class Dialect:
    """How frames are cut and timed. Times are in seconds."""

    reader: Callable[[], Reader]
    timeout: float = 0.25
    """From the end of a request to the first byte of its reply, on a local port."""
    byte_timeout: float = 0.1
    """The longest pause inside a reply."""
    gap: float = 0.005
    """Silence before each frame that we send."""
    longest_frame: int = 256
    """In bytes. It bounds the wait for a device that never stops talking."""
    guard: Callable[[bytes], None] | None = None
    """Sees every frame before it is sent, and raises on one that must never be."""
