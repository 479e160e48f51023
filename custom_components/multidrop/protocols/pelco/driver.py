"""The points of a Pelco head, and how each protocol frames its commands."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import override

from ...capabilities import LineKeyboard, Press
from ...core import (
    Capability,
    Device,
    Driver,
    InputError,
    Kind,
    Message,
    NoReplyError,
    Point,
    Repeat,
    Turn,
    Value,
    Wire,
)
from . import tables
from .frames import PAYLOAD_SIZE, STOP, Frame, axes_in, frame_d, frame_p
from .head import PelcoHead, PelcoPatterns
from .presses import Presses
from .tables import Button, Layout, Opcode


class PelcoPayloadError(InputError):
    """A raw payload has the wrong size."""

    text = (
        "A payload for {device} is four bytes, such as 00 07 00 01, but this one has "
        "{size}. Leave out the start byte, the address and the checksum."
    )


class PelcoDriver(Driver):
    """One head. It is one-way, unless the user says that it reports its position."""

    def __init__(
        self, device: Device, frame: Callable[[bytes], bytes], layout: Layout
    ) -> None:
        """Take the function that frames a payload for this head."""
        super().__init__(device)
        self._frame = frame
        self._layout = layout
        self._buttons = {button.point.key: button for button in _buttons(device)}
        self._head = PelcoHead(device, frame, layout)
        self._head.tours = {key for key, b in self._buttons.items() if b.endless}
        self._patterns = PelcoPatterns(self._head)
        self._keyboard = LineKeyboard(self._head, self._press_in)
        self._presses, self._address = Presses(), frame(STOP)[1]
        self.answers = bool(self._head.travel)

    @override
    def points(self) -> Iterable[Point]:
        return (
            Point(key=tables.CAMERA, kind=Kind.CAMERA),
            *tables.AUXILIARIES,
            *(button.point for button in self._buttons.values()),
            *(tables.POSITIONS[axis] for axis in self._head.positions.travel),
        )

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self._head, self._patterns, self._keyboard)

    def _press_in(self, message: Message) -> Press | None:
        if isinstance(message, Frame) and message.address == self._address:
            return self._presses.read(message, self._layout)
        return None

    @override
    def start(self) -> None:
        self._head.positions.start()

    @override
    async def probe(self, wire: Wire) -> None:
        await self._head.positions.probe(wire)

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        head = self._head
        if not (button := self._buttons.get(point.key)):
            assert point.number
            opcode = Opcode.AUX_ON if value else Opcode.AUX_OFF
            await head.tell(wire, opcode, point.number)
        elif point.motion:
            await head.send_off(
                wire, button.opcode, button.number, endless=button.endless
            )
        else:
            await head.tell(wire, button.opcode, button.number)

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> bytes | None:
        if len(payload) != PAYLOAD_SIZE:
            raise PelcoPayloadError(size=len(payload))
        frame, head = self._frame(payload), self._head
        if axes := axes_in(payload, self._layout):
            await head.steering.start_raw(lambda wire: wire.tell(frame), axes)
            return None
        if head.is_endless(payload[1], payload[3]):
            await head.steering.set_off(lambda wire: head.roam(wire, frame))
            return None
        if not self.answers:
            await wire.tell(frame)
            return None

        def accept(message: Message) -> bytes | None:
            if isinstance(message, Frame) and message.address == self._address:
                return message.payload
            return None

        async def exchange(turn: Turn) -> bytes | None:
            # Only a query is answered with a payload.
            with suppress(NoReplyError):
                return await turn.exchange(frame, accept)
            return None

        return await wire.transact(exchange, repeat=Repeat.NEVER)


class DriverD(PelcoDriver):
    """A head that speaks Pelco-D."""

    def __init__(self, device: Device) -> None:
        """Prepare from the device's settings."""
        super().__init__(device, partial(frame_d, int(device.address)), tables.LAYOUT_D)


class DriverP(PelcoDriver):
    """A head that speaks Pelco-P, in its maker's variant."""

    def __init__(self, device: Device) -> None:
        """Prepare from the settings of the device and of its bus."""
        settings = device.settings
        from_one = device.master.settings[tables.COUNTS_FROM_ONE.key]
        frame = partial(
            frame_p,
            int(device.address) - (0 if from_one else 1),
            short_checksum=settings[tables.SHORT_CHECKSUM.key],
        )
        like_d = settings[tables.LENS_BITS_OF_D.key]
        super().__init__(device, frame, tables.LAYOUT_D if like_d else tables.LAYOUT_P)


def _buttons(device: Device) -> Iterable[Button]:
    if device.settings[tables.COMMAND_PRESETS.key]:
        yield from tables.PRESET_BUTTONS
        by_saving = device.settings[tables.SCANS_BY_SAVING.key]
        for button in tables.SCAN_BUTTONS:
            yield button._replace(opcode=Opcode.SAVE_PRESET) if by_saving else button
    yield from tables.PATTERN_BUTTONS
