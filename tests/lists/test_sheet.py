"""Files as people save them give the same rows of text."""

from contextlib import suppress
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook
import pytest

from custom_components.multidrop.capabilities import Line
from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists.delimited import write_csv
from custom_components.multidrop.lists.sheet import read_records, read_sheet
from custom_components.multidrop.lists.workbook import write_workbook

TEXT = 'Name,Unit,Note\nKühler,°C,"a, b; c"\n'
CELLS = [("Name", "Unit", "Note"), ("Kühler", "°C", "a, b; c")]
RISKY = ["=1+1", "+x", "-5 deck", "@home", "'=kept", "007", "1-2", '="a"', "#N/A"]


def cells(data, encoding=None):
    return [line.cells for line in read_sheet(data, encoding)]


def saved(book):
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def with_sheet(xml):
    """Return a workbook whose only sheet holds these rows."""
    file = BytesIO()
    with ZipFile(BytesIO(saved(Workbook()))) as old, ZipFile(file, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name.endswith("sheet1.xml"):
                content = content.replace(b"<sheetData>", b"<sheetData>" + xml)
                content = content.replace(
                    b"<sheetData />", b"<sheetData>%b</sheetData>" % xml
                )
            new.writestr(name, content, ZIP_DEFLATED, 1)
    return file.getvalue()


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "cp850",
        "mac_roman",
    ],
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    assert cells(TEXT.replace("\n", end).encode(encoding), encoding) == CELLS


@pytest.mark.parametrize(
    "text",
    [
        'Name;Unit;Note\nKühler;°C;"a, b; c"',
        "Name\tUnit\tNote\nKühler\t°C\ta, b; c",
        "sep=|\nName|Unit|Note\nKühler|°C|a, b; c",
        'Name , Unit, Note,,\n\n,,\n"Kühler" , °C\xa0, "a, b; c",\n\x1a',
    ],
)
def test_delimiters_and_padding(text):
    assert cells(text.encode()) == CELLS


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    lines = read_sheet(b'a,b\n\n1,"x\ny"\n2,z\n')
    assert [line.number for line in lines] == [1, 3, 4]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b" \n,,\n", "is empty"),
        (lambda: b"x" * (20 * 2**20 + 1), "larger than 20 MB"),
        (lambda: b"a,b\n" * 100_002, "more than 100,000 rows"),
        (lambda: b'a,b\n1,"open\n2,x\n', "quotation mark in line 2"),
        (lambda: b"," * 70_000, "line 1 is too long"),
        (lambda: b"\x89PNG\0\0\0\rIHDR", "not text"),
        (lambda: b"\xff\xfea", "damaged"),
        (lambda: b"sep=x\naxb", "divided by"),
        (lambda: b"\xd0\xcf\x11\xe0", "not a sound XLSX, XLS or ODS"),
        (lambda: b"PK\x03\x04cut", "not a sound XLSX"),
        (lambda: with_sheet(b" " * 61 * 2**20), "unpacks to more than 60 MB"),
        (lambda: with_sheet(b"<row><c><v>1</v></c></row>" * 100_002), "100,000 rows"),
        (lambda: b"%PDF-1.4\n\xe2\xe3", "a PDF"),
        (lambda: "K\xfchler".encode("cp850"), "cannot be read in the encoding cp1252"),
    ],
)
def test_refusals_name_their_cause(make, message):
    with pytest.raises(InputError, match=message):
        read_sheet(make())


def test_workbook_gives_its_visible_sheets():
    book = Workbook()
    book.active.append([])
    book.active.append([3.0, 0.1, True, None, " x ", 0.5])
    book.active["F2"].number_format = "0%"
    book.create_sheet("Old").append(["gone"])
    book["Old"].sheet_state = "hidden"
    book.create_sheet("More").append(["y"])
    first, second = read_sheet(saved(book))
    assert first == Line(2, ("3", "0.1", "True", "", "x", "50%"), "Sheet")
    assert second.place == "1 of More"


def test_written_csv_has_no_formula_and_reads_back():
    data = write_csv([[name, -5] for name in RISKY])
    assert data.startswith(b"\xef\xbb\xbf'=1+1,-5\r\n'+x,-5\r\n'-5 deck,-5\r\n'@home")
    assert cells(data) == [(name, "-5") for name in RISKY]


def test_written_workbook_keeps_text_as_text():
    data = write_workbook([[name, -5] for name in RISKY], "Points")
    sheet = load_workbook(BytesIO(data))["Points"]
    assert {(a.data_type, b.data_type) for a, b in sheet.rows} == {("s", "n")}
    assert cells(data) == [(name, "-5") for name in RISKY]


def test_records_follow_each_header():
    lines = read_sheet(b"Title\nALARM NO.,Name\n1,a\nname,alarm\nb,2\n")
    headings = {"alarm": ["alarm no"], "name": [], "camera": []}
    assert [(n.number, r) for n, r in read_records(lines, headings, ["alarm"])] == [
        (3, {"alarm": "1", "name": "a", "camera": ""}),
        (5, {"alarm": "2", "name": "b", "camera": ""}),
    ]
    with pytest.raises(InputError, match="columns: camera"):
        list(read_records(lines, headings, ["camera"]))


@given(st.binary() | st.text('a,;"\n\r\t =').map(str.encode))
def test_any_bytes_give_rows_or_a_clear_error(data):
    with suppress(InputError):
        assert all(line.cells[-1] for line in read_sheet(data))


@pytest.mark.parametrize("text", ["Miljø C;°C", "Miljø C;Pa", "Kühler„a;°C"])
def test_windows_text_is_assumed(text):
    assert list(read_sheet(text.encode("cp1252"))[0].cells) == text.split(";")
