"""Raising targets for a set time, each measured from its own Up."""

import asyncio
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress

from ...core.clock import now
from ...core.errors import MultidropError
from .exposure import Cause, Exposure
from .firing_range import FiringRange
from .target import Target
from .target_commands import TargetCommand

LEAD = 0.1
"""A Down takes the wire this much and a timeout early, so that no poll can delay it."""
MOST_PARTS = 4
"""In one step. Each rises by a frame of its own, a little after the one before."""


class TimedRaises:
    """The raises of one run or one check.

    They are ended by a flag and never by cancelling their task, since a transaction
    that is cut short keeps the wire from a cease fire until its timeout.
    """

    def __init__(self, firing_range: FiringRange) -> None:
        """Start with nothing raised."""
        self.ended = asyncio.Event()
        self.lowered: list[Target] = []
        """The targets that an early end had to lower."""
        self._range = firing_range
        self._ours: dict[Target, TargetCommand | None] = {}
        self._disturbed: set[Target] = set()
        self._running: list[Exposure] = []
        self._steps_of: dict[Target, tuple[int, ...]] = {}

    def disturbed(self) -> set[Target]:
        """Return the targets that someone else has raised or lowered since `take`."""
        self._disturbed |= {t for t, o in self._ours.items() if t.last_order is not o}
        return self._disturbed

    async def take(self, targets: Collection[Target]) -> None:
        """Begin to use these targets, and lower those that are not down."""
        self._ours, self._disturbed = {t: t.last_order for t in targets}, set()
        await self._lower([t for t in targets if t.device.available and not t.is_down])

    async def foresee(self, steps: Sequence[Collection[Target]]) -> None:
        """Get ready for all these steps at once, which no pause has the time for.

        The targets that always rise together are a *part*, and are prepared as one.
        """
        self._steps_of = {}
        for number, targets in enumerate(steps):
            for target in targets:
                self._steps_of[target] = (*self._steps_of.get(target, ()), number)
        if all(self._suit(self._parts(targets)) for targets in steps):
            await self._prepare(self._parts(self._steps_of))
        else:
            self._steps_of = {}

    async def prepare(self, targets: Iterable[Target], until: float) -> None:
        """Use a pause to get ready for raising these."""
        targets = list(targets)
        await self._prepare_step(targets)
        if until > now():
            await self.sleep_until(until)
            # For one that has failed, or has come back, in the meantime.
            await self._prepare_step(targets)

    async def _prepare_step(self, targets: Collection[Target]) -> None:
        parts = self._parts(targets)
        whole = [target for part in parts for target in part]
        await self._prepare(parts if self._suit(parts) else [whole])

    def _parts(self, targets: Iterable[Target]) -> list[list[Target]]:
        parts = defaultdict(list)
        for target in targets:
            if target.in_service and target.device.available:
                parts[self._steps_of.get(target)].append(target)
        return list(parts.values())

    @staticmethod
    def _suit(parts: Collection[Collection[Target]]) -> bool:
        return len(parts) <= MOST_PARTS and all(len(part) > 1 for part in parts)

    async def _prepare(self, parts: Iterable[Collection[Target]]) -> None:
        if not self.ended.is_set():
            await asyncio.gather(*map(self._range.prepare, parts))

    async def expose(self, exposures: Iterable[Exposure]) -> None:
        """Raise, lower and judge these together."""
        if self.ended.is_set():
            return
        self.disturbed()
        running = self._running = [each for each in exposures if each.begin()]
        raises = {each.target: each.up for each in running}
        self._ours |= raises
        if await self._range.broadcast_up(raises):
            await asyncio.gather(*map(self._expose_alone, running))
        else:
            await self._lower_in_time(running)
        self._running = []

    def end(self) -> None:
        """Raise no more, and lower what is raised."""
        self.ended.set()
        for each in self._running:
            each.cut_short()
        self.lowered = [e.target for e in self._running if e.up.sent_at is not None]
        if not self._range.ceased:
            self._range.lower_together(self.lowered)

    async def sleep_until(self, when: float) -> None:
        """Return at that moment, or at the end."""
        with suppress(TimeoutError):
            async with asyncio.timeout_at(when):
                await self.ended.wait()

    async def _expose_alone(self, exposure: Exposure) -> None:
        # Whether it rose all the same is for its later replies to show.
        with suppress(MultidropError):
            await exposure.target.rise(exposure.up)
        await self._lower_in_time([exposure])

    async def _lower_in_time(self, together: list[Exposure]) -> None:
        targets = [each.target for each in together]
        damaged = self._damaged_frames()
        sent = [each.up.sent_at for each in together if each.up.sent_at is not None]
        if sent:
            due = min(sent) + together[0].seconds
            await self.sleep_until(due - LEAD - self._range.device.master.bus.timeout)
            await self._lower(targets, due)
        # One target that fails says nothing of the line, but two do.
        began = min(sent, default=now())
        silent = sum(target.fell_silent_at >= began for target in self._range.targets)
        lossy = silent > 1 or damaged != self._damaged_frames()
        disturbed = self.disturbed()
        by_frame = defaultdict(list)
        for each in () if self.ended.is_set() else together:
            by_frame[self._steps_of.get(each.target)].append(each)
            if each.target in disturbed:
                each.cause = Cause.INTERRUPTED
        for part in by_frame.values():
            heard = any(each.heard_the_broadcast and not each.cause for each in part)
            missed = any(each.missed_a_down for each in part)
            for each in part:
                each.judge(down_in_doubt=not heard and (missed or lossy))

    def _damaged_frames(self) -> int:
        return self._range.device.master.bus.medium.traffic.counters.damaged

    async def _lower(
        self, targets: Collection[Target], due: float | None = None
    ) -> None:
        if not self.ended.is_set():
            self.disturbed()
            self._range.lower_together(targets, due)
            self._ours |= {target: target.last_order for target in targets}
            await asyncio.gather(*(target.wait_down() for target in targets))
