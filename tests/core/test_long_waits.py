"""A poll that waits for seconds can give the wire to a command."""

import asyncio

import pytest

from custom_components.multidrop.core import Priority, Repeat
from custom_components.multidrop.core.bus.wire import PostponedError
from tests.clock import now
from tests.toy import TOY, ToyBus


async def test_watched_wait_ends_when_a_command_wants_the_wire(plug, run_master):
    master = await run_master(await plug(ToyBus([1])), TOY, [1], watch=False)
    device = master.devices["1"]

    def give_way():
        if master.bus.gate.wanted:
            raise PostponedError

    async def wait_long(turn):
        turn.watch = give_way
        await turn.exchange(b">9 ping\n", lambda message: message, timeout=10)

    wire = device.wire(Priority.POLL)
    waiting = asyncio.create_task(wire.transact(wait_long, repeat=Repeat.READ))
    await asyncio.sleep(3)
    assert not waiting.done()
    began = now()
    await device.write("horn")
    assert now() - began < 0.2
    with pytest.raises(PostponedError):
        await waiting
