"""The points of a head, each with the commands that writing it sends."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...core import Category, Kind, Point, Value
from .models import Fitting
from .tables import COMMANDS, RELAYS, Command

HEAD_KEY = "camera"
OUTPUTS = 3
"""The relays that a VPT-41 or VPT-42 has. The commands count further."""
_SET_ONCE: dict[str, Any] = {"category": Category.CONFIG, "enabled": False}


@dataclass(frozen=True, slots=True, kw_only=True)
class VtPoint:
    """One entity that is a command, or a choice of commands."""

    point: Point
    sends: Mapping[Value, str] = field(default_factory=dict)
    """The command for each value. Without one, the command has the point's key."""
    needs: Fitting = Fitting.NONE
    implies: Mapping[str, Value] = field(default_factory=dict)
    """What else can be assumed once it is sent."""
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()

    def command(self, value: Value) -> Command:
        """Return the command that sets this value."""
        return COMMANDS[self.sends.get(value, self.point.key)]

    def described(self, *, add_128: bool) -> Point:
        """Return the point, with the range that a number has on this unit."""
        if self.point.kind is not Kind.NUMBER:
            return self.point
        allowed = self.command(None).forms[0].allowed(add_128=add_128)
        return replace(self.point, minimum=allowed[0], maximum=allowed[-1], step=1)


def _row(
    key: str, kind: Kind, needs: Fitting, sends: Mapping[Value, str], **point: Any
) -> VtPoint:
    unconfirmed = any(COMMANDS[name].unconfirmed for name in sends.values() or (key,))
    usual: dict[str, Any] = {
        "label": f"vt_{key}",
        "assumed": kind is not Kind.BUTTON,
        "enabled": not unconfirmed,
        "unconfirmed": unconfirmed,
    }
    row = VtPoint(
        point=Point(key=key, kind=kind, **usual | point), sends=sends, needs=needs
    )
    if needs is Fitting.K500:
        return replace(row, before=("k500_open_port",), after=("k500_close_port",))
    return row


def _switch(
    key: str, on: str = "", off: str = "", needs: Fitting = Fitting.NONE, **point: Any
) -> VtPoint:
    sends: dict[Value, str] = {True: on or f"{key}_on", False: off or f"{key}_off"}
    return _row(key, Kind.SWITCH, needs, sends, **point)


def _mode(
    key: str, on: str = "", off: str = "", needs: Fitting = Fitting.NONE, **point: Any
) -> VtPoint:
    return _switch(key, on, off, needs, motion=HEAD_KEY, stop_value=False, **point)


def _automatic(
    name: str, needs: Fitting = Fitting.OLD_DOME_CAMERA, **point: Any
) -> VtPoint:
    on, off = f"{name}_auto", f"{name}_manual"
    return _switch(on, on, off, needs, **_SET_ONCE | point)


def _number(key: str, needs: Fitting = Fitting.NONE, **point: Any) -> VtPoint:
    return _row(key, Kind.NUMBER, needs, {}, **_SET_ONCE | point)


def _button(key: str, needs: Fitting = Fitting.NONE, **point: Any) -> VtPoint:
    return _row(key, Kind.BUTTON, needs, {}, **point)


def _relays(key: str, states: Mapping[int, bool]) -> VtPoint:
    implies = {f"relay_{number}": on for number, on in states.items()}
    return replace(_button(key, enabled=False), implies=implies)


def _key(key: str, needs: Fitting, *after: str) -> VtPoint:
    row = _button(key, needs, category=Category.CONFIG)
    return replace(row, after=(*after, *row.after))


MODES = (
    _mode("autopan"),
    _mode("range_tour", "start_range_tour", "abort_tour"),
    _mode("set_tour", "start_set_tour", "abort_tour", enabled=False),
    _mode("random_tour", enabled=False),
    _mode("dome_tour_1", "start_dome_tour_1", "stop_dome_tour", Fitting.DOME),
    _mode("dome_tour_2", "start_dome_tour_2", "stop_dome_tour", Fitting.DOME),
)
"""In each of these, a head moves by itself until it is told to stop."""

_ALL = (
    *MODES,
    *(
        _switch(f"relay_{n}", label="vt_relay", number=n, enabled=n <= OUTPUTS)
        for n in RELAYS
    ),
    _relays("relay_1_on_2_off", {1: True, 2: False}),
    _relays("relay_2_on_1_off", {1: False, 2: True}),
    _relays("relays_1_and_2_on", {1: True, 2: True}),
    _relays("relays_1_and_2_off", {1: False, 2: False}),
    _relays("all_relays_on", dict.fromkeys(RELAYS, True)),
    _relays("all_relays_off", dict.fromkeys(RELAYS, False)),
    _switch("light"),
    _switch("wiper"),
    _switch("pump"),
    _switch("camera_power", enabled=False),
    _switch("extra_f0", enabled=False),
    _switch("extra_f1", enabled=False),
    _button("wash_cycle"),
    _number("wash_duration"),
    _number("preset_speed", Fitting.SPEEDS),
    _number("tour_first_preset", enabled=True),
    _number("tour_last_preset", enabled=True),
    _number("tour_dwell"),
    _number("tour_pan_speed", Fitting.SPEEDS),
    _number("tour_tilt_speed", Fitting.SPEEDS),
    _number("random_top_speed", Fitting.SPEEDS),
    _number("random_lowest_speed", Fitting.SPEEDS),
    _number("random_longest_dwell"),
    _number("random_shortest_dwell"),
    _switch("auto_home", **_SET_ONCE),
    _number("auto_home_delay", device_class="duration", unit="s"),
    _number("autopan_speed", Fitting.SPEEDS),
    _number("autopan_duration", device_class="duration", unit="min"),
    *(_key(f"k500_{key}", Fitting.K500) for key in ("menu", "set", "up", "down")),
    _row(
        "k500_gain",
        Kind.SELECT,
        Fitting.K500,
        {"4_db": "k500_gain_4_db", "10_db": "k500_gain_10_db"},
        options=("4_db", "10_db"),
        category=Category.CONFIG,
    ),
    _button("turn_180", Fitting.DOME, motion=HEAD_KEY),
    # The spec lists nothing that ends it, so it is not offered at first.
    _button("auto_tracking", Fitting.DOME, motion=HEAD_KEY, enabled=False),
    _number("zoom_speed", Fitting.DOME),
    _automatic("focus", Fitting.DOME, enabled=True),
    *(_automatic(name) for name in ("agc", "shutter", "brightness", "white_balance")),
    _switch("digital_zoom", needs=Fitting.OLD_DOME_CAMERA, **_SET_ONCE),
    _number("agc_level", Fitting.OLD_DOME_CAMERA),
    _number("magnification", Fitting.OLD_DOME_CAMERA),
    _number("shutter_level", Fitting.OLD_DOME_CAMERA),
    _number("brightness_level", Fitting.OLD_DOME_CAMERA),
    _number("white_level", Fitting.OLD_DOME_CAMERA),
    _key("menu", Fitting.DOME_MENU),
    _key("id_menu", Fitting.DOME_MENU),
    _key("menu_up", Fitting.DOME_MENU, "menu_release"),
    _key("menu_down", Fitting.DOME_MENU, "menu_release"),
    _key("menu_set", Fitting.DOME_MENU, "menu_release"),
    _key("menu_done", Fitting.DOME_MENU),
)

POINTS = {row.point.key: row for row in _ALL}
