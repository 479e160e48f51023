"""Heads and cameras: what they offer besides steering."""

from ...core.ptz.accessories import Accessories, MenuKey
from .head_setup import HeadSetup, Limit
from .panel import LONGEST_PRESS, Joystick, Keypad
from .patterns import Patterns
from .receiver import PresetSequence, PresetTour, Receiver
from .snapshot import Snapshot, Still
from .transfers import (
    DataTransfer,
    Digitizer,
    TransferBusyError,
    TransferFailedError,
    TransferInterruptedError,
    image_type,
)
from .washer import Washer

__all__ = [
    "LONGEST_PRESS",
    "Accessories",
    "DataTransfer",
    "Digitizer",
    "HeadSetup",
    "Joystick",
    "Keypad",
    "Limit",
    "MenuKey",
    "Patterns",
    "PresetSequence",
    "PresetTour",
    "Receiver",
    "Snapshot",
    "Still",
    "TransferBusyError",
    "TransferFailedError",
    "TransferInterruptedError",
    "Washer",
    "image_type",
]
