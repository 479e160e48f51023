"""VT heads in Home Assistant, and the bytes that each entity and action sends."""

import asyncio
from collections import defaultdict
from itertools import product
from pathlib import Path
import re

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
import probatio
import pytest

from custom_components.multidrop.core import Kind
from custom_components.multidrop.protocols.vt.points import POINTS
from custom_components.multidrop.protocols.vt.tables import COMMANDS
from custom_components.multidrop.protocols.vt.window import BUTTONS
from multidrop_tools.simulators.vt import example
from tests.clock import until

BOLD = {"unconfirmed_commands": True}


async def test_typed_addresses_become_heads_without_a_byte(
    hass, plug, start_flow, submit
):
    port = await plug(example([0, 2046]))
    typed = {"device": port.url, "protocol": "vt", "addresses": "0, 2046"}
    result = await submit(await submit(await start_flow(), typed))
    result = await submit(result, {"vt_model": "vdv_20c"})
    await asyncio.sleep(10)
    assert result["type"] == "create_entry"
    assert sorted(hass.states.async_entity_ids("camera")) == [
        "camera.vt_head_0",
        "camera.vt_head_2046",
    ]
    assert hass.states.get("switch.vt_head_0_dome_tour_1").state == "unknown"
    assert port.line.frames == []


async def test_assumed_states_are_restored_without_sending(plug, add_bus):
    port = await plug(example([1]))
    bus = await add_bus(port, "vt", [1])
    await bus.enable(1, "relay_8", "autopan_speed")
    await bus.call("switch.turn_on", 1, "relay_8")
    await bus.call("number.set_value", 1, "autopan_speed", value=64)
    await bus.reload()
    await asyncio.sleep(10)
    assert b"".join(port.line.frames) == bytes.fromhex(
        "50 80 81 41 81 00  50 80 81 61 40 00"
    )
    states = [bus.state(1, key) for key in ("relay_8", "autopan_speed")]
    assert states == ["on", "64"]
    assert bus.get(1, "relay_8").attributes["assumed_state"]


@pytest.mark.parametrize(("starter", "address"), [(1, "80 81"), ("bus", "8F FF")])
async def test_tour_is_stopped_on_unload(plug, add_bus, starter, address):
    site = example([1, 2])
    port = await plug(site)
    bus = await add_bus(port, "vt", [1], options={"vt_broadcast": True})
    await bus.call("switch.turn_on", starter, "autopan")
    await until(lambda: site.heads[1].moving)
    await bus.reload()
    await asyncio.sleep(5)
    sent = b"".join(port.line.frames)
    assert sent.count(bytes.fromhex(f"50 {address} 62 00")) == 2
    assert (b"\x8f\xff" in sent) is (starter == "bus")
    assert not any(head.moving for head in site.heads.values())
    assert bus.state(1, "autopan") == "off"


async def test_turning_off_several_tours_at_once_ends_each(plug, add_bus):
    site = example([1])
    bus = await add_bus(await plug(site), "vt", [1])
    keys = ("autopan", "range_tour", "random_tour")
    await bus.enable(1, *keys)
    switches = [bus.entity_id(1, key) for key in keys]
    for key in keys:
        await bus.call("switch.turn_on", 1, key)
        await until(lambda: site.heads[1].mode)
        await bus.call("switch.turn_off", 1, key, entity_id=switches)
        await asyncio.sleep(0.1)
        assert (site.heads[1].mode, bus.state(1, key)) == (None, "off")


async def test_head_goes_back_to_its_own_tour_after_a_hold(plug, add_bus):
    site = example([1])
    bus = await add_bus(await plug(site), "vt", [1])
    await bus.call("switch.turn_on", 1, "autopan")
    await bus.call("multidrop.goto_preset", 1, "camera", preset=4, hold=5)
    await until(lambda: site.heads[1].pan == 120)
    assert bus.state(1, "autopan") == "off"
    await until(lambda: site.heads[1].mode == "autopan")
    await bus.becomes(1, "autopan", "on")


