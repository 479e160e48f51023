"""One run of a drill. It exists only in memory, so nothing can resume it."""

import asyncio
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
import logging
import random

from homeassistant.util import dt as dt_util

from ...capabilities.firing_range import FiringRange
from ...capabilities.target import HIT, KILL, Target, TargetCommand
from ...core import Device, Event, MultidropError, now
from ...core.bus.bus import BusState
from .drills import Drill, Step
from .scores import Lane, Outcome, Results

_LOGGER = logging.getLogger(__name__)

FAIR_SPREAD = 0.1
LEAD = 0.1
"""A Down takes the wire this much and a timeout early, so that no poll can delay it."""


class Run:
    """Raises and lowers the steps, and counts.

    It is ended by a flag and never by cancelling its task, since a transaction that
    is cut short keeps the wire from a cease fire until its timeout.
    """

    def __init__(
        self,
        firing_range: FiringRange,
        drill: Drill,
        lanes: Sequence[Lane],
        on_change: Callable[[], None],
    ) -> None:
        """Prepare the run. ``on_change`` is called at each step and at the end."""
        self.drill = drill
        self.lanes = lanes
        self.step = 0
        self.outcome: Outcome | None = None
        self.ended = asyncio.Event()
        self.lowered: list[Target] = []
        """The targets that an early end had to lower."""
        self._range = firing_range
        self._on_change = on_change
        self._started = dt_util.now()
        self._spread = 0.0
        self._lane_of = {target: lane for lane in lanes for target in lane.scores}
        self._our_orders = {target: target.last_order for target in self._lane_of}
        self._raises: dict[Target, TargetCommand] = {}
        master = firing_range.device.master
        self._bus = master.bus
        self._listeners = (
            master.on_event.add(self._count),
            master.on_availability.add(self._availability_changed),
        )

    @property
    def results(self) -> Results:
        """The scores so far."""
        return {
            "drill": self.drill.name,
            "status": self.outcome and self.outcome.value,
            "started": self._started.isoformat(timespec="seconds"),
            "score_by": self.drill.score_by,
            "pass_mark": self.drill.pass_mark,
            "exposure_spread": round(self._spread, 3),
            "lanes": [lane.as_dict(self.drill) for lane in self.lanes],
        }

    def end(self, outcome: Outcome) -> None:
        """End now, and lower what the drill has raised."""
        if self.outcome:
            return
        self.outcome = outcome
        for stop_listening in self._listeners:
            stop_listening()
        for lane in self.lanes:
            lane.outcome = lane.outcome or outcome
        for order in self._raises.values():
            order.replaced.set()
        self.lowered = [t for t, o in self._raises.items() if o.sent_at is not None]
        if not self._range.ceased:
            self._range.lower_together(self.lowered)
        self.ended.set()
        self._on_change()

    async def perform(self) -> None:
        """Go through the steps."""
        steps = list(self.drill.steps)
        if self.drill.random_order:
            random.shuffle(steps)
        try:
            await self._lower([t for t in self._lane_of if not t.is_down])
            begin = now()
            for step in steps:
                if not await self._wait_for(step, begin):
                    break
                self.step += 1
                self._on_change()
                begin = await self._expose(step) + step.pause
            if self._lanes_left():
                self.end(Outcome.COMPLETED)
            else:
                self.end(self.lanes[0].outcome or Outcome.TARGET_FAULT)
        except MultidropError:
            self.end(Outcome.LINK_LOST)
        finally:
            self.end(Outcome.CANCELLED)

    def _lanes_left(self) -> list[Lane]:
        """Return the lanes that go on. One in which someone else has acted does not."""
        for target, order in self._our_orders.items():
            if target.last_order is not order:
                self._drop(target, Outcome.INTERRUPTED)
        return [lane for lane in self.lanes if lane.outcome is None]

    def _drop(self, target: Target, outcome: Outcome) -> None:
        lane = self._lane_of[target]
        lane.outcome = lane.outcome or outcome

    def _targets(self, step: Step) -> list[Target]:
        return [t for lane in self._lanes_left() for t in step.of(lane.targets)]

    async def _wait_for(self, step: Step, begin: float) -> bool:
        """Use the pause to prepare a step, and return whether it is still wanted."""
        if targets := self._targets(step):
            await self._range.prepare(targets)
            await self._sleep_until(begin)
        return bool(self._lanes_left())

    async def _expose(self, step: Step) -> float:
        """Raise, lower and check the targets of a step. Return when their time was up."""
        raises = self._raises = {t: t.order_up(timed=True) for t in self._targets(step)}
        self._our_orders |= raises
        if await self._range.broadcast_up(raises):
            await asyncio.gather(*(self._expose_alone(t, step) for t in raises))
        else:
            await self._lower_after(raises, step)
        if not self.outcome:
            self._measure()
        ends = [order.ended_at for order in raises.values() if order.ended_at]
        self._raises = {}
        return max(ends, default=now())

    async def _expose_alone(self, target: Target, step: Step) -> None:
        try:
            await target.rise(self._raises[target])
        except MultidropError:
            self._lanes_left()
            self._drop(target, Outcome.TARGET_FAULT)
        await self._lower_after([target], step)

    async def _lower_after(self, targets: Collection[Target], step: Step) -> None:
        """Lower targets that rose together, when their own time is up."""
        if (sent_at := self._raises[next(iter(targets))].sent_at) is not None:
            due = sent_at + step.up_for
            await self._sleep_until(due - LEAD - self._bus.timeout)
            await self._lower(targets, due)

    async def _lower(
        self, targets: Collection[Target], due: float | None = None
    ) -> None:
        if self.outcome:
            return
        self._lanes_left()
        self._range.lower_together(targets, due)
        self._our_orders |= {target: target.last_order for target in targets}
        downs = await asyncio.gather(*(target.wait_down() for target in targets))
        self._lanes_left()
        for target, down in zip(targets, downs, strict=True):
            if not down:
                self._drop(target, Outcome.TARGET_FAULT)

    def _measure(self) -> None:
        exposures = []
        for target, order in self._raises.items():
            lane = self._lane_of[target]
            if order.missed:
                self._drop(target, Outcome.TARGET_FAULT)
            if order.sent_at is not None and order.ended_at is not None:
                exposure = order.ended_at - order.sent_at
                lane.exposures[target] = lane.exposures.get(target, 0.0) + exposure
                if lane.outcome is None:
                    exposures.append(exposure)
        spread = max(exposures, default=0.0) - min(exposures, default=0.0)
        self._spread = max(self._spread, spread)
        if spread > FAIR_SPREAD:
            _LOGGER.warning(
                "In step %d of the drill %s, exposures differed by %.2f s. Check the "
                "line for lost replies, or give the targets the same settings",
                self.step,
                self.drill.name,
                spread,
            )

    async def _sleep_until(self, when: float) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout_at(when):
                await self.ended.wait()

    def _count(self, device: Device, event: Event) -> None:
        for target in device.capabilities(Target) if event.type in (HIT, KILL) else ():
            if (order := self._raises.get(target)) and order.sent_at is not None:
                lane = self._lane_of[target]
                for score in (lane.total, lane.scores[target]):
                    score.count(event.type, now() - order.sent_at)

    def _availability_changed(self, device: Device) -> None:
        if self._bus.state is not BusState.READY:
            self.end(Outcome.LINK_LOST)
            return
        for target in device.capabilities(Target):
            if target in self._lane_of and not device.available:
                self._drop(target, Outcome.TARGET_FAULT)
