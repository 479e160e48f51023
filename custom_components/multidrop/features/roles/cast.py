"""Which points make up a whole device, and how its entity reads and commands them."""

from collections.abc import Mapping

from ...coordinator import BusCoordinator
from ...core import Device, InputError, Kind, Point, Value
from ...core.capabilities.point_list import PointList, PointRow, Role
from ...entity import MultidropEntity
from ...translate import translated_errors

type Cast = Mapping[Role, PointRow]

_FAN_ROLES = frozenset({Role.RUN, Role.RUN_STATUS, Role.SPEED})


class RoleNotWritableError(InputError):
    """A whole device may change only what its list allows."""

    text = (
        "{device} has no writable point with the role {role}, so nothing was sent. "
        "Mark one as writable in its point list."
    )


def _cast(points: PointList) -> Cast:
    return {Role(row.role): row for row in points.rows.values() if row.role}


def _run_switches_thermostat(cast: Cast) -> bool:
    """Return whether ``run`` is all that could turn a thermostat on and off."""
    return bool(cast.keys() - _FAN_ROLES) and not cast.keys() & {Role.MODE, Role.SPEED}


def thermostat_cast(points: PointList) -> Cast:
    """Return the points of a device's thermostat, if it has one."""
    cast = _cast(points)
    others = _FAN_ROLES - {Role.RUN} if _run_switches_thermostat(cast) else _FAN_ROLES
    return {role: row for role, row in cast.items() if role not in others}


def fan_cast(points: PointList) -> Cast:
    """Return the points of a device's fan, if it has one."""
    taken = thermostat_cast(points)
    return {role: row for role, row in _cast(points).items() if role not in taken}


class RoleEntity(MultidropEntity):
    """Commands through its points' own controls, so their limits and rules hold."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, key: str, cast: Cast
    ) -> None:
        """Make the entity. Its points are polled even if their own are disabled."""
        shows = tuple(row.id.key for row in cast.values())
        super().__init__(coordinator, device, key, shows=shows)
        self.cast = cast
        self.prepare()

    def prepare(self) -> None:
        """Work out what the entity can do from its points."""

    def number(self, role: Role | None) -> float | None:
        """Return a point's value, or the number of its state."""
        if role is None or (row := self.cast.get(role)) is None:
            return None
        value = self.device.reading(row.id.key).value
        if isinstance(value, str):
            return next((n for n, text in row.states if text == value), None)
        return value if isinstance(value, int | float) else None

    def control(self, role: Role) -> Point | None:
        """Return the point that sets a role's value. A pulse sets none."""
        row = self.cast.get(role)
        point = row and self.device.points.get(row.control_key)
        return point if point and point.kind is not Kind.BUTTON else None

    async def async_set(self, *changes: tuple[Role, float]) -> None:
        """Send values or states' numbers in order, after checking them all."""
        with translated_errors(self.device_name):
            for key, value in [self._checked(*change) for change in changes]:
                await self.device.write(key, value)

    def _checked(self, role: Role, number: float) -> tuple[str, Value]:
        if (point := self.control(role)) is None:
            raise RoleNotWritableError(role=role)
        value: Value = number
        if point.kind is Kind.SWITCH:
            value = bool(number)
        elif point.kind is Kind.SELECT:
            value = dict(self.cast[role].states)[int(number)]
        point.check(value)
        return point.key, value
