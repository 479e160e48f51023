"""The part of its picture that a K500 shows, which moves until it is stopped."""

from collections.abc import Set
from typing import override

from ...core import Axis, Capability, Category, Head, Kind, Motion, Point, Wire
from .units import Unit

KEY = "window"
STOP = "window_stop"
STEP_TIME = 0.5
MOVES: dict[str, Motion] = {
    "window_left": {Axis.PAN: -1},
    "window_right": {Axis.PAN: 1},
    "window_up": {Axis.TILT: 1},
    "window_down": {Axis.TILT: -1},
    "window_left_up": {Axis.PAN: -1, Axis.TILT: 1},
    "window_left_down": {Axis.PAN: -1, Axis.TILT: -1},
    "window_right_up": {Axis.PAN: 1, Axis.TILT: 1},
    "window_right_down": {Axis.PAN: 1, Axis.TILT: -1},
    "window_zoom_in": {Axis.ZOOM: 1},
    "window_zoom_out": {Axis.ZOOM: -1},
}
BUTTONS = tuple(
    Point(
        key=key,
        kind=Kind.BUTTON,
        label=f"vt_{key}",
        category=Category.CONFIG,
        enabled=len(MOVES.get(key, ())) < 2,
    )
    for key in (*MOVES, STOP)
)


class _WindowFrames(Head):
    axes = frozenset({Axis.PAN, Axis.TILT, Axis.ZOOM})

    def __init__(self, unit: Unit) -> None:
        super().__init__(unit.device, KEY)
        self._unit = unit

    @override
    async def drive(self, wire: Wire, motion: Motion) -> None:
        await self._unit.send(wire, "k500_open_port")
        await self._unit.send(wire, next(k for k, m in MOVES.items() if m == motion))

    @override
    async def halt(self, wire: Wire, axes: Set[Axis]) -> None:
        # Twice, like every stop. A menu key may have closed the port meanwhile.
        for name in ("k500_open_port", STOP) * 2:
            await self._unit.send(wire, name)
        await self._unit.send(wire, "k500_close_port")


class K500Window(Capability):
    """Bounded like a head's moves, but no `Head`, or steering the device would move it."""

    def __init__(self, unit: Unit) -> None:
        """Move the window of a unit's camera."""
        super().__init__(unit.device, KEY)
        self.steering = _WindowFrames(unit).steering

    async def press(self, key: str) -> None:
        """Do what one of the buttons stands for."""
        if key == STOP:
            await self.steering.stop()
        else:
            await self.steering.move(MOVES[key], STEP_TIME)

    @override
    def start(self) -> None:
        self.steering.start()

    @override
    def close(self) -> None:
        self.steering.close()
