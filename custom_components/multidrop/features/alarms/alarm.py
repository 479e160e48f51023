"""One alarm, as it is stored."""

from dataclasses import dataclass
from typing import Final

SILENT: Final = "silent"
BUS_LOST: Final = "bus_lost"
MATRIX: Final = "matrix"
SETTINGS_DIFFER: Final = "settings_differ"

PRIORITIES: Final = {
    BUS_LOST: 8,
    MATRIX: 7,
    "alarm": 7,
    "low_alarm": 7,
    "high_alarm": 7,
    "low_limit": 6,
    "high_limit": 6,
    SILENT: 6,
    SETTINGS_DIFFER: 5,
    "trouble": 4,
    "low_warning": 4,
    "high_warning": 4,
    "unreliable": 2,
}
"""Every kind of alarm, with its usual priority. 9 is the most urgent."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Alarm:
    """An alarm from when it opens until it is back to normal and accepted.

    Times are in Unix time, since no other clock outlives a restart.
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
    note: str | None = None
    shelved_until: float | None = None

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
        return self.shelved_until is not None
