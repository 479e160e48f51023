"""A pan-tilt mount with its lens (Tables 10 and 14)."""

from collections.abc import Iterator, Mapping, Set
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from typing import NamedTuple, override

from ...capabilities import Accessories
from ...core import (
    LONGEST_MOVE,
    Axis,
    DamagedReplyError,
    GarbledRequestError,
    Head,
    Motion,
    MultidropError,
    NoReplyError,
    NotImplementedByDeviceError,
    OnDoubt,
    Owed,
    Position,
    Record,
    Wire,
    speed_step,
)
from . import tables as t
from .panel import TassJoystick
from .points import CAMERA
from .polls import CLOSE_INTERVAL, FOLLOW_INTERVAL, Polls
from .receiver import Receiver
from .results import Readings


class Motor(NamedTuple):
    """The commands of one axis. A start runs until its stop, with no timeout."""

    speed: t.Command
    backward: t.Command
    forward: t.Command
    stop: t.Command


MOTORS = {
    Axis.PAN: Motor(t.PAN_SPEED, t.PAN_LEFT, t.PAN_RIGHT, t.PAN_STOP),
    Axis.TILT: Motor(t.TILT_SPEED, t.TILT_DOWN, t.TILT_UP, t.TILT_STOP),
    Axis.ZOOM: Motor(t.ZOOM_SPEED, t.ZOOM_OUT, t.ZOOM_IN, t.ZOOM_STOP),
    Axis.FOCUS: Motor(t.FOCUS_SPEED, t.FOCUS_NEAR, t.FOCUS_FAR, t.FOCUS_STOP),
}
STARTS = {
    t.AUTO_SCAN: {Axis.PAN},
    t.JOYSTICK: {Axis.PAN, Axis.TILT},
    **{start: {a} for a, m in MOTORS.items() for start in (m.forward, m.backward)},
}
"""The axes that each command leaves running."""


class Pair(NamedTuple):
    """Two axes whose positions are only read and set together."""

    keys: dict[Axis, str]
    ask: t.Command
    goto: t.Command

    def position_in(self, readings: Readings) -> Position:
        """Return what a result says of these axes."""
        counts = {axis: readings.get(key) for axis, key in self.keys.items()}
        return {axis: n for axis, n in counts.items() if isinstance(n, int)}


MOUNT = Pair({Axis.PAN: "pan", Axis.TILT: "tilt"}, t.ASK_POSITION, t.GOTO_POSITION)
LENS = Pair(
    {Axis.ZOOM: "zoom_position", Axis.FOCUS: "focus_position"}, t.ASK_LENS, t.GOTO_LENS
)


@dataclass(frozen=True, slots=True)
class PresetLens:
    """A mount's preset holds pan and tilt alone (§5.3.3), so we keep the rest."""

    video: int
    zoom: int
    focus: int


PRESET_LENSES = Record[Mapping[int, PresetLens]]("preset_lenses", {})


