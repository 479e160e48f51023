"""A Hitachi camera: its side of the handshake, its working memory and its EEPROM."""

import asyncio
from collections import deque
from collections.abc import Mapping, Sequence
import math
import re
from typing import NamedTuple, override

from multidrop_tools.simulators.simulator import Simulator, now

STX, ETX, ENQ, ACK, NAK = 0x02, 0x03, 0x05, 0x06, 0x15
ANY_CAMERA = 0xFF
RECEIVE_PROTECT = 1.0
RESEND_AFTER = 3.0
RESENDS = 3

type Place = tuple[int, int]
"""An item's area for writing, and its number."""

KP_F500 = {
    **dict.fromkeys(
        (0x04, 0x05, 0x06, 0x0F, 0x12, 0x13, 0x14, 0x15, 0x16, 0x1E), "000000"
    ),
    0x08: "030000",
    0x0C: "007800",
    0x11: "030000",
    0x17: "100000",
    0x1F: "000100",
    0x20: "080A00",
}


class Write(NamedTuple):
    """A write that the camera carried out."""

    place: Place
    data: bytes
    saved: bool


class Camera(Simulator):
    """Takes one frame for each ENQ, and repeats of it. It has no error reply."""

    bits_per_byte = 11

    def __init__(
        self, items: Mapping[Place, bytes], camera_id: int = ANY_CAMERA
    ) -> None:
        """Start with these items, the same in working memory and in the EEPROM."""
        super().__init__()
        self.camera_id = camera_id
        self.items = dict(items)
        self.eeprom = dict(items)
        self.executed: deque[Write] = deque(maxlen=10_000)
        self.busy: float = 0
        """So many ENQs will be answered with NAK."""
        self.locked: set[Place] = set()
        """Writes to these are acknowledged, and change nothing."""
        self._ready = False
        self._frame = self._last_command = b""
        self._last_byte = -math.inf
        self._resend: asyncio.TimerHandle | None = None

    @override
    def snapshot(self) -> object:
        return dict(self.items), dict(self.eeprom)

    @override
    def switch_off(self) -> None:
        self._stop_resending()

    def power_cycle(self) -> None:
        """Lose all that was not saved."""
        self.items = dict(self.eeprom)
        self._ready = False
        self._stop_resending()

    @override
    def feed(self, data: bytes) -> None:
        if self.camera_id in self.silent:
            return
        if now() - self._last_byte > RECEIVE_PROTECT:
            self._frame = b""
        self._last_byte = now()
        for byte in data:
            if byte == ENQ:
                self._enquiry()
            elif byte == ACK:
                self._stop_resending()
            elif byte == STX:
                self._frame = bytes([byte])
            elif self._frame:
                self._frame += bytes([byte])
                if len(self._frame) == 18:
                    frame, self._frame = self._frame, b""
                    self._command(frame)

    def _enquiry(self) -> None:
        self._frame = b""
        self._stop_resending()
        self._ready = self.busy <= 0
        self.busy = max(self.busy - 1, 0)
        self.answer(bytes([ACK if self._ready else NAK]))

    def _command(self, frame: bytes) -> None:
        sound = re.fullmatch(rb"\x02[0-9A-F]{14}\x03..", frame)
        if not (
            (self._ready or frame == self._last_command)
            and sound
            and frame[16:] == _sum(frame[:16])
        ):
            return
        status, camera_id, area, number, *data = bytes.fromhex(frame[1:15].decode())
        if camera_id not in (self.camera_id, ANY_CAMERA):
            return
        self._ready, self._last_command = False, frame
        self._stop_resending()
        self.answer(bytes([ACK]))
        place = (area % 0x80, number)
        if place not in self.items:
            return
        if area >= 0x80:
            text = b"%c%s%c" % (STX, self.items[place].hex().upper().encode(), ETX)
            self._send_data(text + _sum(text), RESENDS)
        elif place not in self.locked:
            self.items[place] = bytes(data)
            if status == 1:
                self.eeprom[place] = bytes(data)
            self.executed.append(Write(place, bytes(data), saved=status == 1))

    def _send_data(self, frame: bytes, resends: int) -> None:
        if self.camera_id not in self.silent:
            self.answer(frame)
        if resends:
            self._resend = asyncio.get_running_loop().call_later(
                RESEND_AFTER, self._send_data, frame, resends - 1
            )

    def _stop_resending(self) -> None:
        if self._resend:
            self._resend.cancel()


def _sum(text: bytes) -> bytes:
    return f"{255 - sum(text) % 256:02X}".encode()


def example(addresses: Sequence[int] = ()) -> Camera:
    """Return a KP-F500. A port has one camera, whose ID is the first address."""
    items = {(1, number): bytes.fromhex(data) for number, data in KP_F500.items()}
    return Camera(items, addresses[0] if addresses else ANY_CAMERA)


EXAMPLES = {"bsc": example}
