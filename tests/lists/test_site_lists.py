"""Lists as sites keep them: counters, legends, a sheet for each device, and limits."""

from openpyxl import Workbook
import pytest

from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists.delimited import write_csv
from custom_components.multidrop.lists.points.export import Exported, as_table
from custom_components.multidrop.lists.points.result import About
from tests.lists.n2 import N2, open_list
from tests.lists.test_sheet import saved
from tests.lists.test_tables import one, points, read

TWO = [(5, "AI 3", "Supply"), (6, "AI 7", "Return")]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for line in text.splitlines():
            sheet.append(line.split(","))
    return open_list(saved(book))


def found(file):
    assert file.problems == []
    return [(e.address, e.row.id.label, e.row.name) for e in file.entries]


@pytest.mark.parametrize(
    "text",
    [
        "No.,Device,Type,Point,Name\n1,5,AI,3,Supply\n2,6,AI,7,Return",
        "#,Device,Type,Object,Name\n17,5,AI,3,Supply\n18,6,AI,7,Return",
        "Item,Address,Type,Number,Name\n1,5,AI,3,Supply\n2,6,AI,7,Return",
        "Gerät;Typ;Nr.;Bezeichnung\n5;AI;3;Supply\n6;AI;7;Return",
        "Node,Point,Parameter Description\n5,AI 3,Supply\n6,AI 7,Return",
        "N2 address,5\nPoint,Name\nAI 3,Supply\nAddress: 6\nAI 7,Return",
        "AHU (N2 address 5)\nPoint,Name\nAI 3,Supply\nFan:,2,Addr,6\nPoint,Name\nAI 7,Return",
        "Address 5\nNode 1\nPoint,Name\nAI 3,Supply\nNode 2\nAddress 6\nAI 7,Return",
    ],
)
def test_each_point_gets_its_own_number_and_device(text):
    assert points(text) == TWO


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("No.,Type,Name\n1,AI,a\n2,AI,b\n3,BI,c", "only to count the rows"),
        ("No.,Type,Slot,Name\n1,AI,3,a\n2,AI,7,b", 'A "No." or C "Slot"'),
        ("No.,Type,Point,Name\n1,AI,3,a\n4,AI,7,b", 'A "No." or C "Point"'),
        ("Number,Type,Point,Name\n1,AI,3,a\n2,AI,7,b", 'A "Number" or C "Point"'),
        ("Laite,Type,Number,Name\n5,AI,3,a\n6,AI,7,b", "address could be in column A"),
        ("Device,Point\nAHU,AI 1\nBoiler,BI 1", '"AHU", "Boiler"'),
        ("Controller 1\nPoint,Name\nAI 1,a\nController 2\nAI 2,b", '"Controller 2"'),
    ],
)
def test_two_readings_are_asked_about(text, doubt):
    with pytest.raises(InputError, match=doubt):
        read(text)


@pytest.mark.parametrize("title", ["Address: 12 Mill Lane", "Default address: 1"])
def test_other_titles_give_no_address(title):
    assert points(f"{title}\nPoint,Name\nAI 1,a") == [(None, "AI 1", "a")]


def test_a_sheet_for_each_device_and_a_legend():
    table = workbook(
        Legend="Type,Description\nAI,Analog input",
        AHU_1="N2 address,5\nPoint,Name\nAI 3,Supply",
        Address_6="Point,Name\nAI 7,Return",
        Devices="Address,Name,Area,Labels\n5,AHU 1,Roof,Air;Big\n9,Boiler",
    )
    file = table.read()
    assert found(file) == TWO
    assert file.devices == {5: About("AHU 1", "Roof", "Air;Big"), 9: About("Boiler")}
    assert "Row 1 of Legend: its table lists no points" in str(file.skipped[0])


