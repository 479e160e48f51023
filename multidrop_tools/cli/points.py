"""``multidrop points``: check a point list with the integration's own reader."""

import json
from pathlib import Path
from typing import Annotated, Any

from rich.table import Table as Grid
import typer

from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists.lines import MAX_COLUMNS, read_file
from custom_components.multidrop.lists.points import open_list
from custom_components.multidrop.lists.points.columns import Columns, column_letter
from custom_components.multidrop.lists.points.export import short, summary
from custom_components.multidrop.lists.points.headings import FIELDS
from custom_components.multidrop.lists.points.result import Entry, PointFile
from custom_components.multidrop.lists.points.table import ColumnsUnclearError, Table
from custom_components.multidrop.lists.points.vocabulary import Vocabulary
from custom_components.multidrop.protocols.n2 import N2
from custom_components.multidrop.protocols.n2.objects import Objects
from multidrop_tools.cli.terminal import Exit, Json, console, visible

_SHOWN = 50
_EXTRAS = ("device_class", "state_class", "command", "deadband", "role")


def command(
    file: Annotated[Path, typer.Argument(help="A CSV, XLSX, DDL, DMO or PRN file.")],
    as_json: Json = False,
    from_zero: Annotated[
        bool, typer.Option("--from-zero", help="The list counts points from 0.")
    ] = False,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FIELD=LETTER",
            help="Correct a column, as in type=C. With no letter, the field is not read.",
        ),
    ] = None,
) -> None:
    """Check an N2 point list, and print the points that an import would take."""
    try:
        source = open_list(read_file(file), Vocabulary(N2.addresses, Objects))
        first = 0 if from_zero else 1
        if not column:
            result = source.read(first=first)
        elif isinstance(source, Table):
            result = source.read(first=first, columns=_corrected(source, column))
        else:
            raise typer.BadParameter("only a table has columns", param_hint="--column")
    except OSError as error:
        raise _failure([f"Cannot open {file}: {error.strerror}."], as_json) from error
    except ColumnsUnclearError as error:
        hint = "Name them with --column, as in --column type=A --column number=B."
        raise _failure([f"{error} {hint}"], as_json) from error
    except InputError as error:
        raise _failure([str(error)], as_json) from error
    if result.problems:
        raise _failure(list(map(str, result.problems)), as_json)
    if as_json:
        typer.echo(json.dumps(_as_json(source.layout, result)))
    else:
        _show(result)


def _corrected(table: Table, corrections: list[str]) -> Columns:
    columns = dict(table.guess.columns)
    letters = {column_letter(column): column for column in range(MAX_COLUMNS)}
    for correction in corrections:
        field, _, letter = correction.partition("=")
        if field not in FIELDS or (letter and letter.upper() not in letters):
            raise typer.BadParameter(
                f"write FIELD=LETTER, where FIELD is one of {', '.join(FIELDS)}",
                param_hint="--column",
            )
        columns.pop(field, None)
        if letter:
            columns[field] = letters[letter.upper()]
    return columns


def _failure(problems: list[str], as_json: bool) -> typer.Exit:
    for problem in problems[:_SHOWN]:
        typer.echo(visible(problem), err=True)
    if len(problems) > _SHOWN:
        typer.echo(f"And {len(problems) - _SHOWN} more.", err=True)
    if as_json:
        typer.echo(json.dumps({"rows": [], "problems": problems}))
    return typer.Exit(Exit.BAD_INPUT)


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {k: v for k, v in values.items() if v is not None and v is not False}


def _row(entry: Entry) -> dict[str, Any]:
    row = entry.row
    return _given(
        {
            "address": entry.address,
            "type": row.type.upper(),
            "number": row.number,
            "name": row.name or None,
            "unit": row.unit,
            "scale": None if row.scale == 1 else short(row.scale),
            "states": dict(row.states) or None,
            "min": short(row.minimum),
            "max": short(row.maximum),
            "unsigned": row.unsigned,
            "poll_s": short(row.poll_interval),
            "writable": row.writable,
        }
    )


def _as_json(layout: str, result: PointFile) -> dict[str, Any]:
    return {
        "layout": layout,
        "unconfirmed": result.unconfirmed,
        "devices": result.device_names,
        "unsupported": result.unsupported,
        "skipped": [remark.name for remark in result.skipped],
        "notes": list(map(str, result.notes)),
        "problems": [],
        "rows": [_row(entry) for entry in result.entries],
        "extras": [
            _given({name: getattr(entry.row, name) for name in _EXTRAS})
            for entry in result.entries
        ],
    }


def _show(result: PointFile) -> None:
    grid = Grid("Row", "Device", "Point", "Name", "Details", box=None)
    for place, address, row in result.entries[:_SHOWN]:
        cells = (place, str(address or "any"), row.id.label, row.name, summary(row))
        grid.add_row(*map(visible, cells))
    console().print(grid)
    if len(result.entries) > _SHOWN:
        typer.echo(f"And {len(result.entries) - _SHOWN} more, which --json prints.")
    for address, kind in result.unsupported.items():
        typer.echo(f"Device {address} is a {visible(kind)}, which is not supported.")
    for label, remarks in (("Skipped", result.skipped), ("Note", result.notes)):
        for remark in remarks:
            typer.echo(visible(f"{label}: {remark}"))
    if result.unconfirmed:
        typer.echo("This layout is unconfirmed. Compare the points with the file.")
    typer.echo(f"Points: {len(result.entries)}. No problems.")
