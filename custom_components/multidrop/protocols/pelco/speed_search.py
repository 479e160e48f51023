"""Finding a keyboard's speed: what cannot be read has the port try the next."""

from collections.abc import Callable
from itertools import cycle
import math

from ...core import Damaged, Device, LineError, Message, Record, Timer, now
from .frames import Frame

SPEEDS = (2400, 4800, 9600, 19200, 1200)
PAUSE = 0.12
"""After so much silence, what has come was all of a frame."""
MOST_BYTES = 32
"""A keyboard that repeats may never pause. So many bytes count as one try."""
FRAME_BYTES = 6
"""So many that cannot be read may have been a stop."""
MISSES_TO_LEAVE = 4
"""In a row, at a speed that has worked. A glitch must not cost the next press."""
MISSES_TO_TELL = 3 * len(SPEEDS)
SETTLE_TIME = 10.0
"""After so much silence, the port returns to the speed that has worked."""
NOISE_TIME = 1.0
"""Noise that goes on for so long now and then has a sound checksum."""

_FOUND = Record[tuple[int, int] | None]("keyboard_speed", None)
"""The speed that was set up, and the one that was then found."""


class UnreadableKeyboardError(LineError):
    """Bytes come, but no frames."""

    text = (
        "What arrives from {device} is neither Pelco-D nor Pelco-P. Check the "
        "keyboard's protocol, and try swapping wires A and B. On a socket:// port, set "
        "the serial server to the keyboard's speed."
    )


class SpeedSearch:
    """Watches all that is heard on a keyboard's port."""

    def __init__(self, device: Device, on_deaf: Callable[[], None]) -> None:
        """Take what to call when a stop may have been missed."""
        self._device, self._bus, self._on_deaf = device, device.master.bus, on_deaf
        self._set_up = self._bus.medium.line.baudrate
        found = _FOUND.get(device)
        self._known = found[1] if found and found[0] == self._set_up else None
        self._next = cycle(dict.fromkeys((self._set_up, *SPEEDS)))
        self._unread = self._misses = 0
        self._noise_began = self._noise_ended = -math.inf
        self._judge, self._settle = Timer(), Timer()
        self._closed = False

    @property
    def speed(self) -> int | None:
        """That of the port, unless a server keeps its own."""
        return self._bus.medium.line.baudrate if self._bus.sets_speed else None

    @property
    def amid_noise(self) -> bool:
        """Whether a frame that has just come may be chance."""
        lasted = self._noise_ended - self._noise_began
        return now() - self._noise_ended < PAUSE and lasted > NOISE_TIME

    def start(self) -> None:
        """Begin at the speed that was last found."""
        self._return()
        self._bus.medium.on_bytes.add(self._bytes_came)
        self._bus.medium.on_message.add(self._message_came)

    def close(self) -> None:
        """Change the speed no more."""
        self._closed = True
        self._judge.cancel()
        self._settle.cancel()

    def _bytes_came(self, data: bytes) -> None:
        if not self._closed:
            self._unread += len(data)
            self._judge.start(PAUSE if self._unread < MOST_BYTES else 0, self._missed)
            self._settle.start(SETTLE_TIME, self._return)

    def _message_came(self, message: Message) -> None:
        if isinstance(message, Damaged):
            if now() - self._noise_ended > PAUSE:
                self._noise_began = now()
            self._noise_ended = now()
        # At a wrong speed, a byte and a run of zeros can read as a frame.
        elif isinstance(message, Frame) and any(message.raw[1:]):
            self._unread = self._misses = 0
            self._judge.cancel()
            if self.amid_noise:
                # If it was the keyboard, its next frame is believed.
                self._judge.start(0, self._forget_noise)
            elif not self._closed:
                self._known = self._bus.medium.line.baudrate
                _FOUND.set(self._device, (self._set_up, self._known))
                self._device.notice(UnreadableKeyboardError(), present=False)

    def _forget_noise(self) -> None:
        self._noise_began = self._noise_ended = -math.inf

    def _missed(self) -> None:
        self._misses += 1
        leaves = not self._known or self._misses >= MISSES_TO_LEAVE
        if leaves or self._unread >= FRAME_BYTES:
            self._on_deaf()
        self._unread = 0
        if self._misses >= MISSES_TO_TELL:
            self._device.notice(UnreadableKeyboardError(), present=True)
        if leaves:
            present = self._bus.medium.line.baudrate
            self._bus.set_speed(next(s for s in self._next if s != present))

    def _return(self) -> None:
        if self._known:
            self._misses = 0
            self._bus.set_speed(self._known)
