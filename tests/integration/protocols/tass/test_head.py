"""From Home Assistant's actions to the bytes that move a head."""

import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
import pytest

from custom_components.multidrop.core import Axis, Head
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.tass import TassBus, example, thermal_head
from tests.clock import until
from tests.protocols.tass.vectors import frames

MOVE = {"move_mode": "ContinuousMove", "continuous_duration": 1}


async def test_auto_finds_heads_and_moves_nothing(hass, plug, start_flow, submit):
    heads = example([1, 6])
    before = heads.snapshot()
    port = await plug(heads)
    result = await submit(await start_flow(), {"device": port.url, "addresses": "1-8"})
    entry = (await submit(result))["result"]
    await until(lambda: hass.states.get("sensor.head_6_pan").state == "2048")
    assert entry.data["protocol"] == "tass"
    assert set(frames("ping", "ping_device_06", "query_id")) <= set(port.line.frames)
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert ("SIMULATED PAN-TILT", "SIM0006") in {
        (device.model, device.serial_number) for device in devices
    }
    assert heads.snapshot() == before


async def test_head_of_another_group_is_found_by_wildcard(
    hass, plug, start_flow, submit
):
    head = thermal_head(1)
    head.group, head.port = 7, 3
    port = await plug(TassBus([head]))
    typed = {"device": port.url, "protocol": "tass", "addresses": "1-2"}
    await submit(await submit(await start_flow(), typed))
    await until(lambda: hass.states.get("sensor.head_1_pan").state == "2048")
    assert frames("ping_wildcard_group_port")[0] in port.line.frames


async def test_query_ends_with_a_framed_ack(site):
    assert site.line.frames[:2] == frames("query_position", "final_ack")
    assert site.commands() == []


async def test_diagonal_move_is_stopped_in_time(site):
    await site.call("multidrop.ptz", pan="LEFT", tilt="UP", speed=1, **MOVE)
    assert site.head.moving
    await asyncio.sleep(2)
    assert site.commands()[1:] == frames(
        "tilt_speed_15", "pan_left", "tilt_up", "pan_stop", "tilt_stop"
    )
    assert not site.head.moving
    assert int(site.bus.state(1, "pan")) == site.head.pan < 1100
    assert int(site.bus.state(1, "tilt")) == site.head.tilt > 2700


async def test_other_directions_and_the_lens(site):
    for data, speed, names in [
        ({"pan": "RIGHT"}, "S5", ("pan_right", "pan_stop")),
        ({"tilt": "DOWN"}, "E5", ("tilt_down", "tilt_stop")),
        ({"zoom": "ZOOM_IN"}, "Z3", ("zoom_in", "zoom_stop")),
        ({"zoom": "ZOOM_OUT"}, "Z3", ("zoom_out", "zoom_stop")),
        ({"focus": "NEAR"}, "F3", ("focus_near", "focus_stop")),
        ({"focus": "FAR"}, "F3", ("focus_far", "focus_stop")),
    ]:
        await site.call("multidrop.ptz", speed=0.33, **data, **MOVE)
        await asyncio.sleep(1.2)
        first, *rest = site.commands()
        assert (first[6:-1].decode(), rest) == (speed, frames(*names))


async def test_unanswered_stop_does_not_hold_back_the_others(site):
    await site.call("multidrop.ptz", pan="LEFT", zoom="ZOOM_IN", **MOVE)
    site.commands()
    site.faults.add(Mishap(when=b"PS", request=lose))
    await site.call("multidrop.ptz", move_mode="Stop")
    assert site.payloads()[:5] == ["PS", "TS", "ZS", "FS", "PS"]
    assert not site.head.moving


