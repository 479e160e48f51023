"""Binary and extended messages (§3.4).

The spec's figure of the handshake is missing, so all but ``X`` is unconfirmed. This
follows §3.4.9: the receiver answers each block, our answers are framed, ACK asks for
the next block and NAK for the same one. The wire is free between blocks.
"""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import batched
import re
from typing import NamedTuple, override

from ...capabilities import (
    DataTransfer,
    TransferBusyError,
    TransferFailedError,
    TransferInterruptedError,
)
from ...core import (
    InputError,
    Job,
    NoReplyError,
    OutcomeUnknownError,
    Priority,
    Repeat,
    ReplacedError,
    Turn,
    Wire,
    check_range,
)
from . import exchange
from . import tables as t
from .frames import FINAL_ACK, FINAL_NAK, HEADER, LONGEST_PAYLOAD
from .receiver import Receiver

BLOCK_SIZE = 244
MOST_BLOCKS = 0x10000
TRIES = 4
"""Requests in a row that may bring no new block."""
COMMAND_LIST = "IC"

_BLOCK = re.compile(rb"EM(..)([0-9A-Fa-f]{4})([0-9A-Fa-f]{4})(.*)", re.DOTALL)


class SubcommandError(InputError):
    """The subcommand does not fit its two bytes."""

    text = 'The subcommand must be two ASCII characters, but it is "{subcommand}".'


class Block(NamedTuple):
    """One extended message. Blocks count from 1, and 0000 stands for 65536."""

    subcommand: bytes
    total: int
    number: int
    data: bytes = b""

    @property
    def instruction(self) -> t.Instruction:
        """The block as a command."""
        counts = b"%04X%04X" % (self.total % MOST_BLOCKS, self.number % MOST_BLOCKS)
        return t.Instruction(t.BLOCK, b"EM" + self.subcommand + counts + self.data)


def block_in(payload: bytes) -> Block | None:
    """Return the block that a payload is, if it is one."""
    if not (match := _BLOCK.fullmatch(payload)):
        return None
    total, number = (int(match[n], 16) or MOST_BLOCKS for n in (2, 3))
    return Block(match[1], total, number, match[4])


def _checked(subcommand: str) -> bytes:
    if not re.fullmatch("[ -~]{2}", subcommand):
        raise SubcommandError(subcommand=subcommand)
    return subcommand.encode()


class Blocks(DataTransfer):
    """The transfers of one device, one at a time."""

    def __init__(self, receiver: Receiver) -> None:
        """Attach to the device."""
        super().__init__(receiver.device)
        self._receiver = receiver

    @override
    async def send(self, data: bytes) -> None:
        check_range("the number of bytes", len(data), 1, LONGEST_PAYLOAD - 1)
        instruction = t.Instruction(t.BINARY, b"X" + data)
        await self.device.command(
            lambda wire: self._receiver.command(wire, instruction)
        )

    @override
    async def send_blocks(self, subcommand: str, data: bytes) -> None:
        check_range("the number of bytes", len(data), 0, BLOCK_SIZE * MOST_BLOCKS)
        name = _checked(subcommand)
        pieces = list(map(bytes, batched(data, BLOCK_SIZE, strict=False))) or [b""]

        async def send(wire: Wire, bulk: Wire) -> None:
            for number, piece in enumerate(pieces, 1):
                block = Block(name, len(pieces), number, piece).instruction
                try:
                    await self._receiver.command(bulk if number > 1 else wire, block)
                except OutcomeUnknownError as error:
                    raise TransferFailedError(block=number) from error

        await self.device.command(lambda w: self._transfer(t.BLOCK, partial(send, w)))

    @override
    async def read_blocks(self, subcommand: str) -> bytes:
        instruction = Block(_checked(subcommand), 1, 1).instruction
        return await self.device.command(lambda wire: self.fetch(wire, instruction))

    async def read_command_list(self, wire: Wire) -> str:
        """Return the device's list of the commands that it implements (§4.8.1)."""
        instruction = Block(_checked(COMMAND_LIST), 1, 1).instruction
        return (await self.fetch(wire, instruction)).decode("ascii", "ignore")

    async def fetch(self, wire: Wire, instruction: t.Instruction) -> bytes:
        """Send an instruction whose result comes in blocks, and return their data."""
        job = partial(self._fetch, instruction, wire)
        return await self._transfer(instruction.command, job)

    async def _fetch(self, instruction: t.Instruction, wire: Wire, bulk: Wire) -> bytes:
        # The last block is acknowledged like any other.
        route = replace(self._receiver.route, sends_final_ack=True)
        with self._receiver.learning(instruction):
            block = await wire.transact(
                partial(self._begin, instruction),
                repeat=Repeat.NEVER,
                shape=exchange.BARE,
            )
        got: list[Block] = []
        fruitless = 0
        while True:
            if block and _is_next(block, got):
                got.append(block)
                fruitless = 0
                if block.number == block.total:
                    break
            # The last block again means that our ACK to it was lost.
            elif (fruitless := fruitless + 1) == TRIES or block not in (
                None,
                *got[-1:],
            ):
                raise TransferFailedError(block=len(got) + 1)
            answer = FINAL_ACK if block else FINAL_NAK
            block = await bulk.transact(
                partial(self._answer, answer), repeat=Repeat.SAFE
            )
        await bulk.transact(
            lambda turn: exchange.conclude(turn, route), repeat=Repeat.SAFE
        )
        return b"".join(block.data for block in got)

    async def _begin(self, instruction: t.Instruction, turn: Turn) -> Block | None:
        try:
            return await exchange.request(
                turn, self._receiver.route, instruction, block_in, None
            )
        except NoReplyError:
            if turn.delay is None:
                raise
            return None

    async def _answer(self, answer: bytes, turn: Turn) -> Block | None:
        route = self._receiver.route
        await turn.send(route.frame(answer))
        with suppress(NoReplyError):
            return await turn.receive(
                lambda message: exchange.result_in(message, route, block_in),
                timeout=exchange.result_wait(turn, route),
                shortest=HEADER,
            )
        return None

    async def _transfer[T](self, command: t.Command, job: Job[T]) -> T:
        """Run a job on the wire for the blocks, which goes behind commands and polls."""
        self.device.require_confirmed(command.name)
        if self._receiver.transfer:
            raise TransferBusyError

        async def noted(bulk: Wire) -> T:
            self._receiver.transfer = bulk
            return await job(bulk)

        try:
            return await self.device.command(noted, priority=Priority.SCAN)
        except ReplacedError:
            raise TransferInterruptedError from None
        finally:
            self._receiver.transfer = None


def _is_next(block: Block, got: list[Block]) -> bool:
    first = got[0] if got else block
    same_message = (block.subcommand, block.total) == (first.subcommand, first.total)
    return same_message and block.number == len(got) + 1
