"""Running entities follow a new list, and each point is shown once."""

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.integration.features.points.relisting.conftest import relist

LIST = (
    "AI 1,Room,°F,,,temperature",
    "ADF 1,Target,°F,,yes,setpoint",
    "BD 1,Mode,,Off/Heat,yes,mode",
    "BI 1,Filter,,Clean/Dirty",
)


def entry(bus, key):
    return er.async_get(bus.hass).async_get(bus.entity_id(1, key))


def new_states(events, entity_id=None):
    return [
        new.state
        for event in events
        if entity_id in (None, event.data["entity_id"])
        and (new := event.data["new_state"]).state != event.data["old_state"].state
    ]


async def test_renaming_points_changes_no_state(hass, bus):
    await relist(bus, *LIST)
    await bus.becomes(1, "climate", "heat")
    events = async_capture_events(hass, EVENT_STATE_CHANGED)
    await relist(bus, *(line.replace(",", ",New ", 1) for line in LIST))
    assert new_states(events) == []
    for key in ("ai_1", "adf_1_control", "bd_1_control", "bi_1", "bi_1_text"):
        assert bus.get(1, key).name.startswith("Device 1 New ")
        assert entry(bus, key).original_name.startswith("New ")
    await bus.call("climate.set_hvac_mode", 1, "climate", hvac_mode="off")
    assert bus.state(1, "climate") == "off"


async def test_point_goes_straight_to_its_new_meaning(hass, bus, caplog):
    events = async_capture_events(hass, EVENT_STATE_CHANGED)
    await relist(bus, "AI 2,Flow,CFM,,,,0.1")
    await relist(bus, "AI 2,Flow,,400 = Full")
    await relist(bus)
    assert new_states(events, bus.entity_id(1, "ai_2")) == ["40.0", "Full", "400.0"]
    assert bus.get(1, "ai_2").name == "Device 1 AI 2"
    assert "device_class" not in bus.get(1, "ai_2").attributes
    assert "ERROR" not in caplog.text


async def test_binary_point_shows_its_words_and_stays_binary(bus):
    await relist(bus, "BI 1,Filter,,Clean/Dirty")
    assert (bus.state(1, "bi_1"), bus.state(1, "bi_1_text")) == ("off", "Clean")
    assert (entry(bus, "bi_1").hidden, entry(bus, "bi_1_text").hidden) == (True, False)
    await relist(bus, "BI 1,Filter,,OFF/ON")
    assert (entry(bus, "bi_1").hidden, bus.entity_id(1, "bi_1_text")) == (False, None)


async def test_writable_point_is_shown_once_unless_its_sensor_is_in_use(hass, bus):
    er.async_get(hass).async_update_entity(bus.entity_id(1, "ai_2"), name="Mine")
    await relist(bus, "AI 1,Room,,,yes", "AI 2,Flow,,,yes")
    keys = ("ai_1", "ai_1_control", "ai_2")
    assert [entry(bus, key).hidden for key in keys] == [True, False, False]
    assert bus.state(1, "ai_1") == "71.5"

    er.async_get(hass).async_update_entity(bus.entity_id(1, "ai_1"), hidden_by=None)
    await bus.reload()
    assert not entry(bus, "ai_1").hidden


async def test_read_only_setpoints_are_shown_and_not_offered(bus):
    await relist(bus, "AI 1,Heat,°F,,,heat_setpoint", "ADF 1,Cool,°F,,,cool_setpoint")
    await bus.becomes(1, "adf_1", "22.2222222222222")
    shown = bus.get(1, "climate").attributes
    assert shown["supported_features"] == 0
    assert (shown["target_temp_low"], shown["target_temp_high"]) == (21.9, 22.2)


async def test_errors_use_the_name_that_the_user_gave(hass, bus):
    await relist(bus, "BD 1,Mode,,Off/Heat,,mode")
    devices, sync = dr.async_get(hass), bus.entry.runtime_data.entity_sync
    for device in (bus.master.devices["1"], bus.master.bus_device):
        own = devices.async_update_device(
            sync.device_entry(device).id, name_by_user=f"My {device.address}"
        )
    with pytest.raises(ServiceValidationError, match="My 1 has no writable"):
        await bus.call("climate.set_hvac_mode", 1, "climate", hvac_mode="off")
    await bus.reload()
    assert bus.master.devices["1"].name == "My 1"
    assert bus.master.bus_device.name == "My bus"
    devices.async_update_device(own.id, name_by_user=None)
    assert bus.master.bus_device.name == "Test bus"
