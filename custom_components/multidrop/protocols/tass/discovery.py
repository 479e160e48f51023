"""Finding devices: ``AW`` gives a hint, and only a framed result is proof."""

from typing import override

from ...core import (
    Discovery,
    Found,
    GarbledRequestError,
    NotImplementedByDeviceError,
    Settings,
    Wire,
)
from . import exchange
from . import tables as t
from .frames import WILDCARD
from .results import identity_in
from .routes import GROUP, PORT, Route


class TassDiscovery(Discovery):
    """Uses only what every device must answer (§4.3)."""

    order = 30
    addresses = t.DEVICES
    # The spec names no default group or port.
    variants = ({}, {GROUP.key: WILDCARD, PORT.key: WILDCARD}, {GROUP.key: 0})
    ping_shape = exchange.BARE

    @override
    def ping(self, address: int, settings: Settings) -> bytes:
        return Route.to(address, settings).frame(t.PING().payload)

    @override
    async def identify(self, wire: Wire, address: int, settings: Settings) -> Found:
        route = Route.to(address, settings)
        try:
            readings = await exchange.ask(wire, route, t.ASK_IDENTITY)
        except GarbledRequestError:
            # Revisions before I had another checksum, which the spec does not give.
            return Found(address=str(address), usable=False)
        except NotImplementedByDeviceError:
            await exchange.ask(wire, route, t.ASK_TOP_SPEED)
            return Found(address=str(address))
        return Found(address=str(address), identity=identity_in(readings))
