"""What raises the alarms of one device, and says when they are back to normal."""

from collections.abc import Callable, Mapping
from functools import partial

from ...core import Device, Event, Kind, Timer
from ...core.health import Health, health_of
from ..matrix import ALARM_EVENT, AlarmChange, AlarmStack
from ..points import PointList, WrittenValues
from .alarm import BUS_LOST, LOW_BATTERY, MATRIX, PRIORITIES, SETTINGS_DIFFER, SILENT
from .alarm_list import AlarmList
from .conditions import CONDITION, Condition, ConditionChange
from .limits import Limits

BUS_LOST_AFTER = 3.0
"""About as long as a device takes to count as silent. A reconnection is no alarm."""
AT_A_KEYBOARD = "Keyboard"
_LOOK_AGAIN = 1.0


def matrix_key(device: Device, node: int, number: int) -> str:
    """Return an alarm's key. The alarms of a node that is not set up have no point."""
    own = device.address == str(node)
    return f"alarm_{number}" if own else f"node_{node}_alarm_{number}"


class AlarmSources:
    """While nothing is known of a cause, its alarm stays as it is.

    What is found standing, as at a start, is listed but not announced.
    """

    def __init__(
        self,
        alarms: AlarmList,
        is_disabled: Callable[[str], bool],
        *,
        resumed: bool = False,
    ) -> None:
        """Follow a device, or the one that stands for the bus.

        ``resumed`` says that it was followed until a reload. Whatever is not on its
        list has then begun meanwhile, and is announced.
        """
        self.alarms = alarms
        self.accepting: set[str] = set()
        """Matrix alarms that a user is accepting, which no keyboard has done."""
        self._device = device = alarms.device
        self._is_bus = device is device.master.bus_device
        self._points = device.capability(PointList)
        self._limits = Limits(device, self._limit_changed)
        self._priorities: dict[str, int | None] = {}
        self._on_matrix: dict[str, bool | None] = {}
        self._is_disabled = is_disabled
        self._watches: dict[str, Callable[[], None]] = {}
        self._timer = Timer()
        self._has_worked = self._matrix_resumed = resumed
        self._news_at_once = set(device.points) if resumed else set()
        """The points of which no event will tell, though their next reading is news."""
        if stack := device.capability(AlarmStack):
            stack.on_list.add(self._take_matrix_list)
        if written := device.capability(WrittenValues):
            written.on_change.add(partial(self._compare, written))
            self._compare(written, is_news=False)
        self.description_changed()
        if resumed:
            self._limits.resume()
        self.contact_changed()

    @property
    def has_worked(self) -> bool:
        """Whether the device has answered, so that its list is known to be right."""
        return self._has_worked or self._device.peer.has_answered

    def close(self) -> None:
        """End the timers."""
        self._timer.cancel()
        self._limits.close()
        self.alarms.close()

    def description_changed(self) -> None:
        """Take up a new point list, and let go of points that are no more."""
        rows = self._points.rows.values() if self._points else ()
        self._priorities = {row.id.key: row.alarm_priority for row in rows}
        standing = {
            k: alarm.kind for k, alarm in self.alarms.open.items() if alarm.active
        }
        self._limits.follow(rows, standing)
        for key, alarm in list(self.alarms.open.items()):
            if key not in self._device.points and alarm.kind not in (MATRIX, key):
                self.alarms.clear(key)
        for key in self._device.points if self._points else ():
            self.reading_changed(key)

    def reading_changed(self, key: str) -> None:
        """Take a point's condition. Of that and a limit of ours, the worse counts."""
        self._limits.look_at(key)
        value, attributes = self._device.reading(key)
        condition = (attributes or {}).get(CONDITION)
        if self._is_battery(key) and value is not None:
            condition = LOW_BATTERY if value else Condition.NORMAL
        # A controller's spare inputs are unreliable for good.
        spare = condition == Condition.UNRELIABLE and self._is_disabled(key)
        condition = Condition.NORMAL if spare else condition
        kinds = [k for k in (condition, self._limits.past(key)) if k in PRIORITIES]
        known = condition or value is not None
        if kinds:
            kind = max(map(str, kinds), key=PRIORITIES.__getitem__)
            self.alarms.report(key, kind, self._priorities.get(key))
            if key in self._news_at_once:
                self.alarms.announce(key)
        elif condition or (self._points and not self._points.names_only and known):
            self.alarms.clear(key)
        if condition == Condition.NORMAL and self._is_battery(key):
            self._news_at_once.add(key)
        elif known:
            self._news_at_once.discard(key)
        # Read even if no entity shows it, or its return to normal could go unseen.
        if (alarm := self.alarms.open.get(key)) and alarm.active:
            if key not in self._watches:
                self._watches[key] = self._device.watch(key)
        elif stop_watching := self._watches.pop(key, None):
            stop_watching()

    def happened(self, event: Event) -> None:
        """Announce what the device has told as news."""
        data, change = event.data, ConditionChange.of(event)
        if change and change.kind != Condition.NORMAL:
            self.alarms.announce(change.point)
        elif event.type == ALARM_EVENT and data["change"] == AlarmChange.RAISED:
            node, number = int(str(data["node"])), int(str(data["alarm"]))
            self.alarms.announce(matrix_key(self._device, node, number))

    def contact_changed(self) -> None:
        """See whether the device is silent. A lost bus counts once, for itself."""
        health = health_of(self._device)
        if self._is_bus:
            self._look_at_bus(health)
        elif health is Health.SILENT:
            self.alarms.report(SILENT, SILENT)
            if self.has_worked:
                self.alarms.announce(SILENT)
        elif health in (Health.ONLINE, Health.ONE_WAY):
            self.alarms.clear(SILENT)
        elif health is not Health.NO_BUS and SILENT in self.alarms.open:
            # Nobody is told of a device's first answer.
            self._timer.start(_LOOK_AGAIN, self.contact_changed)

    def _is_battery(self, key: str) -> bool:
        point = self._device.points.get(key)
        binary = point is not None and point.kind is Kind.BINARY_SENSOR
        return point is not None and binary and point.device_class == "battery"

    def _look_at_bus(self, health: Health) -> None:
        if health is Health.NO_BUS:
            if self._timer.when is None:
                self._timer.start(BUS_LOST_AFTER, self._bus_lost)
        elif health is Health.ONLINE:
            self._has_worked = True
            self._timer.cancel()
            self.alarms.clear(BUS_LOST)

    def _bus_lost(self) -> None:
        if health_of(self._device) is Health.NO_BUS:
            self.alarms.report(BUS_LOST, BUS_LOST)
            if self._has_worked:
                self.alarms.announce(BUS_LOST)

    def _limit_changed(self, key: str, is_news: bool) -> None:
        self.reading_changed(key)
        if is_news:
            self.alarms.announce(key)

    def _compare(self, written: WrittenValues, *, is_news: bool = True) -> None:
        if not written.differences():
            self.alarms.clear(SETTINGS_DIFFER)
            return
        self.alarms.report(SETTINGS_DIFFER, SETTINGS_DIFFER)
        if is_news:
            self.alarms.announce(SETTINGS_DIFFER)

    def _take_matrix_list(self, active: Mapping[tuple[int, int], bool | None]) -> None:
        alarms, before = self.alarms, self._on_matrix
        self._on_matrix = {matrix_key(self._device, *a): s for a, s in active.items()}
        for key, accepted in self._on_matrix.items():
            alarms.report(key, MATRIX, self._priorities.get(key))
            if accepted and not before.get(key) and key not in self.accepting:
                alarms.accept(key, AT_A_KEYBOARD)
            elif accepted is False and before.get(key):
                alarms.unaccept(key)
            if self._matrix_resumed:
                alarms.announce(key)
        self._matrix_resumed = False
        for key, alarm in list(alarms.open.items()):
            if alarm.kind == MATRIX and key not in self._on_matrix:
                alarms.clear(key)
