"""What the nodes behind one port share: the line, its selection and the alarm list."""

from collections.abc import Awaitable, Callable, Iterable
import logging
import math
from typing import TYPE_CHECKING, override

from ...core import (
    Device,
    Driver,
    NoReplyError,
    NotImplementedByDeviceError,
    Poll,
    Record,
    Repeat,
    Turn,
    Wire,
    format_numbers,
)
from . import tables
from .alarm_watch import AlarmWatch
from .conversation import Conversation, Line
from .errors import CommandRejectedError, NoControlError, NoControlMonitorError
from .frames import Reply
from .settings import CHECKSUMS, CONTROL_MONITOR
from .tables import CheckedCommand

if TYPE_CHECKING:
    from .camera import MatrixHead
    from .driver import NodeDriver

_LOGGER = logging.getLogger(__name__)

NODES_INTERVAL = 5.0
_FIRST_USED = Record[int]("control_monitor", 0)


class Port(Driver):
    """The driver of the bus itself."""

    answers = False

    def __init__(self, device: Device) -> None:
        """Start with no node."""
        super().__init__(device)
        self.nodes: dict[int, NodeDriver] = {}
        self.alarms = AlarmWatch(self)
        self.mover: MatrixHead | None = None
        """The camera that was steered last."""
        self.kept_alive_at = -math.inf
        self.own_address: int | None = None
        """The number that other nodes know the local one by, once it has been read."""
        self.raw_monitor: int | None = None
        """The monitor that a raw frame selected, for the raw frames that follow."""
        self._line = Line(
            checksums=device.settings[CHECKSUMS.key], on_reply=self._saw_reply
        )
        self._nodes_poll = Poll(run=self._poll_nodes, interval=NODES_INTERVAL)
        self._told_of_flag = False

    @property
    def checksums(self) -> bool:
        """Whether lines carry a checksum."""
        return self._line.checksums

    @property
    def local(self) -> NodeDriver | None:
        """The node that the port belongs to, if it is set up."""
        return self.nodes.get(0)

    @property
    def moving(self) -> bool:
        """Whether a move is being kept alive."""
        return self.mover is not None and self.mover.is_kept_alive

    def control_among(self, monitors: Iterable[int]) -> int:
        """Return the control monitor, or the one that will be. 0 if there is none."""
        chosen: int = self.device.settings[CONTROL_MONITOR.key]
        return chosen or _FIRST_USED.get(self.device) or max(monitors, default=0)

    @property
    def control_monitor(self) -> int:
        """The monitor that cameras are switched to in order to control them."""
        if not (
            number := self.control_among(self.local.monitors if self.local else ())
        ):
            raise NoControlMonitorError
        # Kept from its first use: after an edit of the list, the highest may be a
        # guard's. And a stop needs it even when the local node has closed.
        is_chosen = self.device.settings[CONTROL_MONITOR.key]
        _FIRST_USED.set(self.device, 0 if is_chosen else number)
        return number

    def node_of(self, reported: int) -> int:
        """Return a node as we number it. The local one is 0, whatever its address."""
        return 0 if reported == self.own_address else reported

    def join(self, node: NodeDriver) -> None:
        """Take on a node."""
        self.nodes[node.number] = node
        self.device.schedule(self._nodes_poll)
        self.alarms.refresh()
        if node.number:
            self.cameras_changed()

    def leave(self, node: NodeDriver) -> None:
        """Let go of a node."""
        del self.nodes[node.number]
        self.cameras_changed()

    def cameras_changed(self) -> None:
        """Have the monitors offer the cameras that there are now."""
        if self.local:
            self.local.describe_again()

    @override
    def lost_contact(self) -> None:
        self._line.in_step = False
        self.own_address = None

    async def converse[T](
        self, wire: Wire, run: Callable[[Conversation], Awaitable[T]]
    ) -> T:
        """Run commands that nothing interleaves with, from the start if one is lost."""

        def begin(turn: Turn) -> Awaitable[T]:
            return run(Conversation(self._line, turn))

        # A conversation itself sees to late replies, and to what must be sent once.
        return await wire.transact(begin, repeat=Repeat.SAFE)

    async def send(self, wire: Wire, order: CheckedCommand) -> Reply:
        """Send one command that needs no selection."""
        return await self.converse(wire, lambda talk: talk.send(order))

    async def read_nodes(self, wire: Wire) -> None:
        """Ask which nodes are on line. Only this says whether a remote one is there."""
        try:
            values = (await self.send(wire, tables.READ_NODES())).values
        except CommandRejectedError, NoControlError, NotImplementedByDeviceError:
            values = (0,)
        except NoReplyError:
            self.note_silence()
            raise
        self.own_address, *online = values[1:] or (0,)
        for number, node in self.nodes.items():
            if number == 0 or number in online:
                node.device.peer.heard()
            else:
                node.device.peer.give_up()
        if self.local:
            attributes = {"local": self.own_address, "online": format_numbers(online)}
            self.local.device.report("remote_nodes", len(online), attributes)

    def note_silence(self) -> None:
        """Count an unanswered request of the port's own against every node."""
        for node in self.nodes.values():
            node.device.peer.missed()

    async def _poll_nodes(self, wire: Wire) -> None:
        # While the matrix is silent, the alarm poll alone looks for its return.
        if self.nodes and not self.alarms.failing:
            await self.read_nodes(wire)

    def _saw_reply(self, reply: Reply) -> None:
        if reply.flag_left_out and not self._told_of_flag:
            self._told_of_flag = True
            _LOGGER.info(
                "%s leaves the alarm flag out of its checksums", self.device.name
            )
        self.alarms.saw_flag(reply)
