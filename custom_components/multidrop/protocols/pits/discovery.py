"""Finding targets by their firmware number."""

from typing import override

from ...core import Discovery, Found, Message, Settings, Wire
from .frames import PACKET_SIZE, Packet, PacketType
from .requests import query, read_identity
from .tables import LONG_QUERIES


class PitsDiscovery(Discovery):
    """Targets speak only when they are addressed singly (section 3.0)."""

    order = 40
    addresses = range(1, 65)
    # The spec gives no parity, and shows each query in two lengths (section 5.0).
    fallbacks = (
        {LONG_QUERIES.key: True},
        {"parity": "e"},
        {"parity": "o"},
        {"parity": "e", LONG_QUERIES.key: True},
        {"parity": "o", LONG_QUERIES.key: True},
    )
    ping_reply_size = PACKET_SIZE

    @override
    def ping(self, address: int, settings: Settings) -> bytes:
        return query(PacketType.FIRMWARE, address, settings).frame

    @override
    def sender(self, message: Message) -> int | None:
        if isinstance(message, Packet) and not message.from_master:
            return message.address
        return None

    @override
    async def identify(
        self, wire: Wire, address: int, settings: Settings
    ) -> Found | None:
        identity = await read_identity(wire, address, settings)
        # The echo of a long query, with one byte added, can pass for a reply.
        if settings.get(LONG_QUERIES.key) and len(identity.firmware or "") < 2:
            return None
        return Found(address=str(address), identity=identity)
