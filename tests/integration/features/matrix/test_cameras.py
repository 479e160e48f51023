"""Cameras, through the control monitor."""

import asyncio
from itertools import pairwise

import pytest

from multidrop_tools.simulators.faults import flip, lose
from tests.clock import until

SELECT_12 = (b"@2,4;13", b"@3,12;61")


def move(site, key="camera_12", seconds=5, **axes):
    return site.call(
        "ptz", key, move_mode="ContinuousMove", continuous_duration=seconds, **axes
    )


async def test_start_and_reload_switch_and_move_nothing(site):
    before = site.matrix.snapshot()
    await site.bus.reload()
    await asyncio.sleep(3)
    assert site.done() == []
    assert site.matrix.snapshot() == before


async def test_presets_go_through_the_control_monitor_alone(site):
    await site.call("goto_preset", "camera_12", preset=7)
    await site.call("goto_preset", "camera_12", preset=7, speed=0.4)
    assert site.sent(*SELECT_12, b"@8,7;22")
    assert site.sent(*SELECT_12, b"@16,7,40;213")
    assert [site.rack.monitor(n).camera for n in (1, 2, 3, 4)] == [1, 2, 3, 12]


async def test_two_presets_at_once_each_get_their_own_camera(site):
    await asyncio.gather(
        site.call("goto_preset", "camera_1", preset=1),
        site.call("goto_preset", "camera_12", preset=3),
    )
    assert site.rack.cameras[1].moving
    await asyncio.sleep(4)
    for number, preset in ((1, 1), (12, 3)):
        camera = site.rack.cameras[number]
        assert camera.pose == camera.presets[preset]


async def test_move_is_kept_alive_and_alarms_are_seen_meanwhile(site):
    camera = site.rack.cameras[12]
    await move(site, pan="RIGHT", speed=0.25)
    site.line.written.clear()
    await asyncio.sleep(2.5)
    site.rack.raise_alarm(17)
    await site.bus.becomes(0, "alarm_17", "on", within=0.25)
    await site.call("goto_preset", "camera_1", preset=2)
    await asyncio.sleep(2)
    assert camera.moving
    assert b"@1;172\r" not in site.line.frames
    await until(lambda: not camera.moving, 1)
    assert site.sent(*SELECT_12, b"@6,2;15")
    assert camera.pan == pytest.approx(75, abs=3)
    repeats = [w.at for w in site.line.written if w.data == b"@5,2;14\r"]
    assert max(b - a for a, b in pairwise(repeats)) < 1


async def test_move_outlasts_the_longest_alarm_list(open_site):
    site = await open_site(nodes=[100])
    for number in range(1000, 1128):
        site.rack.raise_alarm(number, node=100)
    await asyncio.sleep(3)
    await move(site, pan="RIGHT", speed=0.1, seconds=10)
    site.line.written.clear()
    await asyncio.sleep(9)
    repeats = [w.at for w in site.line.written if w.data == b"@5,2;14\r"]
    assert max(b - a for a, b in pairwise(repeats)) < 2
    assert b"@32;224\r" in site.line.frames


@pytest.mark.parametrize(
    ("axes", "speed", "functions"),
    [
        ({"pan": "LEFT", "tilt": "UP"}, ["@7,50,50"], [3, 4]),
        ({"tilt": "DOWN", "zoom": "ZOOM_IN"}, ["@7,0,50"], [5, 6]),
        ({"zoom": "ZOOM_OUT", "focus": "FAR", "iris": "CLOSE"}, [], [7, 8, 10]),
        ({"focus": "NEAR", "iris": "OPEN"}, [], [9, 11]),
    ],
)
async def test_each_function_that_was_started_is_stopped(site, axes, speed, functions):
    await move(site, seconds=0.5, speed=0.5, **axes)
    assert site.done() == ["@3,12", *speed, *(f"@5,{f}" for f in functions)]
    await asyncio.sleep(1)
    assert site.done() == ["@3,12", *(f"@6,{f}" for f in functions)]


async def test_reversing_turns_the_other_direction_off(site):
    await move(site, pan="RIGHT")
    await move(site, pan="LEFT")
    assert site.rack.cameras[12].functions == {3}


