"""Set-up, names, the clock, users and raw frames."""

import asyncio
from datetime import datetime
import logging

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.helpers.json import json_dumps
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.multidrop.capabilities.matrix.wall_clock import WallClock
from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from multidrop_tools.simulators.faults import flip
from multidrop_tools.simulators.pccon import Matrix
from tests.integration.conftest import Bus


@pytest.fixture
def set_up(hass, plug, start_flow, submit):
    async def set_up(matrix):
        port = await plug(matrix)
        found = await submit(await start_flow(), {"device": port.url, "addresses": "7"})
        assert matrix.snapshot() == Matrix(set(matrix.rack.nodes) - {0}).snapshot()
        form = await submit(found)
        bad = await submit(form, {"cameras": "1-512"})
        assert bad["errors"] == {"base": "address_range"}
        bus = Bus(hass, (await submit(bad))["result"])
        await bus.ready()
        return bus

    return set_up


async def test_set_up_finds_the_matrix_its_versions_and_its_nodes(set_up):
    matrix = Matrix([5])
    matrix.feed(b"\xf8\x01junk")
    bus = await set_up(matrix)
    assert list(bus.master.devices) == ["0", "5"]
    firmware = "1.23 (configuration 1.10, FPGA 2.11, boot loader 1.12)"
    assert bus.master.devices["0"].identity.firmware == firmware
    for kind, last in {"camera": 16, "monitor": 4, "relay": 8, "alarm": 16}.items():
        assert bus.get(0, f"{kind}_{last}")
        assert not bus.get(0, f"{kind}_{last + 1}")
    assert bus.get(5, "camera_16")
    assert not bus.get(5, "relay_1")
    await bus.call("multidrop.goto_preset", 0, "camera_9", preset=1)
    assert matrix.rack.monitor(4).camera == 9


async def test_set_up_finds_an_older_rack_and_turns_checksums_off(set_up):
    bus = await set_up(Matrix(older=True))
    assert bus.entry.options["matrix_checksums"] is False
    await bus.becomes(0, "monitor_1", "Camera 1")


async def test_rescan_finds_a_new_node_and_its_removal_takes_its_cameras(
    hass, open_site, submit
):
    site = await open_site(Matrix([5]))
    entry = site.bus.entry
    menu = await site.bus.add_device()
    form = await submit(menu, {"next_step_id": "rescan"})
    await submit(await submit(form, {"addresses": "0-9"}))
    assert "Node 5 camera 3" in site.bus.get(0, "monitor_1").attributes["options"]
    hass.config_entries.async_remove_subentry(entry, site.bus.subentry_id(5))
    await asyncio.sleep(1)
    assert site.bus.get(0, "monitor_1").attributes["options"] == [
        "Camera 1",
        "Camera 12",
    ]


async def test_names_come_from_a_list(hass, open_site, on_alarm):
    site = await open_site(nodes=[5])
    calls = await on_alarm()
    local, remote = (d.capability(PointList) for d in site.bus.master.devices.values())
    assert [point.key for point in remote.known()] == [
        "camera_1",
        "camera_12",
        "alarm_17",
        "alarm_18",
        "alarm_19",
    ]
    names = {("camera", 1): "Gate", ("relay", 8): "Barrier", ("alarm", 900): "Fence"}
    local.apply(PointRow(type=t, number=n, name=name) for (t, n), name in names.items())
    remote.apply([PointRow(type="camera", number=1, name="Gate")])
    await site.bus.becomes(0, "monitor_1", "Gate (camera 1)")
    assert (
        "Gate (node 5 camera 1)" in site.bus.get(0, "monitor_1").attributes["options"]
    )
    assert site.bus.get(0, "relay_8").name == "Device 0 Barrier"
    assert "Gate" in site.bus.get(5, "camera_1").name
    site.rack.raise_alarm(900)
    await asyncio.sleep(0.3)
    assert calls[0].data["its_name"] == "Fence"


async def test_clock_shows_its_drift_in_the_sites_time_zone_and_is_set(site):
    ahead = site.rack.clock - dt_util.now().replace(tzinfo=None)
    assert float(site.bus.state(0, "clock_drift")) == pytest.approx(
        ahead.total_seconds(), abs=30
    )
    assert abs(ahead.total_seconds()) > 1000
    clock = site.bus.master.devices["0"].capability(WallClock)
    clock.site_time = lambda: datetime(2004, 2, 29, 13, 5, 9, tzinfo=dt_util.UTC)
    site.spoil(b"@34;", reply=lambda _: b"D13,5,39,29,2,2004,0;31\r")
    await site.call("button.press", "set_clock")
    assert site.sent(b"@35,13,5,9,29,2,2004,0;124")
    await site.bus.becomes(0, "clock_drift", "30")
    site.spoil(b"@34;", reply=lambda _: b"D13,5,9,30,2,2004,0;228\r")
    await site.call("button.press", "set_clock")
    await site.bus.becomes(0, "clock_drift", "unknown")


async def test_users_log_on_by_pin_and_no_pin_gets_out(hass, site, caplog):
    caplog.set_level(logging.DEBUG, "custom_components.multidrop")
    caplog.set_level(logging.DEBUG, "homeassistant.core")
    events = async_capture_events(hass, EVENT_CALL_SERVICE)
    site.rack.pins = [135791, 246802, 0, 975313, 975313]
    for wrong in ({"pin": "864208"}, {"pin": 0}, {"pin": "246802", "user": 1}):
        await site.fails("wrong_pin", "log_on", "user", **wrong)
    await site.fails("shared_pin", "log_on", "user", pin="975313")
    site.spoil(b"@36;", reply=flip)
    await site.call("log_on", "user", pin=246802)
    assert site.sent(b"@37,2,1;160")
    assert site.bus.state(0, "user") == "2"
    await site.call("log_on", "user", pin="975313", user=5, take_over=True)
    await site.call("log_off", "user")
    assert site.done() == ["@37,2,1", "@37,5,2", "@37,5,0"]
    assert site.bus.state(0, "user") == "1"
    everything = caplog.text + json_dumps([event.data for event in events])
    assert "**REDACTED**" in caplog.text
    for pin in ("135791", "246802", "975313", "864208"):
        assert pin not in everything
        assert pin.encode().hex(" ") not in everything


async def test_raw_frame_is_framed_and_never_returns_pins(open_site):
    site = await open_site(nodes=[5])

    async def send(payload, on=0):
        return str(await site.call("send", "alarm_17", on=on, payload=payload))

    assert "R8,0" in await send("26,8")
    assert "NI" in await send("@43")
    assert "OK" in await send("3,511", on=5)
    assert site.sent(b"$5,3,511;182")
    site.spoil(b"@50;", reply=lambda _: b"N2,123456,0;120\r")
    assert "123456" not in await send("50")
    await site.fails("pin_list_withheld", "send", "user", payload="036")
    await site.fails("not_a_matrix_command", "send", "user", payload="1\r@4")
    site.spoil(b"@25,4;", reply=flip)
    await site.fails("outcome_unknown", "send", "user", payload="25,4")
    assert site.line.frames.count(b"@25,4;66\r") == 1


async def test_raw_frame_never_goes_to_the_monitor_that_was_polled_last(open_site):
    site = await open_site(monitors="1", options={"control_monitor": 4})
    for payload in ("3,40", "2,2", "3,50"):
        await site.call("send", "user", payload=payload)
        await asyncio.sleep(1.5)
    assert [site.rack.monitor(n).camera for n in (1, 2, 4)] == [1, 50, 40]
