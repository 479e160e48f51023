"""How many states noisy inputs write in an hour, on the fake clock."""

import asyncio
from itertools import product
import math
from random import Random
from typing import NamedTuple

from benchmarks.fake_clock import core_with, use_fake_clock
from benchmarks.measures import Figures
from benchmarks.rig import wired
from custom_components.multidrop.protocols.n2.settings import UNIT_DEADBANDS
from multidrop_tools.demo.configuration import StoredBus, StoredDevice, row
from multidrop_tools.simulators.n2 import Controller, Trunk
from multidrop_tools.simulators.simulator import now

CONTROLLERS = range(1, 31)
WARM_UP, HOUR = 120.0, 3600.0
SWING_PERIOD = 4 * HOUR
STEP = 5.0


class _Input(NamedTuple):
    unit: str
    mean: float
    swing: float
    """How far it strays to each side in the course of four hours."""
    noise: float
    """The standard deviation."""


INPUTS = (
    _Input("°F", 72, 2, 0.1),
    _Input("°F", 55, 3, 0.1),
    _Input("°F", 74, 2, 0.1),
    _Input("°F", 50, 5, 0.1),
    _Input("%", 45, 5, 0.3),
    _Input("ppm", 700, 150, 5),
    _Input("ft³/min", 400, 100, 4),
    _Input("inH₂O", 1.2, 0.1, 0.005),
)


def _stored(*, listed: bool, deadbands: bool) -> StoredBus:
    rows = [row(f"ai_{n}", f"Input {n}", unit=i.unit) for n, i in enumerate(INPUTS, 1)]
    memory = {
        "objects": {"ai": f"1-{len(INPUTS)}"},
        "point_scan": "whole",
        "reports_off": [],
        "point_list": rows if listed else [],
    }
    return StoredBus(
        entry_id="trunk",
        title="Trunk",
        protocol="n2",
        options={UNIT_DEADBANDS.key: deadbands},
        devices=tuple(
            StoredDevice(address=a, name=f"Device {a}", memory=memory)
            for a in CONTROLLERS
        ),
    )


async def _stir(trunk: Trunk) -> None:
    random = Random(1)
    while True:
        for address, (number, input_) in product(CONTROLLERS, enumerate(INPUTS, 1)):
            angle = math.tau * now() / SWING_PERIOD + address + number
            value = input_.mean + input_.swing * math.sin(angle)
            value = random.gauss(value, input_.noise)
            trunk.devices[address].set(f"ai_{number}", value)
        await asyncio.sleep(STEP)


async def state_rows(*, listed: bool = True, deadbands: bool = True) -> Figures:
    """Count the changes of state of all of the bus's entities. Each is a recorder row."""
    use_fake_clock()
    values = {f"ai_{n}": i.mean for n, i in enumerate(INPUTS, 1)}
    trunk = Trunk({address: Controller(values) for address in CONTROLLERS})
    stirring = asyncio.create_task(_stir(trunk))
    async with (
        wired(trunk) as wire,
        core_with(_stored(listed=listed, deadbands=deadbands), wire) as core,
    ):
        await asyncio.sleep(WARM_UP)
        core.changes.clear()
        await asyncio.sleep(HOUR)
        stirring.cancel()
        return {"rows": len(core.changes)}
