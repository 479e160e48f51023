"""Who has a head, and for how long."""

import asyncio
from bisect import insort
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Protocol, Self

from .errors import HeadHeldError, HeadInHandError

LOWEST_PRIORITY = 1
DEFAULT_PRIORITY = 5
HIGHEST_PRIORITY = 9
OPERATOR = HIGHEST_PRIORITY + 1


class Context(Protocol):
    """Where a call came from."""

    user_id: str | None
    parent_id: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Claim:
    """The right by which an order is given."""

    priority: int | None = None
    hold: float = 0.0
    """Seconds after which the head returns. With 0 it stays."""
    user_id: str | None = None
    """The operator who gave the order by hand."""
    caller: str | None = None
    """The name of a recorder or a keyboard, which steers at its ``priority``."""
    keyboard: bool = False
    patient: bool = False
    """Whether its hold also waits for a higher alarm, and not only for who steers."""

    @classmethod
    def of(
        cls, context: Context | None, priority: int | None = None, hold: float = 0.0
    ) -> Self:
        """Return the claim of a call. A user who only set it off is no operator."""
        user_id = context.user_id if context and context.parent_id is None else None
        return cls(priority=priority, hold=hold, user_id=user_id)

    @classmethod
    def of_keyboard(cls, name: str) -> Self:
        """Return the claim of whoever sits at a keyboard."""
        return cls(priority=OPERATOR, caller=name, keyboard=True)

    @property
    def rank(self) -> int:
        """Its priority. An automation that asks for nothing yields to every hold."""
        if self.priority is not None:
            return self.priority
        if self.user_id:
            return OPERATOR
        return DEFAULT_PRIORITY if self.hold else 0

    @property
    def by_operator(self) -> bool:
        """Whether it outranks every automation."""
        return self.rank == OPERATOR

    @property
    def steers(self) -> bool:
        """Whether it keeps the head for a while after each move."""
        return self.by_operator or self.caller is not None

    @property
    def kind(self) -> str:
        """Who gave it."""
        if self.user_id or self.keyboard:
            return "operator"
        return "automation" if self.caller is None else "recorder"


@dataclass(frozen=True, slots=True, eq=False)
class Place:
    """Somewhere that a head can be sent, and sent again."""

    go: Callable[[], Awaitable[None]]
    preset: int | None = None


@dataclass(slots=True, eq=False)
class Hold:
    """One claim on the head."""

    claim: Claim
    place: Place | None
    timer: asyncio.TimerHandle | None = None
    until: datetime | None = None
    waiting: bool = False
    """It came while a higher one had the head, and has not had its turn."""


@dataclass(slots=True)
class AlarmCall:
    """An alarm's asking for a camera, for the guards' cards."""

    rank: int
    at: datetime = field(default_factory=partial(datetime.now, UTC))
    hold: Hold | None = None
    failed: bool = False


class Holds:
    """The holds on one head. The last is the highest, and has the head."""

    def __init__(self, on_free: Callable[[], None], on_end: Callable[[], None]) -> None:
        """Take what to call when the hold that had the head ends, and when another does."""
        self._on_free, self._on_end = on_free, on_end
        self._holds: list[Hold] = []

    def __iter__(self) -> Iterator[Hold]:
        """Iterate over them, the lowest first."""
        return iter(tuple(self._holds))

    @property
    def top(self) -> Hold | None:
        """The one that has the head."""
        return self._holds[-1] if self._holds else None

    @property
    def waiting(self) -> list[Hold]:
        """Those that have not had their turn."""
        return [hold for hold in self._holds if hold.waiting]

    @property
    def served(self) -> list[Hold]:
        """Those that have the head, or have had it."""
        return [hold for hold in self._holds if not hold.waiting]

    def must_wait(self, claim: Claim) -> bool:
        """Return whether a hold is outranked, and may have its turn afterwards."""
        top = self.top
        if not (top and claim.hold and claim.rank < top.claim.rank):
            return False
        return top.claim.steers or claim.patient

    def check(self, claim: Claim) -> None:
        """Raise if the head is held against this claim. Of equals, the newer wins."""
        if (top := self.top) and claim.rank < top.claim.rank:
            if top.claim.by_operator:
                raise HeadInHandError
            raise HeadHeldError(priority=top.claim.rank)

    def add(self, claim: Claim, place: Place | None) -> Hold:
        """Put a claim in its place by rank, until `time` says for how long."""
        hold = Hold(claim, place)
        insort(self._holds, hold, key=lambda each: each.claim.rank)
        hold.waiting = hold is not self.top
        return hold

    def time(self, hold: Hold, seconds: float) -> None:
        """End a hold in some seconds, and forget the lower ones that it outlasts."""
        if hold not in self._holds:
            return
        if hold.timer:
            hold.timer.cancel()
        hold.timer = asyncio.get_running_loop().call_later(seconds, self.end, hold)
        if not hold.claim.hold:
            # Who steers may let go sooner.
            return
        hold.until = datetime.now(UTC) + timedelta(seconds=seconds)
        for lower in self._holds[: self._holds.index(hold)]:
            if lower.timer and lower.timer.when() <= hold.timer.when():
                self.drop(lower)

    def end(self, *holds: Hold) -> None:
        """End these, and tell if the head is free of the one that had it."""
        top = self.top
        self.drop(*holds)
        if top in holds:
            self._on_free()
        else:
            self._on_end()

    def drop(self, *holds: Hold) -> None:
        """Forget these, with nothing to follow."""
        for hold in holds:
            if hold in self._holds:
                self._holds.remove(hold)
            if hold.timer:
                hold.timer.cancel()
