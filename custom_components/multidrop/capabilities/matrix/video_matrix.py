"""A video matrix: it switches cameras to monitors, and stores ways of doing so.

Speeds are in percent and times in seconds. Node 0 is the local one.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from ...core.bus.wire import Wire
from ...core.model.capability import Capability


@dataclass(frozen=True, slots=True, kw_only=True)
class View:
    """A camera at a preset."""

    camera: int
    preset: int
    node: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class Zone:
    """Cameras that are switched together, each to the monitor in the same place."""

    cameras: Sequence[int]
    monitors: Sequence[int]


@dataclass(frozen=True, slots=True, kw_only=True)
class SequenceStep:
    """A camera or a view in a video sequence. With preset 0 the camera stays put."""

    camera: int | None = None
    view: int | None = None
    preset: int = 0
    speed: int = 100
    dwell: int
    node: int = 0


class SequenceCommand(StrEnum):
    """What can be done to a running video sequence."""

    HOLD = "hold"
    RESUME = "resume"
    FORWARD = "forward"
    REVERSE = "reverse"
    SKIP = "skip"


class VideoMatrix(Capability, ABC):
    """What concerns the whole matrix."""

    @abstractmethod
    async def read_view(self, wire: Wire, number: int) -> View:
        """Return a stored view."""

    @abstractmethod
    async def save_view(self, wire: Wire, number: int, view: View) -> None:
        """Store a view."""

    @abstractmethod
    async def recall_zone(self, wire: Wire, number: int) -> None:
        """Switch a zone's cameras to its monitors."""

    @abstractmethod
    async def read_zone(self, wire: Wire, number: int) -> Zone:
        """Return a stored zone."""

    @abstractmethod
    async def save_zone(self, wire: Wire, number: int, zone: Zone) -> None:
        """Store a zone that has as many monitors as cameras."""

    @abstractmethod
    async def read_sequence(self, wire: Wire, number: int) -> list[SequenceStep]:
        """Return a stored video sequence."""

    @abstractmethod
    async def save_sequence(
        self, wire: Wire, number: int, steps: Sequence[SequenceStep]
    ) -> None:
        """Store a video sequence."""

    @abstractmethod
    async def blank_monitors(self, wire: Wire) -> None:
        """Take the cameras off every monitor."""

    @abstractmethod
    async def default_monitors(self, wire: Wire) -> None:
        """Put its default camera on every monitor."""


class Monitor(Capability, ABC):
    """An output of a matrix, with a key from `MatrixKey.MONITOR`."""

    @abstractmethod
    async def show(self, wire: Wire, camera: int, node: int) -> None:
        """Switch a camera to it."""

    @abstractmethod
    async def recall_view(self, wire: Wire, number: int) -> None:
        """Switch a view's camera to it, and send that camera to the view's preset."""

    @abstractmethod
    async def run_sequence(self, wire: Wire, number: int) -> None:
        """Start a video sequence on it."""

    @abstractmethod
    async def control_sequence(self, wire: Wire, command: SequenceCommand) -> None:
        """Act on the video sequence that runs on it."""


class AllCameras(Capability, ABC):
    """Every camera of one node at once."""

    @abstractmethod
    async def set_function(self, wire: Wire, function: str, on: bool) -> None:
        """Turn a function, such as ``lamps``, on or off."""