class TassHead(Head):
    """Each axis has its own speed, start and stop."""

    tours = frozenset({"auto_scan"})
    accessories = Accessories(
        auxiliaries={n + 1: f"relay_{n}" for n in t.OPEN_RELAY.values},
        scan="auto_scan",
        patterns=dict.fromkeys((0, 1), "auto_scan"),
    )
    position_keys = LENS.keys

    def __init__(self, receiver: Receiver, polls: Polls, stick: TassJoystick) -> None:
        """Attach to the device's camera point."""
        super().__init__(receiver.device, CAMERA)
        self._receiver = receiver
        self._learned = receiver.learned
        self._polls = polls
        self._stick = stick
        receiver.on_readings.add(self._track)
        self._unsteered = Owed(
            self.device,
            "unsteered",
            self._halt_unsteered,
            what="the stop of a scan or a raw move",
            key="unsteered_axes",
        )
        """The axes that run without `Steering`."""
        self._started: set[Axis] = set()
        """The axes whose start was acknowledged, and whose stop was not yet."""

    def describe(self) -> None:
        """Offer only what the device may have."""
        lacks = self._learned.lacks
        self.axes = {
            axis
            for axis, motor in MOTORS.items()
            if not (lacks(motor.forward) or lacks(motor.backward))
        }
        if self._stick.usual:
            self.axes |= MOUNT.keys.keys()
        self.presets = range(0) if lacks(t.GOTO_PRESET) else t.PRESETS
        self.has_home = not lacks(t.HOME)
        self.travel = {axis: t.COUNTS for pair in self._pairs() for axis in pair.keys}

    @override
    async def drive(self, wire: Wire, motion: Motion) -> None:
        await self._halt_unsteered(wire)
        axes = [axis for axis in MOTORS if axis in motion]
        if self._stick.chosen and motion.keys() & MOUNT.keys:
            await self._stick.deflect(wire, motion)
            axes = [axis for axis in axes if axis not in MOUNT.keys]
        # Speeds first, so that a diagonal sets off as one.
        for axis in axes:
            known = await self._set_speed(wire, MOTORS[axis].speed, motion[axis])
            if not known and axis is Axis.TILT and Axis.PAN not in motion:
                # Some mounts have one speed for both (§5.3.10).
                await self._set_speed(wire, t.PAN_SPEED, motion[axis])
        for axis in axes:
            motor = MOTORS[axis]
            start = motor.forward if motion[axis] > 0 else motor.backward
            await self._receiver.command(wire, start())
            self._started.add(axis)
        self._follow(motion.keys())

    @override
    async def halt(self, wire: Wire, axes: Set[Axis]) -> None:
        failures: list[MultidropError] = []
        if axes & MOUNT.keys.keys():
            try:
                await self._stick.centre(wire)
            except (NoReplyError, GarbledRequestError) as error:
                failures.append(error)
        for axis in (axis for axis in MOTORS if axis in axes):
            try:
                await self._receiver.command(wire, MOTORS[axis].stop())
            except NotImplementedByDeviceError:
                # What began to move has a stop, so this "?" cannot be believed.
                if axis in self._started:
                    failures.append(DamagedReplyError())
            except (NoReplyError, GarbledRequestError) as error:
                failures.append(error)
            else:
                self._started.discard(axis)
        self._follow(axes)
        if failures:
            raise failures[0]
        self._unsteered.clear(axes)

    async def _halt_unsteered(self, wire: Wire) -> None:
        if axes := {axis for axis in MOTORS if axis in self._unsteered.parts}:
            await self.halt(wire, axes)

    async def halt_lens(self, wire: Wire) -> None:
        """Stop a lens that is running, while its camera is still the selected one."""
        if running := LENS.keys.keys() & {*self._started, *self._unsteered.parts}:
            await self.halt(wire, running)

    @override
    async def goto_preset(self, wire: Wire, number: int, speed: float | None) -> None:
        await self.set_off(wire, t.GOTO_PRESET(number), speed)
        lens = PRESET_LENSES.get(self.device).get(number)
        # Selecting the preset's camera would switch the video output.
        if lens and lens.video == (self._learned.video or 0):
            with suppress(NotImplementedByDeviceError):
                await self.set_off(wire, t.GOTO_LENS(lens.zoom, lens.focus))

    @override
    async def save_preset(self, wire: Wire, number: int) -> None:
        lens = {}
        if LENS in self._pairs():
            with suppress(NotImplementedByDeviceError):
                at, video = await self._read(wire, LENS), self._learned.video or 0
                lens[number] = PresetLens(video, at[Axis.ZOOM], at[Axis.FOCUS])
        await self._receiver.command(wire, t.STORE_PRESET(number))
        others = {
            n: v for n, v in PRESET_LENSES.get(self.device).items() if n != number
        }
        PRESET_LENSES.set(self.device, others | lens)

    @override
    async def go_home(self, wire: Wire) -> None:
        await self.set_off(wire, t.HOME())

    @override
    async def read_position(self, wire: Wire) -> Position:
        position: dict[Axis, int] = {}
        for pair in self._pairs():
            position |= await self._read(wire, pair)
        return position

    @override
    async def goto_position(
        self, wire: Wire, position: Position, speed: float | None
    ) -> None:
        instructions = []
        for pair in (MOUNT, LENS):
            if given := position.keys() & pair.keys:
                whole = len(given) == len(pair.keys)
                both = (
                    position if whole else {**await self._read(wire, pair), **position}
                )
                instructions.append(pair.goto(*(both[axis] for axis in pair.keys)))
        for instruction in instructions:
            await self.set_off(
                wire, instruction, speed if instruction.command is MOUNT.goto else None
            )
        self.tracker.set_off(position)

    async def set_off(
        self, wire: Wire, instruction: t.Instruction, speed: float | None = None
    ) -> None:
        """Give an instruction that the head carries out by itself."""
        await self._halt_unsteered(wire)
        if speed is not None and await self._set_speed(wire, t.AUTO_SPEED, speed):
            self.device.report("auto_speed", _step(t.AUTO_SPEED, speed))
        with self.running(wire, instruction.command):
            await self._receiver.command(wire, instruction)
        self._follow(MOTORS.keys())

    @contextmanager
    def running(self, wire: Wire, command: t.Command | None) -> Iterator[None]:
        """Send what `Steering` will not stop. If it starts a motor, we will."""
        if not (command and (axes := STARTS.get(command))):
            yield
            self._unsteered.clear(a for a, m in MOTORS.items() if command is m.stop)
            return
        seconds = None if command is t.AUTO_SCAN else LONGEST_MOVE
        stick = self._stick.deflected
        try:
            with (
                self._unsteered.starting(wire, map(str, axes), seconds),
                stick.starting(wire) if command is t.JOYSTICK else nullcontext(),
            ):
                yield
        except BaseException:
            # An unanswered start may have been carried out all the same.
            self._unsteered.pay()
            raise

    def _pairs(self) -> list[Pair]:
        known = self._learned
        pairs = (MOUNT, LENS) if known.works(LENS.ask) else (MOUNT,)
        return [p for p in pairs if not (known.lacks(p.ask) or known.lacks(p.goto))]

    async def _read(self, wire: Wire, pair: Pair) -> Position:
        return pair.position_in(await self._receiver.ask(wire, pair.ask))

    def _track(self, readings: Readings) -> None:
        tracker = self.tracker
        if readings.get("move_status") == "moving":
            tracker.said_to_move(MOUNT.keys)
        for pair in (MOUNT, LENS):
            tracker.seen(at := pair.position_in(readings))
            if tracker.moving(at):
                interval = CLOSE_INTERVAL if tracker.watchers else FOLLOW_INTERVAL
                self._polls.ask_in(pair.ask, interval)

    async def _set_speed(self, wire: Wire, command: t.Command, speed: float) -> bool:
        """Set a speed, and return whether the device has it. A move needs none."""
        instruction = command(_step(command, speed))
        try:
            await self._receiver.command(wire, instruction, OnDoubt.ACCEPT)
        except NotImplementedByDeviceError:
            return False
        return True

    def _follow(self, axes: Set[Axis]) -> None:
        if axes & MOUNT.keys.keys():
            self._polls.follow(t.ASK_POSITION, t.ASK_MOVE)
        if axes & LENS.keys.keys():
            self._polls.follow(t.ASK_LENS)


def _step(command: t.Command, speed: float) -> int:
    return speed_step(speed, command.values[0], command.values[-1])
