"""A camera of the matrix: its head, its washer and its other functions."""

from collections.abc import Iterator, Set
from contextlib import suppress
from functools import partial
from typing import Any, override

from ...capabilities import Accessories, MatrixKey, MenuKey, Washer
from ...core import (
    Axis,
    Category,
    Device,
    Head,
    Kind,
    Motion,
    MultidropError,
    NoReplyError,
    NotImplementedByDeviceError,
    Part,
    Point,
    ReplacedError,
    Wire,
    now,
)
from . import tables
from .conversation import Conversation
from .errors import (
    CommandRejectedError,
    NoControlError,
    OneCameraAtATimeError,
)
from .selection import ControlMonitor

MATRIX_PATIENCE = 2.0
"""The matrix ends a pan or a tilt this long after its last command (spec 4.4.1)."""

_SPEED_REFUSED = (CommandRejectedError, NoControlError, NotImplementedByDeviceError)
_RUNS = {
    "preset_sequence": tables.RUN_PRESET_SEQUENCE,
    "preset_tour": tables.RUN_PRESET_TOUR,
}
_MENU = {
    MenuKey.OPEN: "menu",
    MenuKey.UP: "menu_up",
    MenuKey.DOWN: "menu_down",
    MenuKey.LEFT: "menu_left",
    MenuKey.RIGHT: "menu_right",
    MenuKey.ENTER: "menu_set",
}


def percent(share: float) -> int:
    """Return a share of full speed as the matrix counts it. 0 would not move."""
    return max(1, round(min(abs(share), 1.0) * 100))


