"""One alarm, as it is stored."""

from dataclasses import dataclass
from enum import StrEnum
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


class Fault(StrEnum):
    """The kinds of alarm that the rules of `faults` raise."""

    TOO_WARM = "too_warm"
    TOO_COLD = "too_cold"
    LOW_AIRFLOW = "low_airflow"
    AIRFLOW_OFFSET = "airflow_offset"
    LEAKING_DAMPER = "leaking_damper"
    LEAKING_VALVE = "leaking_valve"
    RUN_MISMATCH = "run_mismatch"
    STUCK_SENSOR = "stuck_sensor"
    FULL_DEMAND = "full_demand"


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
    Fault.RUN_MISMATCH: 7,
    Fault.TOO_WARM: 5,
    Fault.TOO_COLD: 5,
    Fault.LOW_AIRFLOW: 5,
    Fault.AIRFLOW_OFFSET: 4,
    Fault.LEAKING_DAMPER: 4,
    Fault.LEAKING_VALVE: 4,
    Fault.STUCK_SENSOR: 4,
    Fault.FULL_DEMAND: 1,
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
    """That of its point. For a fault, a whole device or a bus, its kind."""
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
    evidence: str | None = None
    roles: tuple[str, ...] = ()
    """The roles of the points behind a fault, the measured one first."""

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
