"""Patterns: moves that a head records while it is steered, and plays by itself."""

from abc import ABC, abstractmethod

from ...core.bus.wire import Wire
from ...core.model.capability import Capability


class Patterns(Capability, ABC):
    """Recording, on the head with the same key. A point plays each pattern."""

    numbers: range

    @abstractmethod
    async def start_recording(self, wire: Wire, number: int) -> None:
        """Erase a pattern, and have the moves that follow recorded in its place."""

    @abstractmethod
    async def stop_recording(self, wire: Wire, number: int) -> None:
        """End the recording."""
