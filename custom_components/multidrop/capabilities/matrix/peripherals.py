"""Equipment that hangs on a video matrix. Each has the key of its status point."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...core.bus.wire import Wire
from ...core.model.capability import Capability


class Peripheral(Capability, ABC):
    """Takes named commands."""

    @abstractmethod
    async def control(
        self, wire: Wire, command: str, values: Mapping[str, int]
    ) -> None:
        """Send a command, or raise an `InputError` if the values do not suit it."""


class Recorder(Peripheral):
    """A video recorder."""


class Multiplexer(Peripheral):
    """Puts many cameras on one tape or screen."""


@dataclass(frozen=True, slots=True, kw_only=True)
class QuadLayout:
    """What a quad shows, from the upper left to the lower right. Camera 0 is none."""

    first_monitor: int
    cameras: Sequence[int]
    nodes: Sequence[int]


class Quad(Peripheral):
    """Shows four cameras on one screen."""

    @abstractmethod
    async def show(self, wire: Wire, position: int, camera: int, node: int) -> None:
        """Switch a camera to one of the four positions, counted from 1."""

    @abstractmethod
    async def read(self, wire: Wire) -> QuadLayout:
        """Return what it shows."""
