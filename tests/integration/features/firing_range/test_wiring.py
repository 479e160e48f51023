"""The input of the cease fire, the horn and the range-hot light."""

import asyncio

from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from tests.clock import until
from tests.disk import seed, stored

BUTTON, HORN, LIGHT = "binary_sensor.button", "input_boolean.horn", "input_boolean.hot"
WIRING = {
    "range_cease_fire_input": BUTTON,
    "range_horn": HORN,
    "range_hot_light": LIGHT,
}


@pytest.fixture
async def site(add_range, hass):
    config = {"input_boolean": {"horn": None, "hot": None}}
    assert await async_setup_component(hass, "input_boolean", config)
    hass.states.async_set(BUTTON, "off")
    return await add_range(2, lane_size=2, options=WIRING)


async def test_the_input_calls_a_cease_fire_and_keeps_it_on(site, hass):
    bus = site.bus
    for state in ("on", "unavailable"):
        await bus.call("switch.turn_on", "bus", "lane_1")
        hass.states.async_set(BUTTON, state)
        await site.until("down", 1, 2)
        with site.fails("cease_fire_held", input="button"):
            await bus.call("switch.turn_off", "bus", "cease_fire")
        hass.states.async_set(BUTTON, "off")
        await asyncio.sleep(1)
        assert bus.state("bus", "cease_fire") == "on"
        await bus.call("switch.turn_off", "bus", "cease_fire")
    await hass.config_entries.async_unload(bus.entry.entry_id)
    for state in ("on", "off"):
        hass.states.async_set(BUTTON, state)
    await bus.reload()
    assert bus.state("bus", "cease_fire") == "on"


async def test_the_horn_warns_and_the_light_is_off_only_when_all_is_down(site, hass):
    def is_on(entity_id):
        return hass.states.get(entity_id).state == "on"

    assert (is_on(LIGHT), is_on(HORN)) == (True, False)
    await site.drill("save_drill", name="A", steps=[{"up_for": 60}])
    await site.drill("run_drill", name="A", countdown=3, wait=False)
    await until(lambda: is_on(HORN))
    assert await until(lambda: not is_on(HORN)) == pytest.approx(1, abs=0.05)
    await site.until("up", 1, 2)
    site.targets[2].stall()
    ceasing = site.start("switch.turn_on", "bus", "cease_fire")
    await until(lambda: is_on(HORN))
    assert await until(lambda: not is_on(HORN)) == pytest.approx(3, abs=0.05)
    with site.fails("targets_not_down"):
        await ceasing
    assert is_on(LIGHT)
    await hass.services.async_call(
        "input_boolean", "turn_off", {"entity_id": LIGHT}, True
    )
    await until(lambda: is_on(LIGHT), within=2)
    site.targets[2].stall(False)
    await until(lambda: not is_on(LIGHT))
    await site.bus.call("switch.turn_off", "bus", "cease_fire")
    await until(lambda: is_on(LIGHT), within=0.1)
    hass.states.async_set(HORN, "unavailable")
    with site.fails("known_faults", faults="horn (unavailable)"):
        await site.drill("run_drill", name="A")


async def test_the_card_hears_of_a_dead_light_at_once(site, hass, hass_admin_user):
    view = site.follow("drill", hass_admin_user)
    for state, dead in (("on", []), ("unavailable", ["hot"]), ("on", [])):
        hass.states.async_set(LIGHT, state)
        await asyncio.sleep(0.5)
        assert view["dead_signals"] == dead


async def test_a_horn_that_a_crash_left_on_is_silenced(site, hass):
    await site.drill("check_range", countdown=9, wait=False)
    await asyncio.sleep(0.1)
    at_the_crash = stored(hass, site.bus.entry.entry_id)
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    await seed(hass, site.bus.entry.entry_id, at_the_crash)
    await hass.services.async_call(
        "input_boolean", "turn_on", {"entity_id": HORN}, True
    )
    await site.bus.reload()
    assert hass.states.get(HORN).state == "off"


async def test_a_lane_cannot_be_the_horn(site, hass, submit):
    menu = await hass.config_entries.options.async_init(site.bus.entry.entry_id)
    form = await submit(menu, {"next_step_id": "range_wiring"})
    form = await submit(form, {"range_horn": site.bus.entity_id("bus", "lane_1")})
    assert form["errors"] == {"base": "wired_to_range"}
    await submit(form, {"range_horn": HORN})
    assert site.bus.entry.options == {"range_horn": HORN}


async def test_the_range_follows_an_entity_that_is_renamed(add_range, hass):
    config = {"input_boolean": {"horn": None, "hot": None, "button": None}}
    assert await async_setup_component(hass, "input_boolean", config)
    wiring = WIRING | {"range_cease_fire_input": "input_boolean.button"}
    site = await add_range(2, lane_size=2, options=wiring)
    bus, registry = site.bus, er.async_get(hass)
    await bus.call("switch.turn_on", "bus", "cease_fire")
    assert hass.states.get(HORN).state == "on"
    for entity_id in wiring.values():
        registry.async_update_entity(entity_id, new_entity_id=f"{entity_id}_2")
    await asyncio.sleep(5)
    assert bus.entry.options == {key: f"{old}_2" for key, old in wiring.items()}

    def states():
        return [hass.states.get(f"{each}_2").state for each in (HORN, LIGHT)]

    assert states() == ["off", "off"]
    await bus.call("switch.turn_off", "bus", "cease_fire")
    await until(lambda: states() == ["off", "on"])
    button = {"entity_id": "input_boolean.button_2"}
    await hass.services.async_call("input_boolean", "turn_on", button, True)
    await until(lambda: states() == ["on", "off"])
    assert bus.state("bus", "cease_fire") == "on"
    assert not ir.async_get(hass).issues


async def test_a_wired_entity_that_is_gone_raises_a_repair(site, hass):
    er.async_get(hass).async_remove(LIGHT)
    await asyncio.sleep(2)
    (issue,) = ir.async_get(hass).issues.values()
    assert "hot" in issue.translation_placeholders["entities"]
    hass.states.async_set(LIGHT, "on")
    await asyncio.sleep(2)
    assert not ir.async_get(hass).issues
