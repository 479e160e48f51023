"""A trunk of two controllers, shared on a port of loopback."""

import asyncio
from ipaddress import IPv4Interface

import pytest

from custom_components.multidrop.features.bacnet import ports
from tests.integration.building import Building, row
from tests.integration.features.bacnet.head_end import HeadEnd, free_port

ROWS = (
    row("ai_1", name="Zone", unit="°F", deadband=0.5, low_limit=50, high_limit=90),
    row("ao_1", name="Damper", unit="%", writable=True, minimum=0, maximum=100),
    row("bi_3", name="Filter", states=((0, "Clean"), (1, "Dirty"))),
    row("bo_1", name="Fan", writable=True),
    row("adf_1", name="Setpoint", unit="°F", writable=True, minimum=60, maximum=80),
)


@pytest.fixture
async def building(hass_storage, plug, add_bus, socket_enabled, monkeypatch):
    """It is not shared yet."""
    monkeypatch.setattr(ports, "interfaces", lambda: [IPv4Interface("127.0.0.1/8")])
    site = await Building.open(hass_storage, plug, add_bus, (1, 2))
    site.boxes[1].set("ai_1", 72.5)
    site.boxes[1].set("bo_1", 0)
    site.boxes[1].set("bi_3", 0)
    site.boxes[1].points["bi_3"].settings[1] = 0x01
    await site.list_points(1, *ROWS)
    site.gateway = ("127.0.0.1", free_port())
    site.address = "{}:{}".format(*site.gateway)

    async def share(**data):
        data["entity_id"] = site.entity_id("bus", "state")
        return await site.hass.services.async_call(
            "multidrop", "share_bacnet", data, blocking=True, return_response=True
        )

    site.share = share
    return site


@pytest.fixture
async def site(building):
    await building.share(address=building.address, writers=["127.0.0.1"])
    await asyncio.sleep(20)
    building.commands()
    return building


@pytest.fixture
async def new_head_end(building):
    transports = []

    async def new_head_end(host="127.0.0.1", port=0):
        transport, head_end = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: HeadEnd(building.gateway),
            local_addr=(host, port),
            allow_broadcast=True,
        )
        transports.append(transport)
        return head_end

    yield new_head_end
    for transport in transports:
        transport.close()


@pytest.fixture
async def head_end(site, new_head_end):
    return await new_head_end()
