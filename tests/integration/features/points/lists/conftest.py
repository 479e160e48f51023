"""A trunk of air handlers, and the ways through the dialogs of its lists."""

import re

from homeassistant.helpers import entity_registry as er
import pytest

from multidrop_tools.simulators.n2 import example


@pytest.fixture
def trunk():
    return example([1, 2, 3])


@pytest.fixture
async def bus(hass, plug, add_bus, trunk, hass_storage):
    found = {"ai": "1-3", "adf": "1", "adi": "1", "bd": "1"}
    memory = {"objects": found, "point_scan": "done", "reports_off": []}
    stored = {"version": 1, "data": {"1": dict(memory), "2": dict(memory)}}
    hass_storage["multidrop.trunk"] = stored
    return await add_bus(await plug(trunk), "n2", [1, 2], entry_id="trunk")


@pytest.fixture
def choose(hass, bus, submit):
    """Pick from the menu of the bus, or of one device."""

    async def choose(step, address=None):
        if address:
            menu = await bus.change_device(address)
        else:
            menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
        return await submit(menu, {"next_step_id": step})

    return choose


@pytest.fixture
def bring(choose, submit, upload):
    async def bring(data, address=None):
        data = data.encode() if isinstance(data, str) else data
        return await submit(
            await choose("points_import", address), {"file": upload(data)}
        )

    return bring


@pytest.fixture
def finish(submit):
    async def finish(result):
        while result["type"] == "form":
            assert not result["errors"]
            result = await submit(result)
        assert result["reason"] == "points_applied"

    return finish


@pytest.fixture
def export(choose, hass_client):
    async def export(step="points_export", extension="csv"):
        link = (await choose(step))["description_placeholders"][extension]
        path = re.search(r'href="(.*)\?authSig=', link)[1]
        return await (await (await hass_client()).get(path)).read()

    return export


def name(bus, address, key):
    return er.async_get(bus.hass).async_get(bus.entity_id(address, key)).original_name
