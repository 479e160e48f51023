"""What a newer release stored is never harmed, and a removed bus leaves nothing."""

import asyncio
from copy import deepcopy

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.runtime.stores import store_path
from tests.disk import stored
from tests.integration.conftest import Bus
from tests.toy import ToyBus

pytestmark = pytest.mark.usefixtures("toy_protocol")

STORE = "multidrop.stored"


@pytest.fixture
async def port(plug):
    return await plug(ToyBus([1]))


@pytest.fixture
def put(hass, hass_storage, port):
    """Store a bus, with changes to its entry, its subentry, that one's data or its store."""

    def put(entry=None, subentry=None, device=None, store=None):
        memory = {"1": {"assumed": {"mode": "b"}, "novelty": [1]}}
        file = {"version": 1, "minor_version": 1, "key": STORE, "data": memory}
        hass_storage[STORE] = file | (store or {})
        data = {"version": 1, "address": "1"} | (device or {})
        mast = {"subentry_type": "device", "unique_id": "1", "title": "Mast"}
        fields = {
            "data": {"device": port.url, "protocol": "toy"},
            "subentries_data": [mast | {"data": data} | (subentry or {})],
        }
        made = MockConfigEntry(
            domain="multidrop", entry_id="stored", **fields | (entry or {})
        )
        made.add_to_hass(hass)
        return made

    return put


@pytest.mark.parametrize(
    "newer",
    [
        {"store": {"version": 2}},
        {"store": {"version": 3}},
        {"device": {"version": 2, "address": ["new", "shape"]}},
        {"subentry": {"subentry_type": "gateway", "data": {}}},
    ],
    ids=["store", "marker", "subentry", "kind of subentry"],
)
async def test_a_newer_major_version_is_refused_and_left_alone(
    hass, hass_storage, port, put, newer
):
    entry = put(entry={"minor_version": 2}, **newer)
    before = deepcopy((entry.as_dict(), hass_storage[STORE]))
    await hass.config_entries.async_setup(entry.entry_id)
    await asyncio.sleep(5)

    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert "stored by a newer release of Multidrop" in entry.reason
    assert (entry.as_dict(), hass_storage[STORE]) == before
    assert port.line.frames == []


async def test_a_newer_entry_is_refused_and_cannot_be_changed(
    hass, hass_storage, port, put, caplog, start_flow, submit
):
    entry = put(entry={"version": 2, "data": {"ports": [port.url]}})
    before = deepcopy((entry.as_dict(), hass_storage[STORE]))
    await hass.config_entries.async_setup(entry.entry_id)

    assert entry.state is ConfigEntryState.MIGRATION_ERROR
    assert "has version 2 which is higher than the current version 1" in caplog.text
    assert (await entry.start_reconfigure_flow(hass))["reason"] == "not_loaded"
    assert (entry.as_dict(), hass_storage[STORE]) == before
    typed = {"device": port.url, "protocol": "toy", "addresses": "1"}
    assert (await submit(await start_flow(), typed))["step_id"] == "pick"


async def test_newer_minor_versions_open_and_keep_what_they_added(hass, put, submit):
    identity = {"model": "T1", "colour": "grey"}
    entry = put(
        entry={"minor_version": 7, "options": {"novelty": 1}},
        device={"novelty": 2, "settings": {"novelty": 3}, "identity": identity},
        store={"minor_version": 7},
    )
    assert await hass.config_entries.async_setup(entry.entry_id)
    bus = Bus(hass, entry)
    await bus.ready()
    assert bus.state(1, "mode") == "b"

    await bus.call("select.select_option", 1, "mode", option="a")
    form = await submit(await bus.change_device(1), {"next_step_id": "settings"})
    await submit(form, {"name": "Tower", "interval": 5})
    menu = await hass.config_entries.options.async_init(entry.entry_id)
    await submit(await submit(menu, {"next_step_id": "settings"}))
    await hass.config_entries.async_unload(entry.entry_id)

    (device,) = entry.subentries.values()
    assert (entry.minor_version, entry.options["novelty"]) == (7, 1)
    assert device.data["settings"] == {"novelty": 3, "interval": 5}
    assert (device.data["novelty"], device.data["identity"]) == (2, identity)
    assert stored(hass, "stored")["1"] == {
        "assumed": {"mode": "a"},
        "novelty": [1],
    }


async def test_removing_a_bus_leaves_nothing_even_with_a_save_pending(
    hass, hass_storage, port, add_bus
):
    bus = await add_bus(port, "toy", [1], entry_id="stored")
    await bus.call("select.select_option", 1, "mode", option="a")
    assert STORE in hass_storage
    move = {"pan": "LEFT", "move_mode": "ContinuousMove", "continuous_duration": 9}
    await bus.call("multidrop.ptz", 1, "camera", **move)

    await hass.config_entries.async_remove("stored")
    await asyncio.sleep(10)

    assert list(store_path(hass, "stored").parent.glob("multidrop.stored*")) == []
    assert not [key for key in hass_storage if key.startswith("multidrop")]
    assert not er.async_entries_for_config_entry(er.async_get(hass), "stored")
    assert not dr.async_entries_for_config_entry(dr.async_get(hass), "stored")


@pytest.mark.parametrize(
    ("minor_version", "options", "expected"),
    [(1, {}, False), (1, {"unit_deadbands": True}, True), (2, {}, True)],
    ids=["0.1", "0.2", "new"],
)
async def test_only_a_trunk_from_before_the_deadbands_goes_without(
    hass, port, put, minor_version, options, expected
):
    data = {"device": port.url, "protocol": "n2"}
    entry = put({"minor_version": minor_version, "options": options, "data": data})
    assert await hass.config_entries.async_setup(entry.entry_id)
    assert entry.minor_version == 2
    assert entry.runtime_data.master.settings["unit_deadbands"] is expected
