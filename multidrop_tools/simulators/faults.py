"""What can be made to go wrong on a simulated line."""

from collections.abc import Callable
from dataclasses import dataclass, field

type Tamper = Callable[[bytes], bytes]
"""Returns what arrives in place of these bytes. Nothing is a loss."""


def lose(_data: bytes) -> bytes:
    """Let nothing through."""
    return b""


def flip(data: bytes) -> bytes:
    """Change one bit in the middle."""
    middle = len(data) // 2
    return data[:middle] + bytes([data[middle] ^ 0x01]) + data[middle + 1 :]


@dataclass(kw_only=True)
class Mishap:
    """Something that happens to the next transactions whose request matches."""

    when: bytes | Callable[[bytes], bool] = b""
    """Bytes that the request holds, or a test of it. By default, any request."""
    times: float = 1
    request: Tamper | None = None
    reply: Tamper | None = None
    late: float = 0.0
    """Seconds for which a gateway holds the reply, and all that is behind it."""

    def strikes(self, request: bytes) -> bool:
        """Return whether it happens to this request, and count it if so."""
        when = self.when
        matches = when in request if isinstance(when, bytes) else when(request)
        if not (matches and self.times > 0):
            return False
        self.times -= 1
        return True


@dataclass(kw_only=True)
class Faults:
    """The state of a line. All of it may be changed while the line is in use."""

    echo: bool = False
    """The adapter hears what it sends."""
    echo_damage: Tamper | None = None
    delay: float = 0.0
    """Seconds that a gateway adds to each round trip."""
    piece: int = 16
    """Bytes are handed on in pieces of at most this size, as a USB adapter does."""
    cut: bool = False
    """Nothing gets through either way, and the port stays open."""
    mishaps: list[Mishap] = field(default_factory=list)

    def add(self, mishap: Mishap) -> None:
        """Have something happen."""
        self.mishaps.append(mishap)

    def mishap_for(self, request: bytes) -> Mishap | None:
        """Return what happens to this request, if anything."""
        return next((m for m in self.mishaps if m.strikes(request)), None)
