"""Lanes: together by one broadcast, and never a target that nobody asked for."""

import asyncio

from homeassistant.data_entry_flow import FlowResultType

from multidrop_tools.simulators.faults import Mishap, lose

BROADCAST = b"ATX\3"


async def test_a_lane_rises_and_falls_by_broadcast(add_range):
    site = await add_range(4, lane_size=2)
    bus = site.bus
    await bus.call("switch.turn_on", "bus", "lane_1")
    assert [t.position for t in site.targets.values()] == ["up", "up", "down", "down"]
    group = site.targets[1].group.to_bytes(2).hex(" ").upper()
    assert site.sent()[-1].startswith(
        f"41 54 58 03 0E 00 {group} 01 00 00 00 00 00 00 00 02 33 01"
    )
    assert (
        site.sent()[0] == "41 54 58 02 0E 00 00 03 00 64 00 00 00 00 00 00 00 00 00 89"
    )
    lane = bus.get("bus", "lane_1")
    assert (lane.state, lane.attributes["method"]) == ("on", "broadcast")
    assert lane.attributes["targets"] == [bus.entity_id(a, "raised") for a in (1, 2)]
    await bus.call("button.press", "bus", "lane_1_lower")
    assert [(d.address, d.broadcast) for d in site.did("down")] == [
        (1, True),
        (2, True),
        (1, False),
        (2, False),
    ]
    assert bus.state("bus", "lane_1") == "off"
    since = len(site.port.line.frames)
    await bus.call("switch.turn_on", "bus", "lane_1")
    assert len(site.sent(since)) == 1


async def test_targets_with_different_settings_are_raised_one_by_one(add_range):
    site = await add_range(2, lane_size=2)
    await site.bus.call("number.set_value", 2, "sensitivity", value=8)
    response = await site.bus.call("multidrop.raise_targets", "bus", "lane_1")
    assert [*response.values()] == [
        {"method": "one_by_one", "reason": "settings_differ"}
    ]
    assert site.bus.get("bus", "lane_1").attributes["reason"] == "settings_differ"
    await site.bus.call("switch.turn_off", "bus", "lane_1")
    assert not any(done.broadcast for done in site.site.done)
    assert [target.sensitivity for target in site.targets.values()] == [3, 8]


async def test_several_lanes_and_targets_move_as_one(add_range, hass):
    site = await add_range(6, lane_size=2)
    chosen = [site.bus.entity_id("bus", "lane_1"), site.bus.entity_id(5, "raised")]
    for action, command in (("raise_targets", "up"), ("lower_targets", "down")):
        await hass.services.async_call(
            "multidrop", action, {"entity_id": chosen}, blocking=True
        )
        assert sorted(d.address for d in site.did(command) if d.broadcast) == [1, 2, 5]


async def test_lanes_that_are_raised_at_once_each_get_a_broadcast(add_range):
    site = await add_range(6, lane_size=2)
    await asyncio.gather(
        *(site.start("switch.turn_on", "bus", f"lane_{n}") for n in (1, 2))
    )
    assert [(d.address, d.broadcast) for d in site.did("up")] == [
        (address, True) for address in (1, 2, 3, 4)
    ]


async def test_a_target_that_left_the_lane_does_not_rise_with_it(add_range):
    site = await add_range(3, lane_size=3)
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    await site.bus.call("switch.turn_off", "bus", "lane_1")
    await site.bus.call("number.set_value", 3, "lane", value=0)
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert site.raised() == [1, 2, 3, 1, 2]


async def test_a_target_whose_group_is_unknown_rules_out_a_broadcast(add_range):
    site = await add_range(3, lane_size=2)
    site.faults.add(Mishap(when=b"ATX\2\x0e\0\0\3", request=lose, times=9))
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert [(d.address, d.broadcast) for d in site.did("up")] == [
        (1, False),
        (2, False),
    ]
    assert site.bus.get("bus", "lane_1").attributes["reason"] == "group_unconfirmed"


async def test_a_target_that_is_lowered_while_its_lane_is_prepared_stays_down(
    add_range,
):
    site = await add_range(3, lane_size=3)
    raising = site.start("switch.turn_on", "bus", "lane_1")
    await asyncio.sleep(0.05)
    await site.bus.call("button.press", 2, "lower")
    with site.fails("targets_not_up", targets="Device 2"):
        await raising
    assert site.raised() == [1, 3]


async def test_a_lane_that_is_lowered_while_it_is_prepared_stays_down(add_range):
    site = await add_range(3, lane_size=3)
    raising = site.start("switch.turn_on", "bus", "lane_1")
    await asyncio.sleep(0.05)
    await site.bus.call("switch.turn_off", "bus", "lane_1")
    with site.fails("replaced"):
        await raising
    assert site.raised() == []


