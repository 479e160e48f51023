"""Every command of the spec that has a known encoding, under the spec's headings."""

from dataclasses import dataclass
from enum import Enum

from ...core import check_range

HEAD, CAMERA, SPECIAL = b"P", b"C", b"X"
TYPES = b"PCXMKAR"
"""The last four are named by the spec, which gives them no commands."""


class Form(Enum):
    """How a number travels: in so many bytes, from a minimum to a maximum."""

    SPEED = "speed", 1, 1, 255
    PRESET = "preset", 1, 1, 255
    TIME = "time", 1, 1, 255
    ZOOM_SPEED = "zoom speed", 1, 1, 3
    LEVEL = "level", 2, 0, 0xFF
    AGC_LEVEL = "level", 3, 0, 0x1C0

    def __init__(self, noun: str, size: int, minimum: int, maximum: int) -> None:
        """Name the columns."""
        self.noun = noun
        self.size = size
        self._minimum = minimum
        self._maximum = maximum

    @property
    def binary(self) -> bool:
        """Whether it is one raw byte. If not, it is hexadecimal digits."""
        return self in (Form.SPEED, Form.PRESET, Form.TIME)

    def allowed(self, *, add_128: bool) -> range:
        """Return the numbers that can be sent."""
        maximum = 127 if add_128 and self.binary else self._maximum
        return range(self._minimum, maximum + 1)

    def encode(self, number: int, *, add_128: bool) -> bytes:
        """Return the bytes of a number, or raise if it is out of range."""
        allowed = self.allowed(add_128=add_128)
        check_range(self.noun, number, allowed[0], allowed[-1])
        if not self.binary:
            return f"{number:0{self.size}X}".encode()
        if self is Form.SPEED and number == 128:
            # A head that ignores bit 7 would take this for a speed of 0.
            number = 129
        return bytes([number + 128 if add_128 else number])


@dataclass(frozen=True, slots=True)
class Command:
    """One row of the spec. Nothing is answered, so only stops are ever repeated."""

    name: str
    type: bytes
    code: bytes
    forms: tuple[Form, ...] = ()
    kept: bool = False
    """The unit saves it."""
    unconfirmed: bool = False
    """Its letter clashes with another's in the scan, or its numbers are a guess."""

    @property
    def size(self) -> int:
        """The bytes between the address and the end of the frame."""
        return len(self.code) + sum(form.size for form in self.forms)

    def encode(self, *numbers: int, add_128: bool = False) -> bytes:
        """Return the bytes between the address and the end of the frame."""
        return self.code + b"".join(
            form.encode(number, add_128=add_128)
            for form, number in zip(self.forms, numbers, strict=True)
        )


def _move(name: str, code: bytes, axes: int = 1) -> tuple[Command, Command]:
    return (
        Command(name, HEAD, code),
        Command(f"{name}_at_speed", HEAD, code, (Form.SPEED,) * axes),
    )


def _kept(name: str, code: bytes, form: Form, *, unconfirmed: bool = False) -> Command:
    return Command(name, HEAD, code, (form,), kept=True, unconfirmed=unconfirmed)


def _on_off(name: str, letter: bytes) -> tuple[Command, Command]:
    return (
        Command(f"{name}_on", SPECIAL, letter + b"1"),
        Command(f"{name}_off", SPECIAL, letter + b"0"),
    )


def _auto_manual(name: str, letter: bytes) -> tuple[Command, Command]:
    return (
        Command(f"{name}_auto", CAMERA, letter + b"A"),
        Command(f"{name}_manual", CAMERA, letter + b"M"),
    )


def _level(name: str, letter: bytes) -> Command:
    # The spec says "two characters". That they are hex, as for AGC, is a guess.
    return Command(name, CAMERA, letter, (Form.LEVEL,), kept=True, unconfirmed=True)


RELAYS = range(1, 9)

