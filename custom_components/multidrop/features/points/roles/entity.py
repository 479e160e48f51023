"""Which points make up a whole device, and how its entity reads and commands them."""

from collections.abc import Collection, Mapping
from typing import cast, override

from homeassistant.core import CALLBACK_TYPE, callback

from ....capabilities.points.point_list import PointList, PointRow, Role
from ....coordinator import BusCoordinator
from ....core import Device, InputError, Kind, Point, Value
from ....entity import MultidropEntity
from ....runtime.listeners import Interest
from ....runtime.translate import translated_errors

type Members = Mapping[Role, PointRow]

_FAN_ROLES = frozenset({Role.RUN, Role.RUN_STATUS, Role.SPEED})


class RoleNotWritableError(InputError):
    """A whole device may change only what its list allows."""

    text = (
        "{device} has no writable point with the role {role}, so nothing was sent. "
        "Mark one as writable in its point list."
    )


def _members(rows: Collection[PointRow]) -> Members:
    roles = {Role(row.role): row for row in rows if row.role and row.role in Role}
    return {role: row for role, row in roles.items() if role.forms_entity}


def _run_switches_thermostat(members: Members) -> bool:
    """Return whether ``run`` is all that could turn a thermostat on and off."""
    return bool(members.keys() - _FAN_ROLES) and not members.keys() & {
        Role.MODE,
        Role.SPEED,
    }


def thermostat_members(rows: Collection[PointRow]) -> Members:
    """Return the points of a device's thermostat, if it has one."""
    members = _members(rows)
    others = (
        _FAN_ROLES - {Role.RUN} if _run_switches_thermostat(members) else _FAN_ROLES
    )
    return {role: row for role, row in members.items() if role not in others}


def fan_members(rows: Collection[PointRow]) -> Members:
    """Return the points of a device's fan, if it has one."""
    taken = thermostat_members(rows)
    return {role: row for role, row in _members(rows).items() if role not in taken}


class RoleEntity(MultidropEntity):
    """Commands through its points' own controls, so their limits and rules hold."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, key: str, members: Members
    ) -> None:
        """Make the entity. Its points are polled even if their own are disabled."""
        shows = tuple(row.id.key for row in members.values())
        super().__init__(coordinator, device, key, shows=shows)
        self.members = members
        self._stop_listening: CALLBACK_TYPE | None = None
        self.prepare()

    @override
    def follow(self, content: object) -> bool:
        members = cast(Members, content)
        keys = tuple(row.id.key for row in members.values())
        self.members = members
        self.coordinator_context = Interest(self.device, keys)
        self._listen()
        self.prepare()
        self._show_anew()
        return True

    @override
    async def async_added_to_hass(self) -> None:
        # Not the coordinator entity's own listener, which could never be changed.
        self._listen()

    @override
    async def async_will_remove_from_hass(self) -> None:
        if self._stop_listening:
            self._stop_listening()
            self._stop_listening = None

    def _listen(self) -> None:
        stop = self._stop_listening
        self._stop_listening = self.coordinator.async_add_listener(
            self._handle_coordinator_update, self.coordinator_context
        )
        if stop:
            stop()

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # Under a row that is about to change, a reading would have the wrong unit.
        points = self.device.capability(PointList)
        if points and all(points.rows.get(r.id) == r for r in self.members.values()):
            self.async_write_ha_state()

    def prepare(self) -> None:
        """Work out what the entity can do from its points."""

    def number(self, role: Role | None) -> float | None:
        """Return a point's value, or the number of its state."""
        if role is None or (row := self.members.get(role)) is None:
            return None
        value = self.device.reading(row.id.key).value
        if isinstance(value, str):
            return next((n for n, text in row.states if text == value), None)
        return value if isinstance(value, int | float) else None

    def control(self, role: Role) -> Point | None:
        """Return the point that sets a role's value. A pulse sets none."""
        row = self.members.get(role)
        point = row and self.device.points.get(row.control_key)
        return point if point and point.kind is not Kind.BUTTON else None

    async def async_set(self, *changes: tuple[Role, float]) -> None:
        """Send values or states' numbers in order, after checking them all."""
        with translated_errors(self.device_name):
            checked = [self._checked(*change) for change in changes]
        for point, value in checked:
            await self.async_write_point(point, value)

    def _checked(self, role: Role, number: float) -> tuple[Point, Value]:
        if (point := self.control(role)) is None:
            raise RoleNotWritableError(role=role)
        value: Value = number
        if point.kind is Kind.SWITCH:
            value = bool(number)
        elif point.kind is Kind.SELECT:
            value = dict(self.members[role].states)[int(number)]
        point.check(value)
        return point, value
