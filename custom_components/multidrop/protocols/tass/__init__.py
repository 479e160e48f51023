"""TASS (Sandia ICD-TASS-001, revision I): mounts, cameras and thermal imagers."""

from ...core import UNCONFIRMED_COMMANDS, Dialect, Plugin
from .discovery import TassDiscovery
from .driver import TassDriver
from .dsp import IMAGE_INTERVAL
from .exchange import guard
from .frames import LONGEST_FRAME, FrameReader
from .panel import BY_JOYSTICK
from .routes import FINAL_ACK_SENT, GROUP, PORT, RESULT_TIMEOUT, SOURCE, long_address
from .tables import DEVICES

ACK_TIMEOUT = 0.15
"""The spec's 8 ms (§3.2.7) leave no room for a USB adapter."""

TASS = Plugin(
    key="tass",
    name="TASS",
    device_name="Head {address}",
    addresses=DEVICES,
    long_address=long_address,
    dialect=Dialect(
        reader=FrameReader,
        timeout=ACK_TIMEOUT,
        longest_frame=LONGEST_FRAME,
        guard=guard,
    ),
    driver=TassDriver,
    discovery=TassDiscovery(),
    baudrates=(9600, 19200, 38400, 4800, 2400, 57600, 115200, 1200),
    bus_settings=(GROUP, PORT, SOURCE, RESULT_TIMEOUT, FINAL_ACK_SENT),
    device_settings=(BY_JOYSTICK, UNCONFIRMED_COMMANDS, IMAGE_INTERVAL),
)

PLUGINS = (TASS,)
