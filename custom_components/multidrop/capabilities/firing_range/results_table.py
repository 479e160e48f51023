"""Results as the rows of a spreadsheet."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

from .run_records import stages_of
from .scores import Results, common

type Fired = Sequence[tuple[Results, Results]]
"""Runs, with one lane of each."""

_COLUMNS = (
    *("drill", "started", "score_by", "pass_mark", "lane", "shooter", "status"),
    *("target", "address", "hits", "kills", "time_to_first_hit", "result"),
    *("lane_name", "relay", "stage", "stage_drill", "faults"),
    *("first_hits", "first_kills", "first_result", "run", "refire_of"),
    *("score", "possible", "rating", "suspect_hits", "replaced_by", "purpose"),
    *("officer", "alibi_by", "mode", "sensitivity", "hits_to_kill"),
)
_OF_EXPOSURES = ("step", "label", "exposure", "alibi")
_WHO = ("started", "drill", "relay", "lane", "shooter")
_SCORE = ("score", "possible", "result", "rating", "status", "hits", "kills")
_SHEETS = {
    "Scores": (
        *_SCORE,
        *("suspect_hits", "time_to_first_hit", "purpose", "officer", "faults"),
        *("alibi_by", "first_hits", "first_result", "score_by", "pass_mark", "mode"),
        *(
            "sensitivity",
            "hits_to_kill",
            "lane_name",
            "run",
            "refire_of",
            "replaced_by",
        ),
    ),
    "Stages": ("stage", "stage_drill", *_SCORE, "faults", "run", "replaced_by"),
    "Targets": (
        *("stage", "target", "address", "hits", "kills", "time_to_first_hit", "mode"),
        *("sensitivity", "hits_to_kill", "run", "replaced_by"),
    ),
    "Exposures": (
        *("stage", *_OF_EXPOSURES, "target", "hits", "kills", "time_to_first_hit"),
        *("faults", "run", "replaced_by"),
    ),
}
_VERDICTS = {True: "pass", False: "fail"}
_PURPOSES = {True: "record", False: "practice"}


def one_table(fired: Fired, *, whole: bool = False) -> Iterator[Sequence[Any]]:
    """Yield a header, and a row for each lane, each of its stages and their targets.

    The ``whole`` has each exposure too, and the same columns for any roster.
    """
    more = (*_OF_EXPOSURES, "details") if whole else _details(fired)
    yield (columns := (*_COLUMNS, *more))
    for run, lane in fired:
        for sheet, row in _rows(run, lane):
            if whole or sheet != "Exposures":
                yield [row.get(key) for key in columns]


def sheets(fired: Fired) -> dict[str, list[Sequence[Any]]]:
    """Return a table for each kind of row, without those that have none."""
    columns = {name: (*_WHO, *own) for name, own in _SHEETS.items()}
    columns["Scores"] = (*_WHO, *_details(fired), *_SHEETS["Scores"])
    tables: dict[str, list[Sequence[Any]]] = {n: [c] for n, c in columns.items()}
    for run, lane in fired:
        started = {"started": datetime.fromisoformat(run["started"])}
        for sheet, row in _rows(run, lane):
            tables[sheet].append(list(map((row | started).get, columns[sheet])))
    return {n: rows for n, rows in tables.items() if len(rows) > 1 or n == "Scores"}


def _column(heading: str) -> str:
    ours = heading in (*_COLUMNS, *_OF_EXPOSURES, "details")
    return f"{heading} (roster)" if ours else heading


def _details(fired: Fired) -> Iterable[str]:
    return dict.fromkeys(_column(k) for _, n in fired for k in n.get("details", ()))


def _rows(run: Results, lane: Results) -> Iterator[tuple[str, Results]]:
    first, details = lane.get("first", {}), lane.get("details", {})
    shared = {
        **{_column(heading): text for heading, text in details.items()},
        **{key: run.get(key) for key in ("drill", "started", "relay", "officer")},
        **{key: run[key] for key in ("score_by", "pass_mark")},
        **{key: lane.get(key) for key in ("lane", "shooter", "replaced_by")},
        "run": run["id"],
        "refire_of": run.get("refire", {}).get("of"),
        "purpose": _PURPOSES.get(run.get("for_record", "")),
        "lane_name": lane.get("name"),
    }
    before = {
        "first_hits": first.get("hits"),
        "first_kills": first.get("kills"),
        "first_result": _VERDICTS.get(first.get("passed"), first.get("status")),
        "details": "; ".join(f"{key}: {text}" for key, text in details.items()),
    }
    settings = common(target.get("settings") for target in lane["targets"])
    yield "Scores", shared | _score(lane, lane) | settings | before
    for part in stages_of(lane):
        where = shared | {"stage": part.get("stage"), "stage_drill": part.get("drill")}
        if "stages" in lane:
            yield "Stages", where | _score(part, lane)
        where["status"] = part["status"]
        for target in part["targets"]:
            its = target.get("settings", {}) | {"target": target["name"]}
            yield "Targets", where | target | its
        for each in part.get("exposures", ()):
            alibi = "yes" if each.get("alibi") else None
            yield "Exposures", where | each | {"faults": each["fault"], "alibi": alibi}


def _score(part: Results, lane: Results) -> Results:
    faults = (
        ", ".join(f"{key} {fault[key]}" for key in ("stage", "step") if key in fault)
        + f", {fault['target']}: {fault['cause']}"
        for fault in part.get("faults", ())
    )
    granted = (a["by"] for stage in stages_of(part) for a in stage.get("alibi", ()))
    keys = (*_SCORE, "suspect_hits", "time_to_first_hit")
    void = {"result": "replaced", "rating": None} if "replaced_by" in lane else {}
    return {
        **{key: part.get(key) for key in keys},
        "result": _VERDICTS.get(part["passed"]),
        "faults": "; ".join(faults),
        "alibi_by": "; ".join(dict.fromkeys(granted)),
        **void,
    }
