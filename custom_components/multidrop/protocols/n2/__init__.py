"""Johnson Controls Metasys N2 Open."""

from ...core import Dialect, Plugin
from .discovery import N2Discovery
from .driver import N2Driver
from .frames import LONGEST_LINE, LineReader, guard
from .settings import BUS_SETTINGS, DEVICE_SETTINGS
from .tables import ADDRESSES
from .trunk import TrunkDriver

N2 = Plugin(
    key="n2",
    name="Metasys N2",
    device_name="N2 device {address}",
    addresses=ADDRESSES,
    dialect=Dialect(reader=LineReader, longest_frame=LONGEST_LINE, guard=guard),
    driver=N2Driver,
    discovery=N2Discovery(),
    bus_driver=TrunkDriver,
    bus_settings=BUS_SETTINGS,
    device_settings=DEVICE_SETTINGS,
    fast_share=1.33,
)

PLUGINS = (N2,)
