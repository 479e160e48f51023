"""Files as people save them give the same rows of text."""

import csv
from datetime import UTC, datetime
from io import BytesIO, StringIO
from zipfile import ZIP_DEFLATED, ZipFile

from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook
import pytest

from custom_components.multidrop.capabilities import Line
from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists import (
    EncodingNeededError,
    read_sheet,
    read_table,
    write_csv,
    write_table,
    write_workbook,
)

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
    named = None if encoding.startswith("utf") else encoding
    assert cells(TEXT.replace("\n", end).encode(encoding), named) == CELLS


@pytest.mark.parametrize(
    "text",
    [
        'Name;Unit;Note\nKühler;°C;"a, b; c"',
        "Name\tUnit\tNote\nKühler\t°C\ta, b; c",
        "Name|Unit|Note\nKühler|°C|a, b; c",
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
        (lambda: b"\xff\xfea\0b", "damaged"),
        (lambda: b'a,b\n1,"open,x', "quotation mark in line 2"),
        (lambda: b"\xd0\xcf\x11\xe0", "not a sound XLSX, XLS or ODS"),
        (lambda: b"PK\x03\x04cut", "not a sound XLSX"),
        (lambda: with_sheet(b" " * 61 * 2**20), "unpacks to more than 60 MB"),
        (lambda: with_sheet(b"<row><c><v>1</v></c></row>" * 100_002), "100,000 rows"),
        (lambda: "K\xfchler".encode("cp850"), "Choose its encoding"),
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
    data = write_table([[name, -5] for name in RISKY], "xlsx", "Points")
    sheet = load_workbook(BytesIO(data))["Points"]
    assert {(a.data_type, b.data_type) for a, b in sheet.rows} == {("s", "n")}
    assert cells(data) == [(name, "-5") for name in RISKY]


def test_workbook_has_its_sheets_and_times():
    noon = datetime(2026, 3, 1, 12, tzinfo=UTC)
    book = load_workbook(
        BytesIO(write_workbook({"A": [["x"]], "B": [[], [noon, 1.5]]}))
    )
    assert book.sheetnames == ["A", "B"]
    assert [c.value for c in book["B"][2]] == [noon.replace(tzinfo=None), 1.5]


HEADINGS = {"alarm": ["input"], "name": ["shooter"], "camera": []}


def records(source, required=("alarm",), **options):
    table = read_table(source, HEADINGS, required, **options)
    return [(row.place, *row.cells.values()) for row in table.rows]


def test_records_follow_each_header():
    text = "Title\nALARM NO.,Name (Last; First),Nmae\n1,a\nname,input\nb,2\n"
    assert records(text) == [("3", "1", "a", ""), ("5", "2", "b", "")]
    table = read_table(text.encode(), HEADINGS, [("camera", "name")])
    assert (table.keys, table.unread) == ({"alarm", "name"}, ["Nmae"])
    with pytest.raises(InputError, match="columns: camera"):
        records(text, ["camera"])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Gate, west\nAlarm;Name;Note, long\n1;Doe, J;2,5", "Doe, J"),
        ("sep=;\nAlarm;Name\n1;a,b,c", "a,b,c"),
        ("Site; east; 2\nAlarm,Name\n1,a;b;c;d", "a;b;c;d"),
        ("List\rAlarm\tName\r1\tDoe, J; jr", "Doe, J; jr"),
    ],
)
def test_the_headings_say_what_divides_the_cells(text, name):
    assert records(text) == [("3", "1", name, "")]


def test_under_a_lone_heading_nothing_is_divided():
    rows = records("Name\nDoe, J\nShooter (reserve)", ["name"])
    assert [row[2] for row in rows] == ["Doe, J", "Shooter (reserve)"]


def test_a_row_that_is_wider_than_its_header_is_refused():
    with pytest.raises(InputError, match="Row 3 has more cells"):
        records("Name,Alarm\n# a, b, c\nDoe, J,1")


def test_no_code_page_is_guessed():
    data = "Alarm;Name\n1;Ворота".encode("cp1251")
    with pytest.raises(EncodingNeededError) as needed:
        records(data)
    assert needed.value.choices["cp1251"] == "Ворота (Cyrillic, Windows)"
    assert records(data, encoding="cp1251") == [("2", "1", "Ворота", "")]
    with pytest.raises(InputError, match="cannot be read in the encoding cp1252"):
        records(b"K\x81hler", encoding="cp1252")


@given(
    st.lists(st.text('a,;|"\n\t 1').map(lambda text: f"x{text}x"), min_size=1),
    st.sampled_from(",;\t|"),
)
def test_any_text_that_a_spreadsheet_saves_reads_back(names, delimiter):
    file = StringIO()
    rows = [("Alarm", "Name"), *enumerate(names)]
    csv.writer(file, delimiter=delimiter).writerows(rows)
    assert [row[2] for row in records(file.getvalue().encode())] == names


@given(st.binary() | st.text('a,;"\n\r\t =').map(str.encode))
def test_any_bytes_give_rows_or_a_clear_error(data):
    try:
        assert all(line.cells[-1] for line in read_sheet(data))
    except InputError:
        plain = set(data) <= set(b"a,;\n\r\t =") and b"a" in data
        assert not plain
