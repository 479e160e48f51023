"""Starting a zone early enough to be comfortable on time, by its own past starts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
import math

from ...core import Deadline, Device, Health, Record, Rows, Value, health_of
from .overrides import Overrides
from .point_ages import PointAges
from .point_list import Role
from .zone import Zone, read_zone, roles_of

ASKED_EVERY = 300.0
"""A zone starts now if the next time of asking would be too late."""
NEAR = 0.3
"""So near its setpoint, in °C, a zone counts as comfortable."""
LEAST_CHANGE = 0.5
"""A start that needs less, in °C, teaches nothing."""
SLOWEST = 4 * 3600.0
"""Seconds for each °C, so that one morning without heat is soon forgotten."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Learned:
    """What past starts have shown of a zone."""

    heat_setpoint: float | None = None
    cool_setpoint: float | None = None
    """While it is occupied, in °C. At night its controller may show others."""
    warming: float | None = None
    cooling: float | None = None
    """The seconds that it takes for each °C."""

    def lead(self, temperature: float | None) -> float:
        """Return the seconds that the zone needs. If that is unknown, all there are."""
        if (short := self.short_of_comfort(temperature)) is None:
            return math.inf
        if abs(short) < LEAST_CHANGE:
            return 0.0
        pace = self.warming if short > 0 else self.cooling
        return (abs(short) - NEAR) * (pace or math.inf)

    def short_of_comfort(self, temperature: float | None) -> float | None:
        """Return by how much the zone must warm. Below 0, it must cool."""
        low, high = self.heat_setpoint, self.cool_setpoint
        if temperature is None or low is None or high is None:
            return None
        return min(max(temperature, low), high) - temperature

    def aiming_as(self, zone: Zone) -> Learned:
        """Return it with the setpoints that a zone has, as far as they are known."""
        return replace(
            self,
            heat_setpoint=zone.heat_setpoint or self.heat_setpoint,
            cool_setpoint=zone.cool_setpoint or self.cool_setpoint,
        )

    def after(self, first: float, last: float, seconds: float) -> Learned:
        """Return it after a start that took a zone from one temperature to another."""
        short = self.short_of_comfort(first) or 0.0
        if abs(short) < LEAST_CHANGE:
            return self
        progress = (last - first) * math.copysign(1, short)
        pace = min(seconds / progress, SLOWEST) if progress > 0 else SLOWEST
        if short > 0:
            return replace(self, warming=(pace + (self.warming or pace)) / 2)
        return replace(self, cooling=(pace + (self.cooling or pace)) / 2)


@dataclass(frozen=True, slots=True, kw_only=True)
class _Run:
    """A schedule has a device on."""

    early: Deadline | None = None
    """From its early start to its block. None once the block has begun."""
    first: float | None = None
    """The temperature at the early start, until that has been learned from."""


_LEARNED = Record[Learned]("early_start", Learned(), sparse=True)
_RUNS = Rows[_Run]("schedules_on", sparse=True)


def is_starting_early(device: Device) -> bool:
    """Return whether a schedule is warming or cooling a zone ahead of its block."""
    overrides = device.capability(Overrides)
    return overrides is not None and any(
        EarlyStart(overrides, schedule).is_running for schedule in _RUNS.all(device)
    )


class EarlyStart:
    """One schedule's early start of one device. All that it knows is stored."""

    def __init__(self, overrides: Overrides, schedule: str) -> None:
        """Take the id by which the schedule holds its overrides."""
        self._overrides, self._device = overrides, overrides.device
        self._schedule, self._clock = schedule, overrides.device.master.clock

    @property
    def is_running(self) -> bool:
        """Whether the device has been started, and its block is still to come."""
        run = _RUNS.get(self._device, self._schedule)
        return bool(run and run.early and self._clock.left(run.early) > 0)

    def is_due(self, values: Mapping[str, Value], seconds: float) -> bool:
        """Return whether to hold these values now, for comfort in so many seconds."""
        coming = read_zone(self._device, values)
        others = read_zone(self._device, dict.fromkeys(values))
        learned = _LEARNED.get(self._device)
        # If it is a setpoint that the schedule holds, that is the one to reach.
        if coming.heat_setpoint != others.heat_setpoint:
            learned = replace(learned, heat_setpoint=coming.heat_setpoint)
        if coming.cool_setpoint != others.cool_setpoint:
            learned = replace(learned, cool_setpoint=coming.cool_setpoint)
        lead = learned.lead(coming.temperature)
        is_time = lead > 0 and lead + ASKED_EVERY >= seconds
        return self.is_running or (is_time and not self._is_unread)

    def early(self, seconds: float) -> None:
        """Note that the device is on, so long before its block."""
        if self.is_running:
            self._learn(last=False)
        else:
            first = read_zone(self._device).temperature
            self._set(_Run(early=self._clock.after(seconds), first=first))

    def on(self) -> None:
        """Note that the block has begun."""
        self._learn(last=True)
        self._set(_Run())

    def block_over(self) -> None:
        """Note the setpoints of an occupied zone, before it is switched off."""
        if _RUNS.get(self._device, self._schedule) == _Run():
            if self._in_force:
                learned = _LEARNED.get(self._device)
                _LEARNED.set(self._device, learned.aiming_as(read_zone(self._device)))
            self.off()

    def off(self) -> None:
        """Note that the schedule does not have the device on."""
        self._set(None)

    @property
    def _is_unread(self) -> bool:
        """Whether its temperature is about to be known, as just after a restart."""
        device, ages = self._device, self._device.capability(PointAges)
        row = roles_of(device).get(Role.TEMPERATURE)
        unread = ages and row and ages.age(row.id.key) is None
        return bool(unread) and health_of(device) is not Health.SILENT

    @property
    def _in_force(self) -> bool:
        own = [o for o in self._overrides.listed() if o.is_of(self._schedule)]
        return bool(own) and all(o.in_force for o in own)

    def _set(self, run: _Run | None) -> None:
        _RUNS.set(self._device, self._schedule, run)

    def _learn(self, *, last: bool) -> None:
        """Learn from a start once its zone is comfortable, or its time is up."""
        run, zone = _RUNS.get(self._device, self._schedule), read_zone(self._device)
        if not (run and run.early) or run.first is None or zone.temperature is None:
            return
        # What was outranked, or was not watched to its end, says nothing of the zone.
        if self._in_force and self._clock.left(run.early) > -ASKED_EVERY:
            learned = _LEARNED.get(self._device).aiming_as(zone)
            short = learned.short_of_comfort(zone.temperature)
            if not last and (short is None or abs(short) > NEAR):
                return
            took = self._clock.time() - run.early.since
            _LEARNED.set(self._device, learned.after(run.first, zone.temperature, took))
        self._set(replace(run, first=None))
