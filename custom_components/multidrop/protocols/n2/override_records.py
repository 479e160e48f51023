"""Which points are overridden, and when our own overrides are due to end."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial
import logging
import math

from ...core import Owed, Record, Wire
from .objects import N2Object, Objects
from .settings import RESTORE_OVERRIDES

_LOGGER = logging.getLogger(__name__)

COUNT_KEY = "overrides"


@dataclass(frozen=True, slots=True, kw_only=True)
class OurOverride:
    """An override or a pulse of ours, as it is stored."""

    value: str
    """In hex, as it was sent."""
    until: float | None = None
    """In Unix time, since no other clock outlives a restart."""
    seconds: float | None = None
    pulse: bool = False
    flagged: bool | None = None
    """Whether the read-back showed it. Some drives never do. None until then."""


_OURS = Record[Mapping[str, OurOverride]]("our_overrides", {})
_FLAGGED = Record[frozenset[str]]("overridden", frozenset())


class OverrideRecords:
    """The overrides of one device. Such a point is read even if no entity shows it."""

    def __init__(
        self, objects: Objects, end: Callable[[N2Object, Wire], Awaitable[None]]
    ) -> None:
        """Take up what is stored, and the job that ends an override that is due."""
        self._objects = objects
        self._device = device = objects.device
        self._end = end
        self.ours = {k: v for k, v in _OURS.get(device).items() if objects.by_key(k)}
        self.flagged = frozenset(filter(objects.by_key, _FLAGGED.get(device)))
        self.lost: set[str] = set()
        """Ours that a restart took, and that the user wants back."""
        self._owed: dict[str, Owed] = {}
        self._watches: dict[str, Callable[[], None]] = {}
        objects.on_override = self._flag_changed
        objects.on_gone.add(self._gone)

    def start(self) -> None:
        """Watch what was overridden, and take up the times that were running."""
        for item in self._objects:
            if item.key in self.ours:
                self.put(item, self.ours[item.key])
            self._follow(item)

    def show(self) -> None:
        """Report how many points are overridden."""
        self._device.report(COUNT_KEY, len(self.flagged))

    def owed(self, item: N2Object) -> Owed:
        """Return the release that a point may be owed."""
        if item.key not in self._owed:
            job, what = partial(self._end, item), f"the release of {item.name}"
            owed = Owed(self._device, item.key, job, what=what, lasting=True)
            self._owed[item.key] = owed
        return self._owed[item.key]

    def put(self, item: N2Object, ours: OurOverride | None) -> None:
        """Store our override of a point, in place of the last. None is no override."""
        self.lost.discard(item.key)
        self.ours.pop(item.key, None)
        self.owed(item).clear()
        item.notes = None
        if ours:
            self.ours[item.key] = ours
        if ours and ours.until is not None:
            self.owed(item).incur()
            self.owed(item).due_at(ours.until, within=ours.seconds or math.inf)
            if not ours.pulse:
                until = datetime.fromtimestamp(ours.until, UTC)
                item.notes = {"override_until": until.isoformat(timespec="seconds")}
        _OURS.set(self._device, dict(self.ours))
        self._follow(item)

    def confirm(self, item: N2Object) -> None:
        """Note what the read-back of our override showed."""
        if ours := self.ours.get(item.key):
            self.ours[item.key] = replace(ours, flagged=item.overridden)
            _OURS.set(self._device, dict(self.ours))

    def is_due(self, item: N2Object) -> bool:
        """Return whether the time of our override of a point is up."""
        return bool(self.owed(item)) and self.owed(item).due is None

    def was_read(self, item: N2Object) -> None:
        """Forget an override of ours that a read shows to be gone."""
        ours = self.ours.get(item.key)
        if ours and ours.flagged and not (item.overridden or item.key in self.lost):
            _LOGGER.warning(
                "The override of %s on %s is gone. It lapsed, or the device restarted",
                item.name,
                self._device.name,
            )
            self.put(item, None)
            self._objects.show(item)

    def restarted(self) -> None:
        """See which overrides are left, and note ours if the user wants them back."""
        for item in self._objects:
            if item.key in self._watches:
                self._objects.read_next(item)
        if self._device.settings[RESTORE_OVERRIDES.key]:
            self.lost = {k for k, ours in self.ours.items() if ours.flagged is not None}

    def _flag_changed(self, item: N2Object) -> None:
        if item.overridden == (item.key in self.flagged):
            return
        self.flagged ^= {item.key}
        _FLAGGED.set(self._device, self.flagged)
        self._follow(item)
        self.show()
        if item.key in self.ours and not item.overridden:
            # A report can be older than our override. Only a read may end its time.
            self._objects.read_next(item)

    def _gone(self, item: N2Object) -> None:
        item.sample = None
        self.put(item, None)
        del self._owed[item.key]
        self._flag_changed(item)

    def _follow(self, item: N2Object) -> None:
        if item.key in self.flagged or item.key in self.ours:
            if item.key not in self._watches:
                self._watches[item.key] = self._device.watch(item.key)
        elif stop_watching := self._watches.pop(item.key, None):
            stop_watching()
