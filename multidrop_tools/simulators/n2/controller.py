"""One N2 Open device: its objects, its overrides, and its change-of-state reports."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field
import math
import struct

from multidrop_tools.simulators.simulator import now

TYPES = ("ai", "bi", "ao", "bo", "adf", "adi", "bd")
"""By region, from 1."""
BINARY, INTERNAL = ("bi", "bo"), ("adf", "adi", "bd")
WIDTHS = {"ai": 8, "bi": 2, "ao": 8, "bo": 2, "adf": 8, "adi": 4, "bd": 2}
SETTINGS = {
    "ai": {1: 2, 8: 8, 9: 8, 10: 8, 11: 8, 12: 8},
    "bi": {1: 2},
    "ao": {1: 2},
    "bo": {1: 2, 3: 4, 4: 4, 5: 4},
}
"""The width of each attribute that a vendor device has."""
LAPSE = 600.0
"""Overrides end this long after the last poll."""
REPORT_SIZE = 252
"""A 256-character buffer, less the start, the checksum and the end."""
HISTORY = 10_000


class RefusalError(Exception):
    """The device answers with this error code."""


def pack(value: float, width: int) -> str:
    """Return a number in hex."""
    if width == 8:
        return (
            "FFFFFFFF" if math.isnan(value) else struct.pack(">f", value).hex().upper()
        )
    return f"{int(value) % 16**width:0{width}X}"


def unpack(text: str, width: int, *, signed: bool = False) -> float:
    """Read a number in hex, which must have this width."""
    if len(text) != width:
        raise RefusalError("05")
    if width == 8:
        return float(struct.unpack(">f", bytes.fromhex(text))[0])
    return int.from_bytes(bytes.fromhex(text), signed=signed)


@dataclass(slots=True)
class N2Point:
    """One object."""

    type: str
    local: float
    """Its value while no override holds it."""
    override: float | None = None
    reliable: bool = True
    settings: dict[int, float] = field(default_factory=lambda: {1: 0x01})
    """By attribute. 1 is the configuration byte, and bit 0 turns reports on."""
    span: tuple[float, float] = (-math.inf, math.inf)
    """Values outside it are refused."""
    clamps: bool = False
    """It acknowledges a value outside its span, and takes the nearest end."""

    @property
    def value(self) -> float:
        """What it shows."""
        return self.local if self.override is None else self.override

    @property
    def status(self) -> int:
        """Its status byte."""
        status = (not self.reliable) | (self.override is not None) << 1
        config = int(self.settings[1])
        if self.type in BINARY:
            abnormal = bool(self.value) != bool(config & 0x02)
            alarm = self.type == "bi" and config & 0x08 and abnormal
            return status | bool(alarm) << 4 | bool(self.value) << 6
        if self.type == "ai":
            for attribute, sign, code in (
                (11, 1, 6),
                (8, -1, 4),
                (10, 1, 5),
                (9, -1, 3),
            ):
                if sign * (self.value - self.settings.get(attribute, math.nan)) > 0:
                    return status | code << 4
        return status

    def sample(self) -> str:
        """Return its status, and its value unless that is in the status."""
        value = "" if self.type in BINARY else pack(self.value, WIDTHS[self.type])
        return f"{self.status:02X}{value}"


class Controller:
    """A device. Its points have keys such as ``ai_1``, counted from 1."""

    def __init__(self, values: Mapping[str, float], *, code: str = "10") -> None:
        """Power up with these points."""
        self.points = {k: N2Point(k.partition("_")[0], v) for k, v in values.items()}
        self.code = code
        self.reports = "changes"
        """``changes``, ``identify`` (only the full report), ``nothing`` or ``refused``."""
        self.dialect: str | None = None
        """The error code with which a device that is not N2 Open refuses reads."""
        self.trouble = False
        self.answers_all: tuple[str, ...] = ()
        """The types whose unused numbers read as 0, and are not refused."""
        self.ignores: set[str] = set()
        """Commands, such as ``73``, that it acknowledges and does not carry out."""
        self.executed: deque[str] = deque(maxlen=HISTORY)
        """Each write, override and release, such as ``override ao_1 50``."""
        self._waits_for_identify = True
        self._queue: deque[str] = deque(maxlen=HISTORY)
        self.unacknowledged = ""
        """The last report, which is repeated until a poll acknowledges it."""
        self._reported: dict[str, int] = {}
        self._last_poll: float | None = None

    def get(self, key: str) -> float:
        """Return what a point shows."""
        self._lapse()
        return self.points[key].value

    def set(
        self, key: str, value: float | None = None, *, reliable: bool = True
    ) -> None:
        """Change a point from the plant's side."""
        point = self.points[key]
        point.local, point.reliable = point.local if value is None else value, reliable
        self._notice(key)

    def reset(self) -> None:
        """Lose power for a moment, and with it every override and report."""
        self._waits_for_identify = True
        self._queue.clear()
        self.unacknowledged = ""
        for point in self.points.values():
            point.override = None

    def obey(self, body: str) -> str:
        """Return the data of the reply to a command, or raise a `RefusalError`."""
        self._lapse()
        if body == "F":
            return self._identify()
        if self.dialect:
            raise RefusalError(self.dialect)
        if self._waits_for_identify:
            raise RefusalError("00")
        if body in ("04", "05"):
            return self._poll(acknowledged=body == "05")
        if body == "09":
            return f"{'0' * 16}016D{self.trouble:04X}"
        if body[0] == "1":
            return self._read(self._key(body[1:2], body[2:4]), body[4:])
        if body[0] != "2" and body[:2] not in ("72", "73"):
            raise RefusalError("01")
        if self.trouble:
            raise RefusalError("12")
        if body[0] == "2":
            self._write(self._key(body[1:2], body[2:4]), body[4:])
        elif body[:2] not in self.ignores:
            self._override(self._key(body[2:4], body[4:6]), body[6:], body[:2] == "73")
        return ""

    def _key(self, region: str, number: str) -> str:
        if len(number) != 2:
            raise RefusalError("05")
        if not 1 <= int(region, 16) <= len(TYPES):
            raise RefusalError("10")
        key = f"{TYPES[int(region, 16) - 1]}_{int(number, 16) + 1}"
        if key not in self.points:
            if (type_ := key.partition("_")[0]) not in self.answers_all:
                raise RefusalError("10")
            self.points[key] = N2Point(type_, 0, settings={1: 0})
        return key

    def _identify(self) -> str:
        self._waits_for_identify = False
        self._queue.clear()
        self.unacknowledged = ""
        self._reported = {key: point.status for key, point in self.points.items()}
        if self.reports != "nothing":
            self._queue.extend(filter(None, map(self._record, self.points)))
        return self.code

    def _poll(self, *, acknowledged: bool) -> str:
        if self.reports == "refused":
            raise RefusalError("01")
        self._last_poll = now()
        if acknowledged or not self.unacknowledged:
            report = ""
            while self._queue and len(report) + len(self._queue[0]) <= REPORT_SIZE:
                report += self._queue.popleft()
            self.unacknowledged = report
        return self.unacknowledged

    def _record(self, key: str) -> str:
        point = self.points[key]
        if point.type in INTERNAL or not int(point.settings[1]) & 0x01:
            return ""
        number = int(key.partition("_")[2])
        return f"{TYPES.index(point.type) + 1:02X}{number - 1:02X}{point.sample()}"

    def _notice(self, key: str) -> None:
        """Queue a report if the status changed. An analog value alone is no change."""
        if self._reported.get(key) != (status := self.points[key].status):
            self._reported[key] = status
            if self.reports == "changes" and (record := self._record(key)):
                self._queue.append(record)

    def _lapse(self) -> None:
        if self._last_poll is not None and now() - self._last_poll > LAPSE:
            self._last_poll = None
            for key, point in self.points.items():
                point.override = None
                self._notice(key)

    def _read(self, key: str, text: str) -> str:
        point, attribute = self.points[key], int(unpack(text, 2))
        with_value = (1, 2) if point.type in INTERNAL else (2, 3)
        if attribute == 2 or (attribute in with_value and point.type not in BINARY):
            return point.sample()
        if not (width := SETTINGS.get(point.type, {}).get(attribute)):
            raise RefusalError("11")
        return pack(point.settings.get(attribute, math.nan if width == 8 else 0), width)

    def _write(self, key: str, text: str) -> None:
        point = self.points[key]
        if point.type in INTERNAL:
            value = self._value(point, text)
            self.executed.append(f"write {key} {value:g}")
            if point.override is None:
                point.local = value
            return
        attribute = int(unpack(text[:2], 2))
        if not (width := SETTINGS[point.type].get(attribute)):
            raise RefusalError("11")
        point.settings[attribute] = value = unpack(text[2:], width)
        self.executed.append(f"write {key}.{attribute} {value:g}")
        self._notice(key)

    def _override(self, key: str, text: str, release: bool) -> None:
        point = self.points[key]
        if release and text:
            raise RefusalError("05")
        point.override = None if release else self._value(point, text)
        self.executed.append(
            f"release {key}" if release else f"override {key} {point.override:g}"
        )
        self._notice(key)

    def _value(self, point: N2Point, text: str) -> float:
        value = unpack(text, WIDTHS[point.type], signed=point.type == "adi")
        low, high = (0, 1) if point.type in BINARY else point.span
        if not (low <= value <= high or point.clamps):
            raise RefusalError("10")
        return min(max(value, low), high)
