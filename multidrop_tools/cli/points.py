"""``multidrop points``: check a point list with the integration's own reader."""

import codecs
import json
from pathlib import Path
from typing import Annotated, Any

from rich.table import Table as Grid
import typer

from multidrop.core import InputError, parse_whole
from multidrop.lists.encoding import (
    ASSUMED,
    EncodingNeededError,
    WrongEncodingError,
)
from multidrop.lists.lines import MAX_COLUMNS, read_file
from multidrop.lists.points import open_list
from multidrop.lists.points.columns import Columns, column_letter
from multidrop.lists.points.export import short, summary
from multidrop.lists.points.headings import FIELDS
from multidrop.lists.points.result import Entry, PointFile
from multidrop.lists.points.table import (
    ColumnsUnclearError,
    Owners,
    PartsUnclearError,
    Table,
)
from multidrop.lists.points.vocabulary import Vocabulary
from multidrop.protocols.n2 import N2
from multidrop.protocols.n2.objects import Objects
from multidrop_tools.cli.terminal import Exit, Json, console, visible

_SHOWN = 50
_EXTRAS = (
    "device_class",
    "state_class",
    "command",
    "deadband",
    "role",
    "low_limit",
    "high_limit",
    "limit_delay",
    "alarm_priority",
)
_OTHER_ENCODING = "Name another with --encoding, such as cp1250, cp850 or mac_roman."


def command(
    file: Annotated[
        Path, typer.Argument(help="A CSV, XLSX, XLS, ODS, DDL, DMO or PRN file.")
    ],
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
    device: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SHEET=ADDRESS",
            help="Say which device a sheet is for. With no address, it is left out.",
        ),
    ] = None,
    one_list: Annotated[
        bool, typer.Option("--one-list", help="All sheets together are one list.")
    ] = False,
    encoding: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="The encoding of a file that is not Unicode, as Python names it.",
        ),
    ] = None,
) -> None:
    """Check an N2 point list, and print the points that an import would take."""
    try:
        codecs.lookup(encoding or "utf-8")
    except LookupError as error:
        raise typer.BadParameter(str(error), param_hint="--encoding") from error
    try:
        vocabulary = Vocabulary(N2.addresses, Objects)
        data = read_file(file)
        try:
            source = open_list(data, vocabulary)
        except EncodingNeededError:
            source = open_list(data, vocabulary, encoding or ASSUMED)
        first = 0 if from_zero else 1
        if isinstance(source, Table):
            result = source.read(
                first=first,
                columns=_corrected(source, column) if column else None,
                owners=_owners(device or []) if device or one_list else None,
            )
        elif column:
            raise typer.BadParameter("only a table has columns", param_hint="--column")
        else:
            result = source.read(first=first)
    except OSError as error:
        raise _failure([f"Cannot open {file}: {error.strerror}."], as_json) from error
    except ColumnsUnclearError as error:
        hint = "Name them with --column, as in --column type=A --column number=B."
        raise _failure([f"{error} {hint}"], as_json) from error
    except PartsUnclearError as error:
        hint = f'Or use --device "{error.parts[0]}=5" for each, or --one-list.'
        raise _failure([f"{error} {hint}"], as_json) from error
    except WrongEncodingError as error:
        raise _failure([f"{error} {_OTHER_ENCODING}"], as_json) from error
    except InputError as error:
        raise _failure([str(error)], as_json) from error
    assumed = []
    if result.encoding and not encoding:
        assumed.append(
            f"The file is not Unicode, so the encoding {result.encoding} was assumed. "
            f"Are its accents and letters wrong? {_OTHER_ENCODING}"
        )
    if result.problems:
        raise _failure([*map(str, result.problems), *assumed], as_json)
    notes = [*assumed, *map(str, result.notes)]
    if as_json:
        typer.echo(json.dumps(_as_json(source.layout, result, notes)))
    else:
        _show(result, notes)


def _owners(choices: list[str]) -> Owners:
    owners = {}
    for choice in choices:
        part, sign, address = choice.rpartition("=")
        if not sign or (address and parse_whole(address) is None):
            raise typer.BadParameter("write SHEET=ADDRESS", param_hint="--device")
        owners[part] = parse_whole(address)
    return owners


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


def _as_json(layout: str, result: PointFile, notes: list[str]) -> dict[str, Any]:
    return {
        "layout": layout,
        "unconfirmed": result.unconfirmed,
        "devices": result.device_names,
        "areas": {a: each.area for a, each in result.devices.items() if each.area},
        "labels": {a: e.label_names for a, e in result.devices.items() if e.labels},
        "served_by": {a: e.served_by for a, e in result.devices.items() if e.served_by},
        "unsupported": result.unsupported,
        "skipped": [remark.name for remark in result.skipped],
        "notes": notes,
        "problems": [],
        "rows": [_row(entry) for entry in result.entries],
        "extras": [
            _given(
                {name: getattr(entry.row, name) for name in _EXTRAS}
                | dict(entry.limits)
            )
            for entry in result.entries
        ],
    }


def _show(result: PointFile, notes: list[str]) -> None:
    grid = Grid("Row", "Device", "Point", "Name", "Details", box=None)
    for place, address, row, limits in result.entries[:_SHOWN]:
        held = (f"{name.replace('_', ' ')} {short(n)}" for name, n in limits.items())
        details = "; ".join(filter(None, (summary(row), *held)))
        cells = (place, str(address or "any"), row.id.label, row.name, details)
        grid.add_row(*map(visible, cells))
    console().print(grid)
    if len(result.entries) > _SHOWN:
        typer.echo(f"And {len(result.entries) - _SHOWN} more, which --json prints.")
    for address, about in result.devices.items():
        typer.echo(visible(f"Device {address}: {'; '.join(filter(None, about))}"))
    for address, kind in result.unsupported.items():
        typer.echo(f"Device {address} is a {visible(kind)}, which is not supported.")
    for label, remarks in (("Skipped", result.skipped), ("Note", notes)):
        for remark in remarks:
            typer.echo(visible(f"{label}: {remark}"))
    if result.unconfirmed:
        typer.echo("This layout is unconfirmed. Compare the points with the file.")
    typer.echo(f"Points: {len(result.entries)}. No problems.")
