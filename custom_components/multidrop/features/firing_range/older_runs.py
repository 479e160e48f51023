"""Taking over the drills, the roster and the runs that 0.1.0 and 0.2.0 stored."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
import json
from pathlib import Path
import sqlite3
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import STORAGE_DIR

from ...capabilities.firing_range.archive import Archive, Row, row_of
from ...capabilities.firing_range.run_records import scored
from ...const import DOMAIN
from ...core import MultidropError, folded
from ...core.master import BUS_ADDRESS
from ...core.store.salvage import is_damage, set_aside
from .notices import notify

_UNREADABLE = (LookupError, TypeError, ValueError, AttributeError)


class OlderRunsDamagedError(MultidropError):
    """The file in which 0.2.0 kept the runs is not whole."""

    text = (
        "The file of past runs was damaged, so some are missing. {count} could be read. "
        "The file has been set aside as {path}. Restore it from a backup."
    )


class OlderRunsUnreadableError(MultidropError):
    """The disk refuses that file."""

    text = "The past runs in {path} cannot be read: {reason}. They are not listed."


def older_runs_path(hass: HomeAssistant, entry_id: str) -> Path:
    """Return where 0.2.0 kept the runs of a bus."""
    return Path(hass.config.path(STORAGE_DIR, f"{DOMAIN}.{entry_id}.runs.db"))


def migrate(hass: HomeAssistant, entry: ConfigEntry, memory: dict[str, Any]) -> None:
    """Change the records of a range. What cannot be read stays as it is."""
    bus = memory.get(BUS_ADDRESS, {})
    if isinstance(drills := bus.get("drills"), list):
        bus["drills"] = {
            folded(d.get("name", n) if isinstance(d, dict) else n): d
            for n, d in enumerate(drills)
        }
    with suppress(*_UNREADABLE):
        bus["roster"] = [
            {lane: {"name": name} for lane, name in relay.items()}
            for relay in bus["relays"]
        ]
        del bus["relays"]
    with suppress(*_UNREADABLE):
        bus["open_runs"] = {i: scored(run) for i, run in bus["open_runs"].items()}
    with suppress(*_UNREADABLE):
        last = bus["last_run"]["results"]
        if only_one := "id" not in last:
            last = last | {
                "id": last["started"],
                "definition": bus["last_run"]["drill"],
            }
        bus["last_results"] = last = scored(last)
        if only_one:
            bus["open_runs"] = {last["id"]: last}
        del bus["last_run"]


async def async_take_over(hass: HomeAssistant, entry: ConfigEntry, to: Archive) -> None:
    """Move the runs of 0.2.0 to the archive, or raise. A damaged file is kept aside."""
    path = older_runs_path(hass, entry.entry_id)
    if not await hass.async_add_executor_job(path.exists):
        return
    try:
        rows, aside = await hass.async_add_executor_job(_read, path)
        if aside:
            notify(hass, entry, OlderRunsDamagedError(count=len(rows), path=aside))
        await to.take_over(rows)
        await hass.async_add_executor_job(path.unlink)
    except (OSError, sqlite3.Error) as error:
        raise OlderRunsUnreadableError(path=path, reason=error) from error


@contextmanager
def _open(path: Path) -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(path)) as database:
        database.text_factory = bytes
        yield database


def _has_runs(database: sqlite3.Connection) -> bool:
    query = "SELECT 1 FROM sqlite_schema WHERE name = 'runs'"
    return bool(database.execute(query).fetchone())


def _is_sound(path: Path) -> bool:
    try:
        with _open(path) as database:
            verdict = database.execute("PRAGMA quick_check").fetchone()
            return verdict == (b"ok",) and _has_runs(database)
    except sqlite3.Error as error:
        if not is_damage(error):
            raise
        return False


def _read(path: Path) -> tuple[list[Row], Path | None]:
    aside = None if _is_sound(path) else set_aside(path, ())
    rows, count = [], 0
    with _open(path) as database:
        query = "SELECT results FROM runs ORDER BY number"
        for (text,) in database.execute(query) if _has_runs(database) else ():
            count += 1
            with suppress(*_UNREADABLE):
                rows.append(row_of(scored(json.loads(text))))
    return rows, aside or (set_aside(path, ()) if len(rows) < count else None)
