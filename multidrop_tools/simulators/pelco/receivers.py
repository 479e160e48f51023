"""The receivers of the domes on one bus: their frames, and what each command does."""

from abc import abstractmethod
from collections import deque
from collections.abc import Iterable
from copy import deepcopy
from typing import NamedTuple, override

from multidrop_tools.simulators.pelco.dome import Dome, Pose
from multidrop_tools.simulators.simulator import Simulator

HISTORY = 10_000
FULL_ZOOM = 0x4000
FACTORY_PRESETS = {1: Pose(0, 0, 0), 2: Pose(60, -10, 0.3), 3: Pose(300, -20, 0.6)}


class Executed(NamedTuple):
    """A command that a dome has carried out. Queries are not among them."""

    camera: int
    name: str
    value: object = None


class Receivers(Simulator):
    """Domes by camera number."""

    size: int
    switches: tuple[tuple[str, int, int, int], ...]
    """The axis, its direction, and the byte and the bit that drive it."""

    def __init__(self, cameras: Iterable[int], *, wired_back: bool = False) -> None:
        """Put a dome with three presets at each number."""
        super().__init__()
        self.heads = {
            camera: Dome(wired_back=wired_back, presets=dict(FACTORY_PRESETS))
            for camera in cameras
        }
        self.executed: deque[Executed] = deque(maxlen=HISTORY)
        self._last_bytes = b""

    @abstractmethod
    def _camera_of(self, frame: bytes) -> int | None:
        """Return the camera that these bytes are a sound frame for, if any."""

    @abstractmethod
    def _respond(self, dome: Dome, frame: bytes) -> bytes:
        """Return a dome's answer to a frame."""

    @override
    def snapshot(self) -> object:
        return {
            camera: (
                (d.pose, d.focus, d.iris, d.moving, d.in_menu),
                deepcopy((d.presets, d.auxiliaries, d.patterns, d.lens_speeds)),
            )
            for camera, d in self.heads.items()
        }

    @override
    def feed(self, data: bytes) -> None:
        for byte in data:
            frame = self._last_bytes = (self._last_bytes + bytes([byte]))[-self.size :]
            if len(frame) < self.size or (camera := self._camera_of(frame)) is None:
                continue
            self._last_bytes = b""
            if (dome := self.heads.get(camera)) and camera not in self.silent:
                if done := self._obey(dome, frame[2:6]):
                    self.executed.append(Executed(camera, *done))
                if dome.wired_back:
                    self.answer(self._respond(dome, frame))

    def _obey(self, dome: Dome, words: bytes) -> tuple[str, object] | None:
        if words[1] & 1:
            return self._obey_extended(dome, words[1], words[2] << 8 | words[3])
        speeds = {"pan": words[2], "tilt": words[3]}
        shares = {
            axis: direction * (min(speeds.get(axis, 63), 64) + 1) / 64
            for axis, direction, index, bit in self.switches
            if words[index] >> bit & 1
        }
        dome.drive(shares)
        return ("move", shares) if shares else ("stop", None)

    def _obey_extended(
        self, dome: Dome, code: int, value: int
    ) -> tuple[str, object] | None:
        match code:
            case 0x03:
                dome.save(value)
                return "save", value
            case 0x05:
                dome.presets.pop(value, None)
                return "clear", value
            case 0x07:
                dome.recall(value)
                return "recall", value
            case 0x09:
                dome.auxiliaries.add(value)
                return "aux on", value
            case 0x0B:
                dome.auxiliaries.discard(value)
                return "aux off", value
            case 0x1F:
                dome.start_recording(value)
                return "record", value
            case 0x21:
                dome.stop_recording()
                return "end recording", value
            case 0x23:
                dome.play(value)
                return "play", value
            case 0x25 | 0x27:
                lens = "zoom" if code == 0x25 else "focus"
                dome.lens_speeds[lens] = min(value, 3)
                return f"{lens} speed", value
        return None


_PAN_TILT_ZOOM = (
    ("pan", 1, 1, 1),
    ("pan", -1, 1, 2),
    ("tilt", 1, 1, 3),
    ("tilt", -1, 1, 4),
    ("zoom", 1, 1, 5),
    ("zoom", -1, 1, 6),
)


class PelcoD(Receivers):
    """Domes that speak Pelco-D. Those that are wired back answer position queries."""

    size = 7
    switches = (
        *_PAN_TILT_ZOOM,
        ("focus", 1, 1, 7),
        ("focus", -1, 0, 0),
        ("iris", 1, 0, 1),
        ("iris", -1, 0, 2),
    )

    @override
    def _camera_of(self, frame: bytes) -> int | None:
        sound = frame[0] == 0xFF and sum(frame[1:6]) % 256 == frame[6]
        return frame[1] if sound else None

    @override
    def _obey_extended(
        self, dome: Dome, code: int, value: int
    ) -> tuple[str, object] | None:
        match code:
            case 0x4B:
                dome.aim(pan=value / 100)
                return "set pan", value
            case 0x4D:
                dome.aim(tilt=(36000 - value if value > 18000 else -value) / 100)
                return "set tilt", value
            case 0x4F:
                dome.aim(zoom=value / FULL_ZOOM)
                return "set zoom", value
        return super()._obey_extended(dome, code, value)

    @override
    def _respond(self, dome: Dome, frame: bytes) -> bytes:
        positions = {
            0x51: round(dome.pan * 100) % 36000,
            0x53: round(-dome.tilt * 100) % 36000,
            0x55: round(dome.zoom * FULL_ZOOM),
        }
        if frame[3] not in positions:
            return bytes([0xFF, frame[1], 0x00, frame[6]])
        body = [frame[1], 0x00, frame[3] + 8, *divmod(positions[frame[3]], 256)]
        return bytes([0xFF, *body, sum(body) % 256])


class PelcoP(Receivers):
    """Domes that speak Pelco-P. Two attributes make them another maker's."""

    size = 8
    switches = (
        *_PAN_TILT_ZOOM,
        ("focus", 1, 0, 0),
        ("focus", -1, 0, 1),
        ("iris", 1, 0, 2),
        ("iris", -1, 0, 3),
    )
    first_address = 0
    """The address byte of camera 1."""
    checked = slice(0, 7)
    """The bytes that the checksum covers."""

    @override
    def _camera_of(self, frame: bytes) -> int | None:
        check = frame[7]
        for byte in frame[self.checked]:
            check ^= byte
        if check or (frame[0], frame[6]) != (0xA0, 0xAF):
            return None
        return frame[1] - self.first_address + 1

    @override
    def _respond(self, dome: Dome, frame: bytes) -> bytes:
        return b"\xa2"
