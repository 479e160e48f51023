"""From an alarm on a matrix, through an automation, to a head on another bus."""

import asyncio
from random import Random

from benchmarks.measures import Figures, percentile
from benchmarks.rig import home_assistant, wired
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators import pccon, tass
from multidrop_tools.simulators.simulator import now

ALARMS = 100
HEADS = range(1, 5)
PRESET_2 = b"P02"

MATRIX = StoredBus(
    entry_id="matrix",
    title="Matrix",
    protocol="pccon",
    devices=(StoredDevice(address=0, name="Matrix"),),
)
CAMERAS = StoredBus(
    entry_id="cameras",
    title="Cameras",
    protocol="tass",
    devices=tuple(StoredDevice(address=a, name=f"Head {a}") for a in HEADS),
)
AUTOMATION = {
    "triggers": [{"trigger": "multidrop.matrix_alarm", "options": {"alarm": 3}}],
    "actions": [
        {
            "action": "multidrop.goto_preset",
            "target": {"entity_id": "camera.head_1"},
            "data": {"preset": 2},
        }
    ],
}


async def alarm() -> Figures:
    """Time alarms, raised at random moments, to the first byte of the preset frame."""
    matrix, random, waits = pccon.example([0]), Random(1), []
    async with (
        wired(matrix) as matrix_wire,
        wired(tass.example(HEADS)) as wire,
        home_assistant(
            [(MATRIX, matrix_wire), (CAMERAS, wire)], automation=[AUTOMATION]
        ),
    ):
        await asyncio.sleep(10)
        for _ in range(ALARMS):
            wire.transactions.clear()
            raised = now()
            matrix.rack.raise_alarm(3)
            await asyncio.sleep(1)
            frames = [t.at for t in wire.transactions if PRESET_2 in t.request]
            if not frames:
                raise RuntimeError("An alarm did not reach the head within a second")
            waits.append(frames[0] - raised)
            matrix.rack.clear_alarm(3)
            await asyncio.sleep(random.uniform(1, 1.5))
    return {"p95_ms": 1000 * percentile(waits, 95)}
