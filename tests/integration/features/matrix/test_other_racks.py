"""Racks that refuse what they need not do, and moves that were sent raw."""

import asyncio

import pytest

REFUSALS = [b"NI;210\r", b"NC;204\r", b"ER\r"]


def refuse(site, command, reply):
    site.spoil(command, reply=lambda _: reply, times=1000)


@pytest.mark.parametrize("refusal", REFUSALS)
async def test_camera_moves_although_its_speed_is_refused(site, refusal):
    refuse(site, b"@7,", refusal)
    refuse(site, b"@16,", refusal)
    await site.call("ptz", "camera_12", pan="RIGHT", continuous_duration=0.5)
    await asyncio.sleep(2)
    await site.call("goto_preset", "camera_12", preset=7, speed=0.5)
    done = [line for line in site.done() if line.startswith(("@5", "@6", "@8"))]
    assert done == ["@5,2", "@6,2", "@8,7"]


async def test_blank_control_monitor_does_not_block_recorders_or_all_cameras(open_site):
    site = await open_site(recorders="1")
    refuse(site, b"@1;", b"NC;204\r")
    await site.bus.becomes(0, "monitor_4", "unknown")
    await site.call("control_recorder", "recorder_1", command="record")
    await site.call("set_all_cameras", "user", function="lamps", state=True)
    assert site.done() == ["@3,1", "@29,1,2", "@3,1", "@41,6"]


@pytest.mark.parametrize(("function", "within"), [(6, 31), (3, 31), (12, 4)])
async def test_what_a_raw_frame_starts_is_ended(site, function, within):
    await site.call("send", "user", payload="3,12")
    assert "OK" in str(await site.call("send", "user", payload=f"5,{function}"))
    assert site.done() == ["@3,12", f"@5,{function}"]
    await asyncio.sleep(within)
    assert site.done() == ["@3,12", f"@6,{function}"]


async def test_raw_move_of_a_camera_that_is_not_set_up_is_refused(site):
    await site.call("send", "user", payload="3,77")
    await site.fails("raw_move_unstoppable", "send", "user", payload="5,6")
    assert site.done() == ["@3,77"]


async def test_stop_is_not_kept_against_an_operator_who_took_the_camera(site):
    await site.call("ptz", "camera_12", zoom="ZOOM_IN", continuous_duration=10)
    site.rack.cameras[12].held_by_operator = True
    await site.fails("no_control", "ptz", "camera_12", move_mode="Stop")
    await asyncio.sleep(3)
    site.rack.cameras[12].held_by_operator = False
    site.done()
    await asyncio.sleep(40)
    assert site.done() == []
