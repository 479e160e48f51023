"""Packets that a target answers, each with the way to know its reply."""

from ...core import Identity, Message, Repeat, Request, Settings, Wire
from .frames import DATA_SIZE, Packet, PacketType
from .tables import LONG_QUERIES


def request(packet: Packet, repeat: Repeat) -> Request[Packet]:
    """Return the request for a packet. Its reply repeats the type and the address."""

    def accept(message: Message) -> Packet | None:
        if not isinstance(message, Packet):
            return None
        ours = (message.type, message.address) == (packet.type, packet.address)
        return message if ours else None

    # A late reply to a query is as good as a fresh one, but that to an Up must
    # never confirm a Down.
    shape = None if repeat is Repeat.READ else (packet.type, packet.address)
    return Request(frame=packet.encode(), accept=accept, repeat=repeat, shape=shape)


def query(kind: PacketType, address: int, settings: Settings) -> Request[Packet]:
    """Return the request for a status or a firmware number (sections 5.0 and 7.0)."""
    data = bytes(DATA_SIZE if settings.get(LONG_QUERIES.key) else 0)
    return request(Packet(type=kind, address=address, data=data), Repeat.READ)


async def read_identity(wire: Wire, address: int, settings: Settings) -> Identity:
    """Ask a target for its firmware number, which is all that it says of itself."""
    reply = await wire.ask(query(PacketType.FIRMWARE, address, settings))
    return Identity(model="PITS target", firmware=reply.text or None)
