"""A video matrix, with its alarms and what hangs on it."""

from .alarm_stack import (
    ALARM_EVENT,
    AlarmChange,
    AlarmNotActiveError,
    AlarmNotCancelledError,
    AlarmNotReachedError,
    AlarmStack,
)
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
    "AlarmChange",
    "AlarmNotActiveError",
    "AlarmNotCancelledError",
    "AlarmNotReachedError",
    "AlarmStack",
    "AllCameras",
    "Logon",
    "Monitor",
    "Multiplexer",
    "Peripheral",
    "Quad",
    "QuadLayout",
    "Recorder",
    "SequenceCommand",
    "SequenceStep",
    "SharedPinError",
    "VideoMatrix",
    "View",
    "WallClock",
    "WrongPinError",
    "Zone",
]
