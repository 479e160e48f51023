"""The open alarms of one device, and those that have closed."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
import time
from typing import Any

from ...core import Callbacks, Device, InputError, Rows, Timer
from .alarm import PRIORITIES, Alarm, Fault, Note

OPEN = Rows[Alarm]("alarms", sparse=True)
HISTORY = Rows[Alarm]("alarm_history", sparse=True)
HISTORY_SIZE = 200
"""Closed alarms on one bus."""
MOST_NOTES = 50


class TooManyNotesError(InputError):
    """No note is dropped to make room for another."""

    text = "An alarm takes {most} notes at most, and this one of {device} has them."


class AlarmList:
    """An alarm stays open until it is both back to normal and accepted."""

    def __init__(
        self,
        device: Device,
        on_change: Callable[[], None],
        on_news: Callable[[str], None],
    ) -> None:
        """Take up what is stored."""
        self.device = device
        self.on_active = Callbacks[[Alarm]]()
        """Called each time that an alarm becomes active."""
        self._clock = device.master.clock
        self._on_change = on_change
        self._on_news = on_news
        self._unannounced: set[str] = set()
        self._shelves: dict[str, Timer] = {}
        self._time_shelves()
        self._leave_clock = self._clock.on_set.add(self._clock_was_set)

    @property
    def open(self) -> Mapping[str, Alarm]:
        """The open alarms, by their keys."""
        return OPEN.all(self.device)

    @property
    def history(self) -> tuple[Alarm, ...]:
        """The closed alarms, oldest first."""
        return tuple(HISTORY.all(self.device).values())

    def close(self) -> None:
        """End the timers."""
        self._leave_clock()
        for timer in self._shelves.values():
            timer.cancel()

    def report(self, key: str, kind: str, priority: int | None = None) -> None:
        """Take an alarm whose cause stands now."""
        priority = priority or PRIORITIES[kind]
        if (old := self.open.get(key)) is None:
            self._unannounced.add(key)
            self._put(Alarm(key=key, kind=kind, priority=priority, since=time.time()))
            return
        count = old.count + (not old.active)
        new = replace(old, normal_at=None, cancelled_by=None, count=count)
        worse_by = PRIORITIES[kind] - PRIORITIES.get(old.kind, 0)
        # On its way back to normal an alarm passes its warning, which must not hide it.
        if worse_by >= 0 or old.accepted:
            new = replace(new, kind=kind, priority=priority)
        if worse_by > 0 and not old.shelved:
            self._unannounced.add(key)
            new = _unaccepted(new)
        self._put(new, save=new.kind != old.kind)

    def report_fault(
        self, fault: Fault, priority: int, evidence: str | None, roles: tuple[str, ...]
    ) -> None:
        """Take a fault that stands now. It is news, and again if it grows more urgent."""
        key = fault.value
        old = self.open.get(key)
        new = old or Alarm(key=key, kind=key, priority=priority, since=time.time())
        if is_news := not old or (priority > old.priority and not old.shelved):
            new = _unaccepted(new)
        new = replace(
            new,
            priority=max(priority, new.priority),
            count=new.count + (not new.active),
            normal_at=None,
            evidence=evidence or new.evidence,
            roles=roles or new.roles,
        )
        self._put(new, save=is_news)
        if is_news:
            self._on_news(key)

    def clear(self, key: str) -> None:
        """Take the return to normal of an alarm, if there is one."""
        if (alarm := self.open.get(key)) and alarm.active:
            self._put(replace(alarm, normal_at=time.time()), save=False)

    def announce(self, key: str) -> None:
        """Tell of an alarm that has just come, once for as long as it is open."""
        if key in self._unannounced:
            self._unannounced.remove(key)
            if not self.open[key].accepted:
                self._on_news(key)

    def accept(self, key: str, by: str | None, note: str | None = None) -> None:
        """Keep who was the first to see an alarm, and add their note to the others."""
        self._put(_accepted(self.open[key], by, note))

    def cancelled(self, key: str, by: str) -> None:
        """Keep who has just ended an alarm, which may have closed it."""
        if alarm := self.open.get(key):
            self._put(replace(alarm, cancelled_by=by))
        elif last := next((a for a in reversed(self.history) if a.key == key), None):
            signed = replace(last, cancelled_by=by)
            HISTORY.set(self.device, _history_id(key, last.since), signed)
            self._on_change()

    def unaccept(self, key: str) -> None:
        """Have an alarm count as not seen."""
        if (alarm := self.open.get(key)) and not alarm.shelved:
            self._put(_unaccepted(alarm))

    def shelve(self, key: str, seconds: float, by: str, note: str | None) -> None:
        """Set an alarm aside. It is counted on, but neither shown nor announced."""
        alarm = _accepted(self.open[key], by, note)
        self._put(replace(alarm, shelf=self._clock.after(seconds)))
        self._time_shelf(self.open[key])

    def unshelve(self, key: str) -> None:
        """Bring an alarm back as a new one if it is active, or else close it."""
        if timer := self._shelves.pop(key, None):
            timer.cancel()
            alarm = replace(self.open[key], shelf=None)
            self._unannounced.add(key)
            self._put(_unaccepted(alarm) if alarm.active else alarm)
            self.announce(key)

    def _time_shelves(self) -> None:
        for alarm in self.open.values():
            self._time_shelf(alarm)

    def _time_shelf(self, alarm: Alarm) -> None:
        if alarm.shelf:
            timer = self._shelves.setdefault(alarm.key, Timer())
            timer.start(
                self._clock.left(alarm.shelf), partial(self.unshelve, alarm.key)
            )

    def _clock_was_set(self) -> None:
        if self._shelves:
            self._time_shelves()
            self._on_change()

    def _put(self, alarm: Alarm, *, save: bool = True) -> None:
        """Without ``save`` it is stored later, or chatter would wear the disk out."""
        if alarm == (old := self.open.get(alarm.key)):
            return
        if alarm.active and not (old and old.active):
            self.on_active(alarm)
        if alarm.accepted and not (alarm.active or alarm.shelved):
            OPEN.set(self.device, alarm.key, None)
            self._unannounced.discard(alarm.key)
            self._add_to_history(alarm)
        else:
            OPEN.set(self.device, alarm.key, alarm, lazily=not save)
        self._on_change()

    def _add_to_history(self, alarm: Alarm) -> None:
        """Make room at the cost of the device that has had the most alarms."""
        HISTORY.set(self.device, _history_id(alarm.key, alarm.since), alarm)
        master = self.device.master
        kept = {
            d: HISTORY.all(d) for d in (master.bus_device, *master.devices.values())
        }
        if sum(map(len, kept.values())) > HISTORY_SIZE:
            fullest = max(kept, key=lambda device: len(kept[device]))
            HISTORY.set(fullest, next(iter(kept[fullest])), None)


def _history_id(key: object, since: object) -> str:
    return f"{key} {since}"


def as_rows(memory: dict[str, Any]) -> None:
    """Bring a device's alarms from the form in which 0.2 stored them."""
    if isinstance(closed := memory.get(HISTORY.key), list):
        memory[HISTORY.key] = {
            _history_id(row.get("key"), row.get("since")): row
            for row in closed
            if isinstance(row, dict)
        }
    for rows in (memory.get(OPEN.key), memory.get(HISTORY.key)):
        for row in rows.values() if isinstance(rows, dict) else ():
            if not isinstance(row, dict):
                continue
            if text := row.pop("note", None):
                row["notes"] = [{"text": text}]
            if until := row.pop("shelved_until", None):
                row["shelf"] = {"since": row.get("accepted_at", until), "until": until}


def _accepted(alarm: Alarm, by: str | None, note: str | None) -> Alarm:
    repeated = [(n.text, n.by) for n in alarm.notes[-1:]] == [(note, by)]
    if note and not repeated:
        if len(alarm.notes) >= MOST_NOTES:
            raise TooManyNotesError(most=MOST_NOTES)
        alarm = replace(alarm, notes=(*alarm.notes, Note(note, by, time.time())))
    if alarm.accepted:
        return alarm
    return replace(alarm, accepted_at=time.time(), accepted_by=by)


def _unaccepted(alarm: Alarm) -> Alarm:
    return replace(alarm, accepted_at=None, accepted_by=None)
