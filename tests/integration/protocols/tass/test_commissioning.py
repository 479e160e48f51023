"""Changes that can cut a device off."""

import asyncio
import os
import termios

from homeassistant.core import Context
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
)
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.tass import thermal_head
from tests.protocols.tass.vectors import frames

SPEEDS = {getattr(termios, f"B{rate}"): rate for rate in (9600, 19200, 38400, 57600)}


@pytest.fixture
async def pair(make_site):
    """Two heads that hear only a port at their own speed."""
    site = await make_site(thermal_head(1), thermal_head(2))
    end = os.open(site.port.url, os.O_RDWR | os.O_NOCTTY)

    def port_speed():
        site.line.baudrate = SPEEDS[termios.tcgetattr(end)[5]]
        return site.line.baudrate

    site.simulator.master_baudrate = port_speed
    yield site
    site.simulator.master_baudrate = None
    os.close(end)


def registered(hass):
    entities = er.async_get(hass).entities.values()
    return {(e.id, e.entity_id, e.device_id, e.config_subentry_id) for e in entities}


async def test_new_address_keeps_entities_device_and_memory(hass, make_site):
    site = await make_site(thermal_head(1), thermal_head(12), enable=["freeze"])
    await site.call("switch.turn_on", "freeze")
    before, devices = registered(hass), len(dr.async_get(hass).devices)
    site.faults.add(Mishap(when=b"#1A", reply=lose))
    await site.call("multidrop.set_address", address=26)
    assert site.payloads() == ["IZ", "#1A"]
    for _ in range(2):
        await site.bus.becomes(26, "pan", "2048")
        assert site.bus.state(26, "freeze") == "on"
        assert registered(hass) == before
        assert len(dr.async_get(hass).devices) == devices
        assert sorted(site.bus.master.devices) == ["12", "26"]
        await site.bus.reload()
    assert site.bus.entity_id(1, "pan") is None


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"address": 255}, "from 1 to 254"),
        ({"address": 2}, "already has address 2"),
        ({"address": 3}, "already has address 3"),
        ({"address": 9, "only_device": True}, "Device 2 also answers"),
    ],
)
async def test_address_that_would_clash_is_not_sent(make_site, data, message):
    site = await make_site(*map(thermal_head, (1, 2, 3)), stored=[1, 2])
    with pytest.raises(ServiceValidationError, match=message):
        await site.call("multidrop.set_address", **data)
    assert site.commands() == []


async def test_address_that_is_not_taken_changes_nothing(site):
    site.faults.add(Mishap(when=b"#1A", request=lose))
    with pytest.raises(HomeAssistantError, match="still answers at its old one"):
        await site.call("multidrop.set_address", address=26)
    site.faults.add(
        Mishap(when=b"#1A", reply=lambda ack: site.simulator.silent.add(26) or ack)
    )
    with pytest.raises(HomeAssistantError, match="neither"):
        await site.call("multidrop.set_address", address=26)
    assert list(site.bus.master.devices) == ["1"]


async def test_only_device_is_reached_at_any_address(make_site):
    site = await make_site(thermal_head(77), stored=[1])
    await site.bus.becomes(1, "camera", "unavailable")
    await site.call("multidrop.set_address", address=26, only_device=True)
    assert site.commands() == frames("set_address_26")
    await site.bus.becomes(26, "pan", "2048")


async def test_bus_follows_its_devices_to_a_new_speed(hass, pair):
    pair.faults.add(Mishap(when=b"C5", reply=lose))
    await pair.call("multidrop.set_line_speed", baudrate="38400")
    first, second = pair.commands()
    assert ([first], second[3], second[6:8]) == (frames("set_baud_38400"), 2, b"C5")
    await pair.bus.ready()
    assert pair.bus.entry.data["baudrate"] == 38400
    await pair.call("switch.turn_on", "relay_0", 2)
    assert pair.simulator.master_baudrate() == 38400


