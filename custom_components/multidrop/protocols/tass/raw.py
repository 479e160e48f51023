"""A payload as an admin typed it, with the handshake that it seems to need."""

from ...core import ANY_SHAPE, Repeat, Turn, Wire
from . import exchange
from . import tables as t
from .blocks import block_in
from .frames import FINAL_ACK, FINAL_NAK, printable
from .receiver import Receiver
from .results import RESULTS

LISTEN_FOR = 0.3
"""For a result to a payload of the maker's own, which may or may not have one."""

_WITH_RESULT = frozenset({*RESULTS, t.SEND_IMAGE, t.SEND_CHANGES})


async def send_raw(receiver: Receiver, wire: Wire, payload: bytes) -> bytes | None:
    """Send a payload once, and return that of its result, if there is one."""
    route, known = receiver.route, t.command_of(payload)
    route.frame(payload)
    instruction = t.Instruction(
        t.Command(printable(payload), "", t.NEVER, 0, shape=b".*"), payload
    )
    asks = known in _WITH_RESULT or (known is None and payload.endswith(b"?"))

    async def run(turn: Turn) -> bytes | None:
        receiver.make_way(wire)
        if payload in (FINAL_ACK, FINAL_NAK):
            await turn.send(route.frame(payload))
            result = await exchange.listen(
                turn, route, instruction, exchange.result_wait(turn, route)
            )
        elif asks:
            result = await exchange.request(turn, route, instruction, bytes, ANY_SHAPE)
        else:
            opaque = known in (None, t.BINARY, t.BLOCK)
            seconds = LISTEN_FOR if opaque else exchange.ANSWER_TIME
            result = await exchange.command(turn, route, instruction, seconds)
        # An ACK would call the next block, so that is left to the admin.
        block = result and block_in(result)
        if result and not (block and block.number < block.total):
            await exchange.conclude(turn, route)
        return result

    shape = ANY_SHAPE if asks else exchange.BARE
    return await wire.transact(run, repeat=Repeat.NEVER, shape=shape)
