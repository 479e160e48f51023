"""A real ser2net between the master and the devices, killed and started again."""

import asyncio
import os
import shutil
import socket
import subprocess

import pytest

from benchmarks.soak.ledger import Breach
from benchmarks.soak.sites import SITES
from benchmarks.soak.trial import Trial

SER2NET = shutil.which("ser2net", path=f"{os.environ['PATH']}:/usr/sbin")
ACCEPTERS = {"socket": "tcp", "rfc2217": "telnet(rfc2217),tcp"}

pytestmark = [
    pytest.mark.real_time,
    pytest.mark.skipif(not SER2NET, reason="ser2net is not installed"),
]


class Ser2net:
    """Serves some pseudo-terminals on loopback."""

    def __init__(self, folder, scheme, paths):
        self.urls, text = [], ""
        probes = [socket.create_server(("127.0.0.1", 0)) for _ in paths]
        for path, probe in zip(paths, probes, strict=True):
            number = probe.getsockname()[1]
            probe.close()
            self.urls.append(f"{scheme}://127.0.0.1:{number}")
            text += (
                f"connection: &port{number}\n"
                f"  accepter: {ACCEPTERS[scheme]},127.0.0.1,{number}\n"
                f"  connector: serialdev(nouucplock),{path},9600n81,local\n"
                "  options:\n    kickolduser: true\n"
            )
        self._config = folder / "ser2net.yaml"
        self._config.write_text(text)

    def start(self):
        # asyncio may watch its children from a thread, which can outlive the test.
        self._process = subprocess.Popen([SER2NET, "-n", "-u", "-c", self._config])

    def kill(self):
        self._process.kill()
        self._process.wait()


@pytest.mark.usefixtures("socket_enabled")
@pytest.mark.parametrize("scheme", ACCEPTERS)
async def test_every_protocol_outlives_a_restart(tmp_path, scheme):
    """All run side by side, since each mostly waits."""
    trials = [Trial(site, 1, tmp_path / key) for key, site in SITES.items()]
    server = Ser2net(tmp_path, scheme, [trial.port.url for trial in trials])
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
            restart(), *map(work, trials, server.urls, strict=True)
        )
    finally:
        server.kill()
    assert all(drops)
    # Leaks are counted for the whole process, which here the trials share.
    findings = [finding for trial in trials for finding in trial.ledger.findings]
    assert [finding for finding in findings if finding.breach is not Breach.LEAK] == []
