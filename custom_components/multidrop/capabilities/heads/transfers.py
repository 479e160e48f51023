"""Data that only a device's maker understands, and images, over the bus."""

from abc import ABC, abstractmethod

from ...core.errors import MultidropError
from ...core.model.capability import Capability
from .snapshot import Snapshot

_SIGNATURES = {
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"GIF87a": "image/gif",
    b"GIF89a": "image/gif",
}


class TransferBusyError(MultidropError):
    """A device can keep track of one transfer."""

    text = "{device} is in the middle of another transfer. Try again when it is done."


class TransferInterruptedError(MultidropError):
    """Something more urgent could not wait for the last block."""

    text = "The transfer with {device} gave way to another command. Start it again."


class TransferFailedError(MultidropError):
    """A block could not be got across."""

    text = (
        "The transfer with {device} broke off at block {block}. Check the wiring, "
        "then start it again."
    )


def image_type(data: bytes) -> str | None:
    """Return the media type of an image that a browser shows, or None."""
    if data[:2] == b"BM" and int.from_bytes(data[2:6], "little") == len(data):
        return "image/bmp"
    return next((kind for s, kind in _SIGNATURES.items() if data.startswith(s)), None)


class DataTransfer(Capability, ABC):
    """Opaque data. A long transfer lets commands through between its blocks."""

    @abstractmethod
    async def send(self, data: bytes) -> None:
        """Send what fits in one frame, once."""

    @abstractmethod
    async def send_blocks(self, subcommand: str, data: bytes) -> None:
        """Send data in as many blocks as it takes."""

    @abstractmethod
    async def read_blocks(self, subcommand: str) -> bytes:
        """Ask for data, and return it when its last block has come."""


class Digitizer(Snapshot, ABC):
    """A camera that sends images when it is asked, in a format of its maker's."""

    @abstractmethod
    async def capture(self, *, changes_only: bool) -> bytes:
        """Fetch a new image, or what has changed since the last."""