async def test_stop_with_no_move_of_ours_stops_every_function(site):
    await site.call("ptz", "camera_12", move_mode="Stop")
    assert set(site.done()) == {"@3,12", *(f"@6,{f}" for f in range(2, 12))}


async def test_steering_another_camera_ends_the_move_of_the_last(site):
    await move(site, zoom="ZOOM_IN")
    await move(site, "camera_1", pan="LEFT")
    assert [site.rack.cameras[n].functions for n in (12, 1)] == [set(), {3}]


async def test_of_two_moves_at_one_moment_the_second_is_refused(site):
    await asyncio.gather(
        move(site, pan="LEFT"),
        site.fails("one_camera_at_a_time", "ptz", "camera_1", pan="LEFT"),
    )
    assert [site.rack.cameras[n].functions for n in (12, 1)] == [{3}, set()]


@pytest.mark.parametrize(
    "mishap", [{"request": lose, "times": 2}, {"request": flip, "times": 5}]
)
async def test_stop_is_kept_until_it_arrives(site, mishap):
    site.spoil(b"@6,6;", **mishap)
    await move(site, seconds=0.5, zoom="ZOOM_IN", focus="FAR")
    await until(lambda: not site.rack.cameras[12].functions, 8)


async def test_unload_stops_a_zoom_and_a_wash(hass, site):
    await move(site, zoom="ZOOM_IN")
    await site.call("button.press", "camera_12_wash")
    assert site.rack.cameras[12].functions == {6, 12}
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    assert site.rack.cameras[12].functions == set()


async def test_wash_ends_by_itself_even_if_its_start_was_not_confirmed(site):
    site.spoil(b"@5,12;", reply=lose)
    site.spoil(b"@50;", reply=lose)
    await site.fails("outcome_unknown", "button.press", "camera_12_wash")
    await asyncio.sleep(4)
    assert site.done() == ["@3,12", "@5,12", "@3,12", "@6,12"]


async def test_wash_that_could_not_be_ended_is_ended_after_a_restart(site):
    await site.call("button.press", "camera_12_wash")
    site.line.faults.cut = True
    await site.bus.reload()
    site.line.faults.cut = False
    await until(lambda: not site.rack.cameras[12].functions)


async def test_functions_have_the_numbers_of_the_spec(site):
    switches = {"aux_2": 13, "power": 17, "aux_1": 18, "wipe": 19, "auto_iris": 20,
                "lamps": 21, "lens_slow": 22, "auto_focus": 23, "aux_3": 24}  # fmt: skip
    buttons = {"menu_set": "@47,0", "menu_up": "@47,1", "menu_down": "@47,2",
               "menu_right": "@47,3", "menu_left": "@47,4", "menu": "@47,5",
               "preset_sequence": "@10", "preset_tour": "@12", "home": "@5,1"}  # fmt: skip
    await site.bus.enable(0, *(f"camera_12_{name}" for name in switches | buttons))
    for name, function in switches.items():
        for state, command in (("on", 5), ("off", 6)):
            await site.call(f"switch.turn_{state}", f"camera_12_{name}")
            assert site.done() == ["@3,12", f"@{command},{function}"]
            assert site.bus.state(0, f"camera_12_{name}") == state
    for name, command in buttons.items():
        await site.call("button.press", f"camera_12_{name}")
        assert site.done() == ["@3,12", command]


async def test_functions_of_a_camera_on_a_monitor_follow_the_keyboard(site):
    assert site.bus.state(0, "camera_12_lamps") == "unknown"
    site.rack.cameras[1].set_function(21, True)
    await site.bus.becomes(0, "camera_1_lamps", "on", within=2)


async def test_preset_is_saved_only_after_the_camera_is_confirmed(site):
    await site.call("save_preset", "camera_12", preset=7)
    assert site.sent(*SELECT_12, b"@1;172", b"@9,7;23")

    def operator_switches(line):
        site.rack.switch(4, 1)
        return line

    site.spoil(b"@3,12;", reply=operator_switches)
    await site.fails("control_monitor_busy", "save_preset", "camera_12", preset=8)
    assert all(8 not in camera.presets for camera in site.rack.cameras.values())


async def test_camera_is_confirmed_while_the_control_monitor_runs_a_sequence(site):
    site.rack.run_sequence(4, 1)
    await asyncio.sleep(1.5)
    await site.call("goto_preset", "camera_12", preset=7)
    assert site.sent(*SELECT_12, b"@1;172", b"@8,7;22")


