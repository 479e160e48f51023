"""The commands, and the numbers of their functions, as data.

Each command's number is also its section in chapter 3 of the spec.
"""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ...core import Axis, Repeat, check_range


class Field(NamedTuple):
    """A parameter, or a column of them."""

    name: str
    minimum: int
    maximum: int

    @property
    def numbers(self) -> range:
        """The values that it takes."""
        return range(self.minimum, self.maximum + 1)

    def check(self, value: int) -> None:
        """Raise unless it takes this value."""
        check_range(self.name, value, self.minimum, self.maximum)


class Reach(StrEnum):
    """How a command gets to another node (spec 2.6)."""

    LOCAL = "no"
    ADDRESS = "by address"
    CAMERA = "by the current camera"


@dataclass(frozen=True, slots=True)
class Command:
    """One row of the spec's message set."""

    number: int
    name: str
    repeat: Repeat
    fields: tuple[Field, ...] = ()
    reach: Reach = Reach.LOCAL
    reply: str = "OK"
    fits: Callable[[Sequence[int]], bool] = lambda _: True
    """Whether a reply has the right number of values."""
    once: Set[int] = frozenset()
    """Those of its functions that must never be repeated."""
    long: bool = False
    """It can hold the line for longer than a move may wait for its next command."""

    def __call__(
        self, *given: int | Sequence[int] | None, node: int = 0
    ) -> CheckedCommand:
        """Check a value or a column for each field. None leaves a field out."""
        NODE.check(node)
        values: list[int] = []
        for field, value in zip(self.fields, given, strict=True):
            for number in (value,) if isinstance(value, int) else value or ():
                field.check(number)
                values.append(number)
        unsafe = bool(values) and values[0] in self.once
        return CheckedCommand(
            self, tuple(values), node, Repeat.NEVER if unsafe else self.repeat
        )


class CheckedCommand(NamedTuple):
    """A command with checked values, ready to be sent."""

    command: Command
    values: tuple[int, ...]
    node: int
    repeat: Repeat

    def is_answered_by(self, code: str, values: Sequence[int]) -> bool:
        """Return whether this is its reply. A query's reply repeats what it asked."""
        return (
            code == self.command.reply
            and self.command.fits(values)
            and (code == "OK" or tuple(values[: len(self.values)]) == self.values)
        )


NODE = Field("node", 0, 127)
CAMERA = Field("camera", 1, 511)
MONITOR = Field("monitor", 1, 128)
RELAY = Field("relay", 1, 255)
ALARM = Field("alarm", 1, 1189)
RECORDER = Field("recorder", 1, 32)
MULTIPLEXER = Field("multiplexer", 1, 32)
QUAD = Field("quad", 1, 32)
PRESET = Field("preset", 1, 99)
VIEW = Field("view", 1, 255)
ZONE = Field("zone", 1, 255)
SEQUENCE = Field("sequence", 1, 64)
USER = Field("user", 1, 64)
SPEED = Field("speed", 1, 100)
DWELL = Field("dwell", 1, 255)
POSITION = Field("position", 1, 4)
STEPS = Field("number of steps", 2, 63)
STOPS = Field("number of presets", 2, 16)

EMPTY_STOP = 255
FULL_ALARM_LIST = 128
SAFETY_CODE = (1, 3, 2, 4)
"""The fixed parameters that guard the two commands for all monitors."""

_READ, _SAFE, _NEVER = Repeat.READ, Repeat.SAFE, Repeat.NEVER
_BY_CAMERA = Reach.CAMERA
_CODE = (Field("code", 1, 4),)


def _function(first: int, last: int) -> Field:
    return Field("function", first, last)


def _size(*sizes: int) -> Callable[[Sequence[int]], bool]:
    return lambda values: len(values) in sizes


def _columns(count: int) -> Callable[[Sequence[int]], bool]:
    return lambda values: len(values) > 1 and len(values) == 2 + count * values[1]


