"""Finding a device's objects in the background. N2 has no command that lists them."""

import asyncio
from collections.abc import Callable, Collection
from dataclasses import replace

from ...core import (
    Callbacks,
    Capability,
    Device,
    DoubtfulReplyError,
    GarbledRequestError,
    LineError,
    NoReplyError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
    Record,
    RefusedError,
    Repeat,
    Wire,
    now,
    sleep_until,
)
from .bodies import Sample, Spot
from .errors import NoSuchPointError, RestartedError
from .objects import Objects
from .requests import read_value
from .session import Session
from .tables import NUMBERS, REGIONS, Region

PROGRESS_KEY = "point_scan"
NEAR, USUAL, FAR = 2, 16, 64
"""The gaps that a first scan crosses in each of its rounds, so most points come early."""
SILENCES_TOLERATED = 3
"""Some devices ignore a read of a missing object, and do not refuse it."""
AFTER_SILENCE = 4.0
"""Each silence stops the reads of its shape for over a second, on the whole trunk."""
_PAUSE = 1.0
_STATE = Record[str | None]("point_scan", None)
_DONE, _DEEP = "done", "deep"


class ScanTurns(Capability):
    """Lets the scans of a trunk read one after the other. The bus's device has it."""

    def __init__(self, device: Device) -> None:
        """Start with no scan reading."""
        super().__init__(device)
        self.lock = asyncio.Lock()
        self._spacing = self._next_at = 0.0

    def leave_room(self, reads_a_second: float) -> None:
        """Take the rate of the reads that cannot slow down, lest values get too old.

        Where that is much of the limit, a quarter of all messages would halve the rate
        of the other reads. Scans then get a fifth of what is left.
        """
        limit = self.device.master.bus.gate.limit.per_minute / 60
        crowded = limit and reads_a_second > limit / 10
        left = max(limit - reads_a_second, limit / 4)
        self._spacing = 5 / left if crowded else 0.0

    async def wait(self) -> None:
        """Wait, with the lock held, until the next read may go."""
        await sleep_until(self._next_at)
        self._next_at = now() + self._spacing


class PointScan:
    """Reads the objects of each region in turn, behind the polls."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Prepare, and send nothing."""
        self._session = session
        self._objects = objects
        self._device = session.device
        self._cancel: Callable[[], object] | None = None
        self._percent = 0
        self._ignores_missing = False
        self.on_done = Callbacks[[]]()
        objects.on_change.add(self.start)

    @property
    def done(self) -> bool:
        """Whether none is to be made. A device with a list is scanned only if asked."""
        state = _STATE.get(self._device)
        return state == _DONE or (state != _DEEP and bool(self._objects.rows))

    def start(self) -> None:
        """Begin the scan that is still to be made, or end one that is needless now."""
        if not (self.done or self._cancel):
            self._percent = 0
            self._cancel = self._device.in_background(self._run)
        elif self.done and self._cancel:
            self._stop()
            self.on_done()
        self.show()

    def start_again(self) -> None:
        """Scan as if the device were new."""
        self._stop()
        _STATE.set(self._device, None)
        self.start()

    def start_deep(self) -> None:
        """Read all 256 objects of every region."""
        if _STATE.get(self._device) != _DEEP:
            self._stop()
            _STATE.set(self._device, _DEEP)
            self.start()

    def show(self) -> None:
        """Report the progress."""
        self._device.report(PROGRESS_KEY, 100 if self.done else self._percent)

    def _stop(self) -> None:
        if self._cancel:
            self._cancel()
            self._cancel = None

    async def _run(self, wire: Wire) -> None:
        deep = _STATE.get(self._device) == _DEEP
        untried = {region: set(NUMBERS) for region in REGIONS}
        count = 0
        for gap in (len(NUMBERS),) if deep else (NEAR, USUAL, FAR):
            for region in REGIONS:
                left = untried[region]
                while numbers := self._next(region, left, gap, deep=deep):
                    last = gap if deep else FAR
                    total = count + sum(
                        len(self._next(*each, last, deep=deep))
                        for each in untried.items()
                    )
                    for number in numbers:
                        exists = await self._look(wire, Spot(region, number), deep=deep)
                        left.remove(number)
                        count += 1
                        self._percent = max(
                            self._percent, min(100 * count // total, 99)
                        )
                        self.show()
                        if exists is None and not deep and number == 1:
                            left.clear()
                            break
        self._objects.publish()
        _STATE.set(self._device, _DONE)
        self._cancel = None
        self.show()
        self.on_done()

    def _next(
        self, region: Region, untried: Collection[int], gap: int, *, deep: bool
    ) -> list[int]:
        """Return the numbers to try: all, or the listed and those after a known one."""
        if deep:
            return sorted(untried)
        # A missing object takes 20 ms of a wire that all share, or seconds if ignored.
        share = len(NUMBERS) // max(len(self._device.master.devices), 1)
        reach = gap = min(gap, USUAL if self._ignores_missing else max(share, USUAL))
        items = self._objects.by_spot
        known = {s.number: o.found for s, o in items.items() if s.region is region}
        numbers = []
        for number in NUMBERS:
            if known.get(number):
                reach = number + gap
            elif number in untried and (number <= reach or number in known):
                numbers.append(number)
        return numbers

    async def _look(self, wire: Wire, spot: Spot, *, deep: bool) -> bool | None:
        """Return whether an object exists, or None if its whole region does not."""
        session, silences = self._session, 0
        while True:
            await session.wait_for_contact()
            if silences >= SILENCES_TOLERATED:
                self._ignores_missing = True
                return False
            try:
                sample = await self._read(wire, spot)
            except LineError, DoubtfulReplyError, GarbledRequestError, RestartedError:
                await asyncio.sleep(_PAUSE)
            except NoReplyError:
                # It counts only if the device then answers its probe.
                await session.wait_for_probes()
                silences += session.in_contact
            except (NoSuchPointError, NotImplementedByDeviceError) as error:
                if deep:
                    self._objects.missing(spot)
                return False if isinstance(error, NoSuchPointError) else None
            except RefusedError:
                return False
            else:
                item = self._objects.found(spot)
                item.was_read = True
                self._objects.take(item, sample)
                return True

    async def _read(self, wire: Wire, spot: Spot) -> Sample:
        """Read once. After a silence, every scan of the trunk waits."""
        turns = self._device.master.bus_device.capability(ScanTurns)
        assert turns
        request = replace(read_value(self._session.address, spot), repeat=Repeat.NEVER)
        async with turns.lock:
            await turns.wait()
            try:
                return await self._session.ask(wire, request)
            except OutcomeUnknownError as error:
                await asyncio.sleep(AFTER_SILENCE)
                raise error.__cause__ or error from None
