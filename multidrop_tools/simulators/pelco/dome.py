"""A dome's mechanics and memory. Angles are degrees, with right and up positive."""

import asyncio
from dataclasses import dataclass, field
import math
from typing import NamedTuple

from multidrop_tools.simulators.simulator import now

RUNAWAY_TIME = 15.0
"""This dome ends a move that is not repeated for so long."""
SCAN_RATE = 10.0
PATTERN_PAUSE = 0.5


class Pose(NamedTuple):
    """Where a dome looks. Zoom runs from 0 (wide) to 1."""

    pan: float
    tilt: float
    zoom: float


@dataclass
class Motor:
    """One axis, whose position is worked out from the time."""

    top_speed: float
    low: float = -math.inf
    high: float = math.inf
    _origin: float = 0.0
    _rate: float = 0.0
    _since: float = 0.0
    _until: float = 0.0

    @property
    def position(self) -> float:
        """Where it is now."""
        if not self._rate:
            return self._origin
        moved = self._rate * (min(now(), self._until) - self._since)
        return min(max(self._origin + moved, self.low), self.high)

    @property
    def running(self) -> bool:
        """Whether it is driven, even against an end stop."""
        return bool(self._rate) and now() < self._until

    def run(self, rate: float, seconds: float) -> None:
        """Turn at a rate for a time."""
        self._origin = self.position
        self._rate, self._since, self._until = rate, now(), now() + seconds

    def go_by(self, distance: float) -> None:
        """Cover a distance at top speed."""
        self.run(
            math.copysign(self.top_speed, distance), abs(distance) / self.top_speed
        )


@dataclass
class Dome:
    """One head with its lens."""

    wired_back: bool = False
    """Whether its answers reach the master."""
    has_command_presets: bool = True
    presets: dict[int, Pose] = field(default_factory=dict)
    auxiliaries: set[int] = field(default_factory=set)
    patterns: dict[int, list[tuple[float, dict[str, float]]]] = field(
        default_factory=dict
    )
    """Each move of a pattern, with the seconds since the recording began."""
    in_menu: bool = False
    lens_speeds: dict[str, int] = field(default_factory=lambda: {"zoom": 3, "focus": 3})

    def __post_init__(self) -> None:
        """Start at rest, level and wide."""
        self._motors = {
            "pan": Motor(80.0),
            "tilt": Motor(40.0, -90.0, 20.0),
            "zoom": Motor(0.25, 0.0, 1.0),
            "focus": Motor(0.25, -1.0, 1.0),
            "iris": Motor(0.5, -1.0, 1.0),
        }
        self._recording: tuple[int, float] | None = None
        self._playing: asyncio.TimerHandle | None = None

    @property
    def pan(self) -> float:
        """Degrees to the right of zero, below 360."""
        return self._motors["pan"].position % 360

    @property
    def tilt(self) -> float:
        """Degrees above level."""
        return self._motors["tilt"].position

    @property
    def zoom(self) -> float:
        """From 0 (wide) to 1."""
        return self._motors["zoom"].position

    @property
    def focus(self) -> float:
        """From -1 (near) to 1."""
        return self._motors["focus"].position

    @property
    def iris(self) -> float:
        """From -1 (closed) to 1."""
        return self._motors["iris"].position

    @property
    def pose(self) -> Pose:
        """Where it looks now."""
        return Pose(self.pan, self.tilt, self.zoom)

    @property
    def moving(self) -> bool:
        """Whether a motor runs, or a pattern is playing."""
        return bool(self._playing) or any(m.running for m in self._motors.values())

    def drive(self, shares: dict[str, float]) -> None:
        """Run these motors at shares of their top speeds, and stop the others."""
        self._end_pattern()
        if self._recording:
            number, began = self._recording
            self.patterns[number].append((now() - began, shares))
        self._run(shares)

    def aim(self, **targets: float) -> None:
        """Slew some axes to positions. Pan takes the shorter way."""
        self._end_pattern()
        for axis, target in targets.items():
            distance = target - self._motors[axis].position
            if axis == "pan":
                distance = (distance + 180) % 360 - 180
            self._motors[axis].go_by(distance)

    def save(self, number: int) -> None:
        """Store a preset, or run the command that has its number."""
        if not self.has_command_presets or not (
            number in (33, 34) or 84 <= number <= 99
        ):
            self.presets[number] = self.pose
        elif number == 95:
            self.in_menu = True
        elif number >= 96:
            self.recall(number)

    def recall(self, number: int) -> None:
        """Slew to a preset, or run the command that has its number."""
        match number if self.has_command_presets else None:
            case 33:
                self.aim(pan=self.pan + 180)
            case 34:
                self.aim(pan=0)
            case 96:
                self.drive({})
            case 97 | 98 | 99:
                self.drive({})
                self._motors["pan"].run(SCAN_RATE, math.inf)
            case _ if number in self.presets:
                self.aim(**self.presets[number]._asdict())

    def start_recording(self, number: int) -> None:
        """Erase a pattern, and record the moves that follow."""
        self.patterns[number] = []
        self._recording = number, now()

    def stop_recording(self) -> None:
        """End the pattern with a stop."""
        self.drive({})
        self._recording = None

    def play(self, number: int) -> None:
        """Repeat a pattern until the next move."""
        if self._recording or not (moves := self.patterns.get(number)):
            return
        self._end_pattern()

        def step(index: int, began: float) -> None:
            self._run(moves[index][1])
            if (index := index + 1) == len(moves):
                index, began = 0, now() + PATTERN_PAUSE
            self._playing = loop.call_at(began + moves[index][0], step, index, began)

        loop = asyncio.get_running_loop()
        self._playing = loop.call_at(now() + moves[0][0], step, 0, now())

    def _run(self, shares: dict[str, float]) -> None:
        for axis, motor in self._motors.items():
            lens = (self.lens_speeds.get(axis, 3) + 1) / 4
            motor.run(shares.get(axis, 0.0) * lens * motor.top_speed, RUNAWAY_TIME)

    def _end_pattern(self) -> None:
        if self._playing:
            self._playing.cancel()
            self._playing = None
            self._run({})
