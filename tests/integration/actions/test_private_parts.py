"""A private part of Home Assistant that has moved costs one job, and leaks nothing."""

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.multidrop.actions.secrets import mask
from custom_components.multidrop.runtime import private


def test_every_part_is_there():
    assert None not in private.PARTS.values()


async def test_each_fails_closed(hass, monkeypatch):
    assistants = private.voice_assistants()
    monkeypatch.setattr(private, "PARTS", dict.fromkeys(private.PARTS))
    assert set(private.voice_assistants()) == set(assistants)
    assert not private.in_script()
    assert private.exposes_new_entities(hass, "cloud.alexa")
    assert await private.async_dashboard_resources(hass) is None
    private.hush_unit_warnings(hass, "sensor.a")
    with pytest.raises(HomeAssistantError) as caught:
        mask(hass, ["pin"], {"pin": "1234"})
    assert caught.value.translation_key == "part_moved"
    with pytest.raises(private.PartMovedError):
        await private.async_serve_hls("HlsInitView", None, None, "", "")