async def test_a_lost_broadcast_is_reported_and_not_repeated(add_range):
    site = await add_range(2, lane_size=2, hits=2)
    site.faults.add(Mishap(when=BROADCAST, request=lose))
    with site.fails("targets_not_up", targets="Device 1, Device 2"):
        await site.bus.call("switch.turn_on", "bus", "lane_1")
    await asyncio.sleep(2)
    assert site.raised() == []
    assert site.bus.state(1, "hit") == "unknown"


async def test_a_silent_or_stalled_member_is_named(add_range):
    site = await add_range(4, lane_size=4)
    site.site.silent.add(1)
    await site.bus.becomes(1, "raised", "unavailable")
    site.targets[2].stall()
    with site.fails("targets_not_up", targets="Device 1, Device 2"):
        await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert site.raised() == [2, 3, 4]


async def test_a_raise_behind_a_flood_of_commands_is_dropped(add_range):
    site = await add_range(1)
    flood = [site.start("switch.turn_on", 1, "moonglow") for _ in range(110)]
    await asyncio.sleep(0.01)
    with site.fails("raise_too_late"):
        await site.bus.call("switch.turn_on", 1, "raised")
    await asyncio.gather(*flood)
    assert site.raised() == []


async def test_lanes_are_assigned_in_the_options(add_range, hass, submit):
    site = await add_range(5)
    bus = site.bus

    async def choose(step):
        menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
        return await submit(menu, {"next_step_id": step})

    def lanes():
        return [bus.state(address, "lane") for address in range(1, 6)]

    await submit(await choose("range_divide"), {"lane_size": 2})
    assert lanes() == ["1", "1", "2", "2", "3"]
    form = await submit(await choose("range_lane"), {"lane": 2})
    done = await submit(form, {"targets": ["4", "5"]})
    assert done["type"] is FlowResultType.CREATE_ENTRY
    assert bus.entity_id("bus", "lane_3") is None
    await bus.reload()
    assert lanes() == ["1", "1", "0", "2", "2"]
    await bus.becomes("bus", "lane_2", "off")
    for address in (1, 2):
        hass.config_entries.async_remove_subentry(bus.entry, bus.subentry_id(address))
    await hass.async_block_till_done()
    assert bus.entity_id("bus", "lane_1") is None
    assert site.sent() == []


async def test_a_target_that_forgot_its_group_is_given_it_again(add_range):
    site = await add_range(2, lane_size=2)
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    await site.bus.call("switch.turn_off", "bus", "lane_1")
    site.targets[2].group = None
    with site.fails("targets_not_up", targets="Device 2"):
        await site.bus.call("switch.turn_on", "bus", "lane_1")
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert site.targets[2].position == "up"


async def test_a_lane_that_can_be_hit_is_read_before_each_up(add_range):
    site = await add_range(2, lane_size=2)
    for _ in range(2):
        await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert site.bus.get("bus", "lane_1").attributes["reason"] == "already_up"
    frames = site.port.line.frames
    before_ups = [
        frames[n - 1] for n, f in enumerate(frames) if f[3] == 0 and f[8] == 1
    ]
    assert [(frame[3], frame[7]) for frame in before_ups] == [(1, 1), (1, 2)]


async def test_a_lane_that_was_shot_down_rises_again_at_once(add_range):
    site = await add_range(3, lane_size=3, needs_edge=True, hits_to_kill=1)
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    for target in site.targets.values():
        target.shoot()
    await site.bus.becomes("bus", "lane_1", "off")
    since = len(site.port.line.frames)
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert [(f[9:11], f[24:26]) for f in site.sent(since)] == [
        ("03", "00"),
        ("03", "01"),
    ]


async def test_forty_targets_that_are_up_can_be_raised_again(add_range):
    site = await add_range(40, lane_size=40)
    for _ in range(2):
        await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert len(site.raised()) == 80


async def test_the_first_raise_on_a_slow_link_does_not_wait_for_every_group(add_range):
    site = await add_range(30, lane_size=2)
    site.faults.add(Mishap(late=0.13, times=1000))
    await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert site.raised() == [1, 2]
    assert site.bus.get("bus", "lane_1").attributes["reason"] == "group_unconfirmed"


async def test_targets_whose_turn_comes_too_late_are_named_as_such(add_range):
    site = await add_range(30, lane_size=30, options={"pits_broadcasts": False})
    await asyncio.sleep(2)
    site.faults.add(Mishap(late=0.13, times=1000))
    with site.fails("targets_left_out"):
        await site.bus.call("switch.turn_on", "bus", "lane_1")
    assert 30 not in site.raised()
