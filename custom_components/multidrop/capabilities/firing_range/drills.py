"""Drills and courses as they are saved: their steps, and how they are scored."""

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Final, Self

from ...core import InputError, check_range, checked_name, one_line
from .labels import checked_targets, find_places
from .target_setup import TargetSetup

LANES: Final = range(1, 100)
SCORES: Final = ("hits", "kills")
SHORTEST_EXPOSURE, LONGEST_TIME = 1, 600
USUAL_PAUSE = 3
MOST_STEPS = 200
MOST_STAGES = 20
STAGES: Final = range(1, MOST_STAGES + 1)
MOST_RATINGS = 10
MOST_ROUNDS = 1000
HIGHEST_SCORE = 1_000_000
LONGEST_INSTRUCTION, LONGEST_NOTES = 200, 1000

_WRONG = (InputError, KeyError, OverflowError, TypeError, ValueError, AttributeError)


class DrillStepsError(InputError):
    """A drill has no steps, or too many."""

    text = "A drill needs 1 to {most} steps."


class CourseStagesError(InputError):
    """A course has no stages, or too many."""

    text = (
        "A course needs 1 to {most} stages. Steps and target settings belong to the "
        "drills that are its stages."
    )


class DrillStepError(InputError):
    """One step of a drill is wrong."""

    text = (
        "Step {step} of the drill is wrong. It needs up_for, from {shortest} to "
        "{longest} seconds. It may have a pause of up to {longest} seconds, targets "
        "such as 1, 3-4 or 50L, rounds and points from 1 to {most}, count_once, and an "
        "instruction of up to {length} characters."
    )


class DrillRatingsError(InputError):
    """The ratings do not tell scores apart."""

    text = (
        "A drill may have up to {most} ratings. Each has a name and a least score, "
        "which is a whole number, and no two have the same."
    )


class DrillFieldError(InputError):
    """One field of a drill is unknown, or has a value that it cannot have."""

    text = 'The drill "{name}" cannot have this {field}.'


def _whole(value: Any, least: int, most: int) -> int:
    check_range("", number := float(value), least, most)
    if not number.is_integer():
        raise ValueError(value)
    return int(number)


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise TypeError(value)
    return value


def _words(value: object, longest: int) -> str:
    if not isinstance(value, str | int) or len(text := one_line(value)) > longest:
        raise ValueError(longest)
    return text


def _unusual(of: Step | Drill) -> dict[str, Any]:
    """Return the fields that differ from their defaults."""
    return {
        each.name: value
        for each in fields(of)
        if (value := getattr(of, each.name))
        != (each.default if each.default_factory is MISSING else each.default_factory())
    }


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """Targets that rise together, in every lane at once."""

    targets: str
    """Labels, or places counted from 1 by address. Empty for the whole lane."""
    up_for: float
    pause: float
    rounds: int | None = None
    """No more hits or kills than this count."""
    points: int = 1
    """For each one that counts."""
    count_once: bool = False
    """A target counts once, however often it is hit."""
    instruction: str = ""
    """It holds until a later step has another."""

    @classmethod
    def parse(cls, number: int, typed: Mapping[str, Any]) -> Self:
        """Return a checked step, or raise an `InputError`."""
        try:
            given = {key: value for key, value in typed.items() if value is not None}
            rounds = given.pop("rounds", None)
            step = cls(
                targets=checked_targets(given.pop("targets", None)),
                up_for=float(given.pop("up_for")),
                pause=float(given.pop("pause", USUAL_PAUSE)),
                rounds=None if rounds is None else _whole(rounds, 1, MOST_ROUNDS),
                points=_whole(given.pop("points", 1), 1, MOST_ROUNDS),
                count_once=_flag(given.pop("count_once", False)),
                instruction=_words(given.pop("instruction", ""), LONGEST_INSTRUCTION),
                **given,
            )
            check_range("up_for", step.up_for, SHORTEST_EXPOSURE, LONGEST_TIME)
            check_range("pause", step.pause, 0, LONGEST_TIME)
        except _WRONG as cause:
            raise DrillStepError(
                step=number,
                shortest=SHORTEST_EXPOSURE,
                longest=LONGEST_TIME,
                most=MOST_ROUNDS,
                length=LONGEST_INSTRUCTION,
            ) from cause
        return step

    def score(self, counts: Sequence[int]) -> int:
        """Return the score for the hits, or the kills, of each of its targets."""
        total = sum(min(count, 1) if self.count_once else count for count in counts)
        return min(total, self.rounds or total) * self.points

    def best(self, targets: int) -> int | None:
        """Return the highest score on so many targets, if there is one."""
        limited = self.rounds or self.count_once
        return self.score([MOST_ROUNDS] * targets) if limited else None


