"""Seeing and naming points on the plant card, in a building that has no list."""

import asyncio
from dataclasses import replace

from homeassistant.helpers import entity_registry as er
import pytest

from custom_components.multidrop.capabilities import PointId, PointList, PointRow
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators import n2
from tests.clock import until
from tests.integration.audit import add_user, audit, set_lists
from tests.integration.features.dashboard.test_commands import Card
from tests.integration.features.dashboard.test_plant import latest, subscribe
from tests.protocols.n2.conftest import stored

ADF_20 = PointId("adf", 20)
SETPOINT = {
    "name": "Setpoint",
    "unit": "deg F",
    "role": "setpoint",
    "minimum": "60",
    "maximum": "80",
    "writable": "yes",
}


@pytest.fixture
def trunk():
    return n2.Trunk({1: n2.vav(), 2: n2.vav(), 3: n2.vav(), 4: n2.unt()})


@pytest.fixture
async def port(plug, trunk):
    return await plug(trunk)


@pytest.fixture
async def bus(port, trunk, add_bus, hass_storage):
    memory = {str(address): stored(each) for address, each in trunk.devices.items()}
    hass_storage["multidrop.trunk"] = {"version": 1, "data": memory}
    bus = await add_bus(port, "n2", list(trunk.devices), entry_id="trunk")
    await asyncio.sleep(2)
    return bus


def device_id(bus, address):
    sync = bus.entry.runtime_data.entity_sync
    return sync.device_entry(bus.master.devices[str(address)]).id


def listed(bus, address):
    return bus.master.devices[str(address)].capability(PointList)


def found(card):
    return {point["key"]: point for point in latest(card, "points")}


@pytest.fixture
def name(bus, hass_admin_user):
    async def name(key, cells, also=(), user=hass_admin_user):
        """Return the remarks, or the error."""
        card = Card(bus, user)
        card.connection.async_handle(
            {"id": 1, "type": "multidrop/name_point", "key": key, "cells": cells}
            | {"device_id": device_id(bus, 1)}
            | {"also": [device_id(bus, address) for address in also]}
        )
        await until(lambda: card.heard, within=30)
        await asyncio.sleep(1)
        (answer,) = card.heard
        return answer["result"]["remarks"] if answer["success"] else answer["error"]

    return name


async def test_a_point_with_no_entity_is_read_while_its_device_is_open(
    bus, port, trunk, hass_admin_user
):
    card = subscribe(bus, hass_admin_user, "points", device_id=device_id(bus, 1))
    await asyncio.sleep(7)
    assert found(card).keys() == trunk.devices[1].points.keys()
    assert found(card)["adf_20"] == {"key": "adf_20", "label": "ADF 20", "value": 72}
    trunk.devices[1].set("adf_20", 74)
    await until(lambda: found(card)["adf_20"]["value"] == 74, within=7)
    assert latest(card, "ages")["adf_20"] <= 2
    assert latest(card, "tried") == 100

    card.connection.async_handle_close()
    await asyncio.sleep(1)
    port.line.written.clear()
    await asyncio.sleep(15)
    assert encode(1, "151302") not in port.line.frames


async def test_a_name_goes_to_like_controllers_and_makes_their_controls(
    hass, bus, name, hass_admin_user, trunk
):
    listed(bus, 3).apply([PointRow(type="adf", number=20, name="Other")])
    fields = {"device_id": device_id(bus, 1), "naming": "adf_20"}
    card = subscribe(bus, hass_admin_user, "points", **fields)
    await asyncio.sleep(1)
    assert latest(card, "like") == [
        {"device_id": device_id(bus, 2), "differs": False, "listed_as": ""},
        {"device_id": device_id(bus, 3), "differs": True, "listed_as": "Other"},
    ]
    card.connection.async_handle_close()

    assert await name("adf_20", SETPOINT, also=[2]) == []
    row = listed(bus, 2).rows[ADF_20]
    assert row == listed(bus, 1).rows[ADF_20]
    assert (row.unit, row.device_class, row.maximum) == ("°F", "temperature", 80)
    assert listed(bus, 3).rows[ADF_20].name == "Other"
    assert not er.async_get(hass).async_get(bus.entity_id(2, "adf_20")).disabled
    assert bus.get(2, "adf_20_control").attributes["friendly_name"].endswith("Setpoint")
    assert not any(controller.executed for controller in trunk.devices.values())
    entries = await audit(hass)
    assert [(e["what"], e["old"]) for e in entries] == [("name_point", "none")] * 2

    await hass.config_entries.async_reload(bus.entry.entry_id)
    assert listed(bus, 2).rows[ADF_20] == row


