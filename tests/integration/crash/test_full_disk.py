"""Writes that the kernel itself refuses, and then a kill."""

import asyncio
from contextlib import suppress
from pathlib import Path
import resource
import shutil
from subprocess import DEVNULL, PIPE, Popen
import sys

import pytest

from multidrop_tools.demo.configuration import write_storage
from multidrop_tools.simulators import examples
from tests.clock import until
from tests.integration.crash.conftest import ROOT, TRUNK, started, until_killed

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="It needs Linux.")


class SmallDisk:
    """A file system of 2 MB, which only the processes of this test can see."""

    def __init__(self, folder, holder):
        enter = ("nsenter", f"--target={holder.pid}", "--user", "--mount")
        self.prefix = (*enter, "--preserve-credentials", f"--wd={ROOT}")
        self.from_outside = Path(f"/proc/{holder.pid}/root{folder}")

    def fill(self, _):
        with suppress(OSError):
            (self.from_outside / "filler").write_bytes(bytes(2**22))

    def free(self, _):
        (self.from_outside / "filler").unlink()


class Quota:
    """No file may grow. This needs no right to mount."""

    prefix = ()

    def __init__(self, folder):
        self.from_outside = folder

    def fill(self, process, size=0):
        limits = (size, resource.RLIM_INFINITY)
        resource.prlimit(process.popen.pid, resource.RLIMIT_FSIZE, limits)

    def free(self, process):
        self.fill(process, resource.RLIM_INFINITY)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "config").mkdir()
    return tmp_path / "config"


@pytest.fixture
def real_disk(folder):
    mount = 'mount -t tmpfs -o size=2m small "$0" && echo mounted && read end'
    if shutil.which("unshare") and shutil.which("nsenter"):
        command = ("unshare", "--map-root-user", "--mount", "sh", "-c", mount, folder)
        with Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL) as holder:
            if holder.stdout.readline():
                yield SmallDisk(folder, holder)
                return
    yield Quota(folder)


@pytest.mark.real_time
async def test_a_disk_that_was_full_for_a_moment_loses_nothing(plug, folder, real_disk):
    sites = {protocol: examples()[protocol]([1]) for protocol in ("n2", "pits")}
    ports = {protocol: await plug(site) for protocol, site in sites.items()}
    write_storage(real_disk.from_outside, "multidrop.n2", TRUNK)
    fan, pump = (sites["n2"].devices[1].points[key] for key in ("ao_1", "ao_2"))

    async with until_killed(folder, ports, real_disk.prefix) as process:
        await process.do("multidrop.override", "n2-1-ao_1", {"value": 9, "keep": True})
        real_disk.fill(process)
        # What is left of a file's last block may take one or two more commits.
        for value in range(1, 9):
            timed = {"value": value, "duration": 600}
            outcome = await process.ask("multidrop.override", "n2-1-ao_2", timed)
            if outcome != "done":
                break
        assert (outcome, pump.override == value) == ("storage", False)
        await process.do("multidrop.override", "n2-1-ao_2", {"value": 0})
        await process.do("multidrop.release", "n2-1-ao_1")
        await process.ask("switch.turn_on", "pits-bus-cease_fire")
        assert (fan.override, pump.override) == (None, 0)
        assert await process.ask("state", "pits-bus-cease_fire") == "on"
        assert "storage_failing" in await process.ask("repairs")

        real_disk.free(process)
        async with asyncio.timeout(60):
            while "storage_failing" in await process.ask("repairs"):
                await asyncio.sleep(0.2)

    ports["n2"].line.written.clear()
    async with until_killed(folder, ports, real_disk.prefix) as process:
        assert await process.ask("state", "pits-bus-cease_fire") == "on"
        await until(lambda: len(ports["n2"].line.frames) > 30, within=60)
        assert await process.ask("repairs") == []
    assert (fan.override, pump.override) == (None, 0)


@pytest.mark.real_time
async def test_a_start_on_a_full_disk_still_pays_what_is_owed(plug, folder, real_disk):
    site = examples()["n2"]([1])
    ports, fan = {"n2": await plug(site)}, site.devices[1].points["ao_1"]
    write_storage(real_disk.from_outside, "multidrop.n2", TRUNK)
    async with until_killed(folder, ports, real_disk.prefix) as process:
        await process.do(
            "multidrop.override", "n2-1-ao_1", {"value": 9, "duration": 10}
        )
    assert fan.override == 9

    async with started(folder, prefix=real_disk.prefix) as process:
        real_disk.fill(process)
        await process.do(("n2", ports["n2"].url))
        await until(lambda: fan.override is None, within=60)
        assert "storage_lost" not in await process.ask("repairs")
