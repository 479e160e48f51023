"""BSC's bytes, pinned by frames from the cameras' manuals."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Damaged
from custom_components.multidrop.protocols.bsc.frames import BscReader, ReadData
from custom_components.multidrop.protocols.bsc.tables import PROFILES, Item
from multidrop_tools.simulators.bsc import Camera
from tests.protocols.bsc.vectors import READ, VECTORS

GAIN_503 = b"\x0201F700\x03BC"


def framed(text):
    return b"\x02" + text.encode().replace(b" ", b"\x03")


def item_of(model, key):
    return next(item for item in PROFILES[model].items if item.key == key)


def test_profiles_give_the_frames_of_the_manuals():
    for model, key, value, text in VECTORS:
        item = item_of(model, key)
        if value is READ:
            command = item.read(0xFF)
        else:
            command = item.write(0xFF, value, save=text.startswith("01"))
            assert item.value(command.data) == value
        assert command.encode() == framed(text), (model, key, value)


def test_vectors_are_read_whole_in_pieces_and_with_trailing_bytes():
    for *_, text in VECTORS:
        raw, reader = framed(text), BscReader()
        [whole] = reader.feed(raw)
        assert whole.from_master
        assert whole.encode() == whole.raw == raw
        assert [m for byte in raw for m in reader.feed(bytes([byte]))] == [whole]
        assert reader.feed(raw + b"\x020") == [whole]
        assert reader.pending


async def test_simulator_takes_every_vector():
    camera, answers = Camera({}), []
    camera.transmit = lambda frame, _: answers.append(frame)
    for *_, text in VECTORS:
        camera.feed(b"\x05" + framed(text))
    camera.feed(b"\x05" + framed("01FF0105000000 26"))
    assert answers == [b"\x06"] * (2 * len(VECTORS) + 1)


@pytest.mark.parametrize(
    ("item", "text", "value"),
    [
        (item_of("kp_f500", "gain"), "01F700 BC", 503),
        (item_of("kp_f500", "gain"), "01f700 9c", 503),
        (item_of("kp_f500", "gain"), "123456 C5", None),
        (item_of("kp_f500", "partial_scan_start"), "000000 DA", None),
        (item_of("kp_f500", "shutter"), "FF0000 AE", "variable"),
        (item_of("kp_f500", "binning"), "FF0000 AE", None),
        (item_of("hv_f130scl", "black_level"), "800000 D2", -128),
        (item_of("kp_d20", "zoom_width"), "008000 D2", 128),
        (item_of("kp_d20", "digital_zoom"), "010000 D9", False),
        (item_of("hv_f202scl", "gain"), "01F700 BC", "01 F7 00"),
        (Item(key="common", number=0, size=3), "123456 C5", 0x123456),
        (Item(key="state", number=0, size=3, low_first=True), "123456 C5", 0x563412),
    ],
)
def test_read_data_means_a_value_or_nothing(item, text, value):
    [message] = BscReader().feed(framed(text))
    assert item.value(message.data) == value


def test_monitor_lines():
    commands = "01FF010C01F700 FB", "00FF0104000000 29", "00058108000000 44"
    heard = b"\x05\x15\x06" + b"".join(map(framed, commands)) + GAIN_503
    assert [message.describe() for message in BscReader().feed(heard)] == [
        "ENQ",
        "NAK",
        "ACK",
        "camera FF: save area 01 item 0C = 01 F7 00",
        "camera FF: set area 01 item 04 = 00 00 00",
        "camera 05: read area 01 item 08",
        "data 01 F7 00",
    ]


@pytest.mark.parametrize(
    "bad", [b"\x0201F700\x03BD", b"\x0201G700\x03BB", b"\x0201F7", b"\x02" + b"0" * 40]
)
def test_sound_frame_is_found_after_a_bad_one(bad):
    *damage, last = BscReader().feed(bad + GAIN_503)
    assert {type(message) for message in damage} == {Damaged}
    assert last == ReadData(data=b"\x01\xf7\x00")


@given(st.lists(st.binary(max_size=40) | st.sampled_from([b"\x02", b"\x03", GAIN_503])))
def test_any_bytes_give_frames_or_damage_in_bounded_memory(pieces):
    reader = BscReader()
    messages = [message for piece in pieces for message in reader.feed(piece)]
    assert all(message.describe() for message in messages)
    assert b"".join(m.raw for m in messages) + reader._buffer == b"".join(pieces)
    assert len(reader._buffer) < 18
