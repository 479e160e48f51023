"""Deleting a device or a bus pays what is owed, or a repair says what was left."""

import asyncio
from types import SimpleNamespace

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir
import pytest

from multidrop_tools.simulators import examples
from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.clock import until

MEMORY = {"objects": {"ao": "1"}, "point_scan": "done", "reports_off": []}
RELEASE = b">0173"
REFUSAL = b"N10\r"


@pytest.fixture
async def site(hass, hass_storage, plug, add_bus):
    """A controller with an override that has an hour to run."""
    hass_storage["multidrop.trunk"] = {"version": 1, "data": {"1": dict(MEMORY)}}
    port = await plug(trunk := examples()["n2"]([1]))
    bus = await add_bus(port, "n2", [1], entry_id="trunk")
    await asyncio.sleep(1)
    await bus.call("multidrop.override", 1, "ao_1", value=12, duration=3600)
    entries, subentry = hass.config_entries, bus.subentry_id(1)

    async def delete_device():
        entries.async_remove_subentry(bus.entry, subentry)
        await hass.async_block_till_done()

    async def delete(what):
        if "unloaded" in what:
            await entries.async_unload("trunk")
        if "device" in what:
            await delete_device()
        if what.endswith("bus"):
            await entries.async_remove("trunk")
        elif "unloaded" in what:
            await entries.async_setup("trunk")
        await asyncio.sleep(20)

    point = trunk.devices[1].points["ao_1"]
    assert point.override is not None
    return SimpleNamespace(
        bus=bus, port=port, delete=delete, held=lambda: point.override is not None
    )


def repairs(hass):
    return [
        (issue.translation_key, issue.translation_placeholders["owed"])
        for issue in ir.async_get(hass).issues.values()
        if issue.translation_key.startswith("owed")
    ]


every_deletion = pytest.mark.parametrize(
    "what",
    ["device", "bus", "unloaded bus", "unloaded device", "unloaded device and bus"],
)


@every_deletion
async def test_deletion_releases_even_after_an_error_reply(hass, site, what):
    site.port.line.faults.add(
        Mishap(
            when=RELEASE, request=lambda _: b">0111000080\r", reply=lambda _: REFUSAL
        )
    )
    await site.delete(what)
    assert (site.held(), repairs(hass)) == (False, [])


@every_deletion
async def test_deletion_that_cannot_release_says_what_was_left(hass, site, what):
    site.port.line.faults.cut = True
    await site.delete(what)
    ((key, lines),) = repairs(hass)
    assert (key, site.held()) == ("owed_left", True)
    assert "release of AO 1" in lines


async def test_bus_that_owes_nothing_is_deleted_without_a_byte(hass, site):
    await site.bus.call("multidrop.release", 1, "ao_1")
    await hass.config_entries.async_unload("trunk")
    site.port.line.written.clear()
    await site.delete("bus")
    assert (site.port.line.frames, repairs(hass)) == ([], [])


async def test_reload_keeps_the_time_and_a_disabled_bus_says_what_waits(hass, site):
    await site.bus.reload()
    disable = hass.config_entries.async_set_disabled_by
    await disable("trunk", ConfigEntryDisabler.USER)
    assert repairs(hass) == [("owed_disabled", "- Device 1: the release of AO 1")]
    await disable("trunk", None)
    await asyncio.sleep(5)
    assert (site.held(), repairs(hass)) == (True, [])


async def test_stop_that_stays_unconfirmed_has_a_repair_until_it_is(
    hass, plug, add_bus
):
    port = await plug(examples()["tass"]([1]))
    bus = await add_bus(port, "tass", [1])
    move = {"move_mode": "ContinuousMove", "continuous_duration": 1, "pan": "LEFT"}
    await bus.call("multidrop.ptz", 1, "camera", **move)
    port.line.faults.cut = True
    await until(lambda: repairs(hass), within=32)
    assert repairs(hass) == [("owed_overdue", "- the stop of a move")]
    port.line.faults.cut = False
    await until(lambda: not repairs(hass), within=35)


async def test_repair_names_ten_overdue_releases_and_counts_the_rest(
    hass, hass_storage, plug, add_bus
):
    keys = [f"ao_{n}" for n in range(1, 14)]
    memory = MEMORY | {"objects": {"ao": "1-13"}}
    hass_storage["multidrop.trunk"] = {"version": 1, "data": {"1": memory}}
    port = await plug(Trunk({1: Controller(dict.fromkeys(keys, 50.0))}))
    bus = await add_bus(port, "n2", [1], entry_id="trunk")
    await asyncio.sleep(5)
    for key in keys:
        await bus.call("multidrop.override", 1, key, value=12, duration=10)
    port.line.faults.cut = True
    await asyncio.sleep(45)
    named = [f"- the release of AO {n}" for n in range(1, 11)]
    assert repairs(hass) == [("owed_overdue", "\n".join([*named, "- And 3 more."]))]
    port.line.faults.cut = False
    await until(lambda: not repairs(hass), within=60)
