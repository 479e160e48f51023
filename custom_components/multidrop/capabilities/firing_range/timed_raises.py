"""Raising targets for a set time, each measured from its own Up."""

import asyncio
from collections.abc import Collection, Iterable
from contextlib import suppress

from ...core.errors import MultidropError
from .exposure import Cause, Exposure
from .firing_range import FiringRange
from .target import Target
from .target_commands import TargetCommand

LEAD = 0.1
"""A Down takes the wire this much and a timeout early, so that no poll can delay it."""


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

    def disturbed(self) -> set[Target]:
        """Return the targets that someone else has raised or lowered since `take`."""
        self._disturbed |= {t for t, o in self._ours.items() if t.last_order is not o}
        return self._disturbed

    async def take(self, targets: Collection[Target]) -> None:
        """Begin to use these targets, and lower those that are not down."""
        self._ours, self._disturbed = {t: t.last_order for t in targets}, set()
        await self._lower([t for t in targets if t.device.available and not t.is_down])

    async def prepare(self, targets: Iterable[Target], until: float) -> None:
        """Use a pause to get ready for raising these."""
        if not self.ended.is_set():
            await self._range.prepare(
                [t for t in targets if t.in_service and t.device.available]
            )
        await self.sleep_until(until)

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
        if (sent_at := together[0].up.sent_at) is not None:
            due = sent_at + together[0].seconds
            await self.sleep_until(due - LEAD - self._range.device.master.bus.timeout)
            await self._lower(targets, due)
        missed = any(each.missed_a_down for each in together)
        for each in () if self.ended.is_set() else together:
            if each.target in self.disturbed():
                each.cause = Cause.INTERRUPTED
            each.judge(others_missed=missed)

    async def _lower(
        self, targets: Collection[Target], due: float | None = None
    ) -> None:
        if not self.ended.is_set():
            self.disturbed()
            self._range.lower_together(targets, due)
            self._ours |= {target: target.last_order for target in targets}
            await asyncio.gather(*(target.wait_down() for target in targets))
