"""One target, from its entities to the bytes."""

import asyncio
from random import Random

from homeassistant.exceptions import HomeAssistantError
import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.pits import PitsRange

UP = "41 54 58 00 0E 00 00 01 01 00 00 00 00 00 00 00 02 33 01 BA"
DOWN = "41 54 58 00 0E 00 00 01 02 00 00 00 00 00 00 00 02 33 01 B9"
WRITE = b"ATX\x00"


def writes(port):
    return [f.hex(" ").upper() for f in port.line.frames if f[3] not in (1, 4)]


@pytest.fixture
async def one(plug, add_bus):
    site = PitsRange([1])
    port = await plug(site)
    bus = await add_bus(port, "pits", [1])
    await bus.becomes(1, "position", "down")
    return site.targets[1], port, bus


async def test_a_scan_finds_targets_with_reads_alone(plug, start_flow, submit):
    port = await plug(PitsRange([1, 40]))
    result = await submit(await start_flow(), {"device": port.url, "protocol": "pits"})
    entry = (await submit(result))["result"]
    found = {s.title: s.data["identity"]["firmware"] for s in entry.subentries.values()}
    assert found == {"Target 1": "SFO-3455R01", "Target 40": "SFO-3455R01"}
    assert port.line.frames[0] == bytes.fromhex("41 54 58 04 03 00 00 01 F8")
    assert writes(port) == []


async def test_a_target_rises_is_shot_and_falls(one):
    _, port, bus = one
    assert port.line.frames[0] == bytes.fromhex("41 54 58 01 03 00 00 01 FB")
    await bus.enable(1, "firmware")
    await bus.becomes(1, "position", "down")
    await bus.call("switch.turn_on", 1, "raised")
    assert writes(port) == [UP]
    await bus.becomes(1, "position", "moving")
    await bus.becomes(1, "position", "up")
    assert bus.state(1, "raised") == "on"
    shooters = asyncio.create_task(port.line.simulator.animate(Random(1)))
    await bus.becomes(1, "raised", "off")
    shooters.cancel()
    assert (bus.state(1, "hits"), bus.state(1, "kills")) == ("3", "1")
    assert bus.get(1, "kill").attributes["event_type"] == "kill"
    assert bus.state(1, "firmware") == "SFO-3455R01"


# fmt: off
COMMANDS = [
    ("switch.turn_off", "raised", DOWN),
    ("button.press", "lower", DOWN),
    ("button.press", "clear_score", "41 54 58 00 0E 00 00 01 04 00 00 00 00 00 00 00 02 33 01 B7"),
    ("button.press", "muzzle_flash", "41 54 58 00 0E 00 00 01 08 00 00 00 00 00 00 00 02 33 01 B3"),
    ("switch.turn_on", "burst", "41 54 58 00 0E 00 00 01 00 01 00 00 00 00 00 00 02 33 01 BA"),
    ("switch.turn_on", "hit_indicator", "41 54 58 00 0E 00 00 01 00 02 00 00 00 00 00 00 02 33 01 B9"),
    ("switch.turn_on", "moonglow", "41 54 58 00 0E 00 00 01 00 04 00 00 00 00 00 00 02 33 01 B7"),
    ("switch.turn_on", "shoot_back", "41 54 58 00 0E 00 00 01 00 08 00 00 00 00 00 00 02 33 01 B3"),
    ("switch.turn_on", "sound", "41 54 58 00 0E 00 00 01 00 10 00 00 00 00 00 00 02 33 01 AB"),
]
# fmt: on


@pytest.mark.parametrize(("action", "key", "frame"), COMMANDS)
async def test_each_command_is_one_frame(one, action, key, frame):
    _, port, bus = one
    if not bus.get(1, key):
        await bus.enable(1, key)
    await bus.call(action, 1, key)
    assert writes(port) == [frame]


async def test_levels_outlive_a_restart_which_sends_nothing(one):
    _, port, bus = one
    await bus.enable(1, "hit_indicator")
    await bus.call("switch.turn_on", 1, "moonglow")
    await bus.call("switch.turn_on", 1, "hit_indicator")
    await bus.reload()
    assert bus.state(1, "moonglow") == "on"
    await bus.call("switch.turn_on", 1, "raised")
    assert writes(port)[2:] == [
        "41 54 58 00 0E 00 00 01 01 06 00 00 00 00 00 00 02 33 01 B4"
    ]


async def test_lost_reply_does_not_raise_target_twice(one):
    _, port, bus = one
    port.line.faults.add(Mishap(when=WRITE, reply=lose))
    await bus.call("switch.turn_on", 1, "raised")
    assert bus.state(1, "raised") == "on"
    assert writes(port) == [UP]


async def test_a_lost_raise_is_reported_and_not_repeated(one):
    target, port, bus = one
    port.line.faults.add(Mishap(when=WRITE, request=lose))
    with pytest.raises(HomeAssistantError) as caught:
        await bus.call("switch.turn_on", 1, "raised")
    assert caught.value.translation_key == "outcome_unknown"
    await asyncio.sleep(3)
    assert (writes(port), target.moves) == ([UP], [])


async def test_a_low_battery_does_not_blink_with_its_lamp(one):
    target, _, bus = one
    assert bus.state(1, "battery_low") == "off"
    target.low_battery = True
    await bus.becomes(1, "battery_low", "on")
    target.low_battery = False
    await asyncio.sleep(3)
    assert bus.state(1, "battery_low") == "on"
    await bus.becomes(1, "battery_low", "off")
