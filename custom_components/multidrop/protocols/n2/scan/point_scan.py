"""The scan of one device: which numbers have been tried, and trying one."""

import asyncio
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from enum import StrEnum
import logging
import math
from typing import Self, override

from ....capabilities import PointId, PointSearch
from ....core import (
    LISTEN_ONLY,
    Callbacks,
    DoubtfulReplyError,
    GarbledRequestError,
    Identity,
    LineError,
    NoReplyError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
    Priority,
    Record,
    RefusedError,
    Repeat,
    now,
)
from .. import bits
from ..bits import Bits
from ..bodies import ObjectId, Sample
from ..errors import DeviceTroubleError, NoSuchPointError, RestartedError
from ..objects import Objects
from ..requests import read_value
from ..session import Session
from ..tables import NUMBERS, REGIONS

_LOGGER = logging.getLogger(__name__)

PROGRESS_KEY = "point_scan"
SILENCES_TOLERATED = 3
"""Some devices ignore a read of a missing object, and do not refuse it."""
AFTER_SILENCE = 4.0
"""Each silence stops the reads of its shape for over a second, on the whole trunk."""
BETWEEN_SILENCES = 15.0
"""For a device that ignores missing objects, whose scan goes on for a day."""
AFTER_TROUBLE = 30.0
PAUSE, LOOK_AGAIN = 1.0, 5.0
SAVE_EVERY = 300.0
ALIKE = 0.9
"""The share of their points that like devices have in common."""
AFTER_AN_UPGRADE = 600.0
"""A trunk that has been in use gets all its values first."""
_LAST = {region: bits.of(region, NUMBERS[-3:]) for region in REGIONS}
"""A device that has all of these answers every number of the type."""


class _State(StrEnum):
    BEGUN = "begun"
    ASKED = "deep"
    WHOLE = "whole"
    LOW_NUMBERS = "done"
    """Releases before 0.3 tried only the numbers near a known point."""


_STATE = Record[_State | None]("point_scan", None)
_ABSENT = Record[Mapping[str, str]]("absent", {})


