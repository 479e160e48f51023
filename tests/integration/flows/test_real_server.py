"""Set-up through a real ser2net, in the ways that it is found configured."""

import asyncio
from types import SimpleNamespace

import pytest

from multidrop_tools.simulators import examples
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.clock import until
from tests.ser2net import NEEDS_SER2NET, Ser2net

pytestmark = NEEDS_SER2NET

PATIENCE = 60
DEBIAN_STOCK = {
    "banner": r"\r\nser2net port \p device \d [\B] (Debian GNU/Linux)\r\n\r\n",
    "kickolduser": "true",
    "telnet-brk-on-sync": "true",
}
PRESET_3 = bytes.fromhex("FF 01 00 07 00 03 0B")


def trunk():
    return Trunk({1: Controller({"ai_1": 21.5}), 2: Controller({"ai_1": 201.0})})


@pytest.fixture
async def ser2net(hass, plug, tmp_path, socket_enabled):
    """Put a simulator behind it. ``url`` is raw, and ``address`` has no scheme."""
    servers = []

    async def ser2net(simulator, accepter="tcp", **options):
        port = await plug(simulator)
        servers.append(server := Ser2net(tmp_path, [port.url], accepter, **options))
        server.start()
        await until(server.is_listening, PATIENCE)
        (address,) = server.addresses
        return SimpleNamespace(
            address=address, url=f"socket://{address}", line=port.line
        )

    yield ser2net
    for entry in hass.config_entries.async_loaded_entries("multidrop"):
        await hass.config_entries.async_unload(entry.entry_id)
    for server in servers:
        server.kill()


async def second_client(server):
    return await asyncio.open_connection(*server.address.split(":"))


async def test_debians_stock_configuration_with_old_replies_waiting(
    ser2net, first_form, accept
):
    server = await ser2net(trunk(), **DEBIAN_STOCK)
    server.line.inject(b"A0040A00000F5\r" * 3)
    await asyncio.sleep(0.1)
    bus = await accept(await first_form(server.address, "n2", addresses="1"))
    await bus.becomes(1, "ai_1", "21.5", PATIENCE)


@pytest.mark.parametrize("accepter", ["telnet,tcp", "telnet(rfc2217),tcp"])
async def test_telnet_port_is_refused(ser2net, first_form, message, accepter):
    server = await ser2net(examples()["pelco_d"]([1]), accepter)
    form = await first_form(server.url, "pelco_d", addresses="1")
    assert "telnet mode" in message(form)
    assert server.line.frames == []


@pytest.mark.parametrize("scheme", ["socket", "rfc2217"])
async def test_frames_pass_a_telnet_port_whole(ser2net, add_bus, scheme):
    server = await ser2net(examples()["pelco_d"]([1]), "telnet(rfc2217),tcp")
    server.url = f"{scheme}://{server.address}"
    bus = await add_bus(server, "pelco_d", [1])
    await bus.call("multidrop.goto_preset", 1, "camera", preset=3)
    await until(lambda: PRESET_3 in b"".join(server.line.frames), PATIENCE)


async def test_rfc2217_at_a_raw_port_is_named(ser2net, first_form, message):
    server = await ser2net(trunk(), **DEBIAN_STOCK)
    form = await first_form(f"rfc2217://{server.address}", "n2", addresses="1")
    assert "does not do RFC 2217" in message(form)
    assert server.line.frames == []


async def test_refusal_of_a_second_client_is_quoted(ser2net, first_form, message):
    server = await ser2net(trunk())
    _, first = await second_client(server)
    form = await first_form(server.url, "n2", addresses="1")
    first.close()
    assert 'the server said "Port already in use"' in message(form)


async def test_command_outlives_an_idle_timeout(ser2net, add_bus):
    server = await ser2net(examples()["pelco_d"]([1]), timeout=2)
    bus = await add_bus(server, "pelco_d", [1])
    await until(lambda: not bus.master.bus.medium.connection, PATIENCE)
    await bus.call("multidrop.goto_preset", 1, "camera", preset=3)
    await until(lambda: PRESET_3 in b"".join(server.line.frames), PATIENCE)


async def test_second_client_that_polls_is_another_master(ser2net, add_bus):
    server = await ser2net(trunk(), **{"max-connections": 2})
    bus = await add_bus(server, "n2", [1])
    await bus.becomes(1, "ai_1", "21.5", PATIENCE)
    _, other = await second_client(server)
    other.write(b">02FA8\r")
    async with asyncio.timeout(PATIENCE):
        while bus.state("bus", "state") == "ready":
            await asyncio.sleep(0.25)
            other.write(b">0211000387\r")
    other.close()
    assert bus.state("bus", "state") == "other_master"
    assert bus.state(1, "ai_1") == "unavailable"
