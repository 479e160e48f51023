"""What a protocol can offer a feature. With `core`, this is the plugin interface."""

from .alarm_stack import (
    ALARM_EVENT,
    AlarmChange,
    AlarmNotActiveError,
    AlarmNotCancelledError,
    AlarmNotReachedError,
    AlarmStack,
)
from .commissioning import (
    AddressInUseError,
    AddressKeptError,
    AddressLostError,
    Landmark,
    Landmarks,
    Readdressing,
    Restart,
)
from .custom_items import CustomItems
from .firing_range import FiringRange, OneByOne
from .head_setup import HeadSetup, Limit
from .learned import FORGET_LEARNED
from .line_speed import LineSpeed
from .list_format import (
    Layout,
    Line,
    Listed,
    ListFile,
    ListFormat,
    PointType,
    filled,
    quoted,
    squeezed,
)
from .listening import Listening, OverheardCommand
from .logon import Logon, SharedPinError, WrongPinError
from .overrides import Caller, Override, Overrides
from .panel import LONGEST_PRESS, Joystick, Keypad
from .patterns import Patterns
from .peripherals import Multiplexer, Peripheral, Quad, QuadLayout, Recorder
from .point_ages import PointAges
from .point_attributes import DIFFERENTIAL, LIMITS, PointAttributes
from .point_list import PointId, PointList, PointRow, Role
from .receiver import PresetSequence, PresetTour, Receiver
from .snapshot import Snapshot, Still
from .target import (
    HIT,
    KILL,
    RAISED,
    Target,
    TargetCommand,
    TargetPosition,
    TargetReport,
)
from .transfers import (
    DataTransfer,
    Digitizer,
    TransferBusyError,
    TransferFailedError,
    TransferInterruptedError,
    image_type,
)
from .video_matrix import (
    AllCameras,
    Monitor,
    SequenceCommand,
    SequenceStep,
    VideoMatrix,
    View,
    Zone,
)
from .wall_clock import WallClock
from .written_values import Difference, WrittenValues

__all__ = [
    "ALARM_EVENT",
    "DIFFERENTIAL",
    "FORGET_LEARNED",
    "HIT",
    "KILL",
    "LIMITS",
    "LONGEST_PRESS",
    "RAISED",
    "AddressInUseError",
    "AddressKeptError",
    "AddressLostError",
    "AlarmChange",
    "AlarmNotActiveError",
    "AlarmNotCancelledError",
    "AlarmNotReachedError",
    "AlarmStack",
    "AllCameras",
    "Caller",
    "CustomItems",
    "DataTransfer",
    "Difference",
    "Digitizer",
    "FiringRange",
    "HeadSetup",
    "Joystick",
    "Keypad",
    "Landmark",
    "Landmarks",
    "Layout",
    "Limit",
    "Line",
    "LineSpeed",
    "ListFile",
    "ListFormat",
    "Listed",
    "Listening",
    "Logon",
    "Monitor",
    "Multiplexer",
    "OneByOne",
    "OverheardCommand",
    "Override",
    "Overrides",
    "Patterns",
    "Peripheral",
    "PointAges",
    "PointAttributes",
    "PointId",
    "PointList",
    "PointRow",
    "PointType",
    "PresetSequence",
    "PresetTour",
    "Quad",
    "QuadLayout",
    "Readdressing",
    "Receiver",
    "Recorder",
    "Restart",
    "Role",
    "SequenceCommand",
    "SequenceStep",
    "SharedPinError",
    "Snapshot",
    "Still",
    "Target",
    "TargetCommand",
    "TargetPosition",
    "TargetReport",
    "TransferBusyError",
    "TransferFailedError",
    "TransferInterruptedError",
    "VideoMatrix",
    "View",
    "WallClock",
    "WrittenValues",
    "WrongPinError",
    "Zone",
    "filled",
    "image_type",
    "quoted",
    "squeezed",
]
