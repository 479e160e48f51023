"""The codec, against literal frames."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Damaged, InputError, OutOfRangeError
from custom_components.multidrop.protocols.tass import TASS
from custom_components.multidrop.protocols.tass import tables as t
from custom_components.multidrop.protocols.tass.frames import Bare, Frame, FrameReader
from custom_components.multidrop.protocols.tass.results import RESULTS
from custom_components.multidrop.protocols.tass.routes import Route
from tests.protocols.tass.vectors import COMMANDS, LONGEST, REPLIES, frames

ONE = Route(1, 1, 1, 0)


def read(*pieces):
    reader = FrameReader()
    return [message for piece in pieces for message in reader.feed(piece)]


def bytewise(data):
    return read(*(bytes([byte]) for byte in data))


def test_every_vector_whole_bytewise_and_with_trailing_bytes():
    vectors = [(bytes.fromhex(h), p) for h, p in (COMMANDS | REPLIES).values()]
    for raw, payload in [*vectors, (LONGEST, LONGEST[6:-1])]:
        (message,) = read(raw)
        assert message.raw == raw
        if payload:
            assert (message.payload, message.encode()) == (payload, raw)
        else:
            assert message == Bare(code=raw[0])
        assert bytewise(raw) == [message]
        assert read(raw + b"\x06\xf8\x01") == [message, Bare(code=6)]


def test_rows_build_the_vectors():
    orders = {
        "hex_example_3af": t.BRIGHTNESS(943),
        "hex_example_4bf": t.GOTO_LENS(1215, 0),
        "pan_speed_5": t.PAN_SPEED(5),
        "store_preset_5": t.STORE_PRESET(5),
        "goto_preset_10": t.GOTO_PRESET(10),
        "contrast_5": t.CONTRAST(5),
        "set_baud_38400": t.SET_LINE_SPEED(t.BAUDRATES.index(38400)),
        "brightness_18": t.BRIGHTNESS(18),
        "button_1_press": t.PRESS_KEY(1),
        "joystick": t.joystick(-25, 99),
        "joystick_stop": t.joystick(0, 0),
    }
    assert [ONE.frame(order.payload) for order in orders.values()] == frames(*orders)
    assert t.PRESS_KEY(26).payload == b"B26P"
    assert [Route(2, 1, 12, 5).frame(b"P?")] == frames("table4_command")


def test_no_payload_belongs_to_two_rows():
    for row in t.COMMANDS:
        if not row.shape:
            for number in (*row.values[:20], *row.values[-1:]) or (0,):
                payload = row(number, number).payload
                assert [r for r in t.COMMANDS if r.matches(payload)] == [row]


def test_number_out_of_range_builds_nothing():
    with pytest.raises(OutOfRangeError, match="from 0 to 9"):
        t.FOCUS_SPEED(10)
    with pytest.raises(OutOfRangeError, match="from 1 to 256"):
        ONE.frame(b"")


@pytest.mark.parametrize(
    ("name", "query", "expected"),
    [
        ("table4_result", t.ASK_POSITION, [943, 1215]),
        ("table8_relays_1", t.ASK_RELAYS, [True, False, False, False]),
        ("table8_relays_f", t.ASK_RELAYS, [True] * 4),
        ("id_result", t.ASK_IDENTITY, ["I", "EXAMPLE PAN-TILT", "SN0001"]),
        ("max_baud_result", t.ASK_TOP_SPEED, [19200]),
        ("lens_result", t.ASK_LENS, [1215, 291]),
        ("move_result_parked", t.ASK_MOVE, ["parked"]),
        ("imager_result_flags_0", t.ASK_IMAGER, [2048, 1024, "wide", "white_hot", 0, 0]),
        ("imager_result_flags_10", t.ASK_IMAGER, [2048, 1024, "wide", "black_hot", 0, 1]),
        ("imager_result_flags_hex", t.ASK_IMAGER, [2048, 1024, "wide", "black_hot", 0, 1]),
        ("imager_result_flags_15", t.ASK_IMAGER, [2048, 1024, "narrow", "black_hot", 1, 1]),
    ],
)  # fmt: skip
def test_results(name, query, expected):
    assert list(RESULTS[query](REPLIES[name][1]).values()) == expected
    assert RESULTS[query](b"Q") is None


def test_result_must_be_from_the_device_or_from_0():
    ours = read(
        *frames(
            "position_result",
            "position_result_device_0",
            "position_result_equal_groups",
        )
    )
    assert all(map(ONE.leads_back, ours))
    assert not Route(1, 1, 2, 0).leads_back(ours[0])
    assert not Route(2, 1, 1, 0).leads_back(ours[0])
    assert Route(1, 9, 1, 0).leads_back(ours[0])
    assert Route(255, 255, 1, 0).leads_back(ours[0])


def test_no_result_is_taken_for_another_master():
    assert not any(message.from_master for message in read(*frames(*REPLIES)))
    commands = read(*frames("ping", "pan_left", "final_ack", "query_health"))
    assert all(message.from_master for message in commands)


@pytest.mark.parametrize(
    "name", ["ping_device_06", "query_position", "final_ack", "imager_result_flags_15"]
)
def test_no_byte_of_a_damaged_frame_passes_for_a_simple_response(name):
    (frame,) = frames(name)
    changed = [
        frame[:at] + bytes([frame[at] ^ 1 << bit]) + frame[at + 1 :]
        for at in range(len(frame))
        for bit in range(8)
    ]
    shortened = [frame[:at] + frame[at + 1 :] for at in range(len(frame))]
    for damaged in changed + shortened:
        bare = [m for m in bytewise(damaged) if isinstance(m, Bare)]
        # Those that the handshake would take: see exchange._code.
        assert not [m for m in bare if m.behind in (0, 1, len(frame))], damaged.hex()


def test_frame_is_found_behind_a_damaged_length():
    (sound,) = frames("position_result")
    damaged, found = read(sound[:5] + b"\x87" + sound[6:] + sound)
    assert isinstance(damaged, Damaged)
    assert found.raw == sound


def test_binary_data_may_hold_a_frame():
    outer = ONE.frame(b"X" + frames("pan_left")[0] + b"\x06")
    assert [message.raw for message in bytewise(outer)] == [outer]


def test_lines_for_a_monitor():
    names = ("goto_preset_10", "ack", "not_implemented", "lens_result", "final_nak")
    assert [message.describe() for message in read(*frames(*names))] == [
        "to 1.1.1: P0A (go to preset)",
        "ACK",
        "not implemented",
        "from 1.1.1: result V4BF123",
        "to 1.1.1: final NAK",
    ]


@given(st.lists(st.binary(max_size=300) | st.sampled_from([b"\xf8", b"\x06", LONGEST])))
def test_any_bytes_are_all_accounted_for(pieces):
    messages, data = read(*pieces), b"".join(pieces)
    told = b"".join(message.raw for message in messages)
    assert data.startswith(told)
    assert len(data) - len(told) < 263
    assert all(message.describe() for message in messages)
    sound = [m for m in messages if isinstance(m, Frame | Bare)]
    assert sound == [m for m in read(data) if not isinstance(m, Damaged)]


def test_addresses_behind_a_control_unit():
    assert TASS.parse_address(" 02.1.12 ") == "2.1.12"
    assert TASS.parse_address("12") == "12"
    for bad in ("2.1", "2.1.255", "255.1.1", "2.0.1", "2.x.1", "255"):
        with pytest.raises(InputError):
            TASS.parse_address(bad)
