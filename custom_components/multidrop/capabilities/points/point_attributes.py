"""The settings that a device keeps for each of its points, such as alarm limits."""

from abc import ABC, abstractmethod
from collections.abc import Mapping

from ...core.model.capability import Capability

LIMITS = ("low_alarm", "low_warning", "high_warning", "high_alarm")
DIFFERENTIAL = "differential"
"""These are in the point's unit."""
COUNTS = ("minimum_on_time", "minimum_off_time", "maximum_cycles")
FLAGS = ("report_changes", "normal_state", "alarm_enabled", "warning_enabled")


class PointAttributes(Capability, ABC):
    """Reads and writes them. Points are named by the keys of their readings."""

    @abstractmethod
    def covers(self, key: str) -> bool:
        """Return whether this point has attributes."""

    @abstractmethod
    async def read(self, key: str) -> dict[str, float | None]:
        """Return those that the device has. A limit that is not set is None."""

    @abstractmethod
    async def write(self, key: str, values: Mapping[str, float]) -> None:
        """Check all of the values, then write each and read it back."""
