"""One device: its points, and how each is written."""

from collections.abc import Iterable
from contextlib import suppress
from typing import override

from ...core import (
    Capability,
    Device,
    Driver,
    NotImplementedByDeviceError,
    Point,
    Value,
    Wire,
)
from . import exchange
from . import tables as t
from .blocks import Blocks
from .commissioning import Commissioning, Speed
from .dsp import Dsp
from .head import LENS, TassHead
from .panel import TassJoystick, TassKeypad
from .points import OTHER_CAMERAS, POINTS, TassPoint
from .polls import Polls
from .raw import send_raw
from .receiver import Receiver
from .results import RESULTS

_OF_A_CAMERA = tuple(
    key
    for key, row in POINTS.items()
    for command in {row.sets, *(o.command for o in row.sends.values())}
    if command and command.for_camera
)


class TassDriver(Driver):
    """A mount, a camera, a thermal imager, a DSP, or any mix of them."""

    def __init__(self, device: Device) -> None:
        """Prepare from what is remembered of the device."""
        super().__init__(device)
        self._receiver = receiver = Receiver(device)
        self._learned = self._receiver.learned
        blocks, stick = Blocks(receiver), TassJoystick(receiver)
        self._polls = Polls(receiver, blocks)
        self._head = TassHead(receiver, self._polls, stick)
        self._capabilities = [
            self._head,
            stick,
            TassKeypad(receiver),
            blocks,
            Dsp(receiver, blocks),
            Commissioning(receiver, self._polls),
        ]
        # Behind a control unit, its speed is that of a line that we cannot follow.
        if "." not in device.address:
            self._capabilities.append(Speed(receiver))

    @override
    def points(self) -> Iterable[Point]:
        self._head.describe()
        shown = (row.shown(self._learned) for row in POINTS.values())
        return [point for point in shown if point]

    @override
    def capabilities(self) -> Iterable[Capability]:
        return self._capabilities

    @override
    def start(self) -> None:
        self._polls.start()

    @override
    async def probe(self, wire: Wire) -> None:
        await exchange.ping(wire, self._receiver.route)

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        row = POINTS[point.key]
        if row.sets is t.GOTO_LENS:
            axis = next(axis for axis, key in LENS.keys.items() if key == point.key)
            await self._head.goto_position(wire, {axis: _whole(value)}, None)
            return
        instruction = row.sets(_whole(value)) if row.sets else row.sends[value]
        if point.motion:
            await self._head.set_off(wire, instruction)
        elif instruction.command is t.SELECT_VIDEO:
            await self._select_video(wire, instruction, str(value))
        elif instruction.command is t.PING:
            await self._receiver.command(wire, instruction)
            self._learned.forget()
            self._polls.start()
        elif row.read_by and not point.assumed:
            await self._write_and_read(wire, row, instruction, value)
        else:
            await self._send(wire, instruction)

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> bytes | None:
        with self._head.running(wire, t.command_of(payload)):
            return await send_raw(self._receiver, wire, payload)

    async def _send(self, wire: Wire, instruction: t.Instruction) -> None:
        if instruction.command in RESULTS:
            await self._receiver.ask(wire, instruction.command)
        else:
            await self._receiver.command(wire, instruction)

    async def _write_and_read(
        self, wire: Wire, row: TassPoint, instruction: t.Instruction, value: Value
    ) -> None:
        assert row.read_by
        await self._send(wire, instruction)
        if self._receiver.transfer:
            # A query would end the transfer. The polls go on after it.
            self.device.report(row.point.key, value)
            return
        with suppress(NotImplementedByDeviceError):
            await self._receiver.ask(wire, row.read_by)

    async def _select_video(
        self, wire: Wire, instruction: t.Instruction, new: str
    ) -> None:
        """Switch cameras, and show what is assumed of the new one."""
        device = self.device
        await self._head.halt_lens(wire)
        await self._receiver.command(wire, instruction)
        # Until one is selected, it is the first (§4.3.10).
        old = str(self._learned.video or 0)
        assumed = device.assumed
        kept = {k: assumed[k] for k in _OF_A_CAMERA if assumed.get(k) is not None}
        cameras = {**OTHER_CAMERAS.get(device), old: kept}
        restored = cameras.pop(new, {})
        OTHER_CAMERAS.set(device, cameras)
        device.report("video", new)
        device.redescribe()
        if new != old:
            for key in _OF_A_CAMERA:
                device.report(key, restored.get(key))
        self._polls.follow(t.ASK_LENS, t.ASK_IMAGER)


def _whole(value: Value) -> int:
    assert isinstance(value, int | float)
    return round(value)
