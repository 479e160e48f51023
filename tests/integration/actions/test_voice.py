"""What an earlier version left exposed to voice assistants."""

from homeassistant.components.homeassistant.exposed_entities import (
    async_expose_entity,
    async_should_expose,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

from multidrop_tools.simulators import pccon


async def test_an_upgrade_takes_back_once_what_nobody_exposed(hass, plug, add_bus):
    assert await async_setup_component(hass, "homeassistant", {})
    bus = await add_bus(await plug(pccon.example([0])), "pccon", [0])
    seen, unseen = (bus.entity_id(0, f"relay_{number}") for number in (1, 2))
    for entity_id in (seen, unseen):
        er.async_get(hass).async_update_entity_options(entity_id, "conversation", None)
    assert async_should_expose(hass, "conversation", seen)
    async_expose_entity(hass, "cloud.alexa", seen, True)

    hass.config_entries.async_update_entry(bus.entry, minor_version=1)
    await bus.reload()
    assert not any(async_should_expose(hass, "conversation", e) for e in (seen, unseen))
    assert async_should_expose(hass, "cloud.alexa", seen)
    (issue,) = ir.async_get(hass).issues.values()
    listed = issue.translation_placeholders["entities"]
    assert listed.replace("\\", "") == f"- {seen}"

    async_expose_entity(hass, "conversation", seen, True)
    await bus.reload()
    assert async_should_expose(hass, "conversation", seen)
