"""Finding the one camera of a port, with a read."""

from contextlib import suppress
from typing import override

from ...core import Discovery, Found, Identity, Settings, Wire
from .frames import GLOBAL_ID, Command
from .handshake import NoReadDataError, Patience, converse
from .tables import MAKER, Item

TRIGGER_MODE = Item(key="trigger_mode", number=0x04)
"""The item that most models have."""
QUICK = 0.5


async def ping(wire: Wire, command: Command, ack_time: float | None = None) -> None:
    """Return if a camera acknowledges a read, whether or not it has the item."""
    patience = Patience(
        silences=1, frames=1, ack_time=ack_time, data_time=ack_time or QUICK
    )
    with suppress(NoReadDataError):
        await converse(wire, lambda handshake: handshake.read(command), patience)


class BscDiscovery(Discovery):
    """ENQ carries no ID, so there is only one camera to look for."""

    order = 20
    addresses = (GLOBAL_ID,)

    @override
    async def identify(self, wire: Wire, address: int, settings: Settings) -> Found:
        ack_time = max(QUICK, settings.get("timeout", 0) / 1000)
        await ping(wire, TRIGGER_MODE.read(address), ack_time)
        return Found(address=str(address), identity=Identity(manufacturer=MAKER))
