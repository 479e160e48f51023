"""Who has a head, and for how long."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self

from homeassistant.core import Context
from homeassistant.util import dt as dt_util

from .errors import HeadHeldError, HeadInHandError

LOWEST_PRIORITY = 1
DEFAULT_PRIORITY = 5
HIGHEST_PRIORITY = 9
OPERATOR = HIGHEST_PRIORITY + 1


@dataclass(frozen=True, slots=True, kw_only=True)
class Claim:
    """The right by which an order is given."""

    priority: int | None = None
    hold: float = 0.0
    """Seconds after which the head returns. With 0 it stays."""
    user_id: str | None = None
    """The operator who gave the order by hand."""
    caller: str | None = None
    """The name of a recorder, which steers like an operator but at its ``priority``."""

    @classmethod
    def of(
        cls, context: Context | None, priority: int | None = None, hold: float = 0.0
    ) -> Self:
        """Return the claim of a call. A user who only set it off is no operator."""
        user_id = context.user_id if context and context.parent_id is None else None
        return cls(priority=priority, hold=hold, user_id=user_id)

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
        if self.caller is not None:
            return "recorder"
        return "operator" if self.user_id else "automation"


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


class Holds:
    """The holds on one head. The last is the highest, and has the head."""

    def __init__(self, on_free: Callable[[], None]) -> None:
        """Take what to call when the hold that had the head has ended."""
        self._on_free = on_free
        self._holds: list[Hold] = []

    def __iter__(self) -> Iterator[Hold]:
        """Iterate over them, the lowest first."""
        return iter(tuple(self._holds))

    @property
    def top(self) -> Hold | None:
        """The one that has the head."""
        return self._holds[-1] if self._holds else None

    def check(self, claim: Claim) -> None:
        """Raise if the head is held against this claim. Of equals, the newer wins."""
        if (top := self.top) and claim.rank < top.claim.rank:
            if top.claim.by_operator:
                raise HeadInHandError
            raise HeadHeldError(priority=top.claim.rank)

    def add(self, claim: Claim, place: Place | None) -> Hold:
        """Give the head to a checked claim, until `time` says for how long."""
        self._holds.append(hold := Hold(claim, place))
        return hold

    def time(self, hold: Hold, seconds: float) -> None:
        """End a hold in some seconds, and forget the lower ones that it outlasts."""
        if hold not in self._holds:
            return
        if hold.timer:
            hold.timer.cancel()
        hold.timer = asyncio.get_running_loop().call_later(seconds, self.end, hold)
        if hold.claim.hold:
            hold.until = dt_util.utcnow() + timedelta(seconds=seconds)
        for lower in self._holds[: self._holds.index(hold)]:
            if lower.timer and lower.timer.when() <= hold.timer.when():
                self.drop(lower)

    def end(self, *holds: Hold) -> None:
        """End these, and tell if the head is free of the one that had it."""
        top = self.top
        self.drop(*holds)
        if top in holds:
            self._on_free()

    def drop(self, *holds: Hold) -> None:
        """Forget these, with nothing to follow."""
        for hold in holds:
            if hold in self._holds:
                self._holds.remove(hold)
            if hold.timer:
                hold.timer.cancel()
