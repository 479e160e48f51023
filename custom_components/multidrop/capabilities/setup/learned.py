"""The button that forgets what a driver has learned about its device."""

from ...core import Category, Kind, Point

FORGET_LEARNED = Point(
    key="forget_learned",
    kind=Kind.BUTTON,
    label="forget_learned",
    category=Category.CONFIG,
)
"""A driver lists it among its points. A press must keep all that the user has set."""
