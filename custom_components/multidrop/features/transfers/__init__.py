"""Transfers: opaque data to and from a device, and its own images."""

from ...feature import Feature
from .actions import ACTIONS


class TransfersFeature(Feature):
    """The actions of devices that carry data."""

    actions = ACTIONS


FEATURE = TransfersFeature
