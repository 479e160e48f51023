"""Following another master: each request with its reply, as if both were ours."""

import asyncio
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import override

from ...capabilities import Condition, Listening, OverheardCommand
from ...core import (
    ANY_SHAPE,
    LISTEN_ONLY,
    Damaged,
    Device,
    Found,
    Identity,
    LateReplies,
    Message,
    now,
)
from .bodies import ObjectId, Order, Sample, parse_order, parse_report, parse_sample
from .discovery import OPTOMUX, VENDOR, identity_of
from .driver import N2Driver
from .frames import Command, Refusal, Reply, encode
from .lagging_reports import POLLS_TO_REPORT
from .objects import Objects
from .overheard import Overheard
from .requests import REPORT, shape_of
from .tables import ADDRESSES, AO, BINARY_STATE, BO, OVERRIDDEN, Verb

LONGEST_WAIT = 3.5
"""A supervisor's timeout can be set to 3 s."""
SILENT_AFTER = 60.0
"""A supervisor polls each device many times a minute."""
_CHECK_INTERVAL = 5.0
_POLLS = (Verb.POLL, Verb.POLL_AGAIN)
_CHANGES = (Verb.WRITE, Verb.OVERRIDE, Verb.RELEASE)
_SHORTEST_REPORT = len("A02000022\r")


class Listener(Listening):
    """Gives the devices what they tell the other master."""

    def __init__(self, device: Device) -> None:
        """Prepare, on the device that stands for the bus."""
        super().__init__(device)
        self._master = device.master
        self._overheard = Overheard(device)
        self._late_replies = LateReplies()
        self._asked: Command | None = None
        self._asked_at = 0.0
        self._last_heard: dict[str, float] = {}
        self._found: dict[int, Found] = {}
        self._unread: set[int] = set()
        """Devices whose last report reached us damaged."""
        self._empty_reports = Counter[int]()
        """Since Identify. Once its full report is over, a device reports only changes."""
        self._stop: Callable[[], None] | None = None
        self._timer: asyncio.TimerHandle | None = None

    @override
    def start(self) -> None:
        if self._master.settings[LISTEN_ONLY]:
            self._stop = self._master.bus.medium.on_message.add(self._hear)
            self._check_silence()

    @override
    def close(self) -> None:
        if self._stop and self._timer:
            self._stop()
            self._timer.cancel()
            self._overheard.save()

    @override
    def heard(self) -> list[Found]:
        return [found for _, found in sorted(self._found.items())]

    @override
    def commands(self) -> list[OverheardCommand]:
        return self._overheard.commands()

    @override
    def uses(self, address: str) -> Mapping[str, Sequence[str]]:
        return self._overheard.uses(address)

    def _check_silence(self) -> None:
        """Take away the devices that nobody asks any more, so that none goes stale."""
        for address, device in self._master.devices.items():
            if now() - self._last_heard.setdefault(address, now()) > SILENT_AFTER:
                device.peer.give_up()
        self._overheard.save_now_and_then()
        self._timer = asyncio.get_running_loop().call_later(
            _CHECK_INTERVAL, self._check_silence
        )

    def _hear(self, message: Message) -> None:
        asked, self._asked = self._asked, None
        if asked and now() - self._asked_at > LONGEST_WAIT:
            self._unanswered(asked)
        elif asked and isinstance(message, Reply | Refusal):
            self._answered(asked, message)
        elif asked:
            self._unanswered(asked)
            order = parse_order(asked.body)
            long = isinstance(message, Damaged) and len(message.raw) >= _SHORTEST_REPORT
            if long and order and order.verb in _POLLS:
                self._unread.add(asked.address)
        if isinstance(message, Command) and message.address in ADDRESSES:
            self._asked, self._asked_at = message, now()
            if message.body == Verb.IDENTIFY.code:
                self._empty_reports[message.address] = 0

    def _unanswered(self, asked: Command) -> None:
        device = self._master.devices.get(str(asked.address))
        # Supervisors poll devices that were removed years ago. Those owe no reply.
        if asked.address in self._found and not (device and device.peer.offline):
            order = parse_order(asked.body)
            self._late_replies.missed(
                shape_of(order) if order else REPORT, _same(asked)
            )
        if device:
            device.peer.missed()

    def _answered(self, asked: Command, answer: Reply | Refusal) -> None:
        order = parse_order(asked.body)
        shape = shape_of(order) if order and isinstance(answer, Reply) else ANY_SHAPE
        if self._late_replies.until(shape, but_for=_same(asked)):
            if (
                isinstance(answer, Reply)
                and answer.data
                and order
                and order.verb in _POLLS
            ):
                self._unread.add(asked.address)
            return
        address = str(asked.address)
        self._last_heard[address] = now()
        if asked.address not in self._found:
            self._found[asked.address] = Found(address=address, usable=False)
        objects = None
        if (device := self._master.devices.get(address)) and isinstance(
            device.driver, N2Driver
        ):
            device.peer.heard()
            device.driver.show_totals()
            objects = device.driver.objects
        if isinstance(answer, Refusal):
            if answer.code == "00" and objects:
                objects.blank(lambda _: True)
        elif order and self._follow(asked.address, order, answer.data, objects):
            self._understood(asked.address, order, answer.data)
        elif not (order or answer.data):
            self._overheard.note_other(address, asked.body)

    def _follow(
        self, address: int, order: Order, data: str, objects: Objects | None
    ) -> bool:
        """Take a reply, and return whether it is what N2 Open would send."""
        if order.verb is Verb.IDENTIFY:
            if objects:
                objects.lagging.clear()
            return identity_of(data) in (VENDOR, OPTOMUX)
        if order.verb in _CHANGES:
            if not data:
                self._overheard.note(str(address), order)
                if objects:
                    _take_change(objects, order)
            return not data
        if order.verb in _POLLS:
            records = parse_report(data)
            if objects and order.verb is Verb.POLL and address in self._unread:
                # The other master has a report that we lack, and will not ask again.
                objects.blank(lambda item: item.id.region.binary)
            self._unread.discard(address)
            self._empty_reports[address] += not data
            if objects and records is not None:
                news = self._empty_reports[address] >= POLLS_TO_REPORT
                _take_report(objects, records, news=news)
            return records is not None
        if not (order.object_id and order.reads_value):
            return False
        if sample := parse_sample(order.object_id.region, data):
            self._overheard.note_read(str(address), order.object_id)
            if objects:
                objects.take(objects.found(order.object_id), sample)
        return sample is not None

    def _understood(self, address: int, order: Order, data: str) -> None:
        found = self._found[address]
        if order.verb is Verb.IDENTIFY:
            identity = identity_of(data)
            found = Found(
                address=found.address, identity=identity, usable=identity == VENDOR
            )
            if device := self._master.devices.get(found.address):
                device.identify(identity)
        elif found.identity == Identity() and not found.usable:
            found = Found(address=found.address)
        self._found[address] = found


