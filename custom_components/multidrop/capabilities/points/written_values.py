"""What was written to a device, so that a replacement can be given the same."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from ...core import Callbacks, Capability, Device


class Difference(NamedTuple):
    """A setpoint or a setting that a device no longer has, in words for the user."""

    name: str
    written: str
    found: str


class WrittenValues(Capability, ABC):
    """Compares a device that may have restarted with what was written to it."""

    def __init__(self, device: Device) -> None:
        """Attach to a device."""
        super().__init__(device)
        self.on_change = Callbacks[[]]()
        """Called when the differences have changed."""

    @abstractmethod
    def differences(self) -> list[Difference]:
        """Return what the device has lost. Nothing is written back unasked."""

    @abstractmethod
    async def restore(self) -> None:
        """Write each lost value again."""

    @abstractmethod
    def forget(self) -> None:
        """Take the device's present values as right."""
