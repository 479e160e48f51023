"""VT heads, which obey and never answer."""

from collections.abc import Iterable, Sequence
from typing import override

from multidrop_tools.simulators.simulator import Simulator
from multidrop_tools.simulators.vt.head import Head

EVERY_UNIT = 2047
LONGEST_FRAME = 64


class VtBus(Simulator):
    """Heads on one pair of wires. ``heads[address]`` shows where each one points."""

    def __init__(self, heads: Iterable[Head]) -> None:
        """Wire up these heads."""
        super().__init__()
        self.heads = {head.address: head for head in heads}
        self._buffer = b""

    @override
    def snapshot(self) -> object:
        return {address: head.snapshot() for address, head in self.heads.items()}

    @override
    def switch_off(self) -> None:
        for head in self.heads.values():
            head.switch_off()

    @override
    def feed(self, data: bytes) -> None:
        *frames, rest = (self._buffer + data).split(b"\0")
        self._buffer = rest[-LONGEST_FRAME:]
        for frame in frames:
            if len(frame) < 4 or frame[1] >> 4 != 8 or frame[2] < 128:
                continue
            address = (frame[1] - 128) << 7 | frame[2] - 128
            for head in self.heads.values():
                meant = address in (head.address, EVERY_UNIT)
                if meant and head.address not in self.silent:
                    head.obey(chr(frame[0]), frame[3:].decode("latin-1"))


def example(addresses: Sequence[int]) -> VtBus:
    """Return variable-speed heads that have four presets each."""
    bus = VtBus(map(Head, addresses))
    for head in bus.heads.values():
        head.presets |= {
            1: (-60.0, -10.0, 0.0),
            2: (0.0, -5.0, 0.5),
            3: (45.0, -20.0, 0.2),
            4: (120.0, 0.0, 0.8),
        }
    return bus


EXAMPLES = {"vt": example}