def _alarms_fit(values: Sequence[int]) -> bool:
    # A networked matrix gives each alarm's node too, and none gives only "A0".
    count = values[0]
    return len(values) - 2 in (count, 2 * count) or tuple(values) == (0,)


def _nodes_fit(values: Sequence[int]) -> bool:
    return len(values) == values[0] + 2 or tuple(values) == (0,)


# fmt: off
STATUS = Command(1, "monitor status", _READ, reply="M", fits=_size(4, 5))
SELECT_MONITOR = Command(2, "select monitor", _SAFE, (MONITOR,))
SELECT_CAMERA = Command(3, "select camera", _SAFE, (CAMERA,), Reach.ADDRESS)
RESET_CAMERA = Command(4, "reset camera", _NEVER, (), _BY_CAMERA)
FUNCTION_ON = Command(5, "camera function on", _SAFE, (_function(1, 24),), _BY_CAMERA, once={12, 13})
FUNCTION_OFF = Command(6, "camera function off", _SAFE, (_function(1, 24),), _BY_CAMERA)
SET_SPEED = Command(7, "camera speed", _SAFE, (Field("pan speed", 0, 100), Field("tilt speed", 0, 100)), _BY_CAMERA)
GOTO_PRESET = Command(8, "go to preset", _SAFE, (PRESET,), _BY_CAMERA)
SAVE_PRESET = Command(9, "save preset", _NEVER, (PRESET,), _BY_CAMERA)
RUN_PRESET_SEQUENCE = Command(10, "run preset sequence", _NEVER, (), _BY_CAMERA)
SAVE_PRESET_SEQUENCE = Command(11, "save preset sequence", _NEVER, (STOPS, PRESET, DWELL))
RUN_PRESET_TOUR = Command(12, "run preset tour", _NEVER, (), _BY_CAMERA)
SAVE_PRESET_TOUR = Command(13, "save preset tour", _NEVER, (SPEED, DWELL))
RUN_SEQUENCE = Command(14, "run video sequence", _NEVER, (SEQUENCE,))
SAVE_PLAIN_SEQUENCE = Command(15, "save plain video sequence", _SAFE, (SEQUENCE, STEPS, CAMERA, DWELL))
GOTO_PRESET_AT = Command(16, "go to preset at a speed", _SAFE, (PRESET, SPEED), _BY_CAMERA)
RECALL_VIEW = Command(17, "recall view", _SAFE, (VIEW,))
READ_VIEW = Command(18, "read view", _READ, (VIEW,), reply="W", fits=_size(3, 4))
SAVE_VIEW = Command(19, "save view", _SAFE, (VIEW, CAMERA, PRESET, NODE))
RECALL_ZONE = Command(20, "recall zone", _SAFE, (ZONE,))
READ_ZONE = Command(21, "read zone", _READ, (ZONE,), reply="Z", fits=_columns(2), long=True)
SAVE_ZONE = Command(22, "save zone", _SAFE, (ZONE, Field("number of cameras", 1, 31), CAMERA, MONITOR))
READ_SEQUENCE = Command(23, "read video sequence", _READ, (SEQUENCE,), reply="S", fits=_columns(6), long=True)
SAVE_SEQUENCE = Command(24, "save video sequence", _SAFE, (SEQUENCE, STEPS, Field("type", 0, 1), Field("camera or view", 1, 511), Field("preset", 0, 99), SPEED, DWELL, NODE), long=True)
CONTROL_SEQUENCE = Command(25, "control video sequence", _SAFE, (_function(0, 4),), once={4})
READ_RELAY = Command(26, "read relay", _READ, (RELAY,), reply="R", fits=_size(2))
SET_RELAY = Command(27, "set relay", _SAFE, (RELAY, Field("state", 0, 1)))
READ_RECORDER = Command(28, "read recorder", _READ, (RECORDER,), reply="V", fits=_size(2))
CONTROL_RECORDER = Command(29, "control recorder", _NEVER, (RECORDER, _function(0, 7)), _BY_CAMERA)
READ_MULTIPLEXER = Command(30, "read multiplexer", _READ, (MULTIPLEXER,), reply="X", fits=_size(2))
CONTROL_MULTIPLEXER = Command(31, "control multiplexer", _NEVER, (MULTIPLEXER, _function(0, 12), Field("camera", 1, 32)))
READ_ALARMS = Command(32, "read alarms", _READ, reply="A", fits=_alarms_fit)
ALARM_FUNCTION = Command(33, "alarm function", _SAFE, (_function(0, 6), ALARM), once={0, 1, 2, 3, 4})
READ_CLOCK = Command(34, "read clock", _READ, reply="D", fits=_size(7))
SET_CLOCK = Command(35, "set clock", _SAFE, (Field("hour", 0, 23), Field("minute", 0, 59), Field("second", 0, 59), Field("day", 1, 31), Field("month", 1, 12), Field("year", 1999, 2098), Field("weekday", 0, 6)))
READ_PINS = Command(36, "read PINs", _READ, reply="N", fits=lambda values: len(values) == values[0] + 1)
LOG_ON = Command(37, "log on or off", _NEVER, (USER, _function(0, 2)))
READ_USER = Command(38, "read user", _READ, reply="U", fits=_size(1))
READ_PRESET_SEQUENCE = Command(39, "read preset sequence", _READ, reply="P", fits=_size(17))
READ_PRESET_TOUR = Command(40, "read preset tour", _READ, reply="T", fits=_size(32))
ALL_ON = Command(41, "function on for all cameras", _SAFE, (_function(1, 9),), _BY_CAMERA, once={1})
ALL_OFF = Command(42, "function off for all cameras", _SAFE, (_function(2, 9),), _BY_CAMERA)
MENU_KEY = Command(47, "camera menu key", _NEVER, (_function(0, 5),), _BY_CAMERA)
REPEAT_REPLY = Command(50, "repeat the last reply", _READ)
CONTROL_CHANNEL = Command(51, "control recorder channel", _NEVER, (RECORDER, _function(0, 14), Field("channel", 0, 6), Field("rate", 1, 1500), Field("alarm", 0, 32)), _BY_CAMERA)
QUAD_CAMERA = Command(52, "set quad camera", _SAFE, (QUAD, CAMERA, POSITION), Reach.ADDRESS)
CONTROL_QUAD = Command(53, "control quad", _SAFE, (QUAD, _function(1, 4), POSITION))
READ_QUAD = Command(54, "read quad", _READ, (QUAD,), reply="Q", fits=_size(10))
READ_VERSIONS = Command(55, "read versions", _READ, reply="F", fits=_size(8))
BLANK_MONITORS = Command(56, "blank all monitors", _NEVER, _CODE)
DEFAULT_MONITORS = Command(57, "default all monitors", _NEVER, _CODE)
READ_NODES = Command(58, "read nodes", _READ, reply="L", fits=_nodes_fit)
# fmt: on