async def test_all_go_back_if_one_does_not_take_the_speed(pair):
    pair.simulator.heads[2].lacks = "C4"
    with pytest.raises(HomeAssistantError, match="did not take 19200: Device 2"):
        await pair.call("multidrop.set_line_speed", baudrate=19200)
    assert pair.head.done == ["C4", "C3"]
    await pair.call("switch.turn_on", "relay_0")
    pair.faults.add(Mishap(when=b"C3", request=lose))
    with pytest.raises(HomeAssistantError, match="no longer answer: Device 1"):
        await pair.call("multidrop.set_line_speed", baudrate=19200)
    assert pair.simulator.master_baudrate() == 9600


async def test_speed_that_cannot_work_is_not_sent(pair):
    for baudrate, message in [(57600, "38400 baud at most"), (300, "one of 1200, ")]:
        with pytest.raises(ServiceValidationError, match=message):
            await pair.call("multidrop.set_line_speed", baudrate=baudrate)
    await pair.call("multidrop.set_line_speed", baudrate=9600)
    assert pair.commands() == []


async def test_speed_is_not_changed_behind_a_raw_serial_server(make_site):
    site = await make_site(tcp=True)
    with pytest.raises(ServiceValidationError, match="socket://"):
        await site.call("multidrop.set_line_speed", baudrate=19200)
    assert site.commands() == []


async def test_restart_forgets_what_was_assumed_and_waits(make_site, caplog):
    site = await make_site(enable=["freeze"])
    await site.call("switch.turn_on", "freeze")
    await site.call("multidrop.restart_device")
    await asyncio.sleep(1.9)
    assert site.line.frames[-1:] == frames("reset")
    await asyncio.sleep(5)
    assert (site.bus.state(1, "freeze"), site.bus.state(1, "pan")) == (
        "unknown",
        "2048",
    )


async def test_landmarks(site):
    for landmark in ("scan_left", "scan_right", "north"):
        await site.call("multidrop.store_landmark", landmark=landmark)
    assert site.payloads() == ["PA", "PB", "NO"]


async def test_dangerous_actions_need_an_admin_and_one_device(
    hass, pair, hass_admin_user
):
    hass_admin_user.groups = [await hass.auth.async_get_group("system-users")]
    both = [pair.bus.entity_id(address, "camera") for address in (1, 2)]
    for name, data in {
        "set_address": {"address": 9},
        "set_line_speed": {"baudrate": 19200},
        "restart_device": {},
        "store_landmark": {"landmark": "north"},
        "press_key": {"key": 1},
        "send_data": {"data": "00"},
        "send_blocks": {"subcommand": "AB", "data": "00"},
        "read_blocks": {"subcommand": "AB"},
    }.items():
        how = {"blocking": True, "return_response": name == "read_blocks"}
        with pytest.raises(Unauthorized):
            await hass.services.async_call(
                "multidrop",
                name,
                {"entity_id": both[0], **data},
                context=Context(user_id=hass_admin_user.id),
                **how,
            )
        with pytest.raises(ServiceValidationError, match="takes one device"):
            await hass.services.async_call(
                "multidrop", name, {"entity_id": "all", **data}, **how
            )
    assert pair.commands() == []


async def test_device_behind_a_control_unit_keeps_its_group_and_its_speed(make_site):
    far = thermal_head(12)
    far.group = 2
    site = await make_site(thermal_head(1), far, stored=[1, "2.1.12"])
    with pytest.raises(ServiceValidationError, match="setting its speed"):
        await site.call("multidrop.set_line_speed", baudrate=19200)
    await site.call("multidrop.set_address", "camera", "2.1.12", address=1)
    await site.bus.becomes("2.1.1", "pan", "2048")
    assert (site.payloads(), site.head.done) == (["#01"], [])


async def test_address_of_a_device_that_only_refuses_is_not_free(make_site):
    foreign = thermal_head(3)
    foreign.other_revision = True
    site = await make_site(thermal_head(1), foreign, stored=[1])
    with pytest.raises(ServiceValidationError, match="already has address 3"):
        await site.call("multidrop.set_address", address=3)
