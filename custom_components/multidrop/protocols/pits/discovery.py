"""Finding targets by their firmware number."""

from typing import override

from ...core import Discovery, Found, Message, Settings, Wire
from .frames import PACKET_SIZE, Packet, PacketType
from .requests import query, read_identity


class PitsDiscovery(Discovery):
    """Targets speak only when they are addressed singly (section 3.0)."""

    order = 40
    addresses = range(1, 65)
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
    async def identify(self, wire: Wire, address: int, settings: Settings) -> Found:
        identity = await read_identity(wire, address, settings)
        return Found(address=str(address), identity=identity)
