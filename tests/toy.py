"""A small protocol for testing the core and the platforms without a real one.

A request is ``>address text`` and a line feed. Replies carry no address: ``=value``,
``ok``, ``!`` (refused) or ``?`` (arrived damaged).
"""

from dataclasses import dataclass

from custom_components.multidrop.core import (
    Axis,
    Damaged,
    Dialect,
    Discovery,
    Driver,
    Found,
    GarbledRequestError,
    Head,
    Identity,
    Kind,
    Message,
    Plugin,
    Point,
    Poll,
    RefusedError,
    Repeat,
    Request,
    Setting,
)
from multidrop_tools.simulators.simulator import Simulator


@dataclass(frozen=True, slots=True, kw_only=True)
class Text(Message):
    text: str

    @property
    def from_master(self):
        return self.text.startswith(">")


class ToyReader:
    def __init__(self):
        self._buffer = b""

    @property
    def pending(self):
        return bool(self._buffer)

    def feed(self, data):
        *lines, self._buffer = (self._buffer + data).split(b"\n")
        self._buffer = self._buffer[-64:]
        return [
            Text(raw=line + b"\n", text=line.decode())
            if line.isascii() and line.startswith((b">", b"=", b"ok", b"!", b"?"))
            else Damaged(raw=line + b"\n", reason="not toy text")
            for line in lines
        ]


def request(address, text, repeat, reply="ok", shape=None):
    def accept(message):
        if message.text == "!":
            raise RefusedError(reason="it said no")
        if message.text == "?":
            raise GarbledRequestError
        if message.text.startswith(reply):
            return message.text.removeprefix("=")
        return None

    return Request(
        frame=f">{address} {text}\n".encode(),
        accept=accept,
        repeat=repeat,
        shape=shape or reply,
    )


class ToyHead(Head):
    axes = frozenset({Axis.PAN, Axis.TILT, Axis.ZOOM})
    presets = range(1, 9)

    async def _say(self, wire, text, repeat):
        await wire.ask(request(self.device.address, text, repeat))

    async def drive(self, wire, motion):
        axes = " ".join(f"{axis}{speed:+g}" for axis, speed in sorted(motion.items()))
        await self._say(wire, f"drive {axes}", Repeat.WHILE_WANTED)

    async def halt(self, wire, axes):
        await self._say(wire, f"halt {' '.join(sorted(axes))}", Repeat.SAFE)

    async def goto_preset(self, wire, number, speed):
        await self._say(wire, f"goto {number}", Repeat.SAFE)

    async def save_preset(self, wire, number):
        await self._say(wire, f"save {number}", Repeat.NEVER)


POINTS = (
    Point(key="camera", kind=Kind.CAMERA),
    Point(key="level", kind=Kind.SENSOR, name="Level"),
    Point(key="flow", kind=Kind.SENSOR, name="Flow"),
    Point(key="spare", kind=Kind.SENSOR, name="Spare", enabled=False),
    Point(key="door", kind=Kind.BINARY_SENSOR, name="Door", device_class="door"),
    Point(key="lamp", kind=Kind.SWITCH, name="Lamp"),
    Point(key="mast", kind=Kind.SWITCH, name="Mast", motion="mast", stop_value=False),
    Point(key="horn", kind=Kind.BUTTON, name="Horn"),
    Point(key="gain", kind=Kind.NUMBER, name="Gain", minimum=1, maximum=9, step=1),
    Point(key="mode", kind=Kind.SELECT, name="Mode", options=("a", "b"), assumed=True),
    Point(key="knock", kind=Kind.EVENT, name="Knock", options=("knock",)),
)
POLLED = ("level", "flow", "spare", "door", "lamp", "mast", "gain")


class ToyDriver(Driver):
    def __init__(self, device):
        super().__init__(device)
        self.head = ToyHead(device, "camera")

    def points(self):
        return POINTS

    def capabilities(self):
        return (self.head,)

    def start(self):
        for key in POLLED:
            self.device.schedule(
                Poll(
                    run=lambda wire, key=key: self._read(wire, key),
                    interval=self.device.settings["interval"],
                    keys=(key,),
                    shape="=",
                )
            )

    async def _read(self, wire, key):
        text = await wire.ask(
            request(self.device.address, f"get {key}", Repeat.READ, "=")
        )
        binary = self.device.points[key].kind in (Kind.SWITCH, Kind.BINARY_SENSOR)
        self.device.report(key, text == "1" if binary else float(text))

    async def probe(self, wire):
        await wire.ask(request(self.device.address, "ping", Repeat.READ))

    async def write(self, wire, point, value):
        once = point.key == "horn" or (point.key == "mast" and value)
        text = value if isinstance(value, str) else int(value)
        await wire.ask(
            request(
                self.device.address,
                f"set {point.key} {text}",
                Repeat.NEVER if once else Repeat.SAFE,
            )
        )
        if point.key in POLLED:
            await self._read(wire, point.key)


class ToyDiscovery(Discovery):
    order = 90
    addresses = range(1, 41)
    ping_shape = "ok"

    def ping(self, address, settings):
        return f">{address} ping\n".encode()

    async def identify(self, wire, address, settings):
        model = await wire.ask(request(address, "get model", Repeat.READ, "="))
        return Found(address=str(address), identity=Identity(model=model))


TOY = Plugin(
    key="toy",
    name="Toy",
    device_name="Toy {address}",
    addresses=range(1, 100),
    dialect=Dialect(reader=ToyReader, timeout=0.1),
    driver=ToyDriver,
    discovery=ToyDiscovery(),
    device_settings=(Setting(key="interval", default=1.0, maximum=60),),
)


class ToyBus(Simulator):
    """Each device has a level and a flow that no other point on the bus has."""

    def __init__(self, addresses):
        super().__init__()
        self.values = {
            address: dict.fromkeys(POLLED, 0)
            | {"level": address * 10, "flow": address * 10 + 1, "model": "T1"}
            for address in addresses
        }
        self.done = []
        self.running = {address: set() for address in addresses}
        self._buffer = b""

    def snapshot(self):
        return list(self.done)

    def feed(self, data):
        *lines, self._buffer = (self._buffer + data).split(b"\n")
        for line in lines:
            address, *words = line.rpartition(b">")[2].decode("latin-1").split(" ")
            if address.isdecimal() and int(address) in self.values.keys() - self.silent:
                self.answer(f"{self._obey(int(address), words)}\n".encode())

    def _obey(self, address, words):
        values = self.values[address]
        match words:
            case ["ping"]:
                return "ok"
            case ["get", key]:
                return f"={values[key]}" if key in values else "!"
            case ["set", key, value]:
                values[key] = value
            case ["drive", *axes]:
                self.running[address] |= {
                    a.replace("-", "+").split("+")[0] for a in axes
                }
            case ["halt", *axes]:
                self.running[address] -= set(axes)
            case ["goto" | "save", _]:
                pass
            case _:
                return "?"
        self.done.append(f"{address} {' '.join(words)}")
        return "ok"
