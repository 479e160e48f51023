"""Lines of ASCII, to and from typed messages (spec 2.2 to 2.4)."""

from collections.abc import Iterable
from dataclasses import dataclass, field
import re
from typing import override

from ...core import Damaged, Message
from .tables import COMMANDS, REPLY_MEANINGS

END = b"\r"
LONGEST_LINE = 2048
"""The sizes that the spec states are too small. The longest reply has 1,335 bytes."""

_NUMBER = "[0-9]{1,9}"
_LIST = f"{_NUMBER}(?:,{_NUMBER})*"
_LINE = re.compile(f"([^;]*)(?:;({_NUMBER}))?")
_COMMAND = re.compile(rf"(?:@|\$({_NUMBER}),)({_LIST})")
_CODE = re.compile("OK|CS|ER|NC|NI|OL")
_DATA = re.compile(
    f"M{_NUMBER},{_NUMBER},C{_LIST}|A{_NUMBER}(?:,{_NUMBER}#?)*|[DFLNPQRSTUVWXZ]{_LIST}"
)
_GLITCH = re.compile(rb"[^ -~]*")
# The letter of a PIN list may be what was damaged, and its tail may come alone.
_LIKE_PINS = re.compile(rb"N[0-9]|[0-9]{4}|^(?![!@$A-Z]).*[0-9]", re.DOTALL)
_LARGEST_PUBLIC_VALUE = 9999


@dataclass(frozen=True, slots=True, kw_only=True)
class CommandLine(Message):
    """What a controller sends."""

    number: int
    values: tuple[int, ...] = ()
    node: int | None = None

    @property
    @override
    def from_master(self) -> bool:
        return True

    @override
    def describe(self) -> str:
        known = COMMANDS.get(self.number)
        name = known.name if known else f"command {self.number}"
        where = f" on node {self.node}" if self.node else ""
        return f"{name} {_joined(self.values)}".rstrip() + where


@dataclass(frozen=True, slots=True, kw_only=True)
class Reply(Message):
    """What the matrix answers."""

    code: str
    """Two letters for an outcome, or the one letter in front of a list of numbers."""
    values: tuple[int, ...] = field(default=(), repr=False)
    marked: int | None = None
    """The index of the value that has a ``#`` after it."""
    alarm: bool = False
    checked: bool = False
    """Whether it had a checksum."""
    flag_left_out: bool = False
    """Whether its checksum is right only without the alarm flag."""

    @property
    @override
    def secret(self) -> bool:
        return self.code == "N" or max(self.values, default=0) > _LARGEST_PUBLIC_VALUE

    @property
    def body(self) -> bytes:
        """The line without its checksum and its end."""
        return self.raw.removesuffix(END).partition(b";")[0]

    @override
    def describe(self) -> str:
        values = "" if self.secret else _joined(self.values)
        text = f"{REPLY_MEANINGS[self.code]} {values}".rstrip()
        return f"{text} (an alarm is active)" if self.alarm else text


@dataclass(frozen=True, slots=True, kw_only=True)
class DamagedLine(Damaged):
    """Bytes that are no sound line, and could be part of the PIN list."""

    @property
    @override
    def secret(self) -> bool:
        return bool(_LIKE_PINS.search(self.raw))


def encode(
    number: int, values: Iterable[int] = (), *, node: int = 0, checksum: bool = True
) -> bytes:
    """Return a command as one line."""
    text = (f"${node}," if node else "@") + _joined((number, *values))
    if checksum:
        text += f";{_sum(text)}"
    return text.encode() + END


def decode(raw: bytes) -> Message:
    """Read one line, in either direction."""
    if not (line := _LINE.fullmatch(raw.removesuffix(END).decode("latin-1"))):
        return DamagedLine(raw=raw, reason="its checksum is not a number")
    text, stated = line.groups()
    body = text.removeprefix("!")
    sound = stated is None or int(stated) == _sum(text)
    # The spec does not say outright that the flag is summed.
    if not sound and int(stated) != _sum(body):
        return DamagedLine(raw=raw, reason="wrong checksum")
    if command := _COMMAND.fullmatch(text):
        number, *values = map(int, command[2].split(","))
        node = int(command[1]) if command[1] else None
        return CommandLine(raw=raw, number=number, values=tuple(values), node=node)
    if _CODE.fullmatch(body):
        code, fields = body, list[str]()
    elif _DATA.fullmatch(body) and body.count("#") <= 1:
        code, fields = body[0], body[1:].split(",")
    else:
        return DamagedLine(raw=raw, reason="neither a command nor a reply")
    return Reply(
        raw=raw,
        code=code,
        values=tuple(int(item.strip("C#")) for item in fields),
        marked=next((i for i, item in enumerate(fields) if "#" in item), None),
        alarm=body != text,
        checked=stated is not None,
        flag_left_out=not sound,
    )


class LineReader:
    """Cuts the stream at each carriage return."""

    def __init__(self) -> None:
        """Start between lines."""
        self._line = b""

    @property
    def pending(self) -> bool:
        """Whether a line has begun."""
        return bool(self._line)

    def feed(self, data: bytes) -> list[Message]:
        """Take the next bytes, and return the messages that they complete."""
        *lines, self._line = (self._line + data).split(END)
        messages: list[Message] = []
        for line in lines:
            # A driver that turns on makes a stray byte, which need not cost the line.
            glitch = _GLITCH.match(line)
            start = glitch.end() if glitch else 0
            if start:
                messages.append(DamagedLine(raw=line[:start], reason="not ASCII"))
            if len(line) > LONGEST_LINE:
                messages.append(DamagedLine(raw=line[start:] + END, reason="too long"))
            else:
                messages.append(decode(line[start:] + END))
        if len(self._line) > LONGEST_LINE:
            messages.append(DamagedLine(raw=self._line, reason="too long"))
            self._line = b""
        return messages


def guard(frame: bytes) -> None:
    """Refuse all but one whole command.

    A lone carriage return would complete a command that was cut short, and what
    is left of ``@40`` or ``@47`` can be ``@4``, which erases a camera's presets.
    """
    if not (frame.endswith(END) and isinstance(decode(frame), CommandLine)):
        raise ValueError(f"Not one whole command: {frame!r}")


def _sum(text: str) -> int:
    return (sum(map(ord, text)) + ord(";")) % 256


def _joined(values: Iterable[int]) -> str:
    return ",".join(map(str, values))
