"""Pelco heads, from the action to the bytes."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.pelco import EXAMPLES, PelcoD, PelcoP
from tests.clock import until

STOP_D = "FF 01 00 00 00 00 01"
STOP_P = "A0 00 00 00 00 00 AF 0F"
REPORTS = {"pelco_reports_position": True}


async def move(bus, seconds=0.5, speed=1, **axes):
    await bus.call(
        "multidrop.ptz",
        1,
        "camera",
        move_mode="ContinuousMove",
        continuous_duration=seconds,
        speed=speed,
        **axes,
    )


@pytest.mark.parametrize(
    ("kind", "order", "frames"),
    [
        (PelcoD, {"pan": "LEFT", "tilt": "UP"}, ["FF 01 00 0C 3F 3F 8B"]),
        (PelcoD, {"pan": "RIGHT", "speed": 0.5}, ["FF 01 00 02 20 00 23"]),
        (PelcoD, {"zoom": "ZOOM_IN"}, ["FF 01 00 25 00 03 29", "FF 01 00 20 00 00 21"]),
        (
            PelcoD,
            {"focus": "NEAR", "speed": 0.3},
            ["FF 01 00 27 00 01 29", "FF 01 01 00 00 00 02"],
        ),
        (PelcoD, {"iris": "OPEN"}, ["FF 01 02 00 00 00 03"]),
        (PelcoP, {"tilt": "DOWN"}, ["A0 00 00 10 00 3F AF 20"]),
        (PelcoP, {"iris": "CLOSE"}, ["A0 00 08 00 00 00 AF 07"]),
    ],
)
async def test_move_is_sent_once_and_stopped_twice(rig, kind, order, frames):
    bus = await rig(kind)
    await move(bus, **order)
    await until(lambda: bus.dome.moving)
    await asyncio.sleep(1)
    assert bus.sent() == frames + [STOP_D if kind is PelcoD else STOP_P] * 2
    assert not bus.dome.moving


@pytest.mark.parametrize("kind", [PelcoD, PelcoP])
async def test_every_axis_goes_the_way_that_it_is_told(rig, kind):
    bus = await rig(kind)
    await move(bus, pan="RIGHT", tilt="DOWN", zoom="ZOOM_IN", focus="FAR", iris="CLOSE")
    await asyncio.sleep(1)
    dome = bus.dome
    assert (dome.pan, dome.tilt, dome.zoom, dome.focus, dome.iris) == pytest.approx(
        (40, -20, 0.125, 0.125, -0.25), rel=0.1
    )


async def test_one_lost_stop_does_not_leave_the_head_turning(rig):
    bus = await rig()
    bus.port.line.faults.add(Mishap(when=bytes.fromhex(STOP_D), request=lose))
    await move(bus, pan="LEFT")
    await asyncio.sleep(1)
    assert [done.name for done in bus.heads.executed] == ["move", "stop"]


async def test_long_move_outlasts_the_heads_own_limit(rig):
    bus = await rig()
    await move(bus, 20, pan="LEFT")
    await asyncio.sleep(19)
    assert bus.dome.moving


@pytest.mark.parametrize(
    ("options", "settings", "frame"),
    [
        ({}, {}, "A0 00 01 00 00 00 AF 0E"),
        ({"pelco_counts_from_one": True}, {}, "A0 01 01 00 00 00 AF 0F"),
        ({}, {"pelco_short_checksum": True}, "A0 00 01 00 00 00 AF 01"),
        ({}, {"pelco_lens_bits_of_d": True}, "A0 00 00 80 00 00 AF 8F"),
    ],
)
async def test_makers_variants_of_p(rig, options, settings, frame):
    bus = await rig(PelcoP, options=options, **settings)
    await move(bus, focus="FAR")
    await asyncio.sleep(0.1)
    assert bus.sent()[1] == frame


async def test_auxiliaries_are_assumed_and_never_replayed(rig):
    bus = await rig()
    await bus.enable(1, "aux_8")
    assert bus.state(1, "aux_8") == "unknown"
    await bus.call("switch.turn_on", 1, "aux_8")
    await bus.call("switch.turn_off", 1, "aux_1")
    await bus.reload()
    await asyncio.sleep(60)
    assert bus.sent() == ["FF 01 00 09 00 08 12", "FF 01 00 0B 00 01 0D"]
    assert bus.dome.auxiliaries == {8}
    assert bus.state(1, "aux_8") == "on"
    assert bus.get(1, "aux_8").attributes["assumed_state"]


@pytest.mark.parametrize(
    ("key", "settings", "frame"),
    [
        ("flip", {}, "FF 01 00 07 00 21 29"),
        ("zero_pan", {}, "FF 01 00 07 00 22 2A"),
        ("menu", {}, "FF 01 00 03 00 5F 63"),
        ("stop_scan", {}, "FF 01 00 07 00 60 68"),
        ("auto_scan", {}, "FF 01 00 07 00 63 6B"),
        ("auto_scan", {"pelco_scans_by_saving": True}, "FF 01 00 03 00 63 67"),
        ("run_pattern", {}, "FF 01 00 23 00 00 24"),
    ],
)
async def test_named_buttons(rig, key, settings, frame):
    bus = await rig(**settings)
    await bus.call("button.press", 1, key)
    await asyncio.sleep(5)
    assert bus.sent() == [frame]


async def test_no_position_is_saved_on_a_command(rig):
    bus = await rig()
    for number in (33, 34, 92, 95, 99):
        with pytest.raises(ServiceValidationError, match=f"{number} as a command"):
            await bus.call("multidrop.save_preset", 1, "camera", preset=number)
    with pytest.raises(ServiceValidationError, match="from 0 to 255"):
        await bus.call("multidrop.goto_preset", 1, "camera", preset=256)
    assert bus.sent() == []


async def test_head_without_command_presets_saves_anywhere(rig):
    bus = await rig(pelco_command_presets=False)
    await bus.call("multidrop.save_preset", 1, "camera", preset=33)
    await asyncio.sleep(0.1)
    assert bus.sent() == ["FF 01 00 03 00 21 25"]
    assert bus.entity_id(1, "flip") is None


@pytest.mark.parametrize("ended", [False, True])
async def test_unloading_stops_a_scan_but_not_a_trip_to_a_preset(hass, rig, ended):
    bus = await rig()
    await bus.call("button.press", 1, "auto_scan")
    if ended:
        await bus.call("multidrop.goto_preset", 1, "camera", preset=2)
    await hass.config_entries.async_unload(bus.entry.entry_id)
    await asyncio.sleep(5)
    assert not bus.dome.moving
    assert (STOP_D in bus.sent()) is not ended


async def test_stop_of_a_scan_outlives_an_unload_with_the_link_down(hass, rig):
    bus = await rig()
    await bus.call("button.press", 1, "auto_scan")
    await until(lambda: bus.dome.moving)
    await bus.port.close()
    await asyncio.sleep(1)
    await hass.config_entries.async_unload(bus.entry.entry_id)
    await bus.port.open()
    await hass.config_entries.async_setup(bus.entry.entry_id)
    await until(lambda: not bus.dome.moving)


async def test_pattern_is_recorded_played_and_stopped(rig):
    bus = await rig()
    await bus.enable(1, "run_pattern_2")
    await bus.call("multidrop.start_pattern_recording", 1, "camera", pattern=2)
    await move(bus, pan="RIGHT", speed=0.1)
    await asyncio.sleep(1)
    await bus.call("multidrop.stop_pattern_recording", 1, "camera", pattern=2)
    await bus.call("button.press", 1, "run_pattern_2")
    recorded = bus.dome.pan
    await asyncio.sleep(4)
    frames = bus.sent()
    assert [frames[0], *frames[-2:]] == [
        "FF 01 00 1F 00 02 22",
        "FF 01 00 21 00 02 24",
        "FF 01 00 23 00 02 26",
    ]
    assert bus.dome.pan > 3 * recorded > 0
    await bus.call("multidrop.ptz", 1, "camera", move_mode="Stop")
    assert not bus.dome.moving


@pytest.mark.parametrize("echo", [False, True])
async def test_position_follows_the_head(rig, echo):
    bus = await rig(**REPORTS, pelco_zoom_counts=16384)
    bus.port.line.faults.echo = echo
    await bus.call("multidrop.goto_preset", 1, "camera", preset=2)
    for key, counts in (("pan", "6000"), ("tilt", "1000"), ("zoom", "4915")):
        await bus.becomes(1, key, counts)
    assert bus.master.bus.medium.traffic.counters.timeouts == 0


async def test_head_that_should_answer_is_unavailable_while_silent(rig):
    bus = await rig(**REPORTS)
    await bus.becomes(1, "pan", "0")
    bus.heads.silent.add(1)
    await bus.becomes(1, "pan", "unavailable")
    bus.heads.silent.clear()
    await bus.becomes(1, "pan", "0", within=40)
    assert not bus.heads.executed


@pytest.mark.parametrize(
    ("reply", "shown"),
    [
        ("FF 01 00 59 8C A0 86", "0"),
        ("FF 01 00 59 90 00 EA", "unknown"),
        ("FF 01 00 52 FF 02 00 59 00 07 62 FF 01 00 59 00 96 F0", "150"),
    ],
)
async def test_only_a_possible_position_of_this_head_is_shown(rig, reply, shown):
    bus = await rig(**REPORTS)
    bus.dome.aim(pan=5)
    await bus.becomes(1, "pan", "500")
    bus.port.line.faults.add(
        Mishap(when=b"\x00\x51", reply=lambda _: bytes.fromhex(reply))
    )
    await bus.becomes(1, "pan", shown)
    await bus.becomes(1, "pan", "500", within=2)


@pytest.mark.parametrize("protocol", ["pelco_d", "pelco_p"])
async def test_typed_addresses_are_the_cameras(plug, start_flow, submit, protocol):
    port = await plug(PelcoD([]))
    typed = {"device": port.url, "protocol": protocol, "addresses": "1, 7"}
    result = await submit(await start_flow(), typed)
    while "result" not in result:
        result = await submit(result)
    entry = result["result"]
    assert [s.title for s in entry.subentries.values()] == ["Camera 1", "Camera 7"]
    assert entry.data["baudrate"] == {"pelco_d": 2400, "pelco_p": 4800}[protocol]
    await asyncio.sleep(30)
    assert port.line.frames == []


@pytest.mark.parametrize("kind", [PelcoD, PelcoP])
async def test_auto_moves_no_head(plug, start_flow, submit, kind):
    heads = kind(range(1, 256))
    result = await submit(await start_flow(), {"device": (await plug(heads)).url})
    assert result["errors"] == {"base": "silent_bus"}
    assert not heads.executed


async def test_guided_search_finds_the_number_and_checksum(plug, start_flow, submit):
    heads = PelcoP([3])
    heads.checked = slice(1, 6)
    port = await plug(heads, baudrate=4800)
    typed = {"device": port.url, "protocol": "pelco_p", "baudrate": 4800}
    result = await submit(await start_flow(), typed)
    result = await submit(result, {"next_step_id": "nudge_begin"})
    result = await submit(result, {"addresses": "1-4"})
    while result["step_id"] == "nudge_ask":
        assert not heads.heads[3].moving
        answer = "nudge_yes" if heads.executed else "nudge_no"
        heads.executed.clear()
        result = await submit(result, {"next_step_id": answer})
    (camera,) = (await submit(result))["result"].subentries.values()
    assert camera.title == "Camera 3"
    assert camera.data["settings"] == {"pelco_short_checksum": True}


async def test_one_way_heads_share_a_bus_with_one_that_reports(plug, add_bus):
    port = await plug(EXAMPLES["pelco_d"]([1, 2]), baudrate=2400)
    bus = await add_bus(port, "pelco_d", {1: {}, 2: REPORTS})
    for camera in (1, 2):
        await bus.call("button.press", camera, "flip")
    await bus.becomes(2, "pan", "18000")
    assert bus.entity_id(1, "pan") is None
    assert not any(frame.startswith(b"\xff\x01\x00\x51") for frame in port.line.frames)
