"""A range of PITS pop-up targets, with shooters and the firmware loader."""

import asyncio
from collections import deque
from collections.abc import Sequence
from dataclasses import astuple
from random import Random
import re
from typing import NamedTuple, override

from multidrop_tools.simulators.pits.lifter import Lifter
from multidrop_tools.simulators.pits.loader import ERASE_TIME, Loader
from multidrop_tools.simulators.simulator import Simulator, now

HISTORY = 100_000
SHOT_INTERVAL = 0.25
HIT_CHANCE = 0.25
_HEADER = re.compile(rb"AT([X>])(.)([\x03-\x0e])", re.DOTALL)
_SHOTS = {1: "up", 2: "down", 4: "clear", 8: "flash"}


class Done(NamedTuple):
    """A command that a target carried out."""

    at: float
    address: int
    command: str
    """``up``, ``down``, ``clear``, ``flash``, ``settings``, ``group`` or ``loader``."""
    broadcast: bool


class PitsRange(Simulator):
    """The targets on one bus, by address."""

    def __init__(self, addresses: Sequence[int]) -> None:
        """Put a target at each address."""
        super().__init__()
        self.targets = {address: Lifter() for address in addresses}
        self.loaders: dict[int, Loader] = {}
        """The targets that have no firmware, and run their loader."""
        self.images: dict[int, dict[int, int]] = {}
        """What was last flashed into each target, by memory address."""
        self.erase_time = ERASE_TIME
        self.restarts_after_flash = True
        self.done: deque[Done] = deque(maxlen=HISTORY)
        self._buffer = b""

    def commands(self, address: int) -> list[str]:
        """Return what one target has carried out, oldest first."""
        return [done.command for done in self.done if done.address == address]

    @override
    def snapshot(self) -> object:
        targets = {address: astuple(t) for address, t in self.targets.items()}
        return targets, sorted(self.loaders), list(self.done)

    @override
    async def animate(self, random: Random) -> None:
        while True:
            await asyncio.sleep(SHOT_INTERVAL)
            for target in self.targets.values():
                if target.position == "up" and random.random() < HIT_CHANCE:
                    target.shoot()

    @override
    def feed(self, data: bytes) -> None:
        self._feed_loaders(data)
        self._buffer += data
        while header := _HEADER.search(self._buffer):
            start, end = header.start(), header.end() + header[3][0] + 1
            if len(self._buffer) < end:
                self._buffer = self._buffer[start:]
                return
            packet = self._buffer[start + 3 : end]
            sound = sum(packet) % 256 == 0
            self._buffer = self._buffer[end if sound else start + 1 :]
            if sound and header[1] == b"X":
                self._obey(packet[0], int.from_bytes(packet[3:5]), packet[5:-1])
            elif sound:
                self._start_loader(packet[0], packet[2], int.from_bytes(packet[3:5]))
        self._buffer = self._buffer[-4:]

    def _listens(self, address: int) -> bool:
        return address in self.targets and not (
            address in self.silent or address in self.loaders
        )

    def _obey(self, kind: int, address: int, data: bytes) -> None:
        if kind == 3 and len(data) == 11:
            for member, target in self.targets.items():
                if self._listens(member) and address in (0xFFFF, target.group):
                    self._write(member, data, broadcast=True)
        if not self._listens(address):
            return
        target = self.targets[address]
        if kind == 0 and len(data) == 11:
            self._write(address, data, broadcast=False)
            body = bytes(2) + target.status()
        elif kind == 1:
            body = bytes(2) + target.status()
        elif kind == 2 and len(data) >= 2:
            target.group = int.from_bytes(data[:2])
            self.done.append(Done(now(), address, "group", False))
            body = data[:2] + target.status()
        elif kind == 4:
            body = target.firmware.encode("latin-1").ljust(11)[:11]
        else:
            return
        reply = bytes((kind, 14, 0)) + address.to_bytes(2) + body
        self.answer(b"ATX" + reply + bytes((-sum(reply) % 256,)))

    def _write(self, address: int, data: bytes, *, broadcast: bool) -> None:
        self.targets[address].write(data)
        shots = [name for bit, name in _SHOTS.items() if data[0] & bit]
        for command in shots or ["settings"]:
            self.done.append(Done(now(), address, command, broadcast))

    def _start_loader(self, kind: int, acks: int, address: int) -> None:
        everyone = (kind, address) == (3, 0xFFFF)
        for member in list(filter(self._listens, self.targets)):
            if everyone or (kind, address) == (0, member):
                self.loaders[member] = Loader(
                    acks=bool(acks), erase_time=self.erase_time
                )
                self.done.append(Done(now(), member, "loader", everyone))

    def _feed_loaders(self, data: bytes) -> None:
        said = []
        for address, loader in list(self.loaders.items()):
            if address not in self.silent:
                said.append(loader.feed(data))
            if loader.finished:
                self.images[address] = loader.memory
                if self.restarts_after_flash:
                    self.targets[address].lose_power()
                    del self.loaders[address]
        match [answer for answer in said if answer]:
            case [answer]:
                self.answer(answer)
            case [_, *_]:
                # Several talk at once.
                self.answer(b"\xfc")


EXAMPLES = {"pits": PitsRange}
