"""However long the line was dead, what is owed is paid soon after it is sound."""

import asyncio

import pytest

from tests.clock import until


@pytest.mark.parametrize("outage", [17, 35, 65])
@pytest.mark.parametrize("protocol", ["tass", "pccon", "pits", "n2"])
async def test_device_that_answers_is_stopped_within_10_s_of_a_long_outage(
    new_trial, protocol, outage
):
    async with new_trial(protocol).running() as trial:
        site, device = trial.site, next(iter(trial.master.devices.values()))
        start = site.unsafe if protocol == "n2" else site.move
        moving = asyncio.create_task(start(device))
        await until(lambda: site.moving(int(device.address)))
        trial.line.faults.cut = True
        await asyncio.gather(moving, asyncio.sleep(outage), return_exceptions=True)
        assert site.stop_owed(device)
        trial.line.faults.cut = False
        await until(lambda: not site.stop_owed(device), within=10)
