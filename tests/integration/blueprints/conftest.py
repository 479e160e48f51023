"""Automations that are made from the blueprints, as they are installed."""

import asyncio

from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_mock_service,
)
import yaml

from multidrop_tools.simulators import n2, tass


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


@pytest.fixture
def automate(hass, tmp_path):
    """``await automate("timed_drill", at=...)``, once a bus is set up."""

    async def automate(blueprint, **inputs):
        assert await async_setup_component(hass, "automation", {})
        await hass.async_block_till_done()
        used = {"path": f"multidrop/{blueprint}.yaml", "input": inputs}
        config = {"automation": [{"id": "1", "alias": "Test", "use_blueprint": used}]}
        (tmp_path / "configuration.yaml").write_text(yaml.safe_dump(config))
        await hass.services.async_call("automation", "reload", blocking=True)
        assert hass.states.get("automation.test").state == "on"

    return automate


@pytest.fixture
def notes(hass):
    """The calls of the action ``test.note``."""
    return async_mock_service(hass, "test", "note")


@pytest.fixture
def phone(hass):
    """A phone's device id, and the notices that it gets."""
    entry = MockConfigEntry(domain="mobile_app")
    entry.add_to_hass(hass)
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={("mobile_app", "1")},
        name="Guard phone",
    )
    return device.id, async_mock_service(hass, "notify", "mobile_app_guard_phone")


@pytest.fixture
async def pass_time(hass, freezer):
    """Move the wall clock and the loop's together, from 11:59:50 on a Monday."""
    await hass.config.async_set_time_zone("UTC")
    freezer.move_to("2027-01-04 11:59:50+00:00")

    async def pass_time(seconds):
        for _ in range(seconds):
            freezer.tick(1)
            await asyncio.sleep(1)

    return pass_time


@pytest.fixture
async def yard(plug, add_bus):
    """A TASS head, whose ``presets()`` are the frames that recalled one, in hex."""
    port = await plug(tass.example([1]))
    bus = await add_bus(port, "tass", [1])
    await asyncio.sleep(1.5)
    bus.camera = bus.entity_id(1, "camera")
    bus.presets = lambda: [
        frame.hex(" ").upper() for frame in port.line.frames if frame[5:8] == b"\x03P0"
    ]
    return bus


@pytest.fixture
async def plant(hass_storage, plug, add_bus):
    """Two N2 controllers, whose ``commands()`` are their overrides and releases."""
    row = {"type": "ai", "number": 1, "name": "Outdoor air", "unit": "%"}
    known = {
        "objects": {"ai": "1", "bi": "1, 3"},
        "point_scan": "done",
        "reports_off": [],
        "point_list": [row],
    }
    memory = {"1": dict(known), "2": dict(known)}
    hass_storage["multidrop.plant"] = {"version": 1, "data": memory}
    port = await plug(n2.example([1, 2]))
    port.line.faults.piece = 256
    bus = await add_bus(port, "n2", [1, 2], entry_id="plant")
    await asyncio.sleep(2)
    bus.trunk = port.line.simulator
    bus.commands = lambda: [f for f in port.line.frames if f[3:4] == b"7"]
    return bus


@pytest.fixture
def expected_lingering_timers(request):
    """Home Assistant leaves the timers of schedules and time triggers when it stops."""
    return "pass_time" in request.fixturenames
