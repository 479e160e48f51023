"""Running the rules on a bus's devices, and keeping their alarm lists in line."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum

from ....core import Callbacks, Device, Master, Record, Rows, Timer, now
from ...points import PointList, Role
from ...points.early_start import is_starting_early
from ..alarm import PRIORITIES, Fault
from ..alarm_list import AlarmList
from .evidence import behind, evidence
from .motor import Motor
from .points import RolePoints, convert
from .progress import Progress, Shown, at_full_demand, step
from .rules import Level, fitting, lacks_air, out_of_comfort
from .values import Values

LOOK_EVERY = 60.0
"""Also while no point changes by more than its deadband."""
GATHER_FOR = 1.0
SAVE_EVERY = 300.0
IN_ALARM_FROM = 6
"""An air handler's alarm of this priority stands for the faults of its boxes."""
_OF_ITS_OWN_ZONE = frozenset(Fault) - {Fault.RUN_MISMATCH}
_SUPPLY = Role.SUPPLY_TEMPERATURE


class Tally(StrEnum):
    """What is counted for the report, in seconds but for the starts. So is each fault."""

    OCCUPIED = "occupied"
    WARM = "warm"
    COLD = "cold"
    DEMAND_KNOWN = "demand_known"
    FULL = "full"
    RUNNING = "running"
    STARTS = "starts"


@dataclass(frozen=True, slots=True)
class _Kept:
    progress: Progress = field(default_factory=Progress)
    motor: Motor = field(default_factory=Motor)


RULES_OFF = Record[frozenset[str]]("rules_off", frozenset())
_KEPT = Rows[_Kept]("fault_rules", sparse=True)
_ROW = "now"


class FaultWatch:
    """The rules of one device."""

    def __init__(self, faults: Faults, alarms: AlarmList) -> None:
        """Go on from what is stored. A fault that is on the list need not wait again."""
        self.device, self.alarms, self._faults = alarms.device, alarms, faults
        kept = _KEPT.get(self.device, _ROW) or _Kept()
        self.motor = kept.motor
        self.on_motor = Callbacks[[]]()
        """Called at each start and stop, and now and then while it runs."""
        standing = {
            kind: kept.progress.shown.get(kind, Shown())._replace(raised=Level.FAULT)
            for kind in Fault
            if (alarm := alarms.open.get(kind)) and alarm.active
        }
        self._progress = replace(kept.progress, shown=standing)
        self.points = RolePoints(self.device)
        self.air_handler: FaultWatch | None = None
        self.boxes: list[FaultWatch] = []
        self.fitting: list[Fault] = []
        self._values = Values(numbers={}, occupied=None, fan=None)
        self._runs: bool | None = None
        self._lacks_air: bool | None = None
        self._looked = self._saved = now()
        self._timer = Timer()
        self._watches: list[Callable[[], None]] = []

    def arrange(self) -> None:
        """Take up the device's list, its air handler and its boxes."""
        for stop in self._watches:
            stop()
        self._watches = [self.device.watch(key) for key in self.points.keys.values()]
        roles, handler = set(self.points.rows), self.air_handler
        if handler and _SUPPLY in handler.points.rows and Role.VALVE in roles:
            roles.add(_SUPPLY)
        motor = self.points.motor or (handler and handler.points.motor)
        self.fitting = fitting(roles, knows_fan=bool(motor))
        if self.boxes and self.points.motor and Fault.LOW_AIRFLOW not in self.fitting:
            self.fitting.append(Fault.LOW_AIRFLOW)
        still = {r: s for r, s in self._progress.still.items() if r in self.points.rows}
        self._progress = replace(self._progress, still=still)
        self.look_soon()

    def close(self) -> None:
        """Count the time up to now, and save."""
        self._timer.cancel()
        self._count(now() - self._looked, self._runs)
        self._save()

    def turn(self, kind: Fault, *, on: bool) -> None:
        """Turn a rule on or off. Its fault is then back to normal."""
        off = RULES_OFF.get(self.device)
        RULES_OFF.set(self.device, off - {kind} if on else off | {kind.value})
        self.look_soon()

    def points_of(self, roles: Iterable[str]) -> Iterator[tuple[Device, str]]:
        """Yield the points with these roles. The supply air may be its air handler's."""
        for role in (Role(name) for name in roles if name in Role):
            owner = self
            if role is _SUPPLY and role not in self.points.keys:
                owner = self.air_handler or self
            if key := owner.points.keys.get(role):
                yield owner.device, key

    def reading_changed(self, key: str) -> None:
        """Take a change. That of a motor counts at once, so that no start is missed."""
        if self.points.motor and key == self.points.keys[self.points.motor]:
            self._look()
        elif key in self.points.keys.values():
            self.look_soon()

    def look_soon(self) -> None:
        """Apply the rules in a moment, once for all that changes together."""
        has_work = self.points.rows or self.boxes or self._progress.shown
        due = self._timer.when
        if has_work and (due is None or due > now() + GATHER_FOR):
            self._timer.start(GATHER_FOR, self._look)

    def _look(self) -> None:
        seconds, self._looked = now() - self._looked, now()
        values = self.points.read()
        self._count(seconds, values.fan if self.points.motor else None)
        self._join(values)
        off, delays = RULES_OFF.get(self.device), self.points.delays
        kinds = [kind for kind in self.fitting if kind not in off]
        before = self._progress
        self._progress = step(before, values, seconds, kinds, delays)
        self._values, old = values, self._values
        for kind in {**before.shown, **self._progress.shown}:
            self._list(kind)
        wait = max(self._progress.next_due(delays), GATHER_FOR)
        self._timer.start(min(wait, LOOK_EVERY), self._look)
        self._tell_others(old)
        if now() - self._saved >= SAVE_EVERY:
            self._save()
            self.on_motor()

    def _join(self, values: Values) -> None:
        """Add what its air handler and its boxes know."""
        values.starting_early = is_starting_early(self.device)
        if values.fan is False and not self._is_in_alarm():
            lacking = [box._lacks_air for box in self.boxes]
            unknown = None if None in lacking else 0
            values.boxes_without_air = lacking.count(True) or unknown
        if (handler := self.air_handler) is None:
            return
        theirs = handler._values
        values.air_handler_in_alarm = handler._is_in_alarm()
        if handler.points.motor:
            values.served, values.fan = True, handler._runs
            if Role.OCCUPIED not in self.points.rows:
                values.occupied = values.fan
        if _SUPPLY in theirs.numbers and _SUPPLY not in self.points.rows:
            values.borrowed = frozenset({_SUPPLY})
            values.overridden |= theirs.overridden & values.borrowed
            values.numbers[_SUPPLY] = convert(
                theirs.numbers[_SUPPLY],
                from_fahrenheit=theirs.fahrenheit,
                to_fahrenheit=values.fahrenheit,
            )

    def _is_in_alarm(self) -> bool:
        return any(
            alarm.active
            and not alarm.shelved
            and alarm.priority >= IN_ALARM_FROM
            and alarm.kind not in _OF_ITS_OWN_ZONE
            for alarm in self.alarms.open.values()
        )

    def _tell_others(self, old: Values) -> None:
        if old.fan != self._values.fan:
            for box in self.boxes:
                box.look_soon()
        lacked, self._lacks_air = self._lacks_air, lacks_air(self._values)
        if self.air_handler and lacked != self._lacks_air:
            self.air_handler.look_soon()

    def _list(self, kind: Fault) -> None:
        if not (raised := self._progress.raised(kind)):
            self.alarms.clear(kind.value)
            return
        points = self.points
        roles = behind(kind, self._progress, self._values, points.delays)
        row = points.rows.get(roles[0]) if roles else None
        priority = (row and row.alarm_priority) or PRIORITIES[kind]
        text = evidence(kind, self._progress, self._values, points.delays)
        priority = min(priority + (raised is Level.URGENT), 9)
        self.alarms.report_fault(kind, priority, text, tuple(r.value for r in roles))

    def _count(self, seconds: float, runs: bool | None) -> None:
        """Count the time since the last look by what was seen then."""
        values, was, ran = self._values, self.motor, self._runs
        self.motor, self._runs = was.after(seconds, ran=ran, runs=runs), runs
        if runs != ran:
            self.on_motor()
        comfort = out_of_comfort(values) if values.occupied else None
        if Role.TEMPERATURE in values.overridden or values.switched_off:
            comfort = None
        full = at_full_demand(values)
        lasted: dict[Tally | Fault, object] = {
            Tally.OCCUPIED: comfort is not None,
            Tally.WARM: comfort == 1,
            Tally.COLD: comfort == -1,
            Tally.DEMAND_KNOWN: full is not None,
            Tally.FULL: full,
            Tally.RUNNING: ran,
            **{k: s.raised and values.numbers for k, s in self._progress.shown.items()},
        }
        for what, counts in lasted.items():
            if counts and seconds:
                self._faults.on_tally(self.device, what.value, seconds)
        if self.motor.starts > was.starts:
            self._faults.on_tally(self.device, Tally.STARTS.value, 1)

    def _save(self) -> None:
        self._saved = now()
        if self.points.rows:
            _KEPT.set(self.device, _ROW, _Kept(self._progress, self.motor), lazily=True)


