"""Bytes and messages. Both protocols carry an address and a payload of four bytes."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import reduce
from operator import xor
from typing import ClassVar, override

from ...core import Axis, Damaged, Message, Motion, speed_step
from .tables import (
    DIRECTIONS,
    LAYOUT_D,
    LAYOUT_P,
    QUERIES,
    REPLIES,
    SPEEDS,
    Layout,
    Opcode,
)

SYNC = 0xFF
STX = 0xA0
ETX = 0xAF
ACK = 0xA2
PAYLOAD_SIZE = 4
STOP = bytes(PAYLOAD_SIZE)


def frame_d(address: int, payload: bytes) -> bytes:
    """Return a Pelco-D frame."""
    return bytes((SYNC, address, *payload, (address + sum(payload)) & 0xFF))


def frame_p(address: int, payload: bytes, *, short_checksum: bool = False) -> bytes:
    """Return a Pelco-P frame. A short checksum leaves out STX and ETX."""
    body = bytes((STX, address, *payload, ETX))
    return body + bytes((reduce(xor, body[1:-1] if short_checksum else body),))


def extended(opcode: Opcode, value: int = 0) -> bytes:
    """Return the payload of an extended command."""
    return bytes((0, opcode)) + value.to_bytes(2)


def move(motion: Motion, layout: Layout) -> bytes:
    """Return the payload that runs these axes, and stops all others."""
    bits = sum(
        layout[axis].positive if speed > 0 else layout[axis].negative
        for axis, speed in motion.items()
    )
    return bits.to_bytes(2) + bytes(
        speed_step(motion[axis], *SPEEDS) if axis in motion else 0
        for axis in (Axis.PAN, Axis.TILT)
    )


def axes_in(payload: bytes, layout: Layout) -> set[Axis]:
    """Return the axes that a payload runs. An extended command runs none."""
    word = 0 if payload[1] % 2 else int.from_bytes(payload[:2])
    return {axis for axis, bits in layout.items() if word & sum(bits)}


@dataclass(frozen=True, slots=True, kw_only=True)
class Frame(Message):
    """A Pelco-D command, or a head's answer to a query."""

    layout: ClassVar[Layout] = LAYOUT_D
    address: int
    """As on the wire."""
    payload: bytes

    @property
    def opcode(self) -> int:
        """Odd for an extended command, and even for a move."""
        return self.payload[1]

    @property
    def value(self) -> int:
        """The last two bytes as one number."""
        return int.from_bytes(self.payload[2:])

    @property
    @override
    def from_master(self) -> bool:
        return self.opcode not in REPLIES

    @property
    @override
    def from_keyboard(self) -> bool:
        return self.from_master and self.opcode not in QUERIES

    @property
    @override
    def unasked(self) -> bool:
        return not self.from_master

    @override
    def describe(self) -> str:
        return f"address {self.address}: {self._meaning()}"

    def _meaning(self) -> str:
        if self.opcode in Opcode:
            return f"{Opcode(self.opcode).name.lower().replace('_', ' ')} {self.value}"
        word = int.from_bytes(self.payload[:2])
        if not word:
            return "stop"
        if word & ~sum(map(sum, self.layout.values())):
            return f"command {self.payload.hex(' ').upper()}"
        speeds = {
            Axis.PAN: f" at {self.payload[2]}",
            Axis.TILT: f" at {self.payload[3]}",
        }
        return ", ".join(
            f"{axis} {direction}{speeds.get(axis, '')}"
            for axis, bits in self.layout.items()
            for bit, direction in zip(bits, DIRECTIONS[axis], strict=True)
            if word & bit
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class FrameP(Frame):
    """The same in Pelco-P."""

    layout: ClassVar[Layout] = LAYOUT_P

    @override
    def describe(self) -> str:
        return f"address byte {self.address}: {self._meaning()}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Receipt(Message):
    """What a head that is wired both ways answers to a command."""

    @property
    @override
    def unasked(self) -> bool:
        # The command may have been a keyboard's.
        return True

    @override
    def describe(self) -> str:
        if len(self.raw) == 1:
            return "received"
        return f"address {self.raw[1]}: received, alarms {self.raw[2]:02X}"


def _sound_d(raw: bytes) -> Frame | None:
    address, payload = raw[1], raw[2:6]
    if raw != frame_d(address, payload):
        return None
    return Frame(raw=raw, address=address, payload=payload)


def _sound_p(raw: bytes) -> Frame | None:
    address, payload = raw[1], raw[2:6]
    if raw not in (frame_p(address, payload, short_checksum=s) for s in (False, True)):
        return None
    return FrameP(raw=raw, address=address, payload=payload)


class _Reader(ABC):
    """Frames have a fixed size, and their first byte can also be data."""

    size: int
    starts: tuple[int, ...]

    def __init__(self) -> None:
        self._held = b""

    @property
    def pending(self) -> bool:
        return bool(self._held)

    def feed(self, data: bytes) -> list[Message]:
        messages: list[Message] = []
        held = self._held + data
        while held and (message := self._next(held[: self.size])):
            messages.append(message)
            held = held[len(message.raw) :]
        self._held = held
        return messages

    def _next(self, window: bytes) -> Message | None:
        if window[0] not in self.starts:
            return self._skip(window, "bytes outside a frame")
        return self._read(window)

    @abstractmethod
    def _read(self, window: bytes) -> Message | None:
        """Return the message that the window begins with, or None to wait for more."""

    def _skip(self, window: bytes, reason: str) -> Damaged:
        starts = (at for at, byte in enumerate(window) if at and byte in self.starts)
        return Damaged(raw=window[: next(starts, None)], reason=reason)


class ReaderD(_Reader):
    """Reads Pelco-D, in both directions."""

    size = 7
    starts = (SYNC,)

    @override
    def _read(self, window: bytes) -> Message | None:
        if len(window) < self.size:
            return None
        if frame := _sound_d(window):
            return frame
        # A receipt's checksum depends on the command (C466M-E 5.2.4), so only the
        # start of the next frame shows that these four bytes were one.
        if window[4] == SYNC and SYNC not in window[1:3]:
            return Receipt(raw=window[:4])
        return self._skip(window, "wrong checksum")


class ReaderP(_Reader):
    """Reads Pelco-P, in both directions and with either checksum."""

    size = 8
    starts = (STX, ACK)

    @override
    def _read(self, window: bytes) -> Message | None:
        if window[0] == ACK:
            return Receipt(raw=window[:1])
        if len(window) < self.size:
            return None
        reason = "wrong checksum" if window[6] == ETX else "no ETX"
        return _sound_p(window) or self._skip(window, reason)


class KeyboardReader(_Reader):
    """Reads a keyboard in either protocol."""

    size = ReaderP.size
    starts = (SYNC, STX)

    @override
    def _read(self, window: bytes) -> Message | None:
        is_d = window[0] == SYNC
        size, sound = (ReaderD.size, _sound_d) if is_d else (ReaderP.size, _sound_p)
        if len(window) < size:
            return None
        return sound(window[:size]) or self._skip(window[:size], "wrong checksum")
