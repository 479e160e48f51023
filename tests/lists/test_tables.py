"""Tables from sites and from manuals give the right points, or name the bad row."""

from homeassistant.components.binary_sensor import BinarySensorDeviceClass
from homeassistant.components.number.const import NumberDeviceClass
from homeassistant.components.sensor.const import (
    DEVICE_CLASS_STATE_CLASSES,
    DEVICE_CLASS_UNITS,
)
from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.capabilities import PointList, PointRow
from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists import write_csv, write_table
from custom_components.multidrop.lists.points import units
from custom_components.multidrop.lists.points.export import Exported, as_table
from custom_components.multidrop.lists.points.headings import FIELDS
from custom_components.multidrop.lists.points.profiles import load_profiles
from custom_components.multidrop.lists.points.vocabulary import Vocabulary
from tests.lists.n2 import N2, open_list


def read(text, **options):
    return open_list(text.encode()).read(**options)


def points(text, **options):
    file = read(text, **options)
    assert file.problems == []
    return [(e.address, e.row.id.label, e.row.name) for e in file.entries]


def one(point, **cells):
    """Read a list of one point, with a column for each keyword."""
    data = write_csv([["Point", "Name", *cells], [point, "N", *cells.values()]])
    return open_list(data).read()


@pytest.mark.parametrize(
    "text",
    [
        "Address,Type,Number,Name\n7,AI,3,Deck",
        "Plant 2, west;;\n\nNAME;n2 address;Point #;point_type\nDeck;007;3,0;Analog Input",
        "Device,Type,Address,Description\n7,ai,3,Deck",
        "Address,Type,Address,Name\n7,AI,3,Deck",
        "No.,Controller,Point,Name\n1,7,AI-3,Deck",
        "Addr\tObject\tDescription\tName\n7\tAI 3\tLong words\tDeck",
        "Node,Type,Point,Name\n7,AI,ai3,Deck",
        "Node,Type,Point,Name\n7,AI,3,Deck",
        "Addr.,Pt Type,Pt #,Pt Name\n7,AI,3,Deck",
        "N2 Addr,Obj Type,Obj Num,Descr.\n7,AI,3,Deck",
        "Dev,Point_Type,Point_Num,Point Label\n7,AI,3,Deck",
        "CtrlAddr,ObjType,ObjNum,Name\n7,AI,3,Deck",
        "Trunk Address,Type,Number,Name,Terminal\n7,AI,3,Deck,AI-9",
        "Address,Type,Number,Name\n7,AI-3,,Deck\n7,ai3,,Deck\n7,AI,3,Deck",
        "Node,Type,Number,Name\n7,AI,AI3,Deck\n7,AI,3,Deck",
        "// Exported today\nNode,Type,Number,Name\n# Roof\n7,AI,\uff13,Deck\nEnd of list",
    ],
)
def test_spellings_of_a_site_list(text):
    assert points(text) == [(7, "AI 3", "Deck")]


@pytest.mark.parametrize(
    "text",
    [
        "NPT,NPA,POINT DESCRIPTION\nDB,4,Stage",
        "Network Point Type (NPT),Network Point Address (NPA),Description\nBD,4,Stage",
        "Type,Address,Name\nBD,4,Stage",
        "Device,Type,Address,Name\nChiller,BD,4,Stage",
        "Address,Type,Number,Name\n,BD,4,Stage",
        "No.,Object Name\nBD4,Stage",
        "Point Name,TEC Point Type/Address,N30/NAE Object Type\nStage,BD-4,AO",
        "Name,BACnet Type,BACnet ID,N2 Data Type,N2 Address\nStage,AI,9,Byte,4",
        "Name,Modbus,BACnet,N2\n,Address,Address,Address\nStage,1,AI 9,BD 4\nX,2,AI 1,N/A",
        "Name,BACnet,,N2,\n,Type,Address,Type,Address\nStage,AI,9,BD,4",
    ],
)
def test_a_makers_table_has_no_device_address(text):
    assert points(text) == [(None, "BD 4", "Stage")]