def _same(asked: Command) -> bytes:
    """Return what a command shares with its retry. That of a poll does not acknowledge."""
    if asked.body == Verb.POLL.code:
        return encode(asked.address, Verb.POLL_AGAIN.code)
    return encode(asked.address, asked.body)


def _take_report(
    objects: Objects, records: list[tuple[ObjectId, Sample]], *, news: bool
) -> None:
    for object_id, sample in records or objects.lagging.queue_is_empty():
        item = objects.found(object_id)
        # Supervisors never read a point that reports, so its first word is a change.
        if news:
            item.condition = item.condition or Condition.NORMAL
        objects.take_report(item, sample, now())


def _take_change(objects: Objects, order: Order) -> None:
    """Show what a device has acknowledged. Supervisors seldom read an output back."""
    assert order.object_id
    item, region = objects.found(order.object_id), order.object_id.region
    value = order.decoded_value()
    status = (item.sample and item.sample.status) or 0
    if order.verb is Verb.RELEASE:
        if item.overridden:
            objects.take(item, None)
    elif value is None or order.attribute is not None:
        return
    elif order.verb is Verb.WRITE and not item.overridden:
        objects.take(item, Sample(status, value), exact=True)
    elif order.verb is Verb.OVERRIDE and (region.internal or region in (AO, BO)):
        # Not inputs: many drives acknowledge an override of those, and ignore it.
        if region.binary:
            status = status & ~BINARY_STATE | (BINARY_STATE if value else 0)
        objects.take(item, Sample(status | OVERRIDDEN, value), exact=True)
