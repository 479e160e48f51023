"""Names outlive a rename, and what an alarm would not find is a repair."""

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_translations
from homeassistant.setup import async_setup_component
import pytest

from tests.integration.features.cameras.heads import PLAIN, POSITION

STEPS = [{"preset": 1}, {"preset": 2}]


@pytest.fixture
async def camera(cameras):
    camera = await cameras(PLAIN, POSITION)
    await camera.name_preset(preset=1, name="Gate")
    return camera


def repairs(hass, key):
    issues = ir.async_get(hass).issues.values()
    found = (i.translation_placeholders for i in issues if i.translation_key == key)
    return [{name: each[name] for name in ("name", "list")} for each in found]


async def automate(hass, *calls):
    actions = [
        {"action": f"multidrop.{name}", "target": target, "data": data}
        for name, target, data in calls
    ]
    config = {
        "alias": "Door *1*",
        "triggers": {"trigger": "event", "event_type": "alarm"},
        "actions": {"if": "{{ true }}", "then": actions},
    }
    assert await async_setup_component(hass, "automation", {"automation": config})
    hass.bus.async_fire("automation_reloaded")
    await hass.async_block_till_done()


async def test_former_names_work_until_they_are_given_to_another(camera):
    await camera.name_preset(preset="Gate", name="Main gate")
    await camera.name_preset(preset=1, name="North gate")
    await camera.bus.reload()
    for name in ("gate", "Main gate"):
        await camera.goto_preset(preset=name)
    await camera.name_preset(preset=2, name="Gate")
    await camera.goto_preset(preset="Gate")
    assert camera.sent() == ["goto 1", "goto 1", "goto 2"]


async def test_former_name_follows_a_new_number(camera, open_form, submit):
    await camera.name_preset(preset=1, name="Main gate")
    form = await open_form(camera, "head_presets")
    await submit(form, {"presets": [{"name": "Main gate", "number": 5}]})
    await camera.goto_preset(preset="Gate")
    assert camera.sent() == ["goto 5"]


@pytest.mark.parametrize("ending", ["forgotten", "replaced"])
async def test_former_name_never_leads_to_another_view(camera, ending):
    await camera.name_preset(preset=1, name="Main gate")
    if ending == "forgotten":
        await camera.forget_preset(preset=1)
    await camera.save_preset(preset=1, name="Dock")
    for name in ("Gate", "Main gate"):
        with pytest.raises(ServiceValidationError, match="has no preset"):
            await camera.goto_preset(preset=name)


async def test_renamed_patrol_starts_by_its_former_name(camera, open_form, submit):
    await camera.save_patrol(patrol="Night", steps=STEPS)
    form = await submit(await open_form(camera, "head_patrols"), {"patrol": "1"})
    steps = [{"preset": "1"}, {"preset": "2"}]
    await submit(form, {"name": "Dusk", "steps": steps})
    await camera.start_patrol(patrol="Night")
    assert camera.attributes["patrol"] == "Dusk"


async def test_typo_is_a_repair_before_the_alarm_comes(hass, camera):
    target = {"entity_id": camera.entity_id}
    await automate(
        hass,
        ("goto_preset", target, {"preset": "Gate"}),
        ("goto_preset", target, {"preset": "Dor"}),
        ("goto_preset", target, {"preset": 9}),
        ("goto_preset", target, {"preset": "{{ 'Later' }}"}),
        ("start_patrol", target, {"patrol": "Night"}),
    )
    lines = [f"- **{name}** (Door \\*1\\*)" for name in (9, "Dor", "Night")]
    expected = {"name": "Device 1", "list": "\n".join(lines)}
    assert repairs(hass, "unknown_reference") == [expected]
    await camera.name_preset(preset=2, name="Dor")
    await camera.save_patrol(patrol="Night", steps=STEPS)
    await camera.name_preset(preset=1, name="Main gate")
    await camera.bus.reload()
    assert repairs(hass, "unknown_reference")[0]["list"] == lines[0]
    await camera.forget_preset(preset=1)
    assert "**Gate**" in repairs(hass, "unknown_reference")[0]["list"]
    await hass.config_entries.async_unload(camera.bus.entry.entry_id)
    assert repairs(hass, "unknown_reference") == []


async def test_name_that_fails_unseen_is_a_repair(hass, camera, guard):
    for by, expected in (guard, []), (None, ["- **Dock**"]):
        with pytest.raises(ServiceValidationError):
            await camera.goto_preset(preset="Dock", by=by)
        await hass.async_block_till_done()
        assert [r["list"] for r in repairs(hass, "unknown_reference")] == expected
    await camera.name_preset(preset=2, name="Dock")
    assert repairs(hass, "unknown_reference") == []


async def test_head_that_could_not_return_asks_for_a_spare(hass, camera, set_up):
    both = {"entity_id": [camera.entity_id, camera.other(POSITION).entity_id]}
    await automate(hass, ("goto_preset", both, {"preset": 2, "hold": 30}))
    assert [r["list"] for r in repairs(hass, "no_way_back")] == ["- Device 1"]
    await set_up(camera, spare_preset=8)
    await hass.async_block_till_done()
    assert repairs(hass, "no_way_back") == []


async def test_a_cameras_name_stays_text(hass, camera):
    name = "[Gate](https://example.invalid)"
    device_id = er.async_get(hass).async_get(camera.entity_id).device_id
    dr.async_get(hass).async_update_device(device_id, name_by_user=name)
    data = {"preset": "*Door*", "hold": 5}
    await automate(hass, ("goto_preset", {"entity_id": camera.entity_id}, data))
    texts = await async_get_translations(hass, "en", "issues", ["multidrop"])
    for key in "unknown_reference", "no_way_back":
        (details,) = repairs(hass, key)
        shown = texts[f"component.multidrop.issues.{key}.description"].format(**details)
        assert name not in shown
        assert r"\*Door\*" in shown or r"\[Gate\]" in shown
