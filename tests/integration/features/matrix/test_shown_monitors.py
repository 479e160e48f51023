"""On a large matrix, the monitors that a card shows are read ahead of the rest."""

import asyncio
from random import Random

from custom_components.multidrop.core import now
from custom_components.multidrop.protocols.pccon import PLUGINS
from multidrop_tools.simulators.pccon import Matrix
from tests.clock import until


async def test_switch_at_a_keyboard_shows_within_five_seconds(plug, run_master):
    matrix = Matrix(())
    port = await plug(matrix)
    port.line.faults.piece = 256
    large = {"cameras": "1-4", "monitors": "1-128", "relays": "1-255", "alarms": "1"}
    master = await run_master(port, PLUGINS[0], {0: large})
    node, shown = master.devices["0"], range(60, 76)
    master.poller.show({(node, f"monitor_{number}") for number in shown})
    await asyncio.sleep(6)
    delays = []
    for camera in (2, 3, 4):
        began = now()
        for number in shown:
            matrix.rack.switch(number, camera)
        await until(
            lambda camera=camera: all(
                node.reading(f"monitor_{number}").value == f"Camera {camera}"
                for number in shown
            ),
            within=40,
        )
        delays.append(now() - began)
        await asyncio.sleep(Random(camera).random() / 10)
    assert max(delays) < 5
