from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.multidrop.core import Damaged
from custom_components.multidrop.protocols.pits.frames import (
    Controls,
    LoaderFrameError,
    OneShot,
    Packet,
    PitsReader,
    Status,
    guard,
)

USUAL = Controls(levels=0, cycles=2, sensitivity=3, hits_to_kill=3, mode=1)
HIGHEST = Controls(levels=0, cycles=99, sensitivity=9, hits_to_kill=10, mode=2)
SETTINGS = "mode 1, sensitivity 3, hits to kill 3, cycles 2"

# fmt: off
REQUESTS = [
    ("41 54 58 01 03 00 00 01 FB", 1, 1, b""),
    ("41 54 58 01 03 00 03 E7 12", 1, 999, b""),
    ("41 54 58 01 03 00 01 00 FB", 1, 256, b""),
    ("41 54 58 01 0E 00 00 01 00 00 00 00 00 00 00 00 00 00 00 F0", 1, 1, bytes(11)),
    ("41 54 58 04 03 00 00 0A EF", 4, 10, b""),
    ("41 54 58 04 0E 00 00 0A 00 00 00 00 00 00 00 00 00 00 00 E4", 4, 10, bytes(11)),
    ("41 54 58 02 05 00 03 E7 00 64 AB", 2, 999, b"\x00\x64"),
    ("41 54 58 02 0E 00 03 E7 00 64 00 00 00 00 00 00 00 00 00 A2", 2, 999, b"\x00\x64" + bytes(9)),
    ("41 54 58 00 0E 00 00 01 00 00 00 00 00 00 00 00 02 33 01 BB", 0, 1, USUAL.pack(OneShot.NONE)),
    ("41 54 58 00 0E 00 00 01 01 00 00 00 00 00 00 00 02 33 01 BA", 0, 1, USUAL.pack(OneShot.UP)),
    ("41 54 58 00 0E 00 03 E7 00 00 00 00 00 00 00 00 63 9A 02 09", 0, 999, HIGHEST.pack(OneShot.NONE)),
    ("41 54 58 03 0E 00 FF FF 02 00 00 00 00 00 00 00 02 33 01 B9", 3, 0xFFFF, USUAL.pack(OneShot.DOWN)),
    ("41 54 58 03 0E 00 00 64 01 00 00 00 00 00 00 00 02 33 01 54", 3, 100, USUAL.pack(OneShot.UP)),
]
REPLIES = [
    ("41 54 58 01 0E 00 00 01 00 00 00 00 00 00 09 03 02 33 01 AE", 0x00, 0x00, 9, 3),
    ("41 54 58 02 0E 00 03 E7 00 64 00 00 00 00 09 03 02 33 01 60", 0x00, 0x00, 9, 3),
    ("41 54 58 00 0E 00 00 01 00 00 0B 00 00 00 00 00 02 33 01 B0", 0x0B, 0x00, 0, 0),
    ("41 54 58 01 0E 00 00 01 00 00 0D 00 02 00 02 01 02 33 01 A8", 0x0D, 0x02, 2, 1),
    ("41 54 58 01 0E 00 00 01 00 00 0D 00 00 00 FF 64 02 33 01 4A", 0x0D, 0x00, 255, 100),
    ("41 54 58 01 0E 00 00 01 00 00 0D 00 00 00 41 54 58 33 01 C2", 0x0D, 0x00, 65, 84),
]
DESCRIPTIONS = [
    ("41 54 58 01 03 00 00 01 FB", "target 1: status query"),
    ("41 54 58 04 03 00 00 0A EF", "target 10: firmware query"),
    ("41 54 58 04 0E 00 00 0A 53 46 4F 2D 33 34 35 35 52 30 31 4B", "target 10: firmware SFO-3455R01"),
    ("41 54 58 02 05 00 03 E7 00 64 AB", "target 999: group 100"),
    ("41 54 58 03 0E 00 FF FF 02 00 00 00 00 00 00 00 02 33 01 B9", f"all: down, levels 00, {SETTINGS}"),
    ("41 54 58 00 0E 00 00 01 01 06 00 00 00 00 00 00 02 33 01 B4", f"target 1: up, levels 06, {SETTINGS}"),
    ("41 54 58 01 0E 00 00 01 00 00 0D 00 02 00 02 01 02 33 01 A8", f"target 1: inputs 000D, outputs 0002, hits 2, kills 1, {SETTINGS}"),
    ("41 54 58 07 03 00 00 01 F5", "target 1: type 7"),
]
# fmt: on
QUERY = bytes.fromhex(REQUESTS[0][0])


def read(*pieces):
    reader = PitsReader()
    return [message for piece in pieces for message in reader.feed(piece)]


def read_every_way(text):
    frame = bytes.fromhex(text)
    (whole,) = read(frame)
    assert whole.raw == frame
    assert read(*(bytes([byte]) for byte in frame)) == [whole]
    assert read(frame + b"\x15AT")[0] == whole
    return whole


@pytest.mark.parametrize(("text", "kind", "address", "data"), REQUESTS)
def test_requests(text, kind, address, data):
    packet = Packet(type=kind, address=address, data=data)
    assert packet.encode() == bytes.fromhex(text)
    assert read_every_way(text) == packet
    assert packet.from_master == (kind == 3 or len(data) < 11)
    guard(packet.encode())


@pytest.mark.parametrize(("text", "inputs", "outputs", "hits", "kills"), REPLIES)
def test_replies(text, inputs, outputs, hits, kills):
    packet = read_every_way(text)
    status = Status.unpack(packet.data)
    assert not packet.from_master
    assert (status.inputs, status.outputs) == (inputs, outputs)
    assert (status.hits, status.kills) == (hits, kills)


@pytest.mark.parametrize(("text", "line"), DESCRIPTIONS)
def test_descriptions(text, line):
    assert read_every_way(text).describe() == line


@pytest.mark.parametrize(
    "text",
    [
        "41 54 58 01 0E 00 00 01 00 00 00 00 00 09 03 02 33 01 AE",  # as misprinted
        "41 54 58 02 03 00 03 E7 00 64 AD",  # as misprinted
        "41 54 58 01 FF",
        "15",
    ],
)
def test_the_packet_after_a_damaged_one_is_read(text):
    *damaged, last = read(bytes.fromhex(text) + QUERY)
    assert damaged
    assert all(isinstance(message, Damaged) for message in damaged)
    assert last.raw == QUERY


@pytest.mark.parametrize(
    "frame",
    [
        bytes.fromhex("41 54 3E 03 03 00 FF FF FC"),
        bytes.fromhex("41 54 3E 00 03 01 00 01 FB"),
        bytes.fromhex("41 54 3E 00 03 00 00 01 FC"),
        Packet(type=1, address=1, data=b"..AT>").encode(),
        b":0000009070",
    ],
)
def test_the_loader_is_refused(frame):
    with pytest.raises(LoaderFrameError):
        guard(frame)


@given(st.lists(st.binary(max_size=30) | st.sampled_from([b"ATX\1\x0e", b"AT", QUERY])))
def test_any_bytes_give_messages_in_bounded_memory(pieces):
    reader, taken = PitsReader(), b""
    for piece in pieces:
        for message in reader.feed(piece):
            assert message.describe()
            taken += message.raw
    everything = b"".join(pieces)
    assert everything.startswith(taken)
    assert len(everything) - len(taken) < 20
    assert reader.pending == (taken != everything)