async def test_only_the_typed_cells_change(bus, name):
    humid = {"unit": "%", "device_class": "humidity", "state_class": "measurement"}
    old = PointRow(type="adf", number=20, deadband=1e-5, poll_interval=30, **humid)
    other = PointRow(type="adf", number=129, name="Old", role="setpoint")
    listed(bus, 1).apply([old, other])
    await name("adf_20", {"name": "Damp"})
    assert listed(bus, 1).rows[ADF_20] == replace(old, name="Damp")

    await name("adf_20", {"unit": "°F", "role": "setpoint"})
    new, other = listed(bus, 1).rows.values()
    assert (new.name, new.device_class, new.deadband) == ("Damp", "temperature", 1e-5)
    assert (new.role, other.role) == ("setpoint", None)

    await name("adf_129", {"name": " "})
    assert list(listed(bus, 1).rows) == [ADF_20]
    assert "is not known" in (await name("adf_20", {"unit": "knots", "role": ""}))[0]


async def test_what_cannot_be_saved_changes_nothing(bus, name, disk):
    for key, cells, also, cause in [
        ("adf_20", SETPOINT | {"minimum": "90"}, [2], "minimum 90 is above the max"),
        ("bi_1", {"role": "setpoint"}, [], "the role setpoint needs a number"),
        ("adf_21", SETPOINT, [], "has gone"),
        ("ai_1", {"name": "Zone"}, [2, 4], "no longer like"),
    ]:
        assert cause in (await name(key, cells, also))["message"]
    disk.full = True
    assert (await name("adf_20", SETPOINT, [2]))["code"] == "storage"
    disk.full = False
    assert not any(listed(bus, address).rows for address in (1, 2, 3, 4))


async def test_only_a_supervisor_names_a_point(hass, bus, name):
    operator, supervisor = [await add_user(hass, n) for n in ("Olga", "Sam")]
    await set_lists(hass, bus.entry, supervisors=[supervisor])
    error = await name("adf_20", SETPOINT, user=operator)
    assert "Only a supervisor" in error["message"]
    assert not listed(bus, 1).rows
    assert await name("adf_20", SETPOINT, user=supervisor) == []
    assert [(entry["by"], entry["outcome"]) for entry in await audit(hass)][:2] == [
        ("Sam", "done"),
        ("Olga", "refused"),
    ]


async def test_the_points_that_the_old_master_used_are_marked(
    hass, plug, add_bus, hass_admin_user
):
    trunk = n2.example([1])
    port = await plug(trunk)
    old_master = asyncio.create_task(trunk.old_master())
    bus = await add_bus(port, "n2", [1], options={"listen_only": True})
    await asyncio.sleep(20)
    old_master.cancel()
    hass.config_entries.async_update_entry(bus.entry, options={})
    await asyncio.sleep(15)
    card = subscribe(bus, hass_admin_user, "points", device_id=device_id(bus, 1))
    await asyncio.sleep(1)
    marks = {key: point.get("old_master") for key, point in found(card).items()}
    assert marks["adf_1"] == ["read", "write"]
    assert (marks["ai_1"], marks["bo_1"], marks["bi_1"]) == (
        ["read"],
        ["override"],
        None,
    )
    card.connection.async_handle_close()
