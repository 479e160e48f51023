"""One simulated head. Rates, travel and defaults are ours, for the spec gives none.

Where the spec is silent it takes the awkward reading: neither a move nor a stop
of the motors ends a tour or autopan, and a closed K500 port ignores commands.
"""

import asyncio
from collections import deque
from collections.abc import Callable, Iterator
from itertools import cycle
import math
from random import Random
import re

from multidrop_tools.simulators.vt.motor import Motor

type Aim = tuple[float, float, float]
"""Pan and tilt in degrees, and zoom from 0 to 1."""

HOME: Aim = (0.0, 0.0, 0.0)
AUTOPAN_SWING = 45.0
SLOW = 0.2
"""A variable-speed head runs the commands that have no speed at this share."""

MOVES = {
    "R": {"pan": 1},
    "L": {"pan": -1},
    "U": {"tilt": 1},
    "D": {"tilt": -1},
    "S": {"pan": 1, "tilt": 1},
    "M": {"pan": 1, "tilt": -1},
    "V": {"pan": -1, "tilt": 1},
    "E": {"pan": -1, "tilt": -1},
    "T": {"zoom": 1},
    "W": {"zoom": -1},
    "F": {"focus": 1},
    "N": {"focus": -1},
    "O": {"iris": 1},
    "C": {"iris": -1},
}
STOPS = {
    "I": ("pan",),
    "J": ("tilt",),
    "X": ("pan", "tilt"),
    "K": ("zoom",),
    "G": ("focus",),
    "B": ("iris",),
    "Y": ("zoom", "focus", "iris"),
}
STARTS = {"a": "autopan", "u": "range tour", "t": "set tour", "r": "random tour"}
ENDS = {"b": ("autopan",), "x": ("range tour", "set tour"), "q": ("random tour",)}
LIMITS = {"l": "right", "m": "left", "k": "up", "p": "down"}
SETTINGS = {
    "v": "preset speed",
    "d": "first preset",
    "e": "last preset",
    "f": "dwell",
    "H": "tour pan speed",
    "V": "tour tilt speed",
    "g": "random lowest speed",
    "h": "random longest dwell",
    "n": "random shortest dwell",
    "z": "auto-home delay",
    "a": "autopan speed",
    "P": "autopan minutes",
}
OUTPUTS = {"L": "light", "C": "camera", "W": "wiper", "P": "pump", "X": "F0", "Y": "F1"}
RELAY_GROUPS = {
    0xA0: {1: False, 2: False},
    0xA1: {1: True, 2: True},
    0xA2: {1: True, 2: False},
    0xA3: {1: False, 2: True},
    0xF0: dict.fromkeys(range(1, 9), False),
    0xF1: dict.fromkeys(range(1, 9), True),
}
DOME_CAMERA = re.compile(
    "OS|ID|SR|C[UD]|B[SR]|[ASBW][AM]|D[01]|A[0-9A-F]{3}|[MSBW]..", re.DOTALL
)


