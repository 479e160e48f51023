"""A real ser2net between the master and the devices, killed and started again."""

import asyncio

import pytest

from benchmarks.soak.ledger import Breach
from benchmarks.soak.sites import SITES
from benchmarks.soak.trial import Trial
from tests.ser2net import NEEDS_SER2NET, Ser2net

ACCEPTERS = {"socket": "tcp", "rfc2217": "telnet(rfc2217),tcp"}

pytestmark = NEEDS_SER2NET


@pytest.mark.usefixtures("socket_enabled")
@pytest.mark.parametrize("scheme", ACCEPTERS)
async def test_every_protocol_outlives_a_restart(tmp_path, scheme):
    """All run side by side, since each mostly waits."""
    trials = [Trial(site, 1, tmp_path / key) for key, site in SITES.items()]
    paths = [trial.port.url for trial in trials]
    server = Ser2net(tmp_path, paths, ACCEPTERS[scheme], kickolduser="true")
    urls = [f"{scheme}://{address}" for address in server.addresses]
    down, back = asyncio.Barrier(len(trials) + 1), asyncio.Event()

    async def work(trial, url):
        async with trial.running(url):
            await down.wait()
            await trial.endure("ser2net killed", back.wait())
        return trial.master.bus.medium.traffic.counters.disconnections

    async def restart():
        await down.wait()
        await asyncio.sleep(1)
        server.kill()
        await asyncio.sleep(1)
        server.start()
        back.set()

    server.start()
    try:
        _, *drops = await asyncio.gather(
            restart(), *map(work, trials, urls, strict=True)
        )
    finally:
        server.kill()
    assert all(drops)
    # Leaks are counted for the whole process, which here the trials share.
    findings = [finding for trial in trials for finding in trial.ledger.findings]
    assert [finding for finding in findings if finding.breach is not Breach.LEAK] == []
