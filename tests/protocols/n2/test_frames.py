"""Literal frames from the specification and from public sources."""

import math

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Damaged
from custom_components.multidrop.protocols.n2.bodies import (
    ObjectId,
    Order,
    parse_order,
    parse_report,
    parse_sample,
)
from custom_components.multidrop.protocols.n2.errors import ReservedCommandError
from custom_components.multidrop.protocols.n2.frames import LineReader, encode, guard
from custom_components.multidrop.protocols.n2.tables import (
    ADF,
    ADI,
    AI,
    AO,
    BD,
    BI,
    BO,
    Format,
    Verb,
)

F = Format.FLOAT.encode
READ, WRITE, OVERRIDE, RELEASE = Verb.READ, Verb.WRITE, Verb.OVERRIDE, Verb.RELEASE

COMMANDS = [
    (b">01FA7\r", 1, Order(Verb.IDENTIFY), "identify"),
    (b">0AFB7\r", 10, Order(Verb.IDENTIFY), "identify"),
    (b">FFFD2\r", 255, Order(Verb.IDENTIFY), "identify"),
    (b">0104C5\r", 1, Order(Verb.POLL_AGAIN), "poll, without acknowledge"),
    (b">0105C6\r", 1, Order(Verb.POLL), "poll, with acknowledge"),
    (b">0109CA\r", 1, Order(Verb.STATUS), "status request"),
    (b">0111000386\r", 1, Order(READ, ObjectId(AI, 1), 3), "read AI 1"),
    (b">C811FF03CC\r", 200, Order(READ, ObjectId(AI, 256), 3), "read AI 256"),
    (b">0111000A94\r", 1, Order(READ, ObjectId(AI, 1), 10), "read AI 1 high warning"),
    (b">0112020288\r", 1, Order(READ, ObjectId(BI, 3), 2), "read BI 3"),
    (b">011404028C\r", 1, Order(READ, ObjectId(BO, 5), 2), "read BO 5"),
    (b">0114000389\r", 1, Order(READ, ObjectId(BO, 1), 3), "read BO 1 minimum on time"),
    (b">0113000388\r", 1, Order(READ, ObjectId(AO, 1), 3), "read AO 1"),
    (b">011505028E\r", 1, Order(READ, ObjectId(ADF, 6), 2), "read ADF 6"),
    (b">011600028A\r", 1, Order(READ, ObjectId(ADI, 1), 2), "read ADI 1"),
    (b">011701028C\r", 1, Order(READ, ObjectId(BD, 2), 2), "read BD 2"),
    (
        b">0122000101E7\r",
        1,
        Order(WRITE, ObjectId(BI, 1), 1, "01"),
        "configuration = 1",
    ),
    (b">01240003012C60\r", 1, Order(WRITE, ObjectId(BO, 1), 3, "012C"), "time = 300"),
    (
        b">0121000B42B4000032\r",
        1,
        Order(WRITE, ObjectId(AI, 1), 11, F(90)),
        "alarm = 90",
    ),
    (
        b">01250541AC0000D6\r",
        1,
        Order(WRITE, ObjectId(ADF, 6), None, F(21.5)),
        "= 21.5",
    ),
    (b">0126020044F3\r", 1, Order(WRITE, ObjectId(ADI, 3), None, "0044"), "ADI 3 = 68"),
    (b">012701038E\r", 1, Order(WRITE, ObjectId(BD, 2), None, "03"), "write BD 2 = 3"),
    (b">0172040400F2\r", 1, Order(OVERRIDE, ObjectId(BO, 5), None, "00"), "BO 5 = 0"),
    (b">0172040401F3\r", 1, Order(OVERRIDE, ObjectId(BO, 5), None, "01"), "BO 5 = 1"),
    (
        b">0172030045CCCCCD89\r",
        1,
        Order(OVERRIDE, ObjectId(AO, 1), None, F(6553.6)),
        "3.6",
    ),
    (
        b">0172030045B1739440\r",
        1,
        Order(OVERRIDE, ObjectId(AO, 1), None, F(5678.447265625)),
        "override AO 1 = 5678.447",
    ),
    (
        b">01720100429100001B\r",
        1,
        Order(OVERRIDE, ObjectId(AI, 1), None, F(72.5)),
        "72.5",
    ),
    (b">0172020001ED\r", 1, Order(OVERRIDE, ObjectId(BI, 1), None, "01"), "BI 1 = 1"),
    (
        b">0172050541AC00003D\r",
        1,
        Order(OVERRIDE, ObjectId(ADF, 6), None, F(21.5)),
        "21.5",
    ),
    (b">01720602FFF69A\r", 1, Order(OVERRIDE, ObjectId(ADI, 3), None, "FFF6"), "= -10"),
    (b">0172070103F5\r", 1, Order(OVERRIDE, ObjectId(BD, 2), None, "03"), "BD 2 = 3"),
    (b">017303008E\r", 1, Order(RELEASE, ObjectId(AO, 1)), "release AO 1"),
    (b">0173040493\r", 1, Order(RELEASE, ObjectId(BO, 5)), "release BO 5"),
]


def read(frame):
    """Return a frame's message, which must not depend on how its bytes arrive."""
    (whole,) = LineReader().feed(frame)
    reader = LineReader()
    assert [m for byte in frame for m in reader.feed(bytes([byte]))] == [whole]
    assert not reader.pending
    assert reader.feed(b"\x00\xff" + frame + b"A00") == [whole]
    assert reader.pending
    assert whole.raw == frame
    return whole


