"""A device whose points get their names and meanings from a user's list."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
import math
import re
from typing import Any, NamedTuple, Self, override

from ...core.model.capability import Capability
from ...core.model.record import Record
from ...core.model.rows import Rows
from ...core.store.owner import Owner
from .list_format import ListFormat


class Role(StrEnum):
    """What a point is to its thermostat, fan or box. A device has each at most once."""

    TEMPERATURE = "temperature"
    SETPOINT = "setpoint"
    HEAT_SETPOINT = "heat_setpoint"
    COOL_SETPOINT = "cool_setpoint"
    MODE = "mode"
    RUN = "run"
    RUN_STATUS = "run_status"
    SPEED = "speed"
    OCCUPIED = "occupied"
    AIRFLOW = "airflow"
    AIRFLOW_SETPOINT = "airflow_setpoint"
    DAMPER = "damper"
    VALVE = "valve"
    DISCHARGE_TEMPERATURE = "discharge_temperature"
    SUPPLY_TEMPERATURE = "supply_temperature"

    @property
    def forms_entity(self) -> bool:
        """Whether it is part of a thermostat or a fan. The others only find faults."""
        return self not in _OF_A_BOX


_OF_A_BOX = frozenset(
    {
        *(Role.OCCUPIED, Role.AIRFLOW, Role.AIRFLOW_SETPOINT, Role.DAMPER, Role.VALVE),
        *(Role.DISCHARGE_TEMPERATURE, Role.SUPPLY_TEMPERATURE),
    }
)


_OLDEST: dict[str, float] = {
    **dict.fromkeys((Role.RUN, Role.RUN_STATUS), 25.0),
    **dict.fromkeys((Role.AIRFLOW, Role.AIRFLOW_SETPOINT, Role.OCCUPIED), 115.0),
}
"""Under half the delay of the quickest rule that takes each."""


class PointId(NamedTuple):
    """A point as a list names it."""

    type: str
    """In lower case, such as ``ai``."""
    number: int
    """Counted from 1."""

    @property
    def key(self) -> str:
        """The key of the point that shows its value."""
        return f"{self.type}_{self.number}"

    @property
    def label(self) -> str:
        """As a manual prints it, such as ``AI 3``."""
        return f"{self.type.upper()} {self.number}"


@dataclass(frozen=True, slots=True, kw_only=True)
class PointRow:
    """What a list says of one point. Units and classes are Home Assistant's."""

    type: str
    number: int
    name: str = ""
    unit: str | None = None
    device_class: str | None = None
    state_class: str | None = None
    scale: float = 1.0
    """The value that is shown is the device's times this."""
    unsigned: bool = False
    states: tuple[tuple[int, str], ...] = ()
    writable: bool = False
    command: str | None = None
    """``write``, ``override`` or ``pulse``. By default, what suits the type."""
    minimum: float | None = None
    maximum: float | None = None
    """In the units that are shown, as is the deadband."""
    deadband: float | None = None
    poll_interval: float | None = None
    role: str | None = None
    """The value of a `Role`."""
    low_limit: float | None = None
    high_limit: float | None = None
    """Multidrop itself raises an alarm past these, after ``limit_delay`` seconds."""
    limit_delay: float | None = None
    alarm_priority: int | None = None
    """From 1 to 9, which is the most urgent."""

    @property
    def id(self) -> PointId:
        """The point that the row is about."""
        return PointId(self.type, self.number)

    @property
    def oldest(self) -> float:
        """The seconds within which its limits, or a fault rule, need it read again."""
        limited = self.low_limit is not None or self.high_limit is not None
        hurried = limited or (self.role and self.limit_delay is not None)
        return min(
            55.0 if hurried else math.inf, _OLDEST.get(self.role or "", math.inf)
        )

    @property
    def control_key(self) -> str:
        """The key of the number, select, switch or button of a writable point."""
        return f"{self.id.key}_control"


_ROWS = Rows[PointRow]("point_list", sparse=True)
_KEY = re.compile(r"[a-z_]+_[0-9]+")
_LOST = Record[bool]("point_list_lost", False)
"""Rows may be missing, and it is not known whose."""
_SERVED_BY = Record[str | None]("served_by", None)


