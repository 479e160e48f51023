"""What the records of runs mean together.

A run and its re-fires are a *family*, which is always given oldest first.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from ...core import folded
from .scores import Outcome, Results

_FIRST_SCORE = ("shooter", "status", "passed", "score", "rating", "hits", "kills")
_OF_A_LANE = ("lane", "name", "shooter", "details", "first", "replaced_by", "stage")
_TO_ITS_END = (Outcome.COMPLETED, Outcome.TARGET_FAULT, Outcome.INTERRUPTED)
_PERSONAL = {"shooter", "details", "officer", "alibi"}


def first_score(lane: Results) -> Results:
    """Return what is kept beside the new score of a lane that fires again."""
    first: Results = lane.get("first") or {key: lane[key] for key in _FIRST_SCORE}
    return first


def first_run_id(run: Results) -> str:
    """Return the id of a run, or for a re-fire that of the run that it goes back to."""
    run_id: str = run.get("refire", {}).get("of", run["id"])
    return run_id


def fired_lanes(run: Results) -> list[Results]:
    """Return the lanes that fired in this run, without those that a re-fire took over."""
    again = run.get("refire", {}).get("lanes")
    return [lane for lane in run["lanes"] if not again or lane["lane"] in again]


def stages_of(lane: Results) -> list[Results]:
    """Return the scores of a lane by stage. A drill is its own one stage."""
    own = {key: value for key, value in lane.items() if key not in _OF_A_LANE}
    stages: list[Results] = lane.get("stages", [own])
    return stages


def is_whole(part: Results) -> bool:
    """Return whether a lane or a stage was fired to its end with no fault."""
    return bool(part["status"] == Outcome.COMPLETED)


def owes_alibi(stage: Results) -> bool:
    """Return whether a target spoilt it, and no alibi has made up for all of that."""
    begun = "alibi" in stage and not is_whole(stage)
    return "exposures" in stage and (begun or stage["status"] == Outcome.TARGET_FAULT)


def _fired_stages(run: Results, lane: Results) -> dict[int, Results]:
    again = run.get("refire", {}).get("stages")
    return {n: s for n, s in enumerate(stages_of(lane), 1) if not again or n in again}


def is_worth_showing(run: Results) -> bool:
    """Return whether a run that has ended says more than the results before it."""
    if run["status"] in _TO_ITS_END:
        return True
    if "refire" not in run:
        return bool(run.get("steps_fired", True))
    stages = (s for lane in fired_lanes(run) for s in _fired_stages(run, lane).values())
    return any(map(is_whole, stages))


def as_it_stands(
    family: Sequence[Results], chosen: Results, again: Collection[int], *, alibi: bool
) -> tuple[dict[int, Results], dict[int, list[Results]]]:
    """Return the standing score of each lane, and the stages of those that fire again.

    A whole stage counts even if its re-fire ended early. For a lane that another
    shooter has had since, the shooter of the ``chosen`` run is meant.
    """
    theirs = {lane["lane"]: lane for lane in chosen["lanes"]}
    lanes: dict[int, Results] = {}
    stages: dict[int, list[Results]] = {}
    for run in family:
        for lane in fired_lanes(run):
            number = lane["lane"]
            meant = theirs.get(number, lane)["shooter"] == lane["shooter"]
            if number in again and not meant:
                continue
            if number not in lanes or is_whole(lane):
                lanes[number] = lane
            kept = stages.setdefault(number, list(stages_of(lane)))
            for n, stage in _fired_stages(run, lane).items():
                open_to_it = alibi or not is_whole(kept[n - 1])
                if is_whole(stage) or (open_to_it and owes_alibi(stage)):
                    kept[n - 1] = stage
    lanes = theirs | lanes
    return (
        {n: _without(lane, {"replaced_by"}) for n, lane in lanes.items()},
        {n: stages.get(n) or stages_of(lanes[n]) for n in again if n in lanes},
    )


def with_replacements(run: Results, family: Sequence[Results]) -> Results:
    """Return a run in which each score that a later re-fire replaced says so."""
    ids = [each["id"] for each in family]
    later = family[ids.index(run["id"]) + 1 :] if run["id"] in ids else ()
    newer = [
        (r["id"], lane) for r in later for lane in fired_lanes(r) if is_whole(lane)
    ]

    def marked(lane: Results) -> Results:
        for run_id, new in reversed(newer):
            if new["lane"] == lane["lane"] and lane["shooter"] in (
                None,
                new["shooter"],
            ):
                return lane | {"replaced_by": run_id}
        return lane

    return run | {"lanes": list(map(marked, run["lanes"]))}


def on_its_own(run: Results) -> Results:
    """Return a re-fire without the other shooters of a run that has been deleted."""
    lanes = [
        lane
        if lane.get("first", lane)["shooter"] == lane["shooter"]
        else _without(lane, {"first"})
        for lane in fired_lanes(run)
    ]
    return run | {"lanes": lanes}


def standing_results(runs: Iterable[Results], name: str) -> list[Results]:
    """Return a shooter's newest whole score for record in each drill, newest first.

    Two people of one name are told apart by the roster's column ``id``.
    """
    found: dict[object, Results] = {}
    for run in runs:
        for lane in fired_lanes(run) if run.get("for_record") else ():
            if is_whole(lane) and folded(lane["shooter"] or "") == folded(name):
                key = folded(run["drill"]), (lane.get("details") or {}).get("id")
                found.setdefault(key, brief(run) | {"lanes": [brief(lane)]})
    return list(found.values())


def _without(part: Results, keys: Collection[str]) -> Results:
    return {key: value for key, value in part.items() if key not in keys}


def _throughout(part: Results, change: Callable[[Results], Results]) -> Results:
    """Change a run, its lanes, their stages and their first scores alike."""
    inner: dict[str, Any] = {
        key: [_throughout(each, change) for each in part[key]]
        for key in ("lanes", "stages")
        if key in part
    }
    if "first" in part:
        inner["first"] = change(part["first"])
    return change(part | inner)


def brief(run: Results) -> Results:
    """Return results without each step, each exposure and the drill's definition."""
    details = {"steps", "exposures", "definition"}
    return _throughout(run, lambda part: _without(part, details))


def nameless(run: Results) -> Results:
    """Return results that anyone may see."""
    return _throughout(run, lambda part: _without(part, _PERSONAL))


def so_far(run: Results) -> Results:
    """Return what a crash should leave of a run, which is written at every step."""
    return _throughout(
        run,
        lambda p: (
            p if p["status"] or "alibi" in p else _without(p, {"steps", "exposures"})
        ),
    )


def crashed(run: Results) -> Results:
    """Return results with all that was still running cut off."""
    cut = Outcome.CRASHED.value
    return _throughout(run, lambda part: part | {"status": part["status"] or cut})


def scored(run: Results) -> Results:
    """Return a run from before steps had rounds, with the score that it was judged by."""
    by = [stage["score_by"] for stage in run["definition"].get("stages", ())]

    def change(part: Results) -> Results:
        if "hits" not in part or "score" in part:
            return part
        counted = by[part["stage"] - 1] if "stage" in part else run["score_by"]
        return part | {"score": part[counted], "rating": None}

    return _throughout(run, change)
