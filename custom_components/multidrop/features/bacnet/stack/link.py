"""One BACnet/IP port: its sockets, its BBMD, and the pace at which requests are taken."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
import errno
from ipaddress import IPv4Address, IPv4Interface, IPv4Network
import logging
import math
import socket
from typing import NamedTuple, override

from bacpypes3.ipv4 import bvll
from bacpypes3.pdu import PDU

from ....core import MultidropError, Timer, now
from ..errors import (
    BacnetBbmdError,
    BacnetNoBroadcastsError,
    BacnetNotOurAddressError,
    BacnetPortError,
    BacnetPortInUseError,
)
from ..share import Endpoint

_LOGGER = logging.getLogger(__name__)

MOST_A_SECOND = 1000
BUSIEST = 0.5
"""The share of the event loop's time that requests may take."""
BURST = 0.1
"""The seconds by which they may run ahead of those two."""
MOST_WAITING = 300
"""Packets of one host. More are dropped, and each host gets its turn."""
MOST_HOSTS = 100
LARGEST = 1507
LEASE, RENEW = 120, 30
"""The seconds of a registration with a BBMD, and between two."""
PATIENCE = 60.0
"""Until no broadcast, or no word from the BBMD, is a problem."""

_EVERYONE = IPv4Address("255.255.255.255")
_NOT_A_BBMD = {
    bvll.WriteBroadcastDistributionTable: 0x10,
    bvll.ReadBroadcastDistributionTable: 0x20,
    bvll.RegisterForeignDevice: 0x30,
    bvll.ReadForeignDeviceTable: 0x40,
    bvll.DeleteForeignDeviceTableEntry: 0x50,
    bvll.DistributeBroadcastToNetwork: 0x60,
}


class Origin(NamedTuple):
    """Where a packet came from, and how."""

    endpoint: Endpoint
    broadcast: bool
    forwarded: bool
    """If so, the ``endpoint`` is only what the packet claims."""


class _Socket(asyncio.DatagramProtocol):
    def __init__(
        self, take: Callable[[bytes, Endpoint], None], only: IPv4Network | None
    ) -> None:
        self._take, self._only = take, only
        self.closed = asyncio.Event()

    @override
    def datagram_received(self, data: bytes, addr: Endpoint) -> None:
        if self._only is None or IPv4Address(addr[0]) in self._only:
            self._take(data, addr)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self.closed.set()


