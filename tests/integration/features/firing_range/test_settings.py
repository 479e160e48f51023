"""Every write carries all settings."""

import asyncio

import pytest

from multidrop_tools.simulators.faults import Mishap, lose


def settings(target):
    return (
        target.levels,
        target.cycles,
        target.sensitivity,
        target.hits_to_kill,
        target.mode,
    )


async def test_changes_that_race_disturb_nothing(add_range):
    site = await add_range(1, enable=["cycles"])
    site.faults.add(Mishap(when=b"ATX\0", reply=lose))
    await asyncio.gather(
        site.start("number.set_value", 1, "cycles", value=99),
        site.start("number.set_value", 1, "sensitivity", value=9),
        site.start("switch.turn_on", 1, "moonglow"),
        site.start("number.set_value", 1, "hits_to_kill", value=10),
        site.start("select.select_option", 1, "mode", option="rise_again"),
    )
    assert settings(site.targets[1]) == (4, 99, 9, 10, 2)
    assert set(site.site.commands(1)) == {"settings"}
    assert site.bus.state(1, "hits_to_kill") == "10"
    await site.bus.call("switch.turn_off", 1, "moonglow")
    assert settings(site.targets[1]) == (0, 99, 9, 10, 2)


async def test_more_cycles_than_can_be_set_are_written_back(add_range):
    site = await add_range(1, cycles=200, enable=["burst"])
    await site.bus.call("switch.turn_on", 1, "burst")
    assert (site.targets[1].levels, site.targets[1].cycles) == (1, 200)


async def test_a_poll_does_not_revert_a_mode_that_waits_for_down(add_range):
    site = await add_range(1)
    await site.bus.call("switch.turn_on", 1, "raised")
    await site.bus.call("select.select_option", 1, "mode", option="hold")
    await asyncio.sleep(1)
    mode = site.bus.get(1, "mode")
    assert (mode.state, mode.attributes["active_mode"]) == ("hold", "stay_down")
    await site.bus.call("switch.turn_off", 1, "raised")
    await asyncio.sleep(1)
    assert site.bus.get(1, "mode").attributes["active_mode"] == "hold"
    assert site.site.commands(1) == ["up", "settings", "down"]


@pytest.mark.parametrize("while_stopped", [False, True])
async def test_lost_settings_are_reported_and_return_with_the_next_command(
    add_range, hass, caplog, while_stopped
):
    site = await add_range(1)
    await site.bus.call("switch.turn_on", 1, "moonglow")
    site.targets[1].lose_power()
    if while_stopped:
        await site.bus.reload()
    await site.bus.becomes(1, "settings_lost", "on")
    await asyncio.sleep(3)
    assert caplog.text.count("Device 1 has lost its settings") == 1
    assert site.bus.state(1, "sensitivity") == site.bus.state(1, "mode") == "unknown"
    assert site.site.commands(1) == ["settings"]
    await site.bus.call("switch.turn_on", 1, "raised")
    assert settings(site.targets[1]) == (4, 2, 3, 3, 1)
    assert site.bus.state(1, "settings_lost") == "off"


async def test_a_new_target_gets_valid_settings(add_range):
    site = await add_range(1, mode=0, cycles=0, sensitivity=0, hits_to_kill=0)
    assert site.bus.state(1, "settings_lost") == "off"
    await site.bus.call("switch.turn_on", 1, "raised")
    assert settings(site.targets[1]) == (0, 1, 5, 1, 1)


async def test_a_repeated_one_shot_lets_its_bit_fall_first(add_range):
    site = await add_range(1, needs_edge=True, enable=["muzzle_flash"])
    for _ in range(2):
        await site.bus.call("button.press", 1, "muzzle_flash")
    assert site.targets[1].flashes == 2
    assert site.site.commands(1) == ["flash", "settings", "flash"]


async def test_inputs_and_outputs(add_range):
    site = await add_range(1, options={"pits_long_queries": True})
    bus, target = site.bus, site.targets[1]
    assert site.port.line.frames[0] == bytes.fromhex(
        "41 54 58 01 0E 00 00 01 00 00 00 00 00 00 00 00 00 00 00 F0"
    )
    flags = ("motor_stalled", "test_input", "spare_input_2", "miles_input")
    await bus.enable(
        1, *flags, "spare_input_1", "moonglow_output", "inputs", "hit_source"
    )
    await bus.becomes(1, "hit_source", "hit_switch")
    assert {bus.state(1, key) for key in flags} == {"off"}
    target.more_inputs = 0x01AD
    await bus.becomes(1, "hit_source", "miles")
    assert {bus.state(1, key) for key in flags} == {"on"}
    assert bus.state(1, "spare_input_1") == "off"
    assert (bus.state(1, "position"), bus.state(1, "raised")) == ("fault", "unknown")
    assert bus.state(1, "inputs") == "0x01A6"
    await bus.call("switch.turn_on", 1, "moonglow")
    await bus.call("switch.turn_on", 1, "raised")
    await bus.becomes(1, "moonglow_output", "on")


async def test_send_frames_a_payload_and_keeps_its_settings(add_range):
    site = await add_range(1, enable=["burst"])

    async def send(payload):
        return await site.bus.call("multidrop.send", 1, "raised", payload=payload)

    assert (await send("04"))["hex"] == "04 53 46 4F 2D 33 34 35 35 52 30 31"
    await send("02 00 64")
    assert site.targets[1].group == 100
    await send("00 02 04 00 00 00 00 00 00 07 21 04")
    await site.bus.call("switch.turn_on", 1, "burst")
    assert settings(site.targets[1]) == (5, 7, 2, 1, 4)
    before = len(site.sent())
    for payload in ("03" + " 01" * 11, "00 01", "07", "02 01", "01" + " 00" * 12):
        with site.fails("target_payload"):
            await send(payload)
    for payload in ("41 54 3E 03 03 00 FF FF FC", "01" + b":0000009070".hex()):
        with site.fails("loader_frame"):
            await send(payload)
    assert len(site.sent()) == before


async def test_equal_one_shots_that_race_each_act(add_range):
    site = await add_range(1, needs_edge=True, enable=["muzzle_flash"])
    await asyncio.gather(*(site.start("button.press", 1, "muzzle_flash") for _ in "12"))
    assert site.site.commands(1) == ["flash", "settings", "flash"]


async def test_a_write_that_was_lost_has_not_let_a_bit_fall(add_range):
    site = await add_range(1, needs_edge=True, enable=["muzzle_flash"])
    await site.bus.call("button.press", 1, "muzzle_flash")
    site.faults.add(Mishap(when=b"ATX\0", request=lose, times=3))
    with site.fails("no_reply"):
        await site.bus.call("switch.turn_on", 1, "moonglow")
    await asyncio.sleep(2)
    await site.bus.call("button.press", 1, "muzzle_flash")
    assert site.targets[1].flashes == 2
