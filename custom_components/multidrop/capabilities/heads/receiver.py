"""A camera's receiver, which stores a round of presets and runs it by itself.

Speeds are in percent and times in seconds.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from ...core.bus.wire import Wire
from ...core.model.capability import Capability


@dataclass(frozen=True, slots=True, kw_only=True)
class PresetSequence:
    """Presets in turn, each for the same time."""

    presets: Sequence[int]
    dwell: int


@dataclass(frozen=True, slots=True, kw_only=True)
class PresetTour:
    """A speed and a time for each preset of the sequence."""

    speeds: Sequence[int]
    dwells: Sequence[int]


class Receiver(Capability, ABC):
    """It has the key of its camera's point."""

    @abstractmethod
    async def read_sequence(self, wire: Wire) -> PresetSequence:
        """Return the stored sequence."""

    @abstractmethod
    async def save_sequence(self, wire: Wire, sequence: PresetSequence) -> None:
        """Store the sequence."""

    @abstractmethod
    async def read_tour(self, wire: Wire) -> PresetTour:
        """Return the stored tour."""

    @abstractmethod
    async def save_tour(self, wire: Wire, tour: PresetTour) -> None:
        """Store the tour. The last speed and time also serve the places after them."""

    @abstractmethod
    async def reset(self, wire: Wire) -> None:
        """Erase every preset, and have the head find its limits."""
