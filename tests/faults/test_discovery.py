"""Searching a bus: behind a gateway, through an echo, and in the wrong protocol."""

import asyncio
from functools import partial
from random import Random

import pytest

from benchmarks.soak.faults import GATEWAY_DELAY, Saboteur
from benchmarks.soak.sites import SITES
from custom_components.multidrop.core.discovery.no_answer import SilentBusError
from custom_components.multidrop.core.discovery.survey import Survey
from multidrop_tools.simulators import examples
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.pelco import PelcoP

PLUGINS = [site.plugin for site in SITES.values()]
FINDABLE = {plugin.key: plugin for plugin in PLUGINS if plugin.discovery}
AT = {"pccon": [0], "bsc": [255]}


def everywhere(protocol):
    """Return devices at all addresses that a stray byte could name."""
    return examples()[protocol](AT.get(protocol, range(1, 255)))


@pytest.mark.parametrize("protocol", SITES)
async def test_probes_of_all_other_protocols_change_nothing(plug, protocol):
    simulator = everywhere(protocol)
    port, before = await plug(simulator), simulator.snapshot()
    others = [plugin for key, plugin in FINDABLE.items() if key != protocol]
    # The whole of auto, then each alone, which also scans its unusual settings.
    for plugins in (others, *([plugin] for plugin in others)):
        with pytest.raises(SilentBusError):
            await Survey(port=port.url, plugins=plugins).run()
        await asyncio.sleep(1)
        assert simulator.snapshot() == before


@pytest.mark.parametrize("protocol", FINDABLE)
@pytest.mark.parametrize("link", ["gateway", "gateway over tcp", "echo"])
async def test_auto_finds_the_devices_and_changes_nothing(plug, protocol, link):
    addresses = AT.get(protocol, [2, 3, 16, 20])
    simulator = examples()[protocol](addresses)
    port, before = await plug(simulator, tcp="tcp" in link), simulator.snapshot()
    port.line.faults.delay = GATEWAY_DELAY if "gateway" in link else 0
    port.line.faults.echo = link == "echo"
    findings = await Survey(
        port=port.url, plugins=PLUGINS, addresses=range(1, 25)
    ).run()
    assert findings.plugin.key == protocol
    assert [int(found.address) for found in findings.devices] == addresses
    assert simulator.snapshot() == before


@pytest.mark.parametrize("victim", [1, 16, 17, 29, 40])
@pytest.mark.parametrize("mishap", ["request", "reply", "second reply", "late"])
async def test_one_lost_frame_hides_none_of_forty(plug, victim, mishap):
    port = await plug(examples()["n2"](range(1, 41)))
    to_victim = partial(Mishap, when=b">%02X" % victim)
    if mishap == "second reply":
        port.line.faults.add(to_victim())
    harm = {"late": 1.4} if mishap == "late" else {mishap.split()[-1]: lose}
    port.line.faults.add(struck := to_victim(**harm))
    shown = []
    findings = await Survey(
        port=port.url,
        plugins=[FINDABLE["n2"]],
        addresses=range(1, 61),
        on_found=shown.append,
    ).run()
    assert struck.times == 0
    assert {int(f.address) for f in findings.devices if f.usable} == {*range(1, 41)}
    assert len(shown) == 40


@pytest.mark.parametrize("delay", [0, 0.03, 0.2, 0.4])
async def test_long_run_of_addresses_is_found_whole(plug, delay):
    port = await plug(examples()["n2"](range(20, 80)))
    port.line.faults.delay = delay
    findings = await Survey(port=port.url, plugins=[FINDABLE["n2"]]).run()
    assert [int(found.address) for found in findings.devices] == [*range(20, 80)]


async def test_lone_device_that_answered_the_sweep_is_asked_again(plug):
    port = await plug(examples()["n2"]([20, 90]))
    port.line.faults.add(Mishap(when=b">5A"))
    port.line.faults.add(Mishap(when=b">5A", reply=lose))
    findings = await Survey(
        port=port.url, plugins=[FINDABLE["n2"]], addresses=range(1, 101)
    ).run()
    assert [found.address for found in findings.devices] == ["20", "90"]


@pytest.fixture(params=["whole", "slow", "flip", "drop", "insert"])
async def only_an_echo(request, plug):
    port = await plug(PelcoP([]))
    faults = port.line.faults
    faults.echo = True
    faults.delay = GATEWAY_DELAY if request.param == "slow" else 0
    faults.echo_damage = getattr(Saboteur(port, Random(1)), request.param, None)
    return port


async def test_echo_is_never_found(only_an_echo):
    with pytest.raises(SilentBusError):
        await Survey(port=only_an_echo.url, plugins=PLUGINS).run()


@pytest.mark.parametrize("protocol", [*FINDABLE, "pelco_d"])
async def test_echo_never_answers_for_a_device(only_an_echo, run_master, protocol):
    site = SITES[protocol]
    devices = {site.addresses[0]: site.settings}
    master = await run_master(only_an_echo, site.plugin, devices)
    (device,) = master.devices.values()
    await asyncio.sleep(40)
    assert not device.available
    assert master.bus.medium.traffic.counters.replies == 0
