"""A dashboard steers for as long as its joystick is held, and no longer."""

import asyncio

import pytest

from tests.clock import until
from tests.integration.features.cameras.dashboard import Dashboard
from tests.integration.features.cameras.heads import FIXED, PLAIN


@pytest.fixture
async def camera(cameras):
    return await cameras(PLAIN, FIXED)


@pytest.fixture
def stick(hass, camera, hass_admin_user):
    return Dashboard(hass, hass_admin_user, camera.entity_id)


async def test_held_stick_sends_one_frame_and_its_release_one_stop(camera, stick):
    for _ in range(20):
        assert await stick.ask(pan=0.3, tilt=-1, zoom=0) is None
        await asyncio.sleep(0.25)
    assert camera.attributes["held_by"] == "operator"
    assert await stick.ask() is None
    await asyncio.sleep(3)
    assert camera.sent() == ["drive pan+0.3 tilt-1", "halt pan tilt"]


async def test_head_stops_within_a_second_when_the_refreshes_cease(camera, stick):
    await stick.ask(pan=1)
    assert await until(lambda: not camera.simulator.running[PLAIN]) < 0.9


async def test_head_stops_at_once_when_the_connection_closes(camera, stick):
    await stick.ask(pan=1)
    stick.connection.async_handle_close()
    assert await until(lambda: not camera.simulator.running[PLAIN]) < 0.1


async def test_flood_of_pushes_ends_with_the_last(camera, stick):
    for step in range(1, 11):
        stick.send(pan=step / 10)
    await until(lambda: len(stick.answers) == 10)
    assert camera.sent() == ["drive pan+0.1", "drive pan+1"]
    stick.send(tilt=1)
    stick.send(zoom=1)
    await stick.ask()
    await asyncio.sleep(0.2)
    assert not camera.simulator.running[PLAIN]


async def test_release_does_not_stop_what_has_taken_the_moves_place(
    camera, stick, guard
):
    await stick.ask(pan=1)
    await camera.goto_preset(preset=2, by=guard)
    await asyncio.sleep(3)
    assert camera.sent() == ["drive pan+1", "halt pan", "goto 2"]


async def test_bad_pushes_move_nothing(hass, camera, stick, hass_read_only_user):
    visitor = Dashboard(hass, hass_read_only_user, camera.entity_id)
    assert await visitor.ask(pan=1) == "unauthorized"
    assert await stick.ask(pan=1.1) == "invalid_format"
    for fields, key in [
        ({"focus": 1}, "not_capable"),
        ({"pan": 1, "entity_id": camera.other(FIXED).entity_id}, "wrong_target"),
    ]:
        await stick.ask(**fields)
        assert stick.answers[-1]["error"]["translation_key"] == key
    camera.simulator.silent.add(PLAIN)
    await camera.bus.becomes(PLAIN, "camera", "unavailable", within=20)
    await stick.ask(pan=1)
    assert stick.answers[-1]["error"]["translation_key"] == "unavailable"
    assert camera.sent() == []
