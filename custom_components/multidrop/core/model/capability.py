"""Capabilities: what a device can do beyond reading and writing points."""

from typing import TYPE_CHECKING

from ..bus.wire import Job

if TYPE_CHECKING:
    from .device import Device


class Capability:
    """The base of an interface that a driver implements and a feature uses."""

    def __init__(self, device: Device, key: str = "") -> None:
        """Attach to a device, or with ``key`` to one of its points."""
        self.device = device
        self.key = key

    def start(self) -> None:
        """Take up what was left when the device was last closed."""

    def retire(self) -> None:
        """Owe the end of whatever lasts, because the device is being deleted."""

    def close(self) -> None:
        """Owe a stop for whatever is moving, because the device is being closed."""

    async def perform(self, job: Job[None]) -> None:
        """Run the write of a point whose ``motion`` is this capability's key."""
        await self.device.command(job, motion=self.key)

    async def perform_stop(self, job: Job[None]) -> None:
        """Run the write of such a point's ``stop_value``, and keep it until delivered."""
        await self.device.owe_stop(self.key, job).confirmed()
