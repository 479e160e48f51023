"""One timed raise of one target, and the evidence that it happened as ordered."""

from contextlib import ExitStack
from enum import StrEnum
from typing import Final

from ...core.clock import now
from .target import Target
from .target_commands import (
    START_TIME,
    TRAVEL_TIME,
    TargetCommand,
    TargetPosition,
    TargetReport,
)
from .target_setup import TargetSetup

FAIR: Final = 0.1
"""An exposure may be this much too long."""
LATEST: Final = 0.5
"""Or this much, if no hit can have come in that time."""
LONGEST_SILENCE: Final = 0.8
"""In a longer one, it could have lost its power. A Down would then hide that."""
SLOW: Final = 0.8
"""One that takes this share of its time to move must be seen at the top."""


class Cause(StrEnum):
    """Why an exposure cannot be trusted."""

    OUT_OF_SERVICE = "out_of_service"
    NO_ANSWER = "no_answer"
    STALLED = "stalled"
    SWITCH_FAULT = "switch_fault"
    LOST_POWER = "lost_power"
    NOT_RAISED = "not_raised"
    DID_NOT_RISE = "did_not_rise"
    ROSE_LATE = "rose_late"
    NOT_SEEN = "not_seen"
    FELL = "fell"
    LOWERED_LATE = "lowered_late"
    NOT_DOWN = "not_down"
    COUNTER_FULL = "counter_full"
    WRONG_SETTINGS = "wrong_settings"
    INTERRUPTED = "interrupted"


def present_fault(target: Target) -> Cause | None:
    """Return what is wrong with a target as it stands."""
    if not target.in_service:
        return Cause.OUT_OF_SERVICE
    if not target.device.available:
        return Cause.NO_ANSWER
    if target.report and target.report.stalled:
        return Cause.STALLED
    return Cause.SWITCH_FAULT if target.position is TargetPosition.FAULT else None


def warnings_of(target: Target) -> list[str]:
    """Return what should be seen to, but does not spoil a score."""
    keys = ("battery_low", "settings_lost", "counter_full")
    return [key for key in keys if target.report and getattr(target.report, key)]


