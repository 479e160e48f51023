"""A guard's keyboard: on a port of its own, or on the line of its heads."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import override

from ..core import (
    LONGEST_MOVE,
    Callbacks,
    Capability,
    Device,
    Event,
    Head,
    Kind,
    Message,
    Motion,
    Point,
    Setting,
)

__all__ = ["Key", "Keyboard", "LineKeyboard", "Press"]

_UNKNOWN_NUMBER, _REFUSED = (
    Point(key=key, kind=Kind.EVENT, label=f"keyboard_{key}", options=(key,))
    for key in ("unknown_number", "refused")
)


class Key(Enum):
    """What a press asks of a head."""

    MOVE = auto()
    """It lasts until the next move or a stop. The axes that it leaves out stop."""
    STOP = auto()
    GOTO_PRESET = auto()
    SAVE_PRESET = auto()
    CLEAR_PRESET = auto()
    AUX_ON = auto()
    AUX_OFF = auto()
    RUN_PATTERN = auto()
    START_RECORDING = auto()
    STOP_RECORDING = auto()
    MENU = auto()
    SCAN = auto()
    STOP_SCAN = auto()
    SEND_OFF = auto()
    """Any other order that turns the head."""


@dataclass(frozen=True, slots=True)
class Press:
    """One order from a keyboard."""

    key: Key
    number: int = 0
    """Of the preset, the auxiliary or the pattern."""
    motion: Motion = field(default_factory=dict)
    stands_for: Key | None = None
    """The command that a guard means by this preset, unless it is a view."""


class Keyboard(Capability):
    """A keyboard on a port of its own. The device that stands for the bus has it."""

    POINTS = (_UNKNOWN_NUMBER, _REFUSED)
    SUPERVISES = Setting(key="keyboard_supervises", default=False)
    """Its driver lists those points, and its protocol this setting of the bus."""

    def __init__(self, device: Device) -> None:
        """Start with nobody listening."""
        super().__init__(device)
        self.on_press = Callbacks[[int, Press]]()
        """Called with the camera's number. A held key may come once, or many times."""
        self.on_deaf = Callbacks[[]]()
        """Called when a stop may have been missed, or could not be heard now."""

    def announce(self, number: int, reason: str | None) -> None:
        """Tell why a press did nothing. With no reason, no head has the number."""
        key = (_REFUSED if reason else _UNKNOWN_NUMBER).key
        data = {"number": number, "reason": reason} if reason else {"number": number}
        self.device.emit(Event(type=key, key=key, data=data))


class LineKeyboard(Capability):
    """What a keyboard on a head's own line tells it. The head has obeyed already."""

    def __init__(self, head: Head, read: Callable[[Message], Press | None]) -> None:
        """Take the function that reads a frame, if that is for this head."""
        super().__init__(head.device, head.key)
        self.on_press = Callbacks[[Press]]()
        self._head, self._read = head, read
        self._moving = False
        self._undo: Callable[[], None] | None = None

    @override
    def start(self) -> None:
        self._undo = self.device.master.bus.on_keyboard.add(self._heard)

    @override
    def close(self) -> None:
        if self._undo:
            self._undo()

    def _heard(self, message: Message) -> None:
        press = self._read(message)
        # Some keyboards send a stop after every key, or all the time.
        if press is None or (press.key is Key.STOP and not self._moving):
            return
        steering = self._head.steering
        if press.key is Key.MOVE:
            self._moving = True
            steering.give_way(stopped=False)
            # A poll that met the keyboard's one stop would leave the head turning.
            self.device.master.bus.rest_polls(LONGEST_MOVE)
        elif press.key in (Key.STOP, Key.GOTO_PRESET, Key.RUN_PATTERN, Key.SEND_OFF):
            self._moving = False
            steering.give_way(stopped=press.key is Key.STOP)
        self.on_press(press)
