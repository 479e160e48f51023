"""The rules over time: `step` takes how far each had come, and returns how far it is.

It holds only durations, so it can be stored, and no clock can upset it.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
import math
from typing import NamedTuple

from ...points import Role
from ..alarm import Fault
from .rules import (
    DAY,
    HOUR,
    MINUTE,
    POSITIONS,
    RULES,
    SENSORS,
    Level,
    Rule,
    beyond_setpoint,
    level,
)
from .values import Values

LONGEST_SETTLING = 120 * MINUTE
STUCK_AFTER = DAY
IN_USE_FOR = HOUR
"""An airflow is rightly 0 all weekend. It must also have stood still while in use."""
FULL = 95.0
DEMAND_DAYS = 7
FULL_SHARE, FULL_SHARE_ENDS = 0.7, 0.65
LEAST_OCCUPIED = 8 * HOUR
"""Of less time than this, a share says nothing."""
_SETPOINTS = (Role.HEAT_SETPOINT, Role.COOL_SETPOINT)


class Shown(NamedTuple):
    """For how long a fault has shown without a break."""

    seconds: float = 0.0
    urgent: float | None = None
    raised: Level = Level.NONE


class Still(NamedTuple):
    """For how long a sensor has given one value."""

    value: float
    seconds: float = 0.0
    in_use: float = 0.0


class Day(NamedTuple):
    """Up to a day of seconds."""

    watched: float = 0.0
    occupied: float = 0.0
    full: float = 0.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Progress:
    """How far the rules of one device have come."""

    shown: Mapping[Fault, Shown] = field(default_factory=dict)
    still: Mapping[Role, Still] = field(default_factory=dict)
    days: tuple[Day, ...] = ()
    setpoints: tuple[float, ...] = ()
    """Those that the zone has been heading for."""
    idle: bool = False
    """The zone is not being held at them, as at night."""
    settling: float = 0.0
    highest_airflow: float = 0.0
    """It stands for the box's maximum where the list gives none."""

    def raised(self, kind: Fault) -> Level:
        """Return how far a fault has been raised."""
        return self.shown[kind].raised if kind in self.shown else Level.NONE

    @property
    def full_share(self) -> float:
        """The share of the last week's occupied time that was at full demand."""
        occupied = sum(day.occupied for day in self.days)
        full = sum(day.full for day in self.days)
        return full / occupied if occupied >= LEAST_OCCUPIED else 0.0

    def stuck(self, delays: Mapping[Role, float]) -> list[Role]:
        """Return the sensors that have stood still for too long.

        An alarm delay can only lengthen the day, or a minute's calm would be a fault.
        """
        return [
            role
            for role, still in self.still.items()
            if still.seconds >= max(STUCK_AFTER, delays.get(role, 0))
            and still.in_use >= IN_USE_FOR
        ]

    def next_due(self, delays: Mapping[Role, float]) -> float:
        """Return the seconds until a delay is up, if nothing changes."""
        waits = (
            _delay(rule, delays) - shown.seconds
            for rule in RULES
            if (shown := self.shown.get(rule.kind)) and not shown.raised
        )
        return min(waits, default=math.inf)


def at_full_demand(values: Values) -> bool | None:
    """Return whether a damper or a valve is wide open, while that says something."""
    own = [r for r in POSITIONS if r in values.numbers and r not in values.overridden]
    if not (own and values.occupied and values.fan) or values.air_handler_in_alarm:
        return None
    return any(values.numbers[role] > FULL for role in own)


def step(
    before: Progress,
    values: Values,
    seconds: float,
    kinds: Collection[Fault],
    delays: Mapping[Role, float],
) -> Progress:
    """Return the progress of these ``kinds`` of rule, ``seconds`` after ``before``.

    ``delays`` has the alarm delays of the rows that give one.
    """
    setpoints, idle, settling = _settled(before, values, seconds)
    highest = max(before.highest_airflow, _wanted_airflow(values))
    if values.most_airflow is None:
        values = replace(values, most_airflow=highest)
    shown: dict[Fault, Shown] = {}
    after = Progress(
        shown=shown,
        still=_stillness(before.still, values, seconds),
        days=_demand(before.days, at_full_demand(values), seconds),
        setpoints=setpoints,
        idle=idle,
        settling=settling,
        highest_airflow=highest,
    )
    for rule in RULES:
        if rule.kind in kinds:
            waits = rule.of_zone and (settling > 0 or idle)
            was = before.shown.get(rule.kind)
            if now := _follow(rule, was, values, seconds, delays, waits):
                shown[rule.kind] = now
    if Fault.STUCK_SENSOR in kinds and (stuck := after.stuck(delays)):
        known = any(role in values.numbers for role in stuck)
        may_begin = known and values.occupied and not values.air_handler_in_alarm
        if may_begin or before.raised(Fault.STUCK_SENSOR):
            longest = max(after.still[role].seconds for role in stuck)
            shown[Fault.STUCK_SENSOR] = Shown(longest, raised=Level.FAULT)
    if Fault.FULL_DEMAND in kinds and len(after.days) > DEMAND_DAYS:
        least = FULL_SHARE_ENDS if before.raised(Fault.FULL_DEMAND) else FULL_SHARE
        if after.full_share >= least:
            shown[Fault.FULL_DEMAND] = Shown(DEMAND_DAYS * DAY, raised=Level.FAULT)
    return after