def test_sheets_without_addresses_are_asked_about():
    table = workbook(East="Point,Name\nAI 3,Supply", West="Point,Name\nAI 7,Return")
    with pytest.raises(InputError, match='"East", "West"'):
        table.read()
    assert found(table.read(owners={"East": 5, "West": 6})) == TWO
    assert found(table.read(owners={"East": 5, "West": None})) == TWO[:1]
    assert [address for address, *_ in found(table.read(owners={}))] == [None, None]


def test_sheets_of_inputs_and_outputs_are_one_list():
    table = workbook(Inputs="Point,Name\nAI 1,a", Outputs="Point,Name\nAO 1,b")
    assert found(table.read()) == [(None, "AI 1", "a"), (None, "AO 1", "b")]


def test_a_column_that_varies_says_nothing_of_the_device():
    file = read("Node,Point,Name,Room,Equipment\n5,AI 1,a,Hall,AHU\n5,AI 2,b,Loft,")
    assert file.devices == {5: About("AHU")}
    assert 'keeps its area, because this row says "Loft"' in file.notes[0].text


@pytest.mark.parametrize(
    ("header", "understood"),
    [("Point Access,Notes,Present value,BACnet ID", True), ("Wrtbl", False)],
)
def test_whether_all_headings_are_understood(header, understood):
    table = open_list(f"Point,Name,{header}\nAI 1,a,R/W".encode())
    assert table.is_understood is understood


def test_limits_go_to_the_device_if_it_can_hold_them():
    cells = {
        "Unit": "°F",
        "Hi alarm": "90 °F",
        "Low warning": "50",
        "Alarm below": "40",
    }
    cells |= {"Alarm delay": "2 min", "Alarm priority": "7"}
    (held,) = one("AI 1", **cells).entries
    assert held.limits == {"high_alarm": 90, "low_warning": 50}
    file = one("ADF 1", **cells)
    ((_, _, row, limits),) = file.entries
    assert (row.low_limit, row.high_limit, limits) == (40, 90, {})
    assert (row.limit_delay, row.alarm_priority) == (120, 7)
    assert "cannot hold a low warning" in file.notes[0].text
    assert "is not taken as a limit" in one("AI 1", **{"High alarm": "X"}).notes[0].text


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"Low alarm": "9", "High warning": "1"}, "9 is over the high warning 1"),
        ({"Alarm below": "9", "Alarm above": "1"}, "is over"),
        ({"Unit": "°F", "High alarm": "30 °C"}, "is not in °F"),
        ({"Differential": "-1"}, "negative"),
        ({"Alarm priority": "10"}, "from 1 to 9"),
        ({"Alarm delay": "soon"}, "not a time"),
    ],
)
def test_bad_limits(cells, cause):
    assert cause in one("AI 1", **cells).problems[0].text


@pytest.mark.parametrize("old", ["°F,", "%RH,", "ppm,CO2", "kWh,", "%,", "F delta,"])
@pytest.mark.parametrize("new", ["CFM", "gal", "rpm", ""])
def test_an_export_takes_any_new_unit(old, new):
    rows = read(f"Point,Unit,Class\nAI 1,{old}").by_address()[None]
    header, cells = map(list, as_table([Exported(5, rows)], N2))
    cells[header.index("Unit")] = new
    changed = open_list(write_csv([header, cells])).read()
    assert changed.by_address()[5] == read(f"Point,Unit\nAI 1,{new}").by_address()[None]


def test_classes_that_an_older_export_filled_in_give_way_to_the_unit():
    cells = {"Unit": "kWh", "Device class": "temperature", "State class": "measurement"}
    row = one("AI 1", **cells).entries[0].row
    assert (row.device_class, row.state_class) == ("energy", "total_increasing")


def test_a_class_is_not_taken_for_another_spelling_of_a_role():
    file = read("Point,Name,Role,Device class\nBI 1,Room,Occupancy,Occupancy")
    assert file.problems == []
    assert [(e.row.role, e.row.device_class) for e in file.entries] == [
        ("occupied", "occupancy")
    ]
