"""What the plant card is told, and how the points that it shows are read."""

import asyncio
from itertools import pairwise

from homeassistant.helpers import entity_registry as er
import pytest

from custom_components.multidrop.capabilities import PointList, PointRow
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.clock import now, until
from tests.integration.features.dashboard.test_commands import Card


@pytest.fixture
def trunk():
    values = {f"ai_{n}": 70 for n in range(1, 31)} | {"bi_1": 0, "adf_1": 72}
    return Trunk({1: Controller(values), 2: Controller(values)})


@pytest.fixture
async def port(plug, trunk):
    return await plug(trunk)


@pytest.fixture
async def bus(port, add_bus, hass_storage):
    objects = {"ai": "1-30", "bi": "1", "adf": "1"}
    memory = {"objects": objects, "point_scan": "done", "reports_off": []}
    stored = {"1": dict(memory), "2": dict(memory)}
    hass_storage["multidrop.trunk"] = {"version": 1, "data": stored}
    options = {"messages_per_minute": 400}
    return await add_bus(port, "n2", [1, 2], entry_id="trunk", options=options)


def subscribe(bus, user, name, **fields):
    card = Card(bus, user)
    card.connection.async_handle(
        {"id": 1, "type": f"multidrop/subscribe_{name}", **fields}
    )
    return card


def latest(card, key):
    """Return a part or a list of a feed, as its events add up."""
    rows = {}
    for event in card.batches:
        rows |= event.get("rows", {}).get(key, {})
    parts = [event[key] for event in card.batches if key in event]
    placed = sorted(filter(None, rows.values()), key=lambda row: row[0])
    return parts[-1] if parts else [row for _, row in placed]


async def test_the_layout_follows_lists_and_the_registry(hass, bus, hass_admin_user):
    card = subscribe(bus, hass_admin_user, "plant")
    first, _ = latest(card, "devices")
    assert len(first["points"]) == 31

    bus.master.devices["1"].capability(PointList).apply(
        [
            PointRow(type="ai", number=1, name="Zone", writable=True),
            PointRow(type="adf", number=1, name="Aim", writable=True, role="setpoint"),
        ]
    )
    er.async_get(hass).async_update_entity(bus.entity_id(1, "ai_1"), name="Room")
    await asyncio.sleep(5)
    zone, *_, aim = latest(card, "devices")[0]["points"]
    assert zone == {
        "key": "ai_1",
        "entity_id": bus.entity_id(1, "ai_1"),
        "name": "Room",
        "listed_as": "Zone",
        "control": bus.entity_id(1, "ai_1_control"),
    }
    assert (aim["role"], aim["writes"]) == ("setpoint", True)

    card.heard.clear()
    await asyncio.sleep(5)
    assert not card.heard
    await hass.config_entries.async_unload(bus.entry.entry_id)
    await until(lambda: card.batches, within=3)
    assert (latest(card, "devices"), latest(card, "health")) == ([], {})
    card.connection.async_handle_close()


async def test_a_user_is_told_only_of_what_they_may_read(bus, trunk, hass_admin_user):
    seen = bus.entity_id(2, "ai_2")
    hass_admin_user.groups = []
    hass_admin_user.mock_policy({"entities": {"entity_ids": {seen: True}}})
    card = subscribe(bus, hass_admin_user, "plant")
    (device,) = latest(card, "devices")
    assert [point["entity_id"] for point in device["points"]] == [seen]
    trunk.silent.add(2)
    silent = {device["device_id"]: "silent"}
    await until(lambda: latest(card, "health") == silent, within=15)
    card.connection.async_handle_close()

    card = subscribe(bus, hass_admin_user, "points", device_id=device["device_id"])
    await asyncio.sleep(1)
    assert [point["key"] for point in latest(card, "points")] == ["ai_2"]
    assert not latest(card, "may_name")
    card.connection.async_handle_close()


async def test_a_point_is_read_every_five_seconds_while_it_is_shown(
    bus, port, trunk, hass_admin_user
):
    async def waits(body, seconds):
        port.line.written.clear()
        began = now()
        await asyncio.sleep(seconds)
        times = [w.at for w in port.line.written if w.data == encode(1, body)]
        return [b - a for a, b in pairwise([began, *times, now()])]

    await asyncio.sleep(5)
    trunk.devices[1].set("bi_1", 1)
    await bus.becomes(1, "bi_1", "on")
    shown = [bus.entity_id(1, key) for key in ("ai_1", "bi_1")]
    card = subscribe(bus, hass_admin_user, "shown", entity_ids=shown)
    assert max(await waits("110003", 20)) <= 5
    assert encode(1, "120002") not in port.line.frames, "its changes are reported"

    card.connection.async_handle_close()
    assert max(await waits("110003", 25)) > 12
