"""Bytes and messages.

A frame is ``F8, group, port, device, source, length, payload, checksum`` (§3.1). A
device answers it with one bare byte (§3.2). Nothing is escaped, so ``F8`` and each
bare byte can also stand inside a frame.
"""

from dataclasses import dataclass
from enum import IntEnum
import re
from typing import override

from ...core import Damaged, Message, check_range
from .tables import command_of

START = 0xF8
WILDCARD = 0xFF
HEADER = 6
LONGEST_PAYLOAD = 256
LONGEST_FRAME = HEADER + LONGEST_PAYLOAD + 1

_GLITCHES = (b"\x00", b"\xff")
"""What a line without bias makes of a driver that switches on."""
_MAY_BE_A_RESULT = re.compile(
    rb"[PV][0-9A-F]{6}|[LC][0-9A-F]|(EM|X|TM.|S[^?]).*", re.DOTALL
)
"""These results are also commands, and that of ``S?`` has no format at all."""


class Code(IntEnum):
    """A device's simple response."""

    ACK = 0x06
    NAK = 0x15
    NOT_IMPLEMENTED = 0x3F


FINAL_ACK = bytes([Code.ACK])
FINAL_NAK = bytes([Code.NAK])
"""The spec frames these (§3.3.7), but does not say with what payload."""
_FINALS = {FINAL_ACK: "final ACK", FINAL_NAK: "final NAK"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Bare(Message):
    """One byte with no address and no checksum."""

    code: Code
    behind: int = 0
    """How many damaged bytes came right before it. It may be one more of them."""

    @override
    def describe(self) -> str:
        name = (
            "not implemented" if self.code is Code.NOT_IMPLEMENTED else self.code.name
        )
        return f"perhaps {name}, behind damage" if self.behind else name


@dataclass(frozen=True, slots=True, kw_only=True)
class Frame(Message):
    """A command or a result. Only the request that is open tells them all apart."""

    group: int
    port: int
    device: int
    source: int
    payload: bytes

    @property
    @override
    def from_master(self) -> bool:
        if self.payload in _FINALS:
            return True
        if self._to_master or _MAY_BE_A_RESULT.fullmatch(self.payload):
            return False
        return command_of(self.payload) is not None

    @property
    def _to_master(self) -> bool:
        return self.device == 0 or (self.group == 0 and self.source != 0)

    @override
    def describe(self) -> str:
        if self._to_master:
            whom = f"{self.source}.{self.port}.{self.device}"
            return f"from {whom}: result {printable(self.payload)}"
        text = _FINALS.get(self.payload) or printable(self.payload)
        if command := command_of(self.payload):
            text += f" ({command.meaning})"
        return f"to {self.group}.{self.port}.{self.device}: {text}"

    def encode(self) -> bytes:
        """Return the bytes on the wire."""
        size = len(self.payload)
        check_range("the length of the payload", size, 1, LONGEST_PAYLOAD)
        header = (self.group, self.port, self.device, self.source, size % 256)
        body = bytes(header) + self.payload
        return bytes([START, *body, sum(body) % 256])


def printable(data: bytes) -> str:
    """Return bytes as text, with an escape for each that is not printable."""
    return "".join(chr(b) if 0x20 <= b < 0x7F else f"\\x{b:02x}" for b in data)


def _size(data: bytes | bytearray) -> int | None:
    """Return the size of the frame that begins here, once its header is whole."""
    if len(data) < HEADER:
        return None
    return HEADER + (data[HEADER - 1] or LONGEST_PAYLOAD) + 1


def _decode(raw: bytes) -> Frame | None:
    if len(raw) != _size(raw) or sum(raw[1:-1]) % 256 != raw[-1]:
        return None
    group, port, device, source = raw[1:5]
    return Frame(
        raw=raw,
        group=group,
        port=port,
        device=device,
        source=source,
        payload=raw[HEADER:-1],
    )


class FrameReader:
    """Cuts frames by their length, and distrusts bare bytes from damage onwards.

    The bus starts a new reader with each frame that it sends.
    """

    def __init__(self) -> None:
        """Start on a clean line."""
        self._begun = bytearray()
        self._damage = bytearray()
        """The first bytes since the last sound message."""
        self._untold = bytearray()

    @property
    def pending(self) -> bool:
        """Whether a frame has begun and is not yet whole."""
        return bool(self._begun)

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
        messages: list[Message] = []
        for byte in data:
            if message := self._take(byte):
                messages += (*self._tell_damage(), message)
                self._damage.clear()
                if isinstance(message, Bare) and message.behind:
                    # If it was part of the damage, so is what follows.
                    self._damage += bytes(LONGEST_FRAME + 1)
        return [*messages, *self._tell_damage()]

    def _take(self, byte: int) -> Message | None:
        if self._begun or byte == START:
            self._begun.append(byte)
            return self._cut()
        if byte in Code and self._damage_may_have_ended():
            return Bare(raw=bytes([byte]), code=Code(byte), behind=len(self._damage))
        self._spoil(bytes([byte]))
        return None

    def _damage_may_have_ended(self) -> bool:
        damage = self._damage
        return not damage or damage in _GLITCHES or len(damage) == _size(damage)

    def _cut(self) -> Frame | None:
        """Return the frame that the newest byte completes."""
        begun = self._begun
        whole = len(begun) == _size(begun)
        # A damaged length must not swallow the frames behind it. Binary data may
        # hold anything, though, even a frame.
        binary = begun.startswith((b"X", b"EM"), HEADER)
        start = 0 if whole or not binary else -1
        while start >= 0:
            if frame := _decode(bytes(begun[start:])):
                self._spoil(begun[:start])
                begun.clear()
                return frame
            start = begun.find(START, start + 1)
        while begun and len(begun) >= (_size(begun) or LONGEST_FRAME):
            start = begun.find(START, 1)
            size = start if start > 0 else len(begun)
            self._spoil(begun[:size])
            del begun[:size]
        return None

    def _spoil(self, data: bytes | bytearray) -> None:
        self._untold += data
        self._damage += data
        del self._damage[LONGEST_FRAME + 1 :]

    def _tell_damage(self) -> list[Message]:
        if not (raw := bytes(self._untold)):
            return []
        self._untold.clear()
        reason = "wrong checksum or length" if raw[0] == START else "outside a frame"
        return [Damaged(raw=raw, reason=reason)]
