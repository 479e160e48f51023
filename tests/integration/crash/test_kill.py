"""After kill -9, the next start ends what the last had begun, and has lost no name."""

import json
from pathlib import Path
import signal

import pytest

from multidrop_tools.demo.configuration import write_storage
from multidrop_tools.simulators import examples
from multidrop_tools.simulators.pits.lifter import BOB
from tests.clock import until
from tests.integration.crash.conftest import TRUNK, started, until_killed

MOVE = {"move_mode": "ContinuousMove", "continuous_duration": 30, "pan": "LEFT"}


@pytest.mark.real_time
async def test_nothing_runs_on_and_nothing_is_lost(plug, tmp_path):
    sites = {p: examples()[p]([1]) for p in ("vt", "tass", "n2", "pits", "pelco_d")}
    ports = {protocol: await plug(site) for protocol, site in sites.items()}
    write_storage(tmp_path, "multidrop.n2", TRUNK)
    vt, tass = sites["vt"].heads[1], sites["tass"].heads[1]
    output, target = sites["n2"].devices[1].points["ao_1"], sites["pits"].targets[1]
    target.mode, target.cycles = BOB, 99

    async with until_killed(tmp_path, ports) as process:
        call = process.do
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

    async with until_killed(tmp_path, ports) as process:
        call = process.do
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


@pytest.mark.real_time
async def test_a_kill_in_mid_migration_loses_nothing(plug, tmp_path):
    port = await plug(examples()["pelco_d"]([1]))
    sample = Path(__file__).parents[1] / "stored/samples/0.2.0/pelco_d.json"
    memory = json.loads(sample.read_text())["store"]["data"]
    write_storage(tmp_path, "multidrop.pelco_d", {"1": memory["1"]})
    before = (file := tmp_path / ".storage/multidrop.pelco_d").read_text()

    for stage in ("writing", "committed"):
        async with started(tmp_path, stage) as process:
            assert await process.ask(["pelco_d", port.url]) is None
            assert process.popen.wait() == -signal.SIGKILL
        assert file.read_text() == before

    async with until_killed(tmp_path, {"pelco_d": port}) as process:
        assert await process.ask("repairs") == []
        port.line.written.clear()
        await process.do(
            "multidrop.goto_preset", "pelco_d-1-camera", {"preset": "Yard"}
        )
        await until(lambda: bytes.fromhex("ff01000700050d") in port.line.frames)
    assert "not a real one" in before
    assert "not a real one" not in file.read_text()
