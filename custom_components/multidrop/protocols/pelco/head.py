"""A Pelco head: its moves, presets, patterns and position."""

import asyncio
from collections.abc import Callable, Set
from dataclasses import replace
from typing import override

from ...capabilities import Accessories, MenuKey, Patterns
from ...core import (
    Axis,
    Device,
    Head,
    InputError,
    Motion,
    Position,
    Priority,
    Repeat,
    Turn,
    Wire,
    speed_step,
)
from . import tables
from .arrival import Arrival
from .frames import STOP, extended, move
from .position import Positions
from .tables import Layout, Opcode


class CommandPresetError(InputError):
    """Saving this preset could run a command."""

    text = (
        "{device} may take preset {preset} as a command, such as flip, a limit or "
        "its menu, so nothing was saved. Choose another number, or turn off command "
        "presets in its settings if it has none."
    )


class PelcoHead(Head):
    """Sends each command once and waits for nothing. Only queries are answered."""

    axes = frozenset(Axis)
    presets = tables.PRESETS
    accessories = Accessories(
        auxiliaries={n: point.key for n, point in enumerate(tables.AUXILIARIES, 1)},
        menu={MenuKey.OPEN: "menu"},
        scan="auto_scan",
        patterns={b.number: b.point.key for b in tables.PATTERN_BUTTONS},
    )
    drive_sets_all_axes = True
    keep_alive = 5.0
    """In case the head ends a move by itself when it hears nothing more."""

    def __init__(
        self, device: Device, frame: Callable[[bytes], bytes], layout: Layout
    ) -> None:
        """Take the function that frames a payload for this head."""
        super().__init__(device, tables.CAMERA)
        self._frame = frame
        self._layout = layout
        self._command_presets: bool = device.settings[tables.COMMAND_PRESETS.key]
        if self._command_presets:
            commands = tables.COMMAND_NUMBERS
            self.accessories = replace(self.accessories, command_presets=commands)
        self.positions = Positions(self, frame)
        self._arrival = Arrival(self)
        self._lens_speeds: dict[Axis, int] = {}
        """Those that were sent since the head was last stopped."""

    async def tell(self, wire: Wire, opcode: Opcode, value: int) -> None:
        """Send an extended command."""
        await wire.tell(self._frame(extended(opcode, value)))

    async def send_off(
        self, wire: Wire, opcode: Opcode, value: int, *, endless: bool = False
    ) -> None:
        """Send an extended command that takes the place of a scan or a pattern."""
        self._arrival.forget()
        if endless:
            await self.roam(wire, self._frame(extended(opcode, value)))
        else:
            await self.tell(wire, opcode, value)
            self.tour_ended()
        self.positions.follow()

    async def roam(self, wire: Wire, frame: bytes) -> None:
        """Send a frame that starts a scan or a pattern."""
        with self.starting_tour(wire):
            await wire.tell(frame)

    def is_endless(self, opcode: int, number: int) -> bool:
        """Return whether an extended command may start a scan or a pattern."""
        if opcode in (Opcode.GO_TO_PRESET, Opcode.SAVE_PRESET):
            return self._command_presets and number in tables.SCAN_NUMBERS
        return opcode == Opcode.RUN_PATTERN

    @override
    async def drive(self, wire: Wire, motion: Motion) -> None:
        self._arrival.forget()
        for axis, opcode in tables.LENS_SPEED_OPCODES.items():
            if axis in motion:
                step = speed_step(motion[axis], *tables.LENS_SPEEDS)
                if self._lens_speeds.get(axis) != step:
                    await self.tell(wire, opcode, step)
                    self._lens_speeds[axis] = step
        await self.sustain(wire, motion)
        self.positions.follow()

    @override
    async def sustain(self, wire: Wire, motion: Motion) -> None:
        await wire.tell(self._frame(move(motion, self._layout)))

    @override
    async def halt(self, wire: Wire, axes: Set[Axis]) -> None:
        # It is sent twice, since nothing would tell us that one was lost. Between the
        # two of a later repeat, a command for another head may go first.
        turns, copies = (2, 1) if wire.priority is Priority.SCAN else (1, 2)

        async def send(turn: Turn) -> None:
            for _ in range(copies):
                await turn.send(self._frame(STOP))

        self._arrival.forget()
        for _ in range(turns):
            await wire.transact(send, repeat=Repeat.SAFE)
        self.tour_ended()
        self._lens_speeds.clear()
        await wire.drained()

    @override
    def check_preset(self, number: int, *, saving: bool) -> None:
        super().check_preset(number, saving=saving)
        if saving and self._command_presets and number in tables.COMMAND_NUMBERS:
            raise CommandPresetError(preset=number)

    @override
    async def goto_preset(self, wire: Wire, number: int, speed: float | None) -> None:
        scans = self.is_endless(Opcode.GO_TO_PRESET, number)
        await self.send_off(wire, Opcode.GO_TO_PRESET, number, endless=scans)

    @override
    async def save_preset(self, wire: Wire, number: int) -> None:
        await self.tell(wire, Opcode.SAVE_PRESET, number)

    @override
    async def read_position(self, wire: Wire) -> Position:
        return {axis: await self.positions.read(wire, axis) for axis in self.travel}

    @override
    async def goto_position(
        self, wire: Wire, position: Position, speed: float | None
    ) -> None:
        start = self.tracker.last_seen
        pause = self.device.settings.get(tables.AIM_PAUSE.key, 0) / 1000

        def rest_polls() -> None:
            if pause:
                wire.bus.rest_polls(pause)

        for axis, counts in position.items():
            with wire.when_sent(rest_polls):
                await self.send_off(wire, tables.POSITION_OPCODES[axis].set, counts)
            if pause:
                await asyncio.sleep(pause)
        if not wire.replaced:
            self._arrival.expect(start, position)
            self.tracker.set_off(position)


class PelcoPatterns(Patterns):
    """Records the patterns of a head."""

    numbers = tables.PATTERNS

    def __init__(self, head: PelcoHead) -> None:
        """Attach to the head."""
        super().__init__(head.device, head.key)
        self._head = head

    @override
    async def start_recording(self, wire: Wire, number: int) -> None:
        await self._head.tell(wire, Opcode.START_RECORDING, number)

    @override
    async def stop_recording(self, wire: Wire, number: int) -> None:
        await self._head.tell(wire, Opcode.STOP_RECORDING, number)
