"""All that a protocol must know of overrides: how one point is held and let go."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from contextlib import AbstractAsyncContextManager

from ...core import MultidropError, Value, Wire


class OverrideDriver(ABC):
    """What `RankedOverrides` asks of one device. Points go by their readings' keys.

    A *code* is a value as the protocol sends it. That is what is stored, so a new
    scale in a point list changes nothing at the device.
    """

    @abstractmethod
    def keys(self) -> Iterable[str]:
        """Return the points that can be overridden, in the order to release them in."""

    @abstractmethod
    def covers(self, key: str) -> bool:
        """Return whether a point is among the `keys`."""

    @abstractmethod
    def name(self, key: str) -> str:
        """Return a point's name, for a message."""

    @abstractmethod
    def encode(self, key: str, value: Value) -> str:
        """Return the code of a user's value, or raise an `InputError`."""

    @abstractmethod
    def decode(self, key: str, code: str) -> Value:
        """Return the value that the point shows for a code."""

    @abstractmethod
    def is_flagged(self, key: str) -> bool:
        """Return whether the device last said that an override holds the point."""

    @abstractmethod
    def shows(self, key: str, code: str) -> bool | None:
        """Return whether the point was last read with this value, or None if unread."""

    @abstractmethod
    def turn(self) -> AbstractAsyncContextManager[None]:
        """Wait for the device's earlier commands, and hold up its later ones."""

    @abstractmethod
    async def send(self, wire: Wire, key: str, code: str) -> None:
        """Send an override."""

    @abstractmethod
    async def is_taken(self, wire: Wire, key: str, code: str) -> bool:
        """Read the point back, and return whether it has the value that was sent."""

    @abstractmethod
    def not_taken(self, key: str, code: str) -> MultidropError:
        """Return the error for a point that was read back with another value."""

    @abstractmethod
    async def release(self, wire: Wire, key: str, *, blind: bool) -> None:
        """Release a point, and raise unless a read then shows that it is free.

        ``blind`` says that the device did not flag the override, so no read can tell.
        """

    @abstractmethod
    async def wait_for_contact(self) -> None:
        """Return when the device answers."""

    def is_how_written(self, key: str) -> bool:
        """Return whether the control of this point changes it by an override."""
        return False

    def state_text(self, key: str, value: Value) -> str | None:
        """Return what a list calls the state of a binary point."""
        return None

    def annotate(self, key: str, attributes: Mapping[str, object] | None) -> None:  # noqa: B027
        """Show these attributes with the point's reading from now on."""

    def read_next(self, key: str) -> None:  # noqa: B027
        """Have a point read ahead of the others."""

    async def is_hidden(self, wire: Wire, key: str) -> bool:
        """Return whether a point that is not being read is overridden."""
        return False

    async def end_pulse(self, wire: Wire, key: str, code: str) -> bool:
        """Set a pulsed point back, and return whether it must also be released."""
        return True
