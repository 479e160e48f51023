"""One BACnet device. The library runs its transactions, with their retries and segments."""

import asyncio
from collections.abc import Awaitable, Callable, Set
from itertools import cycle
from typing import Any

from bacpypes3 import apdu as services
from bacpypes3.app import DeviceInfoCache
from bacpypes3.appservice import (
    ABORTED,
    IDLE,
    SEGMENTED_REQUEST,
    ApplicationServiceAccessPoint,
)
from bacpypes3.basetypes import Segmentation
from bacpypes3.errors import ExecutionError, ObjectError, RejectException
from bacpypes3.pdu import PDU, LocalStation

from ....core.tasks import Tasks
from ..controller import Client, Controller
from ..objects import ObjectType
from . import requests
from .properties import LARGEST_APDU, VENDOR
from .subscriptions import Subscriptions

MOST_OPEN = 32
"""Requests of one host that are not yet answered in full. All hosts have four times that."""
LARGEST_REQUEST = 2 * LARGEST_APDU
"""Of all its segments together, since it is decoded in one turn of the event loop."""
_HEADER = 5
"""Of a segment, in bytes. The library leaves it out of the size that a client takes."""
_Service = services.ConfirmedServiceChoice


class _Address(LocalStation):
    """The library tells its peers apart by this."""

    def __init__(self, client: Client) -> None:
        super().__init__(repr(client).encode())
        self.client = client


