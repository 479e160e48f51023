"""What another sender on the line asks of a head."""

from ...capabilities import Key, Press
from ...core import Message
from .frames import BROADCAST, Frame
from .head import STARTS
from .points import MODES
from .tables import RELAYS
from .units import Unit

_STOPS = ("pan", "tilt", "pan_and_tilt", "zoom", "focus", "iris", "lens")
_PRESSES = {
    **dict.fromkeys(STARTS, Press(Key.MOVE)),
    **{f"stop_{axes}": Press(Key.STOP) for axes in _STOPS},
    **{mode.sends[True]: Press(Key.SEND_OFF) for mode in MODES},
    "go_home": Press(Key.SEND_OFF),
    **{f"relay_{n}_on": Press(Key.AUX_ON, n) for n in RELAYS},
    **{f"relay_{n}_off": Press(Key.AUX_OFF, n) for n in RELAYS},
}
_PRESETS = {"goto_preset": Key.GOTO_PRESET, "store_preset": Key.SAVE_PRESET}


def press_for(unit: Unit, frame: Message) -> Press | None:
    """Return what a frame does to a unit, if anything. A move's axes are left out."""
    if not (isinstance(frame, Frame) and frame.address in (unit.address, BROADCAST)):
        return None
    if key := _PRESETS.get(frame.names[0]):
        return Press(key, frame.parameters[0] & (0x7F if unit.add_128 else 0xFF))
    return _PRESSES.get(frame.names[0])
