"""What every protocol's simulator is."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Coroutine
from random import Random


def now() -> float:
    """Return the loop's time. Simulated motion is worked out from it when asked."""
    return asyncio.get_running_loop().time()


class Simulator(ABC):
    """All the devices on one bus."""

    bits_per_byte = 10
    old_master: Callable[[], Coroutine[None, None, None]] | None = None
    """Plays another master on the bus until cancelled, for a protocol that has one."""

    def __init__(self) -> None:
        """Start unconnected. A `Line` connects it."""
        self.silent: set[int] = set()
        """The addresses of devices that neither hear nor answer, as if unplugged."""
        self.transmit: Callable[[bytes, float], None] = lambda _frame, _delay: None

    @abstractmethod
    def feed(self, data: bytes) -> None:
        """Take bytes off the wire, in any pieces, and act on each whole frame."""

    @abstractmethod
    def snapshot(self) -> object:
        """Return a copy of all that a command could move, switch or erase."""

    def answer(self, frame: bytes, *, delay: float = 0.0) -> None:
        """Send a reply, after the line's turnaround and ``delay``."""
        self.transmit(frame, delay)

    def switch_off(self) -> None:  # noqa: B027
        """Cancel the devices' own timers, because the simulation is over."""

    async def animate(self, random: Random) -> None:  # noqa: B027
        """Play the world around the devices (weather, shooters) until cancelled."""
