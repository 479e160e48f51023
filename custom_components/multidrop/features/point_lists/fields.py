"""The fields of the import's forms."""

from collections.abc import Mapping
from typing import Any

from homeassistant.helpers import selector
import probatio

from ...lists.points.columns import Columns, column_letter
from ...lists.points.headings import FIELDS, NAME_FIELDS
from ...lists.points.table import Table

NOT_USED = "none"


def choice(
    labels: Mapping[Any, str], *, multiple: bool = False
) -> selector.SelectSelector:
    """Return a control that offers labels for their keys."""
    modes = selector.SelectSelectorMode
    config = selector.SelectSelectorConfig(
        options=[
            selector.SelectOptionDict(value=str(value), label=label)
            for value, label in labels.items()
        ],
        multiple=multiple,
        mode=modes.LIST if multiple else modes.DROPDOWN,
    )
    return selector.SelectSelector(config)


def column_fields(table: Table, *, names_only: bool) -> dict[Any, Any]:
    """Return how the list counts, and a choice of column for each field."""
    labels = {NOT_USED: "-"} | {
        column_letter(i): f"{column_letter(i)}: {' '.join(label.split())[:40]}"
        for i, label in enumerate(table.labels)
    }
    fields: dict[Any, Any] = {
        probatio.Required("counts_from", default="1"): selector.SelectSelector(
            {"options": ["1", "0"], "translation_key": "points_counts_from"}
        )
    }
    guess = {field: column_letter(i) for field, i in table.guess.columns.items()}
    for field in NAME_FIELDS if names_only else FIELDS:
        fields[probatio.Required(field, default=guess.get(field, NOT_USED))] = choice(
            labels
        )
    return fields


def chosen_columns(table: Table, typed: Mapping[str, Any]) -> Columns:
    """Return the columns that a form chose."""
    letters = {column_letter(i): i for i in range(len(table.labels))}
    return {f: letters[typed[f]] for f in FIELDS if typed.get(f) in letters}
