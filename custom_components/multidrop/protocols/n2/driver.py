"""The driver of one N2 device, which joins its parts."""

from collections.abc import Iterator
import math
from typing import override

from ...capabilities import FORGET_LEARNED
from ...core import (
    Capability,
    Category,
    Device,
    Driver,
    Identity,
    Kind,
    Point,
    Repeat,
    Request,
    Value,
    Wire,
    sleep_until,
)
from .attributes import Attributes
from .bodies import ObjectId, Order, parse_order, parse_sample
from .changes import Changes
from .commands import Commands
from .errors import NotHexError, RestartedError
from .frames import LONGEST_LINE, encode, guard, is_hex
from .limit import TrunkLimit
from .objects import N2Object, Objects
from .overrides import COUNT_KEY, N2Overrides
from .reading import Reads
from .reporting import Reporting
from .requests import (
    REPORT,
    accepting,
    nothing_overdue,
    request,
    shape_of,
    value_order,
)
from .scan.point_scan import PROGRESS_KEY, PointScan
from .scan.trunk_scan import TrunkScan
from .session import REST_AFTER_WRITE, Session
from .settings import LONGEST_SILENCE
from .tables import BI, CONFIGURATION, Verb
from .trust import Trust
from .written import N2WrittenValues

DEEP_SCAN = Point(
    key="deep_scan", kind=Kind.BUTTON, label="n2_deep_scan", category=Category.CONFIG
)
OWN_POINTS = (
    Point(
        key=COUNT_KEY, kind=Kind.SENSOR, label="n2_overrides", state_class="measurement"
    ),
    Point(
        key=PROGRESS_KEY,
        kind=Kind.SENSOR,
        label="n2_point_scan",
        unit="%",
        category=Category.DIAGNOSTIC,
    ),
    DEEP_SCAN,
    FORGET_LEARNED,
)
PROBE_TAKES = 2.5
"""It may have to wait for the wire, or be sent again. Sooner, it would crowd out polls."""
_FRAMING = len(">AASS\r")


