"""The limits of a point list, which Multidrop watches for points that cannot."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial

from ...core import Device, Timer
from ..points import PointRow
from .alarm import HIGH_LIMIT, LOW_LIMIT

DEFAULT_DELAY = 60.0


@dataclass(slots=True)
class _Watch:
    row: PointRow
    stop_reading: Callable[[], None]
    timer: Timer = field(default_factory=Timer)
    side: str | None = None
    """The limit that the value is past now."""
    was_within: bool = False


def _side(row: PointRow, value: float, side: str | None) -> str | None:
    """A value must come back by its row's deadband, so that it does not chatter."""
    band = row.deadband or 0.0
    if row.high_limit is not None and (
        value > row.high_limit - band * (side == HIGH_LIMIT)
    ):
        return HIGH_LIMIT
    if row.low_limit is not None and value < row.low_limit + band * (side == LOW_LIMIT):
        return LOW_LIMIT
    return None


class Limits:
    """A point is in alarm once it has been past a limit for all of its delay."""

    def __init__(self, device: Device, on_alarm: Callable[[str, bool], None]) -> None:
        """Take what to call with a point's key, and whether it was seen to cross."""
        self._device = device
        self._on_alarm = on_alarm
        self._watches: dict[str, _Watch] = {}

    def follow(self, rows: Iterable[PointRow], standing: Mapping[str, str]) -> None:
        """Watch the rows that have limits. They are read even if no entity shows them.

        ``standing`` has the kinds of the active alarms, which need not wait again.
        """
        wanted = {
            r.id.key: r for r in rows if (r.low_limit, r.high_limit) != (None, None)
        }
        for key, watch in list(self._watches.items()):
            if wanted.get(key) != watch.row:
                watch.timer.cancel()
                self._watches.pop(key).stop_reading()
        for key in wanted.keys() - self._watches.keys():
            watch = self._watches[key] = _Watch(wanted[key], self._device.watch(key))
            if (kind := standing.get(key)) in (LOW_LIMIT, HIGH_LIMIT):
                watch.side = kind
            self.look_at(key)

    def close(self) -> None:
        """Watch nothing."""
        self.follow((), {})

    def resume(self) -> None:
        """Count each value as last seen within its limits, so that a crossing is news."""
        for watch in self._watches.values():
            watch.was_within = True

    def past(self, key: str) -> str | None:
        """Return the kind of a point's alarm, if its delay is up."""
        watch = self._watches.get(key)
        return watch.side if watch and watch.timer.when is None else None

    def look_at(self, key: str) -> None:
        """Take a point's value."""
        if (watch := self._watches.get(key)) is None:
            return
        value = self._device.reading(key).value
        if not isinstance(value, int | float):
            return
        side = _side(watch.row, value, watch.side)
        watch.was_within |= side is None
        if side != watch.side:
            watch.side = side
            watch.timer.cancel()
            if side:
                delay = watch.row.limit_delay
                call = partial(self._delay_is_up, key)
                watch.timer.start(DEFAULT_DELAY if delay is None else delay, call)

    def _delay_is_up(self, key: str) -> None:
        watch = self._watches[key]
        if self._device.reading(key).value is None:
            # The device has gone silent meanwhile, so the delay begins anew.
            watch.side = None
        else:
            self._on_alarm(key, watch.was_within)