async def test_presets(site):
    site.head.presets[10] = (100, 3000)
    await site.call("multidrop.goto_preset", preset=10, speed=0.5)
    await site.bus.becomes(1, "move_status", "moving", within=0.5)
    await site.bus.becomes(1, "move_status", "stopped")
    await site.bus.becomes(1, "pan", "100", within=0.5)
    await site.call("multidrop.save_preset", preset=5)
    assert site.commands() == frames("auto_speed_8", "goto_preset_10", "store_preset_5")
    assert site.head.presets[5] == (100, 3000)
    with pytest.raises(ServiceValidationError, match="from 0 to 255"):
        await site.call("multidrop.goto_preset", preset=256)
    assert site.commands() == []


async def test_lost_ack_does_not_store_a_preset_twice(site):
    site.faults.add(Mishap(when=b"S05", reply=lose))
    with pytest.raises(HomeAssistantError, match="may or may not"):
        await site.call("multidrop.save_preset", preset=5)
    assert site.head.done == ["S05"]


async def test_missing_preset_does_not_take_the_others_away(site):
    site.head.mount.preset_count = 8
    with pytest.raises(HomeAssistantError, match="does not implement P09"):
        await site.call("multidrop.goto_preset", preset=9)
    await site.call("multidrop.goto_preset", preset=1)
    assert site.payloads() == ["P09", "P01"]


async def test_relays(site):
    for action, relay, state in [
        ("turn_on", 0, "on"),
        ("turn_on", 3, "on"),
        ("turn_off", 0, "off"),
        ("turn_off", 3, "off"),
    ]:
        await site.call(f"switch.{action}", f"relay_{relay}")
        assert site.bus.state(1, f"relay_{relay}") == state
    assert site.commands() == frames(
        "relay_0_close", "relay_3_close", "relay_0_open", "relay_3_open"
    )
    site.head.relays[1] = True
    await site.bus.becomes(1, "relay_1", "on")


async def test_home_and_absolute_move(site):
    await site.call("multidrop.go_home", "camera")
    head = site.bus.master.devices["1"].capability(Head, "camera")
    await head.steering.set_off(
        lambda wire: head.goto_position(wire, {Axis.PAN: 2048, Axis.TILT: 1024}, 0.5)
    )
    assert site.commands() == frames("home", "auto_speed_8", "goto_position")


async def test_head_returns_to_its_position_after_a_hold(site):
    await site.call("multidrop.goto_preset", preset=1, hold=3)
    await until(lambda: site.head.pan == 900)
    await until(lambda: site.head.pan == 2048)
    assert site.payloads() == ["P01", "P800800", "V000800"]


@pytest.mark.parametrize(
    ("lacks", "timed"),
    [("P.{6}", ["PL", "ZI", "PS", "ZS"]), ("V.{6}", ["ZI", "ZS"])],
)
async def test_head_without_absolute_moves_is_nudged_by_time(site, lacks, timed):
    site.head.lacks = lacks
    await site.call("multidrop.ptz", pan="LEFT", zoom="ZOOM_IN")
    await asyncio.sleep(1)
    assert [p for p in site.payloads() if p.isalpha() and len(p) == 2] == timed


async def test_stop_during_a_refused_absolute_move_is_not_followed_by_a_start(site):
    site.head.lacks = "P.{6}"
    site.line.written.clear()
    moving = asyncio.create_task(site.call("multidrop.ptz", pan="LEFT"))
    while not any(len(frame) == 14 for frame in site.line.frames):
        await asyncio.sleep(0.001)
    await site.call("multidrop.ptz", move_mode="Stop")
    await moving
    assert "PL" not in site.payloads()


async def test_head_that_reports_only_its_lens_returns_by_its_spare_preset(
    make_site, submit
):
    head = thermal_head(1)
    head.lacks = r"P\?"
    site = await make_site(head)
    await asyncio.sleep(5)
    menu = await site.bus.change_device(1)
    form = await submit(menu, {"next_step_id": "head_settings"})
    await submit(form, {"spare_preset": 9})
    await site.call("multidrop.goto_preset", preset=2, hold=1)
    await asyncio.sleep(2)
    assert site.payloads() == ["S09", "P02", "P09", "V000800"]


async def test_send_returns_the_result(site):
    assert (await site.call("multidrop.send", payload="B?"))["reply"] == "C5"
