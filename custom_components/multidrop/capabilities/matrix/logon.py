"""A device that gives its port the rights of the user who is logged on."""

from abc import ABC, abstractmethod

from ...core.bus.wire import Wire
from ...core.errors import InputError
from ...core.model.capability import Capability


class WrongPinError(InputError):
    """No user has this PIN. The message never holds it."""

    text = "{device} does not accept that PIN, so nobody was logged on."


class SharedPinError(InputError):
    """The PIN does not say who is meant."""

    text = "Several users of {device} have that PIN. Give the user's number too."


class Logon(Capability, ABC):
    """Changes the port's user."""

    @abstractmethod
    async def log_on(
        self, wire: Wire, pin: str, user: int | None, *, take_over: bool
    ) -> None:
        """Log on the user who has this PIN, if need be over one of lower priority."""

    @abstractmethod
    async def log_off(self, wire: Wire) -> None:
        """Log the present user off."""
