"""Every entity of every protocol has its name, states and icon, and none is left over."""

import asyncio
import math
import re

from homeassistant.helpers import entity_registry as er

from custom_components.multidrop.protocols import BUILT_IN
from tests.files import ICONS, WORDS
from tests.integration.sites import simulator, used_site  # noqa: F401

OWN_NAME = ("binary_sensor", "button", "event", "number", "sensor", "switch")
"""Platforms on which a device class gives a name and an icon."""


def variants(plugin):
    """Yield device settings that between them bring out every point."""
    flags = {s.key: True for s in plugin.device_settings if isinstance(s.default, bool)}
    flags |= {
        s.key: s.maximum
        for s in plugin.device_settings
        if type(s.default) in (int, float) and s.maximum < math.inf
    }
    yield flags
    for setting in plugin.device_settings:
        for option in setting.options:
            yield flags | {setting.key: option}


def lacks(entity):
    """Yield what an entity would show without words or without an icon."""
    words = WORDS["entity"].get(entity.domain, {}).get(entity.translation_key, {})
    icons = ICONS["entity"].get(entity.domain, {}).get(entity.translation_key, {})
    by_class = entity.original_device_class not in (None, "enum")
    if not (words.get("name") or entity.original_name or by_class):
        yield "name"
    if "{" in (entity.original_name or ""):
        yield "placeholder"
    if entity.domain in (*OWN_NAME, "select") and not (icons or by_class):
        yield "icon"
    options = (entity.capabilities or {}).get("options", ())
    for option in options if words.get("name") else ():
        if re.fullmatch(
            "[a-z0-9_]*[a-z][a-z0-9_]*", option
        ) and option not in words.get("state", ()):
            yield f"state {option}"


async def test_each_entity_has_its_words_and_no_words_are_left_over(
    hass,
    plug,
    add_bus,
    used_site,  # noqa: F811
):
    registry, entities = er.async_get(hass), []

    async def take(bus):
        entities.extend(er.async_entries_for_config_entry(registry, bus.entry.entry_id))
        await hass.config_entries.async_remove(bus.entry.entry_id)

    for plugin in BUILT_IN:
        site = await used_site(plugin.key)
        address = next(iter(site.master.devices), None)
        await take(site)
        for settings in variants(plugin) if address else ():
            bus = await add_bus(
                await plug(simulator(plugin.key)), plugin.key, {address: settings}
            )
            await asyncio.sleep(3)
            await take(bus)

    labelled = [entity for entity in entities if entity.translation_key]
    assert {
        f"{entity.domain}.{entity.translation_key}: {what}"
        for entity in labelled
        for what in lacks(entity)
    } == set()
    used = {(entity.domain, entity.translation_key) for entity in labelled}
    for tree in (WORDS["entity"], ICONS["entity"]):
        assert {(d, key) for d, keys in tree.items() for key in keys} - used == set()
