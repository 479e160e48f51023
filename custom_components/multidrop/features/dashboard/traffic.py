"""The frames of a bus, decoded and in batches, for those who watch it."""

from collections import deque
import time
from typing import Any, override

from homeassistant.components.websocket_api import ActiveConnection

from ...coordinator import BusCoordinator
from ...core import Damaged, Device, now
from ...core.bus.traffic import Frame
from ...runtime.feature import Feature
from ...runtime.feed import Feed, View

INTERVAL = 0.5
BATCH = 100
"""More than a full bus at 9600 baud brings. Of a faster one, the newest are sent."""


class TrafficFeeds(Feature):
    """The feeds of one bus, which end with it."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Start with no watcher."""
        super().__init__(coordinator)
        self._feeds: set[Feed] = set()

    def watch(self, connection: ActiveConnection, msg: dict[str, Any]) -> None:
        """Send batches of frames, beginning with those that have just passed."""
        traffic = self.coordinator.master.bus.medium.traffic
        waiting, skipped = deque(traffic.recent, maxlen=BATCH), 0

        def take(frame: Frame) -> None:
            nonlocal skipped
            skipped += len(waiting) == BATCH
            waiting.append(frame)
            feed.changed()

        def view() -> View[None]:
            nonlocal skipped
            batch = {"frames": list(map(self._shown, waiting)), "skipped": skipped}
            waiting.clear()
            skipped = 0
            return View(batch)

        self._feeds.add(feed := Feed(connection, msg, view, gather_for=INTERVAL))
        feed.on_end(traffic.on_frame.add(take), lambda: self._feeds.discard(feed))

    @override
    def device_removed(self, device: Device) -> None:
        while device is self.coordinator.master.bus_device and self._feeds:
            self._feeds.pop().end()

    def _shown(self, frame: Frame) -> dict[str, Any]:
        data, meaning = frame.show(self.coordinator.master.bus.medium.dialect.reader)
        return {
            "time": round(time.time() - (now() - frame.at), 3),
            "sent": frame.sent,
            "damaged": isinstance(frame.content, Damaged),
            "bytes": data,
            "meaning": meaning,
        }
