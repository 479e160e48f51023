"""Drills and courses as they are saved: their steps, and how they are scored."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Final, Self

from ...core import InputError, check_range, format_numbers, parse_numbers

PLACES: Final = range(1, 1000)
LANES: Final = range(1, 100)
SCORES: Final = ("hits", "kills")
SHORTEST_EXPOSURE, LONGEST_TIME = 1, 600
USUAL_PAUSE = 3
MOST_STEPS = 200
MOST_STAGES = 20
STAGES: Final = range(1, MOST_STAGES + 1)
LONGEST_NAME = 100
LONGEST_LIST = 1000
"""In characters, or in numbers."""


class DrillNameError(InputError):
    """A drill cannot be saved under this name."""

    text = "A drill needs a name of 1 to {longest} characters."


class DrillStepsError(InputError):
    """A drill has no steps, or too many."""

    text = "A drill needs 1 to {most} steps."


class CourseStagesError(InputError):
    """A course has no stages, or too many."""

    text = "A course needs 1 to {most} stages, and has no steps of its own."


class DrillStepError(InputError):
    """One step of a drill is wrong."""

    text = (
        "Step {step} of the drill is wrong. It needs up_for, from {shortest} to "
        "{longest} seconds. It may have a pause of up to {longest} seconds, and "
        "targets, which are places in a lane such as 1, 3-4."
    )


class NumberListError(InputError):
    """A list of lanes, stages or places is nested, or too long."""

    text = (
        "Give the numbers as a text such as 1-4, 7 or as one plain list, in at most "
        "{longest} characters."
    )


def checked_name(text: str) -> str:
    """Return the name of a drill as it is saved, or raise."""
    if not 0 < len(name := " ".join(text.split())) <= LONGEST_NAME:
        raise DrillNameError(longest=LONGEST_NAME)
    return name


def numbers(value: object, allowed: range) -> list[int]:
    """Read a number, a list of them, or a text such as ``1-4, 7``."""
    items = value if isinstance(value, list | tuple) else [value]
    if len(items) <= LONGEST_LIST and all(
        isinstance(i, int | str | None) for i in items
    ):
        text = ",".join(str(item) for item in items if item is not None)
        if len(text) <= LONGEST_LIST:
            return parse_numbers(text, allowed)
    raise NumberListError(longest=LONGEST_LIST)


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """One exposure, in every lane at once."""

    targets: str
    """Places in a lane, counted from 1 by address. Empty for the whole lane."""
    up_for: float
    pause: float

    @classmethod
    def parse(cls, number: int, typed: Mapping[str, Any]) -> Self:
        """Return a checked step, or raise an `InputError`."""
        error = DrillStepError(
            step=number, shortest=SHORTEST_EXPOSURE, longest=LONGEST_TIME
        )
        if typed.keys() - {"targets", "up_for", "pause"}:
            raise error
        try:
            step = cls(
                targets=format_numbers(numbers(typed.get("targets"), PLACES)),
                up_for=float(typed["up_for"]),
                pause=float(typed.get("pause", USUAL_PAUSE)),
            )
            check_range("up_for", step.up_for, SHORTEST_EXPOSURE, LONGEST_TIME)
            check_range("pause", step.pause, 0, LONGEST_TIME)
        except (InputError, KeyError, OverflowError, TypeError, ValueError) as cause:
            raise error from cause
        return step

    def of[T](self, lane: Sequence[T]) -> list[T]:
        """Return the targets of a lane that rise, or raise `IndexError`."""
        places = parse_numbers(self.targets, PLACES)
        return [lane[place - 1] for place in places] if places else list(lane)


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

    @classmethod
    def parse(cls, typed: Mapping[str, Any]) -> Self:
        """Return a checked drill or course from an action or a form."""
        name, steps = checked_name(typed["name"]), typed.get("steps", ())
        if (stages := typed.get("stages")) is not None:
            if steps or len(stages) not in STAGES:
                raise CourseStagesError(most=MOST_STAGES)
        elif not 0 < len(steps) <= MOST_STEPS:
            raise DrillStepsError(most=MOST_STEPS)
        mark = typed.get("pass_mark")
        return cls(
            name=name,
            steps=tuple(Step.parse(*pair) for pair in enumerate(steps, 1)),
            stages=tuple(map(checked_name, stages or ())),
            random_order=typed.get("random_order", False),
            score_by=typed.get("score_by", SCORES[0]),
            pass_mark=None if mark is None else int(mark),
        )

    def as_dict(self) -> dict[str, Any]:
        """Return what `parse` reads."""
        return {
            key: list(value) if isinstance(value, tuple) else value
            for key, value in asdict(self).items()
            if value not in (None, ())
        }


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
