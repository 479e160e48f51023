"""The rules. Each says whether its fault shows at one moment.

The figures for zones and boxes are those of ASHRAE Guideline 36, as the documentation
of Berkeley Lab's Modelica Buildings library gives them. The hysteresis, the last three
rules and the priorities are ours.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import IntEnum
from functools import partial

from ...points import Role
from ..alarm import Fault
from .values import Values

MINUTE, HOUR, DAY = 60.0, 3600.0, 86400.0
CLOSED = 1.0
"""A damper or a valve, in %."""
SENSORS = (
    Role.TEMPERATURE,
    Role.AIRFLOW,
    Role.DISCHARGE_TEMPERATURE,
    Role.SUPPLY_TEMPERATURE,
)
"""What can be stuck."""
POSITIONS = (Role.DAMPER, Role.VALVE)
COMMANDED = frozenset(
    {
        *(Role.HEAT_SETPOINT, Role.COOL_SETPOINT, Role.AIRFLOW_SETPOINT),
        *(Role.OCCUPIED, Role.RUN),
    }
)
"""A schedule sets these by an override, so that is no reason to distrust them."""


class Level(IntEnum):
    """How far a fault shows."""

    NONE = 0
    FAULT = 1
    URGENT = 2


def level(fault: object, urgent: object = False) -> Level:
    """Return the level for a condition, and for its more urgent form."""
    return Level.NONE if not fault else Level.URGENT if urgent else Level.FAULT


def beyond_setpoint(values: Values, side: int) -> float:
    """Return how far a zone is over its cooling setpoint, or with -1 under heating."""
    setpoint = Role.COOL_SETPOINT if side > 0 else Role.HEAT_SETPOINT
    beyond = side * (values.numbers[Role.TEMPERATURE] - values.numbers[setpoint])
    return round(beyond, 3)


def _uncomfortable(side: int, values: Values, standing: bool) -> Level:
    beyond = beyond_setpoint(values, side)
    least = values.degrees(1.5, 2) if standing else values.degrees(2, 3)
    return level(beyond >= least, beyond >= values.degrees(3, 5))


def _low_airflow(values: Values, standing: bool) -> Level:
    if (setpoint := values.numbers[Role.AIRFLOW_SETPOINT]) <= 0 or not values.fan:
        return Level.NONE
    share = values.numbers[Role.AIRFLOW] / setpoint
    return level(share < (0.75 if standing else 0.7), share < 0.5)


def _leaks(values: Values, standing: bool) -> bool:
    least = max(0.1 * (values.most_airflow or float("inf")), values.least_leak)
    return values.numbers[Role.AIRFLOW] > least * (0.8 if standing else 1)


def _airflow_offset(values: Values, standing: bool) -> Level:
    return level(not values.fan and _leaks(values, standing))


def _leaking_damper(values: Values, standing: bool) -> Level:
    closed = values.numbers[Role.DAMPER] < CLOSED
    return level(values.fan and closed and _leaks(values, standing))


def _leaking_valve(values: Values, standing: bool) -> Level:
    numbers = values.numbers
    rise = numbers[Role.DISCHARGE_TEMPERATURE] - numbers[Role.SUPPLY_TEMPERATURE]
    least = values.degrees(2.5, 4) if standing else values.degrees(3, 5)
    # The air in a box that lets none through takes the room's temperature.
    flows = values.fan and numbers.get(Role.AIRFLOW, float("inf")) > values.least_leak
    flows = flows and numbers.get(Role.DAMPER, 100) >= CLOSED
    return level(flows and numbers[Role.VALVE] < CLOSED and round(rise, 3) >= least)


def _run_mismatch(values: Values, _: bool) -> Level:
    return level(
        bool(values.numbers[Role.RUN]) != bool(values.numbers[Role.RUN_STATUS])
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Rule:
    """A fault that is raised once it has shown for all of its delay."""

    kind: Fault
    delay: float
    needs: tuple[Role, ...]
    """The first is the measured point, whose row may give another delay."""
    test: Callable[[Values, bool], Level]
    """Takes whether the fault stands, which then ends only with some margin."""
    also: tuple[Role, ...] = ()
    """Further evidence, where the device has it."""
    of_zone: bool = False
    """It waits while the zone is on its way to a setpoint."""
    when_empty: bool = False
    """It also holds while nobody is there."""

    def judge(self, values: Values, *, standing: bool) -> Level | None:
        """Return how far the fault shows, or None if that cannot be told."""
        by_hand = (*self.needs, *(() if self.of_zone else self.also))
        if values.overridden and not values.overridden.isdisjoint(
            set(by_hand) - COMMANDED
        ):
            return Level.NONE
        if values.occupied is False and not self.when_empty:
            return Level.NONE
        if self.of_zone and (
            values.switched_off or (values.served and values.fan is False)
        ):
            return Level.NONE
        unknown = values.occupied is None and not self.when_empty
        if unknown or not all(role in values.numbers for role in self.needs):
            return None
        if values.fan is None and self.kind is not Fault.RUN_MISMATCH:
            return None
        return self.test(values, standing)


RULES = (
    Rule(
        kind=Fault.TOO_WARM,
        delay=10 * MINUTE,
        needs=(Role.TEMPERATURE, Role.COOL_SETPOINT),
        test=partial(_uncomfortable, 1),
        also=POSITIONS,
        of_zone=True,
    ),
    Rule(
        kind=Fault.TOO_COLD,
        delay=10 * MINUTE,
        needs=(Role.TEMPERATURE, Role.HEAT_SETPOINT),
        test=partial(_uncomfortable, -1),
        also=POSITIONS,
        of_zone=True,
    ),
    Rule(
        kind=Fault.LOW_AIRFLOW,
        delay=5 * MINUTE,
        needs=(Role.AIRFLOW, Role.AIRFLOW_SETPOINT),
        test=_low_airflow,
        also=(Role.DAMPER,),
    ),
    Rule(
        kind=Fault.AIRFLOW_OFFSET,
        delay=10 * MINUTE,
        needs=(Role.AIRFLOW,),
        test=_airflow_offset,
        when_empty=True,
    ),
    Rule(
        kind=Fault.LEAKING_DAMPER,
        delay=10 * MINUTE,
        needs=(Role.AIRFLOW, Role.DAMPER),
        test=_leaking_damper,
    ),
    Rule(
        kind=Fault.LEAKING_VALVE,
        delay=15 * MINUTE,
        needs=(Role.DISCHARGE_TEMPERATURE, Role.SUPPLY_TEMPERATURE, Role.VALVE),
        test=_leaking_valve,
    ),
    Rule(
        kind=Fault.RUN_MISMATCH,
        delay=MINUTE,
        needs=(Role.RUN_STATUS, Role.RUN),
        test=_run_mismatch,
        when_empty=True,
    ),
)
"""A stuck sensor and full demand need more than a moment: see `progress`."""


def fitting(roles: Collection[Role], *, knows_fan: bool) -> list[Fault]:
    """Return the rules for which a device, with its air handler, has the points."""
    kinds = [rule.kind for rule in RULES if all(r in roles for r in rule.needs)]
    if not knows_fan and Fault.AIRFLOW_OFFSET in kinds:
        kinds.remove(Fault.AIRFLOW_OFFSET)
    for kind, any_of in ((Fault.STUCK_SENSOR, SENSORS), (Fault.FULL_DEMAND, POSITIONS)):
        if any(role in roles for role in any_of):
            kinds.append(kind)
    return kinds


def out_of_comfort(values: Values) -> int | None:
    """Return 1 for a zone that is too warm, -1 for too cold, and None if unknown."""
    if not all(r in values.numbers for rule in RULES[:2] for r in rule.needs):
        return None
    warm, cold = (bool(_uncomfortable(side, values, False)) for side in (1, -1))
    return warm - cold


def lacks_air(values: Values) -> bool | None:
    """Return whether an occupied box asks for air while its air handler is off."""
    if values.occupied is None or values.fan is None:
        return None
    asks = values.numbers.get(Role.AIRFLOW_SETPOINT, 0) > 0 or out_of_comfort(values)
    return bool(values.served and values.fan is False and values.occupied and asks)
