"""A TASS bus in Home Assistant, with its simulated devices."""

import asyncio

import pytest

from multidrop_tools.simulators.tass import TassBus, thermal_head

FINALS = (b"\x06", b"\x15")


class Site:
    def __init__(self, bus, port, simulator):
        self.bus, self.port, self.simulator = bus, port, simulator
        self.line, self.faults = port.line, port.line.faults
        self.head = simulator.devices[0]

    def commands(self):
        """Return the frames since the last call, but for pings and queries."""
        frames = [
            frame
            for frame in self.line.frames
            if frame[6:-1] not in (b"AW", *FINALS) and frame[7:-1] != b"?"
        ]
        self.line.written.clear()
        return frames

    def payloads(self):
        return [frame[6:-1].decode("latin-1") for frame in self.commands()]

    async def call(self, action, key="camera", address=1, /, **data):
        """Like ``Bus.call``, but an action may have fields named address and key."""
        services, (domain, name) = self.bus.hass.services, action.split(".")
        return await services.async_call(
            domain,
            name,
            {"entity_id": self.bus.entity_id(address, key), **data},
            blocking=True,
            return_response=services.supports_response(domain, name) != "none",
        )


@pytest.fixture
def make_site(plug, add_bus):
    async def make_site(*devices, stored=None, enable=(), **more):
        simulator = TassBus(devices or [thermal_head(1)])
        port = await plug(simulator, tcp=more.pop("tcp", False))
        bus = await add_bus(port, "tass", stored or list(simulator.heads), **more)
        await asyncio.sleep(1.5)
        await bus.hass.async_block_till_done()
        if enable:
            await bus.enable(1, *enable)
            await asyncio.sleep(1)
        return Site(bus, port, simulator)

    return make_site


@pytest.fixture
async def site(make_site):
    return await make_site()
