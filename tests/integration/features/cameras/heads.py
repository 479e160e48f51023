"""Toy devices with each kind of head, for the tests of what all heads have in common."""

from dataclasses import replace

from custom_components.multidrop.capabilities.heads.snapshot import Snapshot, Still
from custom_components.multidrop.core import (
    Axis,
    Driver,
    Kind,
    Part,
    Point,
    Poll,
    Repeat,
    Setting,
)
from tests.toy import TOY, ToyBus, ToyDriver, ToyHead, request

CAMERA = Point(key="camera", kind=Kind.CAMERA)
TOUR = Point(key="tour", kind=Kind.BUTTON, name="Tour", motion="camera")
FLIP = Point(key="flip", kind=Kind.BUTTON, name="Flip", motion="camera")
END_TOUR = replace(TOUR, key="end_tour", name="End tour", stop_value=True)
OWN_STILL = Still(b"\x89PNG of the device", "image/png")


class PlainHead(ToyHead):
    has_home = True
    tours = frozenset({"tour"})

    async def goto_preset(self, wire, number, speed):
        await self._say(wire, f"goto {number}{_at(speed)}", Repeat.SAFE)

    async def go_home(self, wire):
        await self._say(wire, "home", Repeat.SAFE)


class PositionHead(PlainHead):
    axes = frozenset(Axis)

    def __init__(self, device, key):
        super().__init__(device, key)
        self.travel = {Axis.PAN: range(3600), Axis.TILT: range(1000)}
        self.travel[Axis.ZOOM] = range(100)
        self.spans = {Axis.PAN: 360}

    async def read_position(self, wire):
        address = self.device.address
        return {
            axis: int(await wire.ask(request(address, f"get {axis}", Repeat.READ, "=")))
            for axis in self.travel
        }

    async def goto_position(self, wire, position, speed):
        goal = " ".join(f"{axis}={count}" for axis, count in sorted(position.items()))
        await self._say(wire, f"aim {goal}{_at(speed)}", Repeat.SAFE)


class MatrixHead(PlainHead):
    async def _say(self, wire, text, repeat):
        await super()._say(wire, f"{self.key} {text}", repeat)


class OwnStill(Snapshot):
    async def still(self):
        return OWN_STILL


def _at(speed):
    return "" if speed is None else f" at {speed:g}"


class HeadsDriver(Driver):
    probe = ToyDriver.probe

    def __init__(self, device):
        super().__init__(device)
        self.kind = device.settings["kind"]
        self._points = [CAMERA, TOUR, FLIP, END_TOUR]
        self._capabilities = [PlainHead(device, "camera")]
        match self.kind:
            case "position":
                self._capabilities = [PositionHead(device, "camera")]
            case "fixed":
                self._points = [CAMERA]
                self._capabilities = [OwnStill(device, "camera")]
            case "twin":
                self._points.append(replace(CAMERA, key="thermal", name="Thermal"))
                self._capabilities.append(MatrixHead(device, "thermal"))
            case "matrix":
                numbers = range(device.settings["first"], 21)
                parts = [Part(key=f"camera_{n}", name=f"Camera {n}") for n in numbers]
                self._points = [replace(CAMERA, key=p.key, part=p) for p in parts]
                self._capabilities = [MatrixHead(device, p.key) for p in parts]

    def points(self):
        return self._points

    def capabilities(self):
        return self._capabilities

    def start(self):
        async def read(wire):
            for axis, count in (
                await self._capabilities[0].read_position(wire)
            ).items():
                self.device.report(axis, count)

        if self.kind == "position":
            self.device.schedule(Poll(run=read, interval=5, keys=("pan", "tilt")))

    async def write(self, wire, point, value):
        await wire.ask(request(self.device.address, point.key, Repeat.SAFE))

    async def send_raw(self, wire, payload):
        text = payload.decode()
        reply = "=" if text.startswith("get") else "ok"
        answer = await wire.ask(request(self.device.address, text, Repeat.NEVER, reply))
        return None if answer == "ok" else answer.encode()


HEADS = replace(
    TOY,
    key="heads",
    driver=HeadsDriver,
    device_settings=(
        Setting(key="kind", default="plain"),
        Setting(key="first", default=1, maximum=20),
    ),
)
PLAIN, POSITION, FIXED, TWIN, MATRIX = range(1, 6)
KINDS = dict(enumerate(("plain", "position", "fixed", "twin", "matrix"), 1))


class HeadsBus(ToyBus):
    def __init__(self, addresses):
        super().__init__(addresses)
        self.refused = set()
        for values in self.values.values():
            values.update(pan=900, tilt=500, zoom=20)

    def take(self):
        """Return what was done since the last call, without the addresses."""
        done, self.done = self.done, []
        return [line.partition(" ")[2] for line in done]

    def _obey(self, address, words):
        if " ".join(words) in self.refused:
            return "!"
        if words[0] in ("ping", "get", "drive", "halt"):
            return super()._obey(address, words)
        self.done.append(f"{address} {' '.join(words)}")
        return "ok"
