"""One run of a drill or a course, on some lanes."""

import asyncio
from collections.abc import Sequence
import logging
import random
from typing import override

from ...core import MultidropError, now
from .activity import Activity, Phase
from .drills import Drill
from .exposure import FAIR, Cause, Exposure, present_fault
from .firing_range import FiringRange
from .plans import Plan
from .run_records import first_score
from .scores import Lane, Outcome, Results, add_up, common
from .target import Target

_LOGGER = logging.getLogger(__name__)


class Run(Activity):
    """Fires each stage, and waits between them for someone to start the next."""

    def __init__(
        self, firing_range: FiringRange, plan: Plan, lanes: list[Lane], countdown: int
    ) -> None:
        """Prepare the run, with the lanes of its first stage."""
        super().__init__(firing_range, countdown)
        self.plan, self.name = plan, plan.definition.drill.name
        self.stage, self.step, self.steps = plan.stages[0], 0, 0
        self.steps_fired = 0
        self._lanes = {self.stage: lanes}
        self._coming = 1
        """The step that is up or comes next, as the saved drill numbers it."""
        self._spread = 0.0
        self._next = asyncio.Event()
        self.on_change.add(lambda: self._next.set() if self.outcome else None)

    @property
    def instruction(self) -> str:
        """What the shooters are to do now."""
        drill = self.plan.drill(self.stage)
        told = (step.instruction for step in reversed(drill.steps[: self._coming]))
        parts = (
            drill.instruction or self.plan.definition.drill.instruction,
            next(filter(None, told), ""),
        )
        return " · ".join(filter(None, parts))

    @property
    @override
    def results(self) -> Results:
        plan, drill, refire = self.plan, self.plan.definition.drill, self.plan.refire
        fired = {number: self._of_lane(number) for number in plan.shooters}
        lanes = {**(refire.lanes if refire else {}), **fired}
        targets = (target for lane in fired.values() for target in lane["targets"])
        again = {"lanes": list(plan.shooters), "stages": list(plan.stages)}
        return {
            "id": plan.id,
            "drill": drill.name,
            "status": self.outcome and self.outcome.value,
            "started": plan.started,
            "relay": plan.relay,
            "officer": plan.officer,
            "for_record": plan.for_record,
            "score_by": drill.score_by,
            "pass_mark": drill.pass_mark,
            "ratings": dict(drill.ratings),
            "target_settings": common(target.get("settings") for target in targets),
            "steps_fired": self.steps_fired,
            "exposure_spread": round(self._spread, 3),
            "lanes": [lanes[number] for number in sorted(lanes)],
            **({"refire": {"of": refire.of, **again}} if refire else {}),
            "definition": plan.definition.as_dict(),
        }

    def _of_lane(self, number: int) -> Results:
        plan, refire = self.plan, self.plan.refire

        def of_stage(stage: int) -> Results:
            if refire and not plan.fires(number, stage):
                return refire.stages[number][stage - 1]
            lanes = (ln for ln in self._lanes.get(stage, ()) if ln.number == number)
            lane, spoilt = next(lanes, None), plan.spoilt(number, stage)
            if spoilt and not lane:
                return spoilt
            scores = (lane or Lane(number, plan.drill(stage))).scores(self.outcome)
            if spoilt:
                earlier = spoilt.get("alibi", [])
                granted = {"by": plan.officer, "faults": spoilt["faults"]}
                scores["alibi"] = [*earlier, granted]
            return scores

        stages = [of_stage(n + 1) for n in range(len(plan.definition.stages))]
        before = refire.lanes.get(number) if refire else None
        return {
            "lane": number,
            "name": plan.lane_names.get(number),
            "shooter": plan.shooters[number].name,
            "details": dict(plan.shooters[number].details),
            **add_up(plan.definition, stages),
            **({"first": first_score(before)} if before else {}),
        }

    def start_next(self, lanes: list[Lane]) -> None:
        """Start the stage that is waiting."""
        self._lanes[self.stage], self.phase = lanes, Phase.PREPARING
        self._next.set()

    @override
    async def go_through(self) -> Outcome:
        outcomes = []
        for stage in self.plan.stages:
            if stage not in self._lanes and not self.outcome:
                self.stage, self.step, self.phase = stage, 0, Phase.WAITING
                self.steps, self._coming = len(self.plan.drill(stage).steps), 1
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
        numbers = range(1, len(drill.steps) + 1)
        steps = [n for n in numbers if any(lane.rising[n] for lane in lanes)]
        if drill.random_order:
            random.shuffle(steps)
        self.steps, self._coming = len(steps), next(iter(steps), 1)
        self.on_change()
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
                    or (
                        (drill.go_on or each.target in excused)
                        and each.cause is not Cause.INTERRUPTED
                    )
                    for _, each in lane.exposures
                )
            ]

        await self.raises.take(used)
        unset = await self._set_up(drill, used)
        for lane in () if drill.go_on or self.outcome else lanes:
            for target in filter((unset - excused).__contains__, lane.used):
                _note(lane, self._coming, target, Cause.WRONG_SETTINGS)

        def fit(some: list[Lane], number: int) -> list[Target]:
            """Leave out a faulty one that would keep the others from their broadcast."""
            failed = excused | {
                e.target for n in some for _, e in n.exposures if e.cause
            }
            rising = (target for lane in some for target in lane.rising[number])
            return [
                t for t in rising if t not in unset and (t.is_down or t not in failed)
            ]

        if left := going_on(self._coming):
            await self.raises.foresee([fit(left, number) for number in steps])
            await self.count_down(Phase.FIRING)
        begin = now()
        for number in steps:
            if self._coming != number and not self.outcome:
                self._coming = number
                self.on_change()
            left = going_on(number)
            await self.raises.prepare(fit(left, number), begin if left else now())
            if self.outcome or not (left := going_on(number)):
                break
            self.step, self.steps_fired = self.step + 1, self.steps_fired + 1
            self.on_change()
            step = drill.steps[number - 1]
            exposures = _exposures(drill, left, number, fit(left, number), unset)
            begin = await self._expose(exposures, number) + step.pause
            left = left if self.outcome else going_on(number)
        if self.outcome:
            return self.outcome
        for lane in left:
            lane.finished = True
        return Outcome.COMPLETED if left else Outcome(lanes[0].scores(None)["status"])

    async def _set_up(self, drill: Drill, targets: Sequence[Target]) -> set[Target]:
        """Give targets the drill's settings, and return those that do not confirm them."""
        wanted = drill.target_settings

        async def is_set(target: Target) -> bool:
            if self.outcome or not (target.in_service and target.device.available):
                return False
            try:
                await target.set_up(wanted, self.raises.ended)
            except MultidropError:
                return False
            return wanted.is_met_by(target.setup)

        if not wanted.as_dict():
            return set()
        confirmed = await asyncio.gather(*map(is_set, targets))
        return {t for t, done in zip(targets, confirmed, strict=True) if not done}

    def _note_interruptions(self, lane: Lane, step: int) -> None:
        """Note the targets that someone moved between their exposures."""
        noted = {each.target for _, each in lane.exposures if each.cause}
        disturbed = self.raises.disturbed() - noted
        for target in filter(disturbed.__contains__, lane.targets):
            cause = Cause.INTERRUPTED if target.in_service else Cause.OUT_OF_SERVICE
            _note(lane, step, target, cause)

    async def _expose(self, exposures: list[Exposure], number: int) -> float:
        """Raise and lower the targets of a step, and return when their time was up."""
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


def _note(lane: Lane, step: int, target: Target, cause: Cause) -> None:
    """Note a fault that belongs to no exposure."""
    lane.exposures.append((step, exposure := Exposure(target, 0)))
    exposure.fail(cause)


def _exposures(
    drill: Drill, lanes: list[Lane], number: int, fit: list[Target], unset: set[Target]
) -> list[Exposure]:
    """Give each lane the exposures of a step, and return those that can begin."""
    step, can_rise, exposures = drill.steps[number - 1], set(fit), []
    for lane in lanes:
        for target in lane.rising[number]:
            exposure = Exposure(target, step.up_for, drill.target_settings)
            lane.exposures.append((number, exposure))
            if target in can_rise:
                exposures.append(exposure)
            else:
                other = Cause.WRONG_SETTINGS if target in unset else Cause.NOT_DOWN
                exposure.fail(present_fault(target) or other)
    return exposures
