"""Probes: finding out which devices are there, at little cost to the rest."""

from collections.abc import Collection
import logging
import math
from typing import TYPE_CHECKING, NoReturn

from ..bus.bus import Bus
from ..bus.gate import Priority
from ..bus.wire import Wire
from ..clock import Sleeper, now
from ..errors import MultidropError

if TYPE_CHECKING:
    from ..model.device import Device

_LOGGER = logging.getLogger(__name__)

RETRY_PAUSE = 0.8
"""Between probes of a device that has just gone quiet."""
ROUND_INTERVAL = 6.0
"""Offline devices are probed together, so that their doubts overlap."""
WHOLE_ROUND_EVERY = 5
"""The rounds between are only for devices that are owed a stop, and may be moving."""
QUICK_TIMEOUT = 0.05
PATIENT_EVERY = 4
"""One probe in this many waits the full timeout, in case the device is a slow one."""
LEAST_PAUSE = 0.1
KEEP_ALIVE = 1.0
"""Between probes of a device that has no other polls left."""


class Prober:
    """Probes devices that are failing, offline, or have not been asked for a while."""

    def __init__(self, bus: Bus, devices: Collection[Device]) -> None:
        """Watch over ``devices``, which may change."""
        self._bus = bus
        self._devices = devices
        self._sleeper = Sleeper()
        self._next_round = -math.inf
        self._rounds = self._next_whole_round = 0
        self._broken: set[str] = set()

    def wake(self, *, offline_too: bool = False) -> None:
        """Look at the devices again, because something has changed."""
        if offline_too:
            self._next_round, self._next_whole_round = now(), self._rounds
        self._sleeper.wake()

    def keep_alive(self) -> None:
        """Go on with the devices that there are now, often, and also once they close."""
        self._devices = tuple(self._devices)
        for device in self._devices:
            device.driver.heartbeat = min(device.driver.heartbeat, KEEP_ALIVE)
        self.wake()

    async def run(self) -> NoReturn:
        """Probe until cancelled."""
        while True:
            await self._bus.wait_ready()
            await self._probe_those_due()
            if now() + 1e-6 >= self._next_round:
                await self._probe_offline()
            due = min(map(_due, self._devices), default=math.inf)
            await self._sleeper.sleep(
                max(min(due, self._next_round), now() + LEAST_PAUSE)
            )

    async def _probe_those_due(self) -> None:
        for device in sorted(self._devices, key=_due):
            if _due(device) <= now() + 1e-6:
                quick = device.peer.failures % 2 == 0 and device.peer.failures > 0
                await self._probe(device, Priority.POLL, quick=quick)

    async def _probe_offline(self) -> None:
        self._next_round = now() + ROUND_INTERVAL
        self._rounds += 1
        if whole := self._rounds >= self._next_whole_round:
            self._next_whole_round = self._rounds + WHOLE_ROUND_EVERY
        offline = [d for d in self._devices if d.peer.offline and (whole or d.stops)]
        for index, device in enumerate(offline, self._rounds):
            await self._probe(device, Priority.SCAN, quick=index % PATIENT_EVERY > 0)
            # A long round must not make the others miss their heartbeat.
            await self._probe_those_due()

    async def _probe(self, device: Device, priority: Priority, *, quick: bool) -> None:
        if device not in self._devices:
            return
        peer = device.peer
        timeout = max(QUICK_TIMEOUT, peer.latency.allowance) if quick else None
        try:
            await device.driver.probe(
                Wire(self._bus, priority, peer, probing=True, timeout=timeout)
            )
        except MultidropError as error:
            _LOGGER.debug("A probe of %s failed: %s", device.name, error)
        except Exception:
            if device.address not in self._broken:
                self._broken.add(device.address)
                _LOGGER.exception("Unexpected error probing %s", device.name)
        peer.last_asked = now()


def _due(device: Device) -> float:
    peer = device.peer
    if peer.offline or not device.driver.answers:
        return math.inf
    if peer.failures:
        return peer.last_asked + (RETRY_PAUSE if peer.failures > 1 else 0.0)
    return peer.last_asked + device.driver.heartbeat
