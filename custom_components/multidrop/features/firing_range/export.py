"""Results as a spreadsheet shows them."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from homeassistant.core import HomeAssistant

from ...core import InputError
from ...lists.delimited import write_csv
from .scores import Results

_COLUMNS = (
    *("drill", "started", "score_by", "pass_mark", "lane", "shooter", "status"),
    *("target", "address", "hits", "kills", "time_to_first_hit", "result"),
    *("lane_name", "relay", "stage", "stage_drill", "faults"),
    *("first_hits", "first_kills", "first_result", "run", "refire_of"),
)
_VERDICTS = {True: "pass", False: "fail"}


class ResultsPathError(InputError):
    """The results may not be written there."""

    text = (
        "Results cannot be saved as {path}. Use a name that ends in .csv, in the "
        "media folder or in a folder of allowlist_external_dirs."
    )


class ResultsNotSavedError(InputError):
    """The file could not be written."""

    text = "Results could not be saved as {path}: {reason}."


def as_csv(lanes: Iterable[tuple[Results, Results]]) -> bytes:
    """Take runs with a lane of each. Give it a row, and then its stages and targets."""
    rows = (row for run, lane in lanes for row in _rows(run, lane))
    return write_csv([_COLUMNS, *([row.get(key) for key in _COLUMNS] for row in rows)])


def _rows(run: Results, lane: Results) -> Iterator[Results]:
    first = lane.get("first", {})
    shared = run | {
        "run": run["id"],
        "refire_of": run.get("refire", {}).get("of"),
        "lane": lane["lane"],
        "lane_name": lane.get("name"),
        "shooter": lane["shooter"],
    }
    yield (
        shared
        | _score(lane)
        | {
            "first_hits": first.get("hits"),
            "first_kills": first.get("kills"),
            "first_result": _VERDICTS.get(first.get("passed"), first.get("status")),
        }
    )
    for part in lane.get("stages", [lane]):
        where = shared | {"stage": part.get("stage"), "stage_drill": part.get("drill")}
        if part is not lane:
            yield where | _score(part)
        for target in part["targets"]:
            yield where | target | {"status": part["status"], "target": target["name"]}


def _score(part: Results) -> Results:
    faults = (
        ", ".join(f"{key} {fault[key]}" for key in ("stage", "step") if key in fault)
        + f", {fault['target']}: {fault['cause']}"
        for fault in part.get("faults", ())
    )
    counts = {
        key: part[key] for key in ("status", "hits", "kills", "time_to_first_hit")
    }
    return counts | {
        "result": _VERDICTS.get(part["passed"]),
        "faults": "; ".join(faults),
    }


def write_file(hass: HomeAssistant, filename: str, content: bytes) -> str:
    """Save an export where users may put files, and return its path. This blocks."""
    media = next(iter(hass.config.media_dirs.values()), hass.config.path("media"))
    path = Path(media, filename)
    if path.suffix.lower() != ".csv" or not hass.config.is_allowed_path(str(path)):
        raise ResultsPathError(path=path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise ResultsNotSavedError(path=path, reason=error.strerror) from error
    return str(path)
