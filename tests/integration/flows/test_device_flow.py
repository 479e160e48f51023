"""Devices are added, renamed and changed while their bus runs on."""

from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import device_registry as dr
import pytest

from tests.toy import ToyBus


@pytest.fixture
async def bus(plug, add_bus, toy_protocol):
    bus = await add_bus(await plug(ToyBus([1, 2, 3])), "toy", [1])
    master = bus.master
    yield bus
    assert getattr(bus.entry, "runtime_data", bus).master is master, "it was reloaded"


@pytest.fixture
def add(bus, submit):
    async def add(step):
        result = await bus.add_device()
        return await submit(result, {"next_step_id": step})

    return add


@pytest.fixture
def settings(bus, submit):
    async def settings():
        result = await bus.change_device(1)
        if result["type"] is FlowResultType.MENU:
            result = await submit(result, {"next_step_id": "settings"})
        return result

    return settings


async def test_device_is_added_by_address(bus, add, submit):
    result = await submit(await add("by_address"), {"address": "1"})
    assert result["errors"] == {"base": "address_taken"}
    result = await submit(result, {"address": "2-3"})
    assert result["errors"] == {"base": "address_list"}
    await submit(result, {"address": " 02", "name": "Boiler"})
    await bus.becomes(2, "level", "20.0")
    assert bus.entity_id(2, "level") == "sensor.boiler_level"


async def test_rescan_adds_what_is_new(bus, add, submit):
    result = await submit(await add("rescan"), {"addresses": "x"})
    assert result["errors"] == {"base": "address_list"}
    result = await submit(result, {"addresses": "1, 8-9"})
    assert result["errors"] == {"base": "nothing_new"}
    result = await submit(await submit(result))
    assert result["description_placeholders"] == {"count": "2"}
    await bus.becomes(3, "level", "30.0")


async def test_renaming_keeps_the_device_running(bus, settings, submit):
    device = bus.master.devices["1"]
    await submit(await settings(), {"name": "Gate"})
    assert bus.get(1, "level").name == "Gate Level"
    assert bus.entity_id(1, "level") == "sensor.device_1_level"
    assert bus.master.devices["1"] is device


def rename_on_its_page(bus, device, name):
    entry = bus.entry.runtime_data.entity_sync.device_entry(device)
    dr.async_get(bus.hass).async_update_device(entry.id, name_by_user=name)


async def test_forms_use_the_names_that_the_user_gave(
    hass, bus, add, settings, submit, first_form
):
    rename_on_its_page(bus, bus.master.devices["1"], "Boiler")
    rename_on_its_page(bus, bus.master.bus_device, "Cellar")
    await hass.async_block_till_done()
    taken = await submit(await add("by_address"), {"address": "1"})
    assert taken["description_placeholders"]["name"] == "Boiler"
    again = await first_form(bus.entry.data["device"])
    assert again["description_placeholders"]["bus"] == "Cellar"
    await submit(await settings())
    assert bus.get(1, "level").name == "Boiler Level"
    await submit(await settings(), {"name": "Pump"})
    assert bus.get(1, "level").name == "Pump Level"
    assert bus.master.devices["1"].name == "Pump"


async def test_long_name_is_refused(bus, add, settings, submit):
    forms = [(await add("by_address"), {"address": "2"}), (await settings(), {})]
    for form, rest in forms:
        result = await submit(form, {"name": "x" * 101, **rest})
        assert result["errors"] == {"base": "overlong_name"}
    assert [s.title for s in bus.entry.subentries.values()] == ["Device 1"]
    await submit(result, {"name": "x" * 100})
    assert bus.master.devices["1"].name == "x" * 100


async def test_new_settings_reach_the_driver(bus, settings, submit):
    await submit(await settings(), {"interval": 30})
    assert bus.master.devices["1"].settings["interval"] == 30
    await bus.becomes(1, "level", "10.0")
