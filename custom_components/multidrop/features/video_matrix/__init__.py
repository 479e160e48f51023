"""A video matrix: its monitors, what it stores, and the equipment that hangs on it."""

from ...feature import Feature
from . import peripherals, receivers, switching


class VideoMatrixFeature(Feature):
    """The actions of a matrix."""

    actions = (*switching.ACTIONS, *receivers.ACTIONS, *peripherals.ACTIONS)


FEATURE = VideoMatrixFeature
