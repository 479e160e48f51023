"""Named presets, with their buttons and their select."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from tests.disk import stored
from tests.integration.features.cameras.heads import MATRIX, PLAIN


@pytest.fixture
async def camera(cameras):
    camera = await cameras(PLAIN)
    await camera.name_preset(preset=1, name="Gate")
    await camera.name_preset(preset=2, name="Back {door}")
    return camera


async def test_preset_is_recalled_by_name_by_button_and_by_select(camera):
    await camera.goto_preset(preset=" gate ", speed=0.3)
    await camera.press("preset_2")
    await camera.call("select.select_option", "camera_preset", option="Gate")
    await camera.ptz(move_mode="GotoPreset", preset="Back {door}")
    assert camera.sent() == ["goto 1 at 0.3", "goto 2", "goto 1", "goto 2"]
    assert camera.entity("preset_2").name == "Device 1 Go to Back {door}"


async def test_select_shows_the_last_preset_until_the_head_is_moved(camera):
    await camera.goto_preset(preset=1)
    await asyncio.sleep(30)
    await camera.press("stop")
    assert camera.entity("preset").state == "Gate"
    await camera.press("pan_left")
    assert camera.entity("preset").state == "unknown"


async def test_preset_that_the_head_refused_is_not_shown(camera):
    await camera.goto_preset(preset=1)
    camera.simulator.refused = {"goto 2", "save 3"}
    with pytest.raises(HomeAssistantError, match="refused"):
        await camera.goto_preset(preset=2)
    with pytest.raises(HomeAssistantError, match="refused"):
        await camera.save_preset(preset=3, name="Roof")
    assert camera.entity("preset").state == "unknown"
    assert camera.entity("preset_3") is None


async def test_presets_outlive_a_restart_that_sends_nothing(camera):
    await camera.goto_preset(preset=1)
    await camera.bus.reload()
    assert camera.entity("preset").state == "Gate"
    assert camera.attributes["presets"][0] == {"number": 1, "name": "Gate"}
    assert camera.sent() == ["goto 1"]


async def test_saving_names_a_preset_and_keeps_a_name_that_it_has(camera):
    await camera.save_preset(preset=3, name="Roof")
    await camera.save_preset(preset="Gate")
    await camera.save_preset(preset=4)
    select = camera.entity("preset")
    assert select.attributes["options"] == ["Gate", "Back {door}", "Roof", "Preset 4"]
    assert select.state == "Preset 4"
    assert camera.sent() == ["save 3", "save 1", "save 4"]


async def test_new_name_keeps_the_button_and_forgetting_removes_it(camera):
    button = camera.entity("preset_1").entity_id
    await camera.name_preset(preset="Gate", name="Main gate")
    assert camera.entity("preset_1").entity_id == button
    assert camera.entity("preset_1").name == "Device 1 Go to Main gate"
    await camera.forget_preset(preset=1)
    await camera.forget_preset(preset=2)
    assert (camera.entity("preset_1"), camera.entity("preset")) == (None, None)
    assert camera.sent() == []


async def test_bad_name_is_refused_before_the_position_is_overwritten(camera):
    for name, message in [
        ("GATE", '"GATE" is in use'),
        ("12", "more than digits"),
        ("unknown", "cannot be used"),
        ("x" * 65, "64 characters"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await camera.save_preset(preset=3, name=name)
    assert camera.sent() == []


async def test_form_edits_the_list_and_keeps_what_was_typed(camera, open_form, submit):
    form = await open_form(camera, "head_presets")
    rows = [{"name": "Yard", "number": 5.0}, {"name": "Dock", "number": 5}]
    form = await submit(form, {"presets": rows})
    assert form["errors"] == {"base": "preset_twice"}
    assert next(iter(form["data_schema"].schema)).description["suggested_value"] == rows
    assert len(camera.attributes["presets"]) == 2
    await submit(form, {"presets": rows[:1]})
    assert camera.attributes["presets"] == [{"number": 5, "name": "Yard"}]


async def test_each_camera_of_a_matrix_has_its_own(cameras, open_form, submit):
    two = await cameras(MATRIX, key="camera_2")
    three = two.other(MATRIX, "camera_3")
    form = await open_form(two, "head_presets")
    await submit(form, {"presets": [{"name": "Gate", "number": 1}]})
    await three.name_preset(preset=7, name="Gate")
    await two.goto_preset(preset="Gate", hold=60, priority=9)
    await three.goto_preset(preset="Gate")
    assert two.sent() == ["camera_2 goto 1", "camera_3 goto 7"]


async def test_open_form_leaves_what_was_changed_meanwhile(camera, open_form, submit):
    form = await open_form(camera, "head_presets")
    await camera.save_preset(preset=3, name="Roof")
    await camera.name_preset(preset=1, name="Main gate")
    rows = [{"name": "Gate", "number": 1}, {"name": "Yard", "number": 4}]
    await submit(form, {"presets": rows})
    names = {row["number"]: row["name"] for row in camera.attributes["presets"]}
    assert names == {1: "Main gate", 3: "Roof", 4: "Yard"}


@pytest.mark.parametrize("taker", ["alarm", "patrol", "alarm that is over"])
async def test_view_that_was_taken_while_the_name_was_typed_is_not_saved(
    camera, guard, taker
):
    await camera.ptz(pan="LEFT", by=guard)
    await asyncio.sleep(12)
    token = {"last_move": camera.attributes["last_move"]}
    if taker == "patrol":
        await camera.save_patrol(patrol="Night", steps=[{"preset": 1}, {"preset": 2}])
        await camera.start_patrol(patrol="Night")
    else:
        await camera.goto_preset(preset=1, hold=1 if "over" in taker else 60)
    await asyncio.sleep(2)
    typing = token if "over" in taker else {}
    with pytest.raises(HomeAssistantError, match="Nothing was saved"):
        await camera.save_preset(preset=3, name="Roof", by=guard, **typing)
    assert "save 3" not in camera.sent()
    await camera.ptz(pan="LEFT", by=guard)
    await asyncio.sleep(2)
    await camera.save_preset(preset=3, name="Roof", by=guard, **token)
    assert camera.entity("preset").state == "Roof"


async def test_name_is_on_disk_when_the_action_returns(camera, hass):
    await camera.save_preset(preset=3, name="Roof")
    memory = stored(hass, camera.bus.entry.entry_id)
    assert memory["1"]["presets_camera"]["3"] == "Roof"


async def test_bus_option_keeps_edits_for_admins(hass, camera):
    entry = camera.bus.entry
    options = {**entry.options, "set_up_for_admins": True}
    hass.config_entries.async_update_entry(entry, options=options)
    await hass.async_block_till_done()
    await hass.auth.async_create_user("Owner")
    user = await hass.auth.async_create_user("Guard", group_ids=["system-users"])
    by = Context(user_id=user.id)
    for order in (
        camera.save_preset(preset=1, by=by),
        camera.name_preset(preset=1, name="Mine", by=by),
        camera.forget_preset(preset=1, by=by),
        camera.save_patrol(patrol="Night", steps=[], by=by),
        camera.delete_patrol(patrol="Night", by=by),
    ):
        with pytest.raises(ServiceValidationError, match="Only a supervisor"):
            await order
    await camera.goto_preset(preset="Gate", by=by)
    assert camera.sent() == ["goto 1"]


async def test_stop_on_the_way_claims_no_preset_and_returns_to_none(camera):
    await camera.goto_preset(preset=1)
    await asyncio.sleep(1)
    await camera.press("stop")
    assert (camera.attributes["preset"], camera.entity("preset").state) == (
        None,
        "unknown",
    )
    camera.sent()
    await camera.goto_preset(preset=2, hold=5)
    await asyncio.sleep(10)
    assert camera.sent() == ["goto 2"]


async def test_free_number_is_not_named_visited_or_spare(camera, set_up):
    assert camera.attributes["free_preset"] == 3
    await camera.save_patrol(patrol="Night", steps=[{"preset": 1}, {"preset": 3}])
    await set_up(camera, spare_preset=4)
    assert camera.attributes["free_preset"] == 5
