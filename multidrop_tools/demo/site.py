"""The simulated site: what is on each bus, and what happens there by itself."""

import asyncio
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from multidrop_tools.demo.buses import (
    CAMERAS,
    DOCK,
    KEYBOARD,
    KEYBOARD_NUMBERS,
    MAST,
    MATRIX,
    RANGE,
    ROOF,
)
from multidrop_tools.demo.cameras import (
    Camera,
    on_matrix,
    on_pelco,
    on_tass,
    on_vt,
    on_wall,
)
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.demo.pictures.panorama import Shot
from multidrop_tools.demo.plant import PLANT, trunk
from multidrop_tools.simulators import bsc, n2, pccon, pelco, pits, tass, vt
from multidrop_tools.simulators.ports import LOOPBACK
from multidrop_tools.simulators.simulator import Simulator

DOOR_SHUT, DOOR_OPEN = 40.0, 10.0


class _Wired(NamedTuple):
    """A camera, and the point that stands for it."""

    bus: StoredBus
    address: int
    key: str
    camera: Camera


def _addresses(bus: StoredBus) -> list[int]:
    return [device.address for device in bus.devices]


def _numbered(head: dict[str, Any], name: str) -> dict[str, Any]:
    number = {"keyboard_number": KEYBOARD_NUMBERS.get(name)}
    return head | {"settings": head.get("settings", {}) | number}


class Site:
    """The simulators behind the demo's buses."""

    def __init__(self) -> None:
        """Build the devices."""
        self.cameras = tass.example(_addresses(CAMERAS))
        self.mast = vt.example(_addresses(MAST))
        self.roof = pelco.PelcoD(_addresses(ROOF), wired_back=True)
        self.dock = bsc.example(_addresses(DOCK))
        self.matrix = pccon.example(_addresses(MATRIX))
        self.keyboard = pelco.Keyboard([KEYBOARD_NUMBERS["Mast"]])
        self.range = pits.PitsRange(_addresses(RANGE))
        self.plant = trunk()
        self.buses: list[tuple[StoredBus, Simulator]] = [
            (CAMERAS, self.cameras),
            (MAST, self.mast),
            (ROOF, self.roof),
            (DOCK, self.dock),
            (MATRIX, self.matrix),
            (KEYBOARD, self.keyboard),
            (RANGE, self.range),
            (PLANT, self.plant),
        ]
        self.spare: Simulator = n2.example([4, 21])
        """Left for the user to add."""
        yard, rack = self.cameras.heads, self.matrix.rack.cameras
        self._wired = {
            "Gate": _Wired(CAMERAS, 1, "camera", on_tass(yard[1], home=1)),
            "Fence": _Wired(CAMERAS, 2, "camera", on_tass(yard[2], home=6)),
            "Mast": _Wired(MAST, 1, "camera", on_vt(self.mast.heads[1], home=4)),
            "Roof": _Wired(ROOF, 1, "camera", on_pelco(self.roof.heads[1], home=5)),
            "Dock": _Wired(DOCK, 255, "camera", on_wall(self.dock)),
            "North": _Wired(MATRIX, 0, "camera_1", on_matrix(rack[1], home=6)),
            "East": _Wired(MATRIX, 0, "camera_2", on_matrix(rack[2], home=3)),
            "South": _Wired(MATRIX, 0, "camera_3", on_matrix(rack[3], home=4)),
            "West": _Wired(MATRIX, 0, "camera_4", on_matrix(rack[4], home=1)),
        }

    def shots(self) -> dict[str, Callable[[], Shot]]:
        """Return what gives each camera's present view, by the camera's name."""
        return {name: partial(self._shot, name) for name in self._wired}

    def stored(
        self, still_url: Callable[[str], str], bacnet_port: int | None = None
    ) -> Iterator[StoredBus]:
        """Return the buses, with each camera's picture linked and its presets named."""

        def set_up(bus: StoredBus, device: StoredDevice) -> StoredDevice:
            memory = dict(device.memory)
            for name, (its_bus, address, key, camera) in self._wired.items():
                if (its_bus.entry_id, address) == (bus.entry_id, device.address):
                    memory[f"secret_picture_{key}"] = {"still_url": still_url(name)}
                    if camera.head:
                        memory[f"head_{key}"] = _numbered(camera.head, name)
            return replace(device, memory=memory)

        for bus, _ in self.buses:
            memory = dict(bus.memory)
            if bacnet_port and bus is PLANT:
                memory["bacnet"] = {
                    "enabled": True,
                    "address": f"{LOOPBACK}:{bacnet_port}",
                    "router_instance": 2_001_000,
                    "writers": [LOOPBACK],
                }
            devices = tuple(set_up(bus, device) for device in bus.devices)
            yield replace(bus, devices=devices, memory=memory)

    async def animate(self) -> None:
        """Have someone use the warehouse door now and then."""
        while True:
            for is_open, seconds in ((0, DOOR_SHUT), (1, DOOR_OPEN)):
                self.plant.devices[1].set("bi_1", is_open)
                await asyncio.sleep(seconds)

    def _shot(self, name: str) -> Shot:
        camera = self._wired[name].camera
        return Shot(
            caption=name,
            look=camera.look(),
            brightness=camera.brightness(),
            door_open=bool(self.plant.devices[1].get("bi_1")),
        )
