"""The one scan of a trunk, which reads behind the polls."""

import math
from typing import override

from ....core import LISTEN_ONLY, Capability, Device, Sleeper, Wire, now, sleep_until
from .order import Stage, next_try
from .point_scan import PointScan

SLOWLY = 1.0
"""Seconds between two reads that will hardly find anything."""
SHARE = 0.31
"""Of the messages that can be spared. Known points then keep two thirds of their rate."""
UNHURRIED = 0.25
"""The share that the bus itself gives to scans when it is full."""


class TrunkScan(Capability):
    """Tries the numbers of all devices, one at a time. The bus's device has it."""

    def __init__(self, device: Device) -> None:
        """Prepare, and send nothing."""
        super().__init__(device)
        self.is_busy = False
        """Whether it takes enough of the wire to hold values back."""
        self._spacing = 0.0
        self._sleeper = Sleeper()

    @override
    def start(self) -> None:
        if not self.device.settings[LISTEN_ONLY]:
            self.device.in_background(self._run)

    def wake(self) -> None:
        """Look for numbers to try."""
        self._sleeper.wake()

    def leave_room(self, fixed: float) -> None:
        """Take the messages a second that cannot slow down, lest values get too old."""
        limit = self.device.master.bus.gate.limit.per_minute / 60
        rate = SHARE * max(limit - fixed, limit / 6)
        self._spacing = 1 / rate if rate < UNHURRIED * limit else 0.0

    async def _run(self, _: Wire) -> None:
        while True:
            began, devices = now(), self.device.master.devices.values()
            scans = [scan for d in devices if (scan := d.capability(PointScan))]
            ready_at = {scan: scan.ready_at for scan in scans}
            chosen = next_try(
                scans, {s: at for s, at in ready_at.items() if at <= began}
            )
            stage = chosen.stage if chosen else max(Stage)
            self.is_busy = stage < Stage.CLOSE_ON_THE_OTHERS
            if stage >= Stage.IN_A_ROW_ON_THE_OTHERS:
                for scan in scans:
                    scan.settle()
            if chosen:
                await chosen.scan.look(chosen.object_id)
                await sleep_until(
                    began + max(self._spacing, SLOWLY * (not self.is_busy))
                )
            else:
                await self._sleeper.sleep(min(ready_at.values(), default=math.inf))
