"""What the rules see of one device at one moment."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...points import Role


@dataclass(slots=True, kw_only=True)
class Values:
    """A point that is missing, stale or unreliable is not among the `numbers`."""

    numbers: dict[Role, float]
    """Temperatures share one unit, and airflows another. Positions are in %."""
    ages: Mapping[Role, float] = field(default_factory=dict)
    overridden: frozenset[Role] = frozenset()
    borrowed: frozenset[Role] = frozenset()
    """Points of its air handler."""
    fahrenheit: bool = False
    airflow_unit: str = ""
    has_airflow_setpoint: bool = True
    most_airflow: float | None = None
    """The box's maximum, if its list gives one."""
    least_leak: float = 0.0
    """Less airflow than this is within what a box's sensor can tell."""
    occupied: bool | None = True
    fan: bool | None = True
    """Whether its supply fan runs. If no point tells, it does."""
    served: bool = False
    """That fan is another device's, which has the alarm if it is off."""
    air_handler_in_alarm: bool = False
    boxes_without_air: int | None = 0
    """Of an air handler that is off, the occupied boxes that ask for air."""
    starting_early: bool = False
    switched_off: bool = False
    """Its thermostat's mode is off."""

    def degrees(self, celsius: float, fahrenheit: float) -> float:
        """Return a rule's figure for this device."""
        return fahrenheit if self.fahrenheit else celsius
