"""Numbered alarms that an operator accepts and cancels, as on a video matrix."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from enum import StrEnum
from typing import Final, NamedTuple, Self

from ...core import Callbacks, Capability, Device, Event, MultidropError, Wire
from .keys import MatrixKey

ALARM_EVENT: Final = "matrix_alarm"
"""The type of the event of a `StackChange`."""


class AlarmChange(StrEnum):
    """What has happened to an alarm."""

    RAISED = "raised"
    ACCEPTED = "accepted"
    CLEARED = "cleared"


class AlarmInput(NamedTuple):
    """One alarm of a matrix. The local node is 0."""

    node: int
    number: int


class StackChange(NamedTuple):
    """What an event says of an alarm."""

    input: AlarmInput
    change: AlarmChange
    name: str | None = None
    by_command: bool = False
    """Whether a command of ours did it, and no keyboard."""

    @classmethod
    def of(cls, event: Event) -> Self | None:
        """Return what an event says, if it is one of these."""
        if event.type != ALARM_EVENT:
            return None
        data = event.data
        return cls(
            AlarmInput(int(str(data["node"])), int(str(data["alarm"]))),
            AlarmChange(str(data["change"])),
            str(data["name"]) if data["name"] else None,
            bool(data["by_command"]),
        )

    def emit(self, device: Device) -> None:
        """Announce it on its node, or on another device if that is not set up."""
        node, number = self.input
        key = MatrixKey.ALARM.of(number) if device.address == str(node) else None
        data = {
            "alarm": number,
            "node": node,
            "change": self.change.value,
            "name": self.name,
            "by_command": self.by_command,
        }
        device.emit(Event(type=ALARM_EVENT, key=key, data=data))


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
    """A device's alarms. `MatrixKey.ALARM` gives the key of one that has a point."""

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
