"""Points that a user defines, for a device that cannot list its own."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping

from ...core.model.capability import Capability
from ...core.model.setting import Setting, Settings


class CustomItems(Capability, ABC):
    """Each item becomes a point, and outlives a restart. Adding one writes nothing."""

    fields: tuple[Setting, ...]
    """What the user says of an item, besides its name."""

    @abstractmethod
    def names(self) -> Mapping[str, str]:
        """Return the name of each item, by the key of its point."""

    @abstractmethod
    def add(self, name: str, chosen: Settings) -> None:
        """Add an item, or raise an `InputError`. Without a name, it is given one."""

    @abstractmethod
    def remove(self, keys: Collection[str]) -> None:
        """Remove items, and their points."""
