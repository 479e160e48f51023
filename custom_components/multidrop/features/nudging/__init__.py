"""The guided search: finding a head that never answers, by asking whether it moved."""

from ...feature import Feature
from .steps import NudgingDeviceSteps, NudgingSetupSteps


class NudgingFeature(Feature):
    """Offers the search for each protocol that has heads and no discovery."""

    setup_steps = NudgingSetupSteps
    device_steps = NudgingDeviceSteps


FEATURE = NudgingFeature
