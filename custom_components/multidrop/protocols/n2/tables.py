"""Regions, attributes, commands and status bits, as data.

The specification has no section numbers, so rows cite its headings.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
import math
import struct

from ...core import Repeat

ADDRESSES = range(1, 256)
NUMBERS = range(1, 257)
"""Objects as people count them. The wire counts from 0."""

type Raw = int | float
"""A value as the device holds it."""


class Format(Enum):
    """How a value is written in hex: its packing and its range."""

    BIT = (">B", 0, 1)
    BYTE = (">B", 0, 255)
    INTEGER = (">h", -32768, 32767)
    UNSIGNED = (">H", 0, 65535)
    FLOAT = (">f", -3.4e38, 3.4e38)

    def __init__(self, packing: str, minimum: float, maximum: float) -> None:
        """Take a row."""
        self._struct = struct.Struct(packing)
        self.width = 2 * self._struct.size
        self.minimum, self.maximum = minimum, maximum

    def encode(self, value: Raw) -> str:
        """Return a value in hex. It must be in range, so no NaN is ever sent."""
        if not (math.isfinite(value) and self.minimum <= value <= self.maximum):
            raise ValueError(f"{value} does not fit {self.name}")
        return self._struct.pack(value).hex().upper()

    def decode(self, text: str) -> Raw:
        """Read a value of this width."""
        value: Raw = self._struct.unpack(bytes.fromhex(text))[0]
        return value


@dataclass(frozen=True, slots=True, eq=False)
class Region:
    """One of the seven kinds of object."""

    code: int
    type: str
    format: Format
    value_attribute: int
    internal: bool = False

    @property
    def binary(self) -> bool:
        """Whether its value is a bit of its status."""
        return self.format is Format.BIT


AI = Region(1, "ai", Format.FLOAT, 3)
BI = Region(2, "bi", Format.BIT, 2)
AO = Region(3, "ao", Format.FLOAT, 3)
BO = Region(4, "bo", Format.BIT, 2)
ADF = Region(5, "adf", Format.FLOAT, 2, internal=True)
ADI = Region(6, "adi", Format.INTEGER, 2, internal=True)
BD = Region(7, "bd", Format.BYTE, 2, internal=True)

REGIONS = (AI, BI, AO, BO, ADF, ADI, BD)
BY_CODE: Mapping[int, Region] = {region.code: region for region in REGIONS}
BY_TYPE: Mapping[str, Region] = {region.type: region for region in REGIONS}
JOHNSONS_LAST: Mapping[Region, int] = {AI: 40, BI: 37, AO: 8, BO: 14}
"""The last physical points of an AHU, a UNT or a VAV (LIT-12011147, Point Mapping)."""
RELEASE_ORDER = (AO, BO, ADF, ADI, BD, AI, BI)
"""As Danfoss drives release: the speed before the run command."""


@dataclass(frozen=True, slots=True)
class Attribute:
    """A setting of an object that vendors may use."""

    name: str
    number: int
    format: Format


CONFIGURATION = Attribute("configuration", 1, Format.BYTE)
ATTRIBUTES: Mapping[Region, tuple[Attribute, ...]] = {
    AI: (
        CONFIGURATION,
        Attribute("low_alarm", 8, Format.FLOAT),
        Attribute("low_warning", 9, Format.FLOAT),
        Attribute("high_warning", 10, Format.FLOAT),
        Attribute("high_alarm", 11, Format.FLOAT),
        Attribute("differential", 12, Format.FLOAT),
    ),
    BI: (CONFIGURATION,),
    AO: (CONFIGURATION,),
    BO: (
        CONFIGURATION,
        Attribute("minimum_on_time", 3, Format.UNSIGNED),
        Attribute("minimum_off_time", 4, Format.UNSIGNED),
        Attribute("maximum_cycles", 5, Format.UNSIGNED),
    ),
}
RESERVED_ATTRIBUTES: Mapping[Region, tuple[int, ...]] = {
    AI: (4, 5, 6, 7, 13, 14),
    BI: (3, 4),
    AO: (4, 5),
    BO: (6, 7),
}
"""Marked "JCI use only"."""

COS_ENABLED = 0x01
CONFIGURATION_BITS: Mapping[Region, Mapping[str, int]] = {
    # No source confirms the positions for AI and AO.
    AI: {"report_changes": COS_ENABLED, "alarm_enabled": 0x08, "warning_enabled": 0x10},
    BI: {"report_changes": COS_ENABLED, "normal_state": 0x02, "alarm_enabled": 0x08},
    AO: {"report_changes": COS_ENABLED},
    BO: {"report_changes": COS_ENABLED, "normal_state": 0x02},
}

UNRELIABLE = 0x01
OVERRIDDEN = 0x02
BINARY_ALARM = 0x10
BINARY_TROUBLE = 0x20
BINARY_STATE = 0x40
ANALOG_CONDITIONS = {
    3: "low_warning",
    4: "low_alarm",
    5: "high_warning",
    6: "high_alarm",
}
"""Bits 4 to 6 of an AI's status. No source confirms them."""


class Verb(Enum):
    """A command: how its body begins, whether it may be repeated, and its heading."""

    IDENTIFY = ("F", Repeat.READ, "Identify Device Type Command")
    POLL_AGAIN = ("04", Repeat.READ, "Poll With/Without Ack Message")
    POLL = ("05", Repeat.NEVER, "Poll With/Without Ack Message")
    STATUS = ("09", Repeat.READ, "Defined Messages")
    READ = ("1", Repeat.READ, "Read Analog Input Command, and those after it")
    WRITE = ("2", Repeat.SAFE, "Write Analog Output Command, and those after it")
    OVERRIDE = ("72", Repeat.SAFE, "Override Binary Input Command, and those after it")
    RELEASE = ("73", Repeat.SAFE, "Override Release Request")

    def __init__(self, code: str, repeat: Repeat, section: str) -> None:
        """Take a row."""
        self.code, self.repeat, self.section = code, repeat, section


NEVER_SENT: Mapping[str, str] = {
    "00": "time update",
    "01": "memory read",
    "08": "warm start",
    "77": "whole-object write",
    "78": "whole-object read",
    "8": "upload",
    "9": "download",
}
"""Reserved for Johnson Controls or for commissioning, or with unknown fields."""

VENDOR_DEVICE = "10"
OPTOMUX_DEVICES = ("00", "01")

ERROR_MEANINGS: Mapping[str, str] = {
    "00": "restarted, and waits for Identify",
    "01": "unknown command",
    "02": "wrong checksum",
    "03": "input buffer overrun",
    "05": "wrong length",
    "10": "no such point, or value out of range",
    "11": "command does not suit the point",
    "12": "device trouble",
}
