"""The keys of a matrix's numbered points, which drivers and features share."""

from enum import StrEnum

from ...core import Record

LINE_MARK = Record[str]("line_mark", "")
"""What tells a node's unnamed cameras and monitors from those of another bus."""


class MatrixKey(StrEnum):
    """A kind of equipment that is known by its number on a node."""

    CAMERA = "camera"
    MONITOR = "monitor"
    ALARM = "alarm"

    def of(self, number: int) -> str:
        """Return the key of the point, and of its capabilities."""
        return f"{self}_{number}"

    def number_in(self, key: str) -> int | None:
        """Return the number in a key of this kind, or None for any other key."""
        kind, _, number = key.partition("_")
        return int(number) if kind == self and number.isdecimal() else None
