"""The objects that a device is known to have, and what it last said of each."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
import math
from typing import override

from ...capabilities import Condition, ConditionChange, PointId, PointList, PointRow
from ...core import (
    LISTEN_ONLY,
    Callbacks,
    Device,
    Point,
    Poll,
    Record,
    Timer,
    interned,
    now,
)
from . import bits
from .bodies import ObjectId, Sample
from .deadband import EXACT_EVERY, Deadbands
from .lagging_reports import LaggingReports
from .meaning import UNLISTED, condition_of, points_of, shown, status_attributes
from .tables import BY_TYPE, NUMBERS, OVERRIDDEN, UNRELIABLE, Region
from .vocabulary import LIST_FORMAT

_FOUND = Record[Mapping[str, str]]("objects", {})
"""The numbers of each type, such as ``1-4, 7``."""
_SPARE = Record[Mapping[str, str]]("spare", {})
FEW = 8
"""Past this many of a type, objects are spare until the type is seen to have an end."""
GATHER_FOR, GATHER_SPARE_FOR = 0.5, 20.0
"""Objects that are found one by one become entities together."""


@dataclass(slots=True, eq=False)
class N2Object:
    """One object of a device."""

    id: ObjectId
    key: str
    row: PointRow = UNLISTED
    found: bool = False
    """The device has shown that it has it. If not, only a list says so."""
    spare: bool = False
    """Its device may answer every number of the type, so it need not be a real point."""
    sample: Sample | None = None
    status: int | None = None
    condition: Condition | None = None
    """Both are kept while the device is silent, so that a change then is noticed."""
    notes: Mapping[str, object] | None = None
    """Attributes besides those of its status."""
    poll: Poll | None = None
    was_read: bool = False
    reports: bool = False
    """Polls for changes of state have brought it, and have missed none."""
    reports_off: bool = False
    """Its configuration has reports turned off."""
    read_at: float = -math.inf
    shown_at: float = -math.inf
    """When a sample last came, and when the value that is shown last changed."""
    moved: bool = False
    """It has changed by more than noise since its last timed read."""
    activity: float = 0.0
    """The share of its latest reads that found it moved."""

    @property
    def name(self) -> str:
        """Its name in the list, or else its type and number."""
        return self.row.name or str(self.id)

    @property
    def has_entity(self) -> bool:
        """Whether it is offered as a point."""
        return not self.spare or self.row is not UNLISTED

    @property
    def overridden(self) -> bool:
        """Whether the device last said that an override holds it."""
        return bool(self.sample and (self.sample.status or 0) & OVERRIDDEN)

    @property
    def is_reported(self) -> bool:
        """Whether reports bring each change of its value. Never so of an analog one."""
        return self.id.region.binary and self.reports and not self.reports_off

    def has_changed(self, sample: Sample) -> bool:
        """Return whether a sample shows a change that its device may report."""
        statuses = (self.status, sample.status)
        comparable = not self.id.region.internal and None not in statuses
        return comparable and self.status != sample.status


class Objects(PointList):
    """Those that were found, and those that the list names."""

    types = dict.fromkeys(BY_TYPE, NUMBERS)
    list_format = LIST_FORMAT

    def __init__(self, device: Device) -> None:
        """Take up what is stored."""
        super().__init__(device)
        self.by_id: dict[ObjectId, N2Object] = {}
        self.on_change = Callbacks[[]]()
        """Called when objects have come or gone, or their rows have changed."""
        self.on_gone = Callbacks[[N2Object]]()
        self.on_override: Callable[[N2Object], None] = lambda _: None
        """Called when an object's override flag is first seen, or has changed."""
        self.on_release: Callable[[N2Object], None] = lambda _: None
        self.lagging = LaggingReports()
        self._deadbands = Deadbands(device)
        self._gathering = Timer()
        self.found_bits = bits.from_text(stored := _FOUND.get(device))
        self.lost_some = _FOUND.damaged(device) or any(
            stored.get(region.type) and not self.found_bits & numbers
            for region, numbers in bits.OF_REGION.items()
        )
        """Whether objects had been stored that cannot be read."""
        self.spare_bits = bits.from_text(_SPARE.get(device)) & self.found_bits
        for object_id in bits.members(self.found_bits):
            item = self._make(object_id)
            item.found, item.spare = True, bool(self.spare_bits & bits.bit(object_id))
        self._take_rows()

    def __iter__(self) -> Iterator[N2Object]:
        """Iterate over the objects as they are now, by region and number."""
        return iter(
            sorted(self.by_id.values(), key=lambda o: (o.id.region.code, o.id.number))
        )

    def by_key(self, key: str) -> N2Object | None:
        """Return the object whose reading has this key."""
        type_, _, number = key.partition("_")
        if type_ in BY_TYPE and number.isdecimal():
            return self.by_id.get(ObjectId(BY_TYPE[type_], int(number)))
        return None

    def points(self) -> Iterator[Point]:
        """Yield the points of all objects."""
        for item in self:
            if item.has_entity:
                yield from points_of(item.key, item.id, item.row)

    @override
    def known(self) -> Iterable[PointId]:
        return [PointId(o.id.region.type, o.id.number) for o in self if o.found]

    @override
    def rows_changed(self) -> None:
        self._take_rows()
        # First, or an entity would see a value of the new row under the old one.
        self.publish()
        for item in self.by_id.values():
            self.show(item)

    @override
    def close(self) -> None:
        if self._gathering.when is not None:
            self._gathering.cancel()
            self._store()

    def found(self, object_id: ObjectId) -> N2Object:
        """Return an object that the device has just shown to exist."""
        item = self.by_id.get(object_id) or self._make(object_id)
        if not item.found:
            others = self.found_bits & bits.OF_REGION[object_id.region]
            # Another master reads only real points, and we could not try the last ones.
            listening = self.device.master.settings[LISTEN_ONLY]
            is_vouched_for = listening or item.row is not UNLISTED
            item.found, item.spare = (
                True,
                others.bit_count() >= FEW and not is_vouched_for,
            )
            is_first_spare = not self.spare_bits & bits.OF_REGION[object_id.region]
            self.found_bits |= bits.bit(object_id)
            self.spare_bits |= bits.bit(object_id) * item.spare
            self._gather(GATHER_FOR if is_first_spare else GATHER_SPARE_FOR)
        return item

    def admit(self, region: Region) -> None:
        """Take the spare objects of a type as real, since it lacks other numbers."""
        if admitted := self.spare_bits & bits.OF_REGION[region]:
            self.spare_bits ^= admitted
            for object_id in bits.members(admitted):
                self.by_id[object_id].spare = False
                self.show(self.by_id[object_id])
            self._gather()

    def missing(self, object_id: ObjectId) -> None:
        """Drop an object that the device says it does not have, unless it is listed."""
        if (item := self.by_id.get(object_id)) and item.found:
            item.found = item.spare = False
            self.found_bits &= ~bits.bit(object_id)
            self.spare_bits &= self.found_bits
            if item.row is UNLISTED:
                self.on_gone(self.by_id.pop(object_id))
            self._gather()

    def publish(self) -> None:
        """Store the objects, and make them points."""
        self.on_change()
        self._gathering.cancel()
        self._store()
        self.device.redescribe()

    def take(
        self, item: N2Object, sample: Sample | None, *, exact: bool = False
    ) -> None:
        """Take what a read showed. Unless ``exact``, a deadband may hold it back."""
        if sample and item.has_changed(sample):
            self.lagging.note(item.id, sample)
        self._take(item, sample, now(), exact=exact)

    def take_report(self, item: N2Object, sample: Sample, since: float) -> None:
        """Take a change-of-state record, unless a read has shown something newer."""
        same_status = item.sample and item.sample.status == sample.status
        outdated = same_status and item.read_at > since
        if not (self.lagging.is_old(item.id, sample) or outdated):
            self._take(item, sample, since, exact=False)

    def _take(
        self, item: N2Object, sample: Sample | None, at: float, *, exact: bool
    ) -> None:
        was_overridden = item.overridden
        before, item.sample = item.sample, sample
        if sample:
            item.status, item.read_at = sample.status, at
        if sample and was_overridden and not item.overridden:
            self.on_release(item)
        same_status = before and sample and before.status == sample.status
        if not same_status:
            self.on_override(item)
        self.show(item, damped=bool(same_status) and not exact)
        if not same_status and sample and sample.status is not None:
            self._announce(item, sample.status)

    def show(self, item: N2Object, *, damped: bool = False) -> None:
        """Report an object's sample as its row says."""
        if item.sample is None:
            self.device.report(item.key, None)
            return
        (status, raw), region, row = item.sample, item.id.region, item.row
        value = None if (status or 0) & UNRELIABLE else shown(region, row, raw)
        if (last := self.device.reading(item.key).value) != value:
            noise = self._deadbands.hides(region, row, last, value)
            if noise and damped and now() < item.shown_at + EXACT_EVERY:
                return
            item.moved |= last is not None and not noise
            item.shown_at = now()
        attributes = None
        # A number that stands for nothing may well be unreliable, and is no alarm.
        if status is not None and item.has_entity:
            attributes = status_attributes(region, status)
        if row.states and not (status or 0) & UNRELIABLE:
            # A state that the list lacks is unknown, but its number is still of use.
            extra = {"text": dict(row.states).get(int(raw))} if region.binary else {}
            attributes = {**(attributes or {}), **(extra or {"number": raw})}
        if item.notes:
            attributes = {**(attributes or {}), **item.notes}
        self.device.report(item.key, value, attributes)

    def read_next(self, item: N2Object) -> None:
        """Have an object read ahead of those that are waiting their turn."""
        if item.poll:
            self.device.schedule(item.poll, -math.inf)

    def blank(self, which: Callable[[N2Object], bool]) -> None:
        """Show these objects as unknown, because they may have changed unseen."""
        for item in filter(which, self.by_id.values()):
            self.take(item, None)

    def forget_samples(self) -> None:
        """Drop what can go stale."""
        for item in self.by_id.values():
            item.sample, item.was_read = None, False

    def _announce(self, item: N2Object, status: int) -> None:
        before = item.condition
        item.condition = condition_of(item.id.region, status)
        if before and before != item.condition and item.has_entity:
            change = ConditionChange(
                point=item.key,
                point_name=item.name,
                value=self.device.reading(item.key).value,
                unit=item.row.unit,
                kind=item.condition,
                previous_kind=before,
                status=status,
            )
            self.device.emit(change.event())

    def _make(self, object_id: ObjectId) -> N2Object:
        object_id = interned(object_id)
        self.by_id[object_id] = item = N2Object(object_id, object_id.key)
        return item

    def _take_rows(self) -> None:
        listed = {
            ObjectId(BY_TYPE[row.type], row.number): row
            for row in self.rows.values()
            if row.number in self.types.get(row.type, ())
        }
        for object_id in listed.keys() - self.by_id.keys():
            self._make(object_id)
        for object_id, item in list(self.by_id.items()):
            item.row = listed.get(object_id, UNLISTED)
            if item.row is UNLISTED and not item.found:
                self.on_gone(self.by_id.pop(object_id))

    def _gather(self, seconds: float = GATHER_FOR) -> None:
        if (self._gathering.when or math.inf) > now() + seconds:
            self._gathering.start(seconds, self.publish)

    def _store(self) -> None:
        stored = {t: n for t, n in _FOUND.get(self.device).items() if t not in BY_TYPE}
        _FOUND.set(self.device, stored | bits.as_text(self.found_bits))
        _SPARE.set(self.device, bits.as_text(self.spare_bits))
