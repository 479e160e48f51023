"""Finding a matrix and its nodes, with queries that change not even the selection."""

from contextlib import suppress
from typing import override

from ...core import (
    Discovery,
    Found,
    Identity,
    Message,
    NoReplyError,
    Repeat,
    Request,
    Settings,
    Wire,
)
from . import tables
from .frames import Reply, encode
from .settings import CHECKSUMS
from .system import MANUFACTURER, MODEL, identity_of
from .tables import Command

TIMEOUT = 0.6
"""Less than the spec's second, which is for the longest reply. Other protocols wait."""
_HINTS = ("CS", "ER", "NC", "NI")
_TRIES = (
    # Twice, because the first may only end a line of junk that the matrix holds.
    (tables.READ_VERSIONS, True),
    (tables.READ_VERSIONS, True),
    (tables.READ_VERSIONS, False),
    (tables.STATUS, False),
)


class MatrixDiscovery(Discovery):
    """A port has one matrix, and that lists the nodes behind it."""

    order = 10
    addresses = (0,)
    variants = ({}, {"parity": "e"}, {"parity": "o"})
    # For a matrix that ignores a line with a checksum, or works it out another way.
    fallbacks = tuple({**variant, CHECKSUMS.key: False} for variant in variants)

    @override
    async def identify(
        self, wire: Wire, address: int, settings: Settings
    ) -> Found | None:
        if address:
            return None
        timeout = max(TIMEOUT, settings.get("timeout", 0) / 1000)
        allowed = settings.get(CHECKSUMS.key, True)
        for command, wanted in _TRIES:
            checksum = wanted and allowed
            reply = await _ask(wire, command, checksum, timeout)
            if reply.code == command.reply:
                break
        else:
            return None
        if command is tables.STATUS:
            # It knows neither checksums nor versions, so it is an older rack.
            identity, nodes = Identity(manufacturer=MANUFACTURER, model="Visilynx"), []
        else:
            identity, nodes = (
                identity_of(reply.values),
                await _nodes(wire, checksum, timeout),
            )
        remote = Identity(manufacturer=MANUFACTURER, model=MODEL)
        return Found(
            address="0",
            identity=identity,
            bus_settings={} if checksum else {CHECKSUMS.key: False},
            behind=[Found(address=str(node), identity=remote) for node in nodes],
        )


async def _nodes(wire: Wire, checksum: bool, timeout: float) -> list[int]:
    for _ in range(2):
        with suppress(NoReplyError):
            if values := (
                await _ask(wire, tables.READ_NODES, checksum, timeout)
            ).values:
                return sorted(set(values[2:]) & set(tables.NODE.numbers[1:]))
    return []


async def _ask(wire: Wire, command: Command, checksum: bool, timeout: float) -> Reply:
    def accept(message: Message) -> Reply | None:
        assert isinstance(message, Reply)
        sound = message.checked or not checksum
        fits = sound and command().is_answered_by(message.code, message.values)
        return message if fits or message.code in _HINTS else None

    return await wire.ask(
        Request(
            frame=encode(command.number, checksum=checksum),
            accept=accept,
            repeat=Repeat.READ,
            shape=None,
            timeout=timeout,
        )
    )