class Station(ApplicationServiceAccessPoint):
    """A controller, or with none, the router itself."""

    def __init__(
        self,
        instance: int,
        controller: Controller | None,
        send: Callable[[PDU, Client | None], None],
        name_of: Callable[[Station], str],
        turn: asyncio.Lock,
        on_subscription: Callable[[], None] = lambda: None,
    ) -> None:
        """Take up its subscriptions. All stations of a router notify in ``turn``."""
        super().__init__(device_info_cache=DeviceInfoCache())
        self.segmentationSupported = Segmentation.segmentedBoth
        self.maxApduLengthAccepted = LARGEST_APDU
        self.applicationTimeout = 30_000
        # With more, a client may wait for a second segment before it takes the first.
        self.proposedWindowSize = 1
        self.instance, self.controller = instance, controller
        self.id = (int(ObjectType.DEVICE), instance)
        self.tasks = Tasks()
        self._send, self._name_of = send, name_of
        self._invoke_ids = cycle(range(256))
        self._on_reply: dict[int, Callable[[Any], None]] = {}
        self._header: Any = None
        self._subscriptions = (
            Subscriptions(self, controller, turn, on_subscription)
            if controller
            else None
        )
        self._services: dict[int, Callable[[Station, Any], Awaitable[Any]]] = {
            _Service.readProperty: requests.read_property,
            _Service.readPropertyMultiple: requests.read_multiple,
            _Service.writeProperty: requests.write_property,
            _Service.subscribeCOV: Station._subscribe,
        }

    def name(self) -> str:
        """Return the name of its device object."""
        return self._name_of(self)

    def check(self, key: str | None = None) -> None:
        """Tell the subscribers of a point, or of all, what they do not know yet."""
        if self._subscriptions:
            self._subscriptions.check(key)

    def subscribed(self) -> Set[str]:
        """Return the keys of the points that have subscribers."""
        return self._subscriptions.keys if self._subscriptions else frozenset()

    async def async_close(self) -> None:
        """Tell the subscribers that its values are no longer good, and end all work."""
        await self.tasks.cancel()
        self.drop_transactions()
        if self._subscriptions:
            await self._subscriptions.async_say_farewell()

    def drop_transactions(self) -> None:
        """Wait for no more replies or acknowledgements."""
        for transactions in (self.clientTransactions, self.serverTransactions):
            while transactions:
                transactions.pop().stop_timer()
        self._on_reply.clear()

    # Who-Is and Who-Has

    def introduce(self, to: Client | None) -> None:
        """Send an I-Am to one client, or to all."""
        i_am = services.IAmRequest(
            iAmDeviceIdentifier=self.id,
            maxAPDULengthAccepted=LARGEST_APDU,
            segmentationSupported=self.segmentationSupported,
            vendorID=VENDOR,
        )
        self.tell(i_am, to)

    def answer(self, request: Any, client: Client) -> None:
        """Answer a Who-Is or a Who-Has, if it asks for this device."""
        is_who_is = isinstance(request, services.WhoIsRequest)
        if (limits := request if is_who_is else request.limits) is not None:
            low, high = (
                limits.deviceInstanceRangeLowLimit,
                limits.deviceInstanceRangeHighLimit,
            )
            if (low, high) != (None, None) and not low <= self.instance <= high:
                return
        if is_who_is:
            self.introduce(client)
            return
        points = self.controller.objects if self.controller else {}
        names = {self.id: self.name(), **{n: point.name for n, point in points.items()}}
        wanted, name = request.object.objectIdentifier, request.object.objectName
        found = [requests.number_of(self, wanted)] if wanted else []
        for number in found or [n for n, own in names.items() if own == name]:
            if number in names:
                i_have = services.IHaveRequest(
                    deviceIdentifier=self.id,
                    objectIdentifier=number,
                    objectName=names[number],
                )
                self.tell(i_have, client)

    # What it sends by itself

    def tell(self, request: Any, to: Client | None) -> None:
        """Send a request that gets no reply."""
        self._send(request.encode().encode(), to)

    def has_room_for(self, client: Client) -> bool:
        """Return whether another request to a client may be begun."""
        waiting = [t.pdu_address.client for t in self.clientTransactions]
        return len(waiting) < 4 * MOST_OPEN and waiting.count(client) < MOST_OPEN // 4

    async def ask(
        self, request: Any, to: Client, on_reply: Callable[[Any], None]
    ) -> None:
        """Send a request until it gets a reply. Without one, ``on_reply`` gets an abort."""
        number = next(n for n in self._invoke_ids if n not in self._on_reply)
        request.apduInvokeID, request.pduDestination = number, _Address(to)
        self._on_reply[number] = on_reply
        await self.sap_indication(request)

    # What comes in

    async def receive(
        self, data: bytes, header: Any, client: Client, *, forwarded: bool
    ) -> None:
        """Take a confirmed request, or a part of a transaction."""
        header.pduSource = source = _Address(client)
        is_request = isinstance(header, services.ConfirmedRequestPDU)
        is_part = (
            header.apduSeg if is_request else isinstance(header, services.SegmentAckPDU)
        )
        # A forwarded part could join the request of the writer that it names.
        if is_part and (forwarded or not header.apduWin):
            return
        if is_request and (reason := self._why_not(header)):
            await self.request(services.AbortPDU(True, reason=reason, context=header))
            return
        self._header = header
        try:
            # Only the address that a packet really came from can make it a writer's.
            host = None if forwarded else client.host
            await self.confirmation(PDU(data, source=source, user_data=host))
        finally:
            self.serverTransactions[:] = [
                t for t in self.serverTransactions if t.state != IDLE
            ]

    def _why_not(self, request: Any) -> Any:
        if (
            begun := self._transaction(request.apduInvokeID, request.pduSource)
        ) is None:
            hosts = [t.pdu_address.client.host for t in self.serverTransactions]
            own = hosts.count(request.pduSource.client.host)
            if len(hosts) >= 4 * MOST_OPEN or own >= MOST_OPEN:
                return services.AbortReason.outOfResources
        elif begun.state == SEGMENTED_REQUEST and (
            len(begun.segmentAPDU.pduData) + len(request.pduData) > LARGEST_REQUEST
        ):
            begun.set_state(ABORTED)
            return services.AbortReason.bufferOverflow
        return None

    def _transaction(self, invoke_id: int, peer: _Address) -> Any:
        theirs = (t for t in self.serverTransactions if t.invokeID == invoke_id)
        return next((t for t in theirs if t.pdu_address == peer), None)

    async def request(self, apdu: Any) -> None:
        """Send what the library has made."""
        self._send(apdu.encode(), apdu.pduDestination.client)

    async def sap_response(self, apdu: Any) -> None:
        """Take the end of a request of ours."""
        if on_reply := self._on_reply.pop(apdu.apduInvokeID, None):
            on_reply(apdu)

    async def sap_request(self, apdu: Any) -> None:
        """Take a request that the library has decoded, or its word that it could not."""
        if isinstance(apdu, services.AbortPDU):
            if apdu.apduInvokeID is None:
                known = self._header.apduService in self._services
                reason = "invalid-tag" if known else "unrecognized-service"
                await self._reply(
                    services.RejectPDU(reason=reason, context=self._header)
                )
        elif apdu.apduService == _Service.writeProperty:
            self.tasks.start(self._serve(apdu), "a BACnet write")
        else:
            await self._serve(apdu)

    async def _serve(self, request: Any) -> None:
        try:
            if serve := self._services.get(request.apduService):
                reply = await serve(self, request)
            else:
                reply = services.RejectPDU(
                    reason="unrecognized-service", context=request
                )
        except RejectException as error:
            reply = services.RejectPDU(reason=error.rejectReason, context=request)
        except ExecutionError as error:
            reply = services.Error(
                service_choice=request.apduService,
                errorClass=error.errorClass,
                errorCode=error.errorCode,
                context=request,
            )
        await self._reply(reply)

    async def _reply(self, reply: Any) -> None:
        if transaction := self._transaction(reply.apduInvokeID, reply.pduDestination):
            transaction.maxApduLengthAccepted -= _HEADER
            await self.sap_confirmation(reply)
            # Without a window, the library cannot repeat a first segment.
            transaction.actualWindowSize = 1

    async def _subscribe(self, request: Any) -> Any:
        if self._subscriptions is None:
            raise ObjectError("unknown-object")
        number = requests.number_of(self, request.monitoredObjectIdentifier)
        self._subscriptions.take(request, number, request.pduSource.client)
        return services.SimpleAckPDU(context=request)
