"""A device with a clock of its own, which knows no time zone."""

from collections.abc import Callable
from datetime import datetime

from ...core.model.capability import Capability
from ...core.model.device import Device


class WallClock(Capability):
    """Tells a driver the time that its device's clock should show."""

    def __init__(self, device: Device) -> None:
        """Go by this machine's time zone, until told the site's."""
        super().__init__(device)
        self.site_time: Callable[[], datetime] = lambda: datetime.now().astimezone()
