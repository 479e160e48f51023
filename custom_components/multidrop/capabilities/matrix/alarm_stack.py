"""Numbered alarms that an operator accepts and cancels, as on a video matrix."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from enum import StrEnum
from typing import Final

from ...core import Callbacks, Capability, Device, MultidropError, Wire

ALARM_EVENT: Final = "matrix_alarm"
"""Its data is ``alarm``, ``node``, ``change``, ``name`` and ``by_command``."""


class AlarmChange(StrEnum):
    """What has happened to an alarm."""

    RAISED = "raised"
    ACCEPTED = "accepted"
    CLEARED = "cleared"


class AlarmNotActiveError(MultidropError):
    """There is nothing to accept or cancel."""

    text = "Alarm {alarm} of {device} is not active, so it was left as it is."


class AlarmNotReachedError(MultidropError):
    """The alarm could not be made the current one."""

    text = (
        "Alarm {alarm} of {device} could not be made the current alarm, so it was left "
        "as it is. The list is full, or it keeps changing. Try again."
    )


class AlarmNotCancelledError(MultidropError):
    """The cancel was confirmed, and the alarm is still listed."""

    text = (
        "{device} confirmed the cancel, but alarm {alarm} is still active. Its input "
        "may still be on, or an alarm that came in at that moment was cancelled in "
        "its place. Look at the matrix."
    )


class AlarmStack(Capability, ABC):
    """A device's alarms. One that has a point has the key ``alarm_<number>``."""

    numbers: range

    def __init__(self, device: Device) -> None:
        """Attach to a device."""
        super().__init__(device)
        self.on_list = Callbacks[[Mapping[tuple[int, int], bool | None]]]()
        """Called with the active alarms by node and number, and whether each is
        accepted, if that is known. Other nodes' are there if those are not set up."""

    @abstractmethod
    def name_of(self, number: int) -> str | None:
        """Return the name that the user gave an alarm, if any."""

    @abstractmethod
    async def accept(self, wire: Wire, number: int) -> bool:
        """Mark an active alarm as seen, and return whether it was not yet."""

    @abstractmethod
    async def unaccept(self, wire: Wire, number: int) -> bool:
        """Mark an active alarm as not seen, and return whether it was seen."""

    @abstractmethod
    async def cancel(self, wire: Wire, number: int) -> None:
        """Take an active alarm off the stack."""

    @abstractmethod
    async def set_enabled(self, wire: Wire, number: int, enabled: bool) -> None:
        """Have the device heed or ignore an alarm's input."""
