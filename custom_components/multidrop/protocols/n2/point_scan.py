"""Finding a device's objects in the background. N2 has no command that lists them."""

import asyncio
from collections.abc import Callable, Collection

from ...core import (
    Callbacks,
    DoubtfulReplyError,
    GarbledRequestError,
    LineError,
    NoReplyError,
    NotImplementedByDeviceError,
    Record,
    RefusedError,
    Wire,
)
from .bodies import Spot
from .errors import NoSuchPointError, RestartedError
from .objects import Objects
from .requests import read_value
from .session import Session
from .tables import NUMBERS, REGIONS, Region

PROGRESS_KEY = "point_scan"
NEAR, USUAL, FAR = 2, 16, 64
"""The gaps that a first scan crosses in each of its rounds, so most points come early."""
SILENCES_TOLERATED = 2
"""Some devices ignore a read of a missing object, and do not refuse it."""
_PAUSE = 1.0
_STATE = Record[str | None]("point_scan", None)
_DONE, _DEEP = "done", "deep"


class PointScan:
    """Reads the objects of each region in turn, behind the polls."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Prepare, and send nothing."""
        self._session = session
        self._objects = objects
        self._device = session.device
        self._cancel: Callable[[], object] | None = None
        self._percent = 100 if self.done else 0
        self._ignores_missing = False
        self.on_done = Callbacks[[]]()

    @property
    def done(self) -> bool:
        """Whether the last scan came to its end."""
        return _STATE.get(self._device) == _DONE

    def start(self) -> None:
        """Begin the first scan, or the one that a restart cut short."""
        self.show()
        if not self.done:
            self._cancel = self._device.in_background(self._run)

    def start_deep(self) -> None:
        """Read all 256 objects of every region."""
        if _STATE.get(self._device) != _DEEP:
            if self._cancel:
                self._cancel()
            _STATE.set(self._device, _DEEP)
            self._percent = 0
            self.start()

    def show(self) -> None:
        """Report the progress."""
        self._device.report(PROGRESS_KEY, self._percent)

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
        self._percent = 100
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
                sample = await session.ask(wire, read_value(session.address, spot))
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
