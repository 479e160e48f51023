"""What each query's result means. A reader returns None for any other payload."""

from collections.abc import Callable, Mapping
import re

from ...core import Identity, Value
from . import tables as t
from .frames import printable

type Readings = Mapping[str, Value]

_COUNT = rb"([0-9A-Fa-f]{3})"
MOVE_STATES = {b"MA": "moving", b"MS": "stopped", b"MP": "parked"}


def _pair(letter: bytes, *keys: str) -> Callable[[bytes], Readings | None]:
    pattern = re.compile(letter + _COUNT * 2)

    def read(payload: bytes) -> Readings | None:
        if not (match := pattern.fullmatch(payload)):
            return None
        return {k: int(n, 16) for k, n in zip(keys, match.groups(), strict=True)}

    return read


def _relays(payload: bytes) -> Readings | None:
    if not re.fullmatch(rb"L[0-9A-Fa-f]", payload):
        return None
    mask = int(payload[1:], 16)
    return {f"relay_{n}": bool(mask >> n & 1) for n in t.OPEN_RELAY.values}


def _move(payload: bytes) -> Readings | None:
    return {"move_status": MOVE_STATES[payload]} if payload in MOVE_STATES else None


def _imager(payload: bytes) -> Readings | None:
    if not (match := re.fullmatch(b"S" + _COUNT * 2 + rb"([0-?A-Fa-f])", payload)):
        return None
    # Table 13 adds the bits to 0x30, so 10 is ":". Elsewhere 10 is "A".
    flags = int(match[3], 16) if match[3].isalpha() else match[3][0] & 0x0F
    return {
        "contrast": int(match[1], 16),
        "brightness": int(match[2], 16),
        "field_of_view": "narrow" if flags & 1 else "wide",
        "polarity": "black_hot" if flags & 2 else "white_hot",
        "auto_levels": bool(flags & 4),
        "test_mode": bool(flags & 8),
    }


def _top_speed(payload: bytes) -> Readings | None:
    if not re.fullmatch(rb"C[0-9A-Fa-f]", payload):
        return None
    # C8 to CF are reserved for speeds that were never named.
    return {
        "highest_line_speed": dict(enumerate(t.BAUDRATES)).get(int(payload[1:], 16))
    }


def _identity(payload: bytes) -> Readings | None:
    if not payload.startswith(b"ID"):
        return None
    texts = {"revision": payload[2:4], "model": payload[4:24], "serial": payload[24:]}
    return {key: printable(text.strip(b" \0")) or None for key, text in texts.items()}


def identity_in(readings: Readings) -> Identity:
    """Return the texts of an answer to ``D?``."""
    model, serial = (str(readings[key] or "") or None for key in ("model", "serial"))
    return Identity(model=model, serial=serial)


def _as_it_is(key: str) -> Callable[[bytes], Readings | None]:
    return lambda payload: {key: printable(payload)}


RESULTS: Mapping[t.Command, Callable[[bytes], Readings | None]] = {
    t.ASK_POSITION: _pair(b"P", "pan", "tilt"),
    t.ASK_LENS: _pair(b"V", "zoom_position", "focus_position"),
    t.ASK_RELAYS: _relays,
    t.ASK_MOVE: _move,
    t.ASK_IMAGER: _imager,
    t.ASK_TOP_SPEED: _top_speed,
    t.ASK_IDENTITY: _identity,
    t.ASK_HEALTH: _as_it_is("health"),
    t.TEST_MODE_ON: _as_it_is("test_result"),
}
FORMLESS = frozenset({t.ASK_HEALTH, t.TEST_MODE_ON})
"""The spec gives their results no format, so any late result could pass for one."""
