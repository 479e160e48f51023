"""A gateway's configuration and Johnson's own files."""

import pytest

from custom_components.multidrop.core import InputError
from tests.lists.n2 import open_list

GATEWAY = """\
// Roof gateway, with "notes
Connections,,,
Port , Protocol
R1   , Metasys_N2

Nodes
Node_Name, Node_ID, Protocol, Connection
Roof_Unit, 9, Metasys_N2, R1
Meter, 9, Modbus_RTU, R2
Nodes
Node_name, Node_ID, Protocol, Node_Type
Old_Plant, 30, Metasys_N2, DX9100
Twin, 9, Metasys_N2, N2Open
Odd, x, Metasys_N2, -

Map_Descriptors
Points of the roof
Map_Descriptor_Name, Function, MN2_Function, MN2_Attribute, Node_Name, Address, Data_Type, Scan_Interval, Length
Mixed_Air, RDBC, -, -, roof_unit, 2, Ana_Input, 20s // Every so often
Target_Set, WRBC, Override, -, Roof_Unit, 7, Float_Reg, 1
Target, Rdbc, -, -, Roof_Unit, 7, Float_Reg, 15
Stages, COS_Read, -, -, Roof_Unit, 1, DO, -, 4
Poller, COS_Poller, -, -, Roof_Unit, -, -, 5
Free, WRBX, Release, -, Roof_Unit, 7, Float_Reg
Limit, WRBX, -, 11, Roof_Unit, 2, AI
Served, Server, -, -, Roof_Unit, 3, AI
Watts, RDBC, -, -, Meter, 40001, -
Plant, RDBC, -, -, Old_Plant, 1, AI
"""
END = "Data_Arrays\nData_Array_Name, Data_Array_Length\nDA, 10\n"

MODEL = """\
* A model of a small unit, version 2
CSMODEL "ROOF","VND"
CSAI "AI2",N,N,"MIX, AIR","Deg F"      AI 2   ________
CSBO "BO1",Y,Y,"FAN","Off","On"
CSAD "ADI3",Y,Y,"TARGET",""
CSMS "BD2",Y,Y,"MODE"
*CSAI "AI3",N,N,"SPARE","%"
CSBI "DI1",N,N,"FIRE","OFF","ON"
CSAI "AI4",N,N
"""

PRINT = """\
Device Group         : Roof
Device Name          : RTU1
\fANALOG INPUTS
  ------------------------------
  AI      1     Zone Temp        ZN-T      deg F
  BO      2     Supply Fan       SF-C      Off/On
  ADF     129   Band             BAND      2.0     F delta
  ADI     4     Starts           STARTS
  ADF     130   Gain             GAIN      1.5
"""


def read(text):
    return open_list(text.replace("\n", "\r\n").encode("cp1252")).read()


def rows(file, *fields):
    assert file.problems == []
    return [
        (e.row.id.key, e.row.name, *(getattr(e.row, f) for f in fields))
        for e in file.entries
    ]


def test_gateway_gives_what_it_reads_and_writes():
    file = read(GATEWAY + END)
    assert rows(file, "poll_interval", "writable", "command") == [
        ("ai_2", "Mixed_Air", 20, False, None),
        ("adf_7", "Target_Set", 15, True, "override"),
        *((f"bo_{n}", f"Stages {n}", None, False, None) for n in (1, 2, 3, 4)),
    ]
    assert list(file.by_address()) == [9]
    assert (file.device_names, file.unsupported) == ({9: "Roof_Unit"}, {30: "DX9100"})
    skipped = ["Poller", "Free", "Limit", "Served", "Watts", "Plant"]
    assert [remark.name for remark in file.skipped] == skipped


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("X, RDBC, -, -, Nobody, 1, AI", 'no node "Nobody"'),
        ("X, RDBC, -, -, Twin, 1, AI", "only one trunk"),
        ("X, RDBC, -, -, Odd, 1, AI", "not a number"),
        ("X, RDBC, -, -, Roof_Unit, 300, AI", "this is 300"),
        ("X, RDBC, -, -, Roof_Unit, 250, AI, -, 999999999", "this is 257"),
        ("X, RDBC, -, -, Roof_Unit, 9, AI, -, few", "not a count"),
        ("X, -, -, -, Roof_Unit, 1, AI", "no function"),
    ],
)
def test_bad_descriptor_is_named(line, cause):
    (problem,) = read(GATEWAY + line).problems
    assert (problem.place, cause in problem.text) == ("29", True)


def test_model_makes_nothing_writable_and_lists_what_it_skips():
    file = read(MODEL)
    assert rows(file, "unit", "states", "writable") == [
        ("ai_2", "MIX, AIR", "°F", (), False),
        ("bo_1", "FAN", None, ((0, "Off"), (1, "On")), False),
        ("adi_3", "TARGET", None, (), False),
        ("bd_2", "MODE", None, (), False),
    ]
    assert [remark.place for remark in file.skipped] == ["2", "8", "9"]
    assert "DX-9100" in file.skipped[1].text
    assert file.unconfirmed


def test_model_of_a_dx9100_has_no_points():
    with pytest.raises(InputError, match="lists no point"):
        read('CSAO "OUT1",N,N,"VALVE","%"')


def test_print_gives_long_names_units_and_states():
    file = read(PRINT)
    assert rows(file, "device_class", "unit", "states") == [
        ("ai_1", "Zone Temp", "temperature", "°F", ()),
        ("bo_2", "Supply Fan", None, None, ((0, "Off"), (1, "On"))),
        ("adf_129", "Band", "temperature_delta", "°F", ()),
        ("adi_4", "Starts", None, None, ()),
        ("adf_130", "Gain", None, None, ()),
    ]
    assert [remark.name for remark in file.skipped] == ["ANALOG INPUTS"]
    assert file.unconfirmed
