"""The state of a Visilynx 3 and its nodes, and what a guard can do to it."""

from collections import defaultdict
from collections.abc import Iterable
from copy import deepcopy
from datetime import datetime, timedelta
import math

from multidrop_tools.simulators.pccon.equipment import Camera, Monitor, Step
from multidrop_tools.simulators.simulator import now

type Alarm = tuple[int, int]
"""A node and a number. The local node is 0."""

FIRST_QUAD_MONITOR = 101


class Rack:
    """Every number that the protocol allows exists. Each is made when first used."""

    def __init__(self, remote_nodes: Iterable[int] = ()) -> None:
        """Start with camera N on monitor N, for the first sixteen."""
        self.nodes: dict[int, dict[int, Camera]] = {
            node: defaultdict(Camera) for node in (0, *remote_nodes)
        }
        self.cameras = self.nodes[0]
        self.address = min(set(range(1, 129)) - self.nodes.keys())
        """The local node's own address, if there are others."""
        self._monitors = {number: Monitor() for number in range(1, 129)}
        self.default_monitors()
        self.forbidden_monitors: set[int] = set()
        self.relays = dict.fromkeys(range(1, 256), False)
        self.recorders = dict.fromkeys(range(1, 33), 0b110)
        self.multiplexers = dict.fromkeys(range(1, 33), 0)
        self.modes: dict[tuple[str, int, int], tuple[int, ...]] = {}
        """The last function of each recorder, multiplexer and quad, by node and number."""
        self.views = {1: (1, 1, 0)}
        self.zones = {1: ([5, 6], [1, 2])}
        self.sequences = {1: [Step(0, camera, 0, 100, 5, 0) for camera in (1, 2, 3)]}
        self.alarms: list[Alarm] = []
        self.current_alarm: Alarm | None = None
        self.accepted: set[Alarm] = set()
        self.disabled: set[Alarm] = set()
        self.newest_first = False
        """In this mode each new alarm becomes the current one."""
        self.pins = [111111, 222222, 0]
        """Of the users from 1. A higher number has a higher priority."""
        self.user = 1
        self.clock_offset = timedelta()

    @property
    def clock(self) -> datetime:
        """Its own time, which runs with this machine's."""
        return datetime.now().astimezone().replace(tzinfo=None) + self.clock_offset

    def monitor(self, number: int) -> Monitor:
        """Return a monitor, with its sequence brought up to date."""
        monitor = self._monitors[number]
        while not monitor.held and monitor.next_step_at <= now():
            self.step(monitor, monitor.next_step_at)
        return monitor

    def switch(self, monitor: int, camera: int, node: int = 0) -> None:
        """Put a camera on a monitor, as at a keyboard. That ends its sequence."""
        self._monitors[monitor] = Monitor(camera=camera, node=node)

    def run_sequence(self, number: int, sequence: int) -> None:
        """Start a video sequence on a monitor."""
        self._monitors[number] = Monitor(steps=self.sequences[sequence], place=-1)
        self.step(self._monitors[number], now())

    def step(self, monitor: Monitor, at: float) -> None:
        """Take a sequence to its next position."""
        monitor.place = (monitor.place + (-1 if monitor.reversed else 1)) % len(
            monitor.steps
        )
        step = monitor.steps[monitor.place]
        camera, preset, node = step.source, step.preset, step.node
        if step.is_view:
            camera, preset, node = self.views.get(step.source, (0, 0, 0))
        monitor.camera, monitor.node = camera, node
        monitor.next_step_at = at + (step.dwell or math.inf)
        if preset and node in self.nodes:
            self.nodes[node][camera].recall(preset, step.speed)

    def default_monitors(self) -> None:
        """Put its default camera on every monitor."""
        for number in self._monitors:
            self.switch(number, number if number <= 16 else 0)

    def raise_alarm(self, number: int, node: int = 0) -> None:
        """Close an alarm's contact."""
        alarm = (node, number)
        if alarm not in self.alarms and alarm not in self.disabled:
            self.alarms.append(alarm)
            if self.newest_first or self.current_alarm is None:
                self.current_alarm = alarm

    def accept_alarm(self, number: int, node: int = 0) -> None:
        """Step to an alarm and accept it, as at a keyboard."""
        self.current_alarm = (node, number)
        self.accepted.add(self.current_alarm)

    def clear_alarm(self, number: int, node: int = 0) -> None:
        """Take an alarm off the stack."""
        alarm = (node, number)
        if alarm in self.alarms:
            self.alarms.remove(alarm)
            self.accepted.discard(alarm)
        if self.current_alarm == alarm:
            end = -1 if self.newest_first else 0
            self.current_alarm = self.alarms[end] if self.alarms else None

    def snapshot(self) -> object:
        """Return a copy of all that a command could move, switch or erase."""
        untouched = Camera().snapshot()
        cameras = {
            (node, number): state
            for node, of_node in self.nodes.items()
            for number, camera in of_node.items()
            if (state := camera.snapshot()) != untouched
        }
        rest = {k: v for k, v in vars(self).items() if k not in ("nodes", "cameras")}
        return cameras, deepcopy(rest)
