"""An old supervisory controller, for Multidrop to listen to."""

import asyncio
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import cycle
from typing import NoReturn

from multidrop_tools.simulators.n2.controller import (
    BINARY,
    INTERNAL,
    TYPES,
    WIDTHS,
    pack,
)
from multidrop_tools.simulators.n2.trunk import Trunk, total

BYTE_TIME = 10 / 9600
POLL_DELAY = 0.03
TIMEOUT = 0.25


def _place(key: str, region_width: int) -> str:
    type_, _, number = key.partition("_")
    return f"{TYPES.index(type_) + 1:0{region_width}X}{int(number) - 1:02X}"


def _value(key: str, value: float) -> str:
    return pack(value, WIDTHS[key.partition("_")[0]])


class Supervisor:
    """Polls each device for changes, and reads its other points in turn."""

    def __init__(self, trunk: Trunk, addresses: Iterable[int] | None = None) -> None:
        """Supervise these addresses, which need not exist. By default, all that do."""
        self._trunk = trunk
        self._reads = {a: self._reads_of(a) for a in addresses or trunk.devices}
        self._polls = dict.fromkeys(self._reads, "F")
        self._commands: deque[tuple[int, str]] = deque()

    def override(self, address: int, key: str, value: float) -> None:
        """Queue an override."""
        self.send(address, f"72{_place(key, 2)}{_value(key, value)}")

    def release(self, address: int, key: str) -> None:
        """Queue a release."""
        self.send(address, f"73{_place(key, 2)}")

    def write(self, address: int, key: str, value: float) -> None:
        """Queue a write to an internal point."""
        self.send(address, f"2{_place(key, 1)}{_value(key, value)}")

    def send(self, address: int, body: str) -> None:
        """Queue any command."""
        self._commands.append((address, body))

    async def run(self) -> NoReturn:
        """Be the master until cancelled."""
        while True:
            for address, reads in self._reads.items():
                body = self._polls[address]
                reply = await self._ask(address, body)
                if reply == b"N00\r" or (body == "F" and not reply):
                    self._polls[address] = "F"
                    continue
                self._polls[address] = "05" if reply and body != "F" else "04"
                # A device takes no command until it has been identified.
                while self._commands and self._polls.get(self._commands[0][0]) != "F":
                    await self._ask(*self._commands.popleft())
                if reply and (read := next(reads, None)):
                    await self._ask(address, read)

    def _reads_of(self, address: int) -> Iterator[str]:
        device = self._trunk.devices.get(address)
        return cycle(
            f"1{_place(key, 1)}{2 if point.type in INTERNAL else 3:02X}"
            for key, point in (device.points.items() if device else ())
            if point.type not in BINARY
        )

    async def _ask(self, address: int, body: str) -> bytes | None:
        text = f"{address:02X}{body}"
        line = f">{text}{total(text)}".encode()
        self._trunk.answer(line + b"\r")
        if reply := self._trunk.reply_to(line):
            self._trunk.answer(reply)
        size = len(line) + 1 + len(reply or b"")
        await asyncio.sleep(size * BYTE_TIME + (POLL_DELAY if reply else TIMEOUT))
        return reply
