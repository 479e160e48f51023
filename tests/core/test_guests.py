"""A device that is only tried out is not polled, and is stopped like any other."""

import asyncio

import pytest

from custom_components.multidrop.core import Axis, Head
from custom_components.multidrop.core.errors import LinkDownError
from custom_components.multidrop.core.model.device import DeviceConfig
from tests.toy import TOY, ToyBus

GUEST = DeviceConfig(address="7", name="Guest")


async def test_guest_is_neither_polled_nor_stored(plug, run_master):
    port = await plug(ToyBus([7]))
    master = await run_master(port, TOY, [])
    guest = master.invite(GUEST)
    guest.watch("level")
    await asyncio.sleep(10)
    await master.dismiss(guest)
    assert port.line.frames == []
    assert "7" not in master.memory


async def test_closing_the_bus_stops_a_guest_and_admits_no_more(plug, run_master):
    toys = ToyBus([7])
    master = await run_master(await plug(toys), TOY, [])
    (head,) = master.invite(GUEST).capabilities(Head)
    await head.steering.move({Axis.PAN: 1}, 30)
    await master.close()
    assert toys.done == ["7 drive pan+1", "7 halt pan"]
    with pytest.raises(LinkDownError):
        master.invite(GUEST)
