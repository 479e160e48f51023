"""The driver of the trunk itself, which looks after what its devices share."""

from typing import override

from ...core import LISTEN_ONLY, Capability, Device, Driver, Point, Timer, now
from . import ages
from .driver import N2Driver
from .limit import TrunkLimit
from .listener import Listener
from .reading import OLDEST
from .scan.trunk_scan import TrunkScan

COMPARE_EVERY = 9.0
"""For one device. A full report takes a second of the wire, and 32 take 5 minutes."""
COMPARE_AFTER = 60.0
"""On a trunk with room, reads come round sooner than this, and do the same job."""
WITH_ITS_POLLS = 1.93
"""The messages that an overdue read takes from the others, with the polls it lets in."""


class TrunkDriver(Driver):
    """Sends nothing of its own."""

    answers = False

    def __init__(self, device: Device) -> None:
        """Prepare to listen, and to measure."""
        super().__init__(device)
        self._scans = TrunkScan(device)
        self._limit = TrunkLimit(device)
        self._capabilities = (Listener(device), self._scans, self._limit)
        self._ages = ages.Ages(device, self._scans)
        self._ages_timer, self._compare_timer = Timer(), Timer()

    @override
    def points(self) -> tuple[Point, ...]:
        return ages.POINTS

    @override
    def capabilities(self) -> tuple[Capability, ...]:
        return self._capabilities

    @override
    def start(self) -> None:
        self._ages_timer.start(ages.PERIOD, self._report_ages)
        if not self.device.settings[LISTEN_ONLY]:
            self._compare_timer.start(COMPARE_EVERY, self._compare)

    @override
    def close(self) -> None:
        self._ages_timer.cancel()
        self._compare_timer.cancel()

    def _drivers(self) -> list[N2Driver]:
        drivers = (device.driver for device in self.device.master.devices.values())
        return [driver for driver in drivers if isinstance(driver, N2Driver)]

    def _report_ages(self) -> None:
        self._ages_timer.start(ages.PERIOD, self._report_ages)
        values = self._ages.report(self._drivers())
        self._limit.follow()
        self._scans.leave_room(WITH_ITS_POLLS * values / OLDEST)

    def _compare(self) -> None:
        """Check the device whose binary points have gone longest on trust alone.

        One that reports only after Identify looks just like one where nothing happens.
        Its full report tells them apart, in a tenth of the messages that reads take.
        """
        self._compare_timer.start(COMPARE_EVERY, self._compare)
        drivers = self._drivers()
        # A command would have to wait for the report's long replies.
        if any(now() - d.session.commanded_at < COMPARE_EVERY for d in drivers):
            return
        driver = min(drivers, key=N2Driver.unproven_since, default=None)
        if driver and now() - driver.unproven_since() > COMPARE_AFTER:
            driver.changes.compare()