async def test_nudge_counts_as_steering(plug, add_bus):
    site = example([1])
    bus, head = await add_bus(await plug(site), "vt", [1]), site.heads[1]
    await bus.call("multidrop.goto_preset", 1, "camera", preset=2)
    assert bus.get(1, "camera").attributes["preset"] == 2
    await bus.call("button.press", 1, "nudge")
    await until(lambda: not head.moving)
    assert [command[:2] for command in head.executed][-4:] == ["PR", "PL", "PX", "PX"]
    assert bus.get(1, "camera").attributes["preset"] is None


async def test_all_heads_are_steered_as_one(plug, add_bus):
    site = example([1, 2])
    bus = await add_bus(await plug(site), "vt", [1], options={"vt_broadcast": True})
    await bus.call("multidrop.goto_preset", "bus", "camera", preset=3)
    await until(lambda: site.heads[1].pan == site.heads[2].pan == 45)
    assert bus.entity_id("bus", "camera") == "camera.test_bus_all_heads"
    with pytest.raises(ServiceValidationError):
        await bus.call("multidrop.initialize_head", "bus", "camera")


async def test_saved_setup_is_guarded(hass, plug, add_bus, hass_read_only_user):
    port = await plug(example([1, 2]))
    bus = await add_bus(port, "vt", {1: {}, 2: BOLD})
    cameras = [bus.entity_id(address, "camera") for address in (1, 2)]
    hass_read_only_user.mock_policy({"entities": True})
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "multidrop",
            "initialize_head",
            {"entity_id": cameras[1]},
            blocking=True,
            context=Context(user_id=hass_read_only_user.id),
        )
    with pytest.raises(ServiceValidationError, match="one device"):
        await bus.call("multidrop.initialize_head", 2, "camera", entity_id=cameras)
    with pytest.raises(ServiceValidationError, match="unconfirmed"):
        await bus.call("multidrop.set_limit", 1, "camera", limit="left")
    with pytest.raises(ServiceValidationError, match="from 1 to 255"):
        await bus.call("multidrop.edit_tour", 2, "camera", preset=0, included=True)
    with pytest.raises(probatio.Invalid):
        await bus.call("multidrop.edit_tour", 2, "camera", preset=1.5, included=True)
    with pytest.raises(ServiceValidationError, match="no 00 byte"):
        await bus.call("multidrop.send", 2, "camera", payload="50 69 00")
    assert port.line.frames == []


async def test_limit_holds_until_the_head_is_initialized(plug, add_bus):
    site = example([1])
    bus, head = await add_bus(await plug(site), "vt", {1: BOLD}), site.heads[1]
    await bus.enable(1, "preset_speed")
    await bus.call("number.set_value", 1, "preset_speed", value=255)
    await bus.call("multidrop.set_limit", 1, "camera", limit="right")
    await bus.call("multidrop.use_limits", 1, "camera", enabled=True)
    await bus.call("multidrop.goto_preset", 1, "camera", preset=4)
    await asyncio.sleep(5)
    assert head.pan == 0
    await bus.call("multidrop.initialize_head", 1, "camera")
    await until(lambda: not head.presets)
    assert bus.state(1, "preset_speed") == "unknown"


@pytest.mark.parametrize(
    ("payload", "stop"),
    [
        ("50 52", "50 80 81 58 00"),
        ("50 45 01 01", "50 80 81 58 00"),
        ("50 54 10", "50 80 81 4B 00"),
        ("43 51", "43 80 81 50 00"),
        ("50 48 10", None),
    ],
)
async def test_raw_move_is_stopped_after_the_longest_move(plug, add_bus, payload, stop):
    port = await plug(example([1]))
    bus = await add_bus(port, "vt", [1])
    await bus.call("multidrop.send", 1, "camera", payload=payload)
    await asyncio.sleep(29)
    assert b"".join(port.line.frames).hex(" ").upper() == (
        f"{payload[:2]} 80 81{payload[2:]} 00"
    )
    port.line.written.clear()
    await asyncio.sleep(2)
    later = b"".join(port.line.frames)
    assert later.count(bytes.fromhex(stop)) == 2 if stop else not later


async def test_raw_move_does_not_prolong_a_move_under_way(plug, add_bus):
    site = example([1])
    bus = await add_bus(await plug(site), "vt", [1])
    await bus.call("multidrop.ptz", 1, "camera", pan="LEFT", speed=0.1)
    await bus.call("multidrop.send", 1, "camera", payload="50 54 01")
    await asyncio.sleep(1)
    assert not site.heads[1].moving


