"""The poll loop."""

import asyncio
from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass
import logging
import math
from typing import TYPE_CHECKING, NoReturn

from ..bus.bus import Bus
from ..bus.gate import Priority
from ..bus.late_replies import ANY_SHAPE
from ..bus.wire import PostponedError, Wire
from ..clock import Sleeper, now, sleep_until
from ..errors import (
    DoubtfulReplyError,
    GarbledRequestError,
    LineError,
    MultidropError,
    NoReplyError,
    ReplacedError,
)
from .poll import Poll
from .schedule import Schedule

if TYPE_CHECKING:
    from ..model.device import Device

_LOGGER = logging.getLogger(__name__)

FAILURES_TOLERATED = 3
FAILED_POLL_PAUSE = 30.0
"""For a poll that keeps failing on a device that answers otherwise."""
SLOW_INTERVAL = 60.0
"""Polls that ask for this or more are background work, and no part of the cycle."""
POSTPONE_BY = 0.05
"""The least delay after a poll that could not be made, so that the loop never spins."""
SHOWN_INTERVAL = 4.5
"""For what a card shows: within 5 s, with time to wait for the wire."""
SHOWN_AT_FULL_RATE = 20
"""More polls than this share the rate of that many."""


@dataclass(slots=True)
class _Record:
    device: Device
    failures: int = 0
    last_run: float | None = None


