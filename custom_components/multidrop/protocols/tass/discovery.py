"""Finding devices: ``AW`` gives a hint, and only a framed result is proof."""

from dataclasses import replace
from typing import override

from ...core import (
    Discovery,
    Found,
    GarbledRequestError,
    Identity,
    NotImplementedByDeviceError,
    Settings,
    Turn,
    Wire,
    now,
)
from . import exchange
from . import tables as t
from .frames import WILDCARD
from .results import RESULTS, Readings, identity_in
from .routes import GROUP, PORT, RESULT_TIMEOUT, Route

SLOW_RESULT = 2500
"""In ms. Only a device that has acknowledged the query is waited for so long."""
IN_TIME = 0.8
"""A result that takes more than this share of its wait would often miss it."""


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
        usual = Route.to(address, settings)
        route = replace(
            usual, result_timeout=max(usual.result_timeout, SLOW_RESULT / 1000)
        )
        try:
            readings, took = await _timed(wire, route, t.ASK_IDENTITY)
            identity = identity_in(readings)
        except GarbledRequestError:
            # Revisions before I had another checksum, which the spec does not give.
            return Found(address=str(address), usable=False)
        except NotImplementedByDeviceError:
            _, took = await _timed(wire, route, t.ASK_TOP_SPEED)
            identity = Identity()
        slow = took > IN_TIME * usual.result_timeout and route != usual
        return Found(
            address=str(address),
            identity=identity,
            bus_settings={RESULT_TIMEOUT.key: SLOW_RESULT} if slow else {},
        )


async def _timed(
    wire: Wire, route: Route, question: t.Command
) -> tuple[Readings, float]:
    """Return the answer to a query, and the seconds that it took on the wire."""
    shape = exchange.shape_of(question)

    async def run(turn: Turn) -> tuple[Readings, float]:
        began = now()
        result = await exchange.query(turn, route, question(), RESULTS[question], shape)
        return result, now() - began

    return await wire.transact(run, repeat=question.repeat, shape=shape)
