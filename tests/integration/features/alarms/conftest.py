"""A building, and automations on its alarms."""

from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.integration.building import Building


@pytest.fixture
async def site(hass_storage, plug, add_bus):
    return await Building.open(hass_storage, plug, add_bus)


@pytest.fixture
def listen(hass):
    """Make an automation on the alarm trigger, and return what gives its news."""

    async def listen(**trigger):
        calls = async_mock_service(hass, "test", "note")
        text = "{{ trigger.name }}: {{ trigger.kind }} {{ trigger.reminder }}"
        automation = {
            "mode": "queued",
            "triggers": {"trigger": "multidrop.alarm", **trigger},
            "actions": {"action": "test.note", "data": {"text": text}},
        }
        assert await async_setup_component(
            hass, "automation", {"automation": automation}
        )
        return lambda: [call.data["text"] for call in calls]

    return listen
