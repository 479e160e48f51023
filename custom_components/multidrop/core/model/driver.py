"""The part of a protocol that speaks for one device."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..bus.wire import Wire
from ..errors import NotCapableError
from .capability import Capability
from .point import Point, Value

if TYPE_CHECKING:
    from .device import Device


class Driver:
    """Polls and commands for one device.

    A driver sends only on the wire that the core hands it. The core chooses the
    priority, repeats what may be repeated, and tracks whether the device answers.
    """

    answers = True
    """False for a one-way device, which is never probed and never offline."""
    heartbeat = 5.0
    """A device that was not asked anything for this many seconds is probed."""

    def __init__(self, device: Device) -> None:
        """Prepare from the device's settings and memory. Send nothing."""
        self.device = device

    def points(self) -> Iterable[Point]:
        """Return the points. Call `Device.redescribe` when they change."""
        return ()

    def capabilities(self) -> Iterable[Capability]:
        """Return the capabilities: the same objects on every call."""
        return ()

    def start(self) -> None:
        """Schedule the polls. Nothing that moves, switches or erases may follow."""

    def lost_contact(self) -> None:
        """Forget what can go stale, because the device or its link has gone.

        The core has cleared the readings, and runs every poll when it is back.
        """

    def close(self) -> None:
        """Cancel timers of the driver's own."""

    async def probe(self, wire: Wire) -> None:
        """Make the cheapest read that shows whether the device is there.

        During a shutdown it goes on after `close`, so that no device misses its master.
        """
        raise NotImplementedError

    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        """Write a checked value, and return when the device has confirmed it."""
        raise NotCapableError(function=f"writing {point.key}")

    async def send_raw(self, wire: Wire, payload: bytes) -> bytes | None:
        """Frame and send a payload once, and return the reply's payload, if any."""
        raise NotCapableError(function="raw frames")
