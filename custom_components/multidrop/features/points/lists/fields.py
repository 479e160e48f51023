"""The fields of the import's forms."""

from collections.abc import Mapping
from typing import Any

from homeassistant.helpers import selector
import probatio

from ....flows.forms import choice_of
from ....lists.points.columns import Columns, column_letter
from ....lists.points.headings import FIELDS, NAME_FIELDS
from ....lists.points.table import Table

NOT_USED = "none"


def column_fields(
    table: Table, first: int, columns: Columns | None, *, names_only: bool
) -> dict[Any, Any]:
    """Return how the list counts, and a choice of column for each field."""
    labels = {NOT_USED: "-"} | {
        column_letter(i): f"{column_letter(i)}: {' '.join(label.split())[:40]}"
        for i, label in enumerate(table.labels)
    }
    fields: dict[Any, Any] = {
        probatio.Required("counts_from", default=str(first)): selector.SelectSelector(
            {"options": ["1", "0"], "translation_key": "points_counts_from"}
        )
    }
    columns = table.guess.columns if columns is None else columns
    guess = {field: column_letter(i) for field, i in columns.items()}
    for field in NAME_FIELDS if names_only else FIELDS:
        fields[probatio.Required(field, default=guess.get(field, NOT_USED))] = (
            choice_of(labels)
        )
    return fields


def chosen_columns(table: Table, typed: Mapping[str, Any]) -> Columns:
    """Return the columns that a form chose."""
    letters = {column_letter(i): i for i in range(len(table.labels))}
    return {f: letters[typed[f]] for f in FIELDS if typed.get(f) in letters}
