"""A Pelco keyboard steers heads that speak no Pelco."""

import asyncio

import pytest

from multidrop_tools.simulators import pccon, tass, vt
from tests.integration.audit import audit
from tests.integration.features.keyboard.conftest import frames


@pytest.fixture
def add_heads(plug, add_bus):
    async def add_heads(protocol):
        address, settings = 1, {}
        if protocol == "pccon":
            address, simulator, settings = 0, pccon.example([0]), MATRIX
        else:
            simulator = {"tass": tass, "vt": vt}[protocol].example([1])
            settings = {"vt_model": "vdv_20c"} if protocol == "vt" else {}
        port = await plug(simulator)
        bus = await add_bus(port, protocol, {address: settings})
        await asyncio.sleep(5)
        heads = simulator.rack.cameras if protocol == "pccon" else simulator.heads
        bus.port, bus.head = port, heads[1]
        return bus

    return add_heads


MATRIX = {"cameras": "1-4", "monitors": "1-3", "control_monitor": 3}


@pytest.mark.parametrize("protocol", ["tass", "vt", "pccon"])
async def test_head_turns_stops_and_returns_to_a_preset(add_heads, keyboard, protocol):
    head, keys = (await add_heads(protocol)).head, keyboard.keys

    async def turn(speed, seconds):
        before = head.pan
        keys.push(1, pan=speed)
        await asyncio.sleep(seconds)
        keys.release(1)
        await asyncio.sleep(1)
        return head.pan - before

    slow = await turn(8, 1)
    assert 0 < slow < await turn(63, 1)
    saved = head.pan
    keys.press(1, "save", 5)
    await asyncio.sleep(1)
    assert head.pan == saved
    # A matrix ends a move after 2 s, unless it is renewed.
    assert await turn(-8, 4) < -3 * slow
    keys.press(1, "recall", 5)
    keys.release(1)
    await asyncio.sleep(10)
    assert head.pan == pytest.approx(saved)
    assert keyboard.state("bus", "refused") == "unknown"


@pytest.mark.parametrize("protocol", ["tass", "vt", "pccon"])
async def test_auxiliary_scan_and_pattern_are_taken(
    hass, add_heads, keyboard, protocol
):
    await add_heads(protocol)
    for command in ("aux on", 1), ("recall", 99), ("recall", 96), ("play", 1):
        keyboard.keys.press(1, *command)
        await asyncio.sleep(1)
    done = [(e["what"], e["outcome"]) for e in await audit(hass) if e["by"] == "Desk"]
    assert done == [(what, "done") for what in ("press", "ptz", "press", "write")]


async def test_joystick_works_a_menu_that_has_keys(add_heads, keyboard):
    bus = await add_heads("vt")
    down, stop = "FF 01 00 10 00 20 31", "FF 01 00 00 00 00 01"
    await keyboard.send("FF 01 00 03 00 5F 63", down, "FF 01 00 10 00 21 32", stop)
    await keyboard.send("FF 01 02 00 00 00 03", stop, "FF 01 04 00 00 00 05", stop)
    keys = [frame[3:-1] for frame in bus.port.line.frames]
    assert keys == [b"OS", b"CD", b"BR", b"BS", b"BR", b"SR"]
    frames(bus.port)
    await keyboard.send(down)
    assert frames(bus.port) == ["50 80 81 44 40 00"]


async def test_named_preset_is_a_view_and_no_command(add_heads, keyboard):
    bus = await add_heads("vt")
    await bus.call("multidrop.name_preset", 1, "camera", preset=99, name="Gate")
    await keyboard.send("FF 01 00 07 00 63 6B")
    assert frames(bus.port) == ["50 80 81 63 63 00"]


async def test_what_a_head_lacks_is_told(add_heads, keyboard):
    await add_heads("tass")
    await keyboard.send("FF 01 00 23 00 04 28")
    assert "pattern 4" in keyboard.get("bus", "refused").attributes["reason"]
