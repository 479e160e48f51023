"""The cease fire."""

import asyncio

import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until
from tests.disk import stored

ALL_DOWN = "41 54 58 03 0E 00 FF FF 02 00 00 00 00 00 00 00 02 33 01 B9"


def cease(site, action="on"):
    return site.start(f"switch.turn_{action}", "bus", "cease_fire")


async def test_it_overtakes_queued_raises_which_are_never_sent(add_range):
    site = await add_range(6)
    raises = [site.start("switch.turn_on", a, "raised") for a in range(1, 7)]
    await until(lambda: len(site.raised()) == 2)
    since = len(site.port.line.frames)
    await cease(site)
    assert site.port.line.frames[since] == bytes.fromhex(ALL_DOWN)
    assert [frame[9:11] + frame[24:26] for frame in site.sent(since)[1:]] == [
        "0002"
    ] * 6
    for refused in raises[2:]:
        with site.fails("cease_fire"):
            await refused
    assert site.raised() == [1, 2]
    assert {target.position for target in site.targets.values()} == {"down"}
    assert site.bus.get("bus", "cease_fire").attributes["not_down"] == []


async def test_each_target_gets_its_own_settings_back(add_range):
    site = await add_range(3, mode=3)
    await site.bus.call("switch.turn_on", 1, "moonglow")
    await site.bus.call("switch.turn_on", 2, "moonglow")
    await site.bus.call("number.set_value", 3, "sensitivity", value=9)
    site.faults.add(Mishap(when=b"ATX\0\x0e\0\0\3", request=lose, times=2))
    await cease(site)
    assert ALL_DOWN in site.sent()
    await asyncio.sleep(2)
    assert [(t.levels, t.sensitivity, t.mode) for t in site.targets.values()] == [
        (4, 3, 3),
        (4, 3, 3),
        (0, 9, 3),
    ]


async def test_every_way_to_raise_is_refused_also_after_a_restart(add_range, hass):
    site = await add_range(2, lane_size=2)
    bus = site.bus
    await site.drill("save_drill", name="A", steps=[{"up_for": 1}])
    ceasing = cease(site)
    await asyncio.sleep(0.05)
    assert stored(hass, bus.entry.entry_id)["bus"]["cease_fire"] is True
    await ceasing
    since = len(site.port.line.frames)
    await bus.reload()
    assert bus.state("bus", "cease_fire") == "on"
    up = "00 01 00 00 00 00 00 00 00 02 33 01"
    for action, address, key, data in (
        ("switch.turn_on", 1, "raised", {}),
        ("switch.turn_on", "bus", "lane_1", {}),
        ("multidrop.raise_targets", 1, "raised", {}),
        ("multidrop.run_drill", "bus", "drill", {"name": "A"}),
        ("multidrop.send", 1, "raised", {"payload": up}),
    ):
        with site.fails("cease_fire"):
            await bus.call(action, address, key, **data)
    with site.fails("rising_mode"):
        await bus.call("select.select_option", 1, "mode", option="test_cycle")
    await cease(site, "off")
    await asyncio.sleep(2)
    assert site.sent(since) == []
    await bus.call("multidrop.send", 1, "raised", payload=up)
    assert site.raised() == [1]


async def test_it_names_what_is_not_down_and_keeps_trying(add_range):
    site = await add_range(3, lane_size=3)
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    site.targets[1].stall()
    site.site.silent.add(2)
    with site.fails("targets_not_down", targets="Device 1, Device 2"):
        await cease(site)

    def not_down():
        return site.bus.get("bus", "cease_fire").attributes["not_down"]

    assert not_down() == ["Device 1", "Device 2"]
    assert site.bus.state("bus", "cease_fire") == "on"
    site.targets[1].stall(False)
    site.site.silent.clear()
    await until(lambda: not_down() == [], within=40)
    assert site.targets[2].position == "down"


async def test_it_is_delivered_when_the_link_is_back(add_range):
    site = await add_range(2, mode=3)
    await site.bus.call("switch.turn_on", 1, "raised")
    await site.port.close()
    await site.bus.becomes(1, "raised", "unavailable")
    with site.fails("targets_not_down"):
        await cease(site)
    await site.port.open()
    await until(lambda: len(site.did("down")) >= 4)
    moves = len(site.targets[1].moves)
    await asyncio.sleep(9)
    assert (site.targets[1].position, len(site.targets[1].moves)) == ("down", moves)


@pytest.mark.parametrize("broadcasts", [True, False])
async def test_a_target_that_comes_up_by_itself_is_lowered(add_range, broadcasts):
    site = await add_range(1, options={"pits_broadcasts": broadcasts})
    await cease(site)
    assert (ALL_DOWN in site.sent()) == broadcasts
    await asyncio.sleep(1)
    site.targets[1].write(bytes.fromhex("01 00 00 00 00 00 00 00 02 33 01"))
    await asyncio.sleep(3)
    assert [up for _, up in site.targets[1].moves] == [True, False]


async def test_a_target_that_never_answered_is_still_sent_its_down(add_range):
    site = await add_range(1)
    site.bus.entry.runtime_data.master.devices["1"].remember("settings", None)
    site.faults.add(Mishap(reply=lose, times=1000))
    await site.bus.reload()
    await site.bus.becomes(1, "raised", "unavailable")
    with site.fails("stop_pending"):
        await site.bus.call("button.press", 1, "lower")
    assert "down" in site.site.commands(1)


async def test_a_raise_does_not_overtake_a_down_that_keeps_failing(add_range):
    site = await add_range(1)
    site.faults.add(Mishap(when=b"ATX\0\x0e\0\0\1\2", request=lose, times=99))
    with site.fails("stop_pending"):
        await site.bus.call("switch.turn_off", 1, "raised")
    with site.fails("bus_stalled"):
        await site.bus.call("switch.turn_on", 1, "raised")
    site.faults.mishaps.clear()
    await asyncio.sleep(9)
    assert set(site.site.commands(1)) == {"down"}


async def test_a_newer_raise_withdraws_a_down_that_is_owed(add_range):
    site = await add_range(1)
    site.site.silent.add(1)
    with site.fails("stop_pending"):
        await site.bus.call("switch.turn_off", 1, "raised")
    await asyncio.sleep(12)
    site.site.silent.clear()
    # Its switch is unavailable by now, so only the core can still be asked.
    device = site.bus.master.devices["1"]
    await device.command(
        lambda wire: device.driver.send_raw(
            wire, bytes.fromhex("00 01 00 00 00 00 00 00 00 02 33 01")
        )
    )
    await asyncio.sleep(10)
    assert site.site.commands(1) == ["up"]