def test_tables_follow_each_other_with_their_own_columns():
    file = read(
        "Inputs\nNPT,NPA,Description\nDI,1,Pump\n,,\nOutputs,table 2\n"
        "Name,No.,Classification\nPump,BO1,R/W\n"
    )
    assert [(e.place, e.row.id.key, e.row.writable) for e in file.entries] == [
        ("3", "bi_1", False),
        ("7", "bo_1", True),
    ]
    assert file.skipped == file.problems == []


@pytest.mark.parametrize(
    ("text", "doubt", "columns"),
    [
        ("Name,Point,Object\nFan,AI 7,ADI 2", 'column B "Point" or C', {"type": 2}),
        (
            "No.,Type,Address,Name\n1,ADI,2,Fan",
            "the number could",
            {"type": 1, "number": 2},
        ),
        (
            "Address,Type,Slot,Name\n7,ADI,2,Fan",
            "the number could",
            {"type": 1, "number": 2},
        ),
        ("Name,BACnet\nFan,ADI 2", "no column has types", {"type": 1}),
        ("Name,Type,Rank\nFan,ADI,2", "numbers", {"type": 1, "number": 2}),
        ("Quoi,Où\nFan,ADI 2", "no header row", {"type": 1}),
    ],
)
def test_doubtful_columns_are_asked_for(text, doubt, columns):
    with pytest.raises(InputError, match=doubt):
        read(text)
    assert points(text, columns=columns) == [(None, "ADI 2", "")]


def test_a_table_that_cannot_be_read_is_not_lost_silently():
    (problem,) = read("AI,9,Early\nType,Number,Name\nAI,1,Deck").problems
    assert str(problem).startswith("Row 1: its table cannot be read")


def test_columns_that_are_not_read_are_named():
    (note,) = read("Point,Unit,Nmae\nAI 1,V,Deck").notes
    assert note.text == 'no column gives names, and these columns are not read: "Nmae"'


def test_an_address_that_repeats_the_number_is_no_device():
    text = "Point,Address\nAI 1,1\nAI 2,2\nBI 7,7"
    assert [address for address, *_ in points(text)] == [None] * 3


def test_chosen_columns_must_agree():
    file = read("Point,Number\nAI 1,2", columns={"type": 0, "number": 1})
    assert file.problems[0].text == '"AI 1" and "2" disagree'


def test_counting_from_zero():
    text = "Point,Name\nAI 0,First\nAI 255,Last"
    assert [p for _, p, _ in points(text, first=0)] == ["AI 1", "AI 256"]
    assert "If the list counts from 0" in str(read(text).problems[0])


