"""Some drives trip when their master pauses, so a restart pauses as little as it can."""

import asyncio

from homeassistant.const import (
    EVENT_HOMEASSISTANT_FINAL_WRITE,
    EVENT_HOMEASSISTANT_STOP,
)
from homeassistant.helpers.entity_platform import EntityPlatform
import pytest

from multidrop_tools.simulators import n2
from tests.clock import now, until
from tests.integration.building import Building
from tests.integration.sites import simulator


@pytest.fixture
async def site(hass_storage, plug, add_bus):
    return await Building.open(hass_storage, plug, add_bus, (1, 2, 3))


def addresses(line):
    """Return those that were asked since the last call."""
    asked = {int(frame[1:3], 16) for frame in line.frames}
    line.written.clear()
    return asked


@pytest.mark.parametrize(
    "stage", [EVENT_HOMEASSISTANT_STOP, EVENT_HOMEASSISTANT_FINAL_WRITE]
)
async def test_each_device_is_polled_through_a_slow_shutdown(hass, site, stage, caplog):
    asked = []

    async def slow_to_stop(_):
        site.commands()
        for _ in range(15):
            await asyncio.sleep(2)
            assert not [f for f in site.port.line.frames if f[3:4] != b"1"]
            asked.append(addresses(site.port.line))

    hass.bus.async_listen_once(stage, slow_to_stop)
    await hass.async_stop()
    assert asked == [{1, 2, 3}] * 15
    await asyncio.sleep(0.5)
    addresses(site.port.line)
    await asyncio.sleep(5)
    assert not addresses(site.port.line)
    assert "ERROR" not in caplog.text


@pytest.mark.parametrize(
    ("protocol", "address"), [("tass", 1), ("bsc", 255), ("pccon", 0), ("pits", 1)]
)
async def test_so_is_any_other_that_answers(
    hass, plug, add_bus, caplog, protocol, address
):
    port = await plug(simulator(protocol))
    await add_bus(port, protocol, [address])
    await asyncio.sleep(5)

    async def slow_to_stop(_):
        await asyncio.sleep(20)
        port.line.written.clear()
        await asyncio.sleep(3)

    hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, slow_to_stop)
    await hass.async_stop()
    assert port.line.frames
    assert "ERROR" not in caplog.text
    assert "does not answer" not in caplog.text


async def test_polling_begins_within_a_second_however_long_entities_take(
    hass, site, monkeypatch
):
    add = EntityPlatform.async_add_entities

    async def slowly(*args, **kwargs):
        await asyncio.sleep(2)
        await add(*args, **kwargs)

    await hass.config_entries.async_unload("trunk")
    monkeypatch.setattr(EntityPlatform, "async_add_entities", slowly)
    addresses(site.port.line)
    setting_up = asyncio.create_task(hass.config_entries.async_setup("trunk"))
    await asyncio.sleep(0.99)
    assert addresses(site.port.line) == {1, 2, 3}
    assert site.state(1, "ai_1") == "unavailable"
    assert await setting_up
    await until(lambda: site.state(3, "ai_1") not in ("unknown", "unavailable"))


async def test_a_start_still_sends_nothing_beside_another_master(hass, site):
    await hass.config_entries.async_unload("trunk")
    other = asyncio.create_task(n2.Supervisor(site.trunk).run())
    addresses(site.port.line)
    began = now()
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(began + 5 - now())
    other.cancel()
    assert (site.state("bus", "state"), site.port.line.frames) == ("other_master", [])
