"""Our overrides of one point: the one that was sent, and those that wait their turn."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
import math

from ...core import Deadline


@dataclass(frozen=True, slots=True, kw_only=True)
class OurOverride:
    """An override or a pulse of ours, as it is stored."""

    value: str
    """Its code, as it is sent."""
    since: float | None = None
    until: float | None = None
    """Both are on the bus's clock."""
    released: bool = False
    """It is wanted no more, and its release is owed."""
    pulse: bool = False
    flagged: bool | None = None
    """Whether the read-back showed it. Some drives never do. None until then."""
    priority: int | None = None
    keep: bool = False
    by: str | None = None
    by_id: str | None = None

    @property
    def rank(self) -> float:
        """The higher wins."""
        return math.inf if self.priority is None else self.priority

    @property
    def deadline(self) -> Deadline | None:
        """Its end, if it has one."""
        if self.until is None:
            return None
        return Deadline(self.since or 0.0, self.until)

    def renews(self, old: OurOverride | None) -> bool:
        """Return whether it only gives a kept override a new time."""
        if not (old and self.keep and self.until and old.until):
            return False
        return old == replace(
            self, since=old.since, until=old.until, flagged=old.flagged, by=old.by
        )


@dataclass(frozen=True, slots=True)
class Ranks:
    """A device holds one override of a point, so only the highest is ever sent."""

    seconds_to: Callable[[Deadline], float] = field(compare=False)
    sent: OurOverride | None = None
    """The one that the device may hold. It stays here until it is known not to."""
    waiting: tuple[OurOverride, ...] = ()

    def __bool__(self) -> bool:
        """Return whether there are any."""
        return bool(self.sent or self.waiting)

    def left(self, ours: OurOverride) -> float:
        """Return the seconds for which an override is still wanted."""
        if ours.released:
            return 0.0
        return self.seconds_to(ours.deadline) if ours.deadline else math.inf

    def is_over(self, ours: OurOverride) -> bool:
        """Return whether an override's time is up, or it has been released."""
        return self.left(ours) <= 1e-6

    @property
    def is_due(self) -> bool:
        """Whether the device may hold an override that is no longer wanted."""
        return self.sent is not None and self.is_over(self.sent)

    @property
    def wanted(self) -> list[OurOverride]:
        """Those that are not over, highest first. Of equals, the waiting is newer."""
        known = (self.sent, *self.waiting)
        by_rank = {o.rank: o for o in known if o and not self.is_over(o)}
        return [by_rank[rank] for rank in sorted(by_rank, reverse=True)]

    def is_covered(self, ours: OurOverride, old: OurOverride | None) -> bool:
        """Return whether a crash could not make an override outlast its time.

        That holds if it has none, or takes the place of one that ends no later.
        """
        if ours.until is None:
            return True
        timed = old is not None and old.until is not None and not old.released
        return bool(old and timed and self.left(old) <= self.left(ours))

    def sending(self, ours: OurOverride) -> Ranks:
        """Return them as they are once this one is on its way."""
        others = tuple(o for o in self.wanted if o.rank != ours.rank and not o.pulse)
        return replace(self, sent=replace(ours, flagged=None), waiting=others)

    def adding(self, ours: OurOverride) -> Ranks:
        """Return them with one more that waits, in place of one of its rank."""
        others = (o for o in self.waiting if o.rank != ours.rank)
        return replace(self, waiting=(*others, ours))

    def waiting_only(self, stays: Callable[[OurOverride], bool]) -> Ranks:
        """Return them without the waiting ones that fail a test."""
        return replace(self, waiting=tuple(filter(stays, self.waiting)))

    def without(self, ours: OurOverride) -> Ranks:
        """Return them without one that waits."""
        return self.waiting_only(lambda other: other is not ours)

    def with_sent(self, sent: OurOverride | None) -> Ranks:
        """Return them with another as the one that was sent."""
        return replace(self, sent=sent)
