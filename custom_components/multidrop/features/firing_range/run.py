"""One run of a drill or a course, on some lanes."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
import logging
import random
from typing import override

from homeassistant.util import dt as dt_util
from homeassistant.util.ulid import ulid_now

from ...capabilities.firing_range.exposure import FAIR, Cause, Exposure, present_fault
from ...capabilities.firing_range.firing_range import FiringRange
from ...core import now
from .activity import Activity, Phase
from .drills import Definition, Drill, Step
from .scores import Lane, Outcome, Results, add_up, first_run_id, first_score

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    """Who fires what."""

    definition: Definition
    shooters: Mapping[int, str | None]
    """By lane, for each lane that fires."""
    stages: Sequence[int]
    """Their numbers, from 1."""
    lane_names: Mapping[int, str] = field(default_factory=dict)
    relay: int | None = None
    earlier: Results | None = None
    """The run of which this is a re-fire."""

    def drill(self, stage: int) -> Drill:
        """Return the drill of a stage."""
        return self.definition.stages[stage - 1]


class Run(Activity):
    """Fires each stage, and waits between them for someone to start the next."""

    def __init__(
        self, firing_range: FiringRange, plan: Plan, lanes: list[Lane], countdown: int
    ) -> None:
        """Prepare the run, with the lanes of its first stage."""
        super().__init__(firing_range, countdown)
        self.plan, self.name = plan, plan.definition.drill.name
        self.stage, self.step = plan.stages[0], 0
        self.has_fired = False
        self._lanes = {self.stage: lanes}
        self._id, self._started = ulid_now(), dt_util.now()
        self._spread = 0.0
        self._next = asyncio.Event()
        self.on_change.add(lambda: self._next.set() if self.outcome else None)

    @property
    @override
    def results(self) -> Results:
        plan, drill, earlier = self.plan, self.plan.definition.drill, self.plan.earlier
        lanes = {lane["lane"]: lane for lane in earlier["lanes"]} if earlier else {}
        lanes |= {n: self._of_lane(n, lanes.get(n)) for n in plan.shooters}
        again = {"lanes": list(plan.shooters), "stages": list(plan.stages)}
        return {
            "id": self._id,
            "drill": drill.name,
            "status": self.outcome and self.outcome.value,
            "started": self._started.isoformat(timespec="seconds"),
            "relay": plan.relay,
            "score_by": drill.score_by,
            "pass_mark": drill.pass_mark,
            "exposure_spread": round(self._spread, 3),
            "lanes": [lanes[number] for number in sorted(lanes)],
            **({"refire": {"of": first_run_id(earlier), **again}} if earlier else {}),
            "definition": plan.definition.as_dict(),
        }

    def _of_lane(self, number: int, before: Results | None) -> Results:
        def of_stage(stage: int) -> Results:
            if before and stage not in self.plan.stages:
                kept: Results = before["stages"][stage - 1]
                return kept
            lanes = (
                lane for lane in self._lanes.get(stage, ()) if lane.number == number
            )
            lane = next(lanes, Lane(number=number))
            return lane.scores(self.plan.drill(stage), self.outcome)

        definition = self.plan.definition
        stages = [of_stage(n + 1) for n in range(len(definition.stages))]
        return {
            "lane": number,
            "name": self.plan.lane_names.get(number),
            "shooter": self.plan.shooters[number],
            **add_up(definition, stages),
            **({"first": first_score(before)} if before else {}),
        }

    def start_next(self, lanes: list[Lane]) -> None:
        """Start the stage that is waiting."""
        self._lanes[self.stage], self.phase = lanes, Phase.COUNTDOWN
        self._next.set()

    @override
    async def go_through(self) -> Outcome:
        outcomes = []
        for stage in self.plan.stages:
            if stage not in self._lanes and not self.outcome:
                self.stage, self.step, self.phase = stage, 0, Phase.WAITING
                self._next.clear()
                self.on_change()
                await self._next.wait()
            if not self.outcome:
                outcomes.append(
                    await self._fire(self.plan.drill(stage), self._lanes[stage])
                )
        completed = Outcome.COMPLETED in outcomes or not outcomes
        return Outcome.COMPLETED if completed else outcomes[0]

    async def _fire(self, drill: Drill, lanes: list[Lane]) -> Outcome:
        steps = list(enumerate(drill.steps, 1))
        if drill.random_order:
            random.shuffle(steps)
        used = [target for lane in lanes for target in lane.used]
        # Whoever started the stage knew of these, so they do not stop their lanes.
        excused = set(filter(present_fault, used))

        def going_on(number: int) -> list[Lane]:
            for lane in lanes:
                self._note_interruptions(lane, number)
            return [
                lane
                for lane in lanes
                if all(
                    each.cause in (None, Cause.NOT_SEEN)
                    or (each.target in excused and each.cause is not Cause.INTERRUPTED)
                    for _, each in lane.exposures
                )
            ]

        await self.raises.take(used)
        await self.raises.foresee(
            [[t for lane in lanes for t in step.of(lane.targets)] for _, step in steps]
        )
        await self.count_down(Phase.FIRING)
        begin, left = now(), lanes
        for number, step in steps:
            left = going_on(number)
            await self.raises.prepare(
                (t for ln in left for t in step.of(ln.targets)),
                begin if left else now(),
            )
            if self.outcome or not (left := going_on(number)):
                break
            self.step, self.has_fired = self.step + 1, True
            self.on_change()
            begin = await self._expose(left, number, step) + step.pause
            left = left if self.outcome else going_on(number)
        if self.outcome:
            return self.outcome
        for lane in left:
            lane.finished = True
        return (
            Outcome.COMPLETED
            if left
            else Outcome(lanes[0].scores(drill, None)["status"])
        )

    def _note_interruptions(self, lane: Lane, step: int) -> None:
        """Note the targets that someone moved between their exposures."""
        noted = {each.target for _, each in lane.exposures if each.cause}
        disturbed = self.raises.disturbed() - noted
        for target in filter(disturbed.__contains__, lane.used):
            lane.exposures.append((step, exposure := Exposure(target, 0)))
            exposure.fail(
                Cause.INTERRUPTED if target.in_service else Cause.OUT_OF_SERVICE
            )

    async def _expose(self, lanes: list[Lane], number: int, step: Step) -> float:
        """Raise and lower the targets of a step, and return when their time was up."""
        exposures = []
        for lane in lanes:
            for target in step.of(lane.targets):
                exposures.append(exposure := Exposure(target, step.up_for))
                lane.exposures.append((number, exposure))
        await self.raises.expose(exposures)
        lengths = [each.length for each in exposures if each.length and not each.cause]
        spread = (
            0.0 if self.outcome else max(lengths, default=0) - min(lengths, default=0)
        )
        self._spread = max(self._spread, spread)
        if spread > FAIR:
            _LOGGER.warning(
                "In step %d of the drill %s, exposures differed by %.2f s. Check the "
                "line for lost replies, or give the targets the same settings",
                number,
                self.name,
                spread,
            )
        return min((e.up.downs[0] for e in exposures if e.up.downs), default=now())