class MatrixHead(Head):
    """Steers one camera through the control monitor."""

    axes = frozenset(tables.MOVES)
    presets = tables.PRESET.numbers
    has_home = True
    keep_alive = 0.8
    """Even after a lost reply, the next command comes inside the two seconds."""

    def __init__(self, device: Device, control: ControlMonitor) -> None:
        """Attach to the camera that ``control`` reaches."""
        self.number = number = control.source.camera
        super().__init__(device, MatrixKey.CAMERA.of(number))
        self.control = control
        key = self.key_of
        self.washer = Washer(device, key("wash"), self._end_wash, of=f"camera {number}")
        self.tours = set(map(key, _RUNS))
        self.accessories = Accessories(
            wiper=key("wipe"),
            washer=self.washer.key,
            lamp=key("lamps"),
            auxiliaries={n: key(f"aux_{n}") for n in (1, 2, 3)},
            menu={press: key(name) for press, name in _MENU.items()},
            scan=key("preset_sequence"),
            patterns=dict.fromkeys((0, 1), key("preset_tour")),
        )
        self.starts_under_way = 0
        self._stop_refused = False
        self._running: dict[int, None] = {}
        """The functions that may be on, in the order in which they were started."""

    @property
    def is_kept_alive(self) -> bool:
        """Whether a move of ours is under way, and not just a stop that is owed."""
        recent = now() - self.control.port.kept_alive_at < MATRIX_PATIENCE
        return recent and bool(self._running)

    def key_of(self, function: str) -> str:
        """Return the key of the point of one of the camera's functions."""
        return f"{self.key}_{function}"

    def note_started(self, function: int) -> None:
        """Have the next stop of its axis turn this function off."""
        if function != tables.WASH:
            self._running[function] = None

    @override
    async def drive(self, wire: Wire, motion: Motion) -> None:
        port = self.control.port
        # As at a keyboard, steering another camera ends the move of the last.
        other = None if port.mover is self else port.mover
        if other and other.starts_under_way:
            raise OneCameraAtATimeError
        port.mover = self
        self.starts_under_way += 1
        try:
            if other:
                # If this stop fails it stays owed, and that is no reason to refuse.
                with suppress(MultidropError):
                    await other.steering.end_move()
            await self.sustain(wire, motion)
        finally:
            self.starts_under_way -= 1

    @override
    async def sustain(self, wire: Wire, motion: Motion) -> None:
        port = self.control.port
        wanted = [tables.MOVES[axis][speed < 0] for axis, speed in motion.items()]
        opposed = [tables.MOVES[axis][speed > 0] for axis, speed in motion.items()]
        speeds = [
            percent(motion[a]) if a in motion else 0 for a in (Axis.PAN, Axis.TILT)
        ]

        async def run(talk: Conversation) -> None:
            await self.control.select(talk)
            for function in (f for f in opposed if f in self._running):
                await self._turn_off(talk, function)
            if any(speeds):
                # Each time, since a new selection may be back at full speed.
                # A receiver with one speed may refuse it, and moves all the same.
                with suppress(*_SPEED_REFUSED):
                    await talk.send(tables.SET_SPEED(*speeds))
            for function in wanted:
                if wire.replaced:
                    raise ReplacedError
                self.note_started(function)
                await talk.send(tables.FUNCTION_ON(function))
            port.kept_alive_at = now()

        await port.converse(wire, run)

    @override
    async def halt(self, wire: Wire, axes: Set[Axis]) -> None:
        possible = [f for a, pair in tables.MOVES.items() if a in axes for f in pair]
        # If none is known to be on, the move is from before a restart, or not ours.
        functions = [f for f in self._running if f in possible] or possible

        async def turn_off(talk: Conversation) -> None:
            failure = None
            for function in functions:
                await talk.get_in_step()
                try:
                    await self._turn_off(talk, function)
                except NoReplyError as error:
                    failure = error
            if failure:
                raise failure

        try:
            await self.control.stop(wire, turn_off)
        except NoControlError:
            # An operator has the camera. The caller is told, and after one more try
            # the stop is dropped, or it would end that operator's move later on.
            self._stop_refused = not self._stop_refused
            if self._stop_refused:
                raise
            self._running.clear()
        self._stop_refused = False

    async def _turn_off(self, talk: Conversation, function: int) -> None:
        await talk.send(tables.FUNCTION_OFF(function))
        self._running.pop(function, None)

    async def _end_wash(self, wire: Wire) -> None:
        # The spec promises a timeout for pan and tilt alone. Without control, an
        # operator has taken the camera over.
        with suppress(NoControlError):
            await self.control.stop(wire, partial(self._turn_off, function=tables.WASH))

    @override
    async def goto_preset(self, wire: Wire, number: int, speed: float | None) -> None:
        if speed is not None:
            with suppress(*_SPEED_REFUSED):
                at_speed = tables.GOTO_PRESET_AT(number, percent(speed))
                await self.control.send(wire, at_speed)
                return
        await self.control.send(wire, tables.GOTO_PRESET(number))

    @override
    async def save_preset(self, wire: Wire, number: int) -> None:
        await self.control.send(wire, tables.SAVE_PRESET(number))

    @override
    async def go_home(self, wire: Wire) -> None:
        await self.control.send(wire, tables.FUNCTION_ON(tables.HOME))

    def points(self, part: Part) -> Iterator[Point]:
        """Return the camera and its functions."""

        def point(name: str, kind: Kind, **more: Any) -> Point:
            key, label = self.key_of(name), f"matrix_{name}"
            return Point(key=key, kind=kind, label=label, part=part, **more)

        yield Point(key=self.key, kind=Kind.CAMERA, part=part)
        yield point("wash", Kind.BUTTON, motion=self.washer.key)
        yield point("aux_2", Kind.SWITCH, assumed=True)
        for name, latch in tables.LATCHES.items():
            category = None if latch.everyday else Category.CONFIG
            yield point(name, Kind.SWITCH, category=category, enabled=latch.everyday)
        for name in _RUNS:
            yield point(name, Kind.BUTTON, motion=self.key)
        for name in tables.MENU_KEYS:
            yield point(name, Kind.BUTTON, category=Category.CONFIG, enabled=False)

    async def write(self, wire: Wire, name: str, value: bool) -> None:
        """Write one of the camera's functions."""
        switch = tables.FUNCTION_ON if value else tables.FUNCTION_OFF
        if latch := tables.LATCHES.get(name):
            await self.control.send(wire, switch(latch.function), read_back=True)
        elif name in tables.MENU_KEYS:
            await self.control.send(wire, tables.MENU_KEY(tables.MENU_KEYS[name]))
        elif name in _RUNS:
            await self.control.send(wire, _RUNS[name]())
        else:
            function = tables.WASH if name == "wash" else tables.AUX_2
            await self.control.send(wire, switch(function))
