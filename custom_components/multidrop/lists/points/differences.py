"""Telling a difference of temperature from a temperature, which has the same unit."""

import re

from ...capabilities import PointRow

_WORDS = re.compile(
    r"offset|differen|dead ?band|hysteres|delta ?t\b|calibrat|\bbias|warmer|throttling",
    re.IGNORECASE,
)


def may_be_difference(row: PointRow) -> bool:
    """Return whether a temperature's name or its range is that of a difference."""
    if row.device_class != "temperature" or row.role:
        return False
    if row.minimum is None or row.maximum is None:
        return bool(_WORDS.search(row.name))
    if _WORDS.search(row.name):
        return -30 <= row.minimum <= 2 and row.maximum <= 30
    return -15 <= row.minimum < 0 < row.maximum <= 15


def is_difference(row: PointRow) -> bool:
    """Return whether that is beyond doubt. A cold store, too, is kept close to 0."""
    if row.minimum is None or row.maximum is None or not may_be_difference(row):
        return False
    narrow = row.unit == "°F" and -row.minimum == row.maximum <= 5
    return narrow or bool(_WORDS.search(row.name))
