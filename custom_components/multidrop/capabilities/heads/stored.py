"""What is stored of one head. The field names are the stored keys."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

KEYBOARD_NUMBERS = range(1, 256)


@dataclass(frozen=True, slots=True, kw_only=True)
class HeadSettings:
    """What a user may choose for one head."""

    speed: float = 0.5
    invert_pan: bool = False
    invert_tilt: bool = False
    buttons: bool = True
    operator_time: float = 10.0
    keyboard_number: int | None = None
    """With None it is the head's address, if that is unique. With 0 it has none."""
    spare_preset: int | None = None
    pan_span: float | None = None
    pan_zero: int | None = None
    tilt_span: float | None = None
    tilt_zero: int | None = None
    view_wide: float | None = None
    view_half: float | None = None
    view_tele: float | None = None
    """The picture's width in degrees: zoomed out, half way in, and fully in."""
    widescreen: bool = False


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
    resumes: bool = True
    """Whether steering pauses it instead of ending it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class StoredHead:
    """What is stored of a head besides its presets and patrols, which are rows."""

    settings: HeadSettings | None = None
    patrols_made: int = 0
    """A patrol's id is part of its switch's unique id, and so is never reused."""
    former_presets: Mapping[str, int] = field(default_factory=dict)
    former_patrols: Mapping[str, str] = field(default_factory=dict)
    """What each name from before a rename stands for, in lower case."""
    last_preset: int | None = None
    """Where the head was left, so that a restart need not ask or send."""
    last_patrol: str | None = None
    """The patrol that was started, until someone switches it off."""


def split_heads(memory: dict[str, Any]) -> None:
    """Give the presets and the patrols that 0.1 and 0.2 stored of a device their rows."""
    for name, head in list(memory.items()):
        if not (name.startswith("head_") and isinstance(head, dict)):
            continue
        settings, patrols = head.get("settings"), head.get("patrols")
        resumes = isinstance(settings, dict) and settings.pop("patrol_resumes", False)
        for patrol in patrols.values() if isinstance(patrols, dict) else ():
            if isinstance(patrol, dict) and patrol.get("resumes") is None:
                patrol["resumes"] = resumes
        for kind in ("presets", "patrols"):
            if rows := head.pop(kind, None):
                memory[f"{kind}_{name.removeprefix('head_')}"] = rows
