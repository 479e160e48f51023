"""A secret reaches neither the recorder nor a trace, and a shooter's name no recorder."""

import asyncio
from contextlib import suppress

from homeassistant.const import EVENT_CALL_SERVICE, MATCH_ALL
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.json import json_dumps
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from multidrop_tools.simulators import pccon
from tests.integration.audit import audit
from tests.integration.sites import simulator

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


async def test_a_shooters_name_is_in_no_event_and_no_state(hass, add_bus, plug, submit):
    bus = await add_bus(await plug(simulator("pits")), "pits", [1, 2, 3, 4])
    menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
    await submit(await submit(menu, {"next_step_id": "range_divide"}), {"lane_size": 2})
    await asyncio.sleep(5)
    events = async_capture_events(hass, MATCH_ALL)

    async def do(action, **data):
        return await bus.call(f"multidrop.{action}", "bus", "drill", **data)

    await do("save_drill", name="Snap", steps=[{"targets": "1", "up_for": 2}])
    await do("save_roster", text="Quill A")
    await do("run_drill", name="Snap", relay=1)
    await do("rerun_lane", lane=1, shooter="Quill B")
    data = {"entity_id": bus.entity_id("bus", "drill"), "name": "Snap"}
    data["shooters"] = {1: "Quill C"}
    for _ in range(2):
        await hass.services.async_call("multidrop", "run_drill", data, True)
    assert len((await do("get_runs", shooter="Quill C"))["runs"]) == 2
    await do("export_results", shooter="Quill C")
    seen = json_dumps([[event.data for event in events], await audit(hass)])
    assert "Snap" in seen
    assert "Quill" not in seen


async def test_a_raw_frame_may_hold_a_pin_and_is_not_recorded(hass, add_bus, plug):
    bus = await add_bus(await plug(pccon.example([0])), "pccon", [0])
    events = async_capture_events(hass, MATCH_ALL)
    with suppress(HomeAssistantError):
        await bus.call("multidrop.send", 0, "user", payload=f"@44,{PIN}")
    (entry,) = await audit(hass)
    assert (entry["what"], entry["new"]) == ("send", {"bytes": 10})
    assert str(PIN) not in json_dumps([event.data for event in events])
