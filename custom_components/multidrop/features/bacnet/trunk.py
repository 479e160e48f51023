"""One bus on its router, for as long as it is shared."""

import asyncio
from collections.abc import Callable
import math
from typing import TYPE_CHECKING

from ...coordinator import BusCoordinator
from ...core import Device, MultidropError, Timer, now
from ...runtime.repairs import Repair
from ..alarms.feature import AlarmsFeature
from ..dashboard.shown import InView
from .controller import Controller
from .errors import BacnetDeviceTakenError, BacnetNetworkTakenError
from .share import ADDRESSES, Share

if TYPE_CHECKING:
    from .stack.router import Router
    from .stack.station import Station

PROBLEM = Repair("bacnet")
ROUND = 10.0
"""Between looks at what no event tells of, such as a value that has grown old."""
SOON = 0.5
ANSWER_TIME = 1.5
"""For the devices and routers that have one of our numbers."""
ASK_AGAIN = 300.0


class Trunk:
    """Passes what happens on the bus to its controllers' stations."""

    def __init__(self, bus: BusCoordinator, share: Share, router: Router) -> None:
        """Listen, while the network has no station yet."""
        self.share, self._bus, self._router = share, bus, router
        self._stations: dict[Device, tuple[Controller, Station]] = {}
        self._timer, self._subscribed = Timer(), InView(bus.hass)
        self._taken: MultidropError | None = None
        self._asked_at = -math.inf
        master = bus.master
        self._undo: list[Callable[[], object]] = [
            router.on_device.add(self._device_heard),
            router.on_network.add(self._network_heard),
            master.on_reading.add(self._changed),
            master.on_availability.add(self._changed),
            master.on_description.add(self._described),
            bus.feature(AlarmsFeature).on_change.add(self._look_soon),
        ]

    async def async_check(self) -> None:
        """Raise if something else on the network has one of our numbers."""
        self._ask()
        await asyncio.sleep(ANSWER_TIME)
        if self._taken:
            raise self._taken

    def start(self) -> None:
        """Tell the network of the router."""
        self._router.announce(self.share.network)
        self._look()

    def add(self, controller: Controller) -> None:
        """Make a controller a BACnet device."""
        device, share = controller.device, self.share
        controller.described()
        address = int(device.address)
        station = self._router.add_station(
            share.network,
            address,
            share.first_instance + address,
            controller,
            self._look_soon,
        )
        self._stations[device] = controller, station

    async def async_remove(self, device: Device) -> None:
        """Tell a controller's subscribers that its values are no longer good."""
        if self._stations.pop(device, None):
            await self._router.async_remove_station(
                self.share.network, int(device.address)
            )

    def close(self) -> None:
        """Stop listening."""
        self._timer.cancel()
        for undo in self._undo:
            undo()
        for controller, _ in self._stations.values():
            controller.close()
        self._subscribed.show()

    def _changed(self, device: Device, key: str | None = None) -> None:
        if pair := self._stations.get(device):
            if key:
                pair[0].value(key)
            pair[1].check(key)

    def _described(self, device: Device) -> None:
        if pair := self._stations.get(device):
            pair[0].described()
            pair[1].check()

    def _look_soon(self) -> None:
        if (due := self._timer.when) is not None and due > now() + SOON:
            self._timer.start(SOON, self._look)

    def _look(self) -> None:
        self._timer.start(ROUND, self._look)
        shown = set[tuple[Device, str]]()
        for device, (_, station) in self._stations.items():
            station.check()
            shown |= {(device, key) for key in station.subscribed()}
        self._subscribed.show(shown)
        if now() < self._asked_at + ANSWER_TIME:
            return
        problem = self._taken or self._router.link.problem
        bus = self._bus
        PROBLEM.show(bus.hass, bus.config_entry, when=problem, problem=problem)
        if self._asked_at == -math.inf or (
            problem and now() > self._asked_at + ASK_AGAIN
        ):
            self._ask()

    def _ask(self) -> None:
        self._taken, self._asked_at = None, now()
        first = self.share.first_instance
        self._router.ask_for(self.share.network, first, first + ADDRESSES)

    def _device_heard(self, number: int, host: str) -> None:
        address = str(number - self.share.first_instance)
        if number == self.share.router_instance or address in self._bus.master.devices:
            self._taken = BacnetDeviceTakenError(number=number, host=host)

    def _network_heard(self, number: int, host: str) -> None:
        if number == self.share.network:
            self._taken = BacnetNetworkTakenError(number=number, host=host)
