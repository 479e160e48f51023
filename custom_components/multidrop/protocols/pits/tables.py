"""The fields of a target, as data. Sections are those of IB-11B043."""

from dataclasses import dataclass
from typing import Any, Final

from ...capabilities import HIT, KILL, RAISED, TargetMode, TargetPosition
from ...core import Category, Kind, Point, Repeat, Setting
from .frames import Controls, OneShot

ADDRESSES: Final = range(1, 1000)

MODES: Final = {number: mode.value for number, mode in enumerate(TargetMode, 1)}
"""Section 4.2 calls the first three "Auto". They are matched to 2.0 in order."""
MODE_NUMBERS: Final = {name: number for number, name in MODES.items()}
NO_MODE: Final = 0
"""After power-up."""
STAY_DOWN: Final = 1
RISING_MODES: Final = frozenset({2, 3, 5})

VALID: Final = {
    "cycles": range(1, 256),
    "sensitivity": range(1, 10),
    "hits_to_kill": range(1, 11),
    "mode": range(1, 6),
}
"""What a target may report. Cycles reach 255 in section 2.0, but 99 in 4.0."""
DEFAULTS: Final = Controls(
    levels=0, cycles=1, sensitivity=5, hits_to_kill=1, mode=STAY_DOWN
)
"""For a target that has none, since a write cannot leave a setting out."""

POSITIONS: Final = {
    0: TargetPosition.MOVING,
    2: TargetPosition.DOWN,
    4: TargetPosition.UP,
    6: TargetPosition.FAULT,
}
MOTOR_RUNS: Final = 0x0001
SWITCHES: Final = 0x0006
MILES_HIT: Final = 0x0100
LOW_BATTERY: Final = 0x0010

LONG_QUERIES: Final = Setting(key="pits_long_queries", default=False)
BROADCASTS: Final = Setting(key="pits_broadcasts", default=True)
BROADCAST_PAUSE: Final = Setting(
    key="pits_broadcast_pause", default=50, maximum=1000, unit="ms"
)
BATTERY_INVERTED: Final = Setting(key="pits_battery_inverted", default=False)


_ENABLED = {
    *(RAISED, "lower", "position", "hits", "kills", HIT, KILL),
    *("mode", "sensitivity", "hits_to_kill", "clear_score", "moonglow"),
    *("battery_low", "motor_stalled", "settings_lost"),
}
"""The others are seldom needed, and a range has dozens of targets."""


def _point(key: str, kind: Kind, **more: Any) -> Point:
    more = {"label": f"target_{key}", "enabled": key in _ENABLED, **more}
    return Point(key=key, kind=kind, **more)


def _diagnostic(key: str, kind: Kind, **more: Any) -> Point:
    return _point(key, kind, category=Category.DIAGNOSTIC, **more)


@dataclass(frozen=True, slots=True)
class Command:
    """A bit of byte 8 (section 4.3)."""

    shot: OneShot
    repeat: Repeat
    point: Point


COMMANDS: Final = {
    row.point.key: row
    for row in (
        Command(
            OneShot.UP,
            Repeat.NEVER,
            _point(RAISED, Kind.SWITCH, motion=RAISED, stop_value=False),
        ),
        Command(
            OneShot.DOWN,
            Repeat.SAFE,
            _point("lower", Kind.BUTTON, motion=RAISED, stop_value=True),
        ),
        Command(OneShot.CLEAR_SCORE, Repeat.NEVER, _point("clear_score", Kind.BUTTON)),
        Command(
            OneShot.MUZZLE_FLASH, Repeat.NEVER, _point("muzzle_flash", Kind.BUTTON)
        ),
    )
}
REPEATS: Final = {OneShot.NONE: Repeat.SAFE} | {
    row.shot: row.repeat for row in COMMANDS.values()
}


@dataclass(frozen=True, slots=True)
class Bit:
    """One bit of the levels, the inputs or the outputs."""

    mask: int
    point: Point
    inverted: bool = False


def _level(mask: int, key: str, **more: Any) -> Bit:
    return Bit(mask, _point(key, Kind.SWITCH, assumed=True, **more))


def _flag(mask: int, key: str, *, inverted: bool = False, **more: Any) -> Bit:
    return Bit(mask, _diagnostic(key, Kind.BINARY_SENSOR, **more), inverted)


def _spares(first: int, key: str) -> tuple[Bit, ...]:
    return tuple(
        _flag(first << n, f"{key}_{n + 1}", label=f"target_{key}", number=n + 1)
        for n in range(3)
    )


LEVELS: Final = {
    row.point.key: row
    for row in (
        _level(0x01, "burst", category=Category.CONFIG),
        _level(0x02, "hit_indicator", category=Category.CONFIG),
        _level(0x04, "moonglow"),
        _level(0x08, "shoot_back"),
        _level(0x10, "sound"),
    )
}
"""Byte 9 (section 4.3). It cannot be read back."""

INPUTS: Final = (
    _flag(MOTOR_RUNS, "motor_stalled", inverted=True, device_class="problem"),
    _flag(0x08, "test_input", inverted=True),
    *_spares(0x10, "spare_input"),
    _flag(0x80, "miles_input"),
)
"""Section 4.4."""

OUTPUTS: Final = (
    _flag(0x01, "muzzle_flash_output"),
    _flag(0x02, "moonglow_output"),
    _flag(0x04, "battle_effects_output"),
    _flag(0x08, "hit_indicator_output"),
    *_spares(0x20, "spare_output"),
)
"""Section 4.5."""


def _number(key: str, maximum: int) -> Point:
    return _point(
        key, Kind.NUMBER, minimum=1, maximum=maximum, step=1, category=Category.CONFIG
    )


POINTS: Final = (
    *(row.point for row in COMMANDS.values()),
    *(row.point for row in (*LEVELS.values(), *INPUTS, *OUTPUTS)),
    _point("position", Kind.SENSOR, options=tuple(s.value for s in TargetPosition)),
    _point("hits", Kind.SENSOR),
    _point("kills", Kind.SENSOR),
    _point(HIT, Kind.EVENT, options=(HIT,)),
    _point(KILL, Kind.EVENT, options=(KILL,)),
    _point("mode", Kind.SELECT, options=(*MODES.values(),), category=Category.CONFIG),
    _number("sensitivity", 9),
    _number("hits_to_kill", 10),
    _number("cycles", 99),
    _diagnostic("battery_low", Kind.BINARY_SENSOR, device_class="battery"),
    _diagnostic("settings_lost", Kind.BINARY_SENSOR, device_class="problem"),
    _diagnostic("counter_full", Kind.BINARY_SENSOR, device_class="problem"),
    _diagnostic("hit_source", Kind.SENSOR, options=("hit_switch", "miles")),
    _diagnostic("firmware", Kind.SENSOR),
    _diagnostic("inputs", Kind.SENSOR),
    _diagnostic("outputs", Kind.SENSOR),
)
