"""One node of the matrix. Node 0 has the port, and reaches the others."""

from collections.abc import Iterator
from typing import override

from ...capabilities import LINE_MARK, MatrixKey
from ...core import (
    Capability,
    Category,
    Device,
    Driver,
    Kind,
    Part,
    Point,
    Poll,
    Priority,
    Value,
    Wire,
)
from . import raw, tables
from .alarms import NodeAlarms
from .camera import MatrixHead
from .monitor import MatrixMonitor
from .names import Names
from .peripherals import MatrixMultiplexer, MatrixQuad, MatrixRecorder, Relay
from .port import Port
from .receiver import MatrixReceiver
from .selection import ControlMonitor, Source, send_to_node
from .settings import installed
from .switching import NodeCameras, Switcher
from .system import MatrixClock, MatrixLogon, identity_of
from .tables import CheckedCommand, Field

VERSIONS_INTERVAL = 3600.0

_DIAGNOSTIC = Category.DIAGNOSTIC
LOCAL_POINTS = (
    Point(
        key="any_alarm",
        kind=Kind.BINARY_SENSOR,
        label="matrix_any_alarm",
        device_class="safety",
    ),
    Point(
        key="active_alarms",
        kind=Kind.SENSOR,
        label="matrix_active_alarms",
        state_class="measurement",
    ),
    Point(key="user", kind=Kind.SENSOR, label="matrix_user", category=_DIAGNOSTIC),
    Point(
        key="remote_nodes",
        kind=Kind.SENSOR,
        label="matrix_remote_nodes",
        category=_DIAGNOSTIC,
    ),
    Point(
        key="clock_drift",
        kind=Kind.SENSOR,
        label="matrix_clock_drift",
        device_class="duration",
        state_class="measurement",
        unit="s",
        precision=0,
        category=_DIAGNOSTIC,
    ),
    Point(
        key="set_clock",
        kind=Kind.BUTTON,
        label="matrix_set_clock",
        category=Category.CONFIG,
    ),
)


class NodeDriver(Driver):
    """Builds a node's points and capabilities from the ranges in its settings."""

    def __init__(self, device: Device) -> None:
        """Prepare from the settings."""
        super().__init__(device)
        port = device.master.bus_device.driver
        assert isinstance(port, Port)
        self.port = port
        self.number = int(device.address)
        self.names = Names(self)
        self.alarm_numbers = self.installed(tables.ALARM)
        self.heads = {
            number: MatrixHead(
                device, ControlMonitor(port, Source(self.number, number))
            )
            for number in self.installed(tables.CAMERA)
        }
        self.monitors = {
            n: MatrixMonitor(self, n) for n in self.installed(tables.MONITOR)
        }
        self.choices: dict[Source, str] = {}
        """The cameras of all nodes, as the monitors offer them."""
        self._equipment = [
            kind(self, number)
            for kind in (Relay, MatrixRecorder, MatrixMultiplexer, MatrixQuad)
            for number in self.installed(kind.kind)
        ]
        self._clock = MatrixClock(self)
        local = (Switcher(self), MatrixLogon(self), self._clock)
        self._capabilities: tuple[Capability, ...] = (
            # Heads come first: the core takes the first with a camera's key to move it.
            *self.heads.values(),
            *(head.washer for head in self.heads.values()),
            *map(MatrixReceiver, self.heads.values()),
            *self.monitors.values(),
            *self._equipment,
            self.names,
            NodeAlarms(self),
            NodeCameras(self),
            *(() if self.number else local),
        )

    def installed(self, kind: Field) -> list[int]:
        """Return the numbers of one kind of equipment."""
        return installed(self.device.settings, kind, node=self.number)

    @override
    def capabilities(self) -> tuple[Capability, ...]:
        return self._capabilities

    @override
    def points(self) -> Iterator[Point]:
        for number, head in self.heads.items():
            yield from head.points(self._part(tables.CAMERA, number))
        if not self.number:
            yield from LOCAL_POINTS
            yield from self._monitor_points()
        yield from (equipment.point() for equipment in self._equipment)
        for number in self.alarm_numbers:
            yield Point(
                key=MatrixKey.ALARM.of(number),
                kind=Kind.BINARY_SENSOR,
                label="matrix_alarm",
                number=number,
                name=self.names.of(tables.ALARM, number),
                device_class="safety",
            )

    def _monitor_points(self) -> Iterator[Point]:
        self.choices = {
            head.control.source: node.choice_for(number)
            for _, node in sorted({**self.port.nodes, 0: self}.items())
            for number, head in node.heads.items()
        }
        options = tuple(self.choices.values())
        control = self.port.control_among(self.monitors)
        for number, monitor in self.monitors.items():
            yield Point(
                key=monitor.key,
                kind=Kind.SELECT,
                label="matrix_control_monitor"
                if number == control
                else "matrix_monitor",
                device_class="monitor",
                part=self._part(tables.MONITOR, number),
                options=options,
            )

    def choice_for(self, camera: int) -> str:
        """Return how monitors offer a camera. Its number tells equal names apart."""
        numbered = self._numbered(tables.CAMERA, camera)
        name = self.names.of(tables.CAMERA, camera)
        return f"{name} ({numbered.lower()})" if name else numbered

    def _part(self, kind: Field, number: int) -> Part:
        numbered = self._numbered(kind, number) + LINE_MARK.get(self.device)
        name = self.names.of(kind, number) or numbered
        return Part(key=f"{kind.name}_{number}", name=name)

    def _numbered(self, kind: Field, number: int) -> str:
        where = f"node {self.number} " if self.number else ""
        return f"{where}{kind.name} {number}".capitalize()

    def describe_again(self) -> None:
        """Take up new names and cameras."""
        self.device.redescribe()
        self._schedule_monitors()

    @override
    def start(self) -> None:
        self.port.join(self)
        self._schedule_monitors()
        if not self.number and self.port.checksums:
            self.device.schedule(Poll(run=self._identify, interval=VERSIONS_INTERVAL))

    def _schedule_monitors(self) -> None:
        for monitor in self.monitors.values():
            self.device.schedule(monitor.poll)

    @override
    def lost_contact(self) -> None:
        self.port.alarms.refresh()

    @override
    def close(self) -> None:
        self.port.leave(self)

    async def _identify(self, wire: Wire) -> None:
        reply = await self.port.send(wire, tables.READ_VERSIONS())
        self.device.identify(identity_of(reply.values))

    @override
    async def probe(self, wire: Wire) -> None:
        # On the port's own wire: that the local node answers says nothing of another.
        if not self.port.alarms.failing:
            await self.port.read_nodes(wire.aside(Priority.POLL))

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        kind, number, *function = point.key.split("_", 2)
        if kind == tables.CAMERA.name:
            await self.heads[int(number)].write(wire, function[0], bool(value))
        elif kind == tables.MONITOR.name:
            source = next(s for s, choice in self.choices.items() if choice == value)
            await self.monitors[int(number)].show(wire, source.camera, source.node)
        elif relay := self.device.capability(Relay, point.key):
            await relay.write(wire, bool(value))
        else:
            await self._clock.set(wire)

    async def send_here(self, wire: Wire, order: CheckedCommand) -> None:
        """Send a command that the matrix passes to the current camera's node."""
        camera = min(self.heads, default=tables.CAMERA.minimum)
        await send_to_node(self.port, wire, order, Source(self.number, camera))

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> bytes:
        return await raw.send_raw(self, wire, payload)
