"""VT: the one-way protocol of Videor's VPT heads, the VDV-20C dome and the K500."""

from ...core import UNCONFIRMED_COMMANDS, Dialect, Plugin
from .driver import BroadcastDriver, VtDriver
from .frames import BROADCAST, VtReader
from .models import ADD_128, BROADCASTING, K500, MODEL, SPEEDS_TO_255

GAP = 0.02
"""The spec gives none, and a head cannot say that it missed a frame."""

PLUGINS = (
    Plugin(
        key="vt",
        name="VT",
        device_name="VT head {address}",
        addresses=range(BROADCAST),
        dialect=Dialect(reader=VtReader, gap=GAP),
        driver=VtDriver,
        bus_driver=BroadcastDriver,
        baudrates=(9600, 2400, 4800, 19200, 1200, 600, 300),
        guesses=(
            {MODEL.key: "variable_speed"},
            {MODEL.key: "variable_speed", ADD_128.key: True},
            # Last, since every head obeys a move without a speed.
            {MODEL.key: "fixed_speed"},
        ),
        bus_settings=(BROADCASTING,),
        device_settings=(MODEL, K500, ADD_128, SPEEDS_TO_255, UNCONFIRMED_COMMANDS),
        text_payloads=False,
    ),
)
