"""Pelco-D and Pelco-P: one set of commands in two kinds of frame."""

from ...capabilities import Keyboard
from ...core import Dialect, Driver, LineSettings, Plugin
from . import tables
from .driver import DriverD, DriverP
from .frames import KeyboardReader, ReaderD, ReaderP
from .keyboard import KeyboardDriver
from .speed_search import SPEEDS

GAP = 0.025
"""Leaves room for the four bytes that some heads answer with, even at 2400 baud."""

PLUGINS = (
    Plugin(
        key="pelco_d",
        name="Pelco-D",
        device_name="Camera {address}",
        addresses=range(1, 256),
        dialect=Dialect(reader=ReaderD, gap=GAP, longest_frame=7),
        driver=DriverD,
        line=LineSettings(baudrate=2400),
        baudrates=(2400, 9600, 4800, 19200),
        device_settings=(
            tables.REPORTS_POSITION,
            tables.ZOOM_COUNTS,
            tables.AIM_PAUSE,
            tables.COMMAND_PRESETS,
            tables.SCANS_BY_SAVING,
        ),
        text_payloads=False,
    ),
    Plugin(
        key="pelco_p",
        name="Pelco-P",
        device_name="Camera {address}",
        addresses=range(1, 256),
        dialect=Dialect(reader=ReaderP, gap=GAP, longest_frame=8),
        driver=DriverP,
        line=LineSettings(baudrate=4800),
        baudrates=(4800, 9600, 2400, 19200),
        guesses=({}, {tables.SHORT_CHECKSUM.key: True}),
        bus_settings=(tables.COUNTS_FROM_ONE,),
        device_settings=(
            tables.SHORT_CHECKSUM,
            tables.LENS_BITS_OF_D,
            tables.COMMAND_PRESETS,
            tables.SCANS_BY_SAVING,
        ),
        text_payloads=False,
    ),
    Plugin(
        key="pelco_keyboard",
        name="Pelco keyboard",
        device_name="Keyboard",
        addresses=range(0),
        dialect=Dialect(reader=KeyboardReader, longest_frame=8),
        driver=Driver,
        bus_driver=KeyboardDriver,
        line=LineSettings(baudrate=SPEEDS[0]),
        baudrates=SPEEDS,
        bus_settings=(
            Keyboard.SUPERVISES,
            tables.KEYBOARD_COUNTS_FROM_ONE,
            tables.KEYBOARD_LENS_BITS_OF_D,
        ),
        text_payloads=False,
    ),
)
