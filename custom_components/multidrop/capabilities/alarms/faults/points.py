"""From a device's points, by their roles, to the `Values` that the rules take."""

from collections.abc import Mapping

from ....core import Device, Value
from ...points import Overrides, PointAges, PointList, PointRow, Role
from ...points.zone import HOTTEST_ROOM, STALE_AFTER
from .motor import TELL_RUNNING
from .values import Values

LEAST_LEAK = 24.0
"""In L/s, which is 50 ft³/min."""
_LITRES_A_SECOND = {
    "L/s": 1.0,
    "L/min": 1 / 60,
    "m³/h": 1 / 3.6,
    "m³/min": 1000 / 60,
    "m³/s": 1000.0,
    "ft³/min": 0.471947,
}
_TEMPERATURES = (
    *(Role.HEAT_SETPOINT, Role.COOL_SETPOINT, Role.TEMPERATURE),
    *(Role.SUPPLY_TEMPERATURE, Role.DISCHARGE_TEMPERATURE),
)
_STANDS_IN = {
    Role.HEAT_SETPOINT: (Role.SETPOINT, Role.COOL_SETPOINT),
    Role.COOL_SETPOINT: (Role.SETPOINT, Role.HEAT_SETPOINT),
}
_OFF = frozenset({"off", "stop", "stopped", "shutdown"})
_EMPTY = _OFF | {"standby", "night", "setback", "vacant", "no"}


def convert(degrees: float, *, from_fahrenheit: bool, to_fahrenheit: bool) -> float:
    """Return a temperature in the other unit, if that is another."""
    if from_fahrenheit == to_fahrenheit:
        return degrees
    return degrees * 1.8 + 32 if to_fahrenheit else (degrees - 32) / 1.8


class RolePoints:
    """The points of one device that have a role, as its list is now."""

    def __init__(self, device: Device) -> None:
        """Take up the list."""
        points = device.capability(PointList)
        own = dict(points.roles) if points else {}
        self.rows: dict[Role, PointRow] = dict(own)
        for role, others in _STANDS_IN.items():
            if row := next((own[r] for r in (role, *others) if r in own), None):
                self.rows[role] = row
        self.rows.pop(Role.SETPOINT, None)
        self.keys = {role: row.id.key for role, row in self.rows.items()}
        self.delays: Mapping[Role, float] = {
            role: row.limit_delay
            for role, row in self.rows.items()
            if row.limit_delay is not None
        }
        self.motor = next((role for role in TELL_RUNNING if role in own), None)
        self.has_airflow_setpoint = own.keys() >= {Role.AIRFLOW, Role.AIRFLOW_SETPOINT}
        self.served_by = points.served_by if points else None
        self._device = device
        self._ages = device.capability(PointAges)
        self._overrides = device.capability(Overrides)

    def read(self) -> Values:
        """Return what the device says by itself, with no air handler."""
        numbers, ages, overridden = {}, {}, set()
        for role, key in self.keys.items():
            value, attributes = self._device.reading(key)
            if value is not None and self._ages:
                value, ages[role] = self._ages.last_read(key), self._ages.age(key) or 0
            row = self.rows[role]
            stale = ages.get(role, 0) > STALE_AFTER + (row.poll_interval or 0)
            if not stale and (number := _number(role, row, value)) is not None:
                numbers[role] = number
            if (attributes and attributes.get("overridden")) or (
                self._overrides and self._overrides.is_active(key)
            ):
                overridden.add(role)
        values = Values(numbers=numbers, ages=ages, overridden=frozenset(overridden))
        values.has_airflow_setpoint = self.has_airflow_setpoint
        self._in_one_temperature_unit(values)
        self._in_one_airflow_unit(values)
        if self.motor:
            values.fan = _flag(numbers.get(self.motor))
        has_own = Role.OCCUPIED in self.rows
        values.occupied = _flag(numbers.get(Role.OCCUPIED)) if has_own else values.fan
        values.switched_off = numbers.get(Role.MODE) == 0
        return values

    def _in_one_temperature_unit(self, values: Values) -> None:
        numbers = values.numbers
        if not (roles := [role for role in _TEMPERATURES if role in numbers]):
            return
        units = {role: self.rows[role].unit for role in roles}
        unit = units.get(Role.TEMPERATURE) or next(filter(None, units.values()), None)
        hot = numbers[roles[0]] > HOTTEST_ROOM
        values.fahrenheit = unit == "°F" if unit else hot
        for role, own in units.items():
            if own:
                numbers[role] = convert(
                    numbers[role] - 273.15 * (own == "K"),
                    from_fahrenheit=own == "°F",
                    to_fahrenheit=values.fahrenheit,
                )

    def _in_one_airflow_unit(self, values: Values) -> None:
        if (row := self.rows.get(Role.AIRFLOW)) is None:
            return
        wanted = self.rows.get(Role.AIRFLOW_SETPOINT, row)
        values.airflow_unit, factor = row.unit or wanted.unit or "", 1.0
        if litres := _LITRES_A_SECOND.get(values.airflow_unit):
            values.least_leak = LEAST_LEAK / litres
            factor = _LITRES_A_SECOND.get(wanted.unit or "", litres) / litres
        if Role.AIRFLOW_SETPOINT in values.numbers:
            values.numbers[Role.AIRFLOW_SETPOINT] *= factor
        values.most_airflow = row.maximum or (wanted.maximum or 0) * factor or None


def _flag(number: float | None) -> bool | None:
    return None if number is None else number != 0


def _number(role: Role, row: PointRow, value: Value) -> float | None:
    """Return a value as a number, in which 0 is off, unoccupied or closed."""
    if isinstance(value, bool) and role in (Role.OCCUPIED, Role.MODE):
        # A list's words tell which way round the point is.
        value = dict(row.states).get(value, value)
    if isinstance(value, str):
        word = value.casefold()
        if role is Role.OCCUPIED:
            return float(not (word in _EMPTY or word.startswith(("unocc", "not "))))
        if role is Role.MODE or word in _OFF:
            return float(word not in _OFF)
        return next((float(n) for n, text in row.states if text == value), None)
    if not isinstance(value, int | float) or role is Role.MODE:
        return None
    if role in (Role.DAMPER, Role.VALVE) and row.unit != "%":
        # A contact is always wide open or shut, so it is never at full demand.
        return value * (50 if isinstance(value, bool) else 100 / (row.maximum or 100))
    return float(value)
