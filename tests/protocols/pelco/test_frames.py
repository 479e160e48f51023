"""The bytes, pinned by frames that others have printed. docs/pelco.md names them."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Axis, Damaged
from custom_components.multidrop.protocols.pelco.frames import (
    STOP,
    ReaderD,
    ReaderP,
    extended,
    frame_d,
    frame_p,
    move,
)
from custom_components.multidrop.protocols.pelco.tables import (
    LAYOUT_D,
    LAYOUT_P,
    Opcode,
)


def step(number):
    """The share of full speed that is this step."""
    return (number - 1) / 62


# BIT-CCTV's command list and a pan-tilt maker's examples, all for address 1.
PRINTED_D = [
    ("FF 01 00 00 00 00 01", STOP, "stop"),
    ("FF 01 00 08 00 1E 27", {Axis.TILT: step(30)}, "tilt up at 30"),
    ("FF 01 00 10 00 1E 2F", {Axis.TILT: -step(30)}, "tilt down at 30"),
    ("FF 01 00 04 01 00 06", {Axis.PAN: -0.001}, "pan left at 1"),
    ("FF 01 00 02 1E 00 21", {Axis.PAN: step(30)}, "pan right at 30"),
    (
        "FF 01 00 14 3F 1E 72",
        {Axis.PAN: -1, Axis.TILT: -step(30)},
        "pan left at 63, tilt down at 30",
    ),
    ("FF 01 00 20 00 00 21", {Axis.ZOOM: 1}, "zoom in"),
    ("FF 01 00 40 00 00 41", {Axis.ZOOM: -1}, "zoom out"),
    ("FF 01 00 80 00 00 81", {Axis.FOCUS: 1}, "focus far"),
    ("FF 01 01 00 00 00 02", {Axis.FOCUS: -1}, "focus near"),
    ("FF 01 02 00 00 00 03", {Axis.IRIS: 1}, "iris open"),
    ("FF 01 04 00 00 00 05", {Axis.IRIS: -1}, "iris close"),
    ("FF 01 00 03 00 01 05", extended(Opcode.SAVE_PRESET, 1), "save preset 1"),
    ("FF 01 00 07 00 FF 07", extended(Opcode.GO_TO_PRESET, 255), "go to preset 255"),
    ("FF 01 00 09 00 01 0B", extended(Opcode.AUX_ON, 1), "aux on 1"),
    ("FF 01 00 0B 00 01 0D", extended(Opcode.AUX_OFF, 1), "aux off 1"),
    ("FF 01 00 4B 46 50 E2", extended(Opcode.SET_PAN, 18000), "set pan 18000"),
    ("FF 01 00 4D 84 D0 A2", extended(Opcode.SET_TILT, 34000), "set tilt 34000"),
    ("FF 01 00 51 00 00 52", extended(Opcode.ASK_PAN), "ask pan 0"),
    ("FF 01 00 53 00 00 54", extended(Opcode.ASK_TILT), "ask tilt 0"),
    ("FF 01 00 59 23 28 A5", extended(Opcode.PAN_IS, 9000), "pan is 9000"),
    ("FF 01 00 5B 07 D1 34", extended(Opcode.TILT_IS, 2001), "tilt is 2001"),
]
# A published table with the short checksum, all for address byte 1.
PRINTED_P = [
    ("A0 01 00 00 00 00 AF 01", STOP, "stop"),
    ("A0 01 00 08 00 30 AF 39", {Axis.TILT: step(48)}, "tilt up at 48"),
    ("A0 01 00 10 00 30 AF 21", {Axis.TILT: -step(48)}, "tilt down at 48"),
    ("A0 01 00 04 10 00 AF 15", {Axis.PAN: -step(16)}, "pan left at 16"),
    ("A0 01 00 02 10 00 AF 13", {Axis.PAN: step(16)}, "pan right at 16"),
    ("A0 01 00 20 00 00 AF 21", {Axis.ZOOM: 1}, "zoom in"),
    ("A0 01 00 40 00 00 AF 41", {Axis.ZOOM: -1}, "zoom out"),
    ("A0 01 01 00 00 00 AF 00", {Axis.FOCUS: 1}, "focus far"),
    ("A0 01 02 00 00 00 AF 03", {Axis.FOCUS: -1}, "focus near"),
    ("A0 01 04 00 00 00 AF 05", {Axis.IRIS: 1}, "iris open"),
    ("A0 01 08 00 00 00 AF 09", {Axis.IRIS: -1}, "iris close"),
    ("A0 01 00 03 00 01 AF 03", extended(Opcode.SAVE_PRESET, 1), "save preset 1"),
    ("A0 01 00 07 00 01 AF 07", extended(Opcode.GO_TO_PRESET, 1), "go to preset 1"),
]


def payload(meant, layout):
    return meant if isinstance(meant, bytes) else move(meant, layout)


def read_in_every_way(reader, frame):
    (whole,) = reader().feed(frame)
    slow = reader()
    assert [m for byte in frame for m in slow.feed(bytes([byte]))] == [whole]
    assert not slow.pending
    assert reader().feed(frame + b"\x00\x01")[0] == whole
    assert reader().feed(b"\x00" + frame[:2] + frame)[-1] == whole
    return whole


@pytest.mark.parametrize(("printed", "meant", "words"), PRINTED_D)
def test_printed_d_frames(printed, meant, words):
    frame = bytes.fromhex(printed)
    assert frame_d(1, payload(meant, LAYOUT_D)) == frame
    message = read_in_every_way(ReaderD, frame)
    assert message.describe() == f"address 1: {words}"
    assert message.from_master == (" is " not in words)


@pytest.mark.parametrize(("printed", "meant", "words"), PRINTED_P)
def test_printed_p_frames(printed, meant, words):
    frame = bytes.fromhex(printed)
    assert frame_p(1, payload(meant, LAYOUT_P), short_checksum=True) == frame
    assert read_in_every_way(ReaderP, frame).describe() == f"address byte 1: {words}"


def test_keyboard_frame_has_the_full_checksum():
    frame = bytes.fromhex("A0 01 02 00 00 00 AF 0C")
    assert frame_p(1, move({Axis.FOCUS: -1}, LAYOUT_P)) == frame
    assert read_in_every_way(ReaderP, frame).describe() == "address byte 1: focus near"


def test_example_in_the_receiver_manual():
    assert move({Axis.PAN: -step(31)}, LAYOUT_D) == bytes.fromhex("00 04 1F 00")


@pytest.mark.parametrize(
    ("reader", "heard", "first"),
    [
        (ReaderD, "FF 01 04 05 FF 01 00", "address 1: received, alarms 04"),
        (ReaderD, "FF 01 00 00 00 00 02", "damaged: wrong checksum"),
        (ReaderD, "FF 01 88 00 00 00 89", "address 1: command 88 00 00 00"),
        (ReaderD, "FF 01 00 17 00 00 18", "address 1: command 00 17 00 00"),
        (ReaderP, "A2", "received"),
        (ReaderP, "A0 01 00 00 00 00 AF 02", "damaged: wrong checksum"),
        (ReaderP, "A0 01 00 00 00 00 00 01", "damaged: no ETX"),
        (ReaderP, "01 02", "damaged: bytes outside a frame"),
    ],
)
def test_other_traffic_is_described(reader, heard, first):
    assert reader().feed(bytes.fromhex(heard))[0].describe() == first


likely = st.lists(st.sampled_from(b"\xff\xa0\xaf\xa2\x00\x01\x0f")).map(bytes)


@pytest.mark.parametrize("kind", [ReaderD, ReaderP])
@given(pieces=st.lists(st.binary() | likely))
def test_any_bytes_give_messages_in_bounded_memory(kind, pieces):
    reader, messages = kind(), []
    for piece in pieces:
        messages += reader.feed(piece)
    stream, read = b"".join(pieces), b"".join(m.raw for m in messages)
    assert stream.startswith(read)
    assert len(stream) - len(read) < 8
    assert all(message.describe() for message in messages)
    sound = [m for m in kind().feed(stream) if not isinstance(m, Damaged)]
    assert [m for m in messages if not isinstance(m, Damaged)] == sound
