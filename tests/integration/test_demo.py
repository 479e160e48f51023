"""The demo's site and files, against the integration."""

import asyncio
from io import BytesIO
import logging
from pathlib import Path
import re

from homeassistant.components import camera
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml
from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from multidrop_tools import demo
from multidrop_tools.demo.configuration import write_buses
from multidrop_tools.demo.pictures.encoder import Encoder
from multidrop_tools.demo.pictures.panorama import LANDMARKS, SIZE, render
from multidrop_tools.demo.plant import PLANT
from multidrop_tools.demo.site import Site
from tests.clock import until

FILES = Path(demo.__file__).parent / "files"
NOT_OURS = ("homeassistant.loader", "aiohttp_fast_zlib")
BUSY_MACHINE = re.compile(r"took [\d.]+ seconds|is taking (over|longer)")
HEADS = ("Gate", "Fence", "Mast", "Roof", "North", "East", "South", "West")


@pytest.fixture
async def site(hass, hass_storage, plug, tmp_path, socket_enabled, caplog):
    """Set up what the demo writes, and expect no warning."""
    site = Site()
    encoder = Encoder(site.shots())
    await encoder.open()
    ports = [await plug(sim, baudrate=bus.baudrate) for bus, sim in site.buses]
    for port in ports:
        port.line.faults.piece = 256
    urls = [port.url for port in ports]
    write_buses(tmp_path, zip(site.stored(encoder.url), urls, strict=True))
    stores = {p.name: load_yaml(p) for p in (tmp_path / ".storage").iterdir()}
    entries = stores.pop("core.config_entries")["data"]["entries"]
    hass_storage.update(stores)
    for entry in entries:
        kept = ("entry_id", "domain", "title", "data", "options")
        MockConfigEntry(
            subentries_data=entry["subentries"], **{key: entry[key] for key in kept}
        ).add_to_hass(hass)
    automations = {"automation": load_yaml(FILES / "automations.yaml")}
    assert await async_setup_component(hass, "multidrop", {})
    assert await async_setup_component(hass, "automation", automations)
    await until(lambda: hass.states.is_state("binary_sensor.warehouse_door", "off"))
    await asyncio.sleep(1)
    yield site
    await encoder.close()
    assert not [
        record.getMessage()
        for record in caplog.get_records("setup") + caplog.get_records("call")
        if record.levelno >= logging.WARNING
        and record.name not in NOT_OURS
        and not BUSY_MACHINE.search(record.getMessage())
    ]


async def test_every_listed_point_is_in_its_controller(hass, site):
    for device in PLANT.devices:
        listed = {
            f"{r['type']}_{r['number']}" for r in device.memory.get("point_list", ())
        }
        assert listed <= site.plant.devices[device.address].points.keys()
    await until(lambda: hass.states.is_state("sensor.room_13_zone_temperature", "25.0"))


async def test_every_head_finds_the_landmark_of_a_preset(hass, site):
    heads = [
        s.entity_id
        for s in hass.states.async_all("camera")
        if s.attributes.get("presets")
    ]
    assert len(heads) == len(HEADS)
    data = {"entity_id": heads, "preset": "Warehouse door"}
    await hass.services.async_call("multidrop", "goto_preset", data, blocking=True)
    await asyncio.sleep(4)
    for name in HEADS:
        look = site.shots()[name]().look
        assert (look.pan % 360, look.tilt) == pytest.approx((52, -1), abs=0.1), name


async def test_the_door_and_a_matrix_alarm_turn_their_cameras(hass, site):
    def sees(name, preset):
        pan = site.shots()[name]().look.pan
        return abs((pan - LANDMARKS[preset].look.pan + 180) % 360 - 180) < 0.1

    site.plant.devices[1].set("bi_1", 1)
    site.matrix.rack.raise_alarm(3)
    await until(lambda: sees("Gate", 2) and sees("South", 3))
    assert site.matrix.rack.monitor(1).camera == 3
    assert site.shots()["Gate"]().door_open


@pytest.mark.real_time
async def test_a_picture_follows_its_head(hass, site):
    async def still():
        return (await camera.async_get_image(hass, "camera.mast")).content

    before = await still()
    assert Image.open(BytesIO(before)).size == SIZE
    move = {
        "entity_id": "camera.mast",
        "zoom": "ZOOM_IN",
        "move_mode": "ContinuousMove",
    }
    await hass.services.async_call("multidrop", "ptz", move, blocking=True)
    await until(lambda: site.mast.heads[1].zoom and not site.mast.heads[1].moving)
    assert before != await still() == render(site.shots()["Mast"]())


@pytest.mark.real_time
async def test_a_live_view_does_not_hold_up_a_shutdown(hass, site, hass_client):
    client = await hass_client()
    response = await client.get("/api/camera_proxy_stream/camera.dock")
    assert b"image/jpeg" in await response.content.readany()
    hass.set_state(CoreState.stopping)
    async with asyncio.timeout(20):
        await response.read()
    hass.set_state(CoreState.running)
