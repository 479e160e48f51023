"""What an installer does to a device once: its address, its landmarks, a restart."""

from abc import ABC, abstractmethod
from enum import StrEnum

from ...core.errors import InputError, MultidropError, RefusedError
from ...core.model.capability import Capability


class AddressInUseError(InputError):
    """Two devices would answer to one address."""

    text = (
        "Another device already has address {address}, so {device} was not changed. "
        "Choose a free address."
    )


class AddressKeptError(RefusedError):
    """The device is still where it was."""

    text = "{device} did not take address {address}. It still answers at its old one."


class AddressLostError(MultidropError):
    """The device answers at neither address."""

    text = (
        "{device} was told to take address {address}, and now answers at neither that "
        "nor its old one. Switch it off and on, then scan the bus."
    )


class Readdressing(Capability, ABC):
    """A device whose address can be set over the wire."""

    @abstractmethod
    def address_with(self, number: int) -> str:
        """Return the stored form of the new address, or raise an `InputError`."""

    @abstractmethod
    async def readdress(self, number: int, *, only_device: bool) -> None:
        """Return when the device answers at its new address.

        With ``only_device``, whatever is connected is told, at any address.
        """


class Restart(Capability, ABC):
    """A device that can be restarted over the wire."""

    @abstractmethod
    async def restart(self) -> None:
        """Return when the device has accepted. It may then be deaf for a while."""


class Landmark(StrEnum):
    """A direction that a head keeps, apart from its presets."""

    SCAN_LEFT = "scan_left"
    SCAN_RIGHT = "scan_right"
    NORTH = "north"


class Landmarks(Capability, ABC):
    """A head that keeps landmarks."""

    @abstractmethod
    async def store(self, landmark: Landmark) -> None:
        """Overwrite a landmark with where the head points now."""
