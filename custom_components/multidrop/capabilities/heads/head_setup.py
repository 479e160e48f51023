"""What a head saves of its own set-up, and only an administrator may change."""

from abc import ABC, abstractmethod
from enum import StrEnum

from ...core.bus.wire import Wire
from ...core.model.capability import Capability


class Limit(StrEnum):
    """An end of a head's travel."""

    LEFT = "left"
    RIGHT = "right"
    UP = "up"
    DOWN = "down"


class HeadSetup(Capability, ABC):
    """Each of these overwrites what the head has saved, and is sent only once."""

    @abstractmethod
    async def set_limit(self, wire: Wire, limit: Limit) -> None:
        """Store where the head points now as an end of its travel."""

    @abstractmethod
    async def use_limits(self, wire: Wire, *, enabled: bool) -> None:
        """Have the head keep within its stored limits, or not."""

    @abstractmethod
    async def edit_tour(self, wire: Wire, preset: int, *, included: bool) -> None:
        """Put a preset in the head's own tour, or take it out. Raise if it is none."""

    @abstractmethod
    async def initialize(self, wire: Wire) -> None:
        """Have the head clear its set-up."""
