"""BSC: the handshake by which Hitachi Kokusai cameras are set up, one to a port."""

from ...core import Dialect, LineSettings, Plugin
from .discovery import BscDiscovery
from .driver import INTERVAL, MODEL, BscDriver
from .frames import COMMAND_SIZE, BscReader
from .handshake import ACK_TIME, RECEIVE_PROTECT

PLUGINS = (
    Plugin(
        key="bsc",
        name="Hitachi BSC",
        device_name="Hitachi camera",
        addresses=range(256),
        dialect=Dialect(
            reader=BscReader,
            timeout=ACK_TIME,
            byte_timeout=RECEIVE_PROTECT,
            longest_frame=COMMAND_SIZE,
        ),
        driver=BscDriver,
        discovery=BscDiscovery(),
        # ENQ carries no ID.
        one_device=True,
        # A camera that wants one stop bit takes the second for idle time.
        line=LineSettings(stopbits=2),
        baudrates=(9600, 115200),
        device_settings=(MODEL, INTERVAL),
        text_payloads=False,
    ),
)
