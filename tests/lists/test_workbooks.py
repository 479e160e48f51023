"""Workbooks of each kind are read, and one that is built to explode is refused."""

from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
import pytest

from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists.sheet import read_sheet
from tests.lists.n2 import open_list
from tests.lists.test_sheet import cells, saved

MAIN = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
ODS = """<?xml version="1.0"?><office:document-content
 xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
<office:body><office:spreadsheet><table:table table:name="A"><table:table-row
><table:table-cell office:value-type="string" table:number-rows-spanned="2"
><text:p>°C</text:p></table:table-cell><table:table-cell office:value-type="float"
 office:value="3"/></table:table-row><table:table-row><table:covered-table-cell
/><table:table-cell office:value-type="percentage" office:value="0.8"/></table:table-row
><table:table-row table:number-rows-repeated="1048000"><table:table-cell
 table:number-columns-repeated="1024"/></table:table-row></table:table
></office:spreadsheet></office:body></office:document-content>"""


def zipped(parts):
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(rows, **others):
    with ZipFile(BytesIO(saved(Workbook()))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = b'<worksheet xmlns="%b"><sheetData>%b</sheetData></worksheet>' % (
        MAIN,
        rows,
    )
    parts["xl/worksheets/sheet1.xml"] = sheet
    return zipped(parts | {f"xl/{name}.xml": xml for name, xml in others.items()})


def test_ods_has_its_merged_cells_and_percentages():
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": ODS,
    }
    assert cells(zipped(parts)) == [("°C", "3"), ("°C", "80%")]


def test_xls_has_its_merged_cells():
    data = Path(__file__).with_name("merged.xls").read_bytes()
    assert cells(data)[1:] == [("AI 1", "Supply", "°C"), ("AI 2", "Return", "°C")]


def test_cells_that_are_merged_down_hold_for_each_row():
    book = Workbook()
    for row in (
        ["Address", "Point", "Unit", "Alarm", None],
        [None, None, None, "Low", "High"],
        [5, "AI 1", "°C", 4, 30],
        [None, "AI 2"],
        [6, "AI 1"],
    ):
        book.active.append(row)
    for span in ("A1:A2", "B1:B2", "C1:C2", "D1:E1", "A3:A4", "C3:C4", "E3:E5"):
        book.active.merge_cells(span)
    entries = open_list(saved(book)).read().entries
    assert [(e.address, e.row.unit, e.limits) for e in entries] == [
        (5, "°C", {"low_alarm": 4, "high_alarm": 30}),
        (5, "°C", {"high_alarm": 30}),
        (6, None, {"high_alarm": 30}),
    ]


BOMBS = {
    "one long text in many cells": lambda: xlsx(
        b'<row><c t="s"><v>0</v></c></row>' * 60_000,
        sharedStrings=b'<sst xmlns="%b"><si><t>%b</t></si></sst>'
        % (MAIN, b"x" * 32000),
    ),
    "millions of styles": lambda: xlsx(
        b"",
        styles=b'<styleSheet xmlns="%b"><cellXfs>%b</cellXfs></styleSheet>'
        % (MAIN, b"<xf/>" * 3_000_000),
    ),
    "millions of cells in a row": lambda: xlsx(
        b"<row>%b</row>" % (b"<c><v>1</v></c>" * 3_900_000)
    ),
    "deep nesting": lambda: xlsx(
        b"<row>" + b"<c>" * 10**6 + b"</c>" * 10**6 + b"</row>"
    ),
    "a cell in the far corner": lambda: xlsx(
        b'<row><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    ),
}


@pytest.mark.parametrize("kind", BOMBS)
def test_workbook_that_would_take_gigabytes_is_refused(kind):
    cause = "not a sound" if kind == "deep nesting" else "too much memory"
    with pytest.raises(InputError, match=cause):
        read_sheet(BOMBS[kind]())


@pytest.mark.parametrize(("old", "new"), [("/", "\\"), ("xl/", "")])
def test_parts_may_be_named_as_other_programs_name_them(old, new):
    book = Workbook()
    book.active.append(["AI 1", 0.8, "#REF!"])
    book.active["B1"].number_format = "0%"
    with ZipFile(BytesIO(saved(book))) as archive:
        parts = {
            name.replace(old, new): archive.read(name).replace(
                b"xl/", b"xl/" if new else b""
            )
            for name in archive.namelist()
        }
    assert cells(zipped(parts)) == [("AI 1", "80%", "#REF!")]


def test_a_password_is_named_as_the_cause():
    xls = Path(__file__).with_name("merged.xls").read_bytes()
    # The record after the first becomes FILEPASS.
    at = xls.index(b"\x09\x08\x10\x00") + 20
    locked = xls[:at] + b"\x2f\x00\x02\x00\x01\x00" + xls[at + 6 :]
    ods = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:file-entry><manifest:encryption-data>"
        "</manifest:encryption-data></manifest:file-entry>",
    }
    xlsx = Path(__file__).with_name("password.xlsx").read_bytes()
    for data in (locked, zipped(ods), xlsx):
        with pytest.raises(InputError, match="it has a password"):
            read_sheet(data)
