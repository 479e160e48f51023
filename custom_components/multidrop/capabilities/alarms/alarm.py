"""One alarm, as it is stored."""

from dataclasses import dataclass
from typing import Final

from ...core import Deadline
from .conditions import Condition

SILENT: Final = "silent"
BUS_LOST: Final = "bus_lost"
MATRIX: Final = "matrix"
SETTINGS_DIFFER: Final = "settings_differ"
LOW_LIMIT: Final = "low_limit"
HIGH_LIMIT: Final = "high_limit"
LOW_BATTERY: Final = "low_battery"

PRIORITIES: Final[dict[str, int]] = {
    BUS_LOST: 8,
    MATRIX: 7,
    Condition.ALARM: 7,
    Condition.LOW_ALARM: 7,
    Condition.HIGH_ALARM: 7,
    LOW_LIMIT: 6,
    HIGH_LIMIT: 6,
    SILENT: 6,
    SETTINGS_DIFFER: 5,
    LOW_BATTERY: 5,
    Condition.TROUBLE: 4,
    Condition.LOW_WARNING: 4,
    Condition.HIGH_WARNING: 4,
    Condition.UNRELIABLE: 2,
}
"""Every kind of alarm, with its usual priority. 9 is the most urgent."""


@dataclass(frozen=True, slots=True)
class Note:
    """What someone wrote on an alarm. One that 0.2 stored has no author and no time."""

    text: str
    by: str | None = None
    at: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Alarm:
    """An alarm from when it opens until it is back to normal and accepted.

    Its moments are in Unix time, and are only ever shown.
    """

    key: str
    """That of its point. For a whole device or bus, its kind."""
    kind: str
    priority: int
    since: float
    count: int = 1
    """How often it has become active while it was open."""
    normal_at: float | None = None
    accepted_at: float | None = None
    accepted_by: str | None = None
    cancelled_by: str | None = None
    """Who took it off its matrix."""
    notes: tuple[Note, ...] = ()
    shelf: Deadline | None = None

    @property
    def active(self) -> bool:
        """Whether its cause still stands."""
        return self.normal_at is None

    @property
    def accepted(self) -> bool:
        """Whether someone has seen it."""
        return self.accepted_at is not None

    @property
    def shelved(self) -> bool:
        """Whether it is set aside for a time."""
        return self.shelf is not None
