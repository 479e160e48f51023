"""Following another master's traffic, without sending a byte."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from ...core.model.capability import Capability
from ...core.probes import Found


@dataclass(frozen=True, slots=True, kw_only=True)
class OverheardCommand:
    """Something that the other master has changed, once or many times."""

    address: str
    subject: str
    """The point and its attribute, or the name of a command that has neither."""
    action: str
    value: str
    """The latest, in the point's unit."""
    count: int
    last: datetime


class Listening(Capability, ABC):
    """What a bus has learned while it only listened. The bus's own device has it."""

    @abstractmethod
    def heard(self) -> list[Found]:
        """Return the devices that have answered the other master, by address."""

    @abstractmethod
    def commands(self) -> list[OverheardCommand]:
        """Return what the other master has changed. It stays after a takeover."""

    @abstractmethod
    def uses(self, address: str) -> Mapping[str, Sequence[str]]:
        """Return whether it would ``read``, ``write`` or ``override``, by point key."""
