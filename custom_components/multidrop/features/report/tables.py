"""The report in words: the tables of its page and its workbook, and its summary."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util import dt as dt_util

from ...const import DOMAIN
from ...lists.delimited import Cell
from .report import Report

COLUMNS = {
    "findings": "device_name kind hours active evidence",
    "zones": "device_name hours too_warm too_cold occupied lowest highest unit",
    "motors": "device_name run_hours starts total_run_hours",
    "overrides": "device_name name value unit by since",
    "silent": "device_name times active since",
    "alarms": "device_name name kind times",
    "buses": "bus protocol port line devices",
    "devices": "bus address device_name model points loses",
    "schedules": "name enabled follows devices",
    "points": "device_name point name unit role entity_id",
}
HANDOVER_BEGINS = "buses"
MOST_SUMMED_UP = 3


class Table(NamedTuple):
    """One part of the report."""

    part: str
    title: str
    headings: list[str]
    rows: list[list[Cell]]


class Words:
    """The words that the cards have too."""

    def __init__(self, translations: Mapping[str, str]) -> None:
        """Use `async_words`."""
        self._translations = translations

    def __call__(self, key: str, **values: object) -> str:
        """Return a text with its placeholders filled."""
        text = self._translations.get(f"component.{DOMAIN}.common.{key}", key)
        return text.format_map(values)


async def async_words(hass: HomeAssistant) -> Words:
    """Return the words in Home Assistant's language."""
    language = hass.config.language
    return Words(await async_get_translations(hass, language, "common", [DOMAIN]))


def local(moment: str) -> datetime:
    """Return a time of the report in Home Assistant's zone."""
    return dt_util.as_local(datetime.fromisoformat(moment))


def _cell(t: Words, column: str, value: Any) -> Cell:
    if isinstance(value, bool):
        if column == "value":
            return t("report_on" if value else "report_off")
        return t("report_yes" if value else "report_no")
    if isinstance(value, list):
        return ", ".join(value)
    if column == "loses":
        return " ".join(
            t(f"report_loses_{what}", which=_cell(t, what, which))
            for what, which in value.items()
            if which
        )
    if column == "kind":
        return t(f"alarm_kind_{value}")
    cell: Cell = local(value) if column == "since" and value else value
    return cell


def tables(t: Words, report: Report) -> Iterator[Table]:
    """Yield the parts that the report has."""
    for part, names in COLUMNS.items():
        if part in report:
            columns = names.split()
            yield Table(
                part,
                t(f"report_{part}"),
                [t(f"report_column_{column}") for column in columns],
                [[_cell(t, c, row[c]) for c in columns] for row in report[part]],
            )


def period(t: Words, report: Report) -> str:
    """Return what time the report covers."""
    since, until = (
        f"{local(report[end]):%Y-%m-%d %H:%M}" for end in ("since", "until")
    )
    return t("report_period", since=since, until=until)


def summary(t: Words, report: Report) -> list[str]:
    """Return a few lines, for a notice."""
    lines = []
    if stopped := report["not_running"]:
        lines.append(t("report_not_running", buses=", ".join(stopped)))
    for part in ("findings", "zones", "overrides", "silent"):
        if not (rows := report[part]):
            continue
        named = [
            t(f"report_line_{part}", **row, fault=t(f"alarm_kind_{row.get('kind')}"))
            for row in rows[:MOST_SUMMED_UP]
        ]
        if more := len(rows) - len(named):
            named.append(t("report_more", count=more))
        lines.append(f"{t(f'report_{part}')}: {'; '.join(named)}.")
    if not (report["findings"] or report["zones"]):
        watched = report["watched"]
        lines.append(
            t("report_all_well" if watched else "report_unwatched", count=watched)
        )
    return lines
