"""Polling for changes of state, and noticing the changes that it does not bring."""

from collections.abc import Callable
import logging
import math

from ...core import (
    Callbacks,
    GarbledRequestError,
    NotImplementedByDeviceError,
    Poll,
    RefusedError,
    Turn,
    Wire,
    now,
)
from .bodies import Order, Sample, parse_report
from .errors import RestartedError, UnsuitableCommandError, WrongLengthError
from .frames import encode
from .lagging_reports import POLLS_TO_REPORT
from .objects import N2Object, Objects
from .requests import REPORT, accepting, nothing_overdue
from .session import Session
from .tables import Verb
from .trust import Trust

_LOGGER = logging.getLogger(__name__)

INTERVAL = 0.25
"""As quick as people notice. More than two devices share the trunk's limit anyway."""
IDLE_INTERVAL = 2.0
IDLE_PATIENCE = 60.0
"""For a device on which no point reports. Polls also keep its overrides alive."""
REFUSED_INTERVAL = 300.0
"""For a device that does not know the poll, or N2 Open at all."""
BACK_TO_BACK = 32
"""A whole report of 1,024 objects fits in about this many replies."""
FULL_REPLY = 180
"""Characters. A reply this long may have left records behind: Danfoss sends 200."""


class Changes:
    """One device's poll for changes of state."""

    def __init__(self, session: Session, objects: Objects, trust: Trust) -> None:
        """Prepare the poll."""
        self._session = session
        self._objects = objects
        self._trust = trust
        self._device = session.device
        self.poll = Poll(
            run=self._run,
            interval=INTERVAL,
            shape=REPORT,
            fast=True,
            patience=IDLE_PATIENCE,
        )
        self.polled_at = self._identified_at = -math.inf
        self.on_record: Callable[[N2Object], None] = lambda _: None
        """Called before a report of an object is taken."""
        self.on_in_step = Callbacks[[]]()
        """Called when the device has nothing more to report after Identify or a gap."""
        self._frames = {
            verb: encode(session.address, verb.code)
            for verb in (Verb.POLL, Verb.POLL_AGAIN)
        }
        self._acknowledge = False
        self._taken = ""
        """The report that we have, while the device is sure to hold it still."""
        self._in_step = self._refused = self._compare_next = self._comparing = False
        self._in_a_row = 0
        self._listed: set[N2Object] | None = None
        """The objects in the full report that is under way."""
        self._awaited: dict[N2Object, int] = {}
        session.on_identify.add(self._identified)
        session.on_unidentified.add(self.poll_next)

    def lost_contact(self) -> None:
        """Have the last report repeated, in case it was the one that got lost."""
        self._acknowledge = self._in_step = self._comparing = False
        self._awaited.clear()
        self.poll.fast = True

    def will_report(self, item: N2Object, sample: Sample) -> bool:
        """Return whether a read has found a change that a report should bring.

        That report is fetched at once. It may be behind others, which the read missed.
        """
        reports = item.reports and not item.reports_off
        if not (reports and self._in_step and item.has_changed(sample)):
            return False
        self._awaited.setdefault(item, POLLS_TO_REPORT)
        self.poll_next()
        return True

    def compare(self) -> None:
        """Fetch a full report, to see whether a change has gone unreported."""
        self._compare_next = self._in_step

    def poll_next(self) -> None:
        """Have the device polled ahead of those that are waiting their turn."""
        self._device.schedule(self.poll, -math.inf)

    def _identified(self) -> None:
        self.lost_contact()
        self._objects.lagging.clear()
        self._listed, self._taken, self._identified_at = set(), "", now()
        self._in_a_row = 0

    async def _run(self, wire: Wire) -> float | None:
        session = self._session
        if not session.identified or session.foreign:
            await session.identify(wire)
            if session.foreign:
                return REFUSED_INTERVAL
            self.poll_next()
            return 0.0
        try:
            data = await wire.transact(
                lambda turn: self._exchange(wire, turn),
                repeat=Verb.POLL_AGAIN.repeat,
                shape=REPORT,
            )
        except RestartedError:
            session.restarted()
            return 0.0
        except GarbledRequestError:
            raise
        except RefusedError as error:
            # Until the device takes polls again, only reads can show its changes.
            self._refused = True
            self._trust.none()
            self._caught_up()
            never = NotImplementedByDeviceError | WrongLengthError
            unknown = isinstance(error, never | UnsuitableCommandError)
            return REFUSED_INTERVAL if unknown else IDLE_INTERVAL
        self.polled_at = now()
        if data:
            # Taken twice, a contact that closed and opened would seem to do so again.
            if data != self._taken:
                self._take(data)
            self._taken = data
            self._in_a_row += 1
        else:
            self._in_a_row = 0
            self._caught_up()
            await self._identify_if_wanted(wire)
        waiting = self._awaited or self._objects.lagging.in_doubt or not self._in_step
        if (waiting or len(data) >= FULL_REPLY) and self._in_a_row < BACK_TO_BACK:
            self.poll_next()
        if data:
            return 0.0 if self._in_a_row < BACK_TO_BACK else None
        return None if self.poll.fast else IDLE_INTERVAL

    async def _identify_if_wanted(self, wire: Wire) -> None:
        """Send Identify straight after an empty reply, when no change is queued."""
        comparing, wanted = self._compare_next, self._compare_next or self._refused
        self._compare_next = self._refused = False
        if wanted:
            await self._session.identify(wire)
            self._comparing = comparing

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
            self._trust.none()
            # A device whose every report is unreadable must not be read without end.
            for item in () if self._in_a_row else self._objects:
                if item.poll:
                    self._device.schedule(item.poll)
            return
        self.poll.fast = True
        for object_id, sample in records:
            item = self._objects.found(object_id)
            self._awaited.pop(item, None)
            in_full_report = self._listed is not None and item not in self._listed
            if self._listed is None or item in self._listed:
                self._trust.reported(item)
            elif self._comparing and item.is_reported and item.has_changed(sample):
                self._listed.add(item)
                self._trust.missed(item)
            else:
                self._listed.add(item)
                self._trust.listed(item)
            self.on_record(item)
            # An analog value in it may be as old as the Identify that queued it.
            dated = in_full_report and not object_id.region.binary
            self._objects.take_report(
                item, sample, self._identified_at if dated else now()
            )

    def _caught_up(self) -> None:
        items = self._objects.by_id
        if self._listed is not None:
            for item in items.values():
                if item not in self._listed:
                    self._trust.set(item, False)
            self._listed, self._comparing = None, False
        if not self._in_step:
            self._in_step = True
            self.on_in_step()
        for object_id, _ in self._objects.lagging.queue_is_empty():
            if object_id in items:
                self._objects.read_next(items[object_id])
        for item in list(self._awaited):
            self._awaited[item] -= 1
            if not self._awaited[item]:
                del self._awaited[item]
                self._trust.missed(item)
                self._objects.read_next(item)
        self.poll.fast = any(item.reports for item in items.values())
