"""Captures, played back as devices. A user's capture becomes one more test here."""

import asyncio
import json
from pathlib import Path

import pytest

from custom_components.multidrop.diagnostics import async_get_config_entry_diagnostics
from multidrop.protocols import BUILT_IN
from multidrop_tools.capture import Chunk
from multidrop_tools.replay import NoRequestsError, Replay
from multidrop_tools.simulators import examples
from tests.clock import now

CAPTURES = Path(__file__).parents[1] / "captures"
PLUGINS = {plugin.key: plugin for plugin in BUILT_IN}
AT = {"n2": 1, "tass": 1, "pits": 1, "pccon": 0, "bsc": 255}
DRIFTING = ("point_scan", "clock_drift")


async def test_n2_input_is_read_as_in_its_capture(plug, add_bus):
    rest = examples()["n2"]([1])
    rest.devices[1].set("ai_1", 0.0)
    replay = Replay(CAPTURES / "n2_one_input.jsonl", PLUGINS["n2"], otherwise=rest)
    bus = await add_bus(await plug(replay), "n2", [1])
    await bus.becomes(1, "ai_1", "72.5", within=60)


def readings(bus, address):
    device = bus.master.devices[str(address)]
    return {
        key: device.reading(key).value for key in device.points if key not in DRIFTING
    }


@pytest.mark.parametrize("protocol", AT)
async def test_monitored_bus_plays_back_with_no_simulator(
    hass, plug, add_bus, tmp_path, protocol
):
    address, lines = AT[protocol], []
    port = await plug(examples()[protocol]([address]))
    port.line.on_frame = lambda _, data: lines.append(Chunk(now(), data).as_line())
    devices = {address: {"bsc_model": "kp_f500"}}
    real = await add_bus(port, protocol, devices)
    await asyncio.sleep(8)
    (capture := tmp_path / "capture").write_text("".join(lines))
    expected = readings(real, address)
    await hass.config_entries.async_remove(real.entry.entry_id)

    played = await add_bus(
        await plug(Replay(capture, PLUGINS[protocol])), protocol, devices
    )
    await asyncio.sleep(8)
    assert any(value is not None for value in expected.values())
    assert readings(played, address) == expected


async def test_diagnostics_play_back_with_their_delays(hass, plug, add_bus, tmp_path):
    heads = examples()["tass"]([1])
    heads.devices[0].name = "ODD HEAD"
    real = await add_bus(await plug(heads, turnaround=0.06), "tass", [1])
    await asyncio.sleep(3)
    data = await async_get_config_entry_diagnostics(hass, real.entry)
    (download := tmp_path / "d.json").write_text(json.dumps({"data": data}, indent=2))

    played = await add_bus(
        await plug(Replay(download, PLUGINS["tass"]), turnaround=0), "tass", [1]
    )
    await asyncio.sleep(3)
    device = played.master.devices["1"]
    assert device.identity.model == "ODD HEAD"
    assert device.peer.latency.mean == pytest.approx(0.06, abs=0.005)


def test_capture_of_another_protocol_is_refused():
    with pytest.raises(NoRequestsError):
        Replay(CAPTURES / "n2_one_input.jsonl", PLUGINS["pits"])
