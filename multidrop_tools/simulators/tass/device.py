"""A receiver, with the general commands of Table 7 and the parts behind it."""

from copy import deepcopy
from dataclasses import dataclass, field
import math
import re

from multidrop_tools.simulators.simulator import now
from multidrop_tools.simulators.tass.parts import (
    Camera,
    Dsp,
    Imager,
    Mount,
    Outcome,
    Part,
    in_blocks,
)

RATES = (1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)
RESTART_TIME = 1.5


@dataclass(kw_only=True)
class TassDevice:
    """One device. By default it is a bare receiver with its relays."""

    address: int
    group: int = 1
    port: int = 1
    name: str = "SIMULATED RECEIVER"
    serial: str = ""
    mount: Mount | None = None
    cameras: list[Camera] = field(default_factory=list)
    dsp: Dsp | None = None
    relays: list[bool] = field(default_factory=lambda: [False] * 4)
    baudrate: int = 9600
    top_baudrate: int = 38400
    lacks: str = ""
    """A pattern for more commands that it answers with "?"."""
    command_list: str | None = None

    # Where the spec can be read in two ways.
    result_device: int | None = None
    """The device byte of its results, if that is not its address."""
    acks_before_refusing: bool = False
    answers_final: bytes = b""
    other_revision: bool = False
    """It sums the checksum in some other way, and so refuses every frame."""

    video: int = 0
    keys_down: set[int] = field(default_factory=set)
    self_test: bool = False
    received: list[bytes] = field(default_factory=list)
    """The data of each binary message, and of each whole extended one."""
    stored: dict[str, bytes] = field(default_factory=dict)
    """What it sends back for a subcommand of an extended message."""
    done: list[str] = field(default_factory=list)
    """Each command that it carried out, but for pings and queries."""
    deaf_until: float = -math.inf
    _incoming: dict[int, bytes] = field(default_factory=dict)

    @property
    def camera(self) -> Camera | None:
        """The camera that is selected."""
        return self.cameras[self.video] if self.cameras else None

    @property
    def pan(self) -> int:
        """Where it points now, from 0 (left) to 4095."""
        return self.mount.pan.position if self.mount else 0

    @property
    def tilt(self) -> int:
        """Where it points now, from 0 (down) to 4095."""
        return self.mount.tilt.position if self.mount else 0

    @property
    def zoom(self) -> int:
        """Its zoom now, from 0 (wide) to 4095."""
        return self.camera.zoom.position if self.camera else 0

    @property
    def presets(self) -> dict[int, tuple[int, int]]:
        """Pan and tilt by preset. A caller may add to them."""
        return self.mount.presets if self.mount else {}

    @property
    def moving(self) -> bool:
        """Whether any motor is under way."""
        lenses = any(c.zoom.moving or c.focus.moving for c in self.cameras)
        return lenses or bool(self.mount and self.mount.moving)

    def snapshot(self) -> object:
        """Return a copy of all that a command could change."""
        where = (self.address, self.baudrate, self.pan, self.tilt, self.zoom)
        return deepcopy((where, self.relays, self.presets, self.done))

    def obey(self, payload: bytes) -> Outcome:
        """Carry out a command."""
        text = payload.decode("latin-1")
        if re.fullmatch(self.lacks, text, re.DOTALL):
            return False
        parts: list[Part | None] = [self.mount, self.camera, self.dsp]
        outcome = self._answer(text) or self._general(text) or self._data(text)
        for part in filter(None, parts):
            outcome = outcome or part.obey(text)
        is_read = text == "AW" or text[1:] == "?" or text.startswith("EMIC")
        if outcome and not is_read:
            self.done.append(text)
        return outcome

    def _answer(self, text: str) -> Outcome:
        match text:
            case "B?":
                return f"C{RATES.index(self.top_baudrate)}"
            case "D?":
                return f"ID I{self.name:20.20}{self.serial:20.20}"
            case "L?":
                return f"L{sum(on << n for n, on in enumerate(self.relays)):X}"
            case "S?":
                return "TESTING" if self.self_test else "OK"
        return text == "AW"

    def _general(self, text: str) -> bool:
        if re.fullmatch("#[0-9A-F]{2}", text) and text not in ("#00", "#FF"):
            self.address = int(text[1:], 16)
        elif re.fullmatch("C[0-7]", text) and RATES[int(text[1])] <= self.top_baudrate:
            self.baudrate = RATES[int(text[1])]
        elif re.fullmatch("L[0-389AB]", text):
            close, relay = divmod(int(text[1], 16), 8)
            self.relays[relay] = bool(close)
        elif re.fullmatch("V[0-9A-F]", text) and int(text[1], 16) < len(self.cameras):
            self.video = int(text[1], 16)
        elif re.fullmatch("B[0-9]{2}[PR]", text):
            key = {int(text[1:3])}
            self.keys_down = (
                self.keys_down | key if "P" in text else self.keys_down - key
            )
        elif text in ("SN", "SX"):
            self.self_test = text == "SN"
        elif text == "RR":
            self.deaf_until, self.video = now() + RESTART_TIME, 0
        else:
            return False
        return True

    def _data(self, text: str) -> Outcome:
        if text.startswith("X"):
            self.received.append(text[1:].encode("latin-1"))
            return True
        if not (
            block := re.fullmatch("(?s)EM(..)([0-9A-F]{4})([0-9A-F]{4})(.*)", text)
        ):
            return False
        subcommand, total, index, data = block.groups()
        if subcommand == "IC":
            listed = self.command_list
            return listed is not None and in_blocks(listed.encode())
        if subcommand in self.stored and not data:
            return in_blocks(self.stored[subcommand])
        self._incoming[int(index, 16)] = data.encode("latin-1")
        if index == total:
            self.received.append(b"".join(self._incoming.values()))
            self._incoming.clear()
        return True


def thermal_head(address: int) -> TassDevice:
    """Return a mount with a thermal imager, a day camera, a DSP and four presets."""
    mount = Mount()
    mount.presets |= {1: (900, 1900), 2: (1700, 2200), 3: (2600, 1800), 4: (3300, 2100)}
    return TassDevice(
        address=address,
        name="SIMULATED PAN-TILT",
        serial=f"SIM{address:04d}",
        mount=mount,
        cameras=[Imager(), Camera()],
        dsp=Dsp(),
    )
