"""PITS: pop-up targets on a firing range (Industrial Indexing Systems IB-11B043)."""

from ...core import Dialect, Plugin
from .broadcasts import PitsBusDriver
from .discovery import PitsDiscovery
from .driver import PitsDriver
from .frames import PACKET_SIZE, PitsReader, guard
from .tables import (
    ADDRESSES,
    BATTERY_INVERTED,
    BROADCAST_PAUSE,
    BROADCASTS,
    LONG_QUERIES,
)

PLUGINS = (
    Plugin(
        key="pits",
        name="PITS",
        device_name="Target {address}",
        addresses=ADDRESSES,
        # The spec gives no speed and no timing. All of these are unconfirmed.
        dialect=Dialect(
            reader=PitsReader, timeout=0.2, longest_frame=PACKET_SIZE, guard=guard
        ),
        baudrates=(9600, 19200, 38400, 4800, 2400, 57600, 115200, 1200),
        driver=PitsDriver,
        bus_driver=PitsBusDriver,
        discovery=PitsDiscovery(),
        bus_settings=(BROADCASTS, BROADCAST_PAUSE, LONG_QUERIES),
        device_settings=(BATTERY_INVERTED,),
        fast_share=4,
        text_payloads=False,
    ),
)
