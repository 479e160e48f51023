"""Disks that fail, damage, deletions, backups and clocks, from action to wire."""

import asyncio
from pathlib import Path
import shutil

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
import pytest

from custom_components.multidrop import backup, diagnostics
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.runtime.stores import store_path
from custom_components.multidrop.runtime.subentries import new_subentry
from multidrop_tools.simulators import examples
from tests.disk import damage
from tests.integration.building import Building

HOUR, DAY = 3600, 24 * 3600


@pytest.fixture
async def site(wall_clock, hass_storage, plug, add_bus):
    site = await Building.open(hass_storage, plug, add_bus)
    site.fan = site.boxes[1].points["ao_1"]
    return site


@pytest.fixture
async def firing_range(plug, add_bus):
    return await add_bus(await plug(examples()["pits"]([1])), "pits", [1])


def repairs(hass):
    return sorted(i.translation_key for i in ir.async_get(hass).issues.values())


def files(hass):
    return Path(hass.config.path(".storage"))


def all_bytes(hass):
    return b"".join(file.read_bytes() for file in files(hass).iterdir())


async def restart(bus, meanwhile=None):
    await bus.hass.config_entries.async_unload(bus.entry.entry_id)
    await bus.hass.async_block_till_done()
    if meanwhile:
        meanwhile()
    assert await bus.hass.config_entries.async_setup(bus.entry.entry_id)
    await asyncio.sleep(15)


async def take_backup(hass, to):
    """Return the function that restores it."""
    await backup.async_pre_backup(hass)
    shutil.copytree(files(hass), to)
    await backup.async_post_backup(hass)

    def restore():
        shutil.rmtree(files(hass))
        shutil.copytree(to, files(hass))

    return restore


async def test_an_override_that_failed_never_takes_effect(hass, site, disk):
    disk.full = True
    with pytest.raises(HomeAssistantError, match="disk"):
        await site.call(
            "multidrop.override", 1, "ao_1", value=9, duration=600, keep=True
        )
    assert repairs(hass) == ["storage_failing"]
    shown = await diagnostics.async_get_config_entry_diagnostics(hass, site.entry)
    assert "disk is full" in shown["store"]["problem"]
    disk.full = False
    await asyncio.sleep(60)
    await restart(site)
    assert (site.commands(), await site.listed("overrides"), repairs(hass)) == (
        [],
        [],
        [],
    )


@pytest.mark.parametrize("fault", [{"full": True}, {"delay": 30}])
async def test_a_manual_off_and_a_release_never_wait_for_the_disk(site, disk, fault):
    await site.call("multidrop.override", 1, "ao_1", value=9, duration=600, priority=3)
    vars(disk).update(fault)
    async with asyncio.timeout(1.5):
        await site.call("multidrop.override", 1, "ao_1", value=0)
    assert site.fan.override == 0
    async with asyncio.timeout(1.5):
        await site.call("multidrop.release", 1, "ao_1")
    assert site.fan.override != 0
    disk.full, disk.delay = False, 0
    await asyncio.sleep(60)


async def test_a_reload_on_a_full_disk_forgets_nothing(hass, firing_range, disk):
    disk.full = True
    with pytest.raises(HomeAssistantError, match="disk"):
        await firing_range.call("switch.turn_on", "bus", "cease_fire")
    await restart(firing_range)
    assert firing_range.state("bus", "cease_fire") == "on"
    disk.full = False
    await asyncio.sleep(6)
    assert repairs(hass) == []


@pytest.mark.parametrize(
    "harm",
    [
        lambda hass, name: store_path(hass, name).unlink(),
        lambda hass, name: store_path(hass, name).write_bytes(b""),
        lambda hass, name: store_path(hass, name).write_bytes(b"rubbish" * 999),
        lambda hass, name: damage(hass, name, "bus", "cease_fire"),
    ],
    ids=["missing", "empty", "rubbish", "one record"],
)
async def test_a_lost_file_ends_no_cease_fire(hass, firing_range, harm):
    await firing_range.call("switch.turn_on", "bus", "cease_fire")
    await restart(firing_range, lambda: harm(hass, firing_range.entry.entry_id))
    assert firing_range.state("bus", "cease_fire") == "on"
    assert {"storage_lost", "storage_damaged"} & set(repairs(hass))
    await restart(firing_range)
    assert firing_range.state("bus", "cease_fire") == "on"
    await firing_range.call("switch.turn_off", "bus", "cease_fire")
    await restart(firing_range)
    assert firing_range.state("bus", "cease_fire") == "off"


