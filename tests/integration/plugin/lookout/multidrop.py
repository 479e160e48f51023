"""The Lookout protocol: a line of text for each request, and one for its reply."""

from dataclasses import dataclass

from custom_components.multidrop.core import (
    Damaged,
    Dialect,
    Discovery,
    Driver,
    Found,
    Head,
    Identity,
    InputError,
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


@dataclass(frozen=True, slots=True, kw_only=True)
class Line(Message):
    text: str

    @property
    def from_master(self):
        return self.text.startswith(">")


class LineReader:
    pending = False
    _rest = b""

    def feed(self, data):
        *lines, rest = (self._rest + data).split(b"\n")
        self._rest, self.pending = rest[-80:], bool(rest)
        return [self._read(line + b"\n") for line in lines]

    def _read(self, raw):
        if raw.isascii() and raw.startswith((b">", b"=", b"ok", b"!")):
            return Line(raw=raw, text=raw.decode().strip())
        return Damaged(raw=raw, reason="not a Lookout line")


class MastRefusedError(RefusedError):
    text = "{device} would not {words}. Look for ice on the mast."


async def ask(wire, address, words, repeat):
    reply = "=" if words.startswith("get") else "ok"

    def accept(line):
        if line.text == "!":
            raise MastRefusedError(words=words)
        return line.text.removeprefix("=") if line.text.startswith(reply) else None

    frame = f">{address} {words}\n".encode()
    request = Request(frame=frame, accept=accept, repeat=repeat, shape=reply)
    return await wire.ask(request)


class MastHead(Head):
    presets = range(1, 9)

    async def drive(self, wire, motion):
        axes = " ".join(f"{axis}{speed:+g}" for axis, speed in motion.items())
        await ask(wire, self.device.address, f"drive {axes}", Repeat.WHILE_WANTED)

    async def halt(self, wire, axes):
        await ask(wire, self.device.address, f"halt {' '.join(axes)}", Repeat.SAFE)

    async def goto_preset(self, wire, number, speed):
        await ask(wire, self.device.address, f"goto {number}", Repeat.SAFE)

    async def save_preset(self, wire, number):
        await ask(wire, self.device.address, f"save {number}", Repeat.NEVER)


class MastDriver(Driver):
    def __init__(self, device):
        super().__init__(device)
        self.head = MastHead(device, "camera")

    def points(self):
        unit = self.device.settings["unit"]
        yield Point(key="camera", kind=Kind.CAMERA)
        yield Point(key="level", kind=Kind.SENSOR, name="Snow depth", unit=unit)
        yield Point(key="lamp", kind=Kind.SWITCH, name="Floodlight")

    def capabilities(self):
        return [self.head]

    def start(self):
        self.device.schedule(
            Poll(run=self.read_level, interval=10, keys=("level",), shape="=")
        )
        self.device.schedule(
            Poll(run=self.read_lamp, interval=2, keys=("lamp",), shape="=")
        )

    async def read_level(self, wire):
        text = await ask(wire, self.device.address, "get level", Repeat.READ)
        self.device.report("level", int(text) if text.isdecimal() else None)

    async def read_lamp(self, wire):
        text = await ask(wire, self.device.address, "get lamp", Repeat.READ)
        self.device.report("lamp", text == "1")

    async def probe(self, wire):
        await ask(wire, self.device.address, "ping", Repeat.READ)

    async def write(self, wire, point, value):
        await ask(wire, self.device.address, f"set lamp {value:d}", Repeat.SAFE)
        await self.read_lamp(wire)


class MastDiscovery(Discovery):
    order = 100
    addresses = range(1, 17)

    async def identify(self, wire, address, settings):
        model = await ask(wire, address, "get model", Repeat.READ)
        return Found(address=str(address), identity=Identity(model=model))


class UnknownUnitError(InputError):
    text = "A mast measures in cm or in, not in {unit}."


def check_unit(unit):
    if unit not in ("cm", "in"):
        raise UnknownUnitError(unit=unit)


UNIT = Setting(
    key="unit", name="Unit of depth", default="cm", at_setup=True, validate=check_unit
)

PLUGINS = [
    Plugin(
        key="lookout",
        name="Lookout",
        device_name="Mast {address}",
        addresses=range(1, 100),
        dialect=Dialect(reader=LineReader, timeout=0.1),
        driver=MastDriver,
        discovery=MastDiscovery(),
        device_settings=(UNIT,),
    )
]
