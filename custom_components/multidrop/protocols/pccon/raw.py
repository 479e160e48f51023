"""A command as an admin typed it. What it starts is ended, as if an action had."""

from typing import TYPE_CHECKING

from ...core import ReplacedError, Wire
from . import tables
from .camera import MatrixHead
from .conversation import Conversation
from .errors import (
    ControlMonitorBusyError,
    NotAMatrixCommandError,
    PinListWithheldError,
    RawMoveUnstoppableError,
)
from .frames import CommandLine, Reply, decode, encode
from .selection import Source, read_monitor

if TYPE_CHECKING:
    from .driver import NodeDriver

WITHHELD = b"N**REDACTED**"
_AXES = {function: axis for axis, pair in tables.MOVES.items() for function in pair}


def _parsed(payload: bytes) -> CommandLine:
    text = payload.strip()
    line = decode(text if text.startswith((b"@", b"$")) else b"@" + text)
    if not isinstance(line, CommandLine):
        raise NotAMatrixCommandError
    if line.number == tables.READ_PINS.number:
        raise PinListWithheldError
    return line


async def send_raw(node: NodeDriver, wire: Wire, payload: bytes) -> bytes:
    """Frame and send one command, and return the body of its reply."""
    line, port = _parsed(payload), node.port
    frame = encode(
        line.number,
        line.values,
        node=node.number if line.node is None else line.node,
        checksum=port.checksums,
    )
    function = next(iter(line.values), 0)
    starts = line.number == tables.FUNCTION_ON.number
    head: MatrixHead | None = None
    replies: list[Reply] = []

    def monitor() -> int:
        # Polling leaves any monitor current, and a guard may be watching it.
        return port.raw_monitor or port.control_monitor

    async def camera(talk: Conversation) -> Source | None:
        status = await read_monitor(port, talk, monitor())
        if status.sequence != "off" or (head and status.source != head.control.source):
            raise ControlMonitorBusyError(monitor=monitor())
        return status.source

    async def run(talk: Conversation) -> None:
        if head:
            await camera(talk)
            head.note_started(function)
        elif line.number in tables.NEED_A_SELECTION:
            await talk.send(tables.SELECT_MONITOR(monitor()))
        replies.append(await talk.send_unchecked(frame))

    async def job(wire: Wire) -> None:
        await port.converse(wire, run)

    if starts and (function in _AXES or function == tables.WASH):
        source = await port.converse(wire, camera)
        owner = port.nodes.get(source.node) if source else None
        if not (source and owner and (head := owner.heads.get(source.camera))):
            raise RawMoveUnstoppableError(monitor=monitor())
        if function == tables.WASH:
            await head.washer.perform(job)
        else:
            await head.steering.start_raw(job, {_AXES[function]})
    else:
        await job(wire)
    if not replies:
        raise ReplacedError
    (reply,) = replies
    if line.number == tables.SELECT_MONITOR.number and reply.code == "OK":
        port.raw_monitor = next(iter(line.values), None)
    return WITHHELD if reply.secret else reply.body
