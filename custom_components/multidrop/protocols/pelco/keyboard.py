"""A port on which a keyboard speaks Pelco-D or Pelco-P. Nothing is ever sent on it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import override

from ...capabilities import Key, Keyboard
from ...core import Capability, Category, Device, Driver, Kind, Message, Point
from . import tables
from .frames import Frame, FrameP
from .presses import Presses
from .speed_search import SpeedSearch

SIGNAL = Point(
    key="signal",
    kind=Kind.SENSOR,
    label="keyboard_signal",
    category=Category.DIAGNOSTIC,
)


class KeyboardDriver(Driver):
    """Stands for the bus, which has no devices."""

    answers = False

    def __init__(self, device: Device) -> None:
        """Prepare from the settings of the bus."""
        super().__init__(device)
        self._keyboard = Keyboard(device)
        self._search = SpeedSearch(device, self._keyboard.on_deaf)
        self._cameras = defaultdict[int, Presses](Presses)

    @override
    def points(self) -> Iterable[Point]:
        return (SIGNAL, *Keyboard.POINTS)

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self._keyboard,)

    @override
    def start(self) -> None:
        bus = self.device.master.bus
        self._search.start()
        bus.on_keyboard.add(self._heard)
        bus.on_lost.add(self._keyboard.on_deaf)

    @override
    def close(self) -> None:
        self._search.close()

    def _heard(self, frame: Message) -> None:
        assert isinstance(frame, Frame)
        settings, number, layout = self.device.settings, frame.address, frame.layout
        if is_p := isinstance(frame, FrameP):
            number += not settings[tables.KEYBOARD_COUNTS_FROM_ONE.key]
            if settings[tables.KEYBOARD_LENS_BITS_OF_D.key]:
                layout = tables.LAYOUT_D
        if not (press := self._cameras[number].read(frame, layout)):
            return
        if press.key is Key.STOP or not self._search.amid_noise:
            self._keyboard.on_press(number, press)
        speed = self._search.speed
        protocol = "Pelco-P" if is_p else "Pelco-D"
        self.device.report(
            SIGNAL.key, f"{protocol}, {speed} baud" if speed else protocol
        )
