"""Results in files: those that a user asks for, and those of a bus that is deleted."""

from codecs import BOM_UTF8
from functools import partial
from itertools import islice
import logging
import os
from pathlib import Path

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util import slugify

from ...capabilities.firing_range.archive import Archive
from ...capabilities.firing_range.results_table import Fired, one_table, sheets
from ...capabilities.firing_range.run_records import crashed, fired_lanes, stages_of
from ...const import DOMAIN
from ...core import InputError, MultidropError, Store
from ...core.master import BUS_ADDRESS
from ...lists import CONTENT_TYPES, write_csv, write_workbook
from .history import OPEN_RUNS
from .notices import notify
from .older_runs import async_take_over

MOST_WORKBOOK_ROWS = 50_000


class ResultsPathError(InputError):
    """The results may not be written there."""

    text = (
        "Results cannot be saved as {path}. Use a name that ends in .xlsx or .csv, in "
        "the media folder or in a folder of allowlist_external_dirs."
    )


class ResultsNotSavedError(InputError):
    """The file could not be written."""

    text = "Results could not be saved as {path}: {reason}."


class WorkbookOfResultsError(InputError):
    """A workbook is slow to make."""

    text = (
        "A workbook takes {most} rows of targets and exposures, and these runs have "
        "{count}. Choose fewer days, or CSV."
    )


class RunsKeptError(MultidropError):
    """It is no error, but everyone who ran the range should know."""

    text = (
        "{device} has been deleted. Its runs are in {path}: {count} in all, without "
        "{damaged} that were damaged. The file holds the shooters' names."
    )


class RunsNotKeptError(MultidropError):
    """The files of the bus must stay."""

    text = (
        "{device} has been deleted, but its runs could not be written to {path}: "
        "{reason}. They are still in .storage, in the files with {id} in their names."
    )


def file_of(fired: Fired, extension: str) -> bytes:
    """Return a CSV file or a workbook. This blocks."""
    if extension == "csv":
        return write_csv(one_table(fired))
    stages = (stage for _, lane in fired for stage in stages_of(lane))
    count = sum(len(s["targets"]) + len(s.get("exposures", ())) for s in stages)
    if count > MOST_WORKBOOK_ROWS:
        raise WorkbookOfResultsError(most=f"{MOST_WORKBOOK_ROWS:,}", count=f"{count:,}")
    return write_workbook(sheets(fired))


def write_file(hass: HomeAssistant, filename: str, fired: Fired) -> str:
    """Save an export where users may put files, and return its path. This blocks."""
    media = next(iter(hass.config.media_dirs.values()), hass.config.path("media"))
    extension = (path := Path(media, filename)).suffix.lower()[1:]
    if extension not in CONTENT_TYPES or not hass.config.is_allowed_path(str(path)):
        raise ResultsPathError(path=path)
    content = file_of(fired, extension)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise ResultsNotSavedError(path=path, reason=error.strerror) from error
    return str(path)


async def async_keep_runs(
    hass: HomeAssistant, entry: ConfigEntry, store: Store
) -> None:
    """Write all runs of a bus to the configuration folder, which only admins reach."""
    name = (
        f"{DOMAIN}-runs-{slugify(entry.title)[:50]}-{dt_util.now():%Y%m%d-%H%M%S}.csv"
    )
    path, count, damaged = Path(hass.config.path(name)), 0, 0

    def append(fired: Fired, *, first: bool) -> None:
        content = write_csv(islice(one_table(fired, whole=True), not first, None))
        path.touch(0o600)
        with path.open("ab") as file:
            file.write(content if first else content.removeprefix(BOM_UTF8))
            file.flush()
            os.fsync(file.fileno())

    archive = Archive(store)
    for run in OPEN_RUNS.read(store.memory.get(BUS_ADDRESS, {})).values():
        archive.add(crashed(run))
    try:
        await async_take_over(hass, entry, archive)
        async for page in archive.pages():
            fired = [
                (run, lane) for run in page.runs[::-1] for lane in fired_lanes(run)
            ]
            await hass.async_add_executor_job(
                partial(append, fired, first=not (count or damaged))
            )
            count, damaged = count + len(page.runs), damaged + page.damaged
    except (OSError, MultidropError) as cause:
        error = RunsNotKeptError(path=path, reason=cause, id=entry.entry_id)
        notify(hass, entry, error)
        raise error from cause
    if count or damaged:
        kept = RunsKeptError(path=path, count=count, damaged=damaged)
        notify(hass, entry, kept, logging.WARNING)
