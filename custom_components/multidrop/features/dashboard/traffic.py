"""The frames of a bus, decoded and in batches, for those who watch it."""

import asyncio
from collections import deque
from collections.abc import Callable
import time
from typing import Any, override

from ...coordinator import BusCoordinator
from ...core import Damaged, Device, now
from ...core.bus.medium import Medium
from ...core.bus.traffic import Frame
from ...runtime.feature import Feature

INTERVAL = 0.5
BATCH = 100
"""More than a full bus at 9600 baud brings. Of a faster one, the newest are sent."""

type Send = Callable[[dict[str, Any]], None]


class Feed:
    """One watcher's frames. They are decoded only when they are sent."""

    def __init__(self, medium: Medium, send: Send) -> None:
        """Begin with the frames that have just passed."""
        self.send = send
        self._medium = medium
        self._waiting = deque(medium.traffic.recent, maxlen=BATCH)
        self._skipped = 0
        self._stop_listening = medium.traffic.on_frame.add(self._take)
        self._timer: asyncio.Handle | None = asyncio.get_running_loop().call_soon(
            self._flush
        )

    def close(self) -> None:
        """Send no more."""
        self._stop_listening()
        if self._timer:
            self._timer.cancel()

    def _take(self, frame: Frame) -> None:
        self._skipped += len(self._waiting) == BATCH
        self._waiting.append(frame)
        if not self._timer:
            self._timer = asyncio.get_running_loop().call_later(INTERVAL, self._flush)

    def _flush(self) -> None:
        frames, skipped = list(self._waiting), self._skipped
        self._waiting.clear()
        self._timer, self._skipped = None, 0
        self.send({"frames": list(map(self._shown, frames)), "skipped": skipped})

    def _shown(self, frame: Frame) -> dict[str, Any]:
        data, meaning = frame.show(self._medium.dialect.reader)
        return {
            "time": round(time.time() - (now() - frame.at), 3),
            "sent": frame.sent,
            "damaged": isinstance(frame.content, Damaged),
            "bytes": data,
            "meaning": meaning,
        }


class TrafficFeeds(Feature):
    """The feeds of one bus, which end with it."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Start with no watcher."""
        super().__init__(coordinator)
        self._feeds: set[Feed] = set()

    def watch(self, send: Send) -> Callable[[], None]:
        """Send batches of frames until the returned function is called."""
        self._feeds.add(feed := Feed(self.coordinator.master.bus.medium, send))

        def stop() -> None:
            feed.close()
            self._feeds.discard(feed)

        return stop

    @override
    def device_removed(self, device: Device) -> None:
        while device is self.coordinator.master.bus_device and self._feeds:
            feed = self._feeds.pop()
            feed.close()
            feed.send({"ended": True})