class N2Driver(Driver):
    """Polls one device for changes, reads its points in turn, and commands it."""

    def __init__(self, device: Device) -> None:
        """Prepare from what is stored."""
        super().__init__(device)
        longest: float = device.settings[LONGEST_SILENCE.key]
        self.heartbeat = max(longest - PROBE_TAKES, longest / 2)
        self.session = session = Session(device)
        self.objects = objects = Objects(device)
        self._trust = Trust(objects)
        self.changes = Changes(session, objects, self._trust)
        self._reads = Reads(session, objects, self.changes, self._trust)
        self.point_scan = PointScan(session, objects)
        self._reporting = Reporting(session, objects, self._reads)
        commands = Commands(session, objects)
        self._overrides = N2Overrides(commands, objects)
        self._attributes = Attributes(commands, objects, self._reporting)
        self._written = N2WrittenValues(commands, objects, self._attributes)
        self._reads.on_read = self._was_read
        self._probe_order: Order | None = None
        session.on_restart.add(self._restarted)
        objects.on_change.add(self._objects_changed)
        self.changes.on_in_step.add(self._in_step)
        self.point_scan.on_settled.add(self._scanned)
        session.on_identified.add(self._follow_identity)

    @override
    def points(self) -> Iterator[Point]:
        yield from self.objects.points()
        yield from OWN_POINTS

    @override
    def capabilities(self) -> tuple[Capability, ...]:
        return (
            self.objects,
            self._overrides,
            self._attributes,
            self._reads,
            self._written,
            self.point_scan,
        )

    @override
    def start(self) -> None:
        self.changes.poll_next()
        self._reads.schedule()
        self._follow_identity()
        for scan in self.device.master.bus_device.capabilities(TrunkScan):
            self.point_scan.on_work.add(scan.wake)

    @override
    def lost_contact(self) -> None:
        self.objects.forget_samples()
        self.changes.lost_contact()

    @override
    async def probe(self, wire: Wire) -> None:
        # Not Identify, which makes the device report all its points again.
        order = self._probe_order = self._probe_order or self._cheapest_read()
        address = self.session.address
        frame = encode(address, order.encode())

        def alive(data: str) -> bool | None:
            # Its own shape counts even while a reply of another is overdue.
            assert order.object_id
            if order.reads_value:
                fits = parse_sample(order.object_id.region, data) is not None
            else:
                fits = len(data) == CONFIGURATION.format.width
            return fits or nothing_overdue(wire, frame) or None

        try:
            await wire.ask(request(address, order, alive))
        except RestartedError:
            self.session.restarted()

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        if item := self.objects.by_key(point.reading_key):
            await self._overrides.write(wire, item, value)
            return
        wire.check()
        if point is DEEP_SCAN:
            self.point_scan.start_again(asked=True)
        else:
            self._forget()

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> bytes:
        if not (is_hex(payload) and 0 < len(payload) <= LONGEST_LINE - _FRAMING):
            raise NotHexError
        body = payload.decode().upper()
        frame, order = encode(self.session.address, body), parse_order(body)
        guard(frame)

        def parse(data: str) -> bytes | None:
            return data.encode() if nothing_overdue(wire, frame) else None

        try:
            # Its reply can have any length, so no other may be overdue.
            await sleep_until(wire.overdue_until())
            return await self.session.ask(
                wire,
                Request(
                    frame=frame,
                    accept=accepting(order or body, parse),
                    repeat=Repeat.NEVER,
                    shape=shape_of(order) if order else REPORT,
                ),
            )
        finally:
            if order and order.verb in (Verb.IDENTIFY, Verb.POLL, Verb.POLL_AGAIN):
                # The report that it took or drew must come to us again.
                self.session.identify_again()
            elif not (order and order.verb is Verb.READ):
                self.device.peer.rest(REST_AFTER_WRITE)

    def show_totals(self) -> None:
        """Report the points that no poll brings, once the device has been heard."""
        self.point_scan.show()
        self._overrides.show()

    def unproven_since(self) -> float:
        """Return since when a binary point has rested on reports that may never come."""
        if self._trust.reports_changes is not None or not self.session.in_contact:
            return math.inf
        items, watched = self.objects.by_id.values(), self.device.is_watched
        times = (o.read_at for o in items if o.is_reported and watched(o.key))
        return min(times, default=math.inf)

    def _forget(self) -> None:
        """Find out anew what the device is and does. Its points and its list stay."""
        self.device.identify(Identity())
        self._trust.forget()
        self._reporting.check_all_next()
        self._reads.read_all()
        self.point_scan.start_again(asked=False)
        self.session.identify_again()

    def _cheapest_read(self) -> Order:
        """Choose a point that exists, since error replies are not always trusted."""
        object_ids = [item.id for item in self.objects if item.found]
        object_id = next((s for s in object_ids if s.region.binary), None)
        if object_id or not object_ids:
            return value_order(object_id or ObjectId(BI, 1))
        if object_ids[0].region.internal:
            return value_order(object_ids[-1])
        return Order(Verb.READ, object_ids[0], CONFIGURATION.number)

    def _follow_identity(self) -> None:
        for limit in self.device.master.bus_device.capabilities(TrunkLimit):
            limit.follow()

    def _objects_changed(self) -> None:
        self._probe_order = None

    def _was_read(self, item: N2Object) -> None:
        self._overrides.was_read(item.key)
        self._written.was_read(item)

    def _restarted(self) -> None:
        self._reporting.check_all_next()
        self._reads.read_all()
        self._overrides.records.restarted()

    def _in_step(self) -> None:
        self.show_totals()
        self._overrides.restore()
        self._written.check()
        if self.point_scan.is_settled:
            self._reporting.check()

    def _scanned(self) -> None:
        self._reporting.check_all_next()
        self._reporting.check()
