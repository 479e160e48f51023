"""Who fires what: the plan of a run, of a re-fire and of an alibi."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...core import InputError, check_range, folded
from .drills import Definition, Drill
from .roster import Relay, Shooter, as_listed
from .run_records import as_it_stands, first_run_id, is_worth_showing, owes_alibi
from .scores import Lane, Results
from .target import Target


class ShortLaneError(InputError):
    """A step names a place that a lane does not have."""

    text = 'The drill "{name}" needs more targets than the {count} of lane {lane}.'


class MissingTargetsError(InputError):
    """A step names a label that no target has."""

    text = (
        'The drill "{name}" needs targets that this range lacks: {labels}. If they are '
        "there, give them these labels under Drills on the range card."
    )


class ShooterNotRunError(InputError):
    """A shooter would wait for targets that never come."""

    text = (
        "{shooter} is named for lane {lane}, which is not among the lanes to be run. "
        "Add the lane, or leave out the shooter."
    )


class UnknownRelayError(InputError):
    """The roster has nobody there."""

    text = "Relay {relay} of the roster has no shooters in the lanes to be run."


class RefireError(InputError):
    """A part of one shooter's score cannot complete another's."""

    text = (
        "Lane {lane} must fire all stages, because its shooter is not the one of the "
        "earlier run."
    )


class NoAlibiError(InputError):
    """An alibi is only for a target's fault."""

    text = (
        "Lane {lane} has no exposure on record that a target spoilt, so it gets no "
        "alibi. Re-fire it instead."
    )


class AlibiForbiddenError(InputError):
    """The course of fire allows none."""

    text = 'The drill "{name}" allows no alibis. Re-fire the lane instead.'


class AlibiOfficerError(InputError):
    """An alibi names who granted it."""

    text = "Give the name of the officer who grants the alibi."


@dataclass(frozen=True, slots=True, kw_only=True)
class Refire:
    """What a re-fire builds on."""

    of: str
    """The id of the first run of its family."""
    lanes: Mapping[int, Results]
    stages: Mapping[int, Sequence[Results]]
    """By lane, for those that fire."""
    shown: Results
    """The results that stand if it comes to nothing."""
    alibis: Collection[tuple[int, int]] = ()
    """For an alibi, each lane and stage that gets one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    """Who fires what."""

    id: str
    started: str
    definition: Definition
    shooters: Mapping[int, Shooter]
    """By lane, for each lane that fires."""
    stages: Sequence[int]
    """Their numbers, from 1."""
    lane_names: Mapping[int, str] = field(default_factory=dict)
    relay: int | None = None
    officer: str | None = None
    for_record: bool = False
    refire: Refire | None = None

    def drill(self, stage: int) -> Drill:
        """Return the drill of a stage."""
        return self.definition.stages[stage - 1]

    def fires(self, lane: int, stage: int) -> bool:
        """Return whether a lane takes part in a stage."""
        if self.refire and self.refire.alibis:
            return (lane, stage) in self.refire.alibis
        return stage in self.stages

    def spoilt(self, lane: int, stage: int) -> Results | None:
        """Return the scores that an alibi makes whole."""
        refire = self.refire
        return refire.stages[lane][stage - 1] if refire and refire.alibis else None

    def lane(
        self, number: int, stage: int, targets: Sequence[Target], labels: Sequence[str]
    ) -> Lane:
        """Return a lane in a stage, or raise if it lacks a target."""
        drill = self.drill(stage)
        if lacking := drill.lacking(len(targets), labels):
            by_place = not labels and all(map(str.isdecimal, lacking))
            if by_place or len(targets) < len(labels):
                raise ShortLaneError(name=drill.name, lane=number, count=len(targets))
            raise MissingTargetsError(name=drill.name, labels=", ".join(lacking))
        return Lane(number, drill, targets, labels, self.spoilt(number, stage))


def line_up(
    roster: Sequence[Relay],
    relay: int | None,
    names: Mapping[int, str],
    lanes: Sequence[int],
    all_lanes: Sequence[int],
) -> dict[int, Shooter]:
    """Return who fires: on the lanes that are given, on those of a relay, or on all."""
    listed = {}
    if relay is not None:
        theirs = dict(enumerate(roster, 1)).get(relay, {})
        listed = {n: s for n, s in theirs.items() if n in (lanes or [n])}
        if not listed:
            raise UnknownRelayError(relay=relay)
    numbers = lanes or list(listed) or all_lanes
    for number, name in names.items():
        if number not in numbers:
            raise ShooterNotRunError(shooter=name, lane=number)
        listed[number] = as_listed(roster, name)
    return {number: listed.get(number, Shooter()) for number in numbers}


def as_refire(
    plan: Plan,
    family: Sequence[Results],
    chosen: Results,
    *,
    alibi: bool,
) -> Plan:
    """Return a plan as a re-fire of a run. A lane without a name keeps its shooter."""
    count, shooters = len(plan.definition.stages), dict(plan.shooters)
    for stage in plan.stages:
        check_range("stages", stage, 1, count)
    lanes, fired = as_it_stands(family, chosen, shooters, alibi=alibi)
    for number, shooter in plan.shooters.items():
        before, name = lanes.get(number), shooter.name
        if before and (not name or folded(name) == folded(before["shooter"] or "")):
            shooters[number] = Shooter(before["shooter"], before.get("details", {}))
        elif alibi or len(plan.stages) < count:
            raise RefireError(lane=number)
    alibis = _alibis(plan, fired) if alibi else set()
    return replace(
        plan,
        shooters=shooters,
        stages=sorted({stage for _, stage in alibis}) or plan.stages,
        relay=chosen.get("relay"),
        for_record=chosen.get("for_record", False),
        refire=Refire(
            of=first_run_id(chosen),
            lanes=lanes,
            stages=fired,
            shown=next(filter(is_worth_showing, reversed(family)), chosen),
            alibis=alibis,
        ),
    )


def _alibis(plan: Plan, fired: Mapping[int, Sequence[Results]]) -> set[tuple[int, int]]:
    alibis = {
        (lane, stage)
        for lane in plan.shooters
        for stage in plan.stages
        if owes_alibi(fired[lane][stage - 1])
    }
    for drill in (plan.definition.drill, *(plan.drill(stage) for _, stage in alibis)):
        if not drill.alibis:
            raise AlibiForbiddenError(name=drill.name)
    for lane in plan.shooters.keys() - {lane for lane, _ in alibis}:
        raise NoAlibiError(lane=lane)
    if not plan.officer:
        raise AlibiOfficerError
    return alibis
