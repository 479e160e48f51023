"""What is asked of a pop-up target, what it reports, and why a raise is refused."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum

from ...core.clock import now
from ...core.errors import InputError, MultidropError, ReplacedError
from .target_setup import TargetSetup

START_TIME = 1.0
"""By then, a target that is going to move has left its switch."""
TRAVEL_TIME = 4.0
"""By then, it has arrived."""


class CeaseFireError(InputError):
    """A cease fire is on."""

    text = (
        "{device}: a cease fire is on, so nothing may rise. When the range is clear, "
        "turn off the cease fire of the bus."
    )


class OutOfServiceError(InputError):
    """Someone may be working on it."""

    text = (
        "Nothing was raised, because these targets are out of service: {targets}. An "
        "administrator puts one back by enabling its device and its switch Raised."
    )


class RaiseTooLateError(MultidropError):
    """A raise waited so long that it would surprise."""

    text = (
        "{device} was not raised, because other commands kept the bus busy for "
        "{seconds} seconds. Try again."
    )


class TargetPosition(StrEnum):
    """What the limit switches say."""

    DOWN = "down"
    MOVING = "moving"
    UP = "up"
    FAULT = "fault"


@dataclass(frozen=True, slots=True, kw_only=True)
class TargetReport:
    """What one reply of a target says. The hits and kills are the new ones."""

    position: TargetPosition
    hits: int
    kills: int
    stalled: bool = False
    battery_low: bool = False
    settings_lost: bool = False
    counter_full: bool = False
    """It can show no more hits."""
    restarted: bool = False
    """It has lost its power since its last reply."""
    after_silence: bool = False
    """A request has gone unanswered since its last reply."""
    answers_down: bool = False
    """It confirms a Down, which cannot have moved the target yet."""
    setup: TargetSetup | None = None
    """Its settings, if this kind of reply is sure to show the present ones."""


@dataclass(slots=True, eq=False, kw_only=True)
class TargetCommand:
    """One request to rise or to go down, and what has become of it."""

    due: float = field(default_factory=now)
    timed: bool = False
    """It begins or ends an exposure, whose Down follows even after a crash."""
    replaced: asyncio.Event = field(default_factory=asyncio.Event)
    sent_at: float | None = None
    downs: list[float] = field(default_factory=list)
    """When the first Down after this raise was sent, and the latest two."""
    watched: float = 0.0
    """How long after it was sent the target last reported."""
    left: bool = False
    arrived: bool = False
    hits: int = 0
    kills: int = 0

    @property
    def missed(self) -> bool:
        """Whether the target was seen not to be up when it should have been."""
        limit = TRAVEL_TIME if self.left else START_TIME
        return not self.arrived and self.watched > limit

    def take(self, report: TargetReport) -> None:
        """Follow the target after this raise."""
        self.hits += report.hits
        self.kills += report.kills
        # One that was shot down between two polls has been up too.
        self.arrived |= report.position is TargetPosition.UP or report.hits > 0
        self.left |= self.arrived or report.position is not TargetPosition.DOWN
        if self.sent_at is not None and not self.downs:
            self.watched = now() - self.sent_at

    async def wait_due(self) -> None:
        """Return at its moment, or raise as soon as it is replaced."""
        if self.due > now():
            with suppress(TimeoutError):
                async with asyncio.timeout_at(self.due):
                    await self.replaced.wait()
        if self.replaced.is_set():
            raise ReplacedError
