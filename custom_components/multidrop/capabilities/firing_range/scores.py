"""Scores, as the actions return them and as they are kept."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from .drills import Definition, Drill
from .exposure import Cause, Exposure
from .labels import find_places
from .target import Target

type Results = dict[str, Any]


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


@dataclass(slots=True)
class Lane:
    """One lane in one stage."""

    number: int
    drill: Drill
    targets: Sequence[Target] = ()
    """All of the lane, since a step names places in it."""
    labels: Sequence[str] = ()
    spoilt: Results | None = None
    """The stage to which this is an alibi. Its whole exposures stand."""
    rising: dict[int, list[Target]] = field(init=False)
    """By the number that a step has in the saved drill."""
    exposures: list[tuple[int, Exposure]] = field(default_factory=list)
    finished: bool = False
    _kept: list[Results] = field(init=False)
    _best: list[int | None] = field(init=False)

    def __post_init__(self) -> None:
        """Work out which targets rise in each step."""
        earlier = (self.spoilt or {}).get("exposures", ())
        self._kept = [each for each in earlier if each["whole"]]
        done = {(each["step"], each["place"]) for each in self._kept}
        self.rising, self._best = {}, []
        for number, step in enumerate(self.drill.steps, 1):
            places, _ = find_places(step.targets, len(self.targets), self.labels)
            self._best.append(step.best(len(places)) if places else None)
            left = (place for place in places if (number, place) not in done)
            self.rising[number] = [self.targets[place - 1] for place in left]

    @property
    def used(self) -> list[Target]:
        """The targets that rise at all."""
        used = {target for some in self.rising.values() for target in some}
        return [target for target in self.targets if target in used]

    def scores(self, ended: Outcome | None) -> Results:
        """Return its scores. ``ended`` is how the run ended, if it has."""
        causes = [each.cause for _, each in self.exposures if each.cause]
        status = Outcome.COMPLETED if self.finished else ended
        if causes:
            by_hand = causes[0] is Cause.INTERRUPTED
            status = Outcome.INTERRUPTED if by_hand else Outcome.TARGET_FAULT
        again = {"alibi": True} if self.spoilt else {}
        fired = [self._record(n, e) | again for n, e in self.exposures if e.seconds]
        exposures = [*self._kept, *fired]
        steps = _of_steps(self.drill, exposures, self.drill.score_by)
        return {
            **_verdict(self.drill, status and status.value, _total(steps, "score")),
            "possible": _sum_if_known(self._best),
            "suspect_hits": _total(steps, "suspect_hits"),
            **_counts(exposures),
            "targets": self._of_targets(exposures),
            "faults": [
                {"step": step, **_named(each.target), "cause": each.cause.value}
                for step, each in self.exposures
                if each.cause
            ],
            "steps": steps,
            "exposures": exposures,
        }

    def _record(self, step: int, each: Exposure) -> Results:
        place = self.targets.index(each.target) + 1
        return {
            "step": step,
            "place": place,
            "label": self.labels[place - 1] if place <= len(self.labels) else None,
            **_named(each.target),
            "hits": each.hits,
            "kills": each.kills,
            "time_to_first_hit": _rounded(each.first_hit),
            "exposure": _rounded(each.length),
            "whole": each.judged and not each.cause,
            "fault": each.cause and each.cause.value,
        }

    def _of_targets(self, exposures: Sequence[Results]) -> list[Results]:
        names = {each["address"]: each["target"] for each in self._kept}
        names |= {target.device.address: target.name for target in self.used}
        its, settings = _by(exposures, "address"), defaultdict(list)
        for target in (self.spoilt or {}).get("targets", ()):
            if any(each["address"] == target["address"] for each in self._kept):
                settings[target["address"]].append(target["settings"])
        for _, each in self.exposures:
            if each.setup:
                settings[each.target.device.address].append(each.setup.as_dict())
        return [
            _of_target(address, name, its[address], settings[address])
            for address, name in names.items()
        ]


def _named(target: Target) -> Results:
    return {"target": target.name, "address": target.device.address}


def _rounded(seconds: float | None) -> float | None:
    return None if seconds is None else round(seconds, 2)


def _by(parts: Iterable[Results], key: str) -> dict[Any, list[Results]]:
    grouped = defaultdict(list)
    for part in parts:
        grouped[part[key]].append(part)
    return grouped


def _total(parts: Iterable[Results], key: str) -> int:
    return sum(part.get(key, 0) for part in parts)


def _sum_if_known(values: Sequence[Any]) -> Any:
    return None if None in values else round(sum(values), 2)


def _counts(parts: Sequence[Results]) -> Results:
    times = (part["time_to_first_hit"] for part in parts)
    return {
        "hits": _total(parts, "hits"),
        "kills": _total(parts, "kills"),
        "time_to_first_hit": next((time for time in times if time is not None), None),
    }


def common(settings: Iterable[Mapping[str, Any] | None]) -> Results:
    """Return the settings of several targets or exposures, with None where they differ."""
    known = list(filter(None, settings))
    keys = dict.fromkeys(key for each in known for key in each)
    values = {key: {each.get(key) for each in known} for key in keys}
    return {key: some.pop() if len(some) == 1 else None for key, some in values.items()}


def _of_target(
    address: str,
    name: str,
    parts: Sequence[Results],
    settings: Iterable[Results | None],
) -> Results:
    return {
        "address": address,
        "name": name,
        **_counts(parts),
        "exposure": _sum_if_known([part["exposure"] for part in parts]),
        "settings": common(settings),
    }


def _of_steps(drill: Drill, exposures: Iterable[Results], by: str) -> list[Results]:
    scored = []
    for number, its in sorted(_by(exposures, "step").items()):
        step, hits = drill.steps[number - 1], _total(its, "hits")
        suspect = max(0, hits - (step.rounds or hits))
        score = step.score([each[by] for each in its])
        scored.append({"step": number, "score": score, "suspect_hits": suspect})
    return scored


def _verdict(drill: Drill, status: str | None, score: int) -> Results:
    """Only a whole score passes, fails or earns a rating."""
    whole, mark = status == Outcome.COMPLETED, drill.pass_mark
    return {
        "status": status,
        "passed": score >= mark if whole and mark is not None else None,
        "score": score,
        "rating": drill.rating(score) if whole else None,
    }


def _worth(stage: Results, drill: Drill, by: str) -> int:
    """Return what a stage adds to a course, which may count kills where it counts hits."""
    if by != drill.score_by and "exposures" in stage:
        return _total(_of_steps(drill, stage["exposures"], by), "score")
    return int(stage["score" if by == drill.score_by else by])


def add_up(definition: Definition, stages: Sequence[Results]) -> Results:
    """Return a lane's scores from those of its stages."""
    if not (course := definition.drill).stages:
        return stages[0]
    pairs = list(zip(definition.stages, stages, strict=True))
    statuses = (s["status"] for s in stages if s["status"] != Outcome.COMPLETED)
    status = next(statuses, Outcome.COMPLETED.value)
    score = sum(_worth(stage, drill, course.score_by) for drill, stage in pairs)
    verdict = _verdict(course, status, score)
    if course.pass_each_stage and status == Outcome.COMPLETED:
        marks = {each["passed"] for each in (verdict, *stages)} - {None}
        verdict["passed"] = all(marks) if marks else None
        if any(stage["passed"] is False for stage in stages):
            verdict["rating"] = None
    numbered = [
        {"stage": number, "drill": drill.name, **stage}
        for number, (drill, stage) in enumerate(pairs, 1)
    ]
    targets = _by((t for stage in stages for t in stage["targets"]), "address")
    return {
        **verdict,
        "possible": _sum_if_known([stage.get("possible") for stage in stages]),
        "suspect_hits": _total(stages, "suspect_hits"),
        **_counts(stages),
        "targets": [
            _of_target(address, its[0]["name"], its, (t.get("settings") for t in its))
            for address, its in targets.items()
        ],
        "faults": [{"stage": s["stage"], **f} for s in numbered for f in s["faults"]],
        "stages": numbered,
    }
