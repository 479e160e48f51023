"""Which points are overridden, and what the device has made of our own overrides."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
import logging

from ...core import Device, Owed, Record, Rows, StorageError, Timer, Wire
from .override_driver import OverrideDriver
from .overrides import Caller, Override
from .ranks import OurOverride, Ranks

_LOGGER = logging.getLogger(__name__)

SENT = Rows[OurOverride]("our_overrides")
_WAITING = Rows[tuple[OurOverride, ...]]("waiting_overrides")
_FLAGGED = Record[frozenset[str]]("overridden", frozenset())


class OverrideRecords:
    """The overrides of one device. Such a point is read even if no entity shows it."""

    def __init__(
        self,
        device: Device,
        driver: OverrideDriver,
        end: Callable[[str, Wire], Awaitable[None]],
        on_change: Callable[[], None],
    ) -> None:
        """Take up what is stored, and the job that ends an override that is due."""
        self.device, self.driver = device, driver
        self._clock = device.master.clock
        self._end, self._on_change = end, on_change
        self.ours: dict[str, Ranks] = {}
        self.flagged = frozenset(filter(driver.covers, _FLAGGED.get(device)))
        self.lost: set[str] = set()
        """Those whose override the device has lost, and should have again."""
        self.in_hand: str | None = None
        """The one that a command is changing, so that a read of it proves nothing."""
        self.closed = False
        self._none = Ranks(self._clock.left)
        self._owed: dict[str, Owed] = {}
        self._watches: dict[str, Callable[[], None]] = {}
        self._expiries: dict[str, Timer] = {}
        self._leave_clock: Callable[[], object] = lambda: None

    def start(self) -> None:
        """Watch what was overridden, and take up the times that were running."""
        device = self.device
        for key in sorted({*SENT.all(device), *_WAITING.all(device), *self.flagged}):
            sent, waiting = SENT.get(device, key), _WAITING.get(device, key) or ()
            if not self.driver.covers(key):
                sent, waiting = None, ()
            elif device.master.memory_old:
                # Nobody knows that these are still wanted, so none may be sent.
                sent, waiting = sent and replace(sent, keep=False), ()
            self.put(key, replace(self._none, sent=sent, waiting=waiting))
        self._leave_clock = self._clock.on_set.add(self._clock_was_set)

    def close(self) -> None:
        """End the pulses now. Other overrides keep their time."""
        self.closed = True
        self._leave_clock()
        for timer in self._expiries.values():
            timer.cancel()
        for key, ranks in self.ours.items():
            if ranks.sent and ranks.sent.pulse:
                self.owed(key).pay()

    def of(self, key: str) -> Ranks:
        """Return our overrides of a point."""
        return self.ours.get(key, self._none)

    def unsent(self, key: str) -> OurOverride | None:
        """Return the override that should be in force, if the device lacks it."""
        ranks = self.of(key)
        highest = next(iter(ranks.wanted), None)
        lacking = key in self.lost or highest is not ranks.sent
        return highest if lacking and not ranks.is_due else None

    def listed(self, key: str) -> Iterator[Override]:
        """Yield the overrides of a point, highest first."""
        ranks, driver, unix = self.of(key), self.driver, self._clock.unix
        reading = self.device.reading(key).value
        if key in self.flagged and not ranks.sent:
            yield Override(key=key, value=reading, text=driver.state_text(key, reading))
        for ours in (*[ranks.sent] * ranks.is_due, *ranks.wanted):
            if ours and not ours.pulse:
                in_force = ours is ranks.sent and key not in self.lost
                if ours.flagged is False and driver.shows(key, ours.value) is False:
                    in_force = False
                # A device can clamp a value, and what it says counts.
                said = in_force and reading is not None and driver.is_flagged(key)
                value = reading if said else driver.decode(key, ours.value)
                yield Override(
                    key=key,
                    value=value,
                    text=driver.state_text(key, value),
                    ending=ranks.is_over(ours),
                    in_force=in_force,
                    by=Caller(ours.by, ours.by_id) if ours.by else Caller(),
                    priority=ours.priority,
                    since=ours.since and unix(ours.since),
                    until=unix(ours.deadline) if ours.deadline else None,
                    keep=ours.keep,
                )

    def owed(self, key: str) -> Owed:
        """Return the release that a point may be owed."""
        if key not in self._owed:
            job = partial(self._end, key)
            self._owed[key] = Owed(self.device, key, job, what="", lasting=True)
        self._owed[key].what = f"the release of {self.driver.name(key)}"
        return self._owed[key]

    def put(self, key: str, ranks: Ranks) -> None:
        """Store our overrides of a point, and owe the release of a timed one."""
        before = self.ours.pop(key, self._none).sent
        if ranks := ranks.waiting_only(lambda ours: not ranks.is_over(ours)):
            self.ours[key] = ranks
        if ranks.sent is not before:
            self.lost.discard(key)
        SENT.set(self.device, key, ranks.sent)
        _WAITING.set(self.device, key, ranks.waiting or None)
        if _end_of(ranks.sent) != _end_of(before):
            self.owed(key).clear()
            self.time(key)
        self._time_waiting(key)
        self._follow(key)
        self._on_change()

    def store_now(self) -> None:
        """Have the disk follow at once, and hold nothing up if it cannot."""

        async def store(_: Wire) -> None:
            with suppress(StorageError):
                await self.device.saved()

        if not self.closed:
            self.device.in_background(store)

    def time(self, key: str) -> None:
        """Have the release of a point fall due with the override that was sent."""
        sent, notes = self.of(key).sent, None
        if sent and sent.released:
            self.owed(key).incur()
            self.owed(key).due_in(0)
        elif sent and sent.deadline:
            self.owed(key).incur()
            self.owed(key).due_by(sent.deadline)
            if not sent.pulse:
                moment = datetime.fromtimestamp(self._clock.unix(sent.deadline), UTC)
                notes = {"override_until": moment.isoformat(timespec="seconds")}
        self.driver.annotate(key, notes)

    def confirm(self, key: str) -> None:
        """Note what the read-back of our override showed."""
        if sent := (ranks := self.of(key)).sent:
            flagged = self.driver.is_flagged(key)
            self.put(key, ranks.with_sent(replace(sent, flagged=flagged)))

    def was_read(self, key: str) -> bool:
        """See whether the device still has our override, and return if it has lost it."""
        ranks = self.of(key)
        sent = ranks.sent
        if not sent or sent.pulse or key == self.in_hand or key in self.lost:
            return False
        flagged = self.driver.is_flagged(key)
        if sent.flagged is None and not sent.keep:
            # Its read-back failed, so this read takes the place of that.
            if flagged or self.driver.shows(key, sent.value):
                self.confirm(key)
                return False
        elif sent.flagged is False or (sent.flagged and flagged):
            return False
        if ranks.is_due:
            if sent.flagged and not ranks.waiting:
                self.put(key, self._none)
        elif sent.keep:
            self.lost.add(key)
            self._on_change()
        else:
            _LOGGER.warning(
                "The override of %s on %s is gone. It lapsed, or the device restarted",
                self.driver.name(key),
                self.device.name,
            )
            self.put(key, ranks.with_sent(None).waiting_only(lambda o: o.keep))
        return True

    def restarted(self) -> None:
        """See which overrides are left, and note ours that are wanted back."""
        for key in self._watches:
            self.driver.read_next(key)
        self.lost |= {k for k, r in self.ours.items() if r.sent and r.sent.keep}

    def flag(self, key: str, *, flagged: bool) -> None:
        """Take the device's word on whether a point is overridden."""
        if flagged == (key in self.flagged):
            return
        self.flagged ^= {key}
        _FLAGGED.set(self.device, self.flagged)
        self._follow(key)
        self._on_change()
        if key in self.ours and not flagged:
            # A report can be older than our override. Only a read may end its time.
            self.driver.read_next(key)

    def forget(self, key: str) -> None:
        """Drop all about a point that the device does not have."""
        self.put(key, self._none)
        self._owed.pop(key, None)
        self.flag(key, flagged=False)

    def _time_waiting(self, key: str) -> None:
        """Drop the waiting ones as their times end."""
        if timer := self._expiries.pop(key, None):
            timer.cancel()
        if (ranks := self.of(key)).waiting and not self.closed:
            timer = self._expiries[key] = Timer()
            soonest = min(map(ranks.left, ranks.waiting))
            timer.start(soonest, lambda: self.put(key, self.of(key)))

    def _clock_was_set(self) -> None:
        for key, ranks in list(self.ours.items()):
            if not ranks.is_due:
                self.time(key)
            self.put(key, ranks)

    def _follow(self, key: str) -> None:
        if key in self.flagged or key in self.ours:
            if key not in self._watches:
                self._watches[key] = self.device.watch(key)
        elif stop_watching := self._watches.pop(key, None):
            stop_watching()


def _end_of(ours: OurOverride | None) -> tuple[float | None, bool]:
    return (ours.until, ours.released) if ours else (None, False)