COMMANDS = {
    row.number: row for row in [*globals().values()] if isinstance(row, Command)
}

NEED_A_SELECTION = {1, 3, 11, 13, 14, 17, 25, 39, 40} | {
    row.number for row in COMMANDS.values() if row.reach is Reach.CAMERA
}
"""The commands that act on the current monitor, or on its camera."""

REPLY_MEANINGS = {
    "OK": "done",
    "CS": "the checksum was wrong",
    "ER": "bad syntax or value",
    "NC": "no control",
    "NI": "not implemented",
    "OL": "off line",
    **{
        row.reply: row.name.removeprefix("read ")
        for row in COMMANDS.values()
        if row.reply != "OK"
    },
}

HOME = 1
WASH = 12
AUX_2 = 13
MOVES = {
    Axis.PAN: (2, 3),
    Axis.TILT: (4, 5),
    Axis.ZOOM: (6, 7),
    Axis.FOCUS: (8, 9),
    Axis.IRIS: (11, 10),
}
"""The functions for the positive direction, and for the negative one."""


class Latch(NamedTuple):
    """A camera function that stays as it was set."""

    function: int
    all_function: int
    """The commands for all cameras number the same functions differently."""
    bit: int
    """In the camera's status."""
    everyday: bool


LATCHES = {
    "power": Latch(17, 2, 0, False),
    "aux_1": Latch(18, 3, 1, True),
    "wipe": Latch(19, 4, 2, True),
    "auto_iris": Latch(20, 5, 3, False),
    "lamps": Latch(21, 6, 4, True),
    "lens_slow": Latch(22, 7, 5, False),
    "auto_focus": Latch(23, 8, 6, False),
    "aux_3": Latch(24, 9, 7, True),
}
ALL_WASH = 1
MENU_KEYS = {
    "menu_set": 0,
    "menu_up": 1,
    "menu_down": 2,
    "menu_right": 3,
    "menu_left": 4,
    "menu": 5,
}
SEQUENCE_FUNCTIONS = {"resume": 0, "hold": 1, "forward": 2, "reverse": 3, "skip": 4}
ALARM_FUNCTIONS = {
    "accept": 0,
    "unaccept": 1,
    "cancel": 2,
    "previous": 3,
    "next": 4,
    "disable": 5,
    "enable": 6,
}
LOGON_FUNCTIONS = {"off": 0, "on": 1, "take_over": 2}


