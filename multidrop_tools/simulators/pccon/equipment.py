"""What hangs on a matrix: cameras that take time to slew, and monitors."""

from dataclasses import dataclass, field
import math
from typing import NamedTuple

from multidrop_tools.simulators.simulator import now

MOVE_TIMEOUT = 2.0
RATES = (60.0, 30.0, 0.25)
"""At full speed, a second: degrees of pan, degrees of tilt, and share of the zoom."""
LIMITS = ((-180.0, 180.0), (-90.0, 30.0), (0.0, 1.0))
DRIVES = {2: (0, 1), 3: (0, -1), 4: (1, 1), 5: (1, -1), 6: (2, 1), 7: (2, -1)}
"""The axis and the direction of each function that changes the pose."""
WASH = 12
FIRST_LATCH = 17


class Pose(NamedTuple):
    """Degrees to the right, degrees up, and zoom from 0 to 1."""

    pan: float = 0.0
    tilt: float = 0.0
    zoom: float = 0.0


class Camera:
    """A receiver with its head. Only pan and tilt stop by themselves."""

    def __init__(self) -> None:
        """Start at home, with four presets."""
        self.presets = {
            1: Pose(-60, -10, 0.2),
            2: Pose(0, -20, 0.5),
            3: Pose(45, -5, 0.8),
            4: Pose(120, -30, 0.0),
        }
        self.latches = 1
        self.sequence: list[int] = [1, 2]
        self.dwell = 5
        self.tour = [50] * 16 + [5] * 16
        self.running: str | None = None
        """``sequence`` or ``tour``, while the receiver goes round by itself."""
        self.last_preset: int | None = None
        self.menu_keys: list[int] = []
        self.held_by_operator = False
        """Whether someone of higher priority has control of it."""
        self._functions: set[int] = set()
        self._speeds = (1.0, 1.0, 1.0)
        self._pose = Pose()
        self._goal: tuple[Pose, float] | None = None
        self._worked_out_at: float | None = None
        self._expires = self._next_stop_at = math.inf
        self._place = 0

    @property
    def pose(self) -> Pose:
        """Where it points now."""
        self._catch_up()
        return self._pose

    @property
    def pan(self) -> float:
        """Degrees to the right."""
        return self.pose.pan

    @property
    def tilt(self) -> float:
        """Degrees up."""
        return self.pose.tilt

    @property
    def zoom(self) -> float:
        """From 0 to 1."""
        return self.pose.zoom

    @property
    def functions(self) -> set[int]:
        """The momentary functions that are on now."""
        self._catch_up()
        return set(self._functions)

    @property
    def moving(self) -> bool:
        """Whether a motor runs."""
        driven = any(1 < function < WASH for function in self.functions)
        return driven or (self._goal is not None and self._goal[0] != self._pose)

    def set_function(self, function: int, on: bool) -> None:
        """Obey a function command, which also gives a move two more seconds."""
        self._catch_up()
        self._expires = now() + MOVE_TIMEOUT
        if function >= FIRST_LATCH:
            bit = 1 << function - FIRST_LATCH
            self.latches = self.latches | bit if on else self.latches & ~bit
        elif not on:
            self._functions.discard(function)
        elif function == 1:
            self._head_for(Pose(), 100)
        else:
            self._functions.add(function)
            if function in DRIVES:
                self._take_over(None)

    def set_speeds(self, pan: int, tilt: int) -> None:
        """Take speeds in percent."""
        self._catch_up()
        self._speeds = (pan / 100, tilt / 100, 1.0)

    def recall(self, preset: int, speed: int = 100) -> None:
        """Set off for a preset. One that was never stored moves nothing."""
        self._catch_up()
        self._head_for(self.presets.get(preset, self._pose), speed)
        self.last_preset = preset

    def go_round(self, kind: str) -> None:
        """Begin the stored sequence or tour."""
        self._catch_up()
        self._take_over(None)
        self.running, self._place, self._next_stop_at = kind, 0, now()

    def reset(self) -> None:
        """Erase the presets, and end at home."""
        self._catch_up()
        self.presets.clear()
        self._head_for(Pose(), 100)

    def snapshot(self) -> object:
        """Return what a command could change."""
        stored = (dict(self.presets), list(self.sequence), self.dwell, list(self.tour))
        doing = (set(self._functions), self._goal, self.running, self._speeds)
        return stored, doing, self.latches, list(self.menu_keys)

    def _head_for(self, pose: Pose, speed: int) -> None:
        self._functions -= DRIVES.keys()
        self._take_over((pose, speed / 100))

    def _take_over(self, goal: tuple[Pose, float] | None) -> None:
        self._goal, self.running, self.last_preset = goal, None, None
        self._next_stop_at = math.inf

    def _catch_up(self) -> None:
        at = now() if self._worked_out_at is None else self._worked_out_at
        self._worked_out_at = end = now()
        while (until := min(self._expires, self._next_stop_at)) <= end:
            self._advance(until - at)
            at = until
            if until == self._expires:
                self._functions -= {2, 3, 4, 5}
                self._expires = math.inf
            else:
                self._next_stop()
        self._advance(end - at)

    def _next_stop(self) -> None:
        place, touring = self._place, self.running == "tour"
        pose = self.presets.get(self.sequence[place % len(self.sequence)], self._pose)
        self._goal = (pose, self.tour[place] / 100 if touring else 1.0)
        self._next_stop_at += self.tour[16 + place] if touring else self.dwell
        self._place = (place + 1) % len(self.sequence)

    def _advance(self, seconds: float) -> None:
        pose = list(self._pose)
        if self._goal:
            goal, speed = self._goal
            for axis, rate in enumerate(RATES):
                reach, left = rate * speed * seconds, goal[axis] - pose[axis]
                there = abs(left) <= reach
                pose[axis] = (
                    goal[axis] if there else pose[axis] + math.copysign(reach, left)
                )
        for axis, sign in (DRIVES[f] for f in self._functions if f in DRIVES):
            low, high = LIMITS[axis]
            moved = pose[axis] + sign * RATES[axis] * self._speeds[axis] * seconds
            pose[axis] = min(max(moved, low), high)
        self._pose = Pose(*pose)


class Step(NamedTuple):
    """A position of a video sequence, in the order of the spec's columns."""

    is_view: int
    source: int
    preset: int
    speed: int
    dwell: int
    node: int


@dataclass
class Monitor:
    """An output. Camera 0 is none."""

    camera: int = 0
    node: int = 0
    steps: list[Step] = field(default_factory=list)
    """The sequence that runs on it, if any."""
    place: int = 0
    next_step_at: float = math.inf
    held: bool = False
    reversed: bool = False

    @property
    def flags(self) -> int:
        """Its status, as the matrix reports it."""
        return 1 | self.reversed << 1 | self.held << 2 if self.steps else 0
