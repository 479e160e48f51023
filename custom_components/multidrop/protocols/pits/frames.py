"""PITS packets: ``ATX``, type, length, a spare byte, address, data and checksum."""

from dataclasses import dataclass
from enum import IntEnum, IntFlag
import re
from typing import Final, Self, override

from ...core import Damaged, InputError, Message

PREFIX: Final = b"ATX"
EVERYONE: Final = 0xFFFF
DATA_SIZE: Final = 11
"""Bytes 8 to 18 of a full packet. Every reply is a full one (section 4.0)."""
PACKET_SIZE: Final = 20

_HEADER_SIZE = 5
_LENGTHS = range(3, 3 + DATA_SIZE + 1)
_START = re.compile(rb"ATX|AT?\Z|\Z")
_FOR_THE_LOADER = re.compile(rb"AT>|:[0-9A-Fa-f]{10}")


class LoaderFrameError(InputError):
    """These bytes would erase a target (appendix A.0)."""

    text = (
        "Nothing was sent to {device}: the bytes hold the start of the firmware "
        "loader, or one of its records, which erase a target. Only the multidrop "
        "flash command may send those."
    )


class PacketType(IntEnum):
    """Byte 3."""

    WRITE = 0
    STATUS = 1
    GROUP = 2
    BROADCAST = 3
    FIRMWARE = 4


class OneShot(IntFlag):
    """Byte 8: bits that act once (section 4.3)."""

    NONE = 0
    UP = 0x01
    DOWN = 0x02
    CLEAR_SCORE = 0x04
    MUZZLE_FLASH = 0x08


@dataclass(frozen=True, slots=True, kw_only=True)
class Controls:
    """All that every write sets, whether or not it was meant to change."""

    levels: int
    cycles: int
    sensitivity: int
    hits_to_kill: int
    mode: int

    @classmethod
    def unpack(cls, data: bytes) -> Self:
        """Read the data of a full packet."""
        return cls(
            levels=data[1],
            cycles=data[8],
            sensitivity=data[9] >> 4,
            hits_to_kill=data[9] & 0x0F,
            mode=data[10],
        )

    def pack(self, shot: OneShot) -> bytes:
        """Return the data of a write. The target ignores the six status bytes."""
        nibbles = self.sensitivity << 4 | self.hits_to_kill
        return bytes((shot, self.levels, *bytes(6), self.cycles, nibbles, self.mode))


@dataclass(frozen=True, slots=True, kw_only=True)
class Status:
    """What a target says in reply to a write, a query or a new group."""

    inputs: int
    outputs: int
    hits: int
    kills: int
    controls: Controls
    """Its ``levels`` mean nothing: the spec does not say what replies hold there."""

    @classmethod
    def unpack(cls, data: bytes) -> Self:
        """Read the data of a reply. Of each 16 bits, the low byte comes first."""
        return cls(
            inputs=int.from_bytes(data[2:4], "little"),
            outputs=int.from_bytes(data[4:6], "little"),
            hits=data[6],
            kills=data[7],
            controls=Controls.unpack(data),
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class Packet(Message):
    """A request or a reply. At full size, the two have the same layout."""

    type: int
    address: int
    data: bytes = b""

    @property
    @override
    def from_master(self) -> bool:
        return self.type == PacketType.BROADCAST or len(self.data) != DATA_SIZE

    @property
    def text(self) -> str:
        """The data as a firmware number."""
        return re.sub(rb"[^ -~]", b"?", self.data.strip(b"\0 ")).decode()

    def encode(self) -> bytes:
        """Return the frame. Its checksum does not cover the prefix (section 4.0)."""
        body = b"\0" + self.address.to_bytes(2) + self.data
        summed = bytes((self.type, len(body))) + body
        return PREFIX + summed + bytes((-sum(summed) & 0xFF,))

    @override
    def describe(self) -> str:
        who, data = f"target {self.address}", self.data
        match self.type:
            case PacketType.FIRMWARE:
                return f"{who}: firmware {self.text or 'query'}"
            case PacketType.STATUS if not any(data):
                return f"{who}: status query"
            case PacketType.GROUP if len(data) >= 2:
                return f"{who}: group {int.from_bytes(data[:2])}"
            case PacketType.BROADCAST if len(data) == DATA_SIZE:
                who = "all" if self.address == EVERYONE else f"group {self.address}"
                return f"{who}: {_describe_full(data)}"
            case PacketType.WRITE | PacketType.STATUS if len(data) == DATA_SIZE:
                return f"{who}: {_describe_full(data)}"
        return f"{who}: type {self.type} {data.hex(' ')}".rstrip()


def _describe_full(data: bytes) -> str:
    status = Status.unpack(data)
    controls = status.controls
    if any(data[2:8]):
        news = (
            f"inputs {status.inputs:04X}, outputs {status.outputs:04X}, "
            f"hits {status.hits}, kills {status.kills}"
        )
    else:
        shots = [
            str(bit.name).lower().replace("_", " ") for bit in OneShot(data[0] & 15)
        ]
        news = f"{' and '.join(shots) or 'settings'}, levels {controls.levels:02X}"
    return (
        f"{news}, mode {controls.mode}, sensitivity {controls.sensitivity}, "
        f"hits to kill {controls.hits_to_kill}, cycles {controls.cycles}"
    )


def guard(frame: bytes) -> None:
    """Raise for bytes that the firmware loader would act on, wherever they stand."""
    if _FOR_THE_LOADER.search(frame):
        raise LoaderFrameError


class PitsReader:
    """Cuts packets by their length byte, since the data can hold the prefix too."""

    def __init__(self) -> None:
        """Start between packets."""
        self._buffer = b""

    @property
    def pending(self) -> bool:
        """Whether a packet has begun."""
        return bool(self._buffer)

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
        self._buffer += data
        messages = []
        while message := self._next():
            messages.append(message)
            self._buffer = self._buffer[len(message.raw) :]
        return messages

    def _next(self) -> Message | None:
        buffer = self._buffer
        if start := _next_start(buffer, 0):
            return Damaged(raw=buffer[:start], reason="bytes outside a packet")
        if len(buffer) < _HEADER_SIZE:
            return None
        if buffer[4] not in _LENGTHS:
            return Damaged(raw=buffer[: _next_start(buffer, 1)], reason="bad length")
        size = _HEADER_SIZE + buffer[4] + 1
        if len(buffer) < size:
            return None
        if sum(buffer[len(PREFIX) : size]) & 0xFF:
            # If bytes were lost, the next packet has already begun.
            end = min(size, _next_start(buffer, 1))
            return Damaged(raw=buffer[:end], reason="bad checksum")
        return Packet(
            raw=buffer[:size],
            type=buffer[3],
            address=int.from_bytes(buffer[6:8]),
            data=buffer[8 : size - 1],
        )


def _next_start(buffer: bytes, offset: int) -> int:
    match = _START.search(buffer, offset)
    return match.start() if match else len(buffer)
