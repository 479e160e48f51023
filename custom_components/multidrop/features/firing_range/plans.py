"""Who fires what: the plan of a run, of a re-fire and of an alibi."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.util import dt as dt_util
from homeassistant.util.ulid import ulid_now

from ...capabilities.firing_range.archive import Search
from ...capabilities.firing_range.drills import Definition
from ...capabilities.firing_range.roster import LANE_NAMES, ROSTER, Shooter
from ...capabilities.firing_range.run import Plan, Refire
from ...capabilities.firing_range.run_records import (
    as_it_stands,
    first_run_id,
    is_worth_showing,
    owes_alibi,
)
from ...capabilities.firing_range.scores import Results
from ...core import check_range, folded
from .errors import (
    AlibiForbiddenError,
    AlibiOfficerError,
    NoAlibiError,
    NoResultsError,
    RefireError,
    ShooterNotRunError,
    UnknownRelayError,
    UnknownRunError,
)
from .run_control import RunControl


def _new(runs: RunControl, **fields: Any) -> Plan:
    return Plan(
        id=ulid_now(),
        started=dt_util.now().isoformat(timespec="seconds"),
        lane_names=LANE_NAMES.get(runs.device),
        **fields,
    )


def _as_listed(runs: RunControl, name: str) -> Shooter:
    """Return a shooter with the roster's details, if it is clear that those are theirs."""
    listed = (s for relay in ROSTER.get(runs.device) for s in relay.values())
    theirs = [s.details for s in listed if folded(s.name) == folded(name)]
    clear = theirs and all(details == theirs[0] for details in theirs)
    return Shooter(name, theirs[0] if clear else {})


def plan_run(
    runs: RunControl,
    name: str,
    lanes: Sequence[int],
    shooters: Mapping[int, str],
    *,
    relay: int | None,
    officer: str | None,
    for_record: bool,
) -> Plan:
    """Return the run of a drill on some lanes, on those of a relay, or on all."""
    definition, listed = runs.drills.definition(name), {}
    if relay is not None:
        relays = dict(enumerate(ROSTER.get(runs.device), 1))
        listed = {n: s for n, s in relays.get(relay, {}).items() if n in (lanes or [n])}
        if not listed:
            raise UnknownRelayError(relay=relay)
    numbers = lanes or list(listed) or runs.control.lane_numbers or [1]
    for number, shooter in shooters.items():
        runs.targets_of(number)
        if number not in numbers:
            raise ShooterNotRunError(shooter=shooter, lane=number)
        listed[number] = _as_listed(runs, shooter)
    return _new(
        runs,
        definition=definition,
        shooters={number: listed.get(number, Shooter()) for number in numbers},
        stages=range(1, len(definition.stages) + 1),
        relay=relay,
        officer=officer,
        for_record=for_record,
    )


async def _chosen(runs: RunControl, run_id: str | None) -> Results:
    last = runs.history.last
    if last and run_id in (None, last["id"]):
        return last
    if not run_id:
        raise NoResultsError
    for run in (await runs.history.find(Search(id=run_id), 1)).runs:
        return run
    raise UnknownRunError


async def plan_refire(
    runs: RunControl,
    run_id: str | None,
    names: Mapping[int, str | None],
    stages: Sequence[int],
    *,
    officer: str | None,
    alibi: bool,
) -> Plan:
    """Return the re-fire of some lanes of a past run, or of the last."""
    chosen = await _chosen(runs, run_id)
    family = await runs.history.family(chosen)
    definition = Definition.parse(chosen["definition"])
    every = range(1, len(definition.stages) + 1)
    for stage in stages:
        check_range("stages", stage, 1, len(every))
    stages = stages or every
    lanes, fired = as_it_stands(family, chosen, names, alibi=alibi)
    shooters = {}
    for number, name in names.items():
        before = lanes.get(number)
        if before and (name is None or folded(name) == folded(before["shooter"] or "")):
            shooters[number] = Shooter(before["shooter"], before.get("details", {}))
        elif alibi or len(stages) < len(every):
            raise RefireError(lane=number)
        else:
            shooters[number] = _as_listed(runs, name) if name else Shooter()
    alibis = {
        (n, s) for n in names if alibi for s in stages if owes_alibi(fired[n][s - 1])
    }
    if alibi:
        stages = sorted({stage for _, stage in alibis})
        for drill in (definition.drill, *(definition.stages[s - 1] for s in stages)):
            if not drill.alibis:
                raise AlibiForbiddenError(name=drill.name)
        for number in names.keys() - {lane for lane, _ in alibis}:
            raise NoAlibiError(lane=number)
        if not officer:
            raise AlibiOfficerError
    shown = next(filter(is_worth_showing, reversed(family)), chosen)
    return _new(
        runs,
        definition=definition,
        shooters=shooters,
        stages=stages,
        relay=chosen.get("relay"),
        officer=officer,
        for_record=chosen.get("for_record", False),
        refire=Refire(
            of=first_run_id(chosen),
            lanes=lanes,
            stages=fired,
            shown=shown,
            alibis=alibis,
        ),
    )
