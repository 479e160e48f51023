"""Points: the typed values of a device, declared as data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
import math
from typing import NamedTuple

from ..errors import NotCapableError, OutOfRangeError, UnknownOptionError

type Value = bool | int | float | str | datetime | None
"""None is "not known"."""


class Kind(StrEnum):
    """How a point is shown. The names are Home Assistant's entity domains."""

    SENSOR = "sensor"
    BINARY_SENSOR = "binary_sensor"
    SWITCH = "switch"
    BUTTON = "button"
    NUMBER = "number"
    SELECT = "select"
    EVENT = "event"
    CAMERA = "camera"


WRITABLE = frozenset({Kind.SWITCH, Kind.BUTTON, Kind.NUMBER, Kind.SELECT})


class Category(StrEnum):
    """For a point that is not for everyday use."""

    CONFIG = "config"
    DIAGNOSTIC = "diagnostic"


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    """A part of a device that stands in another place, such as a matrix's camera."""

    key: str
    name: str = field(compare=False)
    """Under another name it is the same part, and keeps its entities running."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Point:
    """One value that is read, and perhaps written. It becomes one entity."""

    key: str
    """Unique on its device, and part of the entity's unique id: never change it."""
    kind: Kind
    label: str | None = None
    """The translation key of its name, states and icon."""
    number: int | None = None
    """Fills ``{number}`` in the translated name."""
    name: str | None = None
    """A literal name, which wins. With neither, it has the name of its device."""
    source: str | None = None
    """The key of the reading that it shows, where that is another point's."""
    part: Part | None = None
    device_class: str | None = None
    state_class: str | None = None
    unit: str | None = None
    precision: int | None = None
    category: Category | None = None
    enabled: bool = True
    visible: bool = True
    """If not, a new entity is hidden: it works, but no generated dashboard has it."""
    assumed: bool = False
    """The device cannot be asked. The last value written is shown, and stored."""
    options: tuple[str, ...] = ()
    """The choices of a select, the states of a sensor, or the types of an event."""
    minimum: float = -math.inf
    maximum: float = math.inf
    step: float | None = None
    motion: str | None = None
    """Writing it moves this. A newer write to the same motion replaces a queued one."""
    stop_value: Value = None
    """Writing this value is the stop of ``motion``. A button's value is True."""
    unconfirmed: bool = False
    """Writing it is refused until the user allows unconfirmed commands."""

    @property
    def reading_key(self) -> str:
        """The key of the reading that it shows."""
        return self.source or self.key

    def check(self, value: Value) -> None:
        """Raise unless the value may be written."""
        name = self.name or self.key
        if self.kind not in WRITABLE:
            raise NotCapableError(function=f"writing {name}")
        if self.kind is Kind.SELECT and value not in self.options:
            options = ", ".join(self.options)
            raise UnknownOptionError(name=name, options=options, value=value)
        if self.kind is Kind.NUMBER:
            check_range(name, value, self.minimum, self.maximum)


def check_range(name: str, value: object, minimum: float, maximum: float) -> None:
    """Raise unless the value is a finite number within the bounds."""
    if not (
        isinstance(value, int | float)
        and minimum <= value <= maximum
        and math.isfinite(value)
    ):
        raise OutOfRangeError(
            name=name, minimum=f"{minimum:.10g}", maximum=f"{maximum:.10g}", value=value
        )


class Reading(NamedTuple):
    """What a device last said of a point."""

    value: Value
    attributes: Mapping[str, object] | None = None


UNKNOWN = Reading(None)


@dataclass(frozen=True, slots=True, kw_only=True)
class Event:
    """Something that happened on a device, such as a hit or an alarm."""

    type: str
    key: str | None = None
    """The point that it concerns. An event point with this key shows it."""
    data: Mapping[str, object]
