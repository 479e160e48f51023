"""A monitor, as a choice of camera that follows the keyboards."""

from contextlib import suppress
from typing import TYPE_CHECKING, override

from ...capabilities import MatrixKey, Monitor, SequenceCommand
from ...core import MultidropError, Poll, Wire
from . import tables
from .conversation import Conversation
from .selection import Source, Status, read_monitor, read_status
from .tables import CheckedCommand

if TYPE_CHECKING:
    from .driver import NodeDriver

INTERVAL = 1.0
WAIT_FOR_MOVE = 0.25


class MatrixMonitor(Monitor):
    """One output of the local node."""

    def __init__(self, node: NodeDriver, number: int) -> None:
        """Attach to a node."""
        super().__init__(node.device, MatrixKey.MONITOR.of(number))
        self._node = node
        self._port = node.port
        self._number = number
        self.was_sequencing = False
        """Whether a sequence ran on it when it was last read."""
        self.poll = Poll(run=self._poll, interval=INTERVAL, keys=(self.key,))

    def report(self, status: Status) -> None:
        """Take what it shows. A camera that is not set up has only its number."""
        self.was_sequencing = status.sequence != "off"
        source = status.source
        self.device.report(
            self.key,
            self._node.choices.get(source) if source else None,
            {
                "camera": source.camera if source else None,
                "node": source.node if source else None,
                "sequence": status.sequence,
            },
        )

    @override
    async def show(self, wire: Wire, camera: int, node: int) -> None:
        await self._send(wire, Source(node, camera).selection)

    @override
    async def recall_view(self, wire: Wire, number: int) -> None:
        await self._send(wire, tables.RECALL_VIEW(number))

    @override
    async def run_sequence(self, wire: Wire, number: int) -> None:
        await self._send(wire, tables.RUN_SEQUENCE(number))

    @override
    async def control_sequence(self, wire: Wire, command: SequenceCommand) -> None:
        await self._send(
            wire, tables.CONTROL_SEQUENCE(tables.SEQUENCE_FUNCTIONS[command])
        )

    async def _send(self, wire: Wire, order: CheckedCommand) -> None:
        async def run(talk: Conversation) -> None:
            await talk.send(tables.SELECT_MONITOR(self._number))
            await talk.send(order)
            # The command is confirmed, and must not be sent again for this.
            with suppress(MultidropError):
                await read_status(self._port, talk)

        await self._port.converse(wire, run)

    async def _poll(self, wire: Wire) -> float | None:
        async def run(talk: Conversation) -> float | None:
            # Reading a monitor selects it, and so takes the port off its camera.
            if self._port.moving:
                return WAIT_FOR_MOVE
            await read_monitor(self._port, talk, self._number)
            return None

        return await self._port.converse(wire, run)
