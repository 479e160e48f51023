"""A guard's keyboard. It only sends: a move once, and a stop on release."""

import asyncio
from collections.abc import Sequence
from random import Random
from typing import override

from multidrop_tools.simulators.simulator import Simulator

_DIRECTIONS = {"pan": (0x04, 0x02), "tilt": (0x10, 0x08), "zoom": (0x40, 0x20)}
_COMMANDS = {
    "save": 0x03,
    "clear": 0x05,
    "recall": 0x07,
    "aux on": 0x09,
    "aux off": 0x0B,
    "record": 0x1F,
    "end recording": 0x21,
    "play": 0x23,
}
IDLE_TIME = 45.0


class Keyboard(Simulator):
    """Speaks Pelco-D, or Pelco-P."""

    def __init__(self, cameras: Sequence[int] = (), *, pelco_p: bool = False) -> None:
        """Take the cameras that its guard looks at now and then."""
        super().__init__()
        self.cameras, self.pelco_p = cameras, pelco_p

    @override
    def feed(self, data: bytes) -> None:
        """A keyboard does not listen."""

    @override
    def snapshot(self) -> object:
        return None

    def push(self, camera: int, pan: int = 0, tilt: int = 0, zoom: int = 0) -> None:
        """Push the joystick, up to 63 either way. Right, up and in are positive."""
        speeds = {"pan": pan, "tilt": tilt, "zoom": zoom}
        bits = sum(_DIRECTIONS[axis][n > 0] for axis, n in speeds.items() if n)
        self._send(camera, bits, abs(pan), abs(tilt))

    def release(self, camera: int) -> None:
        """Let go of the joystick."""
        self.push(camera)

    def press(self, camera: int, command: str, number: int) -> None:
        """Press a key such as "recall", with its number."""
        self._send(camera, _COMMANDS[command], 0, number)

    @override
    async def animate(self, random: Random) -> None:
        while self.cameras:
            await asyncio.sleep(random.uniform(0.1, 1) * IDLE_TIME)
            camera = random.choice(self.cameras)
            for pan in (16, -16):
                self.push(camera, pan)
                await asyncio.sleep(1.5)
                self.release(camera)
                await asyncio.sleep(1)

    def _send(self, camera: int, *words: int) -> None:
        if self.pelco_p:
            frame, check = [0xA0, camera - 1, 0, *words, 0xAF], 0
            for byte in frame:
                check ^= byte
        else:
            frame, check = [0xFF, camera, 0, *words], (camera + sum(words)) % 256
        self.answer(bytes([*frame, check]))
