import asyncio

from homeassistant.helpers.entity_platform import async_get_platforms
import pytest

from tests.integration.sites import POINT_LIST, Site, finish, simulator

PROTOCOLS = ("bsc", "n2", "pccon", "pelco_d", "pits", "tass", "vt")


@pytest.fixture
async def campus(hass, plug, start_flow, submit, upload):
    """A bus of each protocol, with an entity of each kind."""
    sites = {}
    for protocol in PROTOCOLS:
        port = await plug(simulator(protocol))
        typed = {"device": port.url, "protocol": protocol}
        if protocol not in ("bsc", "pccon"):
            typed["addresses"] = "1-4" if protocol == "pits" else "1-2"
        done = await finish(submit, await start_flow(), typed)
        sites[protocol] = Site(hass, done["result"], port, submit, upload)
        await sites[protocol].ready()
    await asyncio.sleep(10)
    file = upload(POINT_LIST.encode())
    await sites["n2"].dialog(1, "points_import", {"file": file})
    more = {"cameras": "1-3", "recorders": "1", "multiplexers": "1", "quads": "1"}
    await sites["pccon"].dialog(0, "settings", more)
    await sites["pits"].dialog(None, "range_divide", {"lane_size": 2})
    await sites["pelco_d"].steer(1)
    await asyncio.sleep(5)
    return sites


def loaded_entities(hass):
    platforms = async_get_platforms(hass, "multidrop")
    return [entity for platform in platforms for entity in platform.entities.values()]
