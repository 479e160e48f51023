"""A list is on disk when it is applied, and damage costs one row."""

import pytest

from custom_components.multidrop.capabilities import PointList
from custom_components.multidrop.capabilities.points.point_list import split_stored_list
from custom_components.multidrop.runtime.stores import store_path
from tests.disk import damage, seed, stored
from tests.integration.audit import audit

LIST = "Point,Name,Unit,Writable\nAI 1,Room,C,\nADF 1,Setpoint,C,yes"


def points(bus, address="1"):
    return bus.master.devices[address].capability(PointList)


def lost(bus):
    return [key for key in ("ai_1", "adf_1", "ao_1") if points(bus).has_lost_row(key)]


async def test_an_import_is_on_disk_or_changes_nothing(hass, bus, bring, submit, disk):
    text = "Address,Device name,Point,Name\n1,Lobby,AI 1,Room\n9,New,AI 1,Deck"
    preview = await submit(await bring(text), {"devices": ["1", "9"]})
    disk.full = True
    refused = await submit(preview, {})
    assert refused["step_id"] == "points_preview"
    assert "could not write" in refused["description_placeholders"]["error"]
    assert (points(bus).rows, points(bus).device.name) == ({}, "Device 1")
    assert "9" not in bus.master.devices
    disk.full = False
    await bus.master.store.saved()
    assert not any("point_list" in each for each in stored(hass, "trunk").values())
    await submit(refused, {})
    on_disk = stored(hass, "trunk")
    assert [on_disk[a]["point_list"]["ai_1"]["name"] for a in "19"] == ["Room", "Deck"]


async def test_a_damaged_row_costs_one_point(hass, bus, bring, submit, finish):
    await finish(await bring(LIST, address=1))
    await hass.config_entries.async_unload(bus.entry.entry_id)
    damage(hass, "trunk", 1, "point_list", "adf_1")
    await bus.reload()
    assert [row.name for row in points(bus).rows.values()] == ["Room"]
    assert lost(bus) == ["adf_1"]
    more = await bring("Point,Name\nAI 2,Deck", address=1)
    await finish(await submit(more, {"devices": ["1"], "keep": True}))
    assert lost(bus) == ["adf_1"]
    await finish(await bring(LIST, address=1))
    assert lost(bus) == []


async def test_a_lost_file_is_remembered_until_a_list_comes(hass, bus, bring, finish):
    await finish(await bring(LIST, address=1))
    await hass.config_entries.async_unload(bus.entry.entry_id)
    store_path(hass, "trunk").unlink()
    await bus.reload()
    await bus.reload()
    assert lost(bus) == ["ai_1", "adf_1", "ao_1"]
    await finish(await bring(LIST, address=1))
    assert lost(bus) == []


@pytest.mark.parametrize(
    ("bad", "doubted"),
    [
        ({"type": "adf", "number": 1, "scale": "x"}, ["adf_1"]),
        ({"type": "adf", "number": "x"}, ["adf_1", "ao_1"]),
        (7, ["adf_1", "ao_1"]),
    ],
)
async def test_a_damaged_list_from_0_2_keeps_its_other_rows(hass, bus, bad, doubted):
    await hass.config_entries.async_unload(bus.entry.entry_id)
    memory = stored(hass, "trunk")
    memory["1"]["point_list"] = [{"type": "ai", "number": 1, "name": "Room"}, bad]
    split_stored_list(memory["1"])
    await seed(hass, "trunk", memory)
    await bus.reload()
    assert [row.name for row in points(bus).rows.values()] == ["Room"]
    assert lost(bus) == doubted


async def test_imports_are_in_the_audit_trail(hass, bus, bring, finish):
    many = "".join(f"\nBI {n},Door {n},," for n in range(1, 5))
    for text in (LIST + many, LIST + many, LIST.replace("Room", "Hall") + many):
        await finish(await bring(text, address=1))
    assert [(e["what"], e["old"], e["new"]) for e in await audit(hass)] == [
        ("import", "Room (°C)", "Hall (°C)"),
        ("import", "0 points", "6 points, 6 changed"),
    ]
