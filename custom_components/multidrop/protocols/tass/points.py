"""The points of a device, each with the commands that read and write it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...core import Category, Kind, Point, Record, Value
from . import tables as t
from .learned import LearnedCommands
from .results import MOVE_STATES

CAMERA = "camera"
OTHER_CAMERAS = Record[Mapping[str, Mapping[str, Value]]]("other_cameras", {})
"""The assumed states of the cameras that are not selected."""
DEICE_INTERVALS = ("30s", "1m", "2m", "4m", "8m", "15m", "30m", "1h", "2h", "4h")


@dataclass(frozen=True, slots=True)
class TassPoint:
    """A point, and its commands."""

    point: Point
    read_by: t.Command | None = None
    sends: Mapping[Value, t.Instruction] = field(default_factory=dict)
    """For a switch, a select or a button: what each value sends."""
    sets: t.Command | None = None
    """For a number."""

    def shown(self, learned: LearnedCommands) -> Point | None:
        """Return the point as far as a device implements it, if it does at all."""
        point = self.point
        left = [
            v for v, instruction in self.sends.items() if not learned.lacks(instruction)
        ]
        if point.kind is Kind.SELECT and len(left) > 1:
            point = replace(point, options=tuple(map(str, left)))
        elif len(left) < len(self.sends) or (self.sets and learned.lacks(self.sets)):
            return None
        if self.read_by is None or learned.works(self.read_by):
            return point
        if not (learned.lacks(self.read_by) or learned.refused(self.read_by)):
            # Few devices have a lens or an imager, so those wait for the answer.
            return None if self.read_by.for_camera else point
        if any(map(learned.lists, self.sends.values())):
            return replace(point, assumed=True)
        if self.read_by is t.ASK_IMAGER:
            # An ordinary camera can have some of an imager's commands.
            return replace(point, assumed=True, enabled=False)
        return None


def _point(key: str, kind: Kind, read_by: t.Command | None, **more: Any) -> Point:
    """Return a point. Unless it is said otherwise, one that cannot be read is rare."""
    blind = read_by is None
    usual = Point(
        key=key, kind=kind, label=f"tass_{key}", assumed=blind, enabled=not blind
    )
    return replace(usual, **more)


def _sensor(key: str, read_by: t.Command, **more: Any) -> TassPoint:
    return TassPoint(_point(key, Kind.SENSOR, read_by, **more), read_by)


def _switch(
    key: str,
    on: t.Instruction,
    off: t.Instruction,
    read_by: t.Command | None = None,
    **more: Any,
) -> TassPoint:
    point = _point(key, Kind.SWITCH, read_by, **more)
    return TassPoint(point, read_by, {True: on, False: off})


def _button(key: str, command: t.Command, **more: Any) -> TassPoint:
    point = _point(key, Kind.BUTTON, None, assumed=False, **more)
    return TassPoint(point, sends={True: command()})


def _select(
    key: str,
    sends: Mapping[Value, t.Instruction],
    read_by: t.Command | None = None,
    **more: Any,
) -> TassPoint:
    point = _point(key, Kind.SELECT, read_by, options=tuple(sends), **more)
    return TassPoint(point, read_by, sends)


def _choices(
    command: t.Command, names: Iterable[object] = ()
) -> dict[Value, t.Instruction]:
    pairs = zip(names or command.values, command.values, strict=True)
    return {str(name): command(number) for name, number in pairs}


def _number(
    key: str, command: t.Command, read_by: t.Command | None = None, **more: Any
) -> TassPoint:
    bounds = {"minimum": command.values[0], "maximum": command.values[-1], "step": 1}
    point = _point(key, Kind.NUMBER, read_by, **bounds, **more)
    return TassPoint(point, read_by, sets=command)


_CONFIG: dict[str, Any] = {"category": Category.CONFIG, "enabled": False}
_DIAGNOSTIC: dict[str, Any] = {"category": Category.DIAGNOSTIC, "enabled": False}

_ROWS = (
    TassPoint(Point(key=CAMERA, kind=Kind.CAMERA)),
    # Table 7
    *(
        _switch(
            f"relay_{n}",
            t.CLOSE_RELAY(t.CLOSE_RELAY.values[n]),
            t.OPEN_RELAY(n),
            t.ASK_RELAYS,
            label="tass_relay",
            number=n,
        )
        for n in t.OPEN_RELAY.values
    ),
    _select("video", _choices(t.SELECT_VIDEO)),
    _button("start_self_test", t.START_SELF_TEST, **_DIAGNOSTIC),
    _button("end_self_test", t.END_SELF_TEST, **_DIAGNOSTIC),
    _sensor("health", t.ASK_HEALTH, **_DIAGNOSTIC),
    _sensor("revision", t.ASK_IDENTITY, **_DIAGNOSTIC),
    _sensor("highest_line_speed", t.ASK_TOP_SPEED, unit="Bd", **_DIAGNOSTIC),
    _button("detect_functions", t.PING, **_DIAGNOSTIC),
    # Table 10
    _switch("camera_power", t.CAMERA_ON(), t.CAMERA_OFF()),
    _switch("backlight", t.BACKLIGHT_ON(), t.BACKLIGHT_OFF(), **_CONFIG),
    _switch("auto_focus", t.AUTO_FOCUS_ON(), t.AUTO_FOCUS_OFF()),
    _switch("freeze", t.FREEZE(), t.LIVE()),
    _switch("ir_cut_filter", t.IR_CUT_ON(), t.IR_CUT_OFF(), **_CONFIG),
    _switch("monochrome", t.MONOCHROME_ON(), t.MONOCHROME_OFF(), **_CONFIG),
    _number("iris", t.IRIS),
    _select("reticle", _choices(t.RETICLE, ("off", *range(1, 10))), **_CONFIG),
    _select("exposure", _choices(t.EXPOSURE, ("auto", *range(1, 10))), **_CONFIG),
    _select("white_balance", _choices(t.WHITE_BALANCE), **_CONFIG),
    _select("digital_zoom", _choices(t.DIGITAL_ZOOM, "abcdef")),
    _button("correct_uniformity", t.CORRECT_UNIFORMITY),
    _number("zoom_position", t.GOTO_LENS, t.ASK_LENS, motion=CAMERA),
    _number("focus_position", t.GOTO_LENS, t.ASK_LENS, motion=CAMERA),
    _number("brightness", t.BRIGHTNESS, t.ASK_IMAGER),
    _number("contrast", t.CONTRAST, t.ASK_IMAGER),
    _switch("auto_levels", t.AUTO_LEVELS(), t.MANUAL_LEVELS(), t.ASK_IMAGER),
    _select("field_of_view", {"wide": t.WIDE(), "narrow": t.NARROW()}, t.ASK_IMAGER),
    _select(
        "polarity",
        {"white_hot": t.WHITE_HOT(), "black_hot": t.BLACK_HOT()},
        t.ASK_IMAGER,
    ),
    _switch(
        "test_mode", t.TEST_MODE_ON(), t.TEST_MODE_OFF(), t.ASK_IMAGER, **_DIAGNOSTIC
    ),
    TassPoint(
        _point("test_result", Kind.SENSOR, t.TEST_MODE_ON, **_DIAGNOSTIC),
        sets=t.TEST_MODE_ON,
    ),
    # Table 14
    _sensor("pan", t.ASK_POSITION),
    _sensor("tilt", t.ASK_POSITION),
    _sensor("move_status", t.ASK_MOVE, options=tuple(MOVE_STATES.values())),
    _button("park", t.PARK, motion=CAMERA, enabled=True),
    _button("auto_scan", t.AUTO_SCAN, motion=CAMERA, enabled=True),
    _number("auto_speed", t.AUTO_SPEED, **_CONFIG),
    _button("deice", t.DEICE),
    _switch("auto_deice", t.AUTO_DEICE_ON(), t.AUTO_DEICE_OFF(), **_CONFIG),
    _select("deice_interval", _choices(t.DEICE_INTERVAL, DEICE_INTERVALS), **_CONFIG),
    # Table 17
    _select(
        "dsp_power", {"on": t.DSP_ON(), "sleep": t.DSP_SLEEP(), "off": t.DSP_OFF()}
    ),
    _number("compression", t.COMPRESSION, **_CONFIG),
    _button("reference_image", t.DIGITIZE),
    _button("dsp_self_test", t.DSP_SELF_TEST, **_DIAGNOSTIC),
)
POINTS = {row.point.key: row for row in _ROWS}