class Exposure:
    """Follows a target's replies from its Up until it is down again."""

    def __init__(
        self, target: Target, seconds: float, wanted: TargetSetup | None = None
    ) -> None:
        """Prepare an exposure. Nothing is asked of the target until `begin`."""
        self.target = target
        self.seconds = seconds
        self.up = TargetCommand()
        self.setup: TargetSetup | None = None
        """The settings that the target really had."""
        self._wanted = wanted or TargetSetup()
        self.judged = False
        self.hits = self.kills = 0
        self.first_hit: float | None = None
        self.cause: Cause | None = None
        """The first thing that went wrong."""
        self._down_by: float | None = None
        """The latest that the Down which lowered it can have been sent."""
        self._killed_by: float | None = None
        """When it was seen fallen after a Down, if a kill can have dropped it instead."""
        self._last_reply = now()
        self._slowest = 0.0
        self._following = ExitStack()
        self._left = self._fell = self._bottomed = self._late_hits = False
        self.heard_the_broadcast = False
        """Whether it left the top unkilled, on a Down that was not its own."""

    @property
    def length(self) -> float | None:
        """How long it lasted at most, from the Up to the Down, if its end was seen."""
        if self.up.sent_at is None:
            return 0.0
        if self._down_by is None:
            return None
        return self._down_by - self.up.sent_at if self.up.left else 0.0

    @property
    def missed_a_down(self) -> bool:
        """Whether its first Down did not lower it, with no fault to explain that."""
        late = self._down_by is not None and self._down_by > self.up.downs[0]
        return late and not (self.cause or self._fell_silent)

    @property
    def _fell_silent(self) -> bool:
        return self.target.fell_silent_at >= (self.up.sent_at or 0)

    def begin(self) -> bool:
        """Ask for the raise and follow it, or return False if it cannot be raised."""
        if (cause := present_fault(self.target)) in (
            Cause.OUT_OF_SERVICE,
            Cause.NO_ANSWER,
        ):
            self.cause = cause
            return False
        self.up = self.target.order_up(timed=True)
        self._following.callback(self.target.on_report.add(self._take))
        self._following.callback(self.target.on_status.add(self._check_contact))
        return True

    def fail(self, cause: Cause) -> None:
        """Note a fault, unless an earlier one explains it."""
        self.cause = self.cause or cause

    def cut_short(self) -> None:
        """Follow it no further, and send no Up that is still queued."""
        self.up.replaced.set()
        self._following.close()

    def judge(self, *, down_in_doubt: bool) -> None:
        """Weigh the evidence, once the target has had its time to go down.

        Nothing confirms a broadcast. It is taken to have arrived, unless it is in
        doubt for all, or this target has been missing frames.
        """
        self._following.close()
        if self._killed_by and (down_in_doubt or self._fell_silent):
            self._down_by = self._killed_by
        up, target, self.judged = self.up, self.target, True
        if up.sent_at is not None:
            self.setup = self.setup or target.setup
        answers = target.device.available and target.down is None
        excess = (self.length or 0) - self.seconds
        for wrong, cause in (
            (not (target.in_service or up.sent_at), Cause.OUT_OF_SERVICE),
            (not answers, Cause.NO_ANSWER),
            (up.sent_at is None, Cause.NOT_RAISED),
            (not up.arrived and self._never_got_there(), Cause.DID_NOT_RISE),
            (not up.left, Cause.NOT_SEEN),
            (not target.is_down or self.length is None, Cause.NOT_DOWN),
            (self._fell and not (self.kills or target.rises_by_itself), Cause.FELL),
            (excess > (FAIR if self._late_hits else LATEST), Cause.LOWERED_LATE),
            (target.report and target.report.counter_full, Cause.COUNTER_FULL),
        ):
            if wrong:
                self.fail(cause)

    def _never_got_there(self) -> bool:
        slow = min(SLOW * self.seconds, TRAVEL_TIME)
        stayed = not self.up.left and self.up.watched > START_TIME / 2
        return stayed or self._slowest > slow

    def _check_contact(self) -> None:
        # The first reply of a target that was unavailable counts no hits.
        if self.target.report is None:
            self.fail(Cause.NO_ANSWER)

    def _take(self, report: TargetReport) -> None:
        silent_for, self._last_reply = now() - self._last_reply, now()
        if (sent_at := self.up.sent_at) is None:
            return
        age, position = now() - sent_at, report.position
        self.hits += report.hits
        self.kills += report.kills
        if report.hits and self.first_hit is None:
            self.first_hit = age
        self._late_hits |= report.hits > 0 and age > self.seconds + FAIR
        first_seen, self._left = self.up.left and not self._left, self.up.left
        # Either it was still down well after its Up, or nobody knows when it rose.
        rose_late = (
            first_seen
            and age > START_TIME
            and (report.after_silence or age - silent_for > START_TIME)
        )
        if report.setup and not self.up.downs:
            self.setup = report.setup
        unset = self.setup and not self._wanted.is_met_by(self.setup)
        unseen = report.after_silence and silent_for > LONGEST_SILENCE
        for wrong, cause in (
            (report.stalled, Cause.STALLED),
            (position is TargetPosition.FAULT, Cause.SWITCH_FAULT),
            (report.restarted, Cause.LOST_POWER),
            (unset, Cause.WRONG_SETTINGS),
            (rose_late, Cause.NO_ANSWER if report.after_silence else Cause.ROSE_LATE),
        ):
            if wrong:
                self.fail(cause)
        if self.up.downs:
            unseen &= report.answers_down and self._down_by is None
            self._take_after_down(report)
            if unseen and (self.length or 0) <= self.seconds + LATEST:
                self.fail(Cause.NO_ANSWER)
        else:
            self._bottomed = position is TargetPosition.DOWN and self.kills > 0
            self._fell |= self.up.arrived and position is not TargetPosition.UP
        if position is TargetPosition.MOVING:
            # The reply to the first Down still shows it on its way up.
            downs = self.up.downs[:-1] if report.answers_down else self.up.downs
            self._slowest = max(self._slowest, now() - (downs or [sent_at])[0])

    def _take_after_down(self, report: TargetReport) -> None:
        downs, is_up = self.up.downs, report.position is TargetPosition.UP
        if self._down_by is not None:
            if is_up and now() - self._down_by > START_TIME:
                self._down_by = now()
        elif self._bottomed and not self.target.rises_by_itself:
            self._down_by = downs[0]
        elif report.answers_down:
            # A kill can have dropped it, after a Down that it did not hear.
            stood = is_up or (report.after_silence and report.kills > 0)
            self._down_by = downs[-1] if stood else downs[-2:][0]
            self._killed_by = downs[-1] if report.kills else None
        elif not is_up:
            self._down_by = downs[-1]
            self._killed_by = now() if report.kills else None
            self.heard_the_broadcast = len(downs) == 1 and not (
                self.kills or self._fell or self.target.rises_by_itself
            )
            self.heard_the_broadcast &= self.up.arrived
