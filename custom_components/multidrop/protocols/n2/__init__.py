"""Johnson Controls Metasys N2 Open."""

from ...core import Dialect, Plugin
from .discovery import N2Discovery
from .driver import N2Driver
from .frames import LONGEST_LINE, LineReader, guard
from .settings import DEVICE_SETTINGS
from .tables import ADDRESSES

N2 = Plugin(
    key="n2",
    name="Metasys N2",
    device_name="N2 device {address}",
    addresses=ADDRESSES,
    dialect=Dialect(reader=LineReader, longest_frame=LONGEST_LINE, guard=guard),
    driver=N2Driver,
    discovery=N2Discovery(),
    device_settings=DEVICE_SETTINGS,
)

PLUGINS = (N2,)