class PointList(Capability, ABC):
    """The rows that apply to one device. They are kept in its memory."""

    types: Mapping[str, range]
    """Each type of point that the device can have, with its numbers."""
    list_format = ListFormat()
    names_only = False
    """Whether all but a row's name is ignored."""

    @abstractmethod
    def known(self) -> Iterable[PointId]:
        """Return the points that the device is known to have, for a template."""

    def rows_changed(self) -> None:
        """Bring the points, and how they are polled, in line with `rows`."""
        self.device.redescribe()

    @cached_property
    def rows(self) -> Mapping[PointId, PointRow]:
        """The rows, by their points."""
        return {row.id: row for row in _ROWS.all(self.device).values()}

    @property
    def roles(self) -> Mapping[Role, PointRow]:
        """The rows that have a role, by that role."""
        rows = self.rows.values()
        return {Role(row.role): row for row in rows if row.role and row.role in Role}

    @property
    def served_by(self) -> str | None:
        """The address of the air handler on the same bus that serves this box."""
        return _SERVED_BY.get(self.device)

    def serve_from(self, address: str | None) -> None:
        """Name the air handler that serves this box, or none."""
        if address != self.served_by:
            _SERVED_BY.set(self.device, address)
            self.device.redescribe()

    @property
    def is_damaged(self) -> bool:
        """Whether any row has been lost since the list was last replaced."""
        return bool(_ROWS.damaged(self.device) or _LOST.get(self.device))

    def has_lost_row(self, key: str) -> bool:
        """Return whether a point may have had a unit or a scale that is now unknown."""
        if key in _ROWS.all(self.device):
            return False
        return key in _ROWS.damaged(self.device) or _LOST.get(self.device)

    @override
    def start(self) -> None:
        master = self.device.master
        nameless = not all(map(_KEY.fullmatch, _ROWS.damaged(self.device)))
        if nameless or (master.memory_lost and master.memory_old):
            _LOST.set(self.device, True)

    def apply(self, rows: Iterable[PointRow]) -> None:
        """Put these rows in place of all that there were."""
        store_rows(self.device, rows)
        self.take_up()

    def take_up(self) -> None:
        """Put into effect what `store_rows` has stored."""
        rows = {row.id: row for row in _ROWS.all(self.device).values()}
        if rows != self.rows:
            self.rows = rows
            self.rows_changed()

    async def amend(self, rows: Iterable[PointRow]) -> None:
        """Change some rows, once they are on disk, or raise a `StorageError`."""
        try:
            async with self.device.all_or_nothing():
                store_rows(self.device, rows, keep=True)
        finally:
            self.take_up()


class PointSearch(Capability, ABC):
    """For a device that cannot list its points, so that its numbers are tried."""

    @property
    @abstractmethod
    def percent(self) -> int | None:
        """How many of the numbers have been tried, unless none is going to be."""

    @abstractmethod
    def has(self, point: PointId) -> bool:
        """Return whether the device has answered for a point."""

    @abstractmethod
    def is_like(self, other: Self) -> bool:
        """Return whether two devices are so alike that one list should suit both."""


def store_row(device: Owner, point: PointId, row: PointRow | None) -> None:
    """Store or remove the row of one point."""
    _ROWS.set(device, point.key, row)


def store_rows(device: Owner, rows: Iterable[PointRow], *, keep: bool = False) -> None:
    """Store a list, or with ``keep`` add to one, whose lost rows then stay lost."""
    if keep:
        for row in rows:
            _ROWS.set(device, row.id.key, row)
    else:
        _ROWS.replace(device, {row.id.key: row for row in rows})
        _LOST.set(device, False)


def memory_with(rows: Iterable[PointRow]) -> dict[str, Any]:
    """Return the memory of a new device that starts out with these rows."""
    return {_ROWS.key: _ROWS.encode({row.id.key: row for row in rows})}


def split_stored_list(memory: dict[str, Any]) -> None:
    """Give each point a row of its own, in the memory of a device from 0.2."""
    if isinstance(listed := memory.get(_ROWS.key), list):
        rows = {}
        for place, row in enumerate(listed):
            cells = row if isinstance(row, dict) else {}
            key = f"{cells.get('type')}_{cells.get('number')}"
            rows[key if _KEY.fullmatch(key) else f"row {place}"] = row
        memory[_ROWS.key] = rows or None