class Function(NamedTuple):
    """A function of a recorder, a multiplexer or a quad, and the values that it needs."""

    number: int
    needs: tuple[str, ...] = ()
    unconfirmed: bool = False


RECORDER_FUNCTIONS = {
    "stop": Function(0),
    "play": Function(1),
    "record": Function(2),
    "pause": Function(3),
    "fast_forward": Function(4),
    "rewind": Function(5),
    "time_lapse": Function(6),
    "real_time": Function(7),
}
# Spec 3.51 has three optional values, and no rule for leaving out one in the middle.
CHANNEL_FUNCTIONS = {
    "stop": Function(0, ("channel",)),
    "play": Function(1, ("channel",)),
    "record": Function(2, ("channel",)),
    "pause": Function(3, ("channel",)),
    "fast_forward": Function(4, ("channel", "rate")),
    "rewind": Function(5, ("channel", "rate")),
    "shuttle_forward": Function(6, ("channel", "rate")),
    "shuttle_back": Function(7, ("channel", "rate")),
    "lock_panel": Function(8),
    "unlock_panel": Function(9),
    "previous_alarm": Function(10, ("channel", "alarm"), unconfirmed=True),
    "next_alarm": Function(11, ("channel", "alarm"), unconfirmed=True),
    "first_alarm": Function(12, ("channel", "alarm"), unconfirmed=True),
    "last_alarm": Function(13, ("channel", "alarm"), unconfirmed=True),
    "set_record_rate": Function(14, ("rate",), unconfirmed=True),
}
MULTIPLEXER_FUNCTIONS = {
    "live": Function(0),
    "decode": Function(1, ("camera",)),
    "encode": Function(2),
    "camera": Function(3, ("camera",)),
    "multi_screen": Function(4),
    "freeze": Function(5),
    "unfreeze": Function(6),
    "zoom_in": Function(7),
    "zoom_out": Function(8),
    "pan_left": Function(9),
    "pan_right": Function(10),
    "tilt_up": Function(11),
    "tilt_down": Function(12),
}
QUAD_FUNCTIONS = {
    "full_screen": Function(1, ("position",)),
    "quad": Function(2, ("position",)),
    "freeze": Function(3, ("position",)),
    "unfreeze": Function(4, ("position",)),
}
