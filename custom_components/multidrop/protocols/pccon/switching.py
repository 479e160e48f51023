"""Views, zones, video sequences, and the commands that reach everything at once."""

import asyncio
from collections.abc import Sequence
from itertools import batched
from typing import TYPE_CHECKING, override

from ...capabilities import (
    AllCameras,
    SequenceStep,
    VideoMatrix,
    View,
    Zone,
)
from ...core import COMMAND_PATIENCE, UnknownOptionError, Wire, now
from . import tables
from .errors import MoveInProgressError
from .tables import CheckedCommand

if TYPE_CHECKING:
    from .driver import NodeDriver

_LOOK_AGAIN = 0.1


class Switcher(VideoMatrix):
    """The local node's switching."""

    def __init__(self, node: NodeDriver) -> None:
        """Attach to the local node."""
        super().__init__(node.device)
        self._node = node
        self._port = node.port

    @override
    async def read_view(self, wire: Wire, number: int) -> View:
        _, camera, preset, *node = await self._send(wire, tables.READ_VIEW(number))
        return View(
            camera=camera,
            preset=preset,
            node=self._port.node_of(node[0] if node else 0),
        )

    @override
    async def save_view(self, wire: Wire, number: int, view: View) -> None:
        await self._send(
            wire, tables.SAVE_VIEW(number, view.camera, view.preset, view.node)
        )

    @override
    async def recall_zone(self, wire: Wire, number: int) -> None:
        await self._switch(wire, tables.RECALL_ZONE(number))

    @override
    async def read_zone(self, wire: Wire, number: int) -> Zone:
        _, width, *columns = await self._send(wire, tables.READ_ZONE(number))
        return Zone(cameras=columns[:width], monitors=columns[width:])

    @override
    async def save_zone(self, wire: Wire, number: int, zone: Zone) -> None:
        order = tables.SAVE_ZONE(number, len(zone.cameras), zone.cameras, zone.monitors)
        await self._send(wire, order)

    @override
    async def read_sequence(self, wire: Wire, number: int) -> list[SequenceStep]:
        _, count, *values = await self._send(wire, tables.READ_SEQUENCE(number))
        columns = batched(values, count or 1, strict=True)
        return [
            SequenceStep(
                camera=None if is_view else source,
                view=source if is_view else None,
                preset=preset,
                speed=speed,
                dwell=dwell,
                node=node,
            )
            for is_view, source, preset, speed, dwell, node in zip(
                *columns, strict=True
            )
        ]

    @override
    async def save_sequence(
        self, wire: Wire, number: int, steps: Sequence[SequenceStep]
    ) -> None:
        tables.STEPS.check(len(steps))
        for step in steps:
            if step.view is not None:
                tables.VIEW.check(step.view)
        sources = [step.view or step.camera or 0 for step in steps]
        dwell = steps[0].dwell
        if all(step == SequenceStep(camera=step.camera, dwell=dwell) for step in steps):
            # A fifth of the length, and older racks know it too.
            order = tables.SAVE_PLAIN_SEQUENCE(number, len(steps), sources, dwell)
        else:
            order = tables.SAVE_SEQUENCE(
                number,
                len(steps),
                [int(step.view is not None) for step in steps],
                sources,
                [step.preset for step in steps],
                [step.speed for step in steps],
                [step.dwell for step in steps],
                [step.node for step in steps],
            )
        await self._send(wire, order)

    @override
    async def blank_monitors(self, wire: Wire) -> None:
        await self._switch(wire, tables.BLANK_MONITORS(tables.SAFETY_CODE))

    @override
    async def default_monitors(self, wire: Wire) -> None:
        await self._switch(wire, tables.DEFAULT_MONITORS(tables.SAFETY_CODE))

    async def _switch(self, wire: Wire, order: CheckedCommand) -> None:
        await self._send(wire, order)
        for monitor in self._node.monitors.values():
            self.device.schedule(monitor.poll)

    async def _send(self, wire: Wire, order: CheckedCommand) -> tuple[int, ...]:
        give_up = now() + COMMAND_PATIENCE
        while order.command.long and self._port.moving:
            if now() >= give_up:
                raise MoveInProgressError(command=order.command.name)
            await asyncio.sleep(_LOOK_AGAIN)
        return (await self._port.send(wire, order)).values


class NodeCameras(AllCameras):
    """Every camera of a node that the port's user may control (spec 3.41)."""

    def __init__(self, node: NodeDriver) -> None:
        """Attach to a node."""
        super().__init__(node.device)
        self._node = node

    @override
    async def set_function(self, wire: Wire, function: str, on: bool) -> None:
        numbers = {name: latch.all_function for name, latch in tables.LATCHES.items()}
        if on:
            numbers["wash"] = tables.ALL_WASH
        if function not in numbers:
            name = "the function to turn on" if on else "the function to turn off"
            raise UnknownOptionError(
                name=name, options=", ".join(numbers), value=function
            )
        order = (tables.ALL_ON if on else tables.ALL_OFF)(numbers[function])
        await self._node.send_here(wire, order)
        # The reply does not say which cameras obeyed. Those on monitors are read again.
        for head in self._node.heads.values():
            self.device.report(head.key_of(function), None)
