"""The port reconnects by itself, and we never talk over another master."""

import asyncio
import socket

import pytest

from custom_components.multidrop.core.bus.bus import BusState
from custom_components.multidrop.core.errors import ListenOnlyError, OtherMasterError
from custom_components.multidrop.core.link.port import printable
from tests.clock import until
from tests.toy import TOY, ToyBus


async def rival(line, seconds):
    for _ in range(round(seconds / 0.2)):
        line.inject(b">7 get level\n=70\n")
        await asyncio.sleep(0.2)


@pytest.mark.parametrize("tcp", [False, True])
async def test_port_that_goes_and_returns_is_logged_once(plug, run_master, caplog, tcp):
    port = await plug(ToyBus([1]), tcp=tcp)
    device = (await run_master(port, TOY, [1])).devices["1"]
    await until(lambda: device.reading("level").value)
    await port.close()
    await asyncio.sleep(60)
    assert not device.available
    assert device.reading("level").value is None
    await port.open()
    await until(lambda: device.reading("level").value == 10, within=12)
    assert caplog.text.count("Multidrop keeps trying") == 1


async def test_port_that_is_missing_at_first_is_opened_later(plug, run_master):
    port = await plug(ToyBus([1]))
    await port.close()
    master = await run_master(port, TOY, [1], wait=False)
    await until(lambda: master.bus.problem)
    assert master.bus.problem.key == "port_missing"
    await port.open()
    await until(lambda: master.devices["1"].reading("level").value == 10)


async def test_connection_that_goes_silent_is_made_anew(plug, run_master):
    port = await plug(ToyBus([1]), tcp=True)
    await run_master(port, TOY, [1])
    await asyncio.sleep(2)
    port.line.faults.cut = True
    await until(lambda: port.connections == 2, within=20)


async def test_system_watches_over_a_connection_to_a_server(plug, run_master):
    master = await run_master(await plug(ToyBus([1]), tcp=True), TOY, [])
    tcp = master.bus.medium.connection._transport._tcp_transport
    option = tcp.get_extra_info("socket").getsockopt
    assert option(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
    assert option(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT) == 20_000


async def test_no_byte_is_sent_while_another_master_polls(plug, run_master):
    port = await plug(ToyBus([1]))
    master = await run_master(port, TOY, [1], wait=False)
    await rival(port.line, 20)
    assert master.bus.state is BusState.OTHER_MASTER
    with pytest.raises(OtherMasterError):
        await master.devices["1"].write("lamp", True)
    assert port.line.frames == []
    await until(lambda: master.devices["1"].reading("level").value == 10)


async def test_master_that_appears_later_silences_us(plug, run_master):
    port = await plug(ToyBus([1]))
    master = await run_master(port, TOY, [1])
    await rival(port.line, 1)
    port.line.written.clear()
    await rival(port.line, 10)
    assert port.line.frames == []
    assert not master.devices["1"].available


async def test_bus_that_only_listens_sends_nothing(plug, run_master):
    port = await plug(ToyBus([1]))
    master = await run_master(
        port, TOY, [1], settings={"listen_only": True}, wait=False
    )
    await asyncio.sleep(60)
    with pytest.raises(ListenOnlyError):
        await master.devices["1"].write("lamp", True)
    assert port.line.frames == []


def test_secrets_in_a_url_are_not_printed():
    assert printable("esphome://me:pw@host:6053/0?key=abc") == "esphome://host:6053/0"
