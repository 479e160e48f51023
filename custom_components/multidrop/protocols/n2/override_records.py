"""Which points are overridden, and what the device has made of our own overrides."""

from collections.abc import Awaitable, Callable, Iterator, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
import logging
import math

from ...capabilities import Caller, Override
from ...core import Owed, Record, Timer, Value, Wire
from .commands import shows
from .meaning import shown
from .objects import N2Object, Objects
from .ranks import OurOverride, Ranks
from .settings import RESTORE_OVERRIDES

_LOGGER = logging.getLogger(__name__)

COUNT_KEY = "overrides"

_SENT = Record[Mapping[str, OurOverride]]("our_overrides", {})
_WAITING = Record[Mapping[str, tuple[OurOverride, ...]]](
    "waiting_overrides", {}, row_id=("priority",)
)
_FLAGGED = Record[frozenset[str]]("overridden", frozenset())


class OverrideRecords:
    """The overrides of one device. Such a point is read even if no entity shows it."""

    def __init__(
        self,
        objects: Objects,
        end: Callable[[N2Object, Wire], Awaitable[None]],
        on_change: Callable[[], None],
        on_lost: Callable[[], None],
    ) -> None:
        """Take up what is stored, and the job that ends an override that is due."""
        self._objects = objects
        self._device = device = objects.device
        self._end, self._on_change, self._on_lost = end, on_change, on_lost
        self.ours: dict[N2Object, Ranks] = {}
        self.flagged = frozenset(filter(objects.by_key, _FLAGGED.get(device)))
        self.lost: set[N2Object] = set()
        """Those whose override the device has lost, and should have again."""
        self.in_hand: N2Object | None = None
        """The one that a command is changing, so that a read of it proves nothing."""
        self.closed = False
        self._owed: dict[N2Object, Owed] = {}
        self._watches: dict[N2Object, Callable[[], None]] = {}
        self._expiry = Timer()
        objects.on_override = self._flag_changed
        objects.on_gone.add(self._gone)

    def start(self) -> None:
        """Watch what was overridden, and take up the times that were running."""
        sent, waiting = _SENT.get(self._device), _WAITING.get(self._device)
        for item in self._objects:
            if ranks := Ranks(sent.get(item.key), waiting.get(item.key, ())):
                self.ours[item] = ranks
                self.time(item)
            self._follow(item)
        self._store()

    def close(self) -> None:
        """End the pulses now. Other overrides keep their time."""
        self.closed = True
        self._expiry.cancel()
        for item, ranks in self.ours.items():
            if ranks.sent and ranks.sent.pulse:
                self.owed(item).pay()

    def show(self) -> None:
        """Report how many points are overridden."""
        self._device.report(COUNT_KEY, len(self.flagged))

    def of(self, item: N2Object) -> Ranks:
        """Return our overrides of a point."""
        return self.ours.get(item) or Ranks()

    def unsent(self, item: N2Object) -> OurOverride | None:
        """Return the override that should be in force, if the device lacks it."""
        ranks = self.of(item)
        highest = next(iter(ranks.wanted), None)
        lacking = item in self.lost or highest is not ranks.sent
        return highest if lacking and not ranks.is_due else None

    def listed(self, item: N2Object) -> Iterator[Override]:
        """Yield the overrides of a point, highest first."""
        ranks, region = self.of(item), item.spot.region
        reading = self._device.reading(item.key).value

        def text(value: Value) -> str | None:
            return dict(item.row.states).get(value) if isinstance(value, bool) else None

        if item.key in self.flagged and not ranks.sent:
            yield Override(key=item.key, value=reading, text=text(reading))
        for ours in (*[ranks.sent] * ranks.is_due, *ranks.wanted):
            if ours and not ours.pulse:
                in_force = ours is ranks.sent and item not in self.lost
                if ours.flagged is False and item.sample:
                    in_force = in_force and shows(item, ours.value, item.sample)
                value = shown(region, item.row, region.format.decode(ours.value))
                # A device can clamp a value, and what it says counts.
                if in_force and item.overridden and reading is not None:
                    value = reading
                yield Override(
                    key=item.key,
                    value=value,
                    text=text(value),
                    ending=ranks.is_over(ours),
                    in_force=in_force,
                    by=Caller(ours.by, ours.by_id) if ours.by else Caller(),
                    priority=ours.priority,
                    since=ours.since,
                    until=ours.until,
                    keep=ours.keep,
                )

    def owed(self, item: N2Object) -> Owed:
        """Return the release that a point may be owed."""
        if item not in self._owed:
            job = partial(self._end, item)
            self._owed[item] = Owed(
                self._device, item.key, job, what=item.name, lasting=True
            )
        return self._owed[item]

    def put(self, item: N2Object, ranks: Ranks) -> None:
        """Store our overrides of a point, and owe the release of a timed one."""
        before = self.ours.pop(item, Ranks()).sent
        if ranks:
            self.ours[item] = ranks
        if ranks.sent is not before:
            self.lost.discard(item)
        if (ranks.sent and ranks.sent.until) != (before and before.until):
            self.owed(item).clear()
            self.time(item)
        self._follow(item)
        self._store()

    def time(self, item: N2Object) -> None:
        """Have the release of a point fall due with the override that was sent."""
        ranks, item.notes = self.of(item), None
        if (sent := ranks.sent) and sent.until is not None:
            owed = self.owed(item)
            owed.what = f"the release of {item.name}"
            owed.incur()
            owed.due_at(sent.until, within=ranks.left(sent))
            if not sent.pulse:
                moment = datetime.fromtimestamp(sent.until, UTC)
                item.notes = {"override_until": moment.isoformat(timespec="seconds")}

    def confirm(self, item: N2Object) -> None:
        """Note what the read-back of our override showed."""
        if sent := (ranks := self.of(item)).sent:
            self.put(item, ranks.with_sent(replace(sent, flagged=item.overridden)))

    def was_read(self, item: N2Object) -> None:
        """See whether the device still has our override."""
        ranks = self.of(item)
        sent = ranks.sent
        if not sent or sent.pulse or item is self.in_hand or item in self.lost:
            return
        if sent.flagged is None and not sent.keep:
            # Its read-back failed, so this read takes the place of that.
            if item.overridden or (
                item.sample and shows(item, sent.value, item.sample)
            ):
                self.confirm(item)
                return
        elif sent.flagged is False or (sent.flagged and item.overridden):
            return
        if ranks.is_due:
            if sent.flagged and not ranks.waiting:
                self.put(item, Ranks())
        elif sent.keep:
            self.lost.add(item)
            self._on_change()
        else:
            _LOGGER.warning(
                "The override of %s on %s is gone. It lapsed, or the device restarted",
                item.name,
                self._device.name,
            )
            self.put(item, ranks.with_sent(None).waiting_only(lambda o: o.keep))
        self._objects.show(item)
        self._on_lost()

    def restarted(self) -> None:
        """See which overrides are left, and note ours that are wanted back."""
        for item in self._watches:
            self._objects.read_next(item)
        restore = self._device.settings[RESTORE_OVERRIDES.key]
        self.lost |= {
            item
            for item, ranks in self.ours.items()
            if (sent := ranks.sent)
            and (sent.keep or (restore and sent.flagged is not None))
        }

    def _store(self) -> None:
        """Store all but the waiting ones whose time is up."""
        sent, waiting, left = {}, {}, [math.inf]
        for item, stored in list(self.ours.items()):
            ranks = self.ours[item] = stored.pruned()
            if ranks.sent:
                sent[item.key] = ranks.sent
            if ranks.waiting:
                waiting[item.key] = ranks.waiting
                left += map(ranks.left, ranks.waiting)
            if not ranks:
                del self.ours[item]
                self._follow(item)
        _SENT.set(self._device, sent)
        _WAITING.set(self._device, waiting)
        if not self.closed:
            self._expiry.start(min(left), self._store)
        self._on_change()

    def _flag_changed(self, item: N2Object) -> None:
        if item.overridden == (item.key in self.flagged):
            return
        self.flagged ^= {item.key}
        _FLAGGED.set(self._device, self.flagged)
        self._follow(item)
        self.show()
        self._on_change()
        if item in self.ours and not item.overridden:
            # A report can be older than our override. Only a read may end its time.
            self._objects.read_next(item)

    def _gone(self, item: N2Object) -> None:
        item.sample = None
        self.put(item, Ranks())
        self._owed.pop(item, None)
        self._flag_changed(item)

    def _follow(self, item: N2Object) -> None:
        if item.key in self.flagged or item in self.ours:
            if item not in self._watches:
                self._watches[item] = self._device.watch(item.key)
        elif stop_watching := self._watches.pop(item, None):
            stop_watching()
