"""Users see the bus: its figures, its last frames, and what needs mending."""

import asyncio
import json
import math

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
import pytest

from custom_components.multidrop.core import NoReplyError
from custom_components.multidrop.diagnostics import async_get_config_entry_diagnostics
from multidrop_tools.simulators.faults import Mishap
from tests.clock import until
from tests.toy import Text, ToyBus


@pytest.fixture
async def site(plug, add_bus, toy_protocol):
    toys = ToyBus([1, 2])
    port = await plug(toys)
    return (
        toys,
        port,
        await add_bus(port, "toy", {1: {"interval": 2}, 2: {"interval": 2}}),
    )


@pytest.fixture
def notices(hass):
    return lambda: [i.translation_key for i in ir.async_get(hass).issues.values()]


async def test_sensors_show_load_cycle_errors_and_devices(site):
    toys, _, bus = site
    await asyncio.sleep(31)
    assert bus.state("bus", "state") == "ready"
    # Twelve polls of about 27 ms every two seconds.
    assert 14 <= float(bus.state("bus", "load")) <= 18
    assert float(bus.state("bus", "cycle_time")) == pytest.approx(2, abs=0.1)
    assert (bus.state("bus", "errors"), bus.state("bus", "devices_online")) == (
        "0",
        "2",
    )
    toys.silent.add(1)
    await bus.becomes("bus", "devices_online", "1")
    await asyncio.sleep(30)
    assert int(bus.state("bus", "errors")) >= 3


async def test_port_that_stays_away_raises_a_notice_until_it_returns(site, notices):
    _, port, bus = site
    await port.close()
    await asyncio.sleep(20)
    assert (bus.state("bus", "state"), notices()) == ("down", [])
    await until(lambda: notices() == ["port_gone"], within=60)
    await port.open()
    await until(lambda: not notices())


async def test_second_master_raises_a_notice_until_it_goes(site, notices):
    _, port, _ = site
    port.line.inject(b">7 ping\n" * 2)
    await until(lambda: notices() == ["other_master"], within=1)
    await until(lambda: not notices())


async def test_notices_follow_the_names_that_the_user_gives(hass, site):
    _, port, bus = site
    device = bus.master.devices["1"]
    device.notice(NoReplyError(), present=True)
    await port.close()
    for renamed, name in ((device, "Boiler *1*"), (bus.master.bus_device, "Cellar")):
        entry = bus.entry.runtime_data.entity_sync.device_entry(renamed)
        dr.async_get(hass).async_update_device(entry.id, name_by_user=name)
    await asyncio.sleep(65)
    issues = ir.async_get(hass).issues.values()
    shown = {i.translation_key: i.translation_placeholders for i in issues}
    assert shown["port_gone"]["bus"] == "Cellar"
    assert shown["device_fault"]["fault"].startswith(r"Boiler \*1\* did not answer")


async def test_noisy_line_raises_a_notice_which_goes_with_the_bus(hass, site, notices):
    _, port, bus = site
    port.line.faults.add(
        Mishap(when=b"flow", reply=lambda r: b"\xff\n" + r, times=math.inf)
    )
    await until(lambda: notices() == ["noisy_line"], within=65)
    await hass.config_entries.async_unload(bus.entry.entry_id)
    assert notices() == []


async def test_bus_at_the_entity_limit_raises_a_notice_until_there_is_room(
    hass, site, notices, monkeypatch
):
    *_, bus = site
    limit = "custom_components.multidrop.features.bus.notices.MAX_ENTITIES"
    monkeypatch.setattr(limit, len(hass.states.async_all()))
    await until(lambda: notices() == ["entity_limit"], within=35)
    er.async_get(hass).async_remove(bus.entity_id(1, "level"))
    await until(lambda: not notices(), within=35)


async def test_diagnostics_decode_the_last_frames_but_no_secret(
    hass, site, monkeypatch
):
    *_, bus = site
    monkeypatch.setattr(Text, "secret", property(lambda self: self.text == "=11"))
    await asyncio.sleep(1)
    result = await async_get_config_entry_diagnostics(hass, bus.entry)
    frames = [(f["direction"], f["bytes"], f["meaning"]) for f in result["frames"]]
    assert ("received", "3d 31 30 0a", "Text text==10") in frames
    assert ("received", "**REDACTED**", "**REDACTED**") in frames
    assert "3d 31 31" not in json.dumps(result)
    assert result["devices"]["2"]["readings"]["level"]["value"] == 20
