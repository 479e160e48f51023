"""A still that a device supplies over its own bus."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from ...core.model.capability import Capability


class Still(NamedTuple):
    """One picture, in a format that a browser shows."""

    content: bytes
    content_type: str = "image/jpeg"


class Snapshot(Capability, ABC):
    """The picture of the camera point with the same key, while none is linked."""

    @abstractmethod
    async def still(self) -> Still | None:
        """Return a picture, or None if there is none yet.

        Every open dashboard asks about each ten seconds, and a call that takes eight
        is cancelled. So a slow transfer runs elsewhere, and this returns its result.
        """
