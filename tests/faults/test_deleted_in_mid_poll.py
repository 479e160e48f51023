"""A reply that is on its way when its device is deleted brings nothing back."""

import asyncio
from random import Random

import pytest

from benchmarks.soak.ledger import Ledger
from benchmarks.soak.sites import SITES
from custom_components.multidrop.core.model.device import DeviceConfig

MOMENTS = [0.037 * step for step in range(1, 80)]


@pytest.mark.parametrize("protocol", SITES)
async def test_a_deleted_device_stores_and_shows_nothing(plug, run_master, protocol):
    site = SITES[protocol](Random(1), Ledger(lambda _: False))
    port = await plug(site.simulator, baudrate=site.plugin.line.baudrate)
    master = await run_master(port, site.plugin, [])
    address, told = str(site.addresses[0]), []
    config = DeviceConfig(address=address, name="Gone", settings=site.settings)
    master.on_description.add(told.append)
    master.on_reading.add(lambda device, _: told.append(device))
    for moment in MOMENTS:
        device = master.add(config)
        for point in device.points.values():
            device.watch(point.reading_key)
        await asyncio.sleep(moment)
        await master.retire(device)
        told.clear()
        await asyncio.sleep(3)
        assert not master.store.memory.get(address), moment
        assert device not in told, moment
