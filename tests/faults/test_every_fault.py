"""Each fault, played to each protocol while it works."""

import asyncio

import pytest

from benchmarks.soak.faults import GATEWAY_DELAY
from benchmarks.soak.run import faults_of
from benchmarks.soak.sites import SITES
from custom_components.multidrop.protocols import BUILT_IN
from tests.clock import until

every_protocol = pytest.mark.parametrize("protocol", SITES)


def test_every_protocol_has_a_site():
    assert SITES.keys() == {plugin.key for plugin in BUILT_IN if plugin.addresses}


@pytest.mark.parametrize(
    ("protocol", "fault"),
    [(key, fault) for key, site in SITES.items() for fault in faults_of(site)],
)
async def test_fault_does_no_harm(new_trial, protocol, fault):
    async with new_trial(protocol, seed=fault).running() as trial:
        await trial.play(fault, 4)
    assert trial.ledger.findings == []
    assert trial.ledger.counts["commands"]


@every_protocol
@pytest.mark.parametrize("tcp", [False, True])
async def test_slow_gateway_works_without_tuning(new_trial, protocol, tcp):
    trial = new_trial(protocol, tcp=tcp)
    trial.line.faults.delay = GATEWAY_DELAY
    async with trial.running():
        gone = []
        trial.master.on_availability.add(gone.append)
        for device in trial.master.devices.values():
            for command in (trial.fire, trial.set, trial.move):
                await command(device)
        await trial.recover()
        assert gone == []
    assert trial.ledger.findings == []
    assert trial.ledger.counts["commands_failed"] == 0
    assert trial.slowest_recovery < 20


@pytest.mark.parametrize("protocol", ["tass", "bsc", "pccon", "pits", "n2", "pelco_d"])
async def test_connection_that_goes_silent_is_made_anew(new_trial, protocol):
    async with new_trial(protocol, tcp=True).running() as trial:

        async def silent_until_the_next_connection():
            await asyncio.sleep(2)
            trial.line.faults.cut = True
            await until(lambda: trial.port.connections == 2, within=60)
            trial.line.faults.cut = False

        await trial.endure("silent connection", silent_until_the_next_connection())
    assert trial.ledger.findings == []


@every_protocol
async def test_server_that_hangs_up_at_once_is_not_hammered(new_trial, protocol):
    async with new_trial(protocol, tcp=True).running() as trial:
        calls = []

        def hang_up(_reader, writer):
            calls.append(writer)
            writer.close()

        async def rude_server():
            await asyncio.sleep(2)
            await trial.port.close()
            number = trial.port.number
            async with await asyncio.start_server(hang_up, "127.0.0.1", number):
                await asyncio.sleep(30)
            await trial.port.open()

        await trial.endure("hang up", rude_server())
    assert trial.ledger.findings == []
    assert 3 <= len(calls) <= 8