async def test_raw_tour_shows_on_its_switch(plug, add_bus):
    bus = await add_bus(await plug(example([1])), "vt", [1])
    for payload, state in (("50 61", "on"), ("50 62", "off")):
        await bus.call("multidrop.send", 1, "camera", payload=payload)
        assert bus.state(1, "autopan") == state


def pinned():
    """Yield each command of the table with its notes, and the places that send it."""
    text = Path(__file__).with_name("commands.txt").read_text(encoding="utf-8")
    for places, commands in re.findall(r"^\| (`.+) \| (.+) \|$", text, re.MULTILINE):
        for code, notes in re.findall(r"`(.+?)`(?: \((.+?)\))?", commands):
            yield code, notes, re.findall("`(.+?)`", places)


def test_every_command_is_pinned():
    def row(command):
        code = (command.type + command.code).hex(" ").upper()
        notes = ["saved"] * command.kept + ["unconfirmed"] * command.unconfirmed
        return code + " nn" * (command.size - len(command.code)), ", ".join(notes)

    rows = [row(c) for c in COMMANDS.values() if not c.name.endswith("_at_speed")]
    assert sorted((code, notes) for code, notes, _ in pinned()) == sorted(rows)


def every_action():
    turns = product(("LEFT", "RIGHT", None), ("UP", "DOWN", None))
    moves = [{k: v for k, v in (("pan", p), ("tilt", t)) if v} for p, t in turns][:-1]
    moves += [{"zoom": "ZOOM_IN"}, {"zoom": "ZOOM_OUT"}]
    moves += [{"focus": "FAR"}, {"focus": "NEAR"}, {"iris": "OPEN"}, {"iris": "CLOSE"}]
    moves += [{"pan": "LEFT"}, {"move_mode": "Stop"}]
    yield from (("ptz", a, "camera", move) for a in (1, 3) for move in moves)
    others = [
        ("goto_preset", {"preset": 1}),
        ("save_preset", {"preset": 1}),
        *(("set_limit", {"limit": end}) for end in ("left", "right", "up", "down")),
        *(("use_limits", {"enabled": on}) for on in (True, False)),
        *(("edit_tour", {"preset": 1, "included": on}) for on in (True, False)),
        ("initialize_head", {}),
        *(("send", {"payload": payload}) for payload in ("50 49", "50 4A")),
    ]
    yield from ((action, 1, "camera", data) for action, data in others)


async def test_each_command_is_sent_from_its_entity_or_action(plug, add_bus):
    port = await plug(example([]))
    heads = {
        1: {"vt_model": "vdv_20c", "vt_k500": True, **BOLD},
        2: {"vt_model": "vdv_20c_old", **BOLD},
        3: {"vt_model": "fixed_speed"},
    }
    bus, sent = await add_bus(port, "vt", heads), defaultdict(list)

    async def note(where, doing):
        port.line.written.clear()
        await doing
        await asyncio.sleep(0.01)
        frames = b"".join(port.line.frames).split(b"\0")
        sent[where] += [(f[:1] + f[3:]).hex(" ").upper() for f in frames]

    for action, address, key, data in every_action():
        name = f"multidrop.{action}"
        await note(name, bus.call(name, address, key, **data))
    await note("camera_home", bus.call("multidrop.go_home", 1, "camera"))
    for key in (*POINTS, *(button.key for button in BUTTONS)):
        device = next(d for d in bus.master.devices.values() if key in d.points)
        point = device.points[key]
        assert bus.entity_id(device.address, key)
        values = {Kind.SWITCH: (True, False), Kind.NUMBER: (point.maximum,)}
        for value in values.get(point.kind, point.options or (True,)):
            await note(key, device.write(key, value))
    for code, _, places in pinned():
        pattern = re.compile(code.replace("nn", ".."))
        for where in places:
            assert any(map(pattern.fullmatch, sent[where])), f"{code} from {where}"
    for command in COMMANDS.values():
        if command.name.endswith("_at_speed"):
            code = (command.type + command.code).hex(" ").upper()
            assert code + " 40" * len(command.forms) in sent["multidrop.ptz"]
