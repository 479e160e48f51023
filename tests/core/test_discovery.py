"""A survey finds what is there with reads alone, or says why it found nothing."""

import asyncio

import pytest

from custom_components.multidrop.core.discovery.no_answer import SilentBusError
from custom_components.multidrop.core.discovery.scan import Scan
from custom_components.multidrop.core.discovery.survey import (
    NoisyLineError,
    OverheardError,
    Survey,
)
from tests.toy import TOY, ToyBus

ADDRESSES = [1, 2, 3, 9, 16, 17, 40]


@pytest.mark.parametrize(
    "faults",
    [{}, {"echo": True}, {"delay": 0.2}, {"delay": 0.4, "echo": True}],
    ids=str,
)
async def test_each_device_is_found_at_its_own_address(plug, faults):
    toys = ToyBus(ADDRESSES)
    port = await plug(toys)
    vars(port.line.faults).update(faults)
    progress = []
    findings = await Survey(
        port=port.url, plugins=[TOY], on_progress=progress.append
    ).run()
    assert [int(found.address) for found in findings.devices] == ADDRESSES
    assert findings.devices[0].identity.model == "T1"
    assert progress == sorted(progress)
    assert progress[-1] == pytest.approx(1)
    assert toys.done == []


async def test_slow_device_is_found(plug):
    port = await plug(ToyBus([5]), turnaround=0.15)
    findings = await Survey(port=port.url, plugins=[TOY]).run()
    assert [found.address for found in findings.devices] == ["5"]


async def test_only_typed_addresses_are_tried(plug):
    port = await plug(ToyBus([1, 77]))
    findings = await Survey(port=port.url, plugins=[TOY], addresses=[76, 77]).run()
    assert [found.address for found in findings.devices] == ["77"]


async def test_echo_is_no_device(plug):
    port = await plug(ToyBus([]))
    port.line.faults.echo = True
    with pytest.raises(SilentBusError):
        await Survey(port=port.url, plugins=[TOY]).run()


@pytest.mark.parametrize(
    ("traffic", "error"),
    [
        (b">7 get level\n=70\n", OverheardError),
        (bytes(range(200, 240)), NoisyLineError),
    ],
)
async def test_survey_stays_silent_on_a_line_in_use(plug, traffic, error):
    port = await plug(ToyBus([1]))
    survey = asyncio.create_task(Survey(port=port.url, plugins=[TOY]).run())
    await asyncio.sleep(0.5)
    port.line.inject(traffic)
    with pytest.raises(error):
        await survey
    assert port.line.frames == []


async def test_scan_of_a_full_bus_finds_new_devices_and_harms_none(plug, run_master):
    port = await plug(ToyBus([1, 2, 7, 33]))
    master = await run_master(port, TOY, {1: {"interval": 0}, 2: {"interval": 0}})
    lost = []
    master.on_availability.add(lost.append)
    found = await Scan(master.bus, TOY.discovery, {}, shared=True).run(range(3, 41))
    assert [device.address for device in found] == ["7", "33"]
    assert lost == []
