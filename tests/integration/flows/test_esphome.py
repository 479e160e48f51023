"""The ports of an ESPHome device, which differ only in the query of their URL."""

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
import serialx
from serialx.platforms.serial_socket import SocketSerial, SocketSerialTransport
from yarl import URL

from tests.toy import ToyBus

pytestmark = pytest.mark.usefixtures("toy_protocol")


@pytest.fixture
async def esphome(hass, plug):
    """Return the URL of a device, up to the name of one of its two ports."""
    (device := MockConfigEntry(domain="esphome", title="Cellar")).add_to_hass(hass)
    ports = {name: await plug(ToyBus([1]), tcp=True) for name in ("Trunk A", "Trunk B")}

    class Proxy(SocketSerialTransport):
        async def connect(self, **settings):
            if (name := URL(settings["path"]).query["port_name"]) not in ports:
                raise ValueError(f"Serial proxy with name {name!r} does not exist in")
            await super().connect(**settings | {"path": ports[name].url})

    remove = serialx.register_uri_handler(
        scheme="esphome-hass://",
        unique_scheme="esphome-hass-test://",
        sync_cls=SocketSerial,
        async_transport_cls=Proxy,
        weight=100,
    )
    yield f"esphome-hass://esphome/{device.entry_id}?port_name="
    for entry in hass.config_entries.async_loaded_entries("multidrop"):
        await hass.config_entries.async_unload(entry.entry_id)
    remove()


async def test_each_port_has_its_own_title(esphome, first_form, accept):
    for name in "AB":
        form = await first_form(f"{esphome}Trunk+{name}", "toy", addresses="1")
        assert (await accept(form)).entry.title == f"Toy on Cellar, Trunk {name}"


async def test_renamed_proxy_is_called_so(esphome, first_form, message):
    said = message(await first_form(f"{esphome}Old+name", "toy"))
    assert 'no serial proxy called "Old name"' in said
