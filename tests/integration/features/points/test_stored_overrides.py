"""Overrides when the disk, the clock or the memory is not to be trusted."""

import asyncio
import time

from homeassistant.exceptions import HomeAssistantError
import pytest

from multidrop_tools.simulators import n2
from tests.clock import until
from tests.disk import damage, stored
from tests.integration.building import MEMORY, Building, row

DAY = 24 * 3600


@pytest.fixture
async def site(hass_storage, plug, add_bus):
    return await Building.open(hass_storage, plug, add_bus)


@pytest.fixture
def set_clock(monkeypatch):
    """Move the wall clock, and no other."""
    true_time = time.time
    return lambda by: monkeypatch.setattr(time, "time", lambda: true_time() + by)


def override(site, value, key="ao_1", **data):
    return site.call("multidrop.override", 1, key, value=value, **data)


def held(site, key="ao_1"):
    return site.boxes[1].points[key].override


@pytest.mark.parametrize("case", ["first", "outranked", "silent"])
async def test_override_that_a_full_disk_refused_never_takes_effect(site, disk, case):
    if case == "outranked":
        await override(site, 80)
    if case == "silent":
        site.trunk.silent.add(1)
        await site.becomes(1, "ao_1", "unavailable")
    disk.full = True
    with pytest.raises(HomeAssistantError, match="could not"):
        await override(site, 60, priority=5, keep=True, duration=3600)
    disk.full = False
    site.trunk.silent.clear()
    await asyncio.sleep(40)
    await site.call("multidrop.release", 1, "ao_1")
    await site.reload()
    await asyncio.sleep(5)
    assert "override ao_1 60" not in site.boxes[1].executed
    assert await site.listed("overrides") == []


async def test_full_disk_refuses_neither_a_manual_off_nor_a_release(site, disk):
    await override(site, "on", "bo_1", priority=5, keep=True, duration=3600)
    disk.full = True
    await override(site, "off", "bo_1")
    assert held(site, "bo_1") == 0
    await site.call("multidrop.release", 1, "bo_1", priority=5)
    await site.call("multidrop.release", 1, "bo_1")
    assert held(site, "bo_1") is None


async def test_release_reaches_a_disk_that_was_full_for_a_moment(hass, site, disk):
    await override(site, "on", "bo_1", keep=True)
    await asyncio.sleep(2)
    disk.full = True
    await site.call("multidrop.release", 1, "bo_1")
    await asyncio.sleep(2)
    assert "bo_1" in stored(hass, "trunk")["1"]["our_overrides"]
    disk.full = False
    await asyncio.sleep(60)
    assert "our_overrides" not in stored(hass, "trunk")["1"]


@pytest.mark.parametrize(("off_for", "value"), [(3600, 60), (2 * DAY, None)])
async def test_old_memory_starts_nothing(hass, site, set_clock, off_for, value):
    await override(site, 30, priority=2, keep=True)
    await override(site, 60, keep=True)
    await hass.config_entries.async_unload("trunk")
    site.boxes[1].reset()
    set_clock(off_for)
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(12)
    await site.reload()
    await asyncio.sleep(12)
    assert held(site) == value


@pytest.mark.parametrize("jump", [-DAY, DAY])
async def test_override_keeps_its_length_when_the_clock_jumps(site, set_clock, jump):
    await override(site, 30, priority=2, duration=200)
    await override(site, 60, duration=100)
    set_clock(jump)
    for seconds, value in ((95, 60), (10, 30), (90, 30), (10, None)):
        await asyncio.sleep(seconds)
        assert held(site) == value


async def test_damage_costs_one_override(hass, site):
    await override(site, 60, keep=True)
    await override(site, "on", "bo_1", keep=True)
    await hass.config_entries.async_unload("trunk")
    damage(hass, "trunk", 1, "our_overrides", "bo_1")
    site.boxes[1].reset()
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(12)
    assert (held(site), held(site, "bo_1")) == (60, None)


async def test_point_that_lost_its_row_takes_no_number(hass, site):
    rows = [row(key, name=key) for key in ("ai_1", "ao_1", "bo_1", "adf_1")]
    await site.list_points(1, *rows)
    await hass.config_entries.async_unload("trunk")
    for key in ("ai_1", "ao_1", "bo_1"):
        damage(hass, "trunk", 1, "point_list", key)
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(2)
    limit = site.call("multidrop.set_point_attributes", 1, "ai_1", high_alarm=21)
    for command in (override(site, 21), limit):
        with pytest.raises(HomeAssistantError, match="Import the list again"):
            await command
    await override(site, "off", "bo_1")
    await override(site, 70, "adf_1")
    assert list(site.boxes[1].executed) == ["override bo_1 0", "override adf_1 70"]


@pytest.mark.parametrize("what", ["device", "bus"])
@pytest.mark.parametrize("silent", [False, True])
async def test_deleting_releases_endless_overrides_or_lists_them(
    hass, site, what, silent
):
    await site.list_points(1, row("bo_1", name="Fan", writable=True))
    await site.call("switch.turn_on", 1, "bo_1_control")
    await override(site, 30, priority=2)
    await override(site, 60, keep=True)
    if silent:
        site.trunk.silent.add(1)
    if what == "device":
        hass.config_entries.async_remove_subentry(site.entry, site.subentry_id(1))
    else:
        await hass.config_entries.async_remove("trunk")
    await asyncio.sleep(20)
    if silent:
        (repair,) = site.repairs()
        told = repair.translation_placeholders["owed"]
        assert ("of Fan" in told, "of AO 1" in told) == (True, True)
    else:
        assert (held(site), held(site, "bo_1"), site.repairs()) == (None, None, [])


async def test_device_that_restored_its_overrides_keeps_those_that_it_had(
    hass, hass_storage, plug, add_bus
):
    end = time.time() + 500
    ours = {"value": "42700000", "flagged": True, "until": end, "seconds": 600}
    memory = {"1": {**MEMORY, "our_overrides": {"ao_1": ours}}}
    hass_storage["multidrop.trunk"] = {"version": 1, "data": memory}
    trunk = n2.example([1])
    await add_bus(
        await plug(trunk), "n2", {1: {"restore_overrides": True}}, entry_id="trunk"
    )
    await until(lambda: trunk.devices[1].points["ao_1"].override == 60)
    assert stored(hass, "trunk")["1"]["our_overrides"]["ao_1"]["since"] == end - 600