class Head:
    """A head with a lens, relays and outputs, and perhaps a dome's or K500's extras."""

    def __init__(
        self,
        address: int,
        *,
        variable_speed: bool = True,
        dome: bool = False,
        k500: bool = False,
        masks_bit_7: bool = False,
        needs_bit_7: bool = False,
    ) -> None:
        """Start at home and at rest. One that needs bit 7 ignores a plain number."""
        self.address = address
        self.motors = {
            "pan": Motor(-180, 180, 60),
            "tilt": Motor(-90, 90, 30),
            **{name: Motor(0, 1, 0.25) for name in ("zoom", "focus", "iris")},
        }
        self.presets: dict[int, Aim] = {}
        self.mode: str | None = None
        self.tour: set[int] = set()
        self.limits: dict[str, float] = {}
        self.settings: dict[str, int] = {}
        self.relays = dict.fromkeys(range(1, 9), False)
        self.outputs = dict.fromkeys(OUTPUTS.values(), False)
        self.port_open = False
        self.window: int | None = None
        """The command byte that the K500's window is moving by."""
        self.executed: deque[str] = deque(maxlen=10_000)
        """Each command that it carried out: the type letter and what followed."""
        self._variable_speed, self._dome, self._k500 = variable_speed, dome, k500
        self._mask = 0x7F if masks_bit_7 or needs_bit_7 else 0xFF
        self._needs_bit_7 = needs_bit_7
        self._timers: dict[str, asyncio.TimerHandle] = {}

    @property
    def pan(self) -> float:
        """Degrees to the right of home."""
        return self.motors["pan"].position

    @property
    def tilt(self) -> float:
        """Degrees above home."""
        return self.motors["tilt"].position

    @property
    def zoom(self) -> float:
        """From 0, the widest, to 1."""
        return self.motors["zoom"].position

    @property
    def moving(self) -> bool:
        """Whether a motor runs, or will run without another command."""
        running = any(motor.moving for motor in self.motors.values())
        return running or self.mode is not None or self.window is not None

    def snapshot(self) -> object:
        """Return a copy of its state."""
        saved = (self.presets, self.limits, self.settings, self.relays, self.outputs)
        positions = [motor.position for motor in self.motors.values()]
        return positions, self.mode, set(self.tour), *(d.copy() for d in saved)

    def switch_off(self) -> None:
        """Cancel its timers."""
        for timer in self._timers.values():
            timer.cancel()

    def obey(self, kind: str, text: str) -> None:
        """Carry out a command, unless this head does not know it."""
        known = {"P": self._head, "X": self._special, "C": self._camera}.get(kind)
        if known and known(text):
            self.executed.append(kind + text)
            self._cancel("auto-home")
            if self.settings.get("auto-home") and self.mode is None:
                delay = self.settings.get("auto-home delay", 60)
                self._later("auto-home", delay, lambda: self._aim(HOME, 255, 255))

    def _head(self, text: str) -> bool:
        if self._dome and self._dome_head(text):
            return True
        letter, numbers = text[0], [ord(char) & self._mask for char in text[1:]]
        if letter == "A":
            return len(text) == 2 and self._relay(ord(text[1]))
        if 0 in numbers or (self._needs_bit_7 and any(c < "\x80" for c in text[1:])):
            return False
        if letter in MOVES and len(numbers) in (0, len(MOVES[letter])):
            return self._move(MOVES[letter], numbers)
        if len(numbers) == 1:
            return self._with_number(letter, numbers[0])
        return not numbers and self._bare(letter)

    def _move(self, signs: dict[str, int], speeds: list[int]) -> bool:
        if speeds and not self._variable_speed:
            return False
        usual = SLOW if self._variable_speed else 1.0
        for index, (name, sign) in enumerate(signs.items()):
            share = speeds[index] / self._mask if speeds else usual
            self.motors[name].go(sign * math.inf, share)
        return True

    def _bare(self, letter: str) -> bool:
        if letter in STOPS:
            for name in STOPS[letter]:
                self.motors[name].stop()
        elif letter in STARTS:
            self._start(STARTS[letter])
        elif letter in ENDS:
            self._end(*ENDS[letter])
        elif letter in LIMITS:
            self.limits[LIMITS[letter]] = self.pan if letter in "lm" else self.tilt
        elif letter in "jo":
            self._use_limits(self.limits if letter == "j" else {})
        elif letter in "hy":
            self.settings["auto-home"] = letter == "h"
        elif letter == "H":
            self._aim(HOME, 255, 255)
        elif letter == "i":
            for saved in (self.presets, self.tour, self.limits, self.settings):
                saved.clear()
            self._use_limits({})
        else:
            return False
        return True

    def _with_number(self, letter: str, number: int) -> bool:
        if letter == "s":
            self.presets[number] = (self.pan, self.tilt, self.zoom)
        elif letter == "c":
            if number in self.presets:
                speed = self.settings.get("preset speed", 255)
                self._aim(self.presets[number], speed, speed)
        elif letter == "i":
            self.tour.add(number)
        elif letter == "B":
            self.tour.discard(number)
        elif letter in SETTINGS:
            self.settings[SETTINGS[letter]] = number
        else:
            return False
        return True

    def _relay(self, byte: int) -> bool:
        number, state = divmod(byte, 16)
        single = {number: bool(state)} if number in self.relays and state < 2 else {}
        self.relays |= (changes := RELAY_GROUPS.get(byte, single))
        return bool(changes)

    def _special(self, text: str) -> bool:
        if text[0] in OUTPUTS and text[1:] in ("0", "1"):
            self.outputs[OUTPUTS[text[0]]] = text[1] == "1"
        elif text == "S":
            self.outputs.update(wiper=True, pump=True)
            seconds = self.settings.get("wash time", 5)
            self._later(
                "wash", seconds, lambda: self.outputs.update(wiper=False, pump=False)
            )
        elif text[0] == "S" and len(text) == 2:
            self.settings["wash time"] = ord(text[1]) & self._mask
        else:
            return False
        return True

    def _camera(self, text: str) -> bool:
        if len(text) > 1:
            return self._dome and bool(DOME_CAMERA.fullmatch(text))
        byte = ord(text)
        if self._k500 and byte in (0x04, 0x80):
            self.port_open = byte == 0x04
        elif not (self.port_open and 0x50 <= byte <= 0x60):
            return False
        elif byte <= 0x5A:
            self.window = None if byte == 0x50 else byte
        elif byte >= 0x5F:
            self.settings["K500 gain"] = 4 if byte == 0x5F else 10
        return True

    def _dome_head(self, text: str) -> bool:
        if text == "f":
            self.motors["pan"].go(self.pan - math.copysign(180, self.pan))
        elif text in ("TR1", "TR2"):
            self._start("dome tour")
        elif text == "TST":
            self._end("dome tour")
        elif text in ("ZS1", "ZS2", "ZS3"):
            self.settings["zoom speed"] = int(text[2])
        elif text in ("FOA", "FOM"):
            self.settings["autofocus"] = text == "FOA"
        else:
            return text == "AT"
        return True

    def _use_limits(self, limits: dict[str, float]) -> None:
        pan, tilt = self.motors["pan"], self.motors["tilt"]
        pan.low, pan.high = limits.get("left", -180), limits.get("right", 180)
        tilt.low, tilt.high = limits.get("down", -90), limits.get("up", 90)

    def _aim(self, aim: Aim, pan_speed: int, tilt_speed: int) -> float:
        return max(
            self.motors["pan"].go(aim[0], min(pan_speed / self._mask, 1)),
            self.motors["tilt"].go(aim[1], min(tilt_speed / self._mask, 1)),
            self.motors["zoom"].go(aim[2]),
        )

    def _start(self, mode: str) -> None:
        self.mode = mode
        self._cancel("autopan")
        if mode == "autopan" and (minutes := self.settings.get("autopan minutes")):
            self._later("autopan", 60 * minutes, lambda: self._end("autopan"))
        self._visit_next(self._route(mode))

    def _route(self, mode: str) -> Iterator[Aim]:
        if mode == "autopan":
            return cycle((s * AUTOPAN_SWING, self.tilt, self.zoom) for s in (1, -1))
        numbers = sorted(self.presets)
        if mode == "range tour":
            first = self.settings.get("first preset", 1)
            last = self.settings.get("last preset", 255)
            numbers = [number for number in numbers if first <= number <= last]
        elif mode == "set tour":
            numbers = [number for number in numbers if number in self.tour]
        elif mode == "random tour":
            Random(self.address).shuffle(numbers)
        return cycle([self.presets[number] for number in numbers] or [HOME])

    def _visit_next(self, route: Iterator[Aim]) -> None:
        setting = self.settings.get
        if self.mode == "autopan":
            seconds = self._aim(next(route), setting("autopan speed", 64), 255) + 0.5
        else:
            speeds = setting("tour pan speed", 255), setting("tour tilt speed", 255)
            seconds = self._aim(next(route), *speeds) + setting("dwell", 5)
        self._later("mode", seconds, lambda: self._visit_next(route))

    def _end(self, *modes: str) -> None:
        if self.mode in modes:
            self.mode = None
            self._cancel("mode")
            for motor in self.motors.values():
                motor.stop()

    def _later(self, name: str, seconds: float, step: Callable[[], object]) -> None:
        self._cancel(name)
        self._timers[name] = asyncio.get_running_loop().call_later(seconds, step)

    def _cancel(self, name: str) -> None:
        if timer := self._timers.pop(name, None):
            timer.cancel()
