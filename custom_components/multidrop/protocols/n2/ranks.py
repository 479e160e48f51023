"""Our overrides of one point: the one that was sent, and those that wait their turn."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
import math
import time

from ...core import now


@dataclass(frozen=True, slots=True, kw_only=True)
class OurOverride:
    """An override or a pulse of ours, as it is stored."""

    value: str
    """In hex, as it is sent."""
    since: float | None = None
    until: float | None = None
    """In Unix time, since no other clock outlives a restart."""
    seconds: float | None = None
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


@dataclass(frozen=True, slots=True)
class Ranks:
    """The bus has no priorities, so only the highest override is ever sent."""

    sent: OurOverride | None = None
    """The one that the device may hold. It stays here until it is known not to."""
    waiting: tuple[OurOverride, ...] = ()
    deadlines: dict[float, float] = field(default_factory=dict, compare=False)
    """Each ``until`` on the loop's clock, which nobody can set back."""

    def __bool__(self) -> bool:
        """Return whether there are any."""
        return bool(self.sent or self.waiting)

    def left(self, ours: OurOverride) -> float:
        """Return the seconds for which an override is still wanted."""
        if ours.until is None:
            return math.inf
        left = min(ours.until - time.time(), ours.seconds or math.inf)
        return min(left, self.deadlines.setdefault(ours.until, now() + left) - now())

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

    def sending(self, ours: OurOverride) -> Ranks:
        """Return them as they are once this one is on its way."""
        others = tuple(o for o in self.wanted if o.rank != ours.rank and not o.pulse)
        return self._with(replace(ours, flagged=None), others)

    def adding(self, ours: OurOverride) -> Ranks:
        """Return them with one more that waits, in place of one of its rank."""
        others = (o for o in self.waiting if o.rank != ours.rank)
        return self._with(self.sent, (*others, ours))

    def waiting_only(self, stays: Callable[[OurOverride], bool]) -> Ranks:
        """Return them without the waiting ones that fail a test."""
        return self._with(self.sent, tuple(filter(stays, self.waiting)))

    def pruned(self) -> Ranks:
        """Return them without the waiting ones whose time is up."""
        return self.waiting_only(lambda ours: not self.is_over(ours))

    def with_sent(self, sent: OurOverride | None) -> Ranks:
        """Return them with another as the one that was sent."""
        return self._with(sent, self.waiting)

    def _with(
        self, sent: OurOverride | None, waiting: tuple[OurOverride, ...]
    ) -> Ranks:
        times = {o.until for o in (sent, *waiting) if o}
        return Ranks(
            sent, waiting, {t: d for t, d in self.deadlines.items() if t in times}
        )
