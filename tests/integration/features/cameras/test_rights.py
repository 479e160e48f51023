"""Who may do what to a head, and what the audit trail says of it."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
import pytest

from multidrop_tools.simulators import pelco
from tests.integration.audit import add_user, audit, set_lists
from tests.integration.features.cameras.conftest import Camera
from tests.integration.features.cameras.dashboard import Dashboard
from tests.integration.features.cameras.heads import PLAIN

STEPS = [{"preset": 1}, {"preset": 7}]


@pytest.fixture
async def users(hass):
    return {name: await add_user(hass, name) for name in ("Clerk", "Guard", "Chief")}


@pytest.fixture
def by(users):
    return lambda name: Context(user_id=users[name].id)


@pytest.fixture
async def camera(hass, cameras, users):
    camera = await cameras(PLAIN)
    lists = {"operators": [users["Guard"]], "supervisors": [users["Chief"]]}
    await set_lists(hass, camera.bus.entry, **lists)
    await camera.bus.ready()
    await camera.name_preset(preset=1, name="Gate")
    await camera.save_patrol(patrol="Night", steps=STEPS)
    return camera


async def refusal(order):
    with pytest.raises(HomeAssistantError) as raised:
        await order
    return raised.value.translation_key


async def test_anyone_may_stop_and_only_an_operator_steers(hass, camera, users, by):
    assert await refusal(camera.ptz(pan="LEFT", by=by("Clerk"))) == "not_operator"
    assert await Dashboard(hass, users["Clerk"], camera.entity_id).ask(pan=1)
    assert camera.sent() == []
    move = {"move_mode": "ContinuousMove", "continuous_duration": 30}
    await camera.ptz(pan="LEFT", **move, by=by("Guard"))
    await camera.ptz(move_mode="Stop", by=by("Clerk"))
    assert camera.sent()[-1].startswith("halt")


async def test_an_operator_adds_presets_and_replaces_nothing(hass, camera, by):
    await camera.save_preset(preset=2, name="Yard", by=by("Guard"))
    await camera.name_preset(preset=3, name="Roof", by=by("Guard"))
    changes = [
        ("save_preset", {"preset": 7}),
        ("name_preset", {"preset": 1, "name": "Door"}),
        ("forget_preset", {"preset": "Roof"}),
        ("save_patrol", {"patrol": "Day", "steps": STEPS}),
        ("delete_patrol", {"patrol": "Night"}),
        ("save_preset", {"preset": "Yard", "name": "Dock"}),
    ]
    for action, data in changes:
        order = getattr(camera, action)(by=by("Guard"), **data)
        assert await refusal(order) == "not_supervisor", action
    assert camera.sent() == ["save 2"]
    for action, data in changes:
        await getattr(camera, action)(by=by("Chief"), **data)
    entry = (await audit(hass))[0]
    assert [entry[key] for key in ("by", "what", "old", "new")] == [
        "Chief",
        "save_preset",
        {"preset": 2, "name": "Yard"},
        {"preset": 2, "name": "Dock"},
    ]


async def test_a_heads_menu_is_a_supervisors(hass, plug, add_bus, users, by):
    port = await plug(pelco.PelcoD([1]))
    bus = await add_bus(
        port, "pelco_d", [1], options={"supervisors": [users["Chief"].id]}
    )
    await bus.enable(1, "menu")
    camera = Camera(bus, None, port, 1)
    for order in (
        camera.press_menu_key(key="open", by=by("Guard")),
        camera.call("button.press", "menu", by("Guard")),
    ):
        assert await refusal(order) == "not_supervisor"
    assert not port.line.frames
    await camera.press_menu_key(key="open", by=by("Chief"))
    assert port.line.frames[-1] == bytes.fromhex("ff 01 00 03 00 5f 63")


async def test_a_session_at_the_joystick_is_one_entry(hass, camera, users):
    dashboard = Dashboard(hass, users["Guard"], camera.entity_id)
    for pause in (2, 60, 0):
        for speed in (0.2, 0.5, 1, 0):
            assert await dashboard.ask(pan=speed) is None
            await asyncio.sleep(0.25)
        await asyncio.sleep(pause)
    entries = [entry for entry in await audit(hass) if entry["by"] == "Guard"]
    assert [(e["what"], e["entity_id"]) for e in entries] == [
        ("steer", camera.entity_id)
    ] * 2


async def test_a_form_says_what_it_changed(hass, camera, set_up):
    await set_up(camera, spare_preset=8)
    entry = (await audit(hass))[0]
    assert (entry["old"], entry["new"]) == ({"spare_preset": None}, {"spare_preset": 8})
