"""The drills and courses of one range, by name."""

from collections.abc import Callable, Iterator

from ...core import Device, InputError, Record
from .drills import Definition, Drill, checked_name

MOST_DRILLS = 200
_DRILLS = Record[tuple[Drill, ...]]("drills", (), row_id=("name",))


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


class SavedDrills:
    """Each stage of a course is always a saved drill."""

    def __init__(self, device: Device, on_change: Callable[[], None]) -> None:
        """Use the memory of the bus."""
        self._device, self._on_change = device, on_change

    def __iter__(self) -> Iterator[Drill]:
        """Yield them by name."""
        return iter(_DRILLS.get(self._device))

    def find(self, name: str) -> Drill | None:
        """Return the one with this name, whatever its case."""
        return next((drill for drill in self if _same(drill.name, name)), None)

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

    async def save(self, drill: Drill) -> None:
        """Save one, in place of one with its name."""
        for stage in map(self.get, drill.stages):
            if stage.stages or _same(stage.name, drill.name):
                raise NestedCourseError(name=stage.name)
        if drill.stages and self._course_with(drill.name):
            raise NestedCourseError(name=drill.name)
        await self._store(drill.name, drill)

    async def delete(self, name: str) -> None:
        """Delete one."""
        name = self.get(name).name
        if course := self._course_with(name):
            raise DrillInCourseError(name=name, course=course.name)
        await self._store(name)

    def _course_with(self, name: str) -> Drill | None:
        return next((c for c in self if any(_same(s, name) for s in c.stages)), None)

    async def _store(self, without: str, *new: Drill) -> None:
        kept = [drill for drill in self if not _same(drill.name, without)]
        if new and len(kept) >= MOST_DRILLS and not self.find(without):
            raise TooManyDrillsError(most=MOST_DRILLS)
        ordered = sorted((*kept, *new), key=lambda drill: drill.name.casefold())
        _DRILLS.set(self._device, tuple(ordered))
        self._on_change()
        await self._device.saved()


def _same(name: str, other: str) -> bool:
    return name.casefold().split() == other.casefold().split()
