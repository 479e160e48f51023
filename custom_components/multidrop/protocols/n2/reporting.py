"""Finding the binary points that have change-of-state reports off, and turning them on."""

import asyncio
from collections.abc import Callable
import logging

from ...core import MultidropError, Record, RefusedError, Wire
from .bodies import Order
from .objects import N2Object, Objects
from .reading import Reads
from .requests import change, read_attribute
from .session import Session
from .settings import ENABLE_COS
from .tables import CONFIGURATION, COS_ENABLED, Verb

_LOGGER = logging.getLogger(__name__)

_REPORTS_OFF = Record[frozenset[str] | None]("reports_off", None)
"""None until every binary point has been looked at."""
_ATTEMPTS = 3
_PAUSE = 2.0


class Reporting:
    """Reads configuration bytes in the background. It writes one only with consent."""

    def __init__(self, session: Session, objects: Objects, reads: Reads) -> None:
        """Take up what was found earlier."""
        self._session = session
        self._objects = objects
        self._reads = reads
        self._device = session.device
        self._may_write: bool = self._device.settings[ENABLE_COS.key]
        self._cancel: Callable[[], object] | None = None
        self._due = _REPORTS_OFF.get(self._device) is None
        """Whether every point's byte must be read, and not only of those that do not report."""
        self._checked = False
        for key in _REPORTS_OFF.get(self._device) or ():
            if item := objects.by_key(key):
                item.reports_off = True

    def check_all_next(self) -> None:
        """Look at every point next time, because the device or its points are new."""
        self._due, self._checked = True, False

    def check(self) -> None:
        """Look at the points that need it, once after each start, scan or restart."""
        if not self._checked and (self._due or self._may_write):
            self._checked = True
            if self._cancel:
                self._cancel()
            self._cancel = self._device.in_background(self._run)

    def note(self, item: N2Object, configuration: int) -> None:
        """Take a binary point's configuration byte."""
        item.reports_off = not configuration & COS_ENABLED
        self._reads.retime(item)
        if not self._due:
            self._store()

    async def _run(self, wire: Wire) -> None:
        turned_on = False
        for item in self._objects:
            silent = not item.is_reported
            if item.id.region.binary and item.has_entity and (self._due or silent):
                turned_on |= await self._check_point(wire, item)
        self._due = False
        self._store()
        if turned_on:
            # The full report that Identify draws shows which of them now report.
            self._session.identify_again()

    async def _check_point(self, wire: Wire, item: N2Object) -> bool:
        session = self._session
        read = read_attribute(session.address, item.id, CONFIGURATION)
        written = False
        for _ in range(_ATTEMPTS):
            await session.wait_for_contact()
            try:
                byte = int(await session.ask(wire, read))
                if self._may_write and not (byte & COS_ENABLED or written):
                    written = True
                    value = CONFIGURATION.format.encode(byte | COS_ENABLED)
                    order = Order(Verb.WRITE, item.id, CONFIGURATION.number, value)
                    await session.change(wire, change(session.address, order))
                    byte = int(await session.ask(wire, read))
            except RefusedError as error:
                _LOGGER.debug("%s", error.about(self._device.name))
                break
            except MultidropError:
                await asyncio.sleep(_PAUSE)
            else:
                self.note(item, byte)
                break
        return written

    def _store(self) -> None:
        off = frozenset(item.key for item in self._objects if item.reports_off)
        _REPORTS_OFF.set(self._device, off)
