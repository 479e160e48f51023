"""The devices of one trunk, behind N2's framing."""

import asyncio
from collections.abc import Mapping
import math
from random import Random
import re
from typing import override

from multidrop_tools.simulators.n2.controller import Controller, RefusalError
from multidrop_tools.simulators.simulator import Simulator, now

BUFFER = 256
_COMMAND = re.compile(rb">([0-9A-Fa-f]{2})([0-9A-Fa-f]+)([0-9A-Fa-f]{2})")


def total(text: str) -> str:
    """Return the checksum of some characters."""
    return f"{sum(map(ord, text)) % 256:02X}"


class Trunk(Simulator):
    """Devices by address: ``trunk.devices[1].set("bi_1", 1)``."""

    def __init__(self, devices: Mapping[int, Controller]) -> None:
        """Connect the devices."""
        super().__init__()
        self.devices = dict(devices)
        self._line = b""

    @override
    def feed(self, data: bytes) -> None:
        *lines, rest = (self._line + data).split(b"\r")
        self._line = rest[-2 * BUFFER :]
        for line in lines:
            if reply := self.reply_to(line[max(line.rfind(b">"), 0) :]):
                self.answer(reply)

    def reply_to(self, line: bytes) -> bytes | None:
        """Carry out a command, given without its CR, and return the reply if any."""
        if not (match := _COMMAND.fullmatch(line)):
            return None
        address, body, check = (part.decode() for part in match.groups())
        number = int(address, 16)
        if number not in self.devices or number in self.silent:
            return None
        if len(line) >= BUFFER:
            return b"N03\r"
        if total(address + body) != check.upper():
            return b"N02\r"
        try:
            data = self.devices[number].obey(body.upper())
        except RefusalError as refusal:
            return f"N{refusal}\r".encode()
        return f"A{data}{total(data) if data else ''}\r".encode()

    @override
    def snapshot(self) -> object:
        return {
            (address, key): (point.local, point.override, dict(point.settings))
            for address, device in self.devices.items()
            for key, point in device.points.items()
        }

    @override
    async def animate(self, random: Random) -> None:
        """Let the first three analog inputs of each device wander. No contact moves."""
        wandering = [
            (device, key, device.points[key].local, random.uniform(0, math.tau))
            for device in self.devices.values()
            for key in ("ai_1", "ai_2", "ai_3")
            if key in device.points
        ]
        while True:
            for device, key, usual, phase in wandering:
                swing = 1.5 * math.sin(now() / 40 + phase) + random.uniform(-0.1, 0.1)
                reliable = device.points[key].reliable
                device.set(key, round(usual + swing, 1), reliable=reliable)
            await asyncio.sleep(2)
