"""The sites of a firing range whose scores are set against what the targets did."""

import asyncio
from dataclasses import dataclass, field
from typing import override

from benchmarks.soak.firing_range import PitsSite
from benchmarks.soak.ledger import Breach
from benchmarks.soak.site import Truth
from custom_components.multidrop.capabilities.firing_range.exposure import (
    FAIR,
    LATEST,
    Exposure,
)
from custom_components.multidrop.capabilities.firing_range.firing_range import (
    FiringRange,
)
from custom_components.multidrop.capabilities.firing_range.target import (
    Target,
)
from custom_components.multidrop.capabilities.firing_range.timed_raises import (
    TimedRaises,
)
from custom_components.multidrop.core import Device, now
from custom_components.multidrop.core.master import Master
from multidrop_tools.simulators.pits import PitsRange
from multidrop_tools.simulators.pits.lifter import Lifter

MISHAP_CHANCE = 0.15
"""Of each exposure, that its target goes silent, loses its power or stalls."""
SOUND_LINE = ("pieces", "echo")
"""The faults under which no frame is lost or late, but while the adapter is changed."""
ROUND = 2.0
"""In this time, forty targets are read after a Down."""
SLACK = 0.05
"""A frame is on the wire this long."""


@dataclass
class Shown:
    """What a simulated target has done since it was taken for an exposure."""

    lifter: Lifter
    began: float
    hits: list[float] = field(default_factory=list)
    kills: int = 0
    uncounted: list[float] = field(default_factory=list)
    """Shots that it should have counted. After its kill, none would count."""
    replies: list[float] = field(default_factory=list)

    def replied(self, _: object) -> None:
        """Note that the master has heard from it."""
        self.replies.append(now())

    def fell_unseen(self, claimed: Exposure) -> bool:
        """Return whether it was killed between a Down and its next reply.

        With no request unanswered, that looks just like a kill before the Down.
        """
        sent_at = claimed.up.sent_at or 0.0
        due, last = sent_at + claimed.seconds, max(self.hits, default=0.0)
        return (
            (claimed.hits, claimed.kills) == (len(self.hits), self.kills)
            and self.lifter.moves[-1:] == [(last, False)]
            and due < last < due + ROUND
            and not any(due < at < last for at in self.replies)
            and claimed.target.fell_silent_at < sent_at
        )

    def shoot(self) -> None:
        """Fire at it."""
        lifter = self.lifter
        if lifter.shoot():
            self.hits.append(now())
            # Its own counter of kills sticks at the top.
            self.kills += lifter.moves[-1] == (now(), False)
        elif lifter.position == "up" and not self.kills:
            self.uncounted.append(now())

    def differs_from(self, claimed: Exposure) -> str | None:
        """Return how a score that looks whole is wrong, if it is."""
        moves = [move for move in self.lifter.moves if move[0] >= self.began]
        if [up for _, up in moves] != [True, False]:
            return f"it moved {moves}"
        (rose, _), (fell, _) = moves
        due = rose + claimed.seconds
        if (claimed.hits, claimed.kills) != (len(self.hits), self.kills):
            return f"{claimed.hits} hits were scored, and {len(self.hits)} made"
        if fell - due > LATEST + SLACK or (due - fell > LATEST and not self.kills):
            return f"it stood for {fell - rose:.2f} s of {claimed.seconds:.2f}"
        if any(at > due + FAIR + SLACK for at in self.hits):
            return "a late hit was scored"
        if any(rose < at < due - FAIR for at in self.uncounted):
            return "it stood there and counted nothing"
        return None


