"""Sharing a bus by the action and by the form, and what can be in the way."""

import asyncio
import csv
from ipaddress import IPv4Interface
import re
import socket
import subprocess
import sys

from homeassistant.exceptions import HomeAssistantError, Unauthorized
import pytest

from custom_components.multidrop.features.bacnet.stack.link import Link
from multidrop_tools.simulators import n2
from tests.integration.audit import add_user
from tests.integration.building import row
from tests.integration.features.bacnet.conftest import ROWS
from tests.integration.features.bacnet.head_end import (
    AI_1,
    DEVICE,
    NAME,
    apdu_of,
    free_port,
    packet,
    real,
    text,
)


def is_free(address):
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        try:
            udp.bind(address)
        except OSError:
            return False
    return True


def problems(site):
    found = [r for r in site.repairs() if r.translation_key == "bacnet"]
    return " ".join(r.translation_placeholders["problem"] for r in found).replace(
        "\\", ""
    )


def test_the_stack_is_not_imported_with_the_integration():
    code = (
        "import sys, custom_components.multidrop.config_flow;"
        "assert 'custom_components.multidrop.features.bacnet.feature' in sys.modules;"
        "assert 'bacpypes3' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


async def test_the_port_is_bound_only_while_the_bus_is_shared(building, hass):
    assert is_free(building.gateway)
    user, entity_id = await add_user(hass, "Guard"), building.entity_id(1, "ai_1")
    with pytest.raises(Unauthorized):
        await building.do(
            "share_bacnet", user, entity_id=entity_id, address="127.0.0.1"
        )
    shared = await building.share(address=building.address, first_instance=5000)
    assert not is_free(building.gateway)
    await building.share(enabled=False)
    await building.reload()
    assert is_free(building.gateway)
    assert await building.share() == shared


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({}, "Give the address"),
        ({"address": "plant.local"}, '"plant.local" is no IPv4 address'),
        ({"address": "127.0.0.1:70000"}, "is no IPv4 address"),
        ({"address": "127.0.0.1", "writers": ["127.0.0.0/8"]}, "is no IPv4 address"),
        (
            {"address": "203.0.113.1"},
            "no network interface with the address 203.0.113.1",
        ),
    ],
)
async def test_a_wrong_address_is_named(building, typed, message):
    with pytest.raises(HomeAssistantError, match=message):
        await building.share(**typed)


async def test_a_port_in_use_is_named_and_the_old_share_goes_on(site, head_end):
    with pytest.raises(HomeAssistantError, match=f"uses UDP port {head_end.address}"):
        await site.share(address=head_end.address)
    await asyncio.sleep(1)
    assert await head_end.read(AI_1) == real(72.5)


async def test_a_port_that_is_taken_at_the_start_is_a_repair(site, new_head_end, hass):
    await hass.config_entries.async_unload(site.entry.entry_id)
    await hass.async_block_till_done()
    other = await new_head_end(*site.gateway)
    await hass.config_entries.async_setup(site.entry.entry_id)
    await asyncio.sleep(20)
    assert "uses UDP port" in problems(site)
    assert site.state(1, "ai_1") not in ("unknown", "unavailable")
    other.transport.close()
    await asyncio.sleep(60)
    assert problems(site) == ""
    assert await (await new_head_end()).read(AI_1) == real(72.5)


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("01001000C4021E886A2205C491032105", "device number 2001002 is taken"),
        ("01800107D1", "network number 2001 is taken"),
    ],
)
async def test_a_number_that_is_taken_is_named(building, new_head_end, claim, message):
    other = await new_head_end("127.0.0.2")
    asyncio.get_running_loop().call_later(0.5, other.send, claim)
    with pytest.raises(HomeAssistantError, match=f"{message} by .* at 127.0.0.2"):
        await building.share(address=building.address)
    assert is_free(building.gateway)
    await building.share(address=building.address)
    await asyncio.sleep(20)
    other.send(claim)
    await asyncio.sleep(20)
    assert message in problems(building)
    await asyncio.sleep(330)
    assert problems(building) == ""


async def test_no_broadcasts_are_named():
    """A link that is never opened, so nothing leaves loopback."""

    async def take(*_):
        pass

    link = Link(("172.17.0.2", 47808), [IPv4Interface("172.17.0.2/16")], take)
    assert link.problem is None
    await asyncio.sleep(61)
    assert "host networking" in str(link.problem)
    link._queue(packet("0120FFFF00FF1008", "0B"), ("172.17.0.9", 47808))
    await asyncio.sleep(1)
    assert link.problem is None


