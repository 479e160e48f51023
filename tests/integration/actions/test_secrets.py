"""A secret field of an action reaches neither the recorder nor a trace."""

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.helpers.json import json_dumps
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from multidrop_tools.simulators import pccon

PIN = 246802


@pytest.mark.parametrize("given", [PIN, str(PIN), "{{ the_pin }}"])
async def test_pin_of_an_automation_is_in_no_event_and_no_trace(
    hass, add_bus, plug, given
):
    matrix = pccon.example([0])
    matrix.rack.pins = [1, PIN]
    bus = await add_bus(await plug(matrix), "pccon", [0])
    step = {
        "action": "multidrop.log_on",
        "target": {"entity_id": bus.entity_id(0, "user")},
        "data": {"pin": given},
    }
    automation = {
        "id": "shift",
        "variables": {"the_pin": PIN},
        "triggers": {"trigger": "event", "event_type": "shift"},
        "actions": step,
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    events = async_capture_events(hass, EVENT_CALL_SERVICE)
    for user in ("2", "2"):
        hass.bus.async_fire("shift")
        await hass.async_block_till_done()
        assert bus.state(0, "user") == user
        await bus.call("multidrop.log_off", 0, "user")
    runs = hass.data["trace"]["automation.shift"].runs.values()
    traces = [run.as_extended_dict() for run in runs]
    assert [trace["script_execution"] for trace in traces] == ["finished"] * 2
    assert traces[0]["config"]["variables"] == {"the_pin": "**REDACTED**"}
    assert str(PIN) not in json_dumps([traces, [event.data for event in events]])
