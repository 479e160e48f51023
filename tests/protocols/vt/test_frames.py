"""VT's bytes, pinned by the spec's examples and by frames worked out from its table."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Damaged, OutOfRangeError
from custom_components.multidrop.protocols.vt.frames import (
    LONGEST,
    Frame,
    VtPayloadError,
    VtReader,
    encode,
)
from custom_components.multidrop.protocols.vt.tables import COMMANDS
from multidrop_tools.simulators.vt import VtBus
from multidrop_tools.simulators.vt.head import Head
from tests.protocols.vt.vectors import VECTORS


def frame(address, name, *numbers, add_128=False):
    command = COMMANDS[name]
    body = command.encode(*numbers, add_128=add_128)
    return encode(address, command.type + body).hex(" ").upper()


def read(text):
    return VtReader().feed(bytes.fromhex(text))


def test_commands_encode_to_the_vectors():
    for text, name, numbers in VECTORS:
        assert frame(1, name, *numbers) == text


def test_vectors_are_read_whole_in_pieces_and_with_trailing_bytes():
    for text, name, _ in VECTORS:
        raw, reader = bytes.fromhex(text), VtReader()
        [whole] = read(text)
        assert (whole.address, whole.names, whole.raw) == (1, (name,), raw)
        assert whole.from_master
        assert [m for byte in raw for m in reader.feed(bytes([byte]))] == [whole]
        assert not reader.pending
        assert reader.feed(b"\0\0" + raw + b"\0\x50") == [whole]
        assert reader.pending


async def test_simulator_carries_out_every_vector():
    for text, *_ in VECTORS:
        bus = VtBus([head := Head(1, dome=True, k500=True)])
        head.port_open = True
        bus.feed(bytes.fromhex(text))
        bus.switch_off()
        assert len(head.executed) == 1, text


def test_worked_examples_of_the_spec():
    assert frame(1, "right") == "50 80 81 52 00"
    # The spec prints 84 83 for this one, which is unit 515.
    assert frame(520, "zoom_tele") == "50 84 88 54 00"
    assert read("50 84 83 54 00")[0].address == 515
    assert frame(128, "goto_preset", 12) == "50 81 80 63 0C 00"
    assert frame(2000, "autopan_duration", 120, add_128=True) == "50 8F D0 50 F8 00"
    assert frame(1000, "left_at_speed", 55, add_128=True) == "50 87 E8 4C B7 00"
    assert frame(2047, "go_home") == "50 8F FF 48 00"
    assert frame(0, "stop_pan_and_tilt") == "50 80 80 58 00"
    assert frame(2046, "stop_pan_and_tilt") == "50 8F FE 58 00"


def test_monitor_line_names_every_meaning():
    assert read("50 8F FF 48 00")[0].describe() == "all units: go home"
    assert (
        read("50 80 82 68 BC 00")[0].describe()
        == "unit 2: auto home delay or random longest dwell BC"
    )


def test_numbers_never_become_zero_on_the_wire():
    assert frame(1, "right_at_speed", 128) == "50 80 81 52 81 00"
    assert frame(1, "agc_level", 0, add_128=True) == "43 80 81 41 30 30 30 00"
    with pytest.raises(OutOfRangeError, match="from 1 to 255"):
        frame(1, "goto_preset", 0)
    with pytest.raises(OutOfRangeError, match="from 1 to 127"):
        frame(1, "goto_preset", 128, add_128=True)


@pytest.mark.parametrize("payload", [b"", b"P", b"RR\0", b"Pc\0", b"ZR"])
def test_payload_that_is_not_one_frame_is_refused(payload):
    with pytest.raises(VtPayloadError):
        encode(1, payload)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("50 80 81 00", "too short"),
        ("50 0F FF 48 00", "not an address"),
        ("50 90 81 48 00", "not an address"),
        ("50 80 01 48 00", "not an address"),
        ("50 80 81 58 01 00", "unknown command"),
        ("50" * LONGEST, "too long"),
    ],
)
def test_unsound_frames_are_damaged(text, reason):
    assert read(text) == [Damaged(reason=reason)]


@given(st.lists(st.binary(max_size=90)))
def test_any_bytes_give_frames_or_damage_in_bounded_memory(pieces):
    reader = VtReader()
    messages = [message for piece in pieces for message in reader.feed(piece)]
    assert messages == VtReader().feed(b"".join(pieces))
    assert all(isinstance(m, Frame | Damaged) and m.describe() for m in messages)
    assert len(reader._buffer) < LONGEST
