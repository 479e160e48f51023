"""Replies that come in more than one part."""

import pytest

from custom_components.multidrop.core import DamagedReplyError, RefusedError, Repeat
from multidrop_tools.simulators.faults import Mishap
from tests.clock import now
from tests.toy import TOY, ToyBus, request

PING = request(1, "ping", Repeat.READ)


@pytest.fixture
def transact(plug, run_master):
    async def transact(run, reply):
        port = await plug(ToyBus([1]))
        port.line.faults.piece = 1
        port.line.faults.add(Mishap(reply=lambda _: reply, times=3))
        device = (await run_master(port, TOY, [1], watch=False)).devices["1"]
        return await device.command(lambda wire: wire.transact(run, repeat=Repeat.READ))

    return transact


async def test_lingering_hears_a_refusal_behind_the_reply(transact):
    async def run(turn):
        reply = await turn.exchange(PING.frame, PING.accept)
        await turn.linger(PING.accept, 0.01)
        return reply

    assert await transact(run, b"ok\n") == "ok"
    with pytest.raises(RefusedError):
        await transact(run, b"ok\n!\n")


async def test_enough_damage_ends_a_long_wait(transact):
    async def run(turn):
        began = now()
        await turn.send(PING.frame)
        with pytest.raises(DamagedReplyError):
            await turn.receive(PING.accept, timeout=1.0, shortest=3)
        return now() - began

    assert await transact(run, b"xx\n") < 0.2
    assert await transact(run, b"x\n") > 1.0
