"""The subscribers of one controller, and telling them of changes."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Set
from dataclasses import dataclass
from functools import partial
import math
from typing import TYPE_CHECKING, Any

from bacpypes3 import apdu as services
from bacpypes3.basetypes import PropertyValue
from bacpypes3.errors import ExecutionError, MissingRequiredParameter, ObjectError

from ....core import now
from ..controller import SUBSCRIPTIONS, Client, Controller, Subscription
from ..objects import ObjectId, SharedPoint, Status
from .properties import Id, present_value, status_flags

if TYPE_CHECKING:
    from .station import Station

MOST_OF_A_HOST = 1000
MOST = 2000
"""Both are for one controller."""


@dataclass(slots=True, eq=False)
class _Running:
    id: str
    asked: Subscription
    point: SharedPoint
    ends: float
    told: Status | None = None
    waits: bool = False
    """For a reply. Only one notice is on its way, or a retry could overtake a newer."""


class Subscriptions:
    """A subscriber is told the newest state, so a slow one makes no backlog."""

    def __init__(
        self,
        station: Station,
        controller: Controller,
        turn: asyncio.Lock,
        on_change: Callable[[], None],
    ) -> None:
        """Take up those that are stored, each with its whole lifetime."""
        self._station, self._controller = station, controller
        self._turn, self._on_change = turn, on_change
        self._by_key = defaultdict[str, dict[str, _Running]](dict)
        self._due: dict[str, None] = {}
        self._without_room: dict[str, None] = {}
        self._busy = False
        for its_id, asked in list(SUBSCRIPTIONS.all(controller.device).items()):
            if point := controller.objects.get(asked.object):
                self._run(its_id, asked, point)
            else:
                SUBSCRIPTIONS.set(controller.device, its_id, None)

    @property
    def keys(self) -> Set[str]:
        """Those of the points that have subscribers."""
        return self._by_key.keys()

    def take(self, request: Any, number: ObjectId, client: Client) -> None:
        """Begin, renew or cancel a subscription, or raise."""
        process, confirmed = (
            request.subscriberProcessIdentifier,
            request.issueConfirmedNotifications,
        )
        if (point := self._controller.objects.get(number)) is None:
            is_device = number == self._station.id
            raise ObjectError(
                "optional-functionality-not-supported"
                if is_device
                else "unknown-object"
            )
        its_id = f"{client.host} {client.port} {client.network} {client.mac} {process} {point.key}"
        if confirmed is None:
            if request.lifetime is not None:
                raise MissingRequiredParameter
            self._end(point.key, its_id)
            return
        stored = SUBSCRIPTIONS.all(self._controller.device)
        if its_id not in stored:
            own = sum(each.client.host == client.host for each in stored.values())
            if own >= MOST_OF_A_HOST or len(stored) >= MOST:
                raise ExecutionError("resources", "no-space-to-add-list-element")
        asked = Subscription(
            client, int(process), number, bool(confirmed), int(request.lifetime or 0)
        )
        SUBSCRIPTIONS.set(self._controller.device, its_id, asked, lazily=True)
        self._run(its_id, asked, point)

    def check(self, key: str | None = None) -> None:
        """Tell the subscribers of a point, or of all, what they do not know yet."""
        if key is None:
            self._due |= dict.fromkeys(self._by_key)
        elif key in self._by_key:
            self._due[key] = None
        if self._due and not (self._busy or self._controller.closed):
            self._busy = True
            self._station.tasks.start(self._notify_due(), "BACnet notices")

    async def async_say_farewell(self) -> None:
        """Tell each subscriber once that the value is a fault now."""
        for each in [r for running in self._by_key.values() for r in running.values()]:
            async with self._turn:
                await self._notify(each, self._controller.status(each.point))
                self._station.drop_transactions()
                await asyncio.sleep(0)

    def _run(self, its_id: str, asked: Subscription, point: SharedPoint) -> None:
        ends = now() + (asked.lifetime or math.inf)
        if running := self._by_key[point.key].get(its_id):
            running.asked, running.ends, running.told = asked, ends, None
        else:
            self._by_key[point.key][its_id] = _Running(its_id, asked, point, ends)
            self._on_change()
        self.check(point.key)

    def _end(self, key: str, its_id: str) -> None:
        if self._by_key[key].pop(its_id, None):
            SUBSCRIPTIONS.set(self._controller.device, its_id, None, lazily=True)
            self._on_change()
        if not self._by_key[key]:
            del self._by_key[key]

    async def _notify_due(self) -> None:
        try:
            # The first notice must follow the acknowledgement of its subscription.
            await asyncio.sleep(0)
            while self._due:
                del self._due[key := next(iter(self._due))]
                for each in list(self._by_key.get(key, {}).values()):
                    async with self._turn:
                        await self._check_one(each)
                        await asyncio.sleep(0)
        finally:
            self._busy = False

    async def _check_one(self, each: _Running) -> None:
        if now() >= each.ends:
            self._end(each.point.key, each.id)
            return
        point = each.point = self._controller.objects.get(each.point.id, each.point)
        status, told = self._controller.status(point), each.told
        moved = abs(status.value - told.value) if told else math.inf
        is_news = moved and (point.is_binary or moved >= (point.row.deadband or 0))
        if each.waits or not (is_news or told is None or status[1:] != told[1:]):
            return
        if each.asked.confirmed and not self._station.has_room_for(each.asked.client):
            self._without_room[point.key] = None
        else:
            await self._notify(each, status)

    async def _notify(self, each: _Running, status: Status) -> None:
        asked, each.told = each.asked, status
        values = {
            Id.presentValue: present_value(each.point, status.value),
            Id.statusFlags: status_flags(status),
        }
        fields = {
            "subscriberProcessIdentifier": asked.process,
            "initiatingDeviceIdentifier": self._station.id,
            "monitoredObjectIdentifier": asked.object,
            "timeRemaining": max(round(each.ends - now()), 1) if asked.lifetime else 0,
            "listOfValues": [
                PropertyValue(propertyIdentifier=name, value=value)
                for name, value in values.items()
            ],
        }
        if asked.confirmed:
            each.waits = True
            notice = services.ConfirmedCOVNotificationRequest(**fields)
            await self._station.ask(notice, asked.client, partial(self._replied, each))
        else:
            self._station.tell(
                services.UnconfirmedCOVNotificationRequest(**fields), asked.client
            )

    def _replied(self, each: _Running, reply: Any) -> None:
        each.waits = False
        if isinstance(reply, services.AbortPDU):
            # It is tried again at the next look at all of them.
            each.told = None
            return
        if not isinstance(reply, services.SimpleAckPDU):
            self._end(each.point.key, each.id)
        self.check(each.point.key)
        if self._without_room:
            del self._without_room[key := next(iter(self._without_room))]
            self.check(key)
