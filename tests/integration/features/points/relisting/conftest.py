"""A running controller that is given one list after another."""

import asyncio

import pytest

from custom_components.multidrop.capabilities import PointList
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.lists.n2 import open_list


@pytest.fixture
async def bus(plug, add_bus, hass_storage):
    values = {"ai_1": 71.5, "ai_2": 400.0, "adf_1": 72.0, "bd_1": 1, "bi_1": 0}
    found = {"ai": "1-2", "adf": "1", "bd": "1", "bi": "1"}
    memory = {"objects": found, "point_scan": "done", "reports_off": []}
    hass_storage["multidrop.trunk"] = {"version": 1, "data": {"1": memory}}
    port = await plug(Trunk({1: Controller(values)}))
    bus = await add_bus(port, "n2", [1], entry_id="trunk")
    await bus.becomes(1, "ai_2", "400.0")
    return bus


async def relist(bus, *lines):
    text = "\n".join(("Point,Name,Unit,States,Writable,Role,Scale", *lines))
    rows = open_list(text.encode()).read().by_address()[None] if lines else ()
    assert len(rows) == len(lines)
    bus.master.devices["1"].capability(PointList).apply(rows)
    await bus.hass.async_block_till_done()
    await asyncio.sleep(2)