@pytest.mark.parametrize(("frame", "address", "order", "words"), COMMANDS)
def test_commands_go_both_ways(frame, address, order, words):
    assert encode(address, order.encode()) == frame
    guard(frame)
    message = read(frame)
    assert (message.address, parse_order(message.body)) == (address, order)
    assert message.from_master
    assert message.describe().startswith(f"to {address}: ")
    assert message.describe().endswith(words)


@pytest.mark.parametrize(
    ("frame", "region", "sample"),
    [
        (b"A0042910000F0\r", AI, (0, 72.5)),
        (b"A00C1440000FC\r", AI, (0, -12.25)),
        (b"A0100000000E1\r", AI, (1, 0.0)),
        (b"A0042480000F2\r", AO, (0, 50.0)),
        (b"A4248000092\r", AO, (None, 50.0)),
        (b"A0060\r", BI, (0x00, 0)),
        (b"A4064\r", BI, (0x40, 1)),
        (b"A4266\r", BO, (0x42, 1)),
        (b"A0262\r", BO, (0x02, 0)),
        (b"A0161\r", BI, (0x01, 0)),
        (b"A5065\r", BI, (0x50, 1)),
        (b"A0041AC000009\r", ADF, (0, 21.5)),
        (b"A0041ac000049\r", ADF, (0, 21.5)),
        (b"A0000482C\r", ADI, (0, 72)),
        (b"A00FFF668\r", ADI, (0, -10)),
        (b"A0003C3\r", BD, (0, 3)),
        (b"A0003C3\r", BI, None),
        (b"A4248000092\r", ADF, None),
    ],
)
def test_values_are_read_by_their_region(frame, region, sample):
    assert parse_sample(region, read(frame).data) == sample


def test_attributes_come_without_a_status():
    assert Format.FLOAT.decode(read(b"A42A0000097\r").data) == 80
    assert math.isnan(Format.FLOAT.decode(read(b"AFFFFFFFF30\r").data))
    assert Format.UNSIGNED.decode(read(b"A012CD6\r").data) == 300


@pytest.mark.parametrize("value", [math.nan, math.inf, 1e39])
def test_no_float_but_a_number_is_sent(value):
    with pytest.raises(ValueError, match="does not fit"):
        F(value)


@pytest.mark.parametrize(
    ("frame", "records"),
    [
        (b"A\r", []),
        (b"A01020042910000B3\r", [(ObjectId(AI, 3), (0, 72.5))]),
        (b"A03000042480000B5\r", [(ObjectId(AO, 1), (0, 50.0))]),
        (b"A02014027\r", [(ObjectId(BI, 2), (0x40, 1))]),
        (
            b"A0102004291000002014004044208\r",
            [
                (ObjectId(AI, 3), (0, 72.5)),
                (ObjectId(BI, 2), (0x40, 1)),
                (ObjectId(BO, 5), (0x42, 1)),
            ],
        ),
        (b"A0102004291F3\r", None),
        (b"A0000482C\r", None),
    ],
)
def test_a_report_is_walked_to_its_exact_end(frame, records):
    assert parse_report(read(frame).data) == records


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (b"A\r", "acknowledged"),
        (b"A1061\r", "data 10"),
        (b"A01020042910000B3\r", "changes: AI 3 = 72.5"),
        (b"N00\r", "error 00: restarted, and waits for Identify"),
        (b"N10\r", "error 10: no such point, or value out of range"),
        (b"N77\r", "error 77: not defined"),
        (b">0108C9\r", "to 1: warm start 08"),
        (encode(1, "110004"), "to 1: read AI 1 attribute 4"),
        (encode(1, "21000412"), "to 1: write AI 1 attribute 4 = 0x12"),
        (encode(1, "1800"), "to 1: command 1800"),
    ],
)
def test_frames_are_described(frame, words):
    assert read(frame).describe() == words


@pytest.mark.parametrize(
    "frame",
    [b"A1062\r", b"A10A2\r", b"A1\r", b"A1G78\r", b"N1\r", b">01FE5\r", b"xA\r"],
)
def test_bad_frames_are_damaged(frame):
    assert isinstance(read(frame), Damaged)


def test_no_frame_is_found_in_the_tail_of_an_endless_line():
    reader = LineReader()
    assert reader.feed(b"A" * 1000) == []
    damaged, sound = reader.feed(b"A\rA\r")
    assert isinstance(damaged, Damaged)
    assert sound.data == ""


def test_a_command_is_found_behind_a_cut_off_reply():
    damaged, command = LineReader().feed(b"A0042>01FA7\r")
    assert (damaged.raw, command.raw) == (b"A0042", b">01FA7\r")


@pytest.mark.parametrize(
    "body",
    [
        "00",
        "0100",
        "08",
        "770100",
        "780100",
        "81",
        "93",
        "110004",
        "21000D0001",
        "240006",
    ],
)
def test_reserved_commands_never_pass(body):
    with pytest.raises(ReservedCommandError):
        guard(encode(1, body))


@given(
    st.lists(
        st.binary(max_size=300)
        | st.sampled_from([b">", b"A", b"N", b"\r", b"0" * 255])
        | st.text("0123456789ABCDEF", max_size=16).map(lambda body: encode(1, body))
    )
)
def test_any_bytes_in_any_pieces_give_the_same_messages(pieces):
    reader = LineReader()
    messages = [message for piece in pieces for message in reader.feed(piece)]
    assert messages == LineReader().feed(b"".join(pieces))
    assert all(m.describe() and len(m.raw) <= 257 for m in messages)
    assert len(reader._line) <= 257
