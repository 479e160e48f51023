"""A keyboard on a port of its own, and a line of Pelco-D domes."""

import asyncio

import pytest

from multidrop_tools.simulators.pelco import Keyboard, PelcoD


def frames(port):
    """Return what was sent since the last call."""
    sent = [frame.hex(" ").upper() for frame in port.line.frames]
    port.line.written.clear()
    return sent


@pytest.fixture
def add_keyboard(hass, plug, add_bus):
    """``await keyboard.send("FF 01 ...")`` returns when the heads have had it."""

    async def add_keyboard(*, tcp=False, **options):
        port = await plug(Keyboard(), baudrate=2400, tcp=tcp)
        bus = await add_bus(port, "pelco_keyboard", [], options=options)
        hass.config_entries.async_update_entry(bus.entry, title="Desk")
        await hass.async_block_till_done()

        async def send(*frames, then=0.4):
            for frame in frames:
                port.line.inject(bytes.fromhex(frame))
                await asyncio.sleep(then)

        bus.port, bus.keys, bus.send = port, port.line.simulator, send
        return bus

    return add_keyboard


@pytest.fixture
def add_domes(plug, add_bus):
    async def add_domes(addresses=(1, 2), *, kind=PelcoD, options=None, **settings):
        heads = kind(addresses, wired_back=bool(settings))
        port = await plug(heads, baudrate=2400)
        protocol = "pelco_d" if kind is PelcoD else "pelco_p"
        devices = dict.fromkeys(addresses, settings)
        bus = await add_bus(port, protocol, devices, options=options, baudrate=2400)
        bus.port, bus.heads, bus.sent = port, heads.heads, lambda: frames(port)
        bus.attributes = lambda address: bus.get(address, "camera").attributes
        return bus

    return add_domes


@pytest.fixture
async def domes(add_domes):
    return await add_domes()


@pytest.fixture
async def keyboard(add_keyboard):
    return await add_keyboard()
