"""What can be connected to a receiver. Each part knows its own commands."""

from collections.abc import Callable
import re
import struct
from typing import ClassVar
import zlib

from multidrop_tools.simulators.tass.motor import Motor

type Outcome = str | list[bytes] | bool
"""A result, the blocks of a long one, True for a plain ACK, or False for "?"."""

HOME = (2048, 2048)
PARK = (2048, 0)
BLOCK_SIZE = 244


def _pair(text: str) -> tuple[int, int] | None:
    if re.fullmatch("[0-9A-F]{6}", text):
        return int(text[:3], 16), int(text[3:], 16)
    return None


def in_blocks(data: bytes) -> list[bytes]:
    """Cut data into what extended messages can carry."""
    return [data[at : at + BLOCK_SIZE] for at in range(0, len(data) or 1, BLOCK_SIZE)]


class Part:
    """Keeps the last command of each group of settings."""

    SETTINGS: ClassVar[dict[str, str]] = {}
    """A pattern for the commands of each setting."""

    def __init__(self) -> None:
        """Start with nothing set."""
        self.settings: dict[str, str] = {}

    def obey(self, text: str) -> Outcome:
        """Carry out a command, if it is one of this part's."""
        for name, pattern in self.SETTINGS.items():
            if re.fullmatch(pattern, text):
                self.settings[name] = text
                return True
        return False

    def _share(self, speed: str, steps: int) -> float:
        chosen = self.settings.get(speed)
        return (int(chosen[1], 16) + 1) / steps if chosen else 1.0


class Mount(Part):
    """A pan-tilt mount. Right and up count upwards."""

    SETTINGS: ClassVar = {
        "auto_speed": "A[0-9A-F]",
        "pan_speed": "S[0-9A-F]",
        "tilt_speed": "E[0-9A-F]",
        "auto_deice": "G[NX]",
        "deice_interval": "G[0-9]",
        "deice": "GI",
    }

    def __init__(self, preset_count: int = 256) -> None:
        """Start at home, where each preset also leads until it is stored."""
        super().__init__()
        self.pan, self.tilt = Motor(HOME[0], 1000), Motor(HOME[1], 700)
        self.preset_count = preset_count
        self.presets: dict[int, tuple[int, int]] = {}
        self.scan_ends = {"A": 1024, "B": 3072}
        self.north = HOME[0]
        self._scanning = False

    @property
    def position(self) -> tuple[int, int]:
        """Pan and tilt, now."""
        return self.pan.position, self.tilt.position

    @property
    def moving(self) -> bool:
        """Whether either axis is under way."""
        return self.pan.moving or self.tilt.moving

    def obey(self, text: str) -> Outcome:
        """Carry out a command of Table 14 or 18."""
        match text:
            case "P?":
                return "P{:03X}{:03X}".format(*self.position)
            case "M?":
                return "MA" if self.moving else "MP" if self.position == PARK else "MS"
            case "PA" | "PB":
                self.scan_ends[text[1]] = self.pan.position
            case "NO":
                self.north = self.pan.position
            case _ if re.fullmatch("[PS][0-9A-F]{2}", text):
                return self._preset(text[0], int(text[1:], 16))
            case _:
                return self._move(text) or super().obey(text)
        return True

    def _preset(self, letter: str, number: int) -> bool:
        if number >= self.preset_count:
            return False
        if letter == "S":
            self.presets[number] = self.position
        else:
            self._go(*self.presets.get(number, HOME))
        return True

    def _move(self, text: str) -> bool:
        match text:
            case "PL" | "PR":
                self.pan.run(forward=text == "PR", share=self._share("pan_speed", 16))
            case "TD" | "TU":
                self.tilt.run(forward=text == "TU", share=self._share("tilt_speed", 16))
            case "PS" | "TS":
                (self.pan if text == "PS" else self.tilt).stop()
                if self._scanning:
                    self.pan.stop()
            case "HO" | "PK":
                self._go(*(HOME if text == "HO" else PARK))
            case "AS":
                left, right = self.scan_ends.values()
                self.pan.go(left, self._share("auto_speed", 16), and_back_to=right)
            case _ if text[0] == "P" and (goal := _pair(text[1:])):
                self._go(*goal)
            case _ if re.fullmatch("J[LR][0-9]{2}[UD][0-9]{2}", text):
                self.pan.run(forward=text[1] == "R", share=int(text[2:4]) / 99)
                self.tilt.run(forward=text[4] == "U", share=int(text[5:7]) / 99)
            case _:
                return False
        self._scanning = text == "AS"
        return True

    def _go(self, pan: int, tilt: int) -> None:
        self.pan.go(pan, self._share("auto_speed", 16))
        self.tilt.go(tilt, self._share("auto_speed", 16))