class Poller:
    """Runs the polls of one bus, one after the other."""

    def __init__(self, bus: Bus, *, fast_share: float, wire_share: float) -> None:
        """Prepare the loop. Polling uses no more than ``wire_share`` of the time."""
        self._bus = bus
        self._wire_share = wire_share
        self._schedule = Schedule(fast_share)
        self._records: dict[Poll, _Record] = {}
        self._unwatched: dict[tuple[Device, str], set[Poll]] = defaultdict(set)
        self._suspended: dict[Device, list[Poll]] = defaultdict(list)
        self._shown_points: Set[tuple[Device, str]] = frozenset()
        self._shown: set[Poll] = set()
        self._sleeper = Sleeper()
        self._cycle_time: float | None = None

    def take_cycle_time(self) -> float | None:
        """Return the longest time between two runs of a poll since the last call."""
        cycle_time, self._cycle_time = self._cycle_time, None
        return cycle_time

    def add(self, device: Device, poll: Poll, delay: float) -> None:
        """Run a poll after ``delay``, and from then on at its interval.

        With a delay it also sits out its rounds, and with -inf it goes ahead of all.
        """
        self._records.setdefault(poll, _Record(device))
        if self._is_shown(poll):
            self._shown.add(poll)
        self._put(poll, now() + delay, poll.rounds if delay > 0 else 0.0)

    def show(self, points: Set[tuple[Device, str]]) -> None:
        """Take the points that someone is looking at, and poll them ahead of the rest."""
        if points == self._shown_points:
            return
        self._shown_points, before = points, self._shown
        shown = [poll for poll in self._records if self._is_shown(poll)]
        self._shown = set(shown)
        for place, poll in enumerate(p for p in shown if p not in before):
            if (due := self._schedule.due(poll)) < math.inf:
                when = now() + place * SHOWN_INTERVAL / SHOWN_AT_FULL_RATE
                if (last_run := self._records[poll].last_run) is not None:
                    when = max(when, last_run + SHOWN_INTERVAL)
                rounds = self._schedule.rounds_left(poll)
                self._schedule.put(poll, min(due, when), rounds=rounds, shown=when)
        self._sleeper.wake()

    def remove(self, poll: Poll) -> None:
        """Run a poll no more."""
        self._records.pop(poll, None)
        self._shown.discard(poll)
        self._schedule.drop(poll)

    def remove_all(self, device: Device) -> None:
        """Run none of a device's polls any more."""
        for poll in self._polls_of(device):
            self.remove(poll)
        self._suspended.pop(device, None)
        for key in [key for key in self._unwatched if key[0] is device]:
            del self._unwatched[key]

    def watched(self, device: Device, key: str) -> None:
        """Take up the polls that were left out because nobody watched this point."""
        for poll in self._unwatched.pop((device, key), ()):
            self._take_up(poll)

    def resume(self, device: Device) -> None:
        """Take up the polls that were left out while a device was failing."""
        for poll in self._suspended.pop(device, ()):
            self._take_up(poll)

    def refresh(self, device: Device, key: str | None = None) -> None:
        """Make a device's polls due now: all, or those that read one point."""
        for poll in self._polls_of(device):
            if key is None:
                self._records[poll].failures = 0
            if key is None or key in poll.keys or not poll.keys:
                self._take_up(poll)

    def _polls_of(self, device: Device) -> list[Poll]:
        return [poll for poll, r in self._records.items() if r.device is device]

    def _take_up(self, poll: Poll) -> None:
        if poll in self._records:
            self._put(poll, min(self._schedule.due(poll), now()))

    def _is_shown(self, poll: Poll) -> bool:
        device = self._records[poll].device
        return any((device, key) in self._shown_points for key in poll.keys)

    def _shown_by(self, poll: Poll, since: float) -> float:
        """Return when a poll must run again because a card shows it, if one does."""
        if poll not in self._shown:
            return math.inf
        return since + SHOWN_INTERVAL * max(len(self._shown) / SHOWN_AT_FULL_RATE, 1)

    def _put(self, poll: Poll, due: float, rounds: float = 0.0) -> None:
        """Put in a poll that has not just run. One that a card shows may go sooner."""
        last_run = self._records[poll].last_run
        shown = self._shown_by(poll, now() if last_run is None else last_run)
        due = min(due, max(shown, now()))
        self._schedule.put(poll, due, rounds=rounds, shown=shown)
        self._sleeper.wake()

    async def run(self) -> NoReturn:
        """Poll until cancelled."""
        medium = self._bus.medium
        counters = medium.traffic.counters
        while True:
            await self._bus.wait_ready()
            poll = self._schedule.take(now(), medium.late_replies.until)
            if not isinstance(poll, Poll):
                await self._sleeper.sleep(poll)
            elif self._is_wanted(poll):
                began, busy = now(), counters.busy_seconds
                wire = await self._run(poll)
                if not wire.sent:
                    await asyncio.sleep(0)
                elif self._wire_share < 1:
                    used = counters.busy_seconds - busy
                    await sleep_until(began + used / self._wire_share)

    def _is_wanted(self, poll: Poll) -> bool:
        """Return whether to run the poll now. If not, keep it for later."""
        device = self._records[poll].device
        if device.peer.offline or (device.peer.failures and device.driver.answers):
            self._suspended[device].append(poll)
        elif poll.keys and not any(map(device.is_watched, poll.keys)):
            for key in poll.keys:
                self._unwatched[device, key].add(poll)
        elif device.peer.resting_until > now() + 1e-6:
            rested = device.peer.resting_until
            self._schedule.put(poll, rested, shown=self._shown_by(poll, -math.inf))
        else:
            return True
        self._records[poll].last_run = None
        return False

    async def _run(self, poll: Poll) -> Wire:
        record = self._records[poll]
        wire = Wire(self._bus, Priority.POLL, record.device.peer)
        began = now()
        rounds, shown = 0.0, self._shown_by(poll, -math.inf)
        try:
            delay = await poll.run(wire)
        except PostponedError, ReplacedError, LineError:
            due = now() + POSTPONE_BY
        except DoubtfulReplyError:
            due = self._bus.medium.late_replies.until(ANY_SHAPE)
        except Exception as error:  # noqa: BLE001 - one bad driver never stops the loop
            due = now() + self._pause_after(error, poll, record)
        else:
            if record.last_run is not None and poll.interval < SLOW_INTERVAL:
                self._cycle_time = max(self._cycle_time or 0, began - record.last_run)
            record.failures, record.last_run = 0, began if delay is None else None
            due = began + poll.interval if delay is None else now() + delay
            rounds, shown = poll.rounds, self._shown_by(poll, began)
            due = max(min(due, shown), now() + (0 if wire.sent else POSTPONE_BY))
        # The poll itself may have asked for an earlier turn.
        if poll in self._records and due < self._schedule.due(poll):
            self._schedule.put(poll, due, rounds=rounds, shown=shown)
        return wire

    def _pause_after(self, error: Exception, poll: Poll, record: _Record) -> float:
        record.failures += 1
        record.last_run = None
        device = record.device
        pause = FAILED_POLL_PAUSE
        if isinstance(error, NoReplyError | GarbledRequestError):
            if (excess := record.failures - FAILURES_TOLERATED) < 0:
                return 0.0
            # A burst of noise must not blind a poll for half a minute.
            pause = min(2.0 ** min(excess, 5), pause)
        elif not isinstance(error, MultidropError) and record.failures == 1:
            _LOGGER.error("Unexpected error polling %s", device.name, exc_info=error)
        _LOGGER.debug("A poll of %s failed: %s", device.name, error)
        for key in poll.keys:
            device.report(key, None)
        return max(poll.interval, pause)
