"""How old the values of a trunk are, and what keeps them from being younger."""

from collections.abc import Collection
from statistics import mean

from ...core import LISTEN_ONLY, Category, Device, Kind, Point, now
from .driver import N2Driver
from .scan.trunk_scan import TrunkScan
from .settings import LIMIT

PERIOD = 60.0
MOVING = 0.5
"""The activity from which a value counts as moving."""
BEHIND = 2.0
"""Values that are this many times as old as their interval are held back."""
AT_THE_LIMIT = 0.9

MOVING_AGE, OLDEST_AGE = POINTS = tuple(
    Point(
        key=key,
        kind=Kind.SENSOR,
        label=f"n2_{key}",
        device_class="duration",
        state_class="measurement",
        unit="s",
        precision=0,
        category=Category.DIAGNOSTIC,
    )
    for key in ("moving_age", "oldest_age")
)


class Ages:
    """Reports on the values that are read. Binary points that report are left out."""

    def __init__(self, trunk: Device, scan: TrunkScan) -> None:
        """Prepare, on the device that stands for the bus."""
        self._trunk, self._scan = trunk, scan
        self._master = trunk.master
        self._counters = trunk.master.bus.medium.traffic.counters
        self._frames_sent = 0

    def report(self, drivers: Collection[N2Driver]) -> int:
        """Report the ages at the end of a period, and return how many values there are."""
        sent = self._counters.frames_sent - self._frames_sent
        self._frames_sent += sent
        ages = {
            item: now() - item.read_at
            for driver in drivers
            for item in driver.objects.by_id.values()
            if item.sample
            and not item.is_reported
            and driver.device.is_watched(item.key)
        }
        behind = any(
            item.poll and age > BEHIND * item.poll.interval + 1
            for item, age in ages.items()
        )
        cause = {"held_back_by": self._cause(sent) if behind else "nothing"}
        moving = [age for item, age in ages.items() if item.activity >= MOVING]
        report = self._trunk.report
        report(MOVING_AGE.key, round(mean(moving)) if moving else None, cause)
        report(OLDEST_AGE.key, round(max(ages.values())) if ages else None, cause)
        return len(ages)

    def _cause(self, sent: int) -> str:
        settings, limit = self._master.settings, self._master.bus.gate.limit.per_minute
        if settings[LISTEN_ONLY]:
            return "other_master"
        if self._scan.is_busy:
            return "point_scan"
        if limit and sent >= AT_THE_LIMIT * limit * PERIOD / 60:
            return "message_limit" if limit == settings[LIMIT.key] else "old_firmware"
        return "wire_share" if settings["wire_share"] < 100 else "wire"
