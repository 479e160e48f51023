"""Commissioning: changes that can cut a device off, or overwrite what it keeps."""

from ...feature import Feature
from .actions import ACTIONS


class CommissioningFeature(Feature):
    """Actions for admins, on one named device, and never a button."""

    actions = ACTIONS


FEATURE = CommissioningFeature
