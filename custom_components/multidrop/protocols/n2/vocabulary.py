"""How people write N2's points in their lists."""

from pathlib import Path
import re

from ...capabilities import ListFormat
from .layouts.fieldserver import FIELDSERVER
from .layouts.johnson import MODEL, PRINT
from .layouts.types import TYPES

LIST_FORMAT = ListFormat(
    types=TYPES,
    headings={
        **dict.fromkeys(("npt", "networkpointtype"), "type"),
        **dict.fromkeys(("npa", "networkpointaddress"), "number"),
    },
    own_name=re.compile(
        r"(?<![a-z0-9])(?:n2(?:[ _]?open)?|metasys)(?![a-z0-9])|^n2(?=[a-z])"
    ),
    # N30, NAE and BAS columns say how a supervisor shows the point.
    other_names=re.compile(
        r"modbus|bacnet|lonworks|^n30|^basmodel"
        r"|(?<![a-z0-9])(?:lon|fln|apogee|n30|nae|bas)(?![a-z0-9])"
    ),
    layouts=(MODEL, PRINT, FIELDSERVER),
    profiles=Path(__file__).with_name("profiles"),
)
