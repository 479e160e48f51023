"""The simulated site: what is on each bus, and what happens there by itself."""

import asyncio

from ..simulators import n2, pits, tass
from ..simulators.simulator import Simulator
from .configuration import StoredBus, StoredDevice

DOOR_SHUT, DOOR_OPEN = 40.0, 10.0

_FAHRENHEIT = {
    "unit": "°F",
    "device_class": "temperature",
    "state_class": "measurement",
}
_PERCENT = {"unit": "%", "state_class": "measurement"}
AIR_HANDLER = [
    {"type": "ai", "number": 1, "name": "Zone temperature", **_FAHRENHEIT},
    {"type": "ai", "number": 2, "name": "Supply air", **_FAHRENHEIT},
    {
        "type": "ai",
        "number": 3,
        "name": "Humidity",
        "device_class": "humidity",
        **_PERCENT,
    },
    {"type": "bi", "number": 1, "name": "Door", "device_class": "door"},
    {"type": "bi", "number": 2, "name": "Fan status", "device_class": "running"},
    {"type": "bi", "number": 3, "name": "Filter", "device_class": "problem"},
    {"type": "ao", "number": 1, "name": "Fan speed", **_PERCENT},
    {"type": "ao", "number": 2, "name": "Cooling valve", **_PERCENT},
    {"type": "bo", "number": 1, "name": "Fan run"},
    {"type": "bo", "number": 2, "name": "Lights"},
]

CAMERAS = StoredBus(
    entry_id="cameras",
    title="Yard cameras",
    protocol="tass",
    devices=(
        StoredDevice(address=1, name="Gate"),
        StoredDevice(address=2, name="Fence"),
    ),
)
RANGE = StoredBus(
    entry_id="range",
    title="Range",
    protocol="pits",
    devices=tuple(StoredDevice(address=n, name=f"Target {n}") for n in range(1, 7)),
)
PLANT = StoredBus(
    entry_id="plant",
    title="Plant",
    protocol="n2",
    devices=tuple(
        StoredDevice(address=address, name=name, memory={"point_list": AIR_HANDLER})
        for address, name in enumerate(("Warehouse", "Office", "Workshop"), 1)
    ),
)


def _addresses(bus: StoredBus) -> list[int]:
    return [device.address for device in bus.devices]


class Site:
    """The simulators behind the demo's buses."""

    def __init__(self) -> None:
        """Build the devices."""
        self.cameras = tass.example(_addresses(CAMERAS))
        self.range = pits.PitsRange(_addresses(RANGE))
        self.plant = n2.example(_addresses(PLANT))
        self.buses: list[tuple[StoredBus, Simulator]] = [
            (CAMERAS, self.cameras),
            (RANGE, self.range),
            (PLANT, self.plant),
        ]
        self.spare: Simulator = n2.example([4, 21])
        """Left for the user to add."""

    async def animate(self) -> None:
        """Have someone use the warehouse door now and then."""
        while True:
            for is_open, seconds in ((0, DOOR_SHUT), (1, DOOR_OPEN)):
                self.plant.devices[1].set("bi_1", is_open)
                await asyncio.sleep(seconds)