@pytest.mark.parametrize(
    ("point", "cells", "expected"),
    [
        ("BI 1", {"range": "1 = Go 0 = Halt"}, {"states": ((0, "Halt"), (1, "Go"))}),
        (
            "BI 1",
            {"unit": "Halt/ Go"},
            {"states": ((0, "Halt"), (1, "Go")), "unit": None},
        ),
        ("BO 1", {"range": "0 - 1"}, {"states": (), "maximum": None}),
        (
            "BD 1",
            {"states": "2: Stage 1\n0: Off"},
            {"states": ((0, "Off"), (2, "Stage 1"))},
        ),
        ("BD 1", {"states": "Off=0; On=3"}, {"states": ((0, "Off"), (3, "On"))}),
        ("BD 1", {"states": "X|X"}, {"states": ((0, "X (0)"), (1, "X (1)"))}),
        ("BD 1", {"unit": "l/s"}, {"states": (), "unit": "L/s"}),
        ("ADI 1", {"range": "0 to 65,535"}, {"maximum": 65535, "unsigned": True}),
        ("ADI 1", {"max": "4000", "scale": "1/10"}, {"scale": 0.1, "unsigned": True}),
        ("ADI 1", {"max": "40000", "unsigned": "no"}, {"unsigned": False}),
        ("ADI 1", {"range": "0 - Span"}, {"minimum": None}),
        ("ADI 1", {"range": "0 to 5 pumps"}, {"minimum": None}),
        (
            "AI 1",
            {"range": "\u221240 \u2013 \u22125 °F"},
            {"minimum": -40, "maximum": -5},
        ),
        (
            "AI 1",
            {"range": "±100%"},
            {"minimum": -100, "unit": "%", "device_class": None},
        ),
        ("AI 1", {"range": "40 to 90°F (4.5 to 32°C)"}, {"maximum": 90, "unit": "°F"}),
        ("AI 1", {"range": "40 to 90°F (4.5 to 32°C)", "unit": "C"}, {"maximum": 32}),
        ("AI 1", {"min": "0,5", "max": "1.200"}, {"minimum": 0.5, "maximum": 1200}),
        ("AI 1", {"max": "1 200,5"}, {"maximum": 1200.5}),
        (
            "AI 1",
            {"unit": "DEG F"},
            {"unit": "°F", "device_class": "temperature", "state_class": "measurement"},
        ),
        (
            "AI 1",
            {"unit": "F delta"},
            {"unit": "°F", "device_class": "temperature_delta"},
        ),
        ("AI 1", {"unit": "in. w.c."}, {"unit": "inH₂O", "device_class": "pressure"}),
        ("AI 1", {"unit": "% RH"}, {"unit": "%", "device_class": "humidity"}),
        ("AI 1", {"unit": "KWH"}, {"unit": "kWh", "state_class": "total_increasing"}),
        ("AI 1", {"unit": "mW"}, {"unit": "mW"}),
        ("AI 1", {"unit": "CFM, l/s"}, {"unit": None, "state_class": None}),
        ("AI 1", {"unit": "°F/°C"}, {"unit": None}),
        ("AI 1", {"unit": "tons"}, {"unit": "tons", "state_class": "measurement"}),
        ("AI 1", {"unit": "PPM", "class": "CO2"}, {"device_class": "carbon_dioxide"}),
        ("AI 1", {"poll rate": "2 min"}, {"poll_interval": 120}),
        ("BO 1", {"write": "X"}, {"writable": True, "command": None}),
        ("BO 1", {"writable": "Pulse"}, {"writable": True, "command": "pulse"}),
        ("BO 1", {"command": "override"}, {"writable": False}),
        ("BD 1", {"states": "Off/On", "role": "Run"}, {"role": "run"}),
        ("BI 1", {"role": "Occupancy"}, {"role": "occupied"}),
        ("AO 1", {"role": "Damper", "unit": "%"}, {"role": "damper"}),
        (
            "AI 1",
            {"role": "Airflow setpoint", "unit": "CFM"},
            {"role": "airflow_setpoint"},
        ),
    ],
)
def test_meaning_of_cells(point, cells, expected):
    file = one(point, **cells)
    assert file.problems == []
    assert {key: getattr(file.entries[0].row, key) for key in expected} == expected


