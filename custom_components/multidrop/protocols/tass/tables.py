"""Every command of ICD-TASS-001, revision I, as one row.

Many payloads differ only in their length: ``C005`` is a contrast and ``C5`` a line
speed. So a payload is built from its row's form, and nowhere else.
"""

from dataclasses import dataclass, field
from functools import cached_property
import re
from typing import NamedTuple

from ...core import Repeat, check_range

BAUDRATES = (1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)
"""In the order of ``C0`` to ``C7``."""
COUNTS = range(0x1000)
DEVICES = range(1, 255)
PRESETS = range(0x100)
CAMERA_TABLE = 10

_FIELD = re.compile(r"([a-z])\1*")


class Instruction(NamedTuple):
    """A command with its values filled in."""

    command: Command
    payload: bytes

    @property
    def text(self) -> str:
        """The payload as a person reads it, without any binary data."""
        return self.command.name if self.command.shape else self.payload.decode()


@dataclass(frozen=True, eq=False)
class Command:
    """One row. In its form, each run of a lower-case letter is a number."""

    form: str
    meaning: str
    repeat: Repeat
    table: int
    """Where the spec lists it."""
    values: range = field(default=range(0))
    decimal: bool = False
    shape: bytes = b""
    """A pattern for its payloads, if they are more than the form with numbers."""

    @cached_property
    def name(self) -> str:
        """What the docs and a device's memory call it, such as ``S0-SF``."""
        if len(self.form) == 2 and self.values:
            return f"{self(self.values[0]).text}-{self(self.values[-1]).text}"
        return self.form

    @property
    def for_camera(self) -> bool:
        """Whether it goes to the camera that was last selected (§4.3.11)."""
        return self.table == CAMERA_TABLE

    def __call__(self, *numbers: int) -> Instruction:
        """Fill in the numbers, or raise if one is out of range."""
        remaining = list(numbers)

        def digits(run: re.Match[str]) -> str:
            number = remaining.pop(0)
            check_range(self.meaning, number, self.values[0], self.values[-1])
            return f"{number:0{len(run[0])}{'d' if self.decimal else 'X'}}"

        return Instruction(self, _FIELD.sub(digits, self.form).encode())

    def matches(self, payload: bytes) -> bool:
        """Return whether the payload is one of this command's."""
        base = 10 if self.decimal else 16
        match = self._pattern.fullmatch(payload)
        return bool(match and all(int(n, base) in self.values for n in match.groups()))

    @cached_property
    def _pattern(self) -> re.Pattern[bytes]:
        digit = "[0-9]" if self.decimal else "[0-9A-F]"
        form = _FIELD.sub(lambda run: f"({digit * len(run[0])})", re.escape(self.form))
        return re.compile(self.shape or form.encode(), re.DOTALL)


READ, SAFE, WANTED, NEVER = Repeat.READ, Repeat.SAFE, Repeat.WHILE_WANTED, Repeat.NEVER

SET_ADDRESS = Command("#nn", "address", NEVER, 7, DEVICES)
PING = Command("AW", "ping", READ, 7)
ASK_TOP_SPEED = Command("B?", "highest line speed?", READ, 7)
SET_LINE_SPEED = Command("Cn", "line speed", NEVER, 7, range(len(BAUDRATES)))
ASK_IDENTITY = Command("D?", "identity?", READ, 7)
BLOCK = Command("EM", "block of data", NEVER, 7, shape=rb"EM..[0-9A-F]{8}.*")
OPEN_RELAY = Command("Ln", "open relay", SAFE, 7, range(4))
CLOSE_RELAY = Command("Ln", "close relay", SAFE, 7, range(8, 12))
ASK_RELAYS = Command("L?", "relays?", READ, 7)
RESET = Command("RR", "reset", NEVER, 7)
START_SELF_TEST = Command("SN", "start self-test", NEVER, 7)
END_SELF_TEST = Command("SX", "end self-test", SAFE, 7)
ASK_HEALTH = Command("S?", "health?", READ, 7)
SELECT_VIDEO = Command("Vn", "video", SAFE, 7, range(16))
BINARY = Command("X", "binary data", NEVER, 7, shape=rb"X.*")

