"""The check of a range: each target is raised and lowered once."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import batched
from typing import Final, override

from ...core import Record, now
from .activity import Activity, Phase
from .exposure import (
    Cause,
    Exposure,
    present_fault,
    warnings_of,
)
from .firing_range import FiringRange
from .scores import Outcome, Results
from .target import Target

AT_A_TIME = 10
"""So few that each is polled several times while it is up."""
UP_FOR = 3.0


@dataclass(frozen=True, slots=True)
class Finding:
    """What the last check of a target found."""

    at: str
    fault: Cause | None


FINDING: Final = Record[Finding | None]("checked", None)


def known_fault(target: Target) -> Cause | None:
    """Return what is wrong with a target now, or else was at its last check."""
    finding = FINDING.get(target.device)
    return present_fault(target) or (finding.fault if finding else None)


class RangeCheck(Activity):
    """Holds each target to the evidence that a drill asks for."""

    name = "range check"

    def __init__(
        self, firing_range: FiringRange, targets: Sequence[Target], countdown: int
    ) -> None:
        """Prepare the check of these targets."""
        super().__init__(firing_range, countdown)
        self.targets = targets
        self.found: dict[Target, Cause | None] = {}

    @property
    @override
    def results(self) -> Results:
        whole = self.outcome is Outcome.COMPLETED
        return {
            "status": self.outcome and self.outcome.value,
            "passed": not any(self.found.values()) if whole else None,
            "targets": [
                {
                    "address": target.device.address,
                    "name": target.name,
                    "lane": target.lane,
                    "fault": cause and cause.value,
                    "warnings": warnings_of(target),
                }
                for target, cause in self.found.items()
            ],
        }

    @override
    async def go_through(self) -> Outcome:
        await self.count_down(Phase.CHECKING)
        for targets in batched(self.targets, AT_A_TIME, strict=False):
            await self.raises.take(targets)
            await self.raises.prepare(targets, now())
            exposures = [Exposure(target, UP_FOR) for target in targets]
            await self.raises.expose(exposures)
            if self.outcome:
                break
            at = datetime.now(UTC).isoformat(timespec="seconds")
            for each in exposures:
                self.found[each.target] = each.cause
                # These say nothing of how it will do once it is raised.
                if each.cause not in (Cause.OUT_OF_SERVICE, Cause.INTERRUPTED):
                    FINDING.set(each.target.device, Finding(at, each.cause))
            self.on_change()
        return Outcome.COMPLETED
