"""The scores of a drill, as an action returns them and as a spreadsheet shows them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from ...capabilities.target import HIT, Target
from ...lists.delimited import Cell, write_csv
from .drills import Drill

type Results = dict[str, Any]


class Outcome(StrEnum):
    """How a drill ended, for all lanes or for one."""

    COMPLETED = "completed"
    CANCELLED = "cancelled"
    CEASE_FIRE = "cease_fire"
    LINK_LOST = "link_lost"
    INTERRUPTED = "interrupted"
    """Someone else raised or lowered one of its targets."""
    TARGET_FAULT = "target_fault"


@dataclass(slots=True)
class Score:
    """Of one target, or of one lane."""

    hits: int = 0
    kills: int = 0
    first_hit: float | None = None

    def count(self, kind: str, since_raise: float) -> None:
        """Take a hit or a kill."""
        if kind != HIT:
            self.kills += 1
            return
        self.hits += 1
        if self.first_hit is None:
            self.first_hit = round(since_raise, 2)

    def as_dict(self) -> Results:
        """Return its part of the results."""
        first = {"time_to_first_hit": self.first_hit}
        return {"hits": self.hits, "kills": self.kills, **first}


@dataclass(slots=True, kw_only=True)
class Lane:
    """One lane in one run of a drill."""

    number: int
    shooter: str | None
    targets: list[Target]
    """All of the lane, since a step names places in it."""
    scores: dict[Target, Score]
    """Of the targets that the drill raises."""
    total: Score = field(default_factory=Score)
    exposures: dict[Target, float] = field(default_factory=dict)
    outcome: Outcome | None = None
    """None while it takes part."""

    def as_dict(self, drill: Drill) -> Results:
        """Return its part of the results. Only a lane that finished passes or fails."""
        total, passed = self.total.as_dict(), None
        if self.outcome is Outcome.COMPLETED and drill.pass_mark is not None:
            passed = total[drill.score_by] >= drill.pass_mark
        return {
            "lane": self.number,
            "shooter": self.shooter,
            "status": self.outcome and self.outcome.value,
            "passed": passed,
            **total,
            "targets": [
                {
                    "address": target.device.address,
                    "name": target.device.name,
                    **score.as_dict(),
                    "exposure": round(self.exposures.get(target, 0.0), 2),
                }
                for target, score in self.scores.items()
            ],
        }


def with_rerun(results: Results, rerun: Results) -> Results:
    """Return the results with the lanes that were run again in place of their first."""
    lanes = {lane["lane"]: lane for lane in (*results["lanes"], *rerun["lanes"])}
    return results | {"lanes": [lanes[number] for number in sorted(lanes)]}


_OF_DRILL = ("drill", "started", "score_by", "pass_mark")
_OF_LANE = ("lane", "shooter", "status")
_OF_SCORE = ("hits", "kills", "time_to_first_hit")


def as_csv(results: Results) -> bytes:
    """Return a row for each lane, each followed by a row for each of its targets."""

    def cells(source: Mapping[str, Any], keys: tuple[str, ...]) -> list[Cell]:
        return [source[key] for key in keys]

    def rows() -> Iterator[list[Cell]]:
        yield [*_OF_DRILL, *_OF_LANE, "target", "address", *_OF_SCORE, "result"]
        for lane in results["lanes"]:
            start = cells(results, _OF_DRILL) + cells(lane, _OF_LANE)
            result = {True: "pass", False: "fail"}.get(lane["passed"])
            yield [*start, None, None, *cells(lane, _OF_SCORE), result]
            for target in lane["targets"]:
                yield [*start, *cells(target, ("name", "address", *_OF_SCORE)), None]

    return write_csv(rows())
