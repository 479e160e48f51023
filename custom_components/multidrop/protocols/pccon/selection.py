"""The port's one current monitor and camera (spec 3.1 to 3.3).

A camera can be chosen only by switching it to a monitor, and an operator or a
sequence can change that at any time. So each command selects anew, in its own turn.
"""

from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, NamedTuple

from ...core import GarbledRequestError, Priority, Repeat, Wire
from . import tables
from .conversation import Conversation
from .errors import (
    ChecksumRejectedError,
    CommandRejectedError,
    ControlMonitorBusyError,
    LocalNodeOnlyError,
    NoControlError,
    NodeOffLineError,
)
from .frames import Reply
from .tables import CheckedCommand, Reach

if TYPE_CHECKING:
    from .port import Port

_RUNNING, _REVERSED, _HELD = 1, 2, 4
_OVERWRITING = (
    tables.RESET_CAMERA,
    tables.SAVE_PRESET,
    tables.SAVE_PRESET_SEQUENCE,
    tables.SAVE_PRESET_TOUR,
)


class Source(NamedTuple):
    """A camera of any node."""

    node: int
    camera: int

    @property
    def selection(self) -> CheckedCommand:
        """The command that switches it to the current monitor."""
        return tables.SELECT_CAMERA(self.camera, node=self.node)


class Status(NamedTuple):
    """What a monitor shows."""

    source: Source | None
    flags: int = 0

    @property
    def sequence(self) -> str:
        """What its video sequence is doing."""
        if not self.flags & _RUNNING:
            return "off"
        if self.flags & _HELD:
            return "held"
        return "reverse" if self.flags & _REVERSED else "forward"


async def read_status(port: Port, talk: Conversation) -> Status:
    """Ask what the current monitor shows, and report it and that camera's functions."""
    monitor, flags, camera, latches, *node = (await talk.send(tables.STATUS())).values
    source = Source(port.node_of(node[0] if node else 0), camera) if camera else None
    status = Status(source, flags)
    if port.local and monitor in port.local.monitors:
        port.local.monitors[monitor].report(status)
    if source and (owner := port.nodes.get(source.node)) and camera in owner.heads:
        for name, latch in tables.LATCHES.items():
            owner.device.report(
                owner.heads[camera].key_of(name), bool(latches >> latch.bit & 1)
            )
    return status


async def read_monitor(port: Port, talk: Conversation, number: int) -> Status:
    """Select a monitor, and ask what it shows."""
    await talk.send(tables.SELECT_MONITOR(number))
    try:
        return await read_status(port, talk)
    except NoControlError:
        # The spec has no status for a blank monitor, and this also means "no camera".
        if port.local and number in port.local.monitors:
            port.local.monitors[number].report(Status(None))
        return Status(None)


class ControlMonitor:
    """Reaches one camera through the control monitor."""

    def __init__(self, port: Port, source: Source) -> None:
        """Take the camera."""
        self.port = port
        self.source = source

    async def select(self, talk: Conversation, *, for_stop: bool = False) -> None:
        """Make it the current camera."""
        port = self.port
        number = port.control_monitor
        await talk.send(tables.SELECT_MONITOR(number))
        await talk.send(self.source.selection)
        monitor = port.local.monitors.get(number) if port.local else None
        if monitor and not monitor.was_sequencing:
            monitor.report(Status(self.source))
        elif monitor and not for_stop:
            await self._confirm(talk)

    async def send(
        self, wire: Wire, order: CheckedCommand, *, read_back: bool = False
    ) -> Reply:
        """Select the camera, and send it one command."""
        if self.source.node and order.command.reach is not Reach.CAMERA:
            raise LocalNodeOnlyError(command=f'"{order.command.name}"')

        async def run(talk: Conversation) -> Reply:
            await self.select(talk)
            if order.command in _OVERWRITING:
                return await talk.send(order, confirm=lambda: self._confirm(talk))
            reply = await talk.send(order)
            if read_back and order.repeat is not Repeat.NEVER:
                await read_status(self.port, talk)
            return reply

        return await self.port.converse(wire, run)

    async def stop(
        self, wire: Wire, turn_off: Callable[[Conversation], Awaitable[None]]
    ) -> None:
        """Select the camera, and stop something. The core keeps a stop that fails."""

        async def run(talk: Conversation) -> None:
            await self.select(talk, for_stop=True)
            await turn_off(talk)

        if wire.priority is not Priority.STOP:
            await self.port.converse(wire, run)
            return
        try:
            # Not the device's wire: "off line" would count as its node's sign of life.
            await self.port.converse(wire.aside(), run)
        except (ChecksumRejectedError, CommandRejectedError, NodeOffLineError) as error:
            raise GarbledRequestError from error

    async def _confirm(self, talk: Conversation) -> None:
        status = await read_status(self.port, talk)
        if status.source != self.source or status.sequence != "off":
            raise ControlMonitorBusyError(monitor=self.port.control_monitor)


async def send_to_node(
    port: Port, wire: Wire, order: CheckedCommand, fallback: Source
) -> None:
    """Send a command that goes to the current camera's node, whichever that is."""

    async def run(talk: Conversation) -> None:
        status = await read_monitor(port, talk, port.control_monitor)
        there = status.source and status.source.node == fallback.node
        if not there or status.sequence != "off":
            await ControlMonitor(port, fallback).select(talk)
        await talk.send(order)

    await port.converse(wire, run)
