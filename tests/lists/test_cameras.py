"""The cells of the camera sheet."""

import pytest

from custom_components.multidrop.lists.cameras import (
    MOST_ROWS,
    RowCountError,
    address_cell,
    presets_cell,
    presets_in,
    read_alarm_table,
)


@pytest.mark.parametrize(
    ("address", "cell"),
    [
        ("rtsp://a:b@host:554/Streaming/Channels/101", "rtsp://host:554/Streaming/Channels/101"),
        ("rtsp://host/cam/realmonitor?channel=1&subtype=0", "rtsp://host/cam/realmonitor?channel=1&subtype=0"),
        ("rtsp://host", "rtsp://host"),
        ("rtsp://host/user=admin_password=1234_channel=1", "rtsp://host/***"),
        ("rtsp://host/admin/1234/live", "rtsp://host/***"),
        ("rtsp://host/live/123456", "rtsp://host/***"),
        ("rtsps://host:7441/kX3pQ9sTfA?enableSrtp", "rtsps://host:7441/***"),
        ("http://admin:12/34@host/video", "http://***"),
    ],
)  # fmt: skip
def test_an_address_shows_only_what_can_hold_no_password(address, cell):
    assert address_cell(address) == cell


@pytest.mark.parametrize(
    "cell",
    ["1=Gate; 12=Yard, north", "1: Gate\n12: Yard, north;", "1=Gate, 12 = Yard, north"],
)
def test_presets_as_people_type_them(cell):
    presets = [(number, name.strip()) for number, name in presets_in(cell)]
    assert presets == [(1, "Gate"), (12, "Yard, north")]


def test_a_semicolon_in_a_name_comes_back():
    presets = {1: "In; out;", 2: "a=b"}
    assert dict(presets_in(presets_cell(presets))) == presets


def test_a_table_past_the_limit_is_refused():
    full = b"alarm,camera\n" + b"1,2\n" * MOST_ROWS
    assert len(read_alarm_table(full).rows) == MOST_ROWS
    with pytest.raises(RowCountError):
        read_alarm_table(full + b"1,2\n")
