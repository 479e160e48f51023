"""What is stored of one head: its settings, its named presets and its patrols."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any, NamedTuple

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN

from ...core import Head, check_range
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


class Step(NamedTuple):
    """One stop on a patrol."""

    preset: int
    dwell: float
    """Seconds from setting off for this preset to setting off for the next."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Patrol:
    """Presets that are visited in turn."""

    id: str
    """Part of its switch's unique id, so it outlives a new name and is never reused."""
    name: str
    steps: tuple[Step, ...]
    speed: float | None = None


class Record:
    """Reads and changes what is stored. A change that is refused changes nothing."""

    def __init__(self, head: Head, on_edit: Callable[[], None]) -> None:
        """Take what to call when a user has changed something."""
        self._head = head
        self._on_edit = on_edit
        self._key = f"head_{head.key}"

    def _get(self, name: str, default: Any = None) -> Any:
        return self._head.device.memory.get(self._key, {}).get(name, default)

    def _put(self, **changes: object) -> None:
        device = self._head.device
        merged = {**device.memory.get(self._key, {}), **changes}
        kept = {name: value for name, value in merged.items() if value is not None}
        device.remember(self._key, kept or None)

    def _edit(self, **changes: object) -> None:
        self._put(**changes)
        self._on_edit()

    @property
    def last_preset(self) -> int | None:
        """Where the head was left, so that a restart need not ask or send."""
        number: int | None = self._get("last_preset")
        return number

    @last_preset.setter
    def last_preset(self, number: int | None) -> None:
        self._put(last_preset=number)

    @property
    def settings(self) -> HeadSettings:
        """The settings. A part of a device has no buttons unless it was given them."""
        point = self._head.device.points.get(self._head.key)
        chosen = {"buttons": not (point and point.part)} | self._get("settings", {})
        known = {field.name for field in fields(HeadSettings)}
        return HeadSettings(**{k: v for k, v in chosen.items() if k in known})

    @property
    def has_settings(self) -> bool:
        """Whether anything was ever chosen."""
        return self._get("settings") is not None

    def give_buttons(self) -> None:
        """Store that a head without settings has buttons."""
        self._put(settings={"buttons": True})

    def set_settings(self, settings: HeadSettings) -> None:
        """Store the settings."""
        if (spare := settings.spare_preset) is not None:
            self._head.check_preset(spare, saving=True)
            visited = {s.preset for patrol in self.patrols for s in patrol.steps}
            if spare in self.presets or spare in visited:
                raise SparePresetError(preset=spare)
        self._edit(settings=asdict(settings))

    @property
    def presets(self) -> Mapping[int, str]:
        """The name of each preset that has one, in the order of their numbers."""
        return dict(sorted((int(n), v) for n, v in self._get("presets", {}).items()))

    def preset(self, wanted: int | str) -> int:
        """Return the number of a preset that is given by number or by name."""
        text = _tidy(str(wanted))
        if text.isascii() and text.isdecimal() and len(text) <= LONGEST_NAME:
            return int(text)
        for number, name in self.presets.items():
            if name.casefold() == text.casefold():
                return number
        raise UnknownPresetError(preset=text)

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
        checked = self.check_presets(presets)
        self._edit(presets={str(number): name for number, name in checked.items()})

    def with_name(self, number: int, name: str) -> Iterable[tuple[int, str]]:
        """Return the list of presets as it would be if one had this name."""
        return {**self.presets, number: name}.items()

    @property
    def patrols(self) -> list[Patrol]:
        """The patrols, oldest first."""
        return [
            Patrol(
                id=key,
                name=stored["name"],
                steps=tuple(Step(**step) for step in stored["steps"]),
                speed=stored.get("speed"),
            )
            for key, stored in self._get("patrols", {}).items()
        ]

    def find_patrol(self, name: str) -> Patrol | None:
        """Return the patrol with this name, if there is one."""
        wanted = _tidy(name).casefold()
        return next((p for p in self.patrols if p.name.casefold() == wanted), None)

    def patrol(self, name: str) -> Patrol:
        """Return the patrol with this name, or raise."""
        if patrol := self.find_patrol(name):
            return patrol
        raise UnknownPatrolError(patrol=name)

    def save_patrol(
        self,
        name: str,
        steps: Iterable[Mapping[str, Any]],
        speed: float | None,
        replaces: Patrol | None,
    ) -> None:
        """Store a patrol. Each step has a ``preset`` and a ``dwell`` in seconds."""
        made = self._get("patrols_made", 0) + (replaces is None)
        key = replaces.id if replaces else str(made)
        name = _checked_name(name, (p.name for p in self.patrols if p.id != key))
        checked = [Step(self.preset(step["preset"]), step["dwell"]) for step in steps]
        for step in checked:
            self._check_usable(step.preset)
            check_range("dwell", step.dwell, SHORTEST_DWELL, LONGEST_DWELL)
        if len(checked) < 2:
            raise ShortPatrolError
        stored = {"name": name, "steps": [s._asdict() for s in checked], "speed": speed}
        self._edit(patrols={**self._get("patrols", {}), key: stored}, patrols_made=made)

    def delete_patrol(self, patrol: Patrol) -> None:
        """Remove a patrol."""
        patrols = self._get("patrols", {})
        self._edit(patrols={k: v for k, v in patrols.items() if k != patrol.id})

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
