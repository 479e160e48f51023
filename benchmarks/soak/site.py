"""What a trial must know of a protocol: its workload, and where the truth is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from random import Random
from types import MappingProxyType
from typing import Any

from benchmarks.soak.ledger import Ledger
from custom_components.multidrop.core import Axis, Device, Head, Plugin, Settings, Value
from custom_components.multidrop.core.master import Master
from multidrop_tools.simulators.simulator import Simulator

type Truth = Mapping[str, Value]


class Site(ABC):
    """A few simulated devices, and what their users and their world do to them."""

    plugin: Plugin
    simulator: Simulator
    addresses: Sequence[int] = (1, 2, 3)
    settings: Settings = MappingProxyType({})
    """Of each device."""
    bus_settings: Settings = MappingProxyType({})
    shared_wire = True
    """False where a port has one device, which therefore cannot have a twin."""
    fresh_for = 3.0
    """A value may be as old as a reply that was held back, and the turn that it is in."""
    confirms = True
    """Whether a command that returns has been confirmed by its device."""

    def __init__(self, random: Random, ledger: Ledger) -> None:
        """Build the devices."""
        self.random, self.ledger = random, ledger
        self.build()

    @abstractmethod
    def build(self) -> None:
        """Make the simulator."""

    def memory(self) -> dict[str, dict[str, Any]]:
        """Return what the master has stored."""
        return {}

    def attach(self, master: Master) -> None:  # noqa: B027
        """Set the devices up, and pass the master's events to the ledger."""

    def truth(self, address: int) -> Truth:
        """Return the values that a device has now. No two points should agree."""
        return {}

    def passed(self, address: int, before: Truth) -> Iterator[Truth]:
        """Yield the values that a device has had since it had ``before``."""
        yield self.truth(address)

    def stir(self, device: Device) -> None:  # noqa: B027
        """Change something from the plant's side."""

    @abstractmethod
    async def unsafe(self, device: Device) -> None:
        """Give the command that must never be carried out twice."""

    @abstractmethod
    def take_executions(self, address: int) -> int:
        """Return how often that command was carried out since the last call."""

    def forgeries(self, damaged: Sequence[bytes]) -> int:
        """Return how many of these frames damage could have sent to another device."""
        return 0

    def draws_an_ack(self, arrived: bytes) -> bool:
        """Return whether a damaged command has become something else that is confirmed."""
        return False

    async def set(self, device: Device) -> bool:
        """Give a command that may be repeated. Return whether it has had its effect."""
        return True

    async def move(self, device: Device) -> None:  # noqa: B027
        """Start a motion that the master must end."""

    def stop_owed(self, device: Device) -> bool:
        """Return whether the master knows that the device may be moving."""
        return False

    def stoppable_since(self, address: int) -> float:
        """Return when its stop fell due, or a fault that the site gave it ended."""
        return 0.0

    def moving(self, address: int) -> bool:
        """Return whether it is."""
        return False

    def halt(self, address: int) -> None:  # noqa: B027
        """Stop it by hand, so that one runaway is counted once."""


class HeadSite(Site):
    """Cameras that are steered, and whose presets are saved."""

    head_key = "camera"
    axes: Sequence[Axis] = (Axis.PAN,)

    def head(self, device: Device) -> Head:
        """Return the head that is steered."""
        head = device.capability(Head, self.head_key)
        assert head
        return head

    def is_right_of_centre(self, address: int) -> bool:
        """Return which way to pan, since an end stop would hide a runaway."""
        return self.random.random() < 0.5

    async def unsafe(self, device: Device) -> None:
        """Save a preset."""
        await self.head(device).steering.save_preset(7)

    async def move(self, device: Device) -> None:
        """Move for a moment."""
        speed = -0.2 if self.is_right_of_centre(int(device.address)) else 0.2
        await self.head(device).steering.move(
            dict.fromkeys(self.axes, speed), self.random.uniform(0.05, 0.6)
        )

    def stop_owed(self, device: Device) -> bool:
        """Ask the head's steering."""
        return self.head(device).steering.moving