async def test_refused_monitor_abandons_the_unit(site):
    site.rack.forbidden_monitors.add(4)
    await site.fails("no_control", "goto_preset", "camera_12", preset=1)
    assert site.done() == []


async def test_named_control_monitor_wins_and_none_is_an_error(open_site):
    site = await open_site(options={"control_monitor": 128})
    await site.call("goto_preset", "camera_12", preset=7)
    assert site.sent(b"@2,128;116", b"@3,12;61", b"@8,7;22")
    site = await open_site(monitors="0")
    await site.fails("no_control_monitor", "goto_preset", "camera_12", preset=7)


async def test_stop_waits_for_a_node_that_is_off_line(open_site, caplog):
    site = await open_site(nodes=[5])
    await move(site, seconds=1, on=5, zoom="ZOOM_IN")
    site.matrix.silent.add(5)
    await asyncio.sleep(12)
    assert caplog.text.count("does not answer") == 1
    site.matrix.silent.clear()
    await until(lambda: not site.rack.nodes[5][12].functions, 6)


async def test_preset_during_a_move_stops_that_move_first(site):
    await move(site, zoom="ZOOM_IN")
    site.done()
    await site.call("goto_preset", "camera_12", preset=2)
    await asyncio.sleep(6)
    assert site.done() == ["@3,12", "@6,6", "@3,12", "@8,2"]


@pytest.mark.parametrize("monitors", ["1", "1, 4, 5"])
async def test_new_list_of_monitors_does_not_move_the_control_monitor(
    hass, site, monitors
):
    await site.call("goto_preset", "camera_1", preset=1)
    entry = site.bus.entry
    stored = entry.subentries[site.bus.subentry_id(0)]
    settings = {**stored.data["settings"], "monitors": monitors}
    hass.config_entries.async_update_subentry(
        entry, stored, data={**stored.data, "settings": settings}
    )
    await site.bus.reload()
    await site.call("goto_preset", "camera_12", preset=1)
    assert [site.rack.monitor(n).camera for n in (1, 4, 5)] == [1, 12, 5]


async def test_zero_after_a_named_control_monitor_is_the_highest_again(hass, site):
    entry = site.bus.entry
    site.bus.master.bus_device.remember("control_monitor", 1)
    for number in (9, 0):
        hass.config_entries.async_update_entry(
            entry, options={"control_monitor": number}
        )
        await site.bus.ready()
        await site.call("goto_preset", "camera_12", preset=7)
    assert [site.rack.monitor(n).camera for n in (1, 4, 9)] == [1, 12, 12]


async def test_unload_stops_a_remote_camera_after_the_local_node_has_gone(
    hass, open_site
):
    site = await open_site(nodes=[5])
    await move(site, on=5, zoom="ZOOM_IN")
    await site.call("button.press", "camera_1_wash", on=5)
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    assert [site.rack.nodes[5][n].functions for n in (1, 12)] == [set(), set()]


async def test_holds_return_each_camera_to_its_patrol_tour_or_preset(open_site):
    site = await open_site(nodes=[5])
    cameras = [(0, "camera_1"), (0, "camera_12"), (5, "camera_12")]
    for on, key in cameras:
        await site.call("name_preset", key, on, preset=3, name="Gate")
    steps = [{"preset": preset, "dwell": 5} for preset in (1, 2)]
    await site.call("save_patrol", "camera_1", patrol="Night", steps=steps)
    await site.call("start_patrol", "camera_1", patrol="Night")
    await site.call("button.press", "camera_12_preset_tour")
    await site.call("goto_preset", "camera_12", on=5, preset=4)
    site.done()
    await asyncio.gather(
        *(site.call("goto_preset", k, on, preset="Gate", hold=2) for on, k in cameras)
    )
    assert site.done() == ["@3,1", "@8,3", "@3,12", "@8,3", "$5,3,12", "@8,3"]
    await asyncio.sleep(3)
    assert site.done() == ["@3,1", "@8,1", "@3,12", "@12", "$5,3,12", "@8,4"]
    assert [site.rack.monitor(n).camera for n in (1, 2, 3)] == [1, 2, 3]
