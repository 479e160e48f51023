"""The router between one BACnet/IP port and the virtual network of each bus.

The library's own would need a number for the IP network, which only its owner knows.
"""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from ipaddress import IPv4Interface

from bacpypes3 import apdu as services
from bacpypes3.npdu import NPDU, IAmRouterToNetwork, WhoIsRouterToNetwork
from bacpypes3.pdu import PDU, Address, GlobalBroadcast, RemoteStation

from ....core import Callbacks
from ..controller import Client, Controller
from ..share import Endpoint
from .link import Link, Origin
from .station import Station


class Router:
    """It is a BACnet device too, with no objects."""

    def __init__(
        self, address: Endpoint, interfaces: Sequence[IPv4Interface], instance: int
    ) -> None:
        """Prepare a port. Nothing is bound yet."""
        self.link = Link(address, interfaces, self._take)
        self.networks: dict[int, dict[int, Station]] = {}
        self.on_device = Callbacks[[int, str]]()
        self.on_network = Callbacks[[int, str]]()
        """Both are called with a number that another host has claimed, and that host."""
        self._bbmds: dict[int, Endpoint | None] = {}
        self._turn = asyncio.Lock()
        self._own = Station(
            instance, None, partial(self._send, None), self._name_of, self._turn
        )

    async def async_open(self) -> None:
        """Bind the port, or raise."""
        await self.link.async_open()

    async def async_close(self) -> None:
        """Return when the port is free."""
        await self._own.async_close()
        await self.link.async_close()

    def add_network(self, network: int, bbmd: Endpoint | None) -> None:
        """Add a network with no stations."""
        self.networks[network], self._bbmds[network] = {}, bbmd
        self._register()

    async def async_remove_network(self, network: int) -> None:
        """Remove a network with its stations."""
        for address in list(self.networks[network]):
            await self.async_remove_station(network, address)
        del self.networks[network], self._bbmds[network]
        self._register()

    def add_station(
        self,
        network: int,
        address: int,
        instance: int,
        controller: Controller,
        on_subscription: Callable[[], None],
    ) -> Station:
        """Put a controller on a network, and announce it."""
        send = partial(self._send, RemoteStation(network, address))
        station = Station(
            instance, controller, send, self._name_of, self._turn, on_subscription
        )
        self.networks[network][address] = station
        station.introduce(None)
        return station

    async def async_remove_station(self, network: int, address: int) -> None:
        """Take a controller off its network."""
        await self.networks[network].pop(address).async_close()

    def announce(self, network: int) -> None:
        """Tell everyone of the router, and of a network behind it."""
        self.link.send(IAmRouterToNetwork([network]).encode(), None)
        self._own.introduce(None)

    def ask_for(self, network: int, lowest: int, highest: int) -> None:
        """Ask who else has these numbers, and whether anyone hears us at all."""
        self.link.send(WhoIsRouterToNetwork(network).encode(), None)
        who_is = services.WhoIsRequest(
            deviceInstanceRangeLowLimit=lowest, deviceInstanceRangeHighLimit=highest
        )
        self._send(None, who_is.encode().encode(), None)
        if not self.link.hears_others:
            neighbours = NPDU(services.WhoIsRequest().encode().encode().pduData)
            self.link.send(neighbours.encode(), None)

    def _register(self) -> None:
        self.link.register(next(filter(None, self._bbmds.values()), None))

    def _stations(self) -> Iterator[Station]:
        yield self._own
        for stations in self.networks.values():
            yield from stations.values()

    def _name_of(self, station: Station) -> str:
        """No two devices on a network may have the same name."""
        if station.controller is None:
            return f"Multidrop router {station.instance}"
        name = station.controller.device.name
        names = [s.controller.device.name for s in self._stations() if s.controller]
        return f"{name} ({station.instance})" if names.count(name) > 1 else name

    def _send(self, source: RemoteStation | None, apdu: PDU, to: Client | None) -> None:
        npdu = NPDU(apdu.pduData, expectingReply=apdu.pduExpectingReply)
        npdu.npduSADR, npdu.npduHopCount = source, 255
        if to is None:
            npdu.npduDADR = GlobalBroadcast()
        elif to.network is not None:
            npdu.npduDADR = RemoteStation(to.network, bytes.fromhex(to.mac))
        self.link.send(npdu.encode(), (to.host, to.port) if to else None)

    async def _take(self, pdu: PDU, origin: Origin) -> None:
        npdu = NPDU.decode(pdu)
        if npdu.npduNetMessage is not None:
            self._network_message(npdu, origin)
            return
        far = npdu.npduSADR
        behind = (far.addrNet, far.addrAddr.hex()) if far else ()
        client, data = Client(*origin.endpoint, *behind), bytes(npdu.pduData)
        header = services.APDU.decode(PDU(data))
        if isinstance(header, services.UnconfirmedRequestPDU):
            await self._unconfirmed(
                services.APCISequence.decode(header), npdu, client, origin
            )
        elif len(stations := self._addressed(npdu.npduDADR)) == 1:
            await stations[0].receive(data, header, client, forwarded=origin.forwarded)

    async def _unconfirmed(
        self, request: services.APCISequence, npdu: NPDU, client: Client, origin: Origin
    ) -> None:
        if isinstance(request, services.IAmRequest):
            self.link.hears_others = True
            self.on_device(request.iAmDeviceIdentifier[1], client.host)
        elif isinstance(request, services.WhoIsRequest | services.WhoHasRequest):
            # A head end that broadcasts cannot reach is given our address, and no more.
            everyone = npdu.npduDADR is None and not origin.broadcast
            for station in self._addressed(
                GlobalBroadcast() if everyone else npdu.npduDADR
            ):
                station.answer(request, client)
                await asyncio.sleep(0)

    def _addressed(self, to: Address | None) -> list[Station]:
        if to is None:
            return [self._own]
        if to.addrType == Address.globalBroadcastAddr:
            return list(self._stations())
        stations = self.networks.get(to.addrNet, {})
        if to.addrType == Address.remoteBroadcastAddr:
            return list(stations.values())
        station = stations.get(to.addrAddr[0]) if to.addrLen == 1 else None
        return [station] if station else []

    def _network_message(self, npdu: NPDU, origin: Origin) -> None:
        if npdu.npduNetMessage == WhoIsRouterToNetwork.pduType:
            wanted = WhoIsRouterToNetwork.decode(npdu).wirtnNetwork
            ours = [
                n
                for n, stations in self.networks.items()
                if stations and wanted in (None, n)
            ]
            if ours:
                answer = IAmRouterToNetwork(ours).encode()
                self.link.send(answer, None if origin.broadcast else origin.endpoint)
        elif npdu.npduNetMessage == IAmRouterToNetwork.pduType:
            for network in IAmRouterToNetwork.decode(npdu).iartnNetworkList:
                self.on_network(network, origin.endpoint[0])
