"""The drills and courses of one range, by name."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Final

from ...core import Device, InputError, Rows, checked_name, folded
from .drills import Definition, Drill

MOST_DRILLS = 200
DRILLS: Final = Rows[Drill]("drills")
"""By their folded names."""


class UnknownDrillError(InputError):
    """No drill has this name."""

    text = '{device} has no drill "{name}". Its drills: {drills}.'


class TooManyDrillsError(InputError):
    """They are all in the state of one sensor."""

    text = "A range has room for {most} drills and courses. Delete one first."


class NestedCourseError(InputError):
    """A stage must be a drill."""

    text = '"{name}" cannot be both a course and a stage of one.'


class DrillInCourseError(InputError):
    """A course would lose a stage."""

    text = '"{name}" is a stage of the course "{course}". Change that course first.'


class DrillDiffersError(InputError):
    """Adding never overwrites."""

    text = (
        'Nothing was added, because this range has another drill named "{name}". '
        "Rename or delete that one first."
    )


class SavedDrills:
    """Each stage of a course is always a saved drill."""

    def __init__(self, device: Device, on_change: Callable[[], None]) -> None:
        """Use the memory of the bus."""
        self._device, self._on_change = device, on_change
        self._lacking: tuple[object, dict[str, list[str]]] = None, {}

    def __iter__(self) -> Iterator[Drill]:
        """Yield them by name."""
        return (drill for _, drill in sorted(DRILLS.all(self._device).items()))

    def find(self, name: str) -> Drill | None:
        """Return the one with this name, whatever its case."""
        return DRILLS.get(self._device, folded(name))

    def get(self, name: str) -> Drill:
        """Return the one with this name, or raise."""
        if drill := self.find(checked_name(name)):
            return drill
        known = ", ".join(drill.name for drill in self) or "none"
        raise UnknownDrillError(device=self._device.name, name=name, drills=known)

    def definition(self, name: str) -> Definition:
        """Return a drill or a course as it is now."""
        drill = self.get(name)
        return Definition(drill, tuple(map(self.get, drill.stages)) or (drill,))

    def lacking(self, size: int, labels: Sequence[str]) -> dict[str, list[str]]:
        """Return the targets that each drill names, and a lane of this size lacks."""
        if self._lacking[0] != (key := (size, labels, list(self))):
            lacks = {drill.name: drill.lacking(size, labels) for drill in self}
            self._lacking = key, {name: some for name, some in lacks.items() if some}
        return self._lacking[1]

    async def save(self, drill: Drill, old_name: str | None = None) -> None:
        """Save one in place of that with its name, or with its old name."""
        changes: dict[str, Drill | None] = {}
        if old_name is not None:
            old = folded(self.get(old_name).name)
            others = DRILLS.all(self._device).keys() - {old}
            checked_name(drill.name, taken=others)
            for course in self._courses_with(old):
                stages = (drill.name if folded(s) == old else s for s in course.stages)
                changes[folded(course.name)] = replace(course, stages=tuple(stages))
            changes[old] = None
        await self._store(changes | {folded(drill.name): drill})

    async def add(self, drills: Sequence[Drill]) -> None:
        """Save all of these or none. One that is here already must be the same."""
        for drill in drills:
            if self.find(drill.name) not in (None, drill):
                raise DrillDiffersError(name=drill.name)
        await self._store({folded(drill.name): drill for drill in drills})

    async def delete(self, name: str) -> None:
        """Delete one."""
        name = self.get(name).name
        for course in self._courses_with(folded(name)):
            raise DrillInCourseError(name=name, course=course.name)
        await self._store({folded(name): None})

    def _courses_with(self, key: str) -> list[Drill]:
        return [course for course in self if key in map(folded, course.stages)]

    async def _store(self, changes: dict[str, Drill | None]) -> None:
        after = {k: d for k, d in {**DRILLS.all(self._device), **changes}.items() if d}
        if len(after) > MOST_DRILLS:
            raise TooManyDrillsError(most=MOST_DRILLS)
        for key, course in after.items():
            for name in course.stages:
                stage = after.get(folded(name))
                if stage and stage.stages:
                    raise NestedCourseError(name=stage.name)
                if key in changes and not stage:
                    self.get(name)
        try:
            async with self._device.all_or_nothing():
                for key, drill in changes.items():
                    DRILLS.set(self._device, key, drill)
        finally:
            self._on_change()
