"""Monitors, what the matrix stores, and the equipment that hangs on it."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
import probatio
import pytest

from multidrop_tools.simulators.faults import lose

EQUIPMENT = {"recorders": "1", "multiplexers": "1", "quads": "1"}


def answer(line):
    return lambda _: line


async def test_monitor_follows_the_keyboard_and_switches_any_node(open_site):
    site = await open_site(nodes=[5])
    assert site.bus.get(0, "monitor_1").attributes["options"] == [
        "Camera 1", "Camera 12", "Node 5 camera 1", "Node 5 camera 12",
    ]  # fmt: skip
    site.rack.switch(1, 12)
    await site.bus.becomes(0, "monitor_1", "Camera 12", within=1.5)
    await site.call("select.select_option", "monitor_1", option="Node 5 camera 12")
    assert site.bus.state(0, "monitor_1") == "Node 5 camera 12"
    await site.call("show_camera", "monitor_1", camera=511, node=5)
    assert site.sent(b"@2,1;10", b"$5,3,511;182")
    state = site.bus.get(0, "monitor_1")
    assert (state.state, state.attributes["camera"]) == ("unknown", 511)
    await site.fails("node_off_line", "show_camera", "monitor_1", camera=1, node=6)


async def test_remote_camera_works_where_the_spec_allows(open_site):
    site = await open_site(nodes=[5])
    await site.call("goto_preset", "camera_12", on=5, preset=2)
    await site.fails("local_node_only", "get_preset_tour", "camera_12", on=5)
    await site.fails(
        "local_node_only",
        "save_preset_sequence",
        "camera_12",
        on=5,
        presets=[1, 2],
        dwell=5,
    )
    assert site.done() == ["$5,3,12", "@8,2"]
    site.matrix.silent.add(5)
    await site.bus.becomes(5, "camera_12", "unavailable", within=6)
    assert site.bus.state(0, "remote_nodes") == "0"
    assert site.bus.state(0, "camera_12") == "idle"
    site.matrix.silent.clear()
    await site.bus.becomes(5, "alarm_17", "off", within=6)


async def test_commands_for_a_node_never_follow_another_nodes_camera(open_site):
    site = await open_site(nodes=[5], **EQUIPMENT)
    site.rack.switch(4, 3, node=5)
    await site.call("control_recorder", "recorder_1", command="record")
    await site.call("set_all_cameras", "any_alarm", function="wipe", state=True)
    await site.call("control_recorder", "recorder_1", on=5, command="stop")
    await site.call("set_all_cameras", "alarm_17", on=5, function="wipe", state=False)
    assert site.done() == ["@3,1", "@29,1,2", "@41,4", "$5,3,1", "@29,1,0", "@42,4"]
    assert site.rack.modes == {("recorder", 0, 1): (2,), ("recorder", 5, 1): (0,)}


async def test_actions_send_the_literal_lines(open_site):
    site = await open_site(**EQUIPMENT, unconfirmed_commands=True)
    plain = [{"camera": 10, "dwell": 5}, {"camera": 11, "dwell": 5}]
    steps = [
        {"camera": 10, "preset": 7, "speed": 50, "dwell": 5},
        {"view": 9, "dwell": 8},
    ]
    for action, key, data, line in [
        ("save_view", "user", {"view": 9, "camera": 12, "preset": 7}, "@19,9,12,7,0"),
        ("recall_view", "monitor_1", {"view": 9}, "@17,9"),
        ("recall_view", "monitor_1", {"view": 1}, "@17,1"),
        ("save_zone", "user", {"zone": 4, "cameras": "10, 11", "monitors": [1, 2]}, "@22,4,2,10,11,1,2"),
        ("recall_zone", "user", {"zone": 4}, "@20,4"),
        ("save_video_sequence", "user", {"sequence": 3, "steps": plain}, "@15,3,2,10,11,5"),
        ("save_video_sequence", "user", {"sequence": 3, "steps": steps}, "@24,3,2,0,1,10,9,7,0,50,100,5,8,0,0"),
        ("run_video_sequence", "monitor_1", {"sequence": 3}, "@14,3"),
        *(("control_video_sequence", "monitor_1", {"command": name}, f"@25,{n}")
          for n, name in enumerate(["resume", "hold", "forward", "reverse", "skip"])),
        ("save_preset_sequence", "camera_12", {"presets": "1,2,5", "dwell": 10}, "@11,3,1,2,5,10"),
        ("save_preset_tour", "camera_12", {"speeds": [9, 50], "dwells": 5}, "@13,9" + ",50" * 15 + ",5" * 16),
        ("reset_camera", "camera_12", {}, "@4"),
        *(("set_all_cameras", "user", {"function": name, "state": True}, f"@41,{n}")
          for n, name in enumerate(["wash", "power", "aux_1", "wipe", "auto_iris", "lamps", "lens_slow", "auto_focus", "aux_3"], 1)),
        ("control_recorder", "recorder_1", {"command": "real_time"}, "@29,1,7"),
        ("control_recorder", "recorder_1", {"command": "play", "channel": 2}, "@51,1,1,2"),
        ("control_recorder", "recorder_1", {"command": "rewind", "channel": 0, "rate": 90}, "@51,1,5,0,90"),
        ("control_recorder", "recorder_1", {"command": "lock_panel"}, "@51,1,8"),
        ("control_recorder", "recorder_1", {"command": "next_alarm", "channel": 1, "alarm": 0}, "@51,1,11,1,0"),
        ("control_recorder", "recorder_1", {"command": "set_record_rate", "rate": 60}, "@51,1,14,60"),
        ("control_multiplexer", "multiplexer_1", {"command": "camera", "camera": 16}, "@31,1,3,16"),
        ("control_multiplexer", "multiplexer_1", {"command": "tilt_down"}, "@31,1,12"),
        ("control_quad", "quad_1", {"command": "full_screen", "position": 2}, "@53,1,1,2"),
        ("set_quad_camera", "quad_1", {"position": 4, "camera": 12}, "@52,1,12,4"),
        ("blank_monitors", "user", {}, "@56,1,3,2,4"),
        ("default_monitors", "user", {}, "@57,1,3,2,4"),
    ]:  # fmt: skip
        await site.call(action, key, **data)
        assert [done for done in site.done() if not done.startswith("@3,")] == [line]


async def test_literal_replies_are_read_column_by_column(open_site):
    site = await open_site(**EQUIPMENT)
    for action, key, data, request, reply, expected in [
        ("get_view", "user", {"view": 9}, b"@18,9;73", b"W9,12,7,0;25", {"camera": 12, "preset": 7, "node": 0}),
        ("get_zone", "user", {"zone": 4}, b"@21,4;62", b"Z4,2,10,11,1,2;253", {"cameras": [10, 11], "monitors": [1, 2]}),
        ("get_video_sequence", "user", {"sequence": 3}, b"@23,3;63", b"S3,2,0,1,10,9,7,0,50,100,5,8,0,0;84",
         {"steps": [{"camera": 10, "preset": 7, "speed": 50, "dwell": 5, "node": 0},
                    {"view": 9, "preset": 0, "speed": 100, "dwell": 8, "node": 0}]}),
        ("get_preset_sequence", "camera_12", {}, b"@39;231", b"P1,2,5" + b",255" * 13 + b",10;48", {"presets": [1, 2, 5], "dwell": 10}),
        ("get_preset_tour", "camera_12", {}, b"@40;223", b"T50" + b",50" * 15 + b",5" * 16 + b";131", {"speeds": [50] * 16, "dwells": [5] * 16}),
        ("get_quad", "quad_1", {}, b"@54,1;65", b"Q1,9,1,2,3,0,0,0,5,0;13", {"first_monitor": 9, "cameras": [1, 2, 3, 0], "nodes": [0, 0, 5, 0]}),
    ]:  # fmt: skip
        site.spoil(request, reply=answer(reply + b"\r"))
        assert await site.call(action, key, **data) == expected
    assert site.bus.state(0, "quad_1") == "1, 2, 5/3, -"


async def test_longest_sequence_goes_both_ways_but_not_during_a_move(site):
    site.line.faults.piece = 16
    steps = [
        {"camera": 511, "preset": 99, "speed": 100, "dwell": 255, "node": 127}
    ] * 63
    await site.call("save_video_sequence", "user", sequence=64, steps=steps)
    assert await site.call("get_video_sequence", "user", sequence=64) == {
        "steps": steps
    }
    await site.call(
        "ptz", "camera_1", pan="LEFT", move_mode="ContinuousMove", continuous_duration=3
    )
    await site.fails("move_in_progress", "get_video_sequence", "user", sequence=64)


async def test_sequence_shows_on_its_monitor_and_a_skip_is_not_repeated(site):
    await site.fails(
        "no_control", "control_video_sequence", "monitor_1", command="hold"
    )
    await site.call("run_video_sequence", "monitor_1", sequence=1)
    site.spoil(b"@25,4;", reply=lose)
    for command, shown in (
        ("skip", "forward"),
        ("reverse", "reverse"),
        ("hold", "held"),
    ):
        await site.call("control_video_sequence", "monitor_1", command=command)
        attributes = site.bus.get(0, "monitor_1").attributes
        assert (attributes["camera"], attributes["sequence"]) == (2, shown)


async def test_view_respects_a_hold_on_its_camera(site):
    await site.call("goto_preset", "camera_1", preset=3, hold=60)
    await site.fails("head_held", "recall_view", "monitor_1", view=1)
    await site.fails("no_control", "recall_view", "monitor_1", view=2)
    assert site.rack.cameras[1].last_preset == 3


async def test_bad_input_is_explained_and_sends_nothing(open_site):
    site = await open_site(**EQUIPMENT)
    for error, action, key, data in [
        ("out_of_range", "show_camera", "monitor_1", {"camera": 512}),
        ("out_of_range", "show_camera", "monitor_1", {"camera": 1, "node": 128}),
        ("out_of_range", "goto_preset", "camera_1", {"preset": 100}),
        ("out_of_range", "save_preset_sequence", "camera_1", {"presets": [1], "dwell": 5}),
        ("out_of_range", "save_preset_tour", "camera_1", {"speeds": [5] * 17, "dwells": 5}),
        ("out_of_range", "save_video_sequence", "user", {"sequence": 1, "steps": []}),
        ("out_of_range", "save_video_sequence", "user", {"sequence": 1, "steps": [{"view": 256, "dwell": 1}] * 2}),
        ("uneven_zone", "save_zone", "user", {"zone": 1, "cameras": [1, 2], "monitors": [1]}),
        ("unknown_option", "set_all_cameras", "user", {"function": "wash", "state": False}),
        ("wrong_target", "set_all_cameras", "camera_1", {"function": "power", "state": False}),
        ("wrong_target", "blank_monitors", "monitor_1", {}),
        ("unknown_option", "control_recorder", "recorder_1", {"command": "eject"}),
        ("function_values", "control_recorder", "recorder_1", {"command": "rewind", "channel": 1}),
        ("function_values", "control_recorder", "recorder_1", {"command": "time_lapse", "channel": 1}),
        ("unconfirmed_command", "control_recorder", "recorder_1", {"command": "set_record_rate", "rate": 5}),
        ("function_values", "control_multiplexer", "multiplexer_1", {"command": "decode"}),
    ]:  # fmt: skip
        await site.fails(error, action, key, **data)
    with pytest.raises(probatio.Invalid, match="whole number"):
        await site.call("show_camera", "monitor_1", camera=1.5)
    assert site.done() == []


async def test_erasing_is_for_administrators(hass, site, hass_read_only_user):
    hass_read_only_user.mock_policy({"entities": True})
    context = Context(user_id=hass_read_only_user.id)
    for action, key in (
        ("reset_camera", "camera_1"),
        ("blank_monitors", "user"),
        ("default_monitors", "user"),
    ):
        target = {"entity_id": site.bus.entity_id(0, key)}
        with pytest.raises(Unauthorized):
            await hass.services.async_call("multidrop", action, target, True, context)
    assert site.done() == []


async def test_relay_shows_what_the_matrix_says(site):
    site.rack.relays[8] = True
    await site.bus.becomes(0, "relay_8", "on", within=3)
    await site.call("switch.turn_off", "relay_8")
    assert site.sent(b"@27,8,0;164", b"@26,8;71")
    assert site.bus.state(0, "relay_8") == "off"


async def test_status_bits_of_recorders_and_multiplexers(open_site):
    site = await open_site(**EQUIPMENT)
    for kind, flags, state, attributes in [
        ("recorder", 0b0001_0110, "ready", {"panel_enabled": True, "search_failed": True}),
        ("recorder", 0b0010_0001, "ready", {"search_failed": True}),
        ("recorder", 0b0100_0100, "standby", {"panel_enabled": False}),
        ("recorder", 0b0000_1100, "media_full", {}),
        ("recorder", 0b0000_0000, "no_media", {}),
        ("recorder", 0b0000_0101, "self_test_failed", {}),
        ("recorder", 134, "offline", {"panel_enabled": None}),
        ("multiplexer", 4, "ready", {"panel": "locked_at_panel"}),
        ("multiplexer", 0b0100_1010, "standby", {"panel": "locked_remotely", "invalid_command": True}),
        ("multiplexer", 0b0001_0001, "self_test_failed", {"invalid_parameter": True}),
    ]:  # fmt: skip
        getattr(site.rack, f"{kind}s")[1] = flags
        site.bus.master.poller.refresh(site.bus.master.devices["0"], f"{kind}_1")
        await asyncio.sleep(0.5)
        shown = site.bus.get(0, f"{kind}_1")
        assert shown.state == state
        assert {key: shown.attributes.get(key) for key in attributes} == attributes