SECTIONS: dict[str, tuple[Command, ...]] = {
    "Pan and tilt": (
        *_move("right", b"R"),
        *_move("left", b"L"),
        *_move("up", b"U"),
        *_move("down", b"D"),
        *_move("right_up", b"S", 2),
        *_move("right_down", b"M", 2),
        *_move("left_up", b"V", 2),
        *_move("left_down", b"E", 2),
        # The scan has a small L, which stores a limit. The run I, J, K suggests I.
        Command("stop_pan", HEAD, b"I"),
        Command("stop_tilt", HEAD, b"J"),
        Command("stop_pan_and_tilt", HEAD, b"X"),
    ),
    "Lens": (
        *_move("zoom_tele", b"T"),
        *_move("zoom_wide", b"W"),
        *_move("focus_far", b"F"),
        *_move("focus_near", b"N"),
        *_move("iris_open", b"O"),
        *_move("iris_close", b"C"),
        Command("stop_zoom", HEAD, b"K"),
        Command("stop_focus", HEAD, b"G"),
        Command("stop_iris", HEAD, b"B"),
        Command("stop_lens", HEAD, b"Y"),
    ),
    "Positions": (
        # These three have slipped by a row in the scan. Its example recalls with c.
        Command("store_preset", HEAD, b"s", (Form.PRESET,)),
        Command("goto_preset", HEAD, b"c", (Form.PRESET,)),
        _kept("preset_speed", b"v", Form.SPEED),
        Command("start_range_tour", HEAD, b"u"),
        Command("start_set_tour", HEAD, b"t"),
        Command("abort_tour", HEAD, b"x"),
        _kept("tour_first_preset", b"d", Form.PRESET),
        _kept("tour_last_preset", b"e", Form.PRESET),
        _kept("tour_dwell", b"f", Form.TIME, unconfirmed=True),
        _kept("tour_add_preset", b"i", Form.PRESET, unconfirmed=True),
        _kept("tour_remove_preset", b"B", Form.PRESET),
        _kept("tour_pan_speed", b"H", Form.SPEED),
        _kept("tour_tilt_speed", b"V", Form.SPEED),
        Command("store_limit_right", HEAD, b"l", kept=True, unconfirmed=True),
        Command("store_limit_left", HEAD, b"m", kept=True, unconfirmed=True),
        Command("store_limit_up", HEAD, b"k", kept=True, unconfirmed=True),
        Command("store_limit_down", HEAD, b"p", kept=True, unconfirmed=True),
        Command("limits_on", HEAD, b"j", kept=True, unconfirmed=True),
        Command("limits_off", HEAD, b"o", unconfirmed=True),
        Command("initialize", HEAD, b"i", unconfirmed=True),
        Command("random_tour_on", HEAD, b"r"),
        Command("random_tour_off", HEAD, b"q"),
        _kept("random_top_speed", b"f", Form.SPEED, unconfirmed=True),
        _kept("random_lowest_speed", b"g", Form.SPEED, unconfirmed=True),
        _kept("random_longest_dwell", b"h", Form.TIME, unconfirmed=True),
        _kept("random_shortest_dwell", b"n", Form.TIME, unconfirmed=True),
        # On and off are both printed as y, below a row that has a stray h.
        Command("auto_home_on", HEAD, b"h", unconfirmed=True),
        Command("auto_home_off", HEAD, b"y", unconfirmed=True),
        _kept("auto_home_delay", b"z", Form.TIME, unconfirmed=True),
        Command("go_home", HEAD, b"H"),
        Command("autopan_on", HEAD, b"a"),
        Command("autopan_off", HEAD, b"b"),
        _kept("autopan_speed", b"a", Form.SPEED),
        _kept("autopan_duration", b"P", Form.TIME),
    ),
    "Relays": (
        *(Command(f"relay_{n}_on", HEAD, b"A%c" % (16 * n + 1)) for n in RELAYS),
        *(Command(f"relay_{n}_off", HEAD, b"A%c" % (16 * n)) for n in RELAYS),
        Command("relay_1_on_2_off", HEAD, b"A\xa2"),
        Command("relay_2_on_1_off", HEAD, b"A\xa3"),
        Command("relays_1_and_2_on", HEAD, b"A\xa1"),
        Command("relays_1_and_2_off", HEAD, b"A\xa0"),
        Command("all_relays_on", HEAD, b"A\xf1"),
        Command("all_relays_off", HEAD, b"A\xf0"),
    ),
    "Special functions": (
        *_on_off("light", b"L"),
        *_on_off("camera_power", b"C"),
        *_on_off("wiper", b"W"),
        *_on_off("pump", b"P"),
        *_on_off("extra_f0", b"X"),
        *_on_off("extra_f1", b"Y"),
        Command("wash_cycle", SPECIAL, b"S"),
        Command("wash_duration", SPECIAL, b"S", (Form.TIME,), kept=True),
    ),
    "K500 camera": (
        Command("k500_open_port", CAMERA, b"\x04"),
        Command("k500_close_port", CAMERA, b"\x80"),
        Command("window_zoom_in", CAMERA, b"\x57"),
        Command("window_zoom_out", CAMERA, b"\x53"),
        Command("window_right", CAMERA, b"\x51"),
        Command("window_left", CAMERA, b"\x52"),
        Command("window_down", CAMERA, b"\x54"),
        Command("window_up", CAMERA, b"\x58"),
        Command("window_right_up", CAMERA, b"\x59"),
        Command("window_left_up", CAMERA, b"\x5a"),
        Command("window_right_down", CAMERA, b"\x55"),
        Command("window_left_down", CAMERA, b"\x56"),
        Command("window_stop", CAMERA, b"\x50"),
        Command("k500_menu", CAMERA, b"\x5b"),
        Command("k500_set", CAMERA, b"\x5c"),
        Command("k500_up", CAMERA, b"\x5d"),
        Command("k500_down", CAMERA, b"\x5e"),
        Command("k500_gain_4_db", CAMERA, b"\x5f"),
        Command("k500_gain_10_db", CAMERA, b"\x60"),
    ),
    "VDV-20C dome": (
        Command("turn_180", HEAD, b"f"),
        _kept("zoom_speed", b"ZS", Form.ZOOM_SPEED),
        Command("focus_manual", HEAD, b"FOM"),
        Command("focus_auto", HEAD, b"FOA"),
        Command("auto_tracking", HEAD, b"AT"),
        Command("start_dome_tour_1", HEAD, b"TR1"),
        Command("start_dome_tour_2", HEAD, b"TR2"),
        Command("stop_dome_tour", HEAD, b"TST"),
    ),
    "VDV-20C camera, before protocol 7": (
        *_auto_manual("agc", b"A"),
        Command("agc_level", CAMERA, b"A", (Form.AGC_LEVEL,), kept=True),
        Command("digital_zoom_on", CAMERA, b"D1"),
        Command("digital_zoom_off", CAMERA, b"D0"),
        _level("magnification", b"M"),
        *_auto_manual("shutter", b"S"),
        _level("shutter_level", b"S"),
        *_auto_manual("brightness", b"B"),
        _level("brightness_level", b"B"),
        *_auto_manual("white_balance", b"W"),
        _level("white_level", b"W"),
    ),
    "VDV-20C menu, from protocol 7": (
        Command("menu", CAMERA, b"OS"),
        Command("menu_up", CAMERA, b"CU"),
        Command("menu_down", CAMERA, b"CD"),
        Command("menu_set", CAMERA, b"BS"),
        Command("menu_release", CAMERA, b"BR"),
        Command("menu_done", CAMERA, b"SR"),
        Command("id_menu", CAMERA, b"ID"),
    ),
}

COMMANDS = {row.name: row for rows in SECTIONS.values() for row in rows}
