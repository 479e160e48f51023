"""N2's frames: lines of hex text, each with the sum of its characters."""

from dataclasses import dataclass
import re
from typing import override

from ...core import Damaged, Message
from .bodies import parse_order, parse_report, reserved
from .errors import ReservedCommandError
from .tables import ERROR_MEANINGS

LONGEST_LINE = 256

_HEX = re.compile(rb"[0-9A-Fa-f]*")
_IDLE_NOISE = bytes([*range(0x20), *range(0x7F, 0x100)])
# "A" is a hex digit too, so only ">" can mark a new frame inside a damaged line.
_PIECE = re.compile(rb">?[^>\r]*\r?")


@dataclass(frozen=True, slots=True, kw_only=True)
class Command(Message):
    """A master's request."""

    address: int
    body: str

    @property
    @override
    def from_master(self) -> bool:
        return True

    @override
    def describe(self) -> str:
        if order := parse_order(self.body):
            return f"to {self.address}: {order}"
        return f"to {self.address}: {reserved(self.body) or 'command'} {self.body}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Reply(Message):
    """A device's acknowledgement, with or without data. It names no address."""

    data: str

    @override
    def describe(self) -> str:
        if not self.data:
            return "acknowledged"
        # A lone binary record cannot be told from an ADI's value without its request.
        if len(self.data) > 10 and (records := parse_report(self.data)):
            changes = (
                f"{object_id} = {sample.value:.7g}" for object_id, sample in records
            )
            return f"changes: {', '.join(changes)}"
        return f"data {self.data}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Refusal(Message):
    """A device's error reply."""

    code: str

    @override
    def describe(self) -> str:
        return f"error {self.code}: {ERROR_MEANINGS.get(self.code, 'not defined')}"


def checksum(covered: bytes) -> bytes:
    """Return the sum of the characters, not of the bytes that they stand for."""
    return b"%02X" % (sum(covered) & 0xFF)


def encode(address: int, body: str) -> bytes:
    """Return the frame of a command."""
    covered = b"%02X%s" % (address, body.encode())
    return b">%s%s\r" % (covered, checksum(covered))


def is_hex(text: bytes) -> bool:
    """Return whether there is nothing but hex digits."""
    return _HEX.fullmatch(text) is not None


def guard(frame: bytes) -> None:
    """Raise on a frame that must never be sent."""
    if name := reserved(frame[3:-3].decode()):
        raise ReservedCommandError(command=name)


def decode(line: bytes) -> Message:
    """Read one line, with its CR."""
    start, text = line[:1], line[1:-1]
    if start not in (b">", b"A", b"N") or not is_hex(text):
        return Damaged(raw=line, reason="not N2 text")
    if start == b"N":
        if len(text) == 2:
            return Refusal(raw=line, code=text.decode().upper())
        return Damaged(raw=line, reason="an error code has two characters")
    if start == b"A" and not text:
        return Reply(raw=line, data="")
    if len(text) < (5 if start == b">" else 3):
        return Damaged(raw=line, reason="too short")
    if checksum(text[:-2]) != text[-2:].upper():
        return Damaged(raw=line, reason="wrong checksum")
    covered = text[:-2].decode().upper()
    if start == b">":
        return Command(raw=line, address=int(covered[:2], 16), body=covered[2:])
    return Reply(raw=line, data=covered)


class LineReader:
    """Cuts the bytes of both directions into lines."""

    def __init__(self) -> None:
        """Start between frames."""
        self._line = b""
        self._too_long = False

    @property
    def pending(self) -> bool:
        """Whether a line has begun."""
        return bool(self._line)

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
        messages: list[Message] = []
        for piece in _PIECE.findall(data):
            if piece[:1] == b">" and self._line:
                messages.append(self._give_up("cut off by a command"))
            line = self._line + piece if self._line else piece.lstrip(_IDLE_NOISE)
            whole = line.endswith(b"\r")
            self._too_long |= len(line) - whole > LONGEST_LINE
            self._line = line[: LONGEST_LINE + 1]
            if whole and self._too_long:
                messages.append(self._give_up("longer than a device's buffer"))
            elif whole:
                self._line = b""
                messages.append(decode(line))
        return messages

    def _give_up(self, reason: str) -> Damaged:
        line, self._line, self._too_long = self._line, b"", False
        return Damaged(raw=line, reason=reason)
