"""Polling for changes of state, and noticing the changes that it does not bring."""

from collections.abc import Callable
import logging

from ...core import (
    Callbacks,
    GarbledRequestError,
    NotImplementedByDeviceError,
    Poll,
    RefusedError,
    Turn,
    Wire,
)
from .bodies import Order, parse_report
from .errors import RestartedError, UnsuitableCommandError, WrongLengthError
from .frames import encode
from .objects import N2Object, Objects
from .requests import REPORT, accepting, nothing_overdue
from .session import Session
from .tables import Verb

_LOGGER = logging.getLogger(__name__)

INTERVAL = 0.25
"""As quick as people notice. More than a dozen devices fill the wire anyway."""
IDLE_INTERVAL = 2.0
"""For a device that has reported nothing. Polls also keep its overrides alive."""
REFUSED_INTERVAL = 300.0
"""For a device that does not know the poll, or N2 Open at all."""
BACK_TO_BACK = 32
"""A whole report of 1,024 objects fits in about this many replies."""
POLLS_TO_REPORT = 2
"""The first empty reply may be the repeat of an older one."""


class Changes:
    """One device's poll for changes of state."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Prepare the poll."""
        self._session = session
        self._objects = objects
        self._device = session.device
        self.poll = Poll(run=self._run, interval=INTERVAL, shape=REPORT, fast=True)
        self.on_trust: Callable[[N2Object], None] = lambda _: None
        """Called when an object's ``reports`` has changed."""
        self.on_in_step = Callbacks[[]]()
        """Called when the device has nothing more to report after Identify or a gap."""
        self._frames = {
            verb: encode(session.address, verb.code)
            for verb in (Verb.POLL, Verb.POLL_AGAIN)
        }
        self._acknowledge = False
        self._taken = ""
        """The report that we have, while the device is sure to hold it still."""
        self._in_step = False
        self._heard_any = self._proven = False
        self._in_a_row = 0
        self._reported: set[N2Object] | None = None
        """The objects in the full report that is under way."""
        self._awaited: dict[N2Object, int] = {}
        session.on_identify.add(self._identified)
        session.on_unidentified.add(lambda: self._device.schedule(self.poll))

    def lost_contact(self) -> None:
        """Have the last report repeated, in case it was the one that got lost."""
        self._acknowledge = self._in_step = False
        self._awaited.clear()

    def expect(self, item: N2Object) -> None:
        """Note a change that a read has found. A report of it should follow."""
        if item.reports and self._in_step:
            self._awaited.setdefault(item, POLLS_TO_REPORT)

    def _identified(self) -> None:
        self.lost_contact()
        self._reported, self._taken = set(), ""

    async def _run(self, wire: Wire) -> float | None:
        session = self._session
        if not session.identified or session.foreign:
            await session.identify(wire)
            return REFUSED_INTERVAL if session.foreign else 0.0
        try:
            data = await wire.transact(
                lambda turn: self._exchange(wire, turn),
                repeat=Verb.POLL_AGAIN.repeat,
                shape=REPORT,
            )
        except RestartedError:
            session.restarted()
            return 0.0
        except NotImplementedByDeviceError, WrongLengthError, UnsuitableCommandError:
            self._distrust_all()
            self._caught_up()
            return REFUSED_INTERVAL
        except RefusedError as error:
            if isinstance(error, GarbledRequestError):
                raise
            # Until the device takes polls again, only reads can show its changes.
            self._distrust_all()
            self._caught_up()
            return IDLE_INTERVAL
        if data:
            # Taken twice, a contact that closed and opened would seem to do so again.
            if data != self._taken:
                self._take(data)
            self._taken = data
            self._in_a_row += 1
            return 0.0 if self._in_a_row < BACK_TO_BACK else None
        self._in_a_row = 0
        self._caught_up()
        return None if self._heard_any else IDLE_INTERVAL

    async def _exchange(self, wire: Wire, turn: Turn) -> str:
        """Acknowledge the last reply only if it is certain that we have it.

        The frame is chosen when the wire is ours, so a repeat never acknowledges.
        """
        sure = self._acknowledge and not self._session.identifying
        verb = Verb.POLL if sure else Verb.POLL_AGAIN
        frame = self._frames[verb]

        def parse(data: str) -> str | None:
            readable = not data or parse_report(data) is not None
            return data if readable or nothing_overdue(wire, frame) else None

        self._acknowledge = False
        taken = self._taken
        if sure:
            self._taken = ""
        try:
            accept = accepting(Order(verb), parse)
            data = await turn.exchange(frame, accept, shape=REPORT)
        except GarbledRequestError:
            self._taken = taken
            raise
        # A bare "A" has no checksum. Beside damage, it may be a piece of a report.
        self._acknowledge = bool(data) or turn.clean
        return data

    def _take(self, data: str) -> None:
        if (records := parse_report(data)) is None:
            _LOGGER.debug("%s sent a report that cannot be read", self._device.name)
            self._distrust_all()
            self._read_all()
            return
        self._heard_any = True
        self._proven |= self._in_step
        for spot, sample in records:
            item = self._objects.found(spot)
            self._objects.take(item, sample)
            self._awaited.pop(item, None)
            if self._reported is not None:
                self._reported.add(item)
            self._trust(item, True)

    def _caught_up(self) -> None:
        if self._reported is not None:
            for item in self._objects.by_spot.values():
                if item not in self._reported:
                    self._trust(item, False)
            self._reported = None
        if not self._in_step:
            self._in_step = True
            self.on_in_step()
        for item in list(self._awaited):
            self._awaited[item] -= 1
            if not self._awaited[item]:
                del self._awaited[item]
                self._missed(item)

    def _missed(self, item: N2Object) -> None:
        """Read a point from now on, and all of them unless reports are known to come."""
        _LOGGER.info(
            "%s did not report a change of %s, so it is read instead",
            self._device.name,
            item.name,
        )
        self._trust(item, False)
        if not self._proven:
            self._distrust_all()
        self._proven = False

    def _distrust_all(self) -> None:
        for item in self._objects.by_spot.values():
            self._trust(item, False)

    def _read_all(self) -> None:
        # A device whose every report is unreadable must not be read without end.
        if not self._in_a_row:
            for item in self._objects.by_spot.values():
                if item.poll:
                    self._device.schedule(item.poll)

    def _trust(self, item: N2Object, reports: bool) -> None:
        if item.reports != reports:
            item.reports = reports
            self.on_trust(item)
