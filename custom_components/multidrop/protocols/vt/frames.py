"""Frames: a type letter, two address bytes, a command, and a zero byte."""

from dataclasses import dataclass
from typing import override

from ...core import Damaged, InputError, Message
from .tables import COMMANDS, TYPES, Command, Form

END = 0x00
BROADCAST = 2047
LONGEST = 64
"""Far more than the longest frame that has a known meaning."""

# The spec's worked example sets the delay with h, and its table with z.
_ALSO_READ = (Command("auto_home_delay", b"P", b"h", (Form.TIME,)),)


class VtPayloadError(InputError):
    """A raw payload would not make one frame."""

    text = (
        "A VT payload is a type letter (50, 43 or 58 in hex for P, C or X) and then "
        "the command, with no 00 byte in it. Multidrop adds the address and the end."
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Frame(Message):
    """A command to one unit, or to all. Units never answer."""

    address: int
    names: tuple[str, ...]
    """More than one where the spec gives the same bytes two meanings."""
    parameters: bytes

    @property
    @override
    def from_master(self) -> bool:
        return True

    @property
    @override
    def from_keyboard(self) -> bool:
        return True

    @override
    def describe(self) -> str:
        unit = "all units" if self.address == BROADCAST else f"unit {self.address}"
        command = " or ".join(self.names).replace("_", " ")
        return f"{unit}: {command} {self.parameters.hex(' ').upper()}".rstrip()


def encode(address: int, payload: bytes) -> bytes:
    """Return the frame for a type letter and its command."""
    if len(payload) < 2 or payload[0] not in TYPES or END in payload:
        raise VtPayloadError
    high, low = divmod(address, 128)
    return bytes([payload[0], 0x80 | high, 0x80 | low, *payload[1:], END])


def decode(raw: bytes) -> Message:
    """Return the meaning of one whole frame."""
    if len(raw) < 5:
        return Damaged(raw=raw, reason="too short")
    high, low, body = raw[1], raw[2], raw[3:-1]
    if high & 0xF0 != 0x80 or not low & 0x80:
        return Damaged(raw=raw, reason="not an address")
    # One letter has different meanings at different lengths.
    rows = [
        row
        for row in (*_ALSO_READ, *COMMANDS.values())
        if row.type == raw[:1] and row.size == len(body) and body.startswith(row.code)
    ]
    if not rows:
        return Damaged(raw=raw, reason="unknown command")
    return Frame(
        raw=raw,
        address=(high & 0x0F) * 128 + (low & 0x7F),
        names=tuple(row.name for row in rows),
        parameters=body[len(rows[0].code) :],
    )


class VtReader:
    """Cuts frames at each zero byte. Spare zeros between frames are legal."""

    def __init__(self) -> None:
        """Start between frames."""
        self._buffer = bytearray()

    @property
    def pending(self) -> bool:
        """Whether a frame has begun and is not yet whole."""
        return bool(self._buffer)

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
        messages: list[Message] = []
        for byte in data:
            if byte == END and not self._buffer:
                continue
            self._buffer.append(byte)
            if byte == END:
                messages.append(decode(bytes(self._buffer)))
            elif len(self._buffer) == LONGEST:
                messages.append(Damaged(raw=bytes(self._buffer), reason="too long"))
            else:
                continue
            self._buffer.clear()
        return messages
