"""What an installer does to a device or a bus."""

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
from .learned import FORGET_LEARNED
from .line_speed import LineSpeed
from .listening import Listening, OverheardCommand

__all__ = [
    "FORGET_LEARNED",
    "AddressInUseError",
    "AddressKeptError",
    "AddressLostError",
    "CustomItems",
    "Landmark",
    "Landmarks",
    "LineSpeed",
    "Listening",
    "OverheardCommand",
    "Readdressing",
    "Restart",
]