class Faults:
    """The rules of all devices on a bus that have a point list."""

    def __init__(self, master: Master) -> None:
        """Follow a bus."""
        self.watches: dict[Device, FaultWatch] = {}
        self.on_tally = Callbacks[[Device, str, float]]()
        master.on_reading.add(self._reading_changed)
        master.on_availability.add(self._contact_changed)
        master.on_description.add(self.list_changed)

    def add(self, alarms: AlarmList) -> None:
        """Begin with a device."""
        if (points := alarms.device.capability(PointList)) and not points.names_only:
            self.watches[alarms.device] = watch = FaultWatch(self, alarms)
            self._link(watch)

    def remove(self, device: Device) -> None:
        """End with a device."""
        if watch := self.watches.pop(device, None):
            watch.close()
            self._link(watch)

    def list_changed(self, device: Device) -> None:
        """Take up a device's list, and its air handler."""
        if watch := self.watches.get(device):
            watch.points = RolePoints(device)
            self._link(watch)

    def _link(self, changed: FaultWatch) -> None:
        """Join boxes and air handlers, after one of them has come, changed or gone."""
        by_address = {device.address: watch for device, watch in self.watches.items()}
        touched = {changed, *changed.boxes}
        for watch in {changed, *self.watches.values()}:
            handler = by_address.get(watch.points.served_by or "")
            if handler is watch or watch.device not in self.watches:
                handler = None
            if handler is watch.air_handler:
                continue
            if watch.air_handler:
                watch.air_handler.boxes.remove(watch)
                touched.add(watch.air_handler)
            if handler:
                handler.boxes.append(watch)
                touched.add(handler)
            watch.air_handler = handler
            touched.add(watch)
        for watch in touched:
            if watch.device in self.watches:
                watch.arrange()

    def _reading_changed(self, device: Device, key: str) -> None:
        if watch := self.watches.get(device):
            watch.reading_changed(key)

    def _contact_changed(self, device: Device) -> None:
        if watch := self.watches.get(device):
            watch.look_soon()