class DrillSite(PitsSite):
    """Exposures as a drill makes them. One that looks whole must have been so."""

    addresses: tuple[int, ...] = (1, 2, 3, 4, 5, 6)
    times: tuple[int, ...] = (1, 2, 3, 8)

    @override
    def build(self) -> None:
        self.simulator = PitsRange(self.addresses)
        self._shown: dict[int, Shown] = {}
        self._stoppable: dict[int, float] = {}
        self._gathering: dict[Master, tuple[list[Target], asyncio.Task[None]]] = {}

    @override
    def attach(self, master: Master) -> None:
        """Hold it to no events, since a loss of power takes hits with it."""

    @override
    def truth(self, address: int) -> Truth:
        return {"position": self.simulator.targets[address].position}

    @override
    def stir(self, device: Device) -> None:
        if (
            shown := self._shown.get(int(device.address))
        ) and self.random.random() < 0.4:
            shown.shoot()

    @override
    async def set(self, device: Device) -> bool:
        """Now and then make one differ, so that its step takes no broadcast."""
        wanted = 1 if self.random.random() < 0.1 else 2
        await device.write("cycles", wanted)
        return self.simulator.targets[int(device.address)].cycles == wanted

    @override
    async def move(self, device: Device) -> None:
        """Join the targets that rise next."""
        master = device.master
        if master not in self._gathering:
            self._gathering[master] = [], asyncio.create_task(self._step(master))
        targets, step = self._gathering[master]
        targets += device.capabilities(Target)
        await step

    @override
    def moving(self, address: int) -> bool:
        """Return whether its motor was last sent upward."""
        moves = self.simulator.targets[address].moves
        return bool(moves) and moves[-1][1]

    @override
    def stoppable_since(self, address: int) -> float:
        return self._stoppable.get(address, 0.0)

    async def _step(self, master: Master) -> None:
        await asyncio.sleep(self.random.uniform(0, 2))
        targets, _ = self._gathering.pop(master)
        await self.expose(master, targets)

    def victims(self, addresses: list[int]) -> list[int]:
        """Return the targets that fail in this step."""
        return [a for a in addresses if self.random.random() < MISHAP_CHANCE]

    def lost(self, address: int, exposure: Exposure, began: float) -> None:
        """Take the exposure of a sound target that was given no score."""

    async def expose(self, master: Master, targets: list[Target]) -> None:
        """Fire one step, and set its scores against what the targets did."""
        firing_range = master.bus_device.capability(FiringRange)
        assert firing_range
        raises, seconds = TimedRaises(firing_range), self.random.choice(self.times)
        await raises.take(targets)
        await raises.foresee([targets])
        await raises.prepare(targets, now())
        exposures = {int(t.device.address): Exposure(t, seconds) for t in targets}
        shown = {a: Shown(self.simulator.targets[a], now()) for a in exposures}
        self._shown |= shown
        victims = self.victims(list(exposures))
        mishaps = asyncio.gather(*(self._mishap(a, seconds) for a in victims))
        following = [
            e.target.on_report.add(shown[a].replied) for a, e in exposures.items()
        ]
        try:
            await raises.expose(exposures.values())
        finally:
            for stop in following:
                stop()
            raises.end()
            await mishaps
        for address, exposure in exposures.items():
            due = (exposure.up.sent_at or 0.0) + seconds
            self._stoppable[address] = max(due, self.stoppable_since(address))
            self.ledger.counts["exposures"] += 1
            if not exposure.cause:
                self.ledger.counts["exposures_scored"] += 1
                how = shown[address].differs_from(exposure)
                if how and shown[address].fell_unseen(exposure):
                    self.ledger.counts["late_kills_unseen"] += 1
                elif how:
                    self.ledger.note(Breach.WRONG_VALUE, f"score of {address}: {how}")
            elif address not in victims:
                self.lost(address, exposure, shown[address].began)

    async def _mishap(self, address: int, seconds: float) -> None:
        lifter, random = self.simulator.targets[address], self.random
        kind = random.choice(("silence", "power", "stall"))
        await asyncio.sleep(max(0, random.uniform(-0.5, seconds + 0.2)))
        if kind == "stall":
            lifter.stall()
        else:
            self.simulator.silent.add(address)
        if kind == "power":
            lifter.lose_power()
        await asyncio.sleep(random.uniform(1 if kind == "power" else 0.1, 4))
        lifter.stall(False)
        self.simulator.silent.discard(address)
        self._stoppable[address] = now()


class LanesSite(DrillSite):
    """Twelve lanes, of which one fails in each step. On a sound line, no other may."""

    addresses: tuple[int, ...] = tuple(range(1, 13))
    times = (3, 5)

    @override
    def build(self) -> None:
        super().build()
        self._steps: dict[Master, asyncio.Task[None]] = {}

    async def _between_steps(self, device: Device) -> None:
        """Wait, since a flood of commands would leave the wire no time to watch."""
        if step := self._steps.get(device.master):
            await asyncio.wait([step])

    @override
    async def unsafe(self, device: Device) -> None:
        await self._between_steps(device)
        await super().unsafe(device)

    @override
    async def set(self, device: Device) -> bool:
        """Keep the settings of all alike."""
        await self._between_steps(device)
        await device.write("cycles", 2)
        return self.simulator.targets[int(device.address)].cycles == 2

    @override
    async def move(self, device: Device) -> None:
        """Join the step that is under way, or begin one on all lanes."""
        master = device.master
        if master not in self._steps or self._steps[master].done():
            self._steps[master] = asyncio.create_task(self._step(master))
        await self._steps[master]

    @override
    async def _step(self, master: Master) -> None:
        await asyncio.sleep(3)
        targets = [t for d in master.devices.values() for t in d.capabilities(Target)]
        await self.expose(master, [t for t in targets if t.is_down])

    @override
    def moving(self, address: int) -> bool:
        """Return whether it was left up, since all rise in each step."""
        return all(s.done() for s in self._steps.values()) and super().moving(address)

    @override
    def victims(self, addresses: list[int]) -> list[int]:
        return self.random.sample(addresses, min(1, len(addresses)))

    @override
    def lost(self, address: int, exposure: Exposure, began: float) -> None:
        if self.ledger.fault in SOUND_LINE and not self.ledger.unplugged_since(began):
            self.ledger.note(Breach.LOST_SCORE, f"{address}: {exposure.cause}")
        else:
            self.ledger.counts["scores_lost_to_the_line"] += 1


class FortyLanesSite(LanesSite):
    """The same with forty, where a round of polls takes more than a second."""

    addresses = tuple(range(1, 41))
