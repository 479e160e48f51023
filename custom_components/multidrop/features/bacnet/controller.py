"""One controller as a head end sees it. Nothing here waits for the wire."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ...actions.point_ref import PointRef
from ...capabilities import Condition, Overrides, PointAges, PointList, PointRow
from ...coordinator import BusCoordinator
from ...core import Rows
from ..alarms.feature import open_alarm
from .commands import Commands
from .objects import ObjectId, SharedPoint, Status, as_objects

OLDEST = 900.0
"""An older value is a fault, unless its row asks for so slow a pace."""


@dataclass(frozen=True, slots=True)
class Client:
    """Where a request came from. One behind a router has a network and an address."""

    host: str
    port: int
    network: int | None = None
    mac: str = ""


@dataclass(frozen=True, slots=True)
class Subscription:
    """It is stored, or after a restart a head end would wait for news in vain."""

    client: Client
    process: int
    object: tuple[int, int]
    confirmed: bool
    lifetime: int
    """In seconds. With 0, it has no end."""


SUBSCRIPTIONS = Rows[Subscription]("bacnet_subscriptions")


class Controller:
    """Its objects are the points that are listed or enabled."""

    def __init__(
        self, bus: BusCoordinator, points: PointList, commands: Commands
    ) -> None:
        """Take on a device. Its points are read once it is `described`."""
        self.device, self.commands = points.device, commands
        self.closed = False
        self._bus, self._list = bus, points
        self._overrides = self.device.capability(Overrides)
        self._ages = self.device.capability(PointAges)
        self._watched = set[str]()
        self._last: dict[str, float] = {}
        self._named_as = ""
        for point in (*points.rows, *points.known()):
            self.value(point.key)

    @property
    def objects(self) -> Mapping[ObjectId, SharedPoint]:
        """Its objects, by their numbers."""
        if self._named_as != self.device.name:
            self._named_as = self.device.name
            self.forget_objects()
        return self._objects

    @cached_property
    def _objects(self) -> Mapping[ObjectId, SharedPoint]:
        rows, names = self._list.rows, dict[PointRow, str]()
        for point in dict.fromkeys((*rows, *self._list.known())):
            row = rows.get(point) or PointRow(type=point.type, number=point.number)
            entry = None if row.name else self._ref(point.key).entry
            if point in rows or (entry and not entry.disabled):
                names[row] = row.name or (entry and entry.name) or point.label
        return as_objects(names, self.device.name)

    def forget_objects(self) -> None:
        """Work the objects out anew when they are next asked for."""
        vars(self).pop("_objects", None)

    def described(self) -> None:
        """Have every listed point read, also one whose entity is disabled."""
        self.forget_objects()
        wanted = set() if self.closed else {point.key for point in self._list.rows}
        for key in self._watched - wanted:
            self.device.unwatch(key)
        for key in wanted - self._watched:
            self.device.watch(key)
        self._watched = wanted

    def close(self) -> None:
        """From now on every point is a fault."""
        self.closed = True
        self.described()

    def value(self, key: str) -> float | None:
        """Return a point's value as a number, and note it as the last that was known."""
        value, attributes = self.device.reading(key)
        if attributes and isinstance(number := attributes.get("number"), int | float):
            value = number
        if not isinstance(value, int | float):
            return None
        self._last[key] = float(value)
        return self._last[key]

    def status(self, point: SharedPoint) -> Status:
        """Return what is known of a point now."""
        key = point.key
        if self.closed or not self.device.available or self._is_old(point):
            return Status(self._last.get(key, 0.0), "communication-failure")
        value, said = self.value(key), self.device.reading(key).attributes or {}
        alarm = open_alarm(self._ref(key))
        status = Status(
            self._last.get(key, 0.0),
            in_alarm=bool(said.get("alarm"))
            or bool(alarm and alarm.active and alarm.kind != Condition.UNRELIABLE),
            overridden=bool(said.get("overridden"))
            or bool(
                self._overrides and any(o.in_force for o in self._overrides.of(key))
            ),
        )
        if value is None or point.id not in self.objects:
            why = "unreliable-other" if said else "communication-failure"
            return status._replace(reliability=why)
        return status

    def _is_old(self, point: SharedPoint) -> bool:
        age = self._ages and self._ages.age(point.key)
        return bool(age and age > max(OLDEST, 3 * (point.row.poll_interval or 0)))

    def _ref(self, key: str) -> PointRef:
        return PointRef(self._bus, self.device, key)
