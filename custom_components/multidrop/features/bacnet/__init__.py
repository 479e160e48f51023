"""A trunk that an admin shares, offered to head ends as BACnet/IP devices."""

from .action import SHARE_BACNET

ACTIONS = (SHARE_BACNET,)