BACKLIGHT_ON = Command("BN", "backlight compensation on", SAFE, 10)
BACKLIGHT_OFF = Command("BX", "backlight compensation off", SAFE, 10)
BRIGHTNESS = Command("Bvvv", "brightness", SAFE, 10, COUNTS)
CONTRAST = Command("Cvvv", "contrast", SAFE, 10, COUNTS)
CAMERA_ON = Command("CN", "camera on", SAFE, 10)
CAMERA_OFF = Command("CX", "camera off", SAFE, 10)
FOCUS_SPEED = Command("Fn", "focus speed", SAFE, 10, range(10))
AUTO_FOCUS_ON = Command("FA", "autofocus on", SAFE, 10)
FOCUS_FAR = Command("FF", "focus far", WANTED, 10)
FOCUS_NEAR = Command("FN", "focus near", WANTED, 10)
FOCUS_STOP = Command("FS", "stop focus", SAFE, 10)
AUTO_FOCUS_OFF = Command("FX", "autofocus off", SAFE, 10)
BLACK_HOT = Command("HB", "black hot", SAFE, 10)
WHITE_HOT = Command("HW", "white hot", SAFE, 10)
AUTO_LEVELS = Command("IA", "automatic contrast and brightness", SAFE, 10)
MANUAL_LEVELS = Command("IM", "manual contrast and brightness", SAFE, 10)
LIVE = Command("IV", "live picture", SAFE, 10)
FREEZE = Command("IZ", "freeze picture", SAFE, 10)
ASK_IMAGER = Command("I?", "imager status?", READ, 10)
IRIS = Command("Jn", "iris", SAFE, 10, range(16))
IR_CUT_ON = Command("KN", "infrared cut filter on", SAFE, 10)
IR_CUT_OFF = Command("KX", "infrared cut filter off", SAFE, 10)
NARROW = Command("LN", "narrow field of view", SAFE, 10)
WIDE = Command("LW", "wide field of view", SAFE, 10)
MONOCHROME_ON = Command("MN", "monochrome", SAFE, 10)
MONOCHROME_OFF = Command("MX", "colour", SAFE, 10)
CORRECT_UNIFORMITY = Command("NC", "non-uniformity correction", NEVER, 10)
RETICLE = Command("Rn", "reticle", SAFE, 10, range(10))
TEST_MODE_ON = Command("TM", "test mode on", NEVER, 10)
TEST_MODE_OFF = Command("TX", "test mode off", SAFE, 10)
EXPOSURE = Command("Un", "exposure mode", SAFE, 10, range(10))
GOTO_LENS = Command("Vzzzfff", "lens position", SAFE, 10, COUNTS)
ASK_LENS = Command("V?", "lens position?", READ, 10)
WHITE_BALANCE = Command("Wn", "white balance", SAFE, 10, range(10))
ZOOM_SPEED = Command("Zn", "zoom speed", SAFE, 10, range(10))
DIGITAL_ZOOM = Command("Zn", "digital zoom", SAFE, 10, range(10, 16))
ZOOM_IN = Command("ZI", "zoom in", WANTED, 10)
ZOOM_OUT = Command("ZO", "zoom out", WANTED, 10)
ZOOM_STOP = Command("ZS", "stop zoom", SAFE, 10)

AUTO_SPEED = Command("An", "speed of automatic moves", SAFE, 14, range(16))
AUTO_SCAN = Command("AS", "auto-scan", WANTED, 14)
TILT_SPEED = Command("En", "tilt speed", SAFE, 14, range(16))
DEICE = Command("GI", "de-ice", NEVER, 14)
AUTO_DEICE_ON = Command("GN", "automatic de-icing on", SAFE, 14)
AUTO_DEICE_OFF = Command("GX", "automatic de-icing off", SAFE, 14)
DEICE_INTERVAL = Command("Gn", "de-icing interval", SAFE, 14, range(10))
HOME = Command("HO", "go home", SAFE, 14)
ASK_MOVE = Command("M?", "move status?", READ, 14)
STORE_NORTH = Command("NO", "store north", NEVER, 14)
ASK_POSITION = Command("P?", "position?", READ, 14)
GOTO_POSITION = Command("Paaaeee", "position", SAFE, 14, COUNTS)
STORE_SCAN_LEFT = Command("PA", "store left end of scan", NEVER, 14)
STORE_SCAN_RIGHT = Command("PB", "store right end of scan", NEVER, 14)
PARK = Command("PK", "park", SAFE, 14)
PAN_LEFT = Command("PL", "pan left", WANTED, 14)
PAN_RIGHT = Command("PR", "pan right", WANTED, 14)
PAN_STOP = Command("PS", "stop pan", SAFE, 14)
GOTO_PRESET = Command("Pnn", "go to preset", SAFE, 14, PRESETS)
STORE_PRESET = Command("Snn", "store preset", NEVER, 14, PRESETS)
PAN_SPEED = Command("Sn", "pan speed", SAFE, 14, range(16))
TILT_DOWN = Command("TD", "tilt down", WANTED, 14)
TILT_STOP = Command("TS", "stop tilt", SAFE, 14)
TILT_UP = Command("TU", "tilt up", WANTED, 14)

SEND_CHANGES = Command("DC", "send changes of the image", NEVER, 17)
DIGITIZE = Command("DI", "take a reference image", NEVER, 17)
DSP_SLEEP = Command("DL", "DSP to sleep", SAFE, 17)
DSP_ON = Command("DN", "DSP on", SAFE, 17)
SEND_IMAGE = Command("DS", "send an image", NEVER, 17)
DSP_SELF_TEST = Command("DT", "DSP self-test", NEVER, 17)
DSP_OFF = Command("DX", "DSP off", SAFE, 17)
COMPRESSION = Command("Dn", "compression", SAFE, 17, range(10))

JOYSTICK = Command("Jhppvtt", "joystick", WANTED, 18, shape=rb"J[LR]\d\d[UD]\d\d")
PRESS_KEY = Command("BkkP", "key to press", NEVER, 19, range(100), decimal=True)
RELEASE_KEY = Command("BkkR", "key to release", SAFE, 19, range(100), decimal=True)

COMMANDS = tuple(row for row in list(globals().values()) if isinstance(row, Command))

FASTEST_STICK = 99


def joystick(pan: int, tilt: int) -> Instruction:
    """Encode a stick's position. Right and up are positive, 0 stops."""
    check_range("pan", pan, -FASTEST_STICK, FASTEST_STICK)
    check_range("tilt", tilt, -FASTEST_STICK, FASTEST_STICK)
    text = f"J{'LR'[pan > 0]}{abs(pan):02d}{'UD'[tilt < 0]}{abs(tilt):02d}"
    return Instruction(JOYSTICK, text.encode())


def command_of(payload: bytes) -> Command | None:
    """Return the row that a payload belongs to."""
    rows = _BY_LETTER.get(payload[:1].decode("latin-1"), ())
    return next((row for row in rows if row.matches(payload)), None)


_BY_LETTER = {
    letter: [row for row in COMMANDS if row.form[0] == letter]
    for letter in {row.form[0] for row in COMMANDS}
}
