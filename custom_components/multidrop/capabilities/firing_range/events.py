"""What happens on a range. The fields are a trigger's variables."""

from dataclasses import asdict, dataclass
from typing import Any, ClassVar, Final, Self

from ...core import Event

HIT: Final = "hit"
KILL: Final = "kill"
"""The types of a target's events, and the keys of their points."""


@dataclass(frozen=True, slots=True)
class Shot:
    """One hit, or one kill."""

    kind: str
    lane: int | None

    def event(self) -> Event:
        """Return what a target emits."""
        return Event(type=self.kind, key=self.kind, data={"lane": self.lane})

    @classmethod
    def of(cls, event: Event) -> Self | None:
        """Return the shot that an event tells of, if it tells of one."""
        data: Any = event.data
        return cls(event.type, data.get("lane")) if event.type in (HIT, KILL) else None


@dataclass(frozen=True, slots=True)
class DrillFinished:
    """A run has ended, in whatever way."""

    EVENT: ClassVar[str] = "drill_finished"

    drill: str
    status: str
    results: dict[str, Any]

    def event(self) -> Event:
        """Return what the bus emits."""
        return Event(type=self.EVENT, data=asdict(self))

    @classmethod
    def of(cls, event: Event) -> Self | None:
        """Return the run that an event tells of, if it tells of one."""
        data: Any = event.data
        return cls(**data) if event.type == cls.EVENT else None
