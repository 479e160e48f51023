"""The driver of one head, and of all at once. Neither polls, for nothing answers."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from typing import override

from ...capabilities import HeadSetup, Limit, LineKeyboard
from ...core import (
    Capability,
    Category,
    Device,
    Driver,
    Identity,
    Kind,
    Owed,
    Part,
    Point,
    Value,
    Wire,
)
from .frames import Frame, decode, encode
from .head import STARTS, AllHeads, VtHead
from .models import BROADCASTING, MODEL, MODELS, Fitting
from .points import HEAD_KEY, MODES, POINTS
from .presses import press_for
from .tables import COMMANDS
from .units import AllUnits, Unit
from .window import BUTTONS, MOVES, K500Window

CAMERA = Point(key=HEAD_KEY, kind=Kind.CAMERA)
NUDGE = Point(
    key="nudge",
    kind=Kind.BUTTON,
    label="vt_nudge",
    device_class="identify",
    category=Category.DIAGNOSTIC,
    motion=HEAD_KEY,
)
ALL_HEADS = Part(key="all_heads", name="All heads")


class VtSetup(HeadSetup):
    """What a head saves of its limits and its tour."""

    def __init__(self, unit: Unit) -> None:
        """Set up a unit."""
        super().__init__(unit.device)
        self._unit = unit

    @override
    async def set_limit(self, wire: Wire, limit: Limit) -> None:
        await self._unit.send(wire, f"store_limit_{limit}")

    @override
    async def use_limits(self, wire: Wire, *, enabled: bool) -> None:
        await self._unit.send(wire, "limits_on" if enabled else "limits_off")

    @override
    async def edit_tour(self, wire: Wire, preset: int, *, included: bool) -> None:
        name = "tour_add_preset" if included else "tour_remove_preset"
        await self._unit.send(wire, name, preset)

    @override
    async def initialize(self, wire: Wire) -> None:
        await self._unit.send(wire, "initialize")
        # The spec does not say what is left afterwards. A tour may be, and stays
        # shown as on, so that the next move ends it.
        for key, row in POINTS.items():
            if row.point.assumed and row not in MODES:
                self._unit.assume(key, None)


class _OneWayDriver(Driver):
    answers = False
    unit: Unit
    head: VtHead

    def __init__(self, device: Device) -> None:
        super().__init__(device)
        self._release = Owed(
            device, "keys", self._send_release, what="a key's release", key="keys_owed"
        )

    async def _send_release(self, wire: Wire) -> None:
        for name in self._release.parts & COMMANDS.keys():
            await self.unit.send(wire, name)
        self._release.clear()

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        row = POINTS[point.key]
        if row in MODES and not value:
            await self.head.end_mode(wire, row)
            return
        if point.motion:
            await self.head.end_modes(wire, but=row)
        command = row.command(value)
        numbers = [
            round(value) for _ in command.forms if isinstance(value, int | float)
        ]
        with (
            self.head.starting_tour(wire) if row in MODES else nullcontext(),
            self._release.starting(wire, row.after, 0) if row.after else nullcontext(),
        ):
            for name in row.before:
                await self.unit.send(wire, name)
            await self.unit.send(wire, command.name, *numbers)
        for key, implied in row.implies.items():
            self.unit.assume(key, implied)
        if point.assumed:
            self.unit.assume(point.key, value)
        if row.after:
            await self._release.pay().confirmed()


class VtDriver(_OneWayDriver):
    """One head, with the points that its model has."""

    def __init__(self, device: Device) -> None:
        """Prepare from the model that the user has chosen."""
        super().__init__(device)
        self.unit = Unit(device)
        self.head = VtHead(self.unit)
        self._window = K500Window(self.unit)
        keyboard = LineKeyboard(self.head, partial(press_for, self.unit))
        self._capabilities = (self.head, VtSetup(self.unit), self._window, keyboard)

    @override
    def points(self) -> Iterable[Point]:
        yield from (CAMERA, NUDGE)
        if Fitting.K500 in self.unit.fittings:
            yield from BUTTONS
        for row in POINTS.values():
            if row.needs in self.unit.fittings:
                yield row.described(add_128=self.unit.add_128)

    @override
    def capabilities(self) -> Iterable[Capability]:
        return self._capabilities

    @override
    def start(self) -> None:
        model = MODELS[self.device.settings[MODEL.key]]
        self.device.identify(Identity(model=model.name))

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        if point is NUDGE:
            await self.head.nudge()
        elif point in BUTTONS:
            await self._window.press(point.key)
        else:
            await super().write(wire, point, value)

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> None:
        frame = encode(self.unit.address, payload)
        name = known.names[0] if isinstance(known := decode(frame), Frame) else ""
        modes = {
            mode.point.key: on
            for mode in MODES
            for on, its_name in mode.sends.items()
            if its_name == name
        }

        async def tell(wire: Wire) -> None:
            with (
                self.head.starting_tour(wire) if any(modes.values()) else nullcontext()
            ):
                await wire.tell(frame)
            for key, on in modes.items():
                self.unit.assume(key, on)

        if name in STARTS:
            await self.head.steering.start_raw(tell, STARTS[name])
        elif name in MOVES:
            await self._window.steering.start_raw(tell, MOVES[name].keys())
        elif any(modes.values()):
            await self.head.steering.set_off(tell)
        else:
            await tell(wire)


class BroadcastDriver(_OneWayDriver):
    """The general address, for what all heads have and none of them saves."""

    def __init__(self, device: Device) -> None:
        """Prepare a head that stands for all, if the user wants one."""
        super().__init__(device)
        self.unit = AllUnits(device)
        self.head = AllHeads(self.unit)
        self._wanted = device.settings[BROADCASTING.key]

    @override
    def points(self) -> Iterable[Point]:
        everyday = (
            row.point
            for row in POINTS.values()
            if not (row.needs or row.point.category)
        )
        points = (CAMERA, *everyday) if self._wanted else ()
        return [replace(point, part=ALL_HEADS) for point in points]

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self.head,) if self._wanted else ()
