"""Which points are overridden, and ending our own overrides when their time is up."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime
import logging
import math
import time

from ...core import GarbledRequestError, Poll, RefusedError, ReplacedError, Wire, now
from .bodies import Order
from .errors import DeviceTroubleError, RestartedError
from .objects import N2Object, Objects
from .requests import REPORT, change
from .session import Session
from .settings import RESTORE_OVERRIDES
from .tables import Verb

_LOGGER = logging.getLogger(__name__)

COUNT_KEY = "overrides"
_OURS, _FLAGGED = "our_overrides", "overridden"
_NOTHING_DUE = 3600.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Hold:
    """An override or a pulse of ours, as it is stored."""

    value: str
    """In hex, as it was sent."""
    until: float | None = None
    """In Unix time, since no other clock outlives a restart."""
    seconds: float | None = None
    pulse: bool = False
    flagged: bool | None = None
    """Whether the read-back showed it. Some drives never do. None until then."""


def endings(item: N2Object, hold: Hold) -> Iterator[Order]:
    """Yield the commands that end a hold."""
    spot, off = item.spot, "0" * len(hold.value)
    if hold.pulse and spot.region.internal:
        yield Order(Verb.WRITE, spot, None, off)
        return
    if hold.pulse:
        # On some drives a release leaves the value as it is.
        yield Order(Verb.OVERRIDE, spot, None, off)
    yield Order(Verb.RELEASE, spot)


class Holds:
    """The overrides of one device. Such a point is read even if no entity shows it."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Take up what is stored."""
        self._session = session
        self._objects = objects
        self._device = device = session.device
        stored = device.memory.get(_OURS, {})
        self.ours = {k: Hold(**v) for k, v in stored.items() if objects.by_key(k)}
        self.flagged = set(filter(objects.by_key, device.memory.get(_FLAGGED, ())))
        self.lost: set[str] = set()
        """Ours that a restart took, and that the user wants back."""
        self._deadlines: dict[str, float] = {}
        self._watches: dict[str, Callable[[], None]] = {}
        self._ending: tuple[str, Wire] | None = None
        self._poll = Poll(run=self._end_due, interval=0.0, shape=REPORT, fast=True)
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

    def put(self, item: N2Object, hold: Hold | None) -> None:
        """Store our hold on a point, in place of the last. None is no hold."""
        key = item.key
        if self._ending and self._ending[0] == key:
            self._ending[1].replaced = True
        self.lost.discard(key)
        self.ours.pop(key, None)
        self._deadlines.pop(key, None)
        item.notes = None
        if hold:
            self.ours[key] = hold
        if hold and hold.until is not None:
            # A clock that was set back must not make it last longer than was asked.
            left = min(hold.until - time.time(), hold.seconds or math.inf)
            self._deadlines[key] = now() + left
            self._device.schedule(self._poll)
            if not hold.pulse:
                until = datetime.fromtimestamp(hold.until, UTC)
                item.notes = {"override_until": until.isoformat(timespec="seconds")}
        self._store()
        self._follow(item)

    def confirm(self, item: N2Object) -> None:
        """Note what the read-back of our override showed."""
        if hold := self.ours.get(item.key):
            self.ours[item.key] = replace(hold, flagged=item.overridden)
            self._store()

    def is_due(self, key: str) -> bool:
        """Return whether the time of our hold on a point is up."""
        return self._deadlines.get(key, math.inf) <= now() + 1e-6

    def was_read(self, item: N2Object) -> None:
        """Forget an override of ours that a read shows to be gone."""
        hold = self.ours.get(item.key)
        if hold and hold.flagged and not (item.overridden or item.key in self.lost):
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
            self.lost = {k for k, hold in self.ours.items() if hold.flagged is not None}

    def _flag_changed(self, item: N2Object) -> None:
        if item.overridden == (item.key in self.flagged):
            return
        self.flagged ^= {item.key}
        self._device.remember(_FLAGGED, sorted(self.flagged) or None)
        self._follow(item)
        self.show()
        if item.key in self.ours and not item.overridden:
            # A report can be older than our override. Only a read may end its time.
            self._objects.read_next(item)

    def _gone(self, item: N2Object) -> None:
        item.sample = None
        self.put(item, None)
        self._flag_changed(item)

    def _follow(self, item: N2Object) -> None:
        if item.key in self.flagged or item.key in self.ours:
            if item.key not in self._watches:
                self._watches[item.key] = self._device.watch(item.key)
        elif stop_watching := self._watches.pop(item.key, None):
            stop_watching()

    def _store(self) -> None:
        stored = {key: asdict(hold) for key, hold in self.ours.items()}
        self._device.remember(_OURS, stored or None)

    async def _end_due(self, wire: Wire) -> float:
        """End the hold that is due. As a poll, this waits for a silent device."""
        if not self._deadlines:
            return _NOTHING_DUE
        key = min(self._deadlines, key=self._deadlines.__getitem__)
        if not self.is_due(key):
            return self._deadlines[key] - now()
        item, session = self._objects.by_key(key), self._session
        assert item
        hold = self.ours[key]
        first, *more = endings(item, hold)
        self._ending = (key, wire)
        try:
            await session.change(wire, change(session.address, first, read_back=False))
        except ReplacedError:
            return 0.0
        except GarbledRequestError, DeviceTroubleError, RestartedError:
            raise
        except RefusedError as error:
            _LOGGER.warning("%s", error.about(self._device.name))
        finally:
            self._ending = None
        if self.ours.get(key) is hold:
            self.put(
                item, replace(hold, pulse=False, until=time.time()) if more else None
            )
            self._objects.read_next(item)
        return 0.0
