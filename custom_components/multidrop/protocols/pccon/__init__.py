"""PCCON3, the remote control protocol of the Visilynx 3 video matrix."""

from ...core import Dialect, Plugin
from . import tables
from .discovery import MatrixDiscovery
from .driver import NodeDriver
from .frames import LONGEST_LINE, LineReader, guard
from .port import Port
from .settings import BUS_SETTINGS, DEVICE_SETTINGS

PLUGINS = (
    Plugin(
        key="pccon",
        name="PCCON (Visilynx 3)",
        device_name="Matrix {address}",
        addresses=tables.NODE.numbers,
        dialect=Dialect(
            reader=LineReader,
            timeout=1.0,
            byte_timeout=0.5,
            # The line has two ends, and no driver has to turn around.
            gap=0.002,
            longest_frame=LONGEST_LINE,
            guard=guard,
        ),
        driver=NodeDriver,
        bus_driver=Port,
        discovery=MatrixDiscovery(),
        baudrates=(9600, 19200, 38400, 4800, 2400, 1200),
        bus_settings=BUS_SETTINGS,
        device_settings=DEVICE_SETTINGS,
    ),
)
