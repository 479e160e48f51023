"""Lines, against literal ones."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Damaged
from custom_components.multidrop.protocols.pccon import tables
from custom_components.multidrop.protocols.pccon.frames import (
    LONGEST_LINE,
    CommandLine,
    LineReader,
    decode,
    encode,
    guard,
)
from multidrop_tools.simulators.pccon import Matrix
from tests.protocols.pccon.vectors import COMMANDS, REPLIES

PINS = b"N3,123456,0,654321;218\r"


def read_three_ways(line):
    (whole,) = LineReader().feed(line)
    reader = LineReader()
    assert [m for byte in line for m in reader.feed(bytes([byte]))] == [whole]
    assert not reader.pending
    assert reader.feed(line + b"OK") == [whole]
    assert reader.pending
    assert whole.raw == line
    return whole


def test_commands_are_written_and_read_as_the_literal_lines():
    for line, (node, number, values) in COMMANDS.items():
        assert encode(number, values, node=node or 0, checksum=b";" in line) == line
        message = read_three_ways(line)
        assert message == CommandLine(node=node, number=number, values=values)
        assert message.from_master


def test_replies_are_read_with_their_flag_and_checksum():
    for line, (code, values) in REPLIES.items():
        reply = read_three_ways(line)
        assert (reply.code, reply.values) == (code, values)
        assert (reply.alarm, reply.checked) == (line.startswith(b"!"), b";" in line)
        assert reply.flag_left_out == (line == b"!OK;213\r")
        assert not reply.from_master
        rows = [row for row in tables.COMMANDS.values() if row.reply == code]
        assert all(row.fits(values) for row in rows)


@pytest.mark.parametrize(
    "line",
    [b"OK;214\r", b"OK;\r", b"OK;21x\r", b"\r", b"OX\r", b"R8, 1\r", b"R\r", b"R8,1#\r",
     b"M1,0,12,0\r", b"A2,0,1#,2#\r", b"!@1\r", b"@\r", b"$5\r", b"R8,\xb2\r"],
)  # fmt: skip
def test_malformed_line_is_damaged(line):
    assert isinstance(decode(line), Damaged)


def test_leading_zeros_and_a_glitch_before_the_line_are_tolerated():
    glitch, reply = LineReader().feed(b"\x00\xffR8,1;034\r")
    assert isinstance(glitch, Damaged)
    assert reply.values == (8, 1)


@pytest.mark.parametrize(
    ("line", "meaning"),
    [
        (b"$5,3,511;182\r", "select camera 511 on node 5"),
        (b"@43\r", "command 43"),
        (b"!NC;237\r", "no control (an alarm is active)"),
        (b"R8,1;34\r", "relay 8,1"),
        (b"N2,123456,0;120\r", "PINs"),
    ],
)
def test_describe(line, meaning):
    assert decode(line).describe() == meaning


@pytest.mark.parametrize("line", [PINS, b"N2,123456,0\r"])
def test_no_single_fault_makes_a_pin_public(line):
    for at in range(len(line)):
        faults = [b"", b"\r", *(bytes([line[at] ^ 1 << bit]) for bit in range(8))]
        for fault in faults:
            for message in LineReader().feed(
                line[:at] + fault + line[at + 1 :] + b"\r"
            ):
                if any(
                    part in message.raw for part in (b"123", b"456", b"654", b"321")
                ):
                    assert message.secret, message.raw
                assert "456" not in message.describe() + repr(message)


def test_ordinary_damage_is_not_secret():
    assert not decode(b"R8,1;35\r").secret


@pytest.mark.parametrize("frame", [b"\r", b"@4", b"@1\r@4\r", b"OK\r"])
def test_only_one_whole_command_may_be_sent(frame):
    with pytest.raises(ValueError, match="whole command"):
        guard(frame)


@given(st.lists(st.binary() | st.sampled_from([*REPLIES, b"9" * 1500, b"@", b";"])))
def test_any_bytes_give_messages_in_bounded_memory(pieces):
    reader, fed, given_out = LineReader(), 0, 0
    for piece in pieces:
        fed += len(piece)
        for message in reader.feed(piece):
            given_out += len(message.raw)
            assert message.describe()
        assert 0 <= fed - given_out <= LONGEST_LINE


async def test_simulator_gives_the_literal_replies():
    matrix, replies = Matrix([5, 6]), []
    matrix.transmit = lambda frame, _: replies.append(frame)

    def ask(line):
        matrix.feed(line)
        return replies.pop()

    assert ask(b"@55;229\r") == b"F1,23,1,10,2,11,1,12;5\r"
    assert ask(b"@58;232\r") == b"L2,1,5,6;217\r"
    assert ask(b"@55;228\r") == b"CS;209\r"
    assert ask(b"@43\r") == b"NI\r"
    assert ask(b"@2, 1\r") == b"ER\r"
    assert ask(b"$5,26,1\r") == b"OL\r"
    assert ask(b"@27,8,1;165\r") == b"OK;213\r"
    assert ask(b"@26,8;71\r") == ask(b"@50;224\r") == b"R8,1;34\r"
    assert ask(b"@32;224\r") == b"A0;172\r"
    matrix.rack.raise_alarm(17)
    matrix.rack.raise_alarm(40, node=5)
    assert ask(b"@32;224\r") == b"!A2,0,17,0#,40,5;47\r"
    assert ask(b"@25,1;63\r") == b"!NC;237\r"
