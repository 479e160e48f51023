"""The open alarms of one device, and those that have closed."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import replace
import time

from ...core import Device, InputError, Record
from .alarm import PRIORITIES, Alarm, Note

OPEN = Record[Mapping[str, Alarm]]("alarms", {}, sparse=True)
HISTORY = Record[tuple[Alarm, ...]]("alarm_history", (), sparse=True)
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
        self.open = dict(OPEN.get(device))
        self._on_change = on_change
        self._on_news = on_news
        self._unannounced: set[str] = set()
        self._shelves: dict[str, asyncio.TimerHandle] = {}
        for alarm in self.open.values():
            if alarm.shelved_until is not None:
                self._unshelve_in(alarm.key, alarm.shelved_until - time.time())

    @property
    def history(self) -> tuple[Alarm, ...]:
        """The closed alarms, oldest first."""
        return HISTORY.get(self.device)

    def close(self) -> None:
        """Save, and end the timers."""
        OPEN.set(self.device, dict(self.open))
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
            history = (signed if a is last else a for a in self.history)
            HISTORY.set(self.device, tuple(history))
            self._on_change()

    def unaccept(self, key: str) -> None:
        """Have an alarm count as not seen."""
        if (alarm := self.open.get(key)) and not alarm.shelved:
            self._put(_unaccepted(alarm))

    def shelve(self, key: str, seconds: float, by: str, note: str | None) -> None:
        """Set an alarm aside. It is counted on, but neither shown nor announced."""
        alarm = _accepted(self.open[key], by, note)
        self._put(replace(alarm, shelved_until=time.time() + seconds))
        self._unshelve_in(key, seconds)

    def unshelve(self, key: str) -> None:
        """Bring an alarm back as a new one if it is active, or else close it."""
        if timer := self._shelves.pop(key, None):
            timer.cancel()
            alarm = replace(self.open[key], shelved_until=None)
            self._unannounced.add(key)
            self._put(_unaccepted(alarm) if alarm.active else alarm)
            self.announce(key)

    def _unshelve_in(self, key: str, seconds: float) -> None:
        if timer := self._shelves.get(key):
            timer.cancel()
        loop = asyncio.get_running_loop()
        self._shelves[key] = loop.call_later(seconds, self.unshelve, key)

    def _put(self, alarm: Alarm, *, save: bool = True) -> None:
        """Without ``save`` it is stored later, or chatter would wear the disk out."""
        if alarm == self.open.get(alarm.key):
            return
        self.open[alarm.key] = alarm
        if closed := alarm.accepted and not (alarm.active or alarm.shelved):
            del self.open[alarm.key]
            self._unannounced.discard(alarm.key)
            self._add_to_history(alarm)
        if save or closed:
            OPEN.set(self.device, dict(self.open))
        self._on_change()

    def _add_to_history(self, alarm: Alarm) -> None:
        """Make room at the cost of the device that has had the most alarms."""
        HISTORY.set(self.device, (*self.history, alarm))
        master = self.device.master
        sizes = {
            device: len(HISTORY.get(device))
            for device in (master.bus_device, *master.devices.values())
        }
        if sum(sizes.values()) > HISTORY_SIZE:
            fullest = max(sizes, key=sizes.__getitem__)
            HISTORY.set(fullest, HISTORY.get(fullest)[1:])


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
