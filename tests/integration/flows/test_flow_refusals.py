"""Dialogs that cannot go on say why, and store nothing."""

from dataclasses import replace

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.core import Setting, parse_numbers
from custom_components.multidrop.runtime.plugins import async_get_registry
from multidrop_tools.simulators import examples
from tests.toy import TOY, ToyBus, ToyDriver

pytestmark = pytest.mark.usefixtures("toy_protocol")

ZONES = Setting(
    key="zones",
    name="Zones",
    default="1",
    validate=lambda text: parse_numbers(text, range(1, 9)),
)


class Headless(ToyDriver):
    def capabilities(self):
        return ()


@pytest.fixture
async def mute(hass):
    """A protocol that cannot be scanned, and has a setting that can be mistyped."""
    plugin = replace(
        TOY,
        key="mute",
        discovery=None,
        driver=Headless,
        bus_settings=(ZONES,),
        device_settings=(*TOY.device_settings, ZONES),
    )
    (await async_get_registry(hass)).add(plugin)
    return plugin.key


async def test_without_a_scan_addresses_must_be_typed(
    plug, add_bus, start_flow, submit, mute
):
    port = await plug(ToyBus([1]))
    result = await submit(await start_flow(), {"device": port.url, "protocol": mute})
    assert result["errors"] == {"base": "addresses_needed"}
    bus = await add_bus(port, mute, [1])
    assert (await bus.add_device())["step_id"] == "by_address"


async def test_mistyped_settings_are_not_stored(hass, plug, add_bus, submit, mute):
    bus = await add_bus(await plug(ToyBus([1])), mute, [1])
    before = bus.entry.as_dict()
    menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
    options = await submit(menu, {"next_step_id": "settings"})
    device = await submit(await bus.change_device(1), {"next_step_id": "settings"})
    for form in (options, device):
        result = await submit(form, {"Zones": "x"})
        assert result["errors"] == {"base": "address_list"}
    assert bus.entry.as_dict() == before


async def test_device_with_only_settings_has_no_menu(plug, add_bus):
    bus = await add_bus(await plug(examples()["pits"]([1])), "pits", [1])
    assert (await bus.change_device(1))["step_id"] == "settings"


async def test_too_many_lanes(hass, plug, add_bus, submit):
    bus = await add_bus(await plug(examples()["pits"]([1])), "pits", range(1, 101))
    menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
    form = await submit(menu, {"next_step_id": "range_divide"})
    result = await submit(form, {"lane_size": 1})
    assert result["errors"] == {"base": "too_many_lanes"}
    assert bus.entity_id("bus", "lane_1") is None


async def test_rescan_of_a_port_that_has_gone(plug, add_bus, submit):
    port = await plug(ToyBus([1]))
    bus = await add_bus(port, "toy", [1])
    form = await submit(await bus.add_device(), {"next_step_id": "rescan"})
    await port.close()
    result = await submit(form, {"addresses": "1-3"})
    assert (result["step_id"], result["errors"]) == (
        "rescan",
        {"base": "link_down"},
    )


async def test_bus_that_is_not_running(hass, plug, add_bus):
    bus = await add_bus(await plug(ToyBus([1])), "toy", [1])
    context = {"source": "reconfigure", "subentry_id": bus.subentry_id(1)}
    entries, entry_id = hass.config_entries, bus.entry.entry_id
    await entries.async_unload(entry_id)
    results = [
        await bus.add_device(),
        await entries.subentries.async_init((entry_id, "device"), context=context),
        await entries.options.async_init(entry_id),
    ]
    assert [result["reason"] for result in results] == ["not_loaded"] * 3


async def test_bus_whose_protocol_was_uninstalled(hass):
    entry = MockConfigEntry(
        domain="multidrop", data={"device": "x", "protocol": "gone"}
    )
    entry.add_to_hass(hass)
    assert (await entry.start_reconfigure_flow(hass))["reason"] == "not_loaded"


async def test_port_taken_while_the_dialog_was_open(plug, add_bus, start_flow, submit):
    port = await plug(ToyBus([1]))
    typed = {"device": port.url, "protocol": "toy", "addresses": "1"}
    found = await submit(await start_flow(), typed)
    await add_bus(port, "toy", [1])
    assert (await submit(found))["errors"] == {"base": "already_configured"}


async def test_malformed_server_beside_another_bus(plug, add_bus, start_flow, submit):
    await add_bus(await plug(ToyBus([1])), "toy", [1])
    typed = {"device": "socket://127.0.0.1:port", "protocol": "toy"}
    assert (await submit(await start_flow(), typed))["errors"] == {
        "base": "port_invalid"
    }
