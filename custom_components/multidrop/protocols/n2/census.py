"""Finding a device's objects in the background. N2 has no command that lists them."""

import asyncio
from collections.abc import Callable

from ...core import (
    DoubtfulReplyError,
    GarbledRequestError,
    LineError,
    NoReplyError,
    NotImplementedByDeviceError,
    RefusedError,
    Wire,
)
from ...core.callbacks import Callbacks
from .bodies import Spot
from .errors import NoSuchPointError, RestartedError
from .objects import Objects
from .requests import read_value
from .session import Session
from .tables import NUMBERS, REGIONS

PROGRESS_KEY = "point_scan"
GAP = 16
"""A first scan leaves a region after this many missing objects in a row."""
SILENCES_TOLERATED = 2
"""Some devices ignore a read of a missing object, and do not refuse it."""
_PAUSE = 1.0
_MEMORY_KEY = "point_scan"
_DONE, _DEEP = "done", "deep"


class Census:
    """Reads the objects of each region in turn, behind the polls."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Prepare, and send nothing."""
        self._session = session
        self._objects = objects
        self._device = session.device
        self._cancel: Callable[[], object] | None = None
        self._percent = 100 if self.done else 0
        self.on_done = Callbacks[[]]()

    @property
    def done(self) -> bool:
        """Whether the last scan came to its end."""
        return self._device.memory.get(_MEMORY_KEY) == _DONE

    def start(self) -> None:
        """Begin the first scan, or the one that a restart cut short."""
        self.show()
        if not self.done:
            self._cancel = self._device.in_background(self._run)

    def start_deep(self) -> None:
        """Read all 256 objects of every region."""
        if self._device.memory.get(_MEMORY_KEY) != _DEEP:
            if self._cancel:
                self._cancel()
            self._device.remember(_MEMORY_KEY, _DEEP)
            self._percent = 0
            self.start()

    def show(self) -> None:
        """Report the progress."""
        self._device.report(PROGRESS_KEY, self._percent)

    async def _run(self, wire: Wire) -> None:
        deep = self._device.memory.get(_MEMORY_KEY) == _DEEP
        for index, region in enumerate(REGIONS):
            reach = NUMBERS[-1] if deep else GAP
            for number in NUMBERS:
                spot = Spot(region, number)
                # A report or a list can name an object beyond a gap.
                if number > reach and spot not in self._objects.by_spot:
                    continue
                exists = await self._look(wire, spot, deep=deep)
                if exists is None and not deep and number == 1:
                    break
                if exists:
                    reach = max(reach, min(number + GAP, NUMBERS[-1]))
                share = (index + min(number / reach, 1)) / len(REGIONS)
                self._percent = max(self._percent, min(int(100 * share), 99))
                self.show()
        self._objects.publish()
        self._device.remember(_MEMORY_KEY, _DONE)
        self._percent = 100
        self.show()
        self.on_done()

    async def _look(self, wire: Wire, spot: Spot, *, deep: bool) -> bool | None:
        """Return whether an object exists, or None if its whole region does not."""
        session, silences = self._session, 0
        while True:
            await session.wait_for_contact()
            if silences >= SILENCES_TOLERATED:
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
