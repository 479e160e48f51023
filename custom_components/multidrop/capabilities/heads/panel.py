"""The controls of an operator's desk, which a device takes over the wire."""

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager

from ...core.model.capability import Capability

LONGEST_PRESS = 30.0


class Keypad(Capability, ABC):
    """Keys whose meaning is up to the device's maker."""

    @abstractmethod
    async def press(self, key: int, seconds: float) -> None:
        """Hold a key down, and return when it is released. It always is."""


class Joystick(Capability, ABC):
    """A second, finer way to pan and tilt the head with the same key."""

    steps: int
    """The speeds that it has in each direction."""

    @abstractmethod
    def in_use(self) -> AbstractContextManager[None]:
        """Have the moves that this task gives go by the joystick."""
