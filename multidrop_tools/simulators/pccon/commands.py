"""What the rack does with each command. The numbers are the spec's."""

from collections.abc import Callable, Container, Iterable, Sequence
from datetime import datetime
from itertools import batched, chain

from multidrop_tools.simulators.pccon.equipment import (
    FIRST_LATCH,
    WASH,
    Camera,
    Monitor,
    Step,
)
from multidrop_tools.simulators.pccon.rack import FIRST_QUAD_MONITOR, Rack
from multidrop_tools.simulators.simulator import now

type Reply = str | None
"""None is ``OK``."""

LIST_LIMIT = 128
NOT_IMPLEMENTED = frozenset({43, 44, 45, 46, 48, 49, 59, 60, 61})


class RefusalError(Exception):
    """Its argument is the code to answer with."""


def within(values: Iterable[int], lowest: int, highest: int) -> None:
    """Refuse values that are out of range."""
    require(all(lowest <= value <= highest for value in values))


def require(condition: object, code: str = "ER") -> None:
    """Refuse unless something holds."""
    if not condition:
        raise RefusalError(code)


def listed(letter: str, *values: int) -> str:
    """Return a reply that holds numbers."""
    return letter + ",".join(map(str, values))


class ControlPort:
    """One PCCON port, with its own current monitor."""

    def __init__(self, rack: Rack, offline: Container[int]) -> None:
        """Take the rack, and the nodes that cannot be reached."""
        self.rack = rack
        self.current_monitor = 1
        self._offline = offline
        self._logged_on = False
        self._groups: tuple[
            tuple[Container[int], Callable[[int, list[int]], Reply]], ...
        ] = (
            ({4, 5, 6, 7, 8, 9, 10, 12, 16, 47}, self._camera),
            ({11, 13, 39, 40}, self._receiver),
            ({1, 2, 14, 17, 20, 25, 56, 57}, self._switching),
            ({15, 18, 19, 21, 22, 23, 24}, self._tables),
            ({26, 27, 28, 30, 31, 53, 54}, self._equipment),
            ({29, 41, 42, 51}, self._on_current_node),
            ({32, 33}, self._alarms),
            ({34, 35, 36, 37, 38, 55, 58}, self._system),
        )

    def obey(self, node: int, number: int, values: list[int]) -> Reply:
        """Carry out a command, or raise `RefusalError`."""
        within([node], 0, 127)
        require(number not in NOT_IMPLEMENTED, "NI")
        node = self._reachable(node)
        match number, values:
            case 3, [camera]:
                within([camera], 1, 511)
                self.rack.switch(self.current_monitor, camera, node)
            case 52, [quad, camera, position]:
                within([camera], 1, 511)
                within([position], 1, 4)
                self.rack.switch(self._quad_monitors(quad)[position - 1], camera, node)
            case _:
                require(node == 0, "OL")
                for numbers, group in self._groups:
                    if number in numbers:
                        return group(number, values)
                raise RefusalError("ER")
        return None

    @property
    def _monitor(self) -> Monitor:
        return self.rack.monitor(self.current_monitor)

    @property
    def _online(self) -> list[int]:
        return [n for n in self.rack.nodes if n and n not in self._offline]

    def _reachable(self, node: int) -> int:
        if node in (0, self.rack.address):
            return 0
        require(node in self._online, "OL")
        return node

    def _current_camera(self) -> Camera:
        monitor = self._monitor
        require(monitor.camera, "NC")
        camera = self.rack.nodes[self._reachable(monitor.node)][monitor.camera]
        require(not camera.held_by_operator, "NC")
        return camera

    def _quad_monitors(self, quad: int) -> range:
        within([quad], 1, 7)
        first = FIRST_QUAD_MONITOR + 4 * (quad - 1)
        return range(first, first + 4)

    def _camera(self, number: int, values: list[int]) -> None:
        camera = self._current_camera()
        match number, values:
            case 4, []:
                camera.reset()
            case 5 | 6, [function] if 1 <= function <= 24:
                camera.set_function(function, number == 5)
            case 7, [pan, tilt] if pan <= 100 and tilt <= 100:
                camera.set_speeds(pan, tilt)
            case 8, [preset] if 1 <= preset <= 99:
                camera.recall(preset)
            case 9, [preset] if 1 <= preset <= 99:
                camera.presets[preset] = camera.pose
            case 10 | 12, []:
                camera.go_round("sequence" if number == 10 else "tour")
            case 16, [preset, speed] if 1 <= preset <= 99 and 1 <= speed <= 100:
                camera.recall(preset, speed)
            case 47, [key] if key <= 5:
                camera.menu_keys.append(key)
            case _:
                raise RefusalError("ER")

    def _receiver(self, number: int, values: list[int]) -> Reply:
        camera = self._current_camera()
        require(self._monitor.node == 0, "OL")
        match number, values:
            case 11, [count, *presets, dwell] if 2 <= count == len(presets) <= 16:
                within(presets, 1, 99)
                within([dwell], 1, 255)
                camera.sequence, camera.dwell = presets, dwell
            case 13, _ if len(values) == 32:
                within(values[:16], 1, 100)
                within(values[16:], 1, 255)
                camera.tour = values
            case 39, []:
                return listed("P", *[*camera.sequence, *[255] * 16][:16], camera.dwell)
            case 40, []:
                return listed("T", *camera.tour)
            case _:
                raise RefusalError("ER")
        return None

    def _switching(self, number: int, values: list[int]) -> Reply:
        rack, monitor = self.rack, self._monitor
        match number, values:
            case 1, []:
                latches = rack.nodes[monitor.node][monitor.camera].latches
                remote = [monitor.node] if monitor.node else []
                camera = listed(
                    "C", monitor.camera, latches if monitor.camera else 0, *remote
                )
                return f"M{self.current_monitor},{monitor.flags},{camera}"
            case 2, [chosen] if 1 <= chosen <= 128:
                require(chosen not in rack.forbidden_monitors, "NC")
                self.current_monitor = chosen
            case 14, [sequence] if 1 <= sequence <= 64:
                require(sequence in rack.sequences, "NC")
                rack.run_sequence(self.current_monitor, sequence)
            case 17, [view] if 1 <= view <= 255:
                require(view in rack.views, "NC")
                source, preset, node = rack.views[view]
                node = self._reachable(node)
                rack.nodes[node][source].recall(preset)
                rack.switch(self.current_monitor, source, node)
            case 20, [zone] if 1 <= zone <= 255:
                require(zone in rack.zones, "NC")
                for source, output in zip(*rack.zones[zone], strict=True):
                    rack.switch(output, source)
            case 25, [function] if function <= 4:
                self._sequence_function(monitor, function)
            case 56, [1, 3, 2, 4]:
                for output in range(1, 129):
                    rack.switch(output, 0)
            case 57, [1, 3, 2, 4]:
                rack.default_monitors()
            case _:
                raise RefusalError("ER")
        return None

    def _sequence_function(self, monitor: Monitor, function: int) -> None:
        require(monitor.steps, "NC")
        if function == 4:
            self.rack.step(monitor, now())
        elif function >= 2:
            monitor.reversed = function == 3
        else:
            monitor.held = function == 1
            monitor.next_step_at = max(monitor.next_step_at, now())

    def _tables(self, number: int, values: list[int]) -> Reply:
        rack = self.rack
        within(values[:1], 1, 64 if number in (15, 23, 24) else 255)
        match number, values:
            case 15, [sequence, count, *cameras, dwell] if (
                2 <= count == len(cameras) <= 63
            ):
                within(cameras, 1, 511)
                within([dwell], 1, 255)
                rack.sequences[sequence] = [
                    Step(0, c, 0, 100, dwell, 0) for c in cameras
                ]
            case 18, [view]:
                require(view in rack.views, "NC")
                return listed("W", view, *rack.views[view])
            case 19, [view, camera, preset, node]:
                _columns([camera, preset, node], 1, (1, 511), (1, 99), (0, 127))
                rack.views[view] = (camera, preset, node)
            case 21, [zone]:
                require(zone in rack.zones, "NC")
                cameras, monitors = rack.zones[zone]
                return listed("Z", zone, len(cameras), *cameras, *monitors)
            case 22, [zone, width, *rest] if 1 <= width <= 31:
                cameras, monitors = map(list, _columns(rest, width, (1, 511), (1, 128)))
                rack.zones[zone] = (cameras, monitors)
            case 23, [sequence]:
                require(sequence in rack.sequences, "NC")
                steps = rack.sequences[sequence]
                return listed(
                    "S", sequence, len(steps), *chain(*zip(*steps, strict=True))
                )
            case 24, [sequence, count, *rest] if 2 <= count <= 63:
                ranges = (0, 1), (1, 511), (0, 99), (1, 100), (0, 255), (0, 127)
                rack.sequences[sequence] = list(
                    map(Step, *_columns(rest, count, *ranges), strict=True)
                )
            case _:
                raise RefusalError("ER")
        return None

    def _equipment(self, number: int, values: list[int]) -> Reply:
        rack = self.rack
        within(values[:1], 1, 255 if number in (26, 27) else 32)
        match number, values:
            case 26, [relay]:
                return listed("R", relay, int(rack.relays[relay]))
            case 27, [relay, 0 | 1 as state]:
                rack.relays[relay] = bool(state)
            case 28, [recorder]:
                return listed("V", recorder, rack.recorders[recorder])
            case 30, [multiplexer]:
                return listed("X", multiplexer, rack.multiplexers[multiplexer])
            case 31, [multiplexer, function, *camera] if function <= 12:
                require(len(camera) == (function in (1, 3)))
                within(camera, 1, 32)
                rack.modes["multiplexer", 0, multiplexer] = (function, *camera)
            case 53, [quad, function, position]:
                within([function, position], 1, 4)
                rack.modes["quad", 0, quad] = (function, position)
            case 54, [quad]:
                outputs = self._quad_monitors(quad)
                shown = list(map(rack.monitor, outputs))
                cameras, nodes = [m.camera for m in shown], [m.node for m in shown]
                return listed("Q", quad, outputs[0], *cameras, *nodes)
            case _:
                raise RefusalError("ER")
        return None

    def _on_current_node(self, number: int, values: list[int]) -> None:
        require(self._monitor.camera, "NC")
        node = self._reachable(self._monitor.node)
        match number, values:
            case 41 | 42, [function] if number - 40 <= function <= 9:
                own = WASH if function == 1 else FIRST_LATCH + function - 2
                cameras = self.rack.nodes[node]
                for camera in [cameras[n] for n in {*cameras, *range(1, 17)}]:
                    if not camera.held_by_operator:
                        camera.set_function(own, number == 41)
            case 29, [recorder, function] if 1 <= recorder <= 32 and function <= 7:
                self.rack.modes["recorder", node, recorder] = (function,)
            case 51, [recorder, function, *rest] if (
                1 <= recorder <= 32 and function <= 14
            ):
                self.rack.modes["channel", node, recorder] = (function, *rest)
            case _:
                raise RefusalError("ER")

    def _alarms(self, number: int, values: list[int]) -> Reply:
        rack = self.rack
        current = rack.current_alarm
        match number, values:
            case 32, []:
                return self._alarm_list()
            case 33, [5, alarm] if 1 <= alarm <= 1189:
                rack.disabled.add((0, alarm))
                rack.clear_alarm(alarm)
            case 33, [6, alarm] if 1 <= alarm <= 1189:
                rack.disabled.discard((0, alarm))
            case 33, [function] if function <= 4:
                if current is None:
                    raise RefusalError("NC")
                if function == 0:
                    rack.accepted.add(current)
                elif function == 1:
                    rack.accepted.discard(current)
                elif function == 2:
                    rack.clear_alarm(current[1], current[0])
                else:
                    place = rack.alarms.index(current) + (1 if function == 4 else -1)
                    rack.current_alarm = rack.alarms[place % len(rack.alarms)]
            case _:
                raise RefusalError("ER")
        return None

    def _alarm_list(self) -> str:
        rack = self.rack
        if not rack.alarms:
            return "A0"
        entries = [
            str(number)
            + (f",{node}" if len(rack.nodes) > 1 else "")
            + "#" * ((node, number) == rack.current_alarm)
            for node, number in rack.alarms[:LIST_LIMIT]
        ]
        accepted = int(rack.current_alarm in rack.accepted)
        return ",".join([f"A{len(entries)},{accepted}", *entries])

    def _system(self, number: int, values: list[int]) -> Reply:
        rack = self.rack
        match number, values:
            case 34, []:
                at = rack.clock
                date = (at.day, at.month, at.year, int(f"{at:%w}"))
                return listed("D", at.hour, at.minute, at.second, *date)
            case 35, [hour, minute, second, day, month, year, weekday] if (
                1999 <= year <= 2098
            ):
                try:
                    at = datetime(year, month, day, hour, minute, second)  # noqa: DTZ001
                except ValueError:
                    raise RefusalError("ER") from None
                require(weekday == int(f"{at:%w}"))
                rack.clock_offset += at - rack.clock
            case 36, []:
                return listed("N", len(rack.pins), *rack.pins)
            case 37, [user, function] if 1 <= user <= len(rack.pins) and function <= 2:
                allowed = (user == rack.user, not self._logged_on, user > rack.user)
                require(allowed[function], "NC")
                rack.user, self._logged_on = (user, True) if function else (1, False)
            case 38, []:
                return listed("U", rack.user)
            case 55, []:
                return listed("F", 1, 23, 1, 10, 2, 11, 1, 12)
            case 58, []:
                networked = [rack.address, *self._online] if len(rack.nodes) > 1 else []
                return listed("L", len(self._online), *networked)
            case _:
                raise RefusalError("ER")
        return None


def _columns(
    values: Sequence[int], length: int, *ranges: tuple[int, int]
) -> list[tuple[int, ...]]:
    require(len(values) == length * len(ranges))
    columns = list(batched(values, length, strict=True))
    for column, bounds in zip(columns, ranges, strict=True):
        within(column, *bounds)
    return columns
