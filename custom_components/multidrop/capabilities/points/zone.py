"""What a zone's controller says of it now, by the roles of its points."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...core import Device, Value
from .point_ages import PointAges
from .point_list import PointList, PointRow, Role

STALE_AFTER = 600.0
HOTTEST_ROOM = 45.0
"""In °C. So a temperature above it whose list gives no unit is in °F."""
SETPOINTS = (Role.SETPOINT, Role.HEAT_SETPOINT, Role.COOL_SETPOINT)
ZONE_ROLES = (
    Role.TEMPERATURE,
    *SETPOINTS,
    Role.AIRFLOW,
    Role.AIRFLOW_SETPOINT,
    Role.DAMPER,
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Zone:
    """A value that is missing, stale or unreliable is None. Temperatures are in °C."""

    temperature: float | None = None
    heat_setpoint: float | None = None
    cool_setpoint: float | None = None
    """A zone with one setpoint has it as both."""
    fahrenheit: bool = False
    """Whether its controller works in °F, for which rules have their own figures."""
    airflow: float | None = None
    airflow_setpoint: float | None = None
    damper: float | None = None
    """In %."""
    unknown: frozenset[Role] = frozenset()
    """The roles that it has, and whose values are missing, stale or unreliable."""


def roles_of(device: Device) -> Mapping[Role, PointRow]:
    """Return the rows of a device that have roles."""
    return points.roles if (points := device.capability(PointList)) else {}


def has_comfort(device: Device) -> bool:
    """Return whether a device tells how far its zone is from its setpoint."""
    roles = roles_of(device)
    return Role.TEMPERATURE in roles and any(role in roles for role in SETPOINTS)


def read_zone(device: Device, given: Mapping[str, Value] = {}) -> Zone:
    """Return a device's zone, as it would be with the ``given`` values by key."""
    roles, ages = roles_of(device), device.capability(PointAges)

    def number(role: Role) -> float | None:
        if role not in roles:
            return None
        key = roles[role].id.key
        value = given.get(key, device.reading(key).value)
        stale = key not in given and ages and (ages.age(key) or 0) > STALE_AFTER
        return value if isinstance(value, int | float) and not stale else None

    def is_fahrenheit(role: Role) -> bool:
        unit = roles[role].unit if role in roles else None
        return unit == "°F" if unit else (number(role) or 0) > HOTTEST_ROOM

    def celsius(*choices: Role) -> float | None:
        role = next((role for role in choices if role in roles), choices[0])
        value = number(role)
        return (
            (value - 32) / 1.8 if value is not None and is_fahrenheit(role) else value
        )

    if (damper := number(Role.DAMPER)) and (row := roles[Role.DAMPER]).unit != "%":
        damper *= 100 / (row.maximum or 100)
    return Zone(
        temperature=celsius(Role.TEMPERATURE),
        heat_setpoint=celsius(Role.HEAT_SETPOINT, Role.SETPOINT, Role.COOL_SETPOINT),
        cool_setpoint=celsius(Role.COOL_SETPOINT, Role.SETPOINT, Role.HEAT_SETPOINT),
        fahrenheit=is_fahrenheit(Role.TEMPERATURE),
        airflow=number(Role.AIRFLOW),
        airflow_setpoint=number(Role.AIRFLOW_SETPOINT),
        damper=damper,
        unknown=frozenset(r for r in ZONE_ROLES if r in roles and number(r) is None),
    )