class Camera(Part):
    """A camera with a motorised lens. In and far count upwards."""

    SETTINGS: ClassVar = {
        "backlight": "B[NX]",
        "power": "C[NX]",
        "focus_speed": "F[0-9]",
        "auto_focus": "F[AX]",
        "freeze": "I[VZ]",
        "iris": "J[0-9A-F]",
        "ir_cut": "K[NX]",
        "monochrome": "M[NX]",
        "exposure": "U[0-9]",
        "white_balance": "W[0-9]",
        "zoom_speed": "Z[0-9]",
        "digital_zoom": "Z[A-F]",
    }

    def __init__(self) -> None:
        """Start zoomed out."""
        super().__init__()
        self.zoom, self.focus = Motor(0, 1200), Motor(2048, 1200)

    def obey(self, text: str) -> Outcome:
        """Carry out a command of Table 10."""
        match text:
            case "V?":
                return f"V{self.zoom.position:03X}{self.focus.position:03X}"
            case "ZI" | "ZO":
                self.zoom.run(forward=text == "ZI", share=self._share("zoom_speed", 10))
            case "FF" | "FN":
                share = self._share("focus_speed", 10)
                self.focus.run(forward=text == "FF", share=share)
            case "ZS" | "FS":
                (self.zoom if text == "ZS" else self.focus).stop()
            case _ if text[0] == "V" and (goal := _pair(text[1:])):
                self.zoom.go(goal[0], 1.0)
                self.focus.go(goal[1], 1.0)
            case _:
                return super().obey(text)
        return True


class Imager(Camera):
    """A thermal imager."""

    SETTINGS: ClassVar = Camera.SETTINGS | {
        "brightness": "B[0-9A-F]{3}",
        "contrast": "C[0-9A-F]{3}",
        "polarity": "H[BW]",
        "levels": "I[AM]",
        "field": "L[NW]",
        "shutter": "NC",
        "reticle": "R[0-9]",
        "test": "T[MX]",
    }

    def obey(self, text: str) -> Outcome:
        """Carry out a command of Table 10."""
        if text != "I?":
            outcome = super().obey(text)
            return "PASS" if text == "TM" else outcome
        chosen = self.settings
        bits = ("LN", "HB", "IA", "TM")
        flags = sum(1 << n for n, bit in enumerate(bits) if bit in chosen.values())
        levels = (
            chosen.get("contrast", "C800")[1:] + chosen.get("brightness", "B400")[1:]
        )
        return f"S{levels}{chr(0x30 + flags)}"


def gradient() -> bytes:
    """Return a small grey PNG, which needs a few blocks."""

    def chunk(body: bytes) -> bytes:
        return struct.pack(f">I{len(body)}sI", len(body) - 4, body, zlib.crc32(body))

    width, height = 32, 18
    rows = (bytes([0, *(x * 6 + y * 3 for x in range(width))]) for y in range(height))
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
        + chunk(b"IDAT" + zlib.compress(b"".join(rows), 0))
        + chunk(b"IEND")
    )


class Dsp(Part):
    """A board that digitises the picture. The format is up to its maker."""

    SETTINGS: ClassVar = {
        "power": "D[LNX]",
        "compression": "D[0-9]",
        "reference": "DI",
        "self_test": "DT",
    }

    def __init__(self, image: Callable[[], bytes] = gradient) -> None:
        """Take the function that makes each image."""
        super().__init__()
        self.image = image

    def obey(self, text: str) -> Outcome:
        """Carry out a command of Table 17."""
        if text in ("DS", "DC"):
            return in_blocks(self.image() if text == "DS" else b"no change")
        return super().obey(text)
