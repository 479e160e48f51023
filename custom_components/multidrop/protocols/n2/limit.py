"""How many messages a minute a trunk may carry."""

from ...core import Capability
from .discovery import is_johnsons
from .settings import LIMIT, NEW_FIRMWARE, OLD_FIRMWARE_LIMIT


class TrunkLimit(Capability):
    """Lowers the user's limit for controllers whose firmware may be old."""

    def follow(self) -> None:
        """Look at what the devices are now."""
        master = self.device.master
        limit: int = master.settings[LIMIT.key]
        may_be_old = any(is_johnsons(d.identity) for d in master.devices.values())
        if may_be_old and not master.settings[NEW_FIRMWARE.key]:
            limit = min(limit or OLD_FIRMWARE_LIMIT, OLD_FIRMWARE_LIMIT)
        master.bus.gate.limit.per_minute = limit
