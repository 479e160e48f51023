"""The bus master, with no Home Assistant and no protocol in it.

These are the names that a protocol is written with.
"""

from .addresses import format_numbers, parse_numbers, parse_whole
from .bus.bus import BusState
from .bus.dialect import Dialect
from .bus.gate import COMMAND_PATIENCE, Priority
from .bus.late_replies import ANY_SHAPE, LateReplies, Shape
from .bus.stops import Stop
from .bus.turn import WATCH_INTERVAL, Accept, Turn
from .bus.wire import Job, OnDoubt, PostponedError, Repeat, Request, Wire
from .callbacks import Callbacks
from .clock import Sleeper, Timer, now, sleep_until
from .errors import (
    BusStalledError,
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
    StorageError,
    UnknownOptionError,
)
from .health import Health, all_silent, health_of
from .interning import interned
from .link.line import LineSettings
from .link.privacy import withhold_port_logs
from .master import LISTEN_ONLY, MESSAGES_PER_MINUTE, Master
from .messages import Damaged, Message, Reader
from .model.capability import Capability
from .model.device import Device
from .model.driver import Driver
from .model.identity import Identity
from .model.owed import Owed
from .model.point import Category, Event, Kind, Part, Point, Value, check_range
from .model.record import Record
from .model.rows import Rows
from .model.setting import UNCONFIRMED_COMMANDS, Setting, Settings
from .names import checked_name, folded, one_line
from .plugin import Plugin
from .polling.poll import Poll
from .probes import Discovery, Found
from .ptz.head import Head
from .ptz.motion import Axis, Motion, Position, speed_step
from .ptz.steering import LONGEST_MOVE
from .store.steady_clock import Deadline, SteadyClock
from .store.store import Store

__all__ = [
    "ANY_SHAPE",
    "COMMAND_PATIENCE",
    "LISTEN_ONLY",
    "LONGEST_MOVE",
    "MESSAGES_PER_MINUTE",
    "UNCONFIRMED_COMMANDS",
    "WATCH_INTERVAL",
    "Accept",
    "Axis",
    "BusStalledError",
    "BusState",
    "Callbacks",
    "Capability",
    "Category",
    "Damaged",
    "DamagedReplyError",
    "Deadline",
    "Device",
    "Dialect",
    "Discovery",
    "DoubtfulReplyError",
    "Driver",
    "Event",
    "Found",
    "GarbledRequestError",
    "Head",
    "Health",
    "Identity",
    "InputError",
    "Job",
    "Kind",
    "LateReplies",
    "LineError",
    "LineSettings",
    "Master",
    "Message",
    "Motion",
    "MultidropError",
    "NoReplyError",
    "NotCapableError",
    "NotImplementedByDeviceError",
    "OnDoubt",
    "OutOfRangeError",
    "OutcomeUnknownError",
    "Owed",
    "Part",
    "Plugin",
    "Point",
    "Poll",
    "Position",
    "PostponedError",
    "Priority",
    "Reader",
    "Record",
    "RefusedError",
    "Repeat",
    "ReplacedError",
    "Request",
    "Rows",
    "Setting",
    "Settings",
    "Shape",
    "Sleeper",
    "SteadyClock",
    "Stop",
    "StorageError",
    "Store",
    "Timer",
    "Turn",
    "UnknownOptionError",
    "Value",
    "Wire",
    "all_silent",
    "check_range",
    "checked_name",
    "folded",
    "format_numbers",
    "health_of",
    "interned",
    "now",
    "one_line",
    "parse_numbers",
    "parse_whole",
    "sleep_until",
    "speed_step",
    "withhold_port_logs",
]
