"""Steering: a head with its lens, and all heads at once."""

import asyncio
from collections.abc import Iterable, Sequence, Set
from itertools import product
from typing import override

from ...capabilities import Accessories, MenuKey
from ...core import (
    Axis,
    Head,
    Job,
    Motion,
    NotCapableError,
    Wire,
    check_range,
    speed_step,
)
from .models import Fitting
from .points import HEAD_KEY, MODES, VtPoint
from .tables import RELAYS, Form
from .units import Unit

NUDGE_SPEED = 0.5
NUDGE_TIME = 0.5

_TURNING = (Axis.PAN, Axis.TILT)
_LENS = (Axis.ZOOM, Axis.FOCUS, Axis.IRIS)
_DIRECTIONS = {
    Axis.PAN: ("left", "right"),
    Axis.TILT: ("down", "up"),
    Axis.ZOOM: ("zoom_wide", "zoom_tele"),
    Axis.FOCUS: ("focus_near", "focus_far"),
    Axis.IRIS: ("iris_close", "iris_open"),
}
STARTS = {
    "_".join(words) + suffix: frozenset(axes)
    for axes in (_TURNING, *((axis,) for axis in Axis))
    for words in product(*(_DIRECTIONS[axis] for axis in axes))
    for suffix in ("", "_at_speed")
}
"""The axes that each command leaves running."""


def _direction(motion: Motion, axes: Iterable[Axis]) -> str:
    return "_".join(_DIRECTIONS[axis][motion[axis] > 0] for axis in axes)