@pytest.mark.parametrize(
    ("point", "cells", "cause"),
    [
        ("XY 1", {}, 'the type "XY 1" is not one of AI, AO'),
        ("AI 257", {}, "from 1 to 256, but this is 257"),
        ("AI", {"number": ""}, "no number"),
        ("", {"number": "4"}, "no type"),
        ("AI", {"number": "1.5"}, "not a whole number"),
        ("AI 1", {"address": "256"}, "from 1 to 255"),
        ("AI 1", {"scale": "0"}, "cannot be used"),
        ("AI 1", {"scale": "#DIV/0!"}, '"#DIV/0!" is not a number'),
        ("AI 1", {"min": "nan"}, "not a number"),
        ("AI 1", {"min": "1e999"}, "not a number"),
        ("AI 1", {"min": "1.2.3"}, "not a number"),
        ("AI 1", {"min": "9", "max": "1"}, "above the maximum"),
        ("AI 1", {"deadband": "-1"}, "negative"),
        ("AI 1", {"poll": "often"}, "not a time"),
        ("AI 1", {"poll": "-5"}, "from 0 seconds"),
        ("AI 1", {"writable": "maybe"}, "yes or no"),
        ("AI 1", {"unit": "V", "device class": "temperature"}, "needs a unit of K"),
        ("AI 1", {"unit": "x" * 2001}, "over 2000"),
        ("AO 1", {"command": "write"}, "not written"),
        ("AO 1", {"command": "pulse"}, "cannot be pulsed"),
        ("BI 1", {"states": "0 = a, 2 = b"}, "cannot have a state 2"),
        ("BI 1", {"states": "0 = a, 0 = b"}, "two texts"),
        ("BI 1", {"states": "0 = , 1 = b"}, "no text"),
        ("BI 1", {"states": "whatever"}, "write the states"),
        ("BI 1", {"states": "a/" + "b" * 256}, "longer than 255"),
        ("BI 1", {"role": "boss"}, "not one of"),
        ("BI 1", {"role": "setpoint"}, "needs a number"),
        ("AO 1", {"role": "speed"}, "with a maximum"),
        ("AI 1", {"role": "temperature", "unit": "V"}, "needs a temperature"),
        ("AI 1", {"role": "airflow", "unit": "F"}, "needs a flow"),
        ("AO 1", {"role": "valve", "unit": "V"}, "with a maximum"),
        ("AI 1", {"role": "occupied"}, "needs a binary point"),
    ],
)
def test_bad_row_is_named_with_its_cause(point, cells, cause):
    (problem,) = map(str, one(point, **cells).problems)
    assert problem.startswith("Row 2 (N): ")
    assert cause in problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Point,Name\nAI 1,A\nAI1,B", "also in row 2"),
        ("Point,Role\nAI 1,setpoint\nAI 2,setpoint", "role setpoint is also in row 2"),
        ("Node,Point\n1,AI 1\n,AI 2", "no device address"),
        ("Point,Max\nAO 1,4\nAO 2,4,5", "more cells than the header"),
        ("Point;Max\nAO 1;4\nAO 2;1.200", "Write 1200 or 1.2000"),
    ],
)
def test_rows_are_checked_together(text, cause):
    (problem,) = read(text).problems
    assert (problem.place, cause in problem.text) == ("3", True)


def test_types_come_from_the_devices():
    class Names(PointList):
        types = {"camera": range(1, 1000)}  # noqa: RUF012
        names_only = True

    matrix = Vocabulary(range(9), Names)
    data = b"Node,Type,Number,Name,Scale\n0,Cam,300,Gate,junk\n0,AI,1,Deck,"
    file = open_list(data, matrix).read()
    assert [e.row for e in file.entries] == [
        PointRow(type="camera", number=300, name="Gate")
    ]
    assert "not one of CAMERA" in file.problems[0].text


def test_units_and_classes_are_home_assistants():
    for device_class, symbols in units.CLASS_UNITS.items():
        assert symbols <= DEVICE_CLASS_UNITS[device_class]
        assert {*units.state_classes(device_class)} <= DEVICE_CLASS_STATE_CLASSES[
            device_class
        ]
        assert device_class in NumberDeviceClass
    assert all(name in BinarySensorDeviceClass for name in units.BINARY_CLASSES)


def test_profiles_have_the_points_of_their_sources():
    files = {key: profile.file for key, profile in load_profiles(N2).items()}
    assert [
        r for f in files.values() for r in (*f.problems, *f.notes, *f.skipped)
    ] == []
    assert {key: len(file.entries) for key, file in files.items()} == {
        "abb_ach550": 8 + 8,
        "bell_gossett_zonesav": 11 + 3 + 11,
        "johnson_tec2101": 10 + 8 + 3,
        "johnson_tec2103": 10 + 10 + 3,
        "rockwell_20_comm_h": 16 + 16,
        "teco_f510": 10 + 5,
    }


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_export_reads_back_the_same(extension):
    own = read(
        "Point,Name,Unit,Scale,Min,Max,Unsigned,Deadband,Poll,Writable,Command,States\n"
        "ADI 1,=1+1,F delta,0.00001,-1.125,40000,no,0.25,1.5,yes,override,\n"
        'BD 1,-,,,,,,,,,,"0 = -5; 1 = a, b"\nAI 2,007,%RH\nAI 3,\n'
    )
    assert len(own.entries) == 4
    files = [own, *(profile.file for profile in load_profiles(N2).values())]
    rows = [(n, e.row) for n, file in enumerate(files, 1) for e in file.entries]
    devices = [Exported(n, f.by_address()[None]) for n, f in enumerate(files, 1)]
    again = open_list(write_table(as_table(devices, N2), extension, "P")).read()
    assert [(e.address, e.row) for e in again.entries] == rows


