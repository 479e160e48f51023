"""After kill -9, the next start ends what the last had begun, and has lost no name."""

import asyncio
from contextlib import asynccontextmanager
from functools import partial
import json
from pathlib import Path
from subprocess import PIPE, Popen
import sys

import pytest

from multidrop_tools.demo.configuration import write_storage
from multidrop_tools.simulators import examples
from multidrop_tools.simulators.pits.lifter import BOB
from tests.clock import until

ROOT = Path(__file__).parents[3]
MOVE = {"move_mode": "ContinuousMove", "continuous_duration": 30, "pan": "LEFT"}
TRUNK = {"1": {"objects": {"ao": "1"}, "point_scan": "done", "reports_off": []}}


@pytest.fixture
def multidrop():
    """Home Assistant runs in another process."""


@asynccontextmanager
async def until_killed(folder, ports):
    command = (sys.executable, "-m", "tests.integration.crash.process", folder)
    start = partial(Popen, command, cwd=ROOT, stdin=PIPE, stdout=PIPE, bufsize=0)
    with await asyncio.to_thread(start) as process:

        async def order(*line):
            process.stdin.write(json.dumps(line).encode() + b"\n")
            assert await asyncio.to_thread(process.stdout.readline) == b"done\n"

        try:
            await order(*((protocol, port.url) for protocol, port in ports.items()))
            yield order
        finally:
            process.kill()


@pytest.mark.real_time
async def test_nothing_runs_on_and_nothing_is_lost(plug, tmp_path):
    sites = {p: examples()[p]([1]) for p in ("vt", "tass", "n2", "pits", "pelco_d")}
    ports = {protocol: await plug(site) for protocol, site in sites.items()}
    write_storage(tmp_path, "multidrop.n2", TRUNK)
    vt, tass = sites["vt"].heads[1], sites["tass"].heads[1]
    output, target = sites["n2"].devices[1].points["ao_1"], sites["pits"].targets[1]
    target.mode, target.cycles = BOB, 99

    async with until_killed(tmp_path, ports) as call:
        await call("switch.turn_on", "pits-1-raised", {})
        for protocol in ("vt", "tass"):
            await call("multidrop.ptz", f"{protocol}-1-camera", MOVE | {"speed": 0.05})
        await call("multidrop.override", "n2-1-ao_1", {"value": 12, "duration": 10})
        name = {"preset": 4, "name": "North gate"}
        await call("multidrop.name_preset", "pelco_d-1-camera", name)
    ports["pelco_d"].line.written.clear()
    tass.done.clear()
    assert vt.moving
    assert tass.moving
    assert output.override == 12
    assert target._running

    async with until_killed(tmp_path, ports) as call:
        await until(lambda: not (tass.moving or vt.moving), within=10)
        await until(lambda: output.override is None, within=30)
        # Its own mode also lowers it now and then. Only a Down ends the sequence.
        await until(lambda: not target._running and target.position == "down")
        await call(
            "multidrop.goto_preset", "pelco_d-1-camera", {"preset": "North gate"}
        )
    assert "PS" in tass.done
    assert [frame.hex(" ") for frame in ports["pelco_d"].line.frames] == [
        "ff 01 00 07 00 04 0c"
    ]
