"""A Visilynx 3 as its PCCON port hears and answers."""

import asyncio
from collections import deque
from collections.abc import Iterable
from random import Random
import re
from typing import override

from multidrop_tools.simulators.pccon.commands import ControlPort, RefusalError, require
from multidrop_tools.simulators.pccon.rack import Rack
from multidrop_tools.simulators.simulator import Simulator

BUFFER = 4096
HISTORY = 100_000
REPEAT = 50
UNRECORDED = frozenset(
    {1, 2, 18, 21, 23, 26, 28, 30, 32, 34, 36, 38, 39, 40, 54, 55, 58}
)
"""Queries, and the choice of the current monitor, which nobody can see."""

_SYNTAX = re.compile(rb"(?:@|\$([0-9]{1,4}),)([0-9]{1,4}(?:,[0-9]{1,4})*)")


class Matrix(Simulator):
    """Address 0 is the local node, and any other is a remote one."""

    def __init__(
        self, remote_nodes: Iterable[int] = (), *, older: bool = False
    ) -> None:
        """Build the rack. An ``older`` one knows no checksum and no command over 49."""
        super().__init__()
        self.rack = Rack(remote_nodes)
        self.port = ControlPort(self.rack, self.silent)
        self.executed: deque[str] = deque(maxlen=HISTORY)
        """Each command that changed something, without its checksum."""
        self.sums_the_flag = True
        self._older = older
        self._buffer = b""
        self._last_reply = "OK"

    @override
    def snapshot(self) -> object:
        return self.rack.snapshot()

    @override
    def feed(self, data: bytes) -> None:
        if 0 in self.silent:
            return
        *lines, rest = (self._buffer + data).split(b"\r")
        self._buffer = rest[:BUFFER]
        for line in lines:
            text, semicolon, stated = line.partition(b";")
            try:
                if semicolon:
                    require(stated.isdigit() and len(stated) < 5 and not self._older)
                    require(int(stated) == sum(text + semicolon) % 256, "CS")
                self._last_reply = self._obey(text)
            except RefusalError as refusal:
                self._last_reply = refusal.args[0]
            self._reply(summed=bool(semicolon) and not self._older)

    def _obey(self, text: bytes) -> str:
        if not (match := _SYNTAX.fullmatch(text)):
            raise RefusalError("ER")
        number, *values = map(int, match[2].split(b","))
        require(not (self._older and number >= REPEAT))
        if number == REPEAT:
            return self._last_reply
        reply = self.port.obey(int(match[1] or 0), number, values)
        if number not in UNRECORDED:
            self.executed.append(text.decode())
        return reply or "OK"

    def _reply(self, *, summed: bool) -> None:
        flag = b"!" if self.rack.alarms else b""
        body = self._last_reply.encode()
        if summed:
            body += b";"
            body += b"%d" % ((sum(body) + sum(flag) * self.sums_the_flag) % 256)
        self.answer(flag + body + b"\r")

    @override
    async def animate(self, random: Random) -> None:
        """Play a guard who watches monitor 2, and an alarm now and then."""
        rack = self.rack
        while True:
            for _ in range(3):
                await asyncio.sleep(random.uniform(10, 20))
                rack.switch(2, random.randint(1, 4))
            alarm = random.randint(1, 4)
            rack.raise_alarm(alarm)
            await asyncio.sleep(15)
            if (0, alarm) in rack.alarms:
                rack.accept_alarm(alarm)
            await asyncio.sleep(5)
            rack.clear_alarm(alarm)
