"""Scores, as the actions return them and as they are kept."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from ...capabilities.firing_range.exposure import Cause, Exposure
from ...capabilities.firing_range.target import Target
from .drills import Definition, Drill

type Results = dict[str, Any]

_FIRST_SCORE = ("shooter", "status", "passed", "hits", "kills")


class Outcome(StrEnum):
    """How a run ended, for all lanes or for one."""

    COMPLETED = "completed"
    CANCELLED = "cancelled"
    CEASE_FIRE = "cease_fire"
    LINK_LOST = "link_lost"
    NOT_SAVED = "not_saved"
    """Nothing may rise while the Down that it is owed cannot be written to disk."""
    CRASHED = "crashed"
    INTERRUPTED = "interrupted"
    """Someone else raised or lowered one of its targets."""
    TARGET_FAULT = "target_fault"


@dataclass(slots=True, kw_only=True)
class Lane:
    """One lane in one stage."""

    number: int
    targets: Sequence[Target] = ()
    """All of the lane, since a step names places in it."""
    used: Sequence[Target] = ()
    """Those that the stage raises."""
    exposures: list[tuple[int, Exposure]] = field(default_factory=list)
    """Each with the number that its step has in the saved drill."""
    finished: bool = False

    def scores(self, drill: Drill, ended: Outcome | None) -> Results:
        """Return its scores. ``ended`` is how the run ended, if it has."""
        causes = [each.cause for _, each in self.exposures if each.cause]
        status = Outcome.COMPLETED if self.finished else ended
        if causes:
            by_hand = causes[0] is Cause.INTERRUPTED
            status = Outcome.INTERRUPTED if by_hand else Outcome.TARGET_FAULT
        total = _counts([each for _, each in self.exposures])
        return {
            **_verdict(drill, status and status.value, total),
            "targets": list(map(self._of_target, self.used)),
            "faults": [
                {
                    "step": step,
                    "target": each.target.name,
                    "address": each.target.device.address,
                    "cause": each.cause.value,
                }
                for step, each in self.exposures
                if each.cause
            ],
        }

    def _of_target(self, target: Target) -> Results:
        its = [each for _, each in self.exposures if each.target is target]
        return {
            "address": target.device.address,
            "name": target.name,
            **_counts(its),
            "exposure": _seconds([each.length for each in its]),
        }


def _seconds(lengths: Sequence[float | None]) -> float | None:
    return None if None in lengths else round(sum(filter(None, lengths)), 2)


def _counts(exposures: Sequence[Exposure]) -> Results:
    hit = [each for each in exposures if each.first_hit is not None]
    first = min(
        hit, key=lambda e: (e.up.sent_at or 0) + (e.first_hit or 0), default=None
    )
    return {
        "hits": sum(each.hits for each in exposures),
        "kills": sum(each.kills for each in exposures),
        "time_to_first_hit": first and round(first.first_hit or 0, 2),
    }


def _verdict(drill: Drill, status: str | None, total: Results) -> Results:
    """Only a whole score passes or fails."""
    passed = None
    if status == Outcome.COMPLETED and drill.pass_mark is not None:
        passed = total[drill.score_by] >= drill.pass_mark
    return {"status": status, "passed": passed, **total}


def _sum(scores: Sequence[Results]) -> Results:
    times = (score["time_to_first_hit"] for score in scores)
    return {
        "hits": sum(score["hits"] for score in scores),
        "kills": sum(score["kills"] for score in scores),
        "time_to_first_hit": next((time for time in times if time is not None), None),
    }


def add_up(definition: Definition, stages: Sequence[Results]) -> Results:
    """Return a lane's scores from those of its stages."""
    if not definition.drill.stages:
        return stages[0]
    statuses = (s["status"] for s in stages if s["status"] != Outcome.COMPLETED)
    by_target: dict[str, list[Results]] = {}
    for target in (target for stage in stages for target in stage["targets"]):
        by_target.setdefault(target["address"], []).append(target)
    numbered = [
        {"stage": number, "drill": drill.name, **stage}
        for number, (drill, stage) in enumerate(
            zip(definition.stages, stages, strict=True), 1
        )
    ]
    status = next(statuses, Outcome.COMPLETED.value)
    return {
        **_verdict(definition.drill, status, _sum(stages)),
        "targets": [
            its[0] | _sum(its) | {"exposure": _seconds([t["exposure"] for t in its])}
            for its in by_target.values()
        ],
        "faults": [{"stage": s["stage"], **f} for s in numbered for f in s["faults"]],
        "stages": numbered,
    }


def first_score(lane: Results) -> Results:
    """Return what is kept beside the new score of a lane that fires again."""
    first: Results = lane.get("first") or {key: lane[key] for key in _FIRST_SCORE}
    return first


def first_run_id(results: Results) -> str:
    """Return the id of a run, or for a re-fire that of the run that it goes back to."""
    run_id: str = results.get("refire", {}).get("of", results["id"])
    return run_id


def fired_lanes(results: Results) -> list[Results]:
    """Return the lanes that fired in this run, without those that a re-fire took over."""
    again = results.get("refire", {}).get("lanes")
    return [lane for lane in results["lanes"] if not again or lane["lane"] in again]


def crashed[T: Mapping[str, Any]](scores: T) -> Results:
    """Return results, or a part of them, with all that was still running cut off."""
    parts: Iterable[str] = scores.keys() & {"lanes", "stages"}
    status = scores["status"] or Outcome.CRASHED.value
    return {**scores, "status": status} | {
        k: list(map(crashed, scores[k])) for k in parts
    }
