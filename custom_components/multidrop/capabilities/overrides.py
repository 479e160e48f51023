"""Holding a point at a value, against the device's own logic."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from ..core import Capability, Value


@dataclass(frozen=True, slots=True, kw_only=True)
class Override:
    """One override of a point. Of somebody else's, only the value is known."""

    key: str
    value: Value
    in_force: bool = True
    """If not, it waits for a higher one to end, or for its device."""
    by: str | None = None
    priority: int | None = None
    since: float | None = None
    until: float | None = None
    """In Unix time, as is ``since``."""
    keep: bool = False


class Overrides(Capability, ABC):
    """The overrides of one device. Points are named by the keys of their readings."""

    @abstractmethod
    def covers(self, key: str) -> bool:
        """Return whether this point can be overridden."""

    @abstractmethod
    def is_active(self, key: str) -> bool:
        """Return whether an override is known to hold this point."""

    @abstractmethod
    async def apply(self, key: str, value: Value, seconds: float | None) -> None:
        """Hold a point until it is released, or for a time that outlives a restart."""

    @abstractmethod
    async def release(self, key: str) -> None:
        """Give a point back to the device."""

    @abstractmethod
    async def release_all(self) -> None:
        """Give back every point that is overridden, whoever overrode it."""