def replace_device(bus):
    entries = bus.hass.config_entries
    (old,) = bus.entry.subentries
    entries.async_remove_subentry(bus.entry, old)
    new = new_subentry(DeviceConfig(address="1", name="New"))
    entries.async_add_subentry(bus.entry, new)


async def replace_while(bus, loaded):
    if loaded:
        replace_device(bus)
        await asyncio.sleep(15)
    else:
        await restart(bus, lambda: replace_device(bus))


@pytest.mark.parametrize("loaded", [True, False])
async def test_a_new_controller_inherits_no_override(site, loaded):
    await site.call("multidrop.override", 1, "ao_1", value=9, keep=True)
    site.fan.override = None
    site.commands()
    await replace_while(site, loaded)
    await asyncio.sleep(120)
    assert site.fan.override is None
    assert [frame for frame in site.commands() if frame[3:5] == b"72"] == []
    assert await site.listed("overrides") == []


@pytest.mark.parametrize("loaded", [True, False])
async def test_a_new_head_inherits_no_login(hass, plug, add_bus, loaded):
    bus = await add_bus(await plug(examples()["tass"]([1])), "tass", [1])
    first = await bus.call("multidrop.share_onvif", 1, "camera", enabled=True)
    await asyncio.sleep(2)
    assert first["password"].encode() in all_bytes(hass)
    await replace_while(bus, loaded)
    assert first["password"].encode() not in all_bytes(hass)
    second = await bus.call("multidrop.share_onvif", 1, "camera", enabled=True)
    assert second["password"] != first["password"]


@pytest.mark.parametrize("why", ["restart", "restore", "restore of disabled", "days"])
async def test_only_fresh_memory_sends_a_kept_override_again(
    hass, site, wall_clock, tmp_path, why
):
    await site.call("multidrop.override", 1, "ao_1", value=9, keep=True)
    if why == "restore of disabled":
        await hass.config_entries.async_unload("trunk")
    restore = await take_backup(hass, tmp_path / "backup")

    def meanwhile():
        site.fan.override = None
        if why.startswith("restore"):
            restore()
        wall_clock.ahead += 2 * DAY if why == "days" else 0

    await restart(site, meanwhile)
    await restart(site)
    await asyncio.sleep(120)
    assert site.fan.override == (9 if why == "restart" else None)
    await site.call("multidrop.override", 1, "ao_1", value=9, keep=True)
    assert site.fan.override == 9


async def test_a_backup_as_a_run_ends_is_whole(hass, firing_range, tmp_path):
    async def do(action, **data):
        return await firing_range.call(f"multidrop.{action}", "bus", "drill", **data)

    await firing_range.call("number.set_value", 1, "lane", value=1)
    await do("save_drill", name="Snap", steps=[{"targets": "1", "up_for": 1}])
    await do("run_drill", name="Snap")
    await backup.async_pre_backup(hass)
    path = store_path(hass, firing_range.entry.entry_id)
    before = path.read_bytes()
    await do("run_drill", name="Snap")
    await asyncio.sleep(2)
    assert path.read_bytes() == before
    await backup.async_post_backup(hass)
    assert len((await do("get_runs"))["runs"]) == 2

    def restore():
        for file in files(hass).iterdir():
            file.unlink()
        path.write_bytes(before)

    await restart(firing_range, restore)
    assert (len((await do("get_runs"))["runs"]), repairs(hass)) == (1, [])


@pytest.mark.parametrize("jump", [DAY, -DAY])
@pytest.mark.parametrize("at_a_start", [False, True])
async def test_an_override_keeps_its_length(site, wall_clock, jump, at_a_start):
    def set_clock():
        wall_clock.ahead += jump

    await site.call("multidrop.override", 1, "ao_1", value=9, duration=120)
    if at_a_start:
        await restart(site, set_clock)
    else:
        set_clock()
    await asyncio.sleep(90)
    # A day between two runs cannot be told from a clock that was set ahead by one.
    assert site.fan.override == (None if at_a_start and jump > 0 else 9)
    await asyncio.sleep(35)
    assert site.fan.override is None


@pytest.mark.parametrize("jump", [DAY, -DAY])
async def test_a_shelved_alarm_comes_back_on_time(site, wall_clock, jump):
    def set_clock():
        wall_clock.ahead += jump

    site.boxes[1].set("bi_3", 1)
    await asyncio.sleep(5)
    await site.call("multidrop.shelve_alarm", 1, "bi_3", duration=120)
    if jump < 0:
        await restart(site, set_clock)
    else:
        set_clock()
    await asyncio.sleep(90)
    assert await site.listed("alarms") == []
    await asyncio.sleep(35)
    assert len(await site.listed("alarms")) == 1
