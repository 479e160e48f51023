"""The handshake's single bytes, and frames of hex digits between STX and ETX (§4)."""

from dataclasses import dataclass
import re
from typing import Self, override

from ...core import Damaged, Message

STX, ETX, ENQ, ACK, NAK = b"\x02", b"\x03", b"\x05", b"\x06", b"\x15"
GLOBAL_ID = 0xFF
READ = 0x80
"""Added to an area to read it. The spec does not say so, but the cameras' manuals do."""
SAVE = 0x01
"""The status that also writes the EEPROM."""
DATA_SIZE = 3
COMMAND_SIZE = 18
_SOUND = re.compile(rb"\x02([0-9A-Fa-f]{6}|[0-9A-Fa-f]{14})\x03([0-9A-Fa-f]{2})")


@dataclass(frozen=True, slots=True, kw_only=True)
class Enquiry(Message):
    """Opens a session."""

    @property
    @override
    def from_master(self) -> bool:
        return True

    @override
    def describe(self) -> str:
        return "ENQ"


@dataclass(frozen=True, slots=True, kw_only=True)
class Acknowledgement(Message):
    """ACK, which either side sends, or the camera's NAK."""

    positive: bool

    @override
    def describe(self) -> str:
        return "ACK" if self.positive else "NAK"


@dataclass(frozen=True, slots=True, kw_only=True)
class Command(Message):
    """A write, or a read."""

    status: int = 0
    camera: int
    area: int
    number: int
    data: bytes = bytes(DATA_SIZE)

    @classmethod
    def of(cls, fields: bytes, raw: bytes = b"") -> Self:
        """Return the command that these seven bytes stand for."""
        status, camera, area, number = fields[:4]
        data = fields[4:]
        return cls(
            raw=raw, status=status, camera=camera, area=area, number=number, data=data
        )

    @property
    def reads(self) -> bool:
        """Whether the camera answers it with data."""
        return self.area >= READ

    @property
    @override
    def from_master(self) -> bool:
        return True

    def encode(self) -> bytes:
        """Return the frame."""
        fields = bytes([self.status, self.camera, self.area, self.number]) + self.data
        text = STX + fields.hex().upper().encode() + ETX
        return text + b"%02X" % _checksum(text)

    @override
    def describe(self) -> str:
        item = f"area {self.area & ~READ:02X} item {self.number:02X}"
        if self.reads:
            return f"camera {self.camera:02X}: read {item}"
        verb = "save" if self.status == SAVE else "set"
        return f"camera {self.camera:02X}: {verb} {item} = {self.data.hex(' ').upper()}"


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadData(Message):
    """The answer to a read. It names neither the camera nor the item."""

    data: bytes

    @override
    def describe(self) -> str:
        return f"data {self.data.hex(' ').upper()}"


_SINGLES: dict[bytes, Message] = {
    ENQ: Enquiry(raw=ENQ),
    ACK: Acknowledgement(raw=ACK, positive=True),
    NAK: Acknowledgement(raw=NAK, positive=False),
}


def _checksum(text: bytes) -> int:
    return sum(text) & 0xFF ^ 0xFF


def _decode(raw: bytes) -> Message:
    if not (match := _SOUND.fullmatch(raw)):
        return Damaged(raw=raw, reason="not a frame")
    if int(match[2], 16) != _checksum(raw[:-2]):
        return Damaged(raw=raw, reason="wrong checksum")
    fields = bytes.fromhex(match[1].decode())
    if len(fields) == DATA_SIZE:
        return ReadData(raw=raw, data=fields)
    return Command.of(fields, raw)


class BscReader:
    """A control byte is never part of a frame, so it ends one that was cut off."""

    def __init__(self) -> None:
        """Start between frames."""
        self._buffer = b""

    @property
    def pending(self) -> bool:
        """Whether a frame has begun and is not yet whole."""
        return bool(self._buffer)

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
        messages: list[Message] = []
        for value in data:
            byte = bytes([value])
            if self._buffer and (byte == STX or byte in _SINGLES):
                messages.append(self._flush())
            if byte in _SINGLES:
                messages.append(_SINGLES[byte])
                continue
            self._buffer += byte
            if self._buffer[-3:-2] == ETX or len(self._buffer) == COMMAND_SIZE:
                messages.append(self._flush())
        if self._buffer and not self._buffer.startswith(STX):
            messages.append(self._flush())
        return messages

    def _flush(self) -> Message:
        raw, self._buffer = self._buffer, b""
        return _decode(raw)
