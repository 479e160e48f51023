"""Pelco's commands, points and settings as data. docs/pelco.md lists the sources."""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from ...core import Axis, Category, Kind, Point, Setting


class Opcode(IntEnum):
    """The second byte of an extended command. It is always odd."""

    # C466M-E pages 22 and 24.
    SAVE_PRESET = 0x03
    CLEAR_PRESET = 0x05
    GO_TO_PRESET = 0x07
    AUX_ON = 0x09
    AUX_OFF = 0x0B
    RESET = 0x0F
    START_RECORDING = 0x1F
    STOP_RECORDING = 0x21
    RUN_PATTERN = 0x23
    ZOOM_SPEED = 0x25
    FOCUS_SPEED = 0x27
    # From other makers' command lists.
    SET_PAN = 0x4B
    SET_TILT = 0x4D
    SET_ZOOM = 0x4F
    ASK_PAN = 0x51
    ASK_TILT = 0x53
    ASK_ZOOM = 0x55
    PAN_IS = 0x59
    TILT_IS = 0x5B
    ZOOM_IS = 0x5D


REPLIES = frozenset(
    {Opcode.PAN_IS, Opcode.TILT_IS, Opcode.ZOOM_IS, 0x01, 0x63, 0x6D, 0x71}
)
"""What only a head sends. The unnamed ones answer queries that can be sent raw."""
QUERIES = frozenset({Opcode.ASK_PAN, Opcode.ASK_TILT, Opcode.ASK_ZOOM})
"""Whoever sends these is a master, and no keyboard."""


class Bits(NamedTuple):
    """An axis's two directions, in the first two bytes of a move taken as one word."""

    positive: int
    negative: int


type Layout = Mapping[Axis, Bits]

# C466M-E 5.2.3.
LAYOUT_D: Layout = {
    Axis.PAN: Bits(0x0002, 0x0004),
    Axis.TILT: Bits(0x0008, 0x0010),
    Axis.ZOOM: Bits(0x0020, 0x0040),
    Axis.FOCUS: Bits(0x0080, 0x0100),
    Axis.IRIS: Bits(0x0200, 0x0400),
}
# Each lens bit is one place higher, so that D's "near" is P's "far".
LAYOUT_P: Layout = {
    **LAYOUT_D,
    Axis.FOCUS: Bits(0x0100, 0x0200),
    Axis.IRIS: Bits(0x0400, 0x0800),
}
DIRECTIONS = {
    Axis.PAN: ("right", "left"),
    Axis.TILT: ("up", "down"),
    Axis.ZOOM: ("in", "out"),
    Axis.FOCUS: ("far", "near"),
    Axis.IRIS: ("open", "close"),
}

SPEEDS = (0x01, 0x3F)
"""Slowest and fastest. Some heads creep at 0 and others stand; 0x40 is pan's turbo."""
LENS_SPEEDS = (0, 3)
LENS_SPEED_OPCODES = {Axis.ZOOM: Opcode.ZOOM_SPEED, Axis.FOCUS: Opcode.FOCUS_SPEED}


class PositionOpcodes(NamedTuple):
    """How one axis's position is asked for, answered and set."""

    ask: Opcode
    answer: Opcode
    set: Opcode


POSITION_OPCODES = {
    Axis.PAN: PositionOpcodes(Opcode.ASK_PAN, Opcode.PAN_IS, Opcode.SET_PAN),
    Axis.TILT: PositionOpcodes(Opcode.ASK_TILT, Opcode.TILT_IS, Opcode.SET_TILT),
    Axis.ZOOM: PositionOpcodes(Opcode.ASK_ZOOM, Opcode.ZOOM_IS, Opcode.SET_ZOOM),
}
FULL_CIRCLE = 36000
"""Hundredths of a degree. Tilt counts down from level, so 10° up is 35000."""

CAMERA = "camera"
PRESETS = range(256)
"""Most heads count from 1, and some from 0."""
COMMAND_NUMBERS = frozenset({33, 34, *range(84, 100)})
"""Presets that Pelco's own heads take as commands."""
SCAN_NUMBERS = frozenset({97, 98, 99})
PATTERNS = range(9)
"""0 is the pattern of a head that has only one."""


class Button(NamedTuple):
    """A command without a value, and its entity."""

    point: Point
    opcode: Opcode
    number: int
    endless: bool = False
    """The head goes on moving until it is given another order."""


def _point(
    name: str,
    *,
    number: int | None = None,
    enabled: bool = True,
    category: Category | None = None,
    moves: bool = True,
    stops: bool = False,
) -> Point:
    return Point(
        key=f"{name}_{number}" if number else name,
        kind=Kind.BUTTON,
        label=f"pelco_{name}_number" if number else f"pelco_{name}",
        number=number,
        enabled=enabled,
        category=category,
        motion=CAMERA if moves else None,
        stop_value=stops or None,
    )


PRESET_BUTTONS = (
    # C466M-E 4.3.
    Button(_point("flip"), Opcode.GO_TO_PRESET, 33),
    Button(_point("zero_pan"), Opcode.GO_TO_PRESET, 34),
    # Eneo VKC-1424: this one is saved, not recalled.
    Button(
        _point("menu", category=Category.CONFIG, moves=False), Opcode.SAVE_PRESET, 95
    ),
)
# C1487M-D page 26.
SCAN_BUTTONS = (
    Button(_point("stop_scan", stops=True), Opcode.GO_TO_PRESET, 96),
    Button(_point("random_scan", enabled=False), Opcode.GO_TO_PRESET, 97, endless=True),
    Button(_point("frame_scan", enabled=False), Opcode.GO_TO_PRESET, 98, endless=True),
    Button(_point("auto_scan"), Opcode.GO_TO_PRESET, 99, endless=True),
)
PATTERN_BUTTONS = tuple(
    Button(
        _point("run_pattern", number=number or None, enabled=not number),
        Opcode.RUN_PATTERN,
        number,
        endless=True,
    )
    for number in PATTERNS
)
AUXILIARIES = tuple(
    Point(
        key=f"aux_{n}",
        kind=Kind.SWITCH,
        label="pelco_aux",
        number=n,
        assumed=True,
        enabled=n <= 2,
    )
    for n in range(1, 9)
)
POSITIONS = {
    axis: Point(key=axis.value, kind=Kind.SENSOR, label=f"pelco_{axis}")
    for axis in POSITION_OPCODES
}

REPORTS_POSITION = Setting(key="pelco_reports_position", default=False, at_setup=True)
ZOOM_COUNTS = Setting(key="pelco_zoom_counts", default=0, maximum=0xFFFF)
AIM_PAUSE = Setting(key="pelco_aim_pause", default=0, maximum=10_000, unit="ms")
COMMAND_PRESETS = Setting(key="pelco_command_presets", default=True)
SCANS_BY_SAVING = Setting(key="pelco_scans_by_saving", default=False)
SHORT_CHECKSUM = Setting(key="pelco_short_checksum", default=False)
LENS_BITS_OF_D = Setting(key="pelco_lens_bits_of_d", default=False)
COUNTS_FROM_ONE = Setting(key="pelco_counts_from_one", default=False)
"""For the whole bus, so that two cameras can never share an address byte."""
KEYBOARD_COUNTS_FROM_ONE = Setting(key="pelco_keyboard_counts_from_one", default=False)
KEYBOARD_LENS_BITS_OF_D = Setting(key="pelco_keyboard_lens_bits_of_d", default=False)