class VtHead(Head):
    """A head runs until it is stopped, and says nothing of where it is."""

    axes = frozenset(Axis)
    has_home = True
    tours = frozenset(mode.point.key for mode in MODES)
    accessories = Accessories(
        wiper="wiper",
        washer="wash_cycle",
        lamp="light",
        auxiliaries={n: f"relay_{n}" for n in RELAYS},
        menu={
            MenuKey.OPEN: "menu",
            MenuKey.UP: "menu_up",
            MenuKey.DOWN: "menu_down",
            MenuKey.ENTER: "menu_set",
            MenuKey.CLOSE: "menu_done",
        },
        scan="autopan",
        patterns=dict(
            enumerate(("range_tour", *(mode.point.key for mode in MODES[1:])))
        ),
    )

    def __init__(self, unit: Unit) -> None:
        """Steer a unit."""
        super().__init__(unit.device, HEAD_KEY)
        self._unit = unit
        self._changes = 0
        self._endings: list[Job[None]] = []
        self.presets = unit.allowed(Form.PRESET)

    @property
    @override
    def roaming(self) -> bool:
        # Only its own switches count, so that one head's tour causes no broadcast.
        return any(self.device.reading(key).value for key in self.tours)

    @override
    async def perform_stop(self, job: Job[None]) -> None:
        # Each mode has its own stop, so one that is still owed cannot be replaced.
        owed = self._endings if self.key in self.device.stops else []
        self._endings = endings = [*owed, job]

        async def end_all(wire: Wire) -> None:
            for ending in endings:
                await ending(wire)

        await super().perform_stop(end_all)

    @override
    async def drive(self, wire: Wire, motion: Motion) -> None:
        self._changes += 1
        if turning := [axis for axis in _TURNING if axis in motion]:
            await self.end_modes(wire)
            await self._run(wire, motion, turning)
        for axis in _LENS:
            if axis in motion:
                await self._run(wire, motion, [axis])

    async def _run(self, wire: Wire, motion: Motion, axes: list[Axis]) -> None:
        name = _direction(motion, axes)
        if Fitting.SPEEDS in self._unit.fittings:
            speeds = (self._step(motion[axis]) for axis in axes)
            await self._unit.send(wire, f"{name}_at_speed", *speeds)
        else:
            await self._unit.send(wire, name)

    def _step(self, speed: float) -> int:
        return speed_step(speed, 1, self._unit.top_speed)

    @override
    async def halt(self, wire: Wire, axes: Set[Axis]) -> None:
        self._changes += 1
        # The letter that stops pan alone is in doubt, so both axes always stop.
        turning = not axes.isdisjoint(_TURNING)
        names = ["stop_pan_and_tilt"] if turning else []
        if axes >= set(_LENS):
            names.append("stop_lens")
        else:
            names += [f"stop_{axis}" for axis in _LENS if axis in axes]
        # A stop of everything also ends a tour that someone else may have started.
        in_case = MODES if axes >= self.axes else ()
        await self._stop(wire, names, self._modes_on() if turning else (), in_case)

    async def end_modes(self, wire: Wire, but: VtPoint | None = None) -> None:
        """End what the head is doing by itself. No source says that a move does."""
        await self._stop(wire, (), [m for m in self._modes_on() if m is not but])

    async def end_mode(self, wire: Wire, mode: VtPoint) -> None:
        """End one mode, and any other that has the same stop."""
        alike = [other for other in MODES if other.sends[False] == mode.sends[False]]
        await self._stop(wire, (), alike)
        # This stop has taken the place of any that was owed for a move.
        if self.steering.moving:
            await self.halt(wire, self.axes)

    def _modes_on(self) -> list[VtPoint]:
        return [mode for mode in MODES if self._unit.assumed_on(mode.point.key)]

    async def _stop(
        self,
        wire: Wire,
        names: Iterable[str],
        modes: Sequence[VtPoint],
        in_case: Sequence[VtPoint] = (),
    ) -> None:
        """Send each stop twice: nothing tells of a lost one, which leaves a motor on.

        Those that are sent just in case go once, so that many heads stop promptly.
        """
        stops = {(self._unit.address, name): self._unit for name in names}
        stops |= self._stops_of(modes)
        for round_of_stops in (stops | self._stops_of(in_case), stops):
            for (_, name), unit in round_of_stops.items():
                # A frame that has lost its end would swallow the stop behind it.
                await unit.send(wire, name, apart=True)
        for mode in (*modes, *in_case):
            self._unit.assume(mode.point.key, False)
        if (modes or in_case) and not self._modes_on():
            self.tour_ended()

    def _stops_of(self, modes: Iterable[VtPoint]) -> dict[tuple[int, str], Unit]:
        # Another head could take a dome's TST for T, "zoom in": never broadcast it.
        return {
            (unit.address, mode.sends[False]): unit
            for mode in modes
            for unit in (map(Unit, self._unit.heads) if mode.needs else (self._unit,))
            if mode.needs in unit.fittings
        }

    @override
    async def goto_preset(self, wire: Wire, number: int, speed: float | None) -> None:
        self._changes += 1
        await self.end_modes(wire)
        if speed is not None and Fitting.SPEEDS in self._unit.fittings:
            step = self._step(speed)
            # The head saves this speed, so a patrol must not write it at every stop.
            if any(h.reading("preset_speed").value != step for h in self._unit.heads):
                await self._unit.send(wire, "preset_speed", step)
                self._unit.assume("preset_speed", step)
        await self._unit.send(wire, "goto_preset", number)

    @override
    async def save_preset(self, wire: Wire, number: int) -> None:
        await self._unit.send(wire, "store_preset", number)

    @override
    async def go_home(self, wire: Wire) -> None:
        self._changes += 1
        await self.end_modes(wire)
        await self._unit.send(wire, "go_home")

    async def nudge(self) -> None:
        """Pan a little to the right and back, unless another order comes between."""
        changes = self._changes
        await self.steering.move({Axis.PAN: NUDGE_SPEED}, 2 * NUDGE_TIME)
        ours = self._changes
        await asyncio.sleep(NUDGE_TIME)
        if changes < ours == self._changes:
            await self.steering.move({Axis.PAN: -NUDGE_SPEED}, NUDGE_TIME)


class AllHeads(VtHead):
    """Every head on the bus. It recalls presets, and never overwrites them."""

    @override
    def check_preset(self, number: int, *, saving: bool) -> None:
        if saving:
            raise NotCapableError(function="saving a preset on all heads at once")
        allowed = Form.PRESET.allowed(add_128=self._unit.add_128)
        check_range("preset", number, allowed[0], allowed[-1])