async def test_it_registers_with_a_bbmd_and_broadcasts_through_it(
    building, new_head_end
):
    bbmd, far = await new_head_end("127.0.0.2"), await new_head_end("127.0.0.3")
    await building.share(address=building.address, bbmd=bbmd.address)
    heard = await bbmd.take(70)
    assert heard.count("810500060078") == 3
    assert any(h.startswith("8109") and f"1000C4{DEVICE}" in h for h in heard)
    assert f"BBMD at {bbmd.address} does not answer" in problems(building)
    bbmd.send("0000", "00")
    port = far.transport.get_extra_info("sockname")[1]
    bbmd.send(f"7F000003{port:04X}0120FFFF00FF1008", "04")
    assert len(await far.take(20)) == 3
    assert problems(building) == ""
    await building.share(enabled=False)
    assert (await bbmd.take())[-1] == "810500060000"


async def test_two_buses_share_one_port(site, head_end, plug, add_bus):
    second = await add_bus(await plug(n2.example([7])), "n2", [7])
    await asyncio.sleep(30)

    async def share(**data):
        return await second.call("multidrop.share_bacnet", "bus", "state", **data)

    with pytest.raises(HomeAssistantError, match="the network number 2001"):
        await share(network=2001)
    with pytest.raises(HomeAssistantError, match="device numbers 2001000 to 2001255"):
        await share(first_instance=2001100)
    shared = await share()
    assert (shared["address"], shared["network"]) == (site.address, 2002)
    await site.hass.config_entries.async_unload(site.entry.entry_id)
    await second.reload()
    head_end.send("01001008")
    found = [apdu_of(heard)[6:14] for heard in await head_end.take(1)]
    assert found == ["021E8868", "021E8C57"]
    name = await head_end.read("021E8C57", NAME, address=7, network=2002)
    assert name == text("Device 7")


async def test_a_deleted_controller_leaves_the_network(site, head_end, hass):
    hass.config_entries.async_remove_subentry(site.entry, site.subentry_id(2))
    await site.ready()
    await asyncio.sleep(5)
    head_end.send("01001008")
    assert [apdu_of(h)[6:14] for h in await head_end.take()] == ["021E8868", DEVICE]


async def test_the_form_shares_and_offers_the_ede_file(
    building, hass, submit, hass_client, hass_read_only_access_token
):
    await building.list_points(1, *ROWS, row("ai_2", name='=A;"B"'))
    form = await hass.config_entries.options.async_init(building.entry.entry_id)
    form = await submit(form, {"next_step_id": "bacnet"})
    typed = {
        "enabled": True,
        "address": "somewhere",
        "network": 9,
        "first_instance": 900,
        "priority": 6,
        "writers": "127.0.0.1; 127.0.0.2",
    }
    form = await submit(form, typed)
    assert form["errors"] == {"base": "bacnet_address"}
    form = await submit(form, typed | {"address": f"127.0.0.1:{free_port()}"})
    assert form["step_id"] == "bacnet_shared"
    assert (await building.share())["writers"] == ["127.0.0.1", "127.0.0.2"]

    async def download(name, *token):
        link = form["description_placeholders"][name]
        url = re.search('href="([^?]+)', link)[1]
        return await (await hass_client(*token)).get(url)

    async def table(name):
        words = (await (await download(name)).read()).decode("utf-8-sig")
        return list(csv.reader(words.splitlines(), delimiter=";"))

    rows = {cells[0]: ";".join(cells[1:]) for cells in await table("objects")}
    assert rows["901"] == "901;Device 1;8;901;;;;;;;;;;;"
    assert rows["901_ai_1"] == "901;Zone;0;1;AI 1;;;;N;Y;90.0;50.0;;64;1 AI 1"
    assert rows["901_ao_1"] == "901;Damper;1;1;AO 1;;0.0;100.0;Y;Y;;;;98;1 AO 1"
    assert rows["901_bi_3"] == "901;Filter;3;3;BI 3;;;;N;Y;;;2;;1 BI 3"
    assert rows["901_ai_2"].startswith('901;\'=A;"B";')
    assert ["2", "Clean", "Dirty"] in await table("states")
    assert (await download("objects", hass_read_only_access_token)).status == 401
