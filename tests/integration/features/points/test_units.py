"""A value's unit, and an automation's bare number when the unit changes."""

import asyncio

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.unit_system import METRIC_SYSTEM, US_CUSTOMARY_SYSTEM
import pytest

from tests.integration.building import Building, row
from tests.integration.told import told

FAHRENHEIT = {"unit": "°F", "device_class": "temperature"}


@pytest.fixture
async def site(hass, hass_storage, plug, add_bus):
    hass.config.units = US_CUSTOMARY_SYSTEM
    site = await Building.open(hass_storage, plug, add_bus)
    await site.list_points(1, row("ao_1", name="Setpoint", writable=True, **FAHRENHEIT))
    return site


@pytest.fixture
def automation(hass, site):
    """Return what runs an automation that gives its number to an action."""

    async def automation(action="multidrop.override", key="ao_1", field="value"):
        step = {
            "action": action,
            "target": {"entity_id": site.entity_id(1, key)},
            "data": {field: "{{ trigger.event.data.value }}"},
        }
        trigger = {"trigger": "event", "event_type": "go"}
        config = {"id": "1", "alias": "Heat", "triggers": trigger, "actions": step}
        assert await async_setup_component(hass, "automation", {"automation": config})

        async def run(value):
            site.boxes[1].executed.clear()
            hass.bus.async_fire("go", {"value": value})
            await asyncio.sleep(3)
            return [done.split()[-1] for done in site.boxes[1].executed]

        return run

    return automation


async def show_in(site, unit, key="ao_1"):
    entity_id = site.entity_id(1, key)
    er.async_get(site.hass).async_update_entity_options(
        entity_id, entity_id.partition(".")[0], {"unit_of_measurement": unit}
    )
    await site.hass.async_block_till_done()


@pytest.mark.parametrize("change", ["entity", "system"])
async def test_old_number_keeps_its_unit_and_a_new_one_is_refused(
    hass, site, automation, change
):
    run = await automation()
    assert (await run(68), told(hass)) == (["68"], {})
    await site.reload()
    if change == "entity":
        await show_in(site, "°C")
    else:
        hass.config.units = METRIC_SYSTEM
    assert await run(68) == ["68"]
    assert told(hass)["unit_changed"]["lines"] == "- Device 1, Setpoint: °F → °C"
    assert await run(20) == []
    assert (await run("25 °C"), told(hass)) == (["77"], {})


async def test_unit_is_that_of_the_day_when_the_automation_was_saved(
    hass, site, automation
):
    run = await automation()
    await show_in(site, "°C")
    assert await run(68) == []
    assert await async_setup_component(hass, "repairs", {})
    flows = repairs_flow_manager(hass)
    issue = {"issue_id": "unit_changed_automation.heat"}
    form = await flows.async_init("multidrop", data=issue)
    assert "Setpoint" in form["description_placeholders"]["lines"]
    await flows.async_configure(form["flow_id"], {"next_step_id": "changed"})
    assert (await run(20), told(hass)) == (["68"], {})


async def test_number_for_a_point_without_a_unit_stays_as_it_was(
    hass, site, automation
):
    hass.config.units = METRIC_SYSTEM
    await site.list_points(1, row("adf_1", name="Heat"))
    run = await automation(key="adf_1")
    assert await run(68) == ["68"]
    await site.list_points(1, row("adf_1", **FAHRENHEIT))
    assert (await run(68), list(told(hass))) == (["68"], ["unit_changed"])


async def test_number_is_refused_when_the_list_has_another_unit(hass, site, automation):
    run = await automation()
    await run(68)
    await site.list_points(1, row("ao_1", unit="°C", device_class="temperature"))
    assert (await run(68), list(told(hass))) == ([], ["unit_changed"])


@pytest.mark.parametrize(
    ("action", "key", "field"),
    [
        ("number.set_value", "ao_1_control", "value"),
        ("multidrop.set_point_attributes", "ai_1", "high_alarm"),
    ],
)
async def test_controls_and_limits_are_guarded_too(
    hass, site, automation, action, key, field
):
    rows = row("ai_1", **FAHRENHEIT), row("ao_1", writable=True, **FAHRENHEIT)
    await site.list_points(1, *rows)
    run = await automation(action, key, field)
    assert await run(68) == ["68"]
    await show_in(site, "°C", key)
    assert (await run(69), list(told(hass))) == ([], ["unit_changed"])


async def test_person_types_in_the_unit_that_is_shown_or_names_one(site):
    await show_in(site, "°C")
    for data in ({"value": 20}, {"value": 68, "unit": "deg F"}, {"value": "293.15 K"}):
        await site.call("multidrop.override", 1, "ao_1", **data)
    assert list(site.boxes[1].executed) == ["override ao_1 68"] * 3
