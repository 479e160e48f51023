"""The bus master, with no Home Assistant and no protocol in it.

These are the names that a protocol is written with.
"""

from .addresses import format_numbers, parse_numbers
from .bus.dialect import Dialect
from .bus.doubts import Shape
from .bus.gate import Priority
from .bus.turn import Accept, Turn
from .bus.wire import Job, OnDoubt, Repeat, Request, Wire
from .capabilities.head import Head
from .capabilities.motion import Axis, Motion, Position, speed_step
from .clock import now
from .discovery.probes import Discovery, Found
from .errors import (
    DamagedReplyError,
    DoubtfulReplyError,
    GarbledRequestError,
    InputError,
    LineError,
    MultidropError,
    NoReplyError,
    NotCapableError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
    OutOfRangeError,
    RefusedError,
    ReplacedError,
)
from .link.line import LineSettings
from .messages import Damaged, Message, Reader
from .model.capability import Capability
from .model.device import Device
from .model.driver import Driver
from .model.identity import Identity
from .model.point import Category, Event, Kind, Part, Point, Value, check_range
from .model.setting import UNCONFIRMED_COMMANDS, Setting, Settings
from .plugin import Plugin
from .polling.poll import Poll

__all__ = [
    "UNCONFIRMED_COMMANDS",
    "Accept",
    "Axis",
    "Capability",
    "Category",
    "Damaged",
    "DamagedReplyError",
    "Device",
    "Dialect",
    "Discovery",
    "DoubtfulReplyError",
    "Driver",
    "Event",
    "Found",
    "GarbledRequestError",
    "Head",
    "Identity",
    "InputError",
    "Job",
    "Kind",
    "LineError",
    "LineSettings",
    "Message",
    "Motion",
    "MultidropError",
    "NoReplyError",
    "NotCapableError",
    "NotImplementedByDeviceError",
    "OnDoubt",
    "OutOfRangeError",
    "OutcomeUnknownError",
    "Part",
    "Plugin",
    "Point",
    "Poll",
    "Position",
    "Priority",
    "Reader",
    "RefusedError",
    "Repeat",
    "ReplacedError",
    "Request",
    "Setting",
    "Settings",
    "Shape",
    "Turn",
    "Value",
    "Wire",
    "check_range",
    "format_numbers",
    "now",
    "parse_numbers",
    "speed_step",
]