def _ratings(typed: Any) -> dict[str, int]:
    try:
        ratings: dict[str, int] = {}
        for name, least in typed.items() if len(typed) <= MOST_RATINGS else ():
            ratings[checked_name(name, taken=ratings)] = _whole(least, 0, HIGHEST_SCORE)
    except _WRONG as cause:
        raise DrillRatingsError(most=MOST_RATINGS) from cause
    if len(set(ratings.values())) < len(typed):
        raise DrillRatingsError(most=MOST_RATINGS)
    return dict(sorted(ratings.items(), key=lambda rating: -rating[1]))


_CHECKS: dict[str, Any] = {
    "random_order": _flag,
    "score_by": lambda value: SCORES[SCORES.index(value)],
    "pass_mark": lambda value: _whole(value, 0, HIGHEST_SCORE),
    "pass_each_stage": _flag,
    "go_on": _flag,
    "alibis": _flag,
    "instruction": lambda value: _words(value, LONGEST_INSTRUCTION),
    "notes": lambda value: _words(value, LONGEST_NOTES),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Drill:
    """What a shooter is shown, and what it takes to pass.

    A *course* has no steps. It names other drills as its stages, and adds them up.
    """

    name: str
    steps: tuple[Step, ...] = ()
    stages: tuple[str, ...] = ()
    random_order: bool = False
    score_by: str = SCORES[0]
    pass_mark: int | None = None
    ratings: Mapping[str, int] = field(default_factory=dict)
    """The least score for each."""
    pass_each_stage: bool = False
    """A stage that is failed fails the course, and leaves it no rating."""
    target_settings: TargetSetup = field(default_factory=TargetSetup)
    go_on: bool = False
    """A lane goes on after a fault of one of its targets, and does not drop out."""
    alibis: bool = True
    instruction: str = ""
    notes: str = ""

    @classmethod
    def parse(cls, typed: Mapping[str, Any]) -> Self:
        """Return a checked drill or course, or raise an `InputError`."""
        given = {key: value for key, value in typed.items() if value is not None}
        name = checked_name(given.pop("name", ""))
        steps, stages = given.pop("steps", []), given.pop("stages", None)
        settings = TargetSetup.parse(given.pop("target_settings", {}))
        if stages or (stages is not None and not steps):
            many = isinstance(stages, list) and len(stages) in STAGES
            if steps or settings.as_dict() or not many:
                raise CourseStagesError(most=MOST_STAGES)
        elif not (isinstance(steps, list) and 0 < len(steps) <= MOST_STEPS):
            raise DrillStepsError(most=MOST_STEPS)
        ratings = _ratings(given.pop("ratings", {}))
        for key, value in given.items():
            try:
                given[key] = _CHECKS[key](value)
            except _WRONG as cause:
                raise DrillFieldError(name=name, field=str(key)[:30]) from cause
        return cls(
            name=name,
            steps=tuple(Step.parse(*pair) for pair in enumerate(steps, 1)),
            stages=tuple(map(checked_name, stages or ())),
            ratings=ratings,
            target_settings=settings,
            **given,
        )

    def as_dict(self) -> dict[str, Any]:
        """Return what `parse` reads."""
        plain = {
            "steps": list(map(_unusual, self.steps)),
            "stages": list(self.stages),
            "ratings": dict(self.ratings),
            "target_settings": self.target_settings.as_dict(),
        }
        always = {"random_order": self.random_order, "score_by": self.score_by}
        return {k: plain.get(k, v) for k, v in _unusual(self).items()} | always

    def rating(self, score: int) -> str | None:
        """Return the highest rating that a score earns."""
        earned = [name for name, least in self.ratings.items() if score >= least]
        return max(earned, key=self.ratings.__getitem__, default=None)

    def lacking(self, size: int, labels: Sequence[str]) -> list[str]:
        """Return the targets that it names and a lane of this size does not have."""
        lacks = (find_places(step.targets, size, labels)[1] for step in self.steps)
        return list(dict.fromkeys(item for some in lacks for item in some))


@dataclass(frozen=True, slots=True)
class Definition:
    """All that a run is made from. A drill is its own one stage."""

    drill: Drill
    stages: tuple[Drill, ...]

    @classmethod
    def parse(cls, kept: Mapping[str, Any]) -> Self:
        """Return the definition that the results of a run hold."""
        if not (stages := tuple(map(Drill.parse, kept.get("stages", ())))):
            return cls(drill := Drill.parse(kept), (drill,))
        return cls(Drill.parse({**kept, "stages": [s.name for s in stages]}), stages)

    def as_dict(self) -> dict[str, Any]:
        """Return the drill, with the stages of a course written out."""
        stages = {"stages": [stage.as_dict() for stage in self.stages]}
        return self.drill.as_dict() | (stages if self.drill.stages else {})
