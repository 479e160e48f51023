"""The program that `workbook` runs: it prints the rows of a workbook as JSON.

It imports nothing of the integration. If it fails, it prints a word for the cause.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from io import BytesIO
from itertools import islice
import json
from pathlib import PureWindowsPath
import re
import sys
from xml.etree.ElementTree import fromstring, iterparse
from zipfile import ZipFile, is_zipfile

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

MEGABYTE = 1 << 20
MEMORY = 220 * MEGABYTE
SECONDS = 4
TEXT = 20 * MEGABYTE

type Place = tuple[int, int]


@dataclass
class Details:
    """What calamine does not tell of a sheet, and would be misread without a word."""

    texts: dict[Place, str] = field(default_factory=dict)
    """Errors, which it gives as empty, and percentages, of which it gives 100% as 1."""
    merged: list[tuple[Place, Place]] = field(default_factory=list)


def _percent(number: str) -> str:
    return f"{float(number) * 100:.15g}%"


def _xlsx_details(archive: ZipFile, details: dict[str, Details]) -> None:
    parts = {PureWindowsPath(n.lower()).name: n for n in archive.namelist()}

    def part(path: str) -> bytes:
        return archive.read(parts[PureWindowsPath(path.lower()).name])

    percent = _percent_styles(part("styles.xml")) if "styles.xml" in parts else set()
    links = fromstring(part("workbook.xml.rels"))
    paths = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in fromstring(part("workbook.xml")).iterfind(".//{*}sheet"):
        xml = part(next(paths[v] for k, v in sheet.items() if k.endswith("}id")))
        for _, cell in iterparse(BytesIO(xml)) if percent or b't="e"' in xml else ():
            if cell.tag.endswith("}row"):
                cell.clear()
            kind = cell.get("t", "n")
            if (
                (kind == "e" or (kind == "n" and cell.get("s") in percent))
                and (value := cell.findtext("{*}v"))
                and (at := re.fullmatch(r"([A-Z]?)([A-Z])(\d+)", cell.get("r", "")))
            ):
                column = (ord(at[1] or "@") - 64) * 26 + ord(at[2]) - 65
                text = value if kind == "e" else _percent(value)
                details[sheet.get("name", "")].texts[int(at[3]) - 1, column] = text


def _percent_styles(xml: bytes) -> set[str]:
    styles = fromstring(xml)
    formats = {"9", "10"} | {
        each.get("numFmtId")
        for each in styles.iterfind("{*}numFmts/*")
        if re.search(r"(?<!\\)%$", each.get("formatCode", ""))
    }
    used = enumerate(styles.iterfind("{*}cellXfs/*"))
    return {str(index) for index, style in used if style.get("numFmtId") in formats}


def _ods_details(archive: ZipFile, details: dict[str, Details]) -> None:
    found, row, column = Details(), 0, 0
    for _, node in iterparse(archive.open("content.xml")):
        tag = node.tag.rpartition("}")[2]
        has = {key.rpartition("}")[2]: value for key, value in node.items()}
        if tag in ("table-cell", "covered-table-cell"):
            if (down := int(has.get("number-rows-spanned", 1))) > 1:
                found.merged.append(((row, column), (row + down - 1, column)))
            after = column + int(has.get("number-columns-repeated", 1))
            if (kind := has.get("value-type")) in ("percentage", "error"):
                text = "#ERROR" if kind == "error" else _percent(has["value"])
                found.texts |= {(row, each): text for each in range(column, after)}
            column = after
        elif tag == "table-row":
            row, column = row + int(has.get("number-rows-repeated", 1)), 0
            node.clear()
        elif tag == "table":
            details[has.get("name", "")], found, row = found, Details(), 0


def _text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).replace("_x000D_", "").replace("\r\n", "\n")
    text = f"{value:.15g}"
    # In text, 1.234 could be a thousand. A number cell leaves no such doubt.
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _rows(
    sheet: CalamineSheet, details: Details, width: int
) -> Iterator[tuple[int, list[str]]]:
    """Yield the rows that are not empty. A cell that is merged down holds for each."""
    if not sheet.start:
        return
    ends = {top: end[0] for top, end in sheet.merged_cell_ranges or details.merged}
    above: dict[int, tuple[int, str]] = {}
    for row, values in enumerate(sheet.iter_rows()):
        if not details.texts and values.count("") == len(values):
            continue
        cells = []
        for column, value in enumerate(([""] * sheet.start[1] + values)[:width]):
            text = details.texts.get((row, column)) or _text(value)
            if (row, column) in ends:
                above[column] = ends[row, column], text
            end, merged = above.get(column, (-1, ""))
            cells.append(merged if row <= end else text)
        if any(cells):
            yield row + 1, cells


def _read(path: str, most_rows: int, width: int, unpacked: int) -> object:
    archive = ZipFile(path) if is_zipfile(path) and not path.endswith("xls") else None
    if archive and sum(f.file_size for f in archive.infolist()) > unpacked * MEGABYTE:
        return "large"
    book = CalamineWorkbook.from_path(path)
    details = defaultdict[str, Details](Details)
    if archive:
        (_ods_details if path.endswith("ods") else _xlsx_details)(archive, details)
    names = [
        each.name
        for each in book.sheets_metadata
        if (each.typ, each.visible)
        == (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
    ]
    rows = (
        (*row, name if len(names) > 1 else "")
        for name in names
        for row in _rows(book.get_sheet_by_name(name), details[name], width)
    )
    return list(islice(rows, most_rows))


def main() -> None:
    """Limit this process, and read."""
    # Windows has no limits, and macOS may refuse one of memory.
    with suppress(ImportError, ValueError):
        import resource  # noqa: PLC0415

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    try:
        result = _read(sys.argv[1], *map(int, sys.argv[2:]))
    except PasswordError:
        result = "password"
    except MemoryError:
        result = "heavy"
    except BaseException as error:  # noqa: BLE001 - damage may even be a Rust panic
        result = "heavy" if "limit exceeded" in str(error) else "damaged"
    output = json.dumps(result, ensure_ascii=False, separators=(",", ":")).encode()
    sys.stdout.buffer.write(output if len(output) <= TEXT else b'"heavy"')


if __name__ == "__main__":
    main()
