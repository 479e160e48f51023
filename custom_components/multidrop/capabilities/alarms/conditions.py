"""What a device itself thinks of one of its points."""

from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Any, ClassVar, Final, Self

from ...core import Event, Value

CONDITION: Final = "condition"
"""The attribute of a reading that holds its `Condition`."""


class Condition(StrEnum):
    """Each but the normal one is a kind of alarm."""

    NORMAL = "normal"
    ALARM = "alarm"
    LOW_ALARM = "low_alarm"
    HIGH_ALARM = "high_alarm"
    LOW_WARNING = "low_warning"
    HIGH_WARNING = "high_warning"
    TROUBLE = "trouble"
    UNRELIABLE = "unreliable"


@dataclass(frozen=True, slots=True, kw_only=True)
class ConditionChange:
    """A point has entered another condition. The fields are a trigger's variables."""

    EVENT: ClassVar[str] = "point_alarm"

    point: str
    point_name: str
    value: Value
    unit: str | None
    kind: Condition
    previous_kind: Condition
    status: int

    def event(self) -> Event:
        """Return what a driver emits."""
        kinds = {"kind": self.kind.value, "previous_kind": self.previous_kind.value}
        # As plain text, since a template would print an enum with its class.
        return Event(type=self.EVENT, key=self.point, data=asdict(self) | kinds)

    @classmethod
    def of(cls, event: Event) -> Self | None:
        """Return the change that an event tells of, if it tells of one."""
        data: Any = event.data
        if event.type != cls.EVENT:
            return None
        kinds = {name: Condition(data[name]) for name in ("kind", "previous_kind")}
        return cls(**{**data, **kinds})
