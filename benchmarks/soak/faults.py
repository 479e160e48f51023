"""The faults. Each is played on a line for some seconds, and leaves it sound."""

import asyncio
from collections.abc import Awaitable, Callable
import math
from random import Random

from multidrop_tools.simulators.faults import Faults, Mishap, Tamper, lose
from multidrop_tools.simulators.ports import PtyPort, TcpPort
from multidrop_tools.simulators.simulator import now

CHANCE = 0.05
"""Of damage to a request, and again of damage to its reply."""
LATE_BY = (0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1.0)
GATEWAY_DELAY = 0.2
ACK = 0x06
"""Of TASS and BSC."""


class Spoiled(bytes):
    """What arrives of a request that was damaged."""


class Saboteur:
    """Plays faults on the line behind a port."""

    def __init__(
        self,
        port: PtyPort | TcpPort,
        random: Random,
        restart: Callable[..., Awaitable[None]] | None = None,
    ) -> None:
        """Start with a sound line, and take what restarts the master."""
        self._restart = restart
        self._port, self._line, self._random = port, port.line, random
        self.damaged: list[tuple[float, bytes]] = []
        """The requests that did not arrive as they were sent, and when."""
        self.last_ack_in_noise = self.last_unplugged = -math.inf

    async def play(self, fault: str, seconds: float) -> None:
        """Play one of `FAULTS`."""
        self.damaged.clear()
        try:
            await FAULTS[fault](self, seconds)
        finally:
            self._line.faults = Faults()

    def flip(self, data: bytes) -> bytes:
        """Change any one bit."""
        at, bit = self._random.randrange(len(data)), 1 << self._random.randrange(8)
        return data[:at] + bytes([data[at] ^ bit]) + data[at + 1 :]

    def drop(self, data: bytes) -> bytes:
        """Leave out any one byte."""
        at = self._random.randrange(len(data))
        return data[:at] + data[at + 1 :]

    def insert(self, data: bytes) -> bytes:
        """Add any byte anywhere."""
        at = self._random.randint(0, len(data))
        return data[:at] + self._random.randbytes(1) + data[at:]

    def _sometimes(self, chance: float) -> Callable[[bytes], bool]:
        return lambda _: self._random.random() < chance

    def _spoil_requests(self, tamper: Tamper, chance: float = CHANCE) -> None:
        def noted(frame: bytes) -> bytes:
            self.damaged.append((now(), frame))
            return Spoiled(tamper(frame))

        when = self._sometimes(chance)
        self._line.faults.add(Mishap(when=when, times=math.inf, request=noted))

    def _spoil_replies(self, tamper: Tamper, chance: float = 2 * CHANCE) -> None:
        # A reply of two frames may lose either.
        def perhaps(frame: bytes) -> bytes:
            return tamper(frame) if frame and self._random.random() < 0.5 else frame

        when = self._sometimes(chance)
        self._line.faults.add(Mishap(when=when, times=math.inf, reply=perhaps))

    async def _damage(self, seconds: float, *tampers: Tamper) -> None:
        for tamper in tampers:
            self._spoil_requests(tamper, CHANCE / len(tampers))
            self._spoil_replies(tamper, 2 * CHANCE / len(tampers))
        await asyncio.sleep(seconds)

    async def flipped(self, seconds: float) -> None:
        """Flip bits, in both directions."""
        await self._damage(seconds, self.flip)

    async def dropped(self, seconds: float) -> None:
        """Lose bytes, and whole frames."""
        await self._damage(seconds, self.drop, lose)

    async def inserted(self, seconds: float) -> None:
        """Add bytes to frames."""
        await self._damage(seconds, self.insert)

    async def noise(self, seconds: float) -> None:
        """Put bursts of random bytes between the frames."""
        end = now() + seconds
        while now() < end:
            burst = self._random.randbytes(self._random.randint(1, 6))
            if ACK in burst:
                self.last_ack_in_noise = now()
            self._line.inject(burst)
            await asyncio.sleep(self._random.uniform(0.01, 0.5))

    async def pieces(self, seconds: float) -> None:
        """Hand replies over in pieces of any size."""
        for _ in range(round(seconds)):
            self._line.faults.piece = self._random.choice((1, 2, 3, 5, 7, 64))
            await asyncio.sleep(1)

    def _hold_replies(self) -> None:
        # Were it often, the timeouts would grow until no reply was late any more.
        for late in LATE_BY:
            when = self._sometimes(CHANCE / 3 / len(LATE_BY))
            self._line.faults.add(Mishap(when=when, times=math.inf, late=late))

    async def late(self, seconds: float) -> None:
        """Hold replies back for up to a second."""
        self._hold_replies()
        await asyncio.sleep(seconds)

    async def twins(self, seconds: float) -> None:
        """Have a second device answer too: over the first, or right behind it."""

        def collide(frame: bytes) -> bytes:
            pairs = zip(frame + b"\xff", b"\xff" + frame, strict=True)
            return bytes(one & other for one, other in pairs)

        self._spoil_replies(collide)
        self._spoil_replies(lambda frame: frame * 2, 1.0)
        await asyncio.sleep(seconds)

    async def babble(self, seconds: float) -> None:
        """Talk without a pause, over every reply and some of the requests."""
        self._spoil_requests(lose, 0.3)
        self._line.faults.add(Mishap(times=math.inf, reply=lose))
        size = 64
        takes = size * self._line.simulator.bits_per_byte / self._line.baudrate
        for _ in range(round(seconds / takes)):
            self._line.inject(self._random.randbytes(size))
            await asyncio.sleep(takes)

    async def _through(self, adapter: Faults, stay: Awaitable[None]) -> None:
        """Plug in another adapter for a while."""
        await self._plug(adapter)
        await stay
        await self._plug(Faults())

    async def _plug(self, adapter: Faults) -> None:
        self.last_unplugged = now()
        await self._port.close()
        self._line.faults = adapter
        await self._port.open()

    async def echo(self, seconds: float) -> None:
        """Use an adapter that hears itself."""
        await self._through(Faults(echo=True), asyncio.sleep(seconds))

    async def damaged_echo(self, seconds: float) -> None:
        """Use one whose echo is often damaged."""

        def damage(frame: bytes) -> bytes:
            tampers = (self.flip, self.drop, self.insert, bytes, bytes, bytes)
            return self._random.choice(tampers)(frame)

        await self._through(
            Faults(echo=True, echo_damage=damage), asyncio.sleep(seconds)
        )

    async def glitches(self, seconds: float) -> None:
        """Use one that echoes, and adds a byte whenever a sender starts or ends."""

        def glitch() -> bytes:
            return self._random.choice((b"\xff", b"\xff", b"\x00", b""))

        adapter = Faults(echo=True, echo_damage=lambda echo: glitch() + echo, delay=0.1)
        adapter.add(Mishap(times=math.inf, reply=lambda reply: reply + glitch()))
        await self._through(adapter, asyncio.sleep(seconds))

    async def _restarts(self, seconds: float, *, crash: bool) -> None:
        assert self._restart
        end = now() + seconds
        while now() < end:
            await asyncio.sleep(self._random.uniform(1.5, 4))
            await self._restart(crash=crash)

    async def reloads(self, seconds: float) -> None:
        """Reload the bus at any moment, behind a slow gateway that echoes."""
        await self._through(
            Faults(echo=True, delay=GATEWAY_DELAY), self._restarts(seconds, crash=False)
        )

    async def crashes(self, seconds: float) -> None:
        """Kill the master at any moment, and start it again."""
        await self._restarts(seconds, crash=True)

    async def gateway(self, seconds: float) -> None:
        """Use a gateway that adds 200 ms to each round trip."""
        await self._through(Faults(delay=GATEWAY_DELAY), asyncio.sleep(seconds))

    async def unplugged(self, seconds: float) -> None:
        """Pull the adapter out, or stop the server, at any moment."""
        await asyncio.sleep(self._random.uniform(0, seconds / 2))
        await self._port.close()
        await asyncio.sleep(self._random.uniform(0, seconds / 2))
        await self._port.open()

    async def silence(self, seconds: float) -> None:
        """Let nothing through, with the port still open."""
        await asyncio.sleep(self._random.uniform(0, seconds / 2))
        self._spoil_requests(lose, 1.0)
        await asyncio.sleep(self._random.uniform(0, seconds))

    async def everything(self, seconds: float) -> None:
        """Damage, lose and hold frames at once, amid noise."""
        self._hold_replies()
        await asyncio.gather(
            self._damage(seconds, self.flip, self.drop, self.insert, lose),
            self.noise(seconds),
            self.pieces(seconds),
        )


RESTARTS = ("reloads", "crashes")
KINDS = {
    "damage": (
        "flipped",
        "dropped",
        "inserted",
        "noise",
        "late",
        "twins",
        "everything",
    ),
    "awkward_link": ("pieces", "echo", "damaged_echo", "glitches", "gateway"),
    "outage": ("babble", "unplugged", "silence"),
    "restart": RESTARTS,
}
FAULTS: dict[str, Callable[[Saboteur, float], Awaitable[None]]] = {
    name: getattr(Saboteur, name) for names in KINDS.values() for name in names
}