class Link:
    """The library's own would share a port that is in use, and take packets unpaced."""

    def __init__(
        self,
        address: Endpoint,
        interfaces: Sequence[IPv4Interface],
        take: Callable[[PDU, Origin], Awaitable[None]],
    ) -> None:
        """Take this machine's addresses, and what handles each network packet."""
        self.hears_others = False
        self._address, self._interfaces, self._take = address, interfaces, take
        self._host = IPv4Address(address[0])
        subnets = (each.network for each in interfaces if self._host in each.network)
        self._subnet = next(subnets, None)
        hosts = (
            [i.ip for i in interfaces] if self._host.is_unspecified else [self._host]
        )
        self._ourselves = {(str(host), address[1]) for host in hosts}
        self._sockets: list[tuple[asyncio.DatagramTransport, _Socket]] = []
        self._waiting: dict[str, deque[tuple[bytes, Endpoint]]] = {}
        self._worker: asyncio.Task[None] | None = None
        self._busy_until = -math.inf
        self._bbmd: Endpoint | None = None
        self._renewal = Timer()
        self._trusted_until = now() + PATIENCE

    @property
    def problem(self) -> MultidropError | None:
        """Why head ends may not find us."""
        if now() < self._trusted_until:
            return None
        if self._bbmd:
            return BacnetBbmdError(bbmd=_text(self._bbmd))
        if self.hears_others or self._host.is_loopback:
            return None
        return BacnetNoBroadcastsError(address=_text(self._address))

    async def async_open(self) -> None:
        """Bind the port, or raise."""
        own = [each.ip for each in self._interfaces]
        if not (
            self._host in own or self._host.is_unspecified or self._host.is_loopback
        ):
            hosts = ", ".join(map(str, own))
            raise BacnetNotOurAddressError(host=self._host, hosts=hosts)
        # A socket with one address gets no broadcasts, so those have their own.
        broadcasts = {self._broadcast} - {self._host} if self._subnet else set()
        if self._subnet and not self._host.is_loopback:
            broadcasts.add(_EVERYONE)
        try:
            for host in (self._host, *broadcasts):
                await self._bind(host, shared=host != self._host)
        except OSError as error:
            await self.async_close()
            if error.errno == errno.EADDRINUSE:
                raise BacnetPortInUseError(address=_text(self._address)) from error
            raise BacnetPortError(
                address=_text(self._address), reason=error.strerror
            ) from error

    async def async_close(self) -> None:
        """Return when the port is free."""
        self.register(None)
        sockets, self._sockets = self._sockets, []
        for transport, _ in sockets:
            transport.close()
        if self._worker:
            self._worker.cancel()
            await asyncio.wait([self._worker])
        for _, protocol in sockets:
            await protocol.closed.wait()

    def register(self, bbmd: Endpoint | None) -> None:
        """Be a foreign device of this BBMD, or of none."""
        if bbmd == self._bbmd:
            return
        self._renewal.cancel()
        if self._bbmd:
            self._send(bvll.RegisterForeignDevice(0), self._bbmd)
        self._bbmd, self._trusted_until = bbmd, now() + PATIENCE
        self._renew()

    def send(self, npdu: PDU, to: Endpoint | None) -> None:
        """Send a network packet to one host, or to all."""
        if to:
            self._send(bvll.OriginalUnicastNPDU(npdu.pduData), to)
        elif self._bbmd:
            self._send(bvll.DistributeBroadcastToNetwork(npdu.pduData), self._bbmd)
        else:
            everyone = (str(self._broadcast), self._address[1])
            self._send(bvll.OriginalBroadcastNPDU(npdu.pduData), everyone)

    @property
    def _broadcast(self) -> IPv4Address:
        return self._subnet.broadcast_address if self._subnet else _EVERYONE

    async def _bind(self, host: IPv4Address, *, shared: bool) -> None:
        udp = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            udp.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            udp.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, shared)
            udp.bind((str(host), self._address[1]))
        except OSError:
            udp.close()
            raise
        protocol = _Socket(self._queue, self._subnet if shared else None)
        loop = asyncio.get_running_loop()
        self._sockets.append(
            await loop.create_datagram_endpoint(lambda: protocol, sock=udp)
        )

    def _renew(self) -> None:
        if self._bbmd:
            self._send(bvll.RegisterForeignDevice(LEASE), self._bbmd)
            self._renewal.start(RENEW, self._renew)

    def _send(self, message: bvll.LPDU, to: Endpoint) -> None:
        if self._sockets:
            self._sockets[0][0].sendto(bytes(message.encode().pduData), to)

    def _queue(self, data: bytes, sender: Endpoint) -> None:
        host = sender[0]
        full = host not in self._waiting and len(self._waiting) >= MOST_HOSTS
        if full or len(data) > LARGEST or sender in self._ourselves:
            return
        if len(waiting := self._waiting.setdefault(host, deque())) < MOST_WAITING:
            waiting.append((data, sender))
        if self._worker is None or self._worker.done():
            self._worker = asyncio.create_task(self._work(), eager_start=True)

    async def _work(self) -> None:
        while self._waiting:
            waiting = self._waiting.pop(host := next(iter(self._waiting)))
            packet, began = waiting.popleft(), now()
            if waiting:
                self._waiting[host] = waiting
            try:
                await self._unwrap(*packet)
            except Exception:
                # The library raises all kinds of errors for a malformed packet.
                _LOGGER.debug("A packet from %s was dropped", host, exc_info=True)
            cost = max((now() - began) / BUSIEST, 1 / MOST_A_SECOND)
            self._busy_until = max(self._busy_until, began) + cost
            await asyncio.sleep(max(self._busy_until - now() - BURST, 0))

    async def _unwrap(self, data: bytes, sender: Endpoint) -> None:
        header = bvll.LPCI.decode(pdu := PDU(data))
        match message := bvll.pdu_types[header.bvlciFunction].decode(pdu):
            case bvll.OriginalUnicastNPDU():
                origin = Origin(sender, broadcast=False, forwarded=False)
            case bvll.OriginalBroadcastNPDU():
                origin = Origin(sender, broadcast=True, forwarded=False)
            case bvll.ForwardedNPDU():
                origin = Origin(
                    message.bvlciAddress.addrTuple, broadcast=True, forwarded=True
                )
            case bvll.Result() if sender == self._bbmd and not message.bvlciResultCode:
                self._trusted_until = now() + LEASE
                return
            case _:
                if code := _NOT_A_BBMD.get(type(message)):
                    self._send(bvll.Result(code=code), sender)
                return
        if origin.endpoint not in self._ourselves:
            self.hears_others |= origin.broadcast
            await self._take(PDU(message.pduData), origin)


def _text(address: Endpoint) -> str:
    return "{}:{}".format(*address)
