"""Every protocol's reader, on any bytes and on its own frames gone wrong."""

from hypothesis import given, settings
from hypothesis import strategies as st
import pytest

from benchmarks.soak.leaks import weight
from benchmarks.soak.sites import SITES
from custom_components.multidrop.core import Damaged

FRAMES = {
    "tass": (b"\xf8\x01\x01\x02\x00\x02PS\xa9", b"\x06"),
    "vt": (b"P\x80\x81X\x00", b"P\x80\x83R4\x00"),
    "bsc": (b"\x0200FF8104000000\x0321", b"\x02080A00\x03C1", b"\x06"),
    "pccon": (b"@40;223\r", b"!A2,0,17#,18\r", b"OK;213\r"),
    "pits": (b"ATX\x01\x03\x00\x00\x01\xfb",),
    "n2": (b">0304C7\r", b"A0245575000FC\r", b"N02\r"),
    "pelco_d": (b"\xff\x01\x00\x00\x00\x00\x01", b"\xff\x01\x00\x59\x10\x00\x6a"),
    "pelco_p": (b"\xa0\x00\x00\x00\x00\x00\xaf\x0f", b"\xa2"),
}


def sound(protocol, pieces):
    reader = SITES[protocol].plugin.dialect.reader()
    messages = [message for piece in pieces for message in reader.feed(piece)]
    assert all(message.describe() for message in messages)
    return [message.raw for message in messages if not isinstance(message, Damaged)]


@pytest.mark.parametrize("protocol", SITES)
@settings(max_examples=60)
@given(data=st.data())
def test_any_bytes_in_any_pieces_give_the_same_frames(protocol, data):
    frames = st.sampled_from(FRAMES[protocol])
    cut = st.builds(
        lambda f, a, b: f[a:b], frames, st.integers(0, 4), st.integers(0, 20)
    )
    pieces = data.draw(st.lists(frames | cut | st.binary(max_size=12), max_size=12))
    stream = b"".join(pieces)
    whole = sound(protocol, [stream])
    assert sound(protocol, pieces) == whole
    assert sound(protocol, [bytes([byte]) for byte in stream]) == whole
    assert all(raw in stream for raw in whole)


@pytest.mark.parametrize("protocol", SITES)
def test_frame_that_never_ends_takes_bounded_memory(protocol):
    dialect = SITES[protocol].plugin.dialect
    for frame in FRAMES[protocol]:
        assert sound(protocol, [frame]) == [frame]
        reader = dialect.reader()
        reader.feed(frame[:-1])
        for _ in range(100):
            reader.feed(b"1" * 200)
        assert weight(reader) < 2000 + 3 * dialect.longest_frame
