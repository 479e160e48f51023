"""What a head has stored: from 0.1, damaged, on a full disk, and after its deletion."""

import asyncio
import time

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.multidrop.capabilities.heads.stored import split_heads
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.runtime.subentries import new_subentry
from tests.disk import damage
from tests.integration.features.cameras.heads import KINDS, PLAIN

STEPS = [{"preset": n, "dwell": 20} for n in (1, 2)]


@pytest.fixture
async def camera(cameras):
    camera = await cameras(PLAIN)
    for number, name in enumerate(("Gate", "Yard"), 1):
        await camera.name_preset(preset=number, name=name)
    return camera


def names(camera):
    return [preset["name"] for preset in camera.attributes["presets"]]


@pytest.mark.parametrize("resumes", [True, False])
def test_a_patrol_of_the_first_release_keeps_its_heads_choice(resumes):
    patrols = {"1": {"name": "Old"}, "2": {"name": "New", "resumes": not resumes}}
    settings = {"patrol_resumes": resumes, "speed": 1}
    head = {"settings": settings, "patrols": patrols, "presets": {"3": "Gate"}}
    split_heads(memory := {"head_camera_2": head, "head_camera_3": "damaged"})
    assert memory == {
        "head_camera_2": {"settings": {"speed": 1}},
        "head_camera_3": "damaged",
        "presets_camera_2": {"3": "Gate"},
        "patrols_camera_2": {
            "1": {"name": "Old", "resumes": resumes},
            "2": {"name": "New", "resumes": not resumes},
        },
    }


async def test_a_damaged_name_costs_no_other_and_is_not_free(hass, camera):
    entry_id = camera.bus.entry.entry_id
    await hass.config_entries.async_unload(entry_id)
    damage(hass, entry_id, PLAIN, "presets_camera", "1")
    await camera.bus.reload()
    assert (names(camera), camera.attributes["free_preset"]) == (["Yard"], 3)


async def test_an_edit_that_cannot_be_saved_leaves_nothing(camera, disk):
    await camera.save_patrol(patrol="Night", steps=STEPS)
    disk.full = True
    with pytest.raises(HomeAssistantError):
        await camera.forget_preset(preset="Gate")
    disk.full = False
    await asyncio.sleep(1)
    assert names(camera) == ["Gate", "Yard"]
    assert len(camera.control.record.patrols["1"].steps) == 2


async def test_a_new_head_inherits_nothing(hass, camera, set_up):
    await set_up(camera, keyboard_number=77)
    bus = camera.bus
    old = bus.entry.subentries[bus.subentry_id(PLAIN)]
    await hass.config_entries.async_unload(bus.entry.entry_id)
    hass.config_entries.async_remove_subentry(bus.entry, old.subentry_id)
    new = DeviceConfig(address=str(PLAIN), name="New", settings={"kind": KINDS[PLAIN]})
    hass.config_entries.async_add_subentry(bus.entry, new_subentry(new))
    await bus.reload()
    await asyncio.sleep(1)
    assert (names(camera), camera.attributes["keyboard_number"]) == ([], PLAIN)


@pytest.mark.parametrize("hours", [3, -3])
async def test_a_hold_and_a_dwell_keep_their_length_when_the_clock_is_set(
    camera, monkeypatch, hours
):
    await camera.save_patrol(patrol="Night", steps=STEPS)
    await camera.start_patrol(patrol="Night")
    await camera.goto_preset(preset=5, hold=30)
    camera.sent()
    real = time.time
    monkeypatch.setattr(time, "time", lambda: real() + hours * 3600)
    await asyncio.sleep(29)
    assert camera.sent() == []
    await asyncio.sleep(20)
    assert camera.sent() == ["goto 1"]
    await asyncio.sleep(2)
    assert camera.sent() == ["goto 2"]
