"""A bus hears of its own entities, and of no others."""

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er

from custom_components.multidrop.runtime.own_entities import async_follow_own_entities
from tests.toy import ToyBus


async def test_only_its_own_and_only_while_loaded(hass, toy_protocol, plug, add_bus):
    first, heard = await add_bus(await plug(ToyBus([1])), "toy", [1]), []
    note = callback(lambda event: heard.append(event.data["entity_id"]))
    async_follow_own_entities(hass, first.entry, note)
    second = await add_bus(await plug(ToyBus([1])), "toy", [1])
    rename = er.async_get(hass).async_update_entity
    rename(second.entity_id(1, "mode"), new_entity_id="select.second")
    rename(first.entity_id(1, "mode"), new_entity_id="select.first")
    await hass.async_block_till_done()
    assert set(heard) == {"select.first"}
    await hass.config_entries.async_unload(first.entry.entry_id)
    heard.clear()
    rename("select.first", name="Unloaded")
    assert heard == []