def _delay(rule: Rule, delays: Mapping[Role, float]) -> float:
    return delays.get(rule.needs[0], rule.delay)


def _follow(
    rule: Rule,
    was: Shown | None,
    values: Values,
    seconds: float,
    delays: Mapping[Role, float],
    waits: bool,
) -> Shown | None:
    raised = was.raised if was else Level.NONE
    found = rule.judge(values, standing=bool(raised))
    if rule.kind is Fault.LOW_AIRFLOW:
        found = _of_air_handler(values, found)
    if found is Level.NONE:
        return None
    if found is None or waits or values.air_handler_in_alarm:
        return was if raised else None
    lasted, urgent = was.seconds + seconds if was else 0.0, None
    if found is Level.URGENT:
        urgent = was.urgent + seconds if was and was.urgent is not None else 0.0
    delay = _delay(rule, delays)
    # Each point must have been read since, or it may long have followed the others.
    if lasted >= max(delay, *(values.ages.get(role, 0) for role in rule.needs)):
        raised = max(raised, level(True, urgent is not None and urgent >= delay))
    return Shown(lasted, urgent, raised)


def _of_air_handler(values: Values, own: Level | None) -> Level | None:
    """One that is off has the low airflow of all its boxes."""
    if values.boxes_without_air:
        return Level.URGENT
    if values.fan is None or values.boxes_without_air is None:
        return None
    return own if values.fan and values.has_airflow_setpoint else Level.NONE


def _settled(
    before: Progress, values: Values, seconds: float
) -> tuple[tuple[float, ...], bool, float]:
    """Give a zone time to reach a new setpoint. The start of its day counts as one."""
    settling, numbers = max(before.settling - seconds, 0.0), values.numbers
    off = values.switched_off or (values.served and values.fan is False)
    if values.occupied is False or values.starting_early or off:
        return before.setpoints, True, 0.0
    if values.occupied is None or not all(
        role in numbers for role in (Role.TEMPERATURE, *_SETPOINTS)
    ):
        return before.setpoints, before.idle, settling
    setpoints = tuple(numbers[role] for role in _SETPOINTS)
    # Less than this is the noise of a dial.
    moved = any(
        abs(old - new) >= values.degrees(0.25, 0.45)
        for old, new in zip(before.setpoints, setpoints, strict=False)
    )
    if not (moved or before.idle):
        return before.setpoints or setpoints, False, settling
    way = max(beyond_setpoint(values, 1), beyond_setpoint(values, -1), 0)
    wait = min(way * values.degrees(18, 10) * MINUTE, LONGEST_SETTLING)
    return setpoints, False, wait


def _wanted_airflow(values: Values) -> float:
    numbers = values.numbers
    if Role.AIRFLOW_SETPOINT in numbers:
        return numbers[Role.AIRFLOW_SETPOINT]
    is_open = values.fan and numbers.get(Role.DAMPER, 100) > 50
    own = Role.AIRFLOW not in values.overridden
    return numbers.get(Role.AIRFLOW, 0.0) if is_open and own else 0.0


def _stillness(
    before: Mapping[Role, Still], values: Values, seconds: float
) -> dict[Role, Still]:
    after = {}
    for role in SENSORS:
        was, value = before.get(role), values.numbers.get(role)
        if role in values.overridden or role in values.borrowed:
            continue
        if value is None:
            if was:
                after[role] = was
        elif not was or was.value != value:
            after[role] = Still(value)
        else:
            # A box that is to be shut rightly shows no airflow.
            shut = role is Role.AIRFLOW and not (
                value or values.numbers.get(Role.AIRFLOW_SETPOINT)
            )
            used = bool(values.occupied and values.fan and not shut)
            after[role] = Still(
                value, was.seconds + seconds, was.in_use + used * seconds
            )
    return after


def _demand(
    days: tuple[Day, ...], full: bool | None, seconds: float
) -> tuple[Day, ...]:
    if not days or days[-1].watched >= DAY:
        days = (*days[-DEMAND_DAYS:], Day())
    today = days[-1]
    occupied, at_full = (full is not None) * seconds, bool(full) * seconds
    return (
        *days[:-1],
        Day(today.watched + seconds, today.occupied + occupied, today.full + at_full),
    )
