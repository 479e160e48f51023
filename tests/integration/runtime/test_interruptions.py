"""Home Assistant reloads or stops in mid-transaction, or has no ESPHome yet."""

import asyncio
from contextlib import suppress
from random import Random
from types import SimpleNamespace

from homeassistant.components.usb import serial_proxy_stub
from homeassistant.config_entries import ConfigEntryState
import pytest
import serialx
from serialx.platforms.serial_socket import SocketSerial, SocketSerialTransport

from benchmarks.soak.ledger import Ledger
from benchmarks.soak.sites import SITES
from custom_components.multidrop.core import MultidropError
from custom_components.multidrop.core.bus.bus import BusState
from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.n2 import example
from tests.clock import until


@pytest.fixture(params=SITES)
async def busy(request, plug, add_bus):
    """A site on which something moves, and a reply is being held back."""
    site = SITES[request.param](Random(1), Ledger(lambda _: False))
    port = await plug(site.simulator, baudrate=site.plugin.line.baudrate)
    address = site.addresses[0]
    bus = await add_bus(port, request.param, {address: dict(site.settings)})
    for stored, memory in site.memory().items():
        if stored == str(address):
            for key, value in memory.items():
                bus.master.devices[stored].remember(key, value)
            await bus.reload()
    await asyncio.sleep(2)
    device = bus.master.devices[str(address)]

    async def give(command):
        with suppress(MultidropError):
            await command(device)

    commands = [asyncio.create_task(give(site.move))]
    if request.param not in ("n2", "bsc"):
        await until(lambda: site.moving(address))
    port.line.faults.add(Mishap(late=0.15, times=8))
    commands.append(asyncio.create_task(give(site.unsafe)))
    await asyncio.sleep(0.05)
    yield SimpleNamespace(site=site, port=port, bus=bus, address=address)
    await asyncio.wait_for(asyncio.gather(*commands), 10)


async def test_reload_stops_what_moves_and_repeats_nothing(busy, caplog):
    await busy.bus.reload()
    await asyncio.sleep(3)
    site, address = busy.site, busy.address
    device = busy.bus.master.devices[str(address)]
    assert not site.moving(address)
    assert site.take_executions(address) <= 1
    await site.unsafe(device)
    await asyncio.sleep(0.1)
    assert site.take_executions(address) == 1
    assert "ERROR" not in caplog.text


async def test_shutdown_stops_what_moves_and_falls_silent(hass, busy, caplog):
    await hass.async_stop()
    await asyncio.sleep(0.5)
    busy.port.line.written.clear()
    assert not busy.site.moving(busy.address)
    await asyncio.sleep(5)
    assert busy.site.take_executions(busy.address) <= 1
    assert busy.port.line.frames == []
    assert "ERROR" not in caplog.text


async def test_shutdown_ends_the_search_of_a_new_bus(hass, plug, start_flow, caplog):
    port = await plug(example([200]))
    flow_id = (await start_flow())["flow_id"]
    await hass.config_entries.flow.async_configure(flow_id, {"device": port.url})
    await until(lambda: len(port.line.frames) > 10)
    async with asyncio.timeout(5):
        await hass.async_stop()
    port.line.written.clear()
    await asyncio.sleep(5)
    assert port.line.frames == []
    assert "ERROR" not in caplog.text


async def test_reload_ends_the_search_of_a_running_bus(hass, plug, add_bus, caplog):
    port = await plug(example([1, 200]))
    bus = await add_bus(port, "n2", [1])
    flows = hass.config_entries.subentries
    result = await flows.async_init(
        (bus.entry.entry_id, "device"), context={"source": "user"}
    )
    if result["type"] == "menu":
        choice = {"next_step_id": result["menu_options"][0]}
        result = await flows.async_configure(result["flow_id"], choice)
    result = await flows.async_configure(result["flow_id"], {})
    assert result["type"] == "progress"
    await asyncio.sleep(2)
    async with asyncio.timeout(10):
        await bus.reload()
    await until(lambda: bus.master.devices["1"].reading("bi_2").value, within=30)
    assert bus.master.bus.state is BusState.READY
    assert bus.master.devices["1"].available
    assert "ERROR" not in caplog.text


async def test_esphome_that_loads_later_is_waited_for(plug, add_bus):
    port = await plug(example([1]), tcp=True)

    class Proxy(SocketSerialTransport):
        async def connect(self, **settings):
            await super().connect(**settings | {"path": port.url})

    remove_stub = serial_proxy_stub.register_serialx_transport()
    bus = await add_bus(SimpleNamespace(url="esphome-hass://esphome/x"), "n2", [1])
    await asyncio.sleep(20)
    assert bus.entry.state is ConfigEntryState.LOADED
    assert "ESPHome has not loaded yet" in str(bus.master.bus.problem)
    remove = serialx.register_uri_handler(
        scheme="esphome-hass://",
        unique_scheme="esphome-hass-test://",
        sync_cls=SocketSerial,
        async_transport_cls=Proxy,
        weight=100,
    )
    try:
        await until(lambda: bus.master.devices["1"].reading("bi_2").value, within=15)
    finally:
        remove()
        remove_stub(None)
