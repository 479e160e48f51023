"""A video matrix, with its alarms and what hangs on it."""

from .active_alarms import ActiveAlarms, AlarmListing
from .alarm_stack import (
    ALARM_EVENT,
    AlarmChange,
    AlarmInput,
    AlarmNotActiveError,
    AlarmNotCancelledError,
    AlarmNotReachedError,
    AlarmStack,
    StackChange,
)
from .keys import LINE_MARK, MatrixKey
from .logon import Logon, SharedPinError, WrongPinError
from .peripherals import Multiplexer, Peripheral, Quad, QuadLayout, Recorder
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

__all__ = [
    "ALARM_EVENT",
    "LINE_MARK",
    "ActiveAlarms",
    "AlarmChange",
    "AlarmInput",
    "AlarmListing",
    "AlarmNotActiveError",
    "AlarmNotCancelledError",
    "AlarmNotReachedError",
    "AlarmStack",
    "AllCameras",
    "Logon",
    "MatrixKey",
    "Monitor",
    "Multiplexer",
    "Peripheral",
    "Quad",
    "QuadLayout",
    "Recorder",
    "SequenceCommand",
    "SequenceStep",
    "SharedPinError",
    "StackChange",
    "VideoMatrix",
    "View",
    "WallClock",
    "WrongPinError",
    "Zone",
]
