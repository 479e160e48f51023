"""Heads that an admin shares, offered to recorders as ONVIF PTZ cameras."""

from .action import SHARE_ONVIF

ACTIONS = (SHARE_ONVIF,)
