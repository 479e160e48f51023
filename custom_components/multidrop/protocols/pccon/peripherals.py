"""Relays, recorders, multiplexers and quads."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from typing import TYPE_CHECKING, override

from ...capabilities import Multiplexer, Quad, QuadLayout, Recorder
from ...core import (
    Capability,
    Kind,
    MultidropError,
    Point,
    Poll,
    UnknownOptionError,
    Wire,
)
from . import tables
from .conversation import Conversation
from .errors import FunctionValuesError
from .tables import Function

if TYPE_CHECKING:
    from .driver import NodeDriver

BUSY_INTERVAL = 1.0
_BUSY, _STANDBY, _OFFLINE = 0x20, 0x40, 0x80
_PANELS = ("unlocked", "locked_remotely", "locked_at_panel", None)


class Equipment(Capability):
    """A numbered thing on the matrix, with one point that is polled."""

    kind: tables.Field
    interval = 5.0
    platform = Kind.SENSOR
    states: tuple[str, ...] = ()

    def __init__(self, node: NodeDriver, number: int) -> None:
        """Attach to a node."""
        super().__init__(node.device, f"{self.kind.name}_{number}")
        self.node = node
        self.number = number
        self._poll = Poll(run=self.refresh, interval=self.interval, keys=(self.key,))

    def point(self) -> Point:
        """Return its point."""
        return Point(
            key=self.key,
            kind=self.platform,
            label=f"matrix_{self.kind.name}",
            number=self.number,
            name=self.node.names.of(self.kind, self.number),
            options=self.states,
        )

    @override
    def start(self) -> None:
        # No status can be had from another node.
        if not self.node.number:
            self.device.schedule(self._poll)

    async def refresh(self, wire: Wire) -> float | None:
        """Read and report its status."""
        raise NotImplementedError

    def _take_flags(
        self, flags: int, faults: Mapping[str, bool], details: Mapping[str, object]
    ) -> float | None:
        if flags & _OFFLINE:
            self.device.report(self.key, "offline")
        elif flags & _BUSY:
            return BUSY_INTERVAL
        else:
            states = {**faults, "standby": flags & _STANDBY, "ready": True}
            state = next(name for name, applies in states.items() if applies)
            self.device.report(self.key, state, {**faults, **details})
        return None


class Relay(Equipment):
    """Spec 3.26 and 3.27."""

    kind = tables.RELAY
    interval = 2.0
    platform = Kind.SWITCH

    @override
    async def refresh(self, wire: Wire) -> None:
        await self.node.port.converse(wire, self._read)

    async def write(self, wire: Wire, on: bool) -> None:
        """Close or open it."""

        async def run(talk: Conversation) -> None:
            await talk.send(tables.SET_RELAY(self.number, int(on)))
            with suppress(MultidropError):
                await self._read(talk)

        await self.node.port.converse(wire, run)

    async def _read(self, talk: Conversation) -> None:
        _, state = (await talk.send(tables.READ_RELAY(self.number))).values
        self.device.report(self.key, {0: False, 1: True}.get(state))


class MatrixRecorder(Equipment, Recorder):
    """Spec 3.28, 3.29 and 3.51."""

    kind = tables.RECORDER
    states = (
        "ready",
        "standby",
        "no_media",
        "media_full",
        "self_test_failed",
        "offline",
    )

    @override
    async def refresh(self, wire: Wire) -> float | None:
        reply = await self.node.port.send(wire, tables.READ_RECORDER(self.number))
        flags = reply.values[1]
        faults = {
            "self_test_failed": bool(flags & 0x01),
            "no_media": not flags & 0x04,
            "media_full": bool(flags & 0x08),
        }
        details = {
            "panel_enabled": bool(flags & 0x02),
            "search_failed": bool(flags & 0x10),
        }
        return self._take_flags(flags, faults, details)

    @override
    async def control(
        self, wire: Wire, command: str, values: Mapping[str, int]
    ) -> None:
        plain, by_channel = tables.RECORDER_FUNCTIONS, tables.CHANNEL_FUNCTIONS
        if command in plain and not (values and command in by_channel):
            order = tables.CONTROL_RECORDER(
                self.number, _pick(plain, command, values).number
            )
        else:
            function = _pick(plain | by_channel, command, values)
            if function.unconfirmed:
                self.device.require_confirmed(command)
            order = tables.CONTROL_CHANNEL(
                self.number,
                function.number,
                *map(values.get, ("channel", "rate", "alarm")),
            )
        await self.node.send_here(wire, order)
        self.start()


class MatrixMultiplexer(Equipment, Multiplexer):
    """Spec 3.30 and 3.31."""

    kind = tables.MULTIPLEXER
    states = ("ready", "standby", "self_test_failed", "offline")

    @override
    async def refresh(self, wire: Wire) -> float | None:
        reply = await self.node.port.send(wire, tables.READ_MULTIPLEXER(self.number))
        flags = reply.values[1]
        details = {
            "panel": _PANELS[flags >> 1 & 3],
            "invalid_command": bool(flags & 0x08),
            "invalid_parameter": bool(flags & 0x10),
        }
        return self._take_flags(
            flags, {"self_test_failed": bool(flags & 0x01)}, details
        )

    @override
    async def control(
        self, wire: Wire, command: str, values: Mapping[str, int]
    ) -> None:
        function = _pick(tables.MULTIPLEXER_FUNCTIONS, command, values)
        order = tables.CONTROL_MULTIPLEXER(
            self.number, function.number, values.get("camera")
        )
        await self.node.port.send(wire, order)
        self.start()


class MatrixQuad(Equipment, Quad):
    """Spec 3.52 to 3.54."""

    kind = tables.QUAD

    @override
    async def refresh(self, wire: Wire) -> None:
        await self.read(wire)

    @override
    async def read(self, wire: Wire) -> QuadLayout:
        port = self.node.port
        _, monitor, *columns = (
            await port.send(wire, tables.READ_QUAD(self.number))
        ).values
        cameras, nodes = columns[:4], list(map(port.node_of, columns[4:]))
        shown = (
            "-" if not camera else f"{node}/{camera}" if node else str(camera)
            for camera, node in zip(cameras, nodes, strict=True)
        )
        layout = QuadLayout(first_monitor=monitor, cameras=cameras, nodes=nodes)
        self.device.report(self.key, ", ".join(shown), asdict(layout))
        return layout

    @override
    async def show(self, wire: Wire, position: int, camera: int, node: int) -> None:
        order = tables.QUAD_CAMERA(self.number, camera, position, node=node)
        await self.node.port.send(wire, order)
        self.start()

    @override
    async def control(
        self, wire: Wire, command: str, values: Mapping[str, int]
    ) -> None:
        function = _pick(tables.QUAD_FUNCTIONS, command, values)
        order = tables.CONTROL_QUAD(self.number, function.number, values["position"])
        await self.node.port.send(wire, order)


def _pick(
    functions: Mapping[str, Function], command: str, values: Mapping[str, int]
) -> Function:
    if (function := functions.get(command)) is None:
        options = ", ".join(functions)
        raise UnknownOptionError(name="command", options=options, value=command)
    if values.keys() != set(function.needs):
        raise FunctionValuesError(
            command=command,
            needed=", ".join(function.needs) or "none",
            given=", ".join(values) or "none",
        )
    return function
