"""A point that was off by default comes on when a list names it."""

from datetime import timedelta

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from multidrop_tools.simulators.n2 import example


@pytest.fixture
async def bus(hass, plug, add_bus):
    bus = await add_bus(await plug(example([1])), "n2", [1])
    await bus.becomes(1, "point_scan", "100", within=200)
    await hass.async_block_till_done()
    return bus


async def name(bus, *types):
    rows = [PointRow(type=kind, number=1, name=f"My {kind}") for kind in types]
    bus.master.devices["1"].capability(PointList).apply(rows)
    await bus.hass.async_block_till_done()


def entry(bus, key):
    return er.async_get(bus.hass).async_get(bus.entity_id(1, key))


async def test_named_point_is_enabled_with_no_reload(hass, bus):
    master = bus.master
    er.async_get(hass).async_update_entity(
        bus.entity_id(1, "adi_1"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await name(bus, "adf", "adi")
    await bus.becomes(1, "adf_1", "72.0")
    assert entry(bus, "adi_1").disabled_by == "user"
    assert entry(bus, "bd_1").disabled_by == "integration"
    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(seconds=31))
    await hass.async_block_till_done()
    assert bus.master is master


async def test_point_of_a_disabled_device_waits_for_it(hass, bus):
    dr.async_get(hass).async_update_device(
        entry(bus, "adf_1").device_id, disabled_by=dr.DeviceEntryDisabler.USER
    )
    await name(bus, "adf")
    assert entry(bus, "adf_1").disabled_by == "device"


async def test_wish_for_no_new_entities_outlives_a_restart(hass, bus):
    hass.config_entries.async_update_entry(bus.entry, pref_disable_new_entities=True)
    await name(bus, "adf")
    assert not entry(bus, "adf_1").disabled
    er.async_get(hass).async_update_entity(
        bus.entity_id(1, "ai_1"), disabled_by=er.RegistryEntryDisabler.INTEGRATION
    )
    await bus.reload()
    assert entry(bus, "ai_1").disabled_by == "integration"
