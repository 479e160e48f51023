"""What the user tells us, since no command lists what is installed."""

from functools import partial

from ...core import UNCONFIRMED_COMMANDS, Setting, Settings, parse_numbers
from . import tables

CONTROL_MONITOR = Setting(
    key="control_monitor", default=0, maximum=tables.MONITOR.maximum, at_setup=True
)
"""0 is the monitor that is the highest when a camera is first controlled."""
CHECKSUMS = Setting(key="matrix_checksums", default=True)

EQUIPMENT = {
    tables.CAMERA: "1-16",
    tables.MONITOR: "1-4",
    tables.RELAY: "1-8",
    tables.ALARM: "1-16",
    tables.RECORDER: "",
    tables.MULTIPLEXER: "",
    tables.QUAD: "",
}
REACHED_REMOTELY = (tables.CAMERA, tables.ALARM, tables.RECORDER)


def _numbers(text: str, allowed: range) -> list[int]:
    # A form puts a default back into a field that was cleared, so 0 says "none".
    return [] if text.strip() == "0" else parse_numbers(text, allowed)


BUS_SETTINGS = (CONTROL_MONITOR, CHECKSUMS)
DEVICE_SETTINGS = (
    *(
        Setting(
            key=f"{kind.name}s",
            default=default,
            at_setup=True,
            validate=partial(_numbers, allowed=kind.numbers),
        )
        for kind, default in EQUIPMENT.items()
    ),
    UNCONFIRMED_COMMANDS,
)


def installed(settings: Settings, kind: tables.Field, *, node: int) -> list[int]:
    """Return the numbers of one kind of equipment that can be reached on a node."""
    if node and kind not in REACHED_REMOTELY:
        return []
    return _numbers(settings[f"{kind.name}s"], kind.numbers)