class PointScan(PointSearch):
    """`TrunkScan` says when. A device that begins with a list is scanned only if asked."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Take up what is stored."""
        super().__init__(session.device)
        self._session, self._objects = session, objects
        self._state = _STATE.get(self.device)
        if objects.lost_some:
            self._state = _State.BEGUN
        whole = self._state is _State.WHOLE
        self._absent = bits.ALL if whole else bits.from_text(_ABSENT.get(self.device))
        self._doubted = objects.found_bits if self.asked else 0
        """Points that were found earlier, and may have gone."""
        self.unlikely: Bits = 0
        self.ignores_missing = False
        self._silences = Counter[ObjectId]()
        self._begins_at = self._resting_until = self._save_at = -math.inf
        self._settled = whole
        self._looking: asyncio.Task[None] | None = None
        self.on_settled = Callbacks[[]]()
        """Called when the points that are likely to be there have been found."""
        self.on_work = Callbacks[[]]()
        objects.on_change.add(self._objects_changed)
        session.on_identified.add(self.on_work)
        self.device.peer.on_change.add(self.on_work)

    @property
    def identity(self) -> Identity:
        """What the device says that it is."""
        return self.device.identity

    @property
    def found(self) -> Bits:
        """Its points, without the spare numbers."""
        return self._objects.found_bits & ~self._objects.spare_bits

    @property
    def absent(self) -> Bits:
        """The numbers that it does not have."""
        return self._absent & ~self._objects.found_bits

    @property
    def untried(self) -> Bits:
        """The numbers that are still to be tried."""
        has_begun = self._is_wanted and now() >= self._begins_at
        return self._unknown if has_begun else self.urgent

    @property
    def urgent(self) -> Bits:
        """The numbers that tell whether the spare ones are real points."""
        if not (spare := self._objects.spare_bits):
            return 0
        lasts = (last for r, last in _LAST.items() if spare & bits.OF_REGION[r])
        return sum(lasts) & self._unknown

    @property
    def asked(self) -> bool:
        """Whether a user has asked for this scan."""
        return self._state is _State.ASKED

    @property
    def ready_at(self) -> float:
        """When it can try a number, or should be looked at again."""
        if not self.untried:
            return self._begins_at if self._begins_at > now() else math.inf
        return self._resting_until if self._session.in_contact else now() + LOOK_AGAIN

    @property
    def is_settled(self) -> bool:
        """Whether more points would be a surprise."""
        return self._settled or not self._is_wanted

    @property
    @override
    def percent(self) -> int | None:
        tried = bits.COUNT - self._unknown.bit_count()
        is_scanned = self._is_wanted and not self.device.master.settings[LISTEN_ONLY]
        return 100 * tried // bits.COUNT if is_scanned else None

    @property
    def _unknown(self) -> Bits:
        return bits.ALL & ~(self._absent | self._objects.found_bits) | self._doubted

    @property
    def _is_wanted(self) -> bool:
        is_new = self._state in (None, _State.LOW_NUMBERS)
        return not (is_new and self._objects.rows)

    @override
    def has(self, point: PointId) -> bool:
        return bool((item := self._objects.by_key(point.key)) and item.found)

    @override
    def is_like(self, other: Self) -> bool:
        shared, either = self.found & other.found, self.found | other.found
        is_similar = shared.bit_count() >= ALIKE * either.bit_count()
        return is_similar and self.identity == other.identity

    @override
    def start(self) -> None:
        if self._state is _State.LOW_NUMBERS:
            self._begins_at, self._settled = now() + AFTER_AN_UPGRADE, True
        self._objects_changed()

    @override
    def close(self) -> None:
        if self._looking:
            self._looking.cancel()
        self._save()

    def start_again(self, *, asked: bool) -> None:
        """Try every number anew. If a user has ``asked``, also drop what has gone."""
        if asked and self.asked:
            return
        self._state = _State.ASKED if asked else None
        self._doubted = self._objects.found_bits if asked else 0
        self._absent = self.unlikely = 0
        self.ignores_missing = self._settled = False
        self._begins_at = self._resting_until = -math.inf
        self._save()
        self._objects_changed()

    def settle(self) -> None:
        """Take note that only the unlikely numbers are left."""
        if not self.is_settled and self._session.in_contact:
            self._settled = True
            self.on_settled()

    def show(self) -> None:
        """Report the progress."""
        self.device.report(PROGRESS_KEY, self.percent)

    async def look(self, object_id: ObjectId) -> None:
        """Try a number once. It stays untried if nothing can be told."""
        self._looking = asyncio.create_task(self._look(object_id))
        await asyncio.wait([self._looking])
        if not self._looking.cancelled() and (error := self._looking.exception()):
            # One device must not end the scan of the others.
            _LOGGER.error(
                "Unexpected error scanning %s", self.device.name, exc_info=error
            )
            self._resting_until = math.inf

    async def _look(self, object_id: ObjectId) -> None:
        if self._state in (None, _State.LOW_NUMBERS) and self.untried != self.urgent:
            self._state, self._save_at = _State.BEGUN, -math.inf
        try:
            sample = await self._read(object_id)
        except LineError, DoubtfulReplyError, GarbledRequestError, RestartedError:
            self._resting_until = now() + PAUSE
        except NoReplyError:
            await self._after_silence(object_id)
        except DeviceTroubleError:
            if await self._answers_otherwise():
                self._tried(object_id)
            else:
                self._resting_until = now() + AFTER_TROUBLE
        except RefusedError as error:
            if isinstance(error, NotImplementedByDeviceError) and object_id.number == 1:
                self.unlikely |= bits.OF_REGION[object_id.region]
            if isinstance(error, NoSuchPointError | NotImplementedByDeviceError):
                self._objects.missing(object_id)
            self._tried(object_id)
        else:
            self._settled &= not object_id.region.binary
            item = self._objects.found(object_id)
            item.was_read = True
            self._objects.take(item, sample)
            self._tried(object_id)

    async def _read(self, object_id: ObjectId) -> Sample:
        request = replace(
            read_value(self._session.address, object_id), repeat=Repeat.NEVER
        )
        try:
            return await self.device.wire(Priority.SCAN).ask(request)
        except RestartedError:
            # Its next poll sends Identify, and a second would draw the report anew.
            self._session.restarted()
            raise
        except OutcomeUnknownError as error:
            raise error.__cause__ or error from None

    async def _after_silence(self, object_id: ObjectId) -> None:
        await asyncio.sleep(AFTER_SILENCE)
        # It counts only if the device has since answered its probe.
        self._silences[object_id] += self._session.in_contact
        if self._silences[object_id] >= SILENCES_TOLERATED:
            self.ignores_missing = True
            self._tried(object_id)
        if self.ignores_missing and not (self.urgent or self.asked):
            self._resting_until = now() + BETWEEN_SILENCES - AFTER_SILENCE

    async def _answers_otherwise(self) -> bool:
        """Return whether trouble is how it refuses a number, and not its own state."""
        try:
            if known := next(bits.members(self.found), None):
                await self._read(known)
        except LineError, NoReplyError, RefusedError, DoubtfulReplyError:
            return False
        return True

    def _tried(self, object_id: ObjectId) -> None:
        del self._silences[object_id]
        self._doubted &= ~bits.bit(object_id)
        self._absent |= bits.bit(object_id) & ~self._objects.found_bits
        if not self._unknown:
            self._state, self._save_at = _State.WHOLE, -math.inf
            self._objects.publish()
            self.settle()
        elif bits.bit(object_id) & _LAST[object_id.region] & self._absent:
            self._objects.admit(object_id.region)
        if now() >= self._save_at:
            self._save()
        self.show()

    def _objects_changed(self) -> None:
        for region, last in _LAST.items():
            if self.absent & last:
                self._objects.admit(region)
        if self._session.in_contact:
            self.show()
        self.on_work()

    def _save(self) -> None:
        self._save_at = now() + SAVE_EVERY
        _STATE.set(self.device, self._state)
        whole = self._state is _State.WHOLE
        _ABSENT.set(self.device, {} if whole else bits.as_text(self.absent))
