"""What is stored of one head: its settings, its named presets and its patrols."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN

from ...core import Head, Record, check_range, parse_whole
from .errors import (
    BadHeadNameError,
    HeadNameTakenError,
    PresetTwiceError,
    ShortPatrolError,
    SparePresetError,
    UnknownPatrolError,
    UnknownPresetError,
)

LONGEST_NAME = 64
SHORTEST_DWELL = 1
LONGEST_DWELL = 86400


@dataclass(frozen=True, slots=True, kw_only=True)
class HeadSettings:
    """What a user may choose for one head. The field names are stored."""

    speed: float = 0.5
    invert_pan: bool = False
    invert_tilt: bool = False
    buttons: bool = True
    operator_time: float = 10.0
    patrol_resumes: bool = False
    spare_preset: int | None = None
    pan_span: float | None = None
    pan_zero: int | None = None
    tilt_span: float | None = None
    tilt_zero: int | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """One stop on a patrol."""

    preset: int
    dwell: float
    """Seconds from setting off for this preset to setting off for the next."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Patrol:
    """Presets that are visited in turn."""

    name: str
    steps: tuple[Step, ...]
    speed: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class StoredHead:
    """All that is stored of a head."""

    settings: HeadSettings | None = None
    presets: Mapping[int, str] = field(default_factory=dict)
    patrols: Mapping[str, Patrol] = field(default_factory=dict)
    """By an id that is part of the switch's unique id, and so is never reused."""
    patrols_made: int = 0
    last_preset: int | None = None
    """Where the head was left, so that a restart need not ask or send."""


class HeadRecord:
    """Reads and changes what is stored. A change that is refused changes nothing."""

    def __init__(self, head: Head, on_edit: Callable[[], None]) -> None:
        """Take what to call when a user has changed something."""
        self._head = head
        self._on_edit = on_edit
        self._record = Record[StoredHead](f"head_{head.key}", StoredHead())

    @property
    def stored(self) -> StoredHead:
        """What is stored now."""
        return self._record.get(self._head.device)

    def store(self, **changes: Any) -> None:
        """Change some fields, unchecked."""
        if any(getattr(self.stored, name) != new for name, new in changes.items()):
            self._record.set(self._head.device, replace(self.stored, **changes))

    def _edit(self, **changes: Any) -> None:
        self.store(**changes)
        self._on_edit()

    @property
    def settings(self) -> HeadSettings:
        """The settings. A part of a device has no buttons unless it was given them."""
        point = self._head.device.points.get(self._head.key)
        return self.stored.settings or HeadSettings(buttons=not (point and point.part))

    def set_settings(self, settings: HeadSettings) -> None:
        """Store the settings."""
        if (spare := settings.spare_preset) is not None:
            self._head.check_preset(spare, saving=True)
            visited = {s.preset for p in self.stored.patrols.values() for s in p.steps}
            if spare in self.presets or spare in visited:
                raise SparePresetError(preset=spare)
        self._edit(settings=settings)

    @property
    def presets(self) -> Mapping[int, str]:
        """The name of each preset that has one, in the order of their numbers."""
        return dict(sorted(self.stored.presets.items()))

    def preset(self, wanted: int | str) -> int:
        """Return the number of a preset that is given by number or by name."""
        text = _tidy(str(wanted))
        for number, name in self.presets.items():
            if name.casefold() == text.casefold():
                return number
        if (typed := parse_whole(text)) is None:
            raise UnknownPresetError(preset=text)
        return typed

    def check_presets(self, presets: Iterable[tuple[int, str]]) -> dict[int, str]:
        """Return a list of named presets as it would be stored, or raise."""
        checked: dict[int, str] = {}
        for number, name in presets:
            self._check_usable(number)
            if number in checked:
                raise PresetTwiceError(preset=number)
            checked[number] = _checked_name(name, checked.values())
        return checked

    def set_presets(self, presets: Iterable[tuple[int, str]]) -> None:
        """Store these names in place of all others. The head keeps its positions."""
        self._edit(presets=self.check_presets(presets))

    def with_name(self, number: int, name: str) -> Iterable[tuple[int, str]]:
        """Return the list of presets as it would be if one had this name."""
        return {**self.presets, number: name}.items()

    def find_patrol(self, name: str) -> str | None:
        """Return the id of the patrol with this name, if there is one."""
        ids = {p.name.casefold(): key for key, p in self.stored.patrols.items()}
        return ids.get(_tidy(name).casefold())

    def patrol_id(self, name: str) -> str:
        """Return the id of the patrol with this name, or raise."""
        if key := self.find_patrol(name):
            return key
        raise UnknownPatrolError(patrol=name)

    def save_patrol(
        self,
        name: str,
        steps: Iterable[Mapping[str, Any]],
        speed: float | None,
        replaces: str | None,
    ) -> None:
        """Store a patrol. Each step has a ``preset`` and a ``dwell`` in seconds."""
        patrols, made = self.stored.patrols, self.stored.patrols_made + (not replaces)
        key = replaces or str(made)
        name = _checked_name(name, (p.name for k, p in patrols.items() if k != key))
        checked = [Step(self.preset(step["preset"]), step["dwell"]) for step in steps]
        for step in checked:
            self._check_usable(step.preset)
            check_range("dwell", step.dwell, SHORTEST_DWELL, LONGEST_DWELL)
        if len(checked) < 2:
            raise ShortPatrolError
        patrol = Patrol(name=name, steps=tuple(checked), speed=speed)
        self._edit(patrols={**patrols, key: patrol}, patrols_made=made)

    def delete_patrol(self, key: str) -> None:
        """Remove the patrol with this id."""
        self._edit(patrols={k: v for k, v in self.stored.patrols.items() if k != key})

    def _check_usable(self, number: int) -> None:
        self._head.check_preset(number, saving=False)
        if number == self.settings.spare_preset:
            raise SparePresetError(preset=number)


def _tidy(name: str) -> str:
    return " ".join(name.split())


def _checked_name(name: str, others: Iterable[str]) -> str:
    name = _tidy(name)
    if (
        not 0 < len(name) <= LONGEST_NAME
        or name.isdecimal()
        or name in (STATE_UNKNOWN, STATE_UNAVAILABLE)
    ):
        raise BadHeadNameError(name=name[: 2 * LONGEST_NAME], longest=LONGEST_NAME)
    if name.casefold() in map(str.casefold, others):
        raise HeadNameTakenError(name=name)
    return name