FIELD_OF = {headings.split(",")[0]: field for field, headings in FIELDS.items()}
CELLS = st.sampled_from(["AI", "BD 1", "ADI-2", "1", "0 = a", "1,000", "yes", ""])


@given(
    st.lists(st.sampled_from(list(FIELD_OF)), max_size=4),
    st.lists(
        st.lists(CELLS | st.text("019.,-=/e (%x", max_size=8), max_size=5), max_size=4
    ),
)
def test_a_good_row_is_read_whatever_stands_below_it(header, rows):
    header = [h for h in header if h not in ("Device address", "Type", "Number")]
    rows = [[*row, *[""] * 5][: len(header) + 1] for row in rows]
    file = open_list(write_csv([["Point", *header], ["BO 200"], *rows])).read(
        columns={"type": 0} | {FIELD_OF[h]: i for i, h in enumerate(header, 1)},
        owners={},
    )
    assert file.entries[0].row == PointRow(type="bo", number=200)
    told = {each.place for each in (*file.entries, *file.problems, *file.skipped)}
    assert {str(n) for n, row in enumerate(rows, 3) if row[0] == "BD 1"} <= told


def test_a_comma_in_a_heading_between_semicolons():
    file = read("Point;Name;Unit;Max, high\nAO 1;Deck;°C;12,5\nAO 2;Coil;°C;40,25")
    assert [(e.row.name, e.row.maximum) for e in file.entries] == [
        ("Deck", 12.5),
        ("Coil", 40.25),
    ]


@pytest.mark.parametrize(
    ("cells", "device_class", "remark"),
    [
        ("Sensor offset,DEG F,-3,3,", "temperature_delta", "is taken as a difference"),
        ("Deadband,C,0.5,4,", "temperature_delta", "is taken as a difference"),
        ("Trim,F,-5,5,", "temperature_delta", "is taken as a difference"),
        ("Freezer,F,-10,10,", "temperature", 'the unit "F delta"'),
        ("Sensor offset,C,,,", "temperature", 'the unit "C delta"'),
        ("Outside,F,-40,120,", "temperature", None),
        ("Offset press room,C,15,30,", "temperature", None),
        ("Ice,F,-3,3,temperature", "temperature", None),
    ],
)
def test_a_difference_of_temperature_is_told_apart(cells, device_class, remark):
    file = read(f"Point,Name,Unit,Min,Max,Class\nADF 2,{cells}")
    rows = file.by_address()[None]
    assert rows[0].device_class == device_class
    assert [remark in note.text for note in file.notes] == ([True] if remark else [])
    again = open_list(write_csv(as_table([Exported(1, rows)], N2))).read()
    assert again.by_address()[1] == rows


def test_a_name_may_begin_like_a_comment():
    assert points("Name,Point\n# Roof\n# 1 boiler,BI 1") == [
        (None, "BI 1", "# 1 boiler")
    ]


def test_limits_with_a_colon_are_no_states():
    row = one("AO 1", limits="0:100").entries[0].row
    assert (row.minimum, row.maximum, row.states) == (0, 100, ())


@pytest.mark.parametrize("text", ["Â°F", "oF"])
def test_a_mangled_degree_sign(text):
    assert one("AI 1", unit=text).entries[0].row.unit == "°F"


def test_between_semicolons_a_comma_is_the_decimal_mark():
    assert read("Point;Scale\nADI 1;1,125").entries[0].row.scale == 1.125
