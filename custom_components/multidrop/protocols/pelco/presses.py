"""What a keyboard's frames ask for."""

from ...capabilities import Key, Press
from ...core import Axis
from . import tables
from .frames import Frame
from .tables import Layout, Opcode

SLOWEST = 0.001
"""A `Motion` has no 0. This is the lowest step of every protocol."""

_KEYS: dict[int, Key] = {
    Opcode.GO_TO_PRESET: Key.GOTO_PRESET,
    Opcode.SAVE_PRESET: Key.SAVE_PRESET,
    Opcode.CLEAR_PRESET: Key.CLEAR_PRESET,
    Opcode.AUX_ON: Key.AUX_ON,
    Opcode.AUX_OFF: Key.AUX_OFF,
    Opcode.RUN_PATTERN: Key.RUN_PATTERN,
    Opcode.START_RECORDING: Key.START_RECORDING,
    Opcode.STOP_RECORDING: Key.STOP_RECORDING,
    **{opcodes.set: Key.SEND_OFF for opcodes in tables.POSITION_OPCODES.values()},
}
_COMMANDS = {95: Key.MENU, 96: Key.STOP_SCAN} | dict.fromkeys(
    tables.SCAN_NUMBERS, Key.SCAN
)
_LENSES: dict[int, Axis] = {o: axis for axis, o in tables.LENS_SPEED_OPCODES.items()}


def _share(step: int, slowest: int, fastest: int) -> float:
    """Return the share of full speed that a Pelco head is sent as the same step."""
    return min(max((step - slowest) / (fastest - slowest), SLOWEST), 1.0)


class Presses:
    """Reads the frames for one camera, whose lens speeds come ahead of its moves."""

    def __init__(self) -> None:
        """Start with the lens at full speed."""
        self._lens: dict[Axis, float] = {}

    def read(self, frame: Frame, layout: Layout) -> Press | None:
        """Return what a frame asks for, if that is anything that a head can be given."""
        if frame.opcode % 2 == 0:
            return self._move(frame.payload, layout)
        if axis := _LENSES.get(frame.opcode):
            self._lens[axis] = _share(frame.payload[3], *tables.LENS_SPEEDS)
        if not (key := _KEYS.get(frame.opcode)):
            return None
        number = frame.payload[3]
        is_preset = key in (Key.GOTO_PRESET, Key.SAVE_PRESET)
        return Press(
            key, number, stands_for=_COMMANDS.get(number) if is_preset else None
        )

    def _move(self, payload: bytes, layout: Layout) -> Press | None:
        word = int.from_bytes(payload[:2])
        if any(
            word & bits.positive and word & bits.negative for bits in layout.values()
        ):
            return None
        speeds = {
            Axis.PAN: _share(payload[2], *tables.SPEEDS),
            Axis.TILT: _share(payload[3], *tables.SPEEDS),
            **self._lens,
        }
        motion = {
            axis: speeds.get(axis, 1.0) * (1 if word & bits.positive else -1)
            for axis, bits in layout.items()
            if word & sum(bits)
        }
        return Press(Key.MOVE, motion=motion) if motion else Press(Key.STOP)
