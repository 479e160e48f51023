"""Holding a point at a value, against the device's own logic."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from ...core import Callbacks, Capability, Device, Value


class Caller(NamedTuple):
    """A user, an automation or a script."""

    name: str = "Home Assistant"
    id: str | None = None
    """A user's id, or an entity id. Two can have the same name."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Override:
    """One override of a point. Of somebody else's, only the value is known."""

    key: str
    value: Value
    text: str | None = None
    """What a list calls the state of a binary point."""
    ending: bool = False
    """Whether its release is due, and not yet confirmed."""
    in_force: bool = True
    """If not, it waits for a higher one to end, or for its device."""
    by: Caller | None = None
    priority: int | None = None
    since: float | None = None
    until: float | None = None
    """In Unix time, as is ``since``."""
    keep: bool = False

    def is_of(self, caller_id: str | None) -> bool:
        """Return whether this caller set it, and still wants it."""
        return self.by is not None and self.by.id == caller_id and not self.ending


class Overrides(Capability, ABC):
    """The overrides of one device. Points are named by the keys of their readings.

    A point can have one override of each priority. The highest is in force, and one
    without a priority outranks them all.
    """

    def __init__(self, device: Device) -> None:
        """Attach to a device."""
        super().__init__(device)
        self.on_change = Callbacks[[]]()
        """Called when an override has come or gone, or has taken over."""

    @abstractmethod
    def covers(self, key: str) -> bool:
        """Return whether this point can be overridden."""

    @abstractmethod
    def is_active(self, key: str) -> bool:
        """Return whether an override is known to hold this point, or to wait for it."""

    @abstractmethod
    def is_how_written(self, key: str) -> bool:
        """Return whether the control of this point changes it by an override."""

    @abstractmethod
    def listed(self) -> list[Override]:
        """Return every override that is known, whoever set it."""

    def of(self, key: str) -> list[Override]:
        """Return the overrides of one point, highest first."""
        return [listed for listed in self.listed() if listed.key == key]

    @abstractmethod
    async def apply(
        self,
        key: str,
        value: Value,
        seconds: float | None,
        *,
        priority: int | None = None,
        keep: bool = False,
        by: Caller | None = None,
    ) -> None:
        """Hold a point until it is released, or for a time that outlives a restart.

        With ``keep``, it is sent again whenever the device has lost it.
        """

    @abstractmethod
    async def release(
        self, key: str, priority: int | None = None, *, only_of: Caller | None = None
    ) -> None:
        """End the override with this priority. The next lower takes over.

        With ``only_of``, another's is left alone, and no priority stands for any.
        """

    @abstractmethod
    async def release_all(self) -> None:
        """Give back every point that is overridden, whoever overrode it."""
