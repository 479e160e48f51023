"""A pop-up target. People walk among these, so every raise passes `Target.sending_up`."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable
from contextlib import suppress
import math
from typing import Final, override

from ...core.bus.stops import Stop
from ...core.bus.wire import Job, Wire
from ...core.callbacks import Callbacks
from ...core.clock import now
from ...core.errors import MultidropError, ReplacedError
from ...core.model.capability import Capability
from ...core.model.device import Device
from ...core.model.owed import Owed
from ...core.model.record import Record
from .events import HIT, KILL, Shot
from .target_commands import (
    START_TIME,
    TRAVEL_TIME,
    CeaseFireError,
    OutOfServiceError,
    RaiseTooLateError,
    TargetCommand,
    TargetPosition,
    TargetReport,
)
from .target_setup import TargetSetup

RAISED: Final = "raised"
"""The key of a target's switch, and the name of its motion."""
CEASE_FIRE: Final = Record[bool]("cease_fire", False)
LANE: Final = Record[int | None]("lane", None)
DOWN_OWED: Final = "down_owed"

RAISE_PATIENCE = 5.0
"""However busy the bus, a raise is never sent later than this after it was asked."""
LONGEST_WATCH = 20.0
YIELD_TIME = 0.05
SEQUENCE_PAUSE = 10.0
"""A target that rises by itself does so within this long of going down."""


class Target(Capability, ABC):
    """Decides whether a target may rise, and keeps a Down until it is delivered."""

    def __init__(self, device: Device) -> None:
        """Attach to the point `RAISED`."""
        super().__init__(device, RAISED)
        self.in_service = True
        """If not, it is never raised, and is lowered whenever it is seen up."""
        self.report: TargetReport | None = None
        """Its latest, for as long as it answers."""
        self.setup: TargetSetup | None = None
        """What it last said of its settings."""
        self.on_report = Callbacks[[TargetReport]]()
        self.on_status = Callbacks[[]]()
        self.last_order: TargetCommand | None = None
        self.down: TargetCommand | None = None
        """The Down that has not been confirmed yet."""
        self._asked: TargetCommand | None = None
        self.last_raise: TargetCommand | None = None
        """The latest that was sent."""
        self.fell_silent_at = -math.inf
        """When it last failed to answer. Its driver notes that."""
        self._stop: Stop | None = None
        self._seen_at = self._may_rise_until = -math.inf
        self._lowered_at: float | None = None
        self._closed = False
        self.down_owed: Owed = Owed(
            device, RAISED, self._pay_down, what="the Down", key=DOWN_OWED
        )
        self.down_owed.on_due.add(lambda: self.down or self._ask_down(None))

    @property
    @abstractmethod
    def rises_by_itself(self) -> bool:
        """Whether its mode brings it up again without a command."""

    @abstractmethod
    async def send_up(self, wire: Wire, order: TargetCommand) -> None:
        """Send one Up, calling `sending_up` just before its first byte."""

    @abstractmethod
    async def send_down(self, wire: Wire, order: TargetCommand) -> None:
        """Take the wire, wait until the order is due, call `sending_down`, and send."""

    async def set_up(self, wanted: TargetSetup, given_up: asyncio.Event) -> None:
        """Give it settings while it is down, and ask it for its `setup` afterwards."""

    @property
    def name(self) -> str:
        """The name that its user knows it by."""
        return self.device.name

    @property
    def position(self) -> TargetPosition | None:
        """Where it was last seen."""
        return self.report.position if self.report else None

    @property
    def lane(self) -> int | None:
        """The lane that it stands in."""
        return LANE.get(self.device)

    @property
    def ceased(self) -> bool:
        """Whether a cease fire is on."""
        return CEASE_FIRE.get(self.device.master.bus_device)

    @property
    def at_rest(self) -> bool:
        """Whether it was last seen down, with nothing under way to bring it up."""
        return (
            self.position is TargetPosition.DOWN
            and self._seen_at >= self._may_rise_until
        )

    @property
    def is_down(self) -> bool:
        """Whether it is at rest, and has confirmed the last Down."""
        return self.at_rest and self.down is None

    # Up.

    def refuse_if_forbidden(self) -> None:
        """Raise if a cease fire is on, or it is out of service."""
        if self.ceased:
            raise CeaseFireError(device=self.name)
        if not self.in_service:
            raise OutOfServiceError(targets=self.name)

    def order_up(self, *, timed: bool = False) -> TargetCommand:
        """Note that someone asks for a raise now, in place of one that is queued."""
        self.refuse_if_forbidden()
        self.drop_raise()
        self._asked = self.last_order = TargetCommand(timed=timed)
        return self._asked

    def drop_raise(self) -> None:
        """Keep a raise that is queued off the wire."""
        if self._asked:
            self._asked.replaced.set()

    def check(self, order: TargetCommand) -> None:
        """Raise unless this raise may still be sent."""
        self.refuse_if_forbidden()
        if order.replaced.is_set() or self._closed:
            raise ReplacedError(device=self.name)
        if now() > order.due + RAISE_PATIENCE:
            raise RaiseTooLateError(device=self.name, seconds=f"{RAISE_PATIENCE:g}")

    def sending_up(self, order: TargetCommand) -> None:
        """Note that the Up goes on the wire now, or raise if it must not."""
        self.check(order)
        if self.down:
            self.down.replaced.set()
            self.down_owed.withdraw()
        order.sent_at, self.last_raise = now(), order
        self.down = self._lowered_at = None
        self._may_rise_until = now() + 2 * START_TIME
        if order.timed or self.rises_by_itself:
            self.down_owed.incur()
        else:
            self.down_owed.clear()

    async def rise(self, order: TargetCommand) -> None:
        """Send this target its own Up, and return when it has confirmed."""

        async def job(wire: Wire) -> None:
            with self.down_owed.expected(wire):
                await self.send_up(wire, order)

        await self.device.command(job)

    async def wait_up(self, order: TargetCommand) -> bool:
        """Return whether it arrives at the top."""
        await self._watch(
            lambda: order.arrived or order.missed or order.replaced.is_set()
        )
        return order.arrived

    # Down.

    def lower(self, due: float | None = None) -> TargetCommand:
        """Owe it a Down, whatever it last said. With ``due``, for just that moment."""
        if self._closed:
            return TargetCommand()
        order = self._ask_down(due)
        self.down_owed.incur()
        self._stop = self.down_owed.pay()
        return order

    def _ask_down(self, due: float | None) -> TargetCommand:
        self.drop_raise()
        if self.down:
            self.down.replaced.set()
        self.down = self.last_order = TargetCommand(due=due or now(), timed=bool(due))
        return self.down

    async def _pay_down(self, wire: Wire) -> None:
        while self._yields():  # noqa: ASYNC110 - it depends on every other target
            await asyncio.sleep(YIELD_TIME)
        if order := self.down:
            await self.send_down(wire, order)
            if self.down is order:
                self.down, self._lowered_at = None, now()
                self._may_rise_until = -math.inf
                self.on_status()

    def _yields(self) -> bool:
        """Return whether its exposure has had one Down, and others wait for their first."""
        tried = self.down and self.down.timed and self.down.sent_at is not None
        return bool(tried) and self.keeps_others_waiting()

    def keeps_others_waiting(self) -> bool:
        """Return whether the exposure of another target is about to get its first Down."""
        return any(
            other.down and other.down.timed and not other.last_raise.downs
            for device in self.device.master.devices.values()
            for other in device.capabilities(Target)
            if other is not self and other.last_raise
        )

    def sending_down(self) -> None:
        """Note that a Down goes on the wire now."""
        if order := self.last_raise:
            order.downs.append(now())
            del order.downs[1:-2]

    async def wait_down(self) -> bool:
        """Return whether it confirms its Down and arrives at the bottom."""
        if self._stop:
            with suppress(MultidropError):
                await self._stop.confirmed()
            if self._stop.overdue and self.down:
                return False
        await self._watch(
            lambda: (
                self.is_down
                or self._seen_at > (self._lowered_at or math.inf) + TRAVEL_TIME
                or not (self.down or self._lowered_at)
            )
        )
        return self.is_down

    # What its driver calls.

    def seen(self, report: TargetReport) -> None:
        """Take what it has said."""
        before, position = self.position, report.position
        self.report, self._seen_at = report, now()
        self.setup = report.setup or self.setup
        if order := self.last_raise:
            order.take(report)
        if position is TargetPosition.DOWN:
            self._lowered_at = None
        elif self._lowered_at is None:
            if self.rises_by_itself:
                self._may_rise_until = now() + SEQUENCE_PAUSE
                if order and not order.downs:
                    # Our raise began this, whatever the mode seemed to be then.
                    self.down_owed.incur()
            forbidden = self.ceased or not self.in_service
            if forbidden and self.down is None and before is not position:
                self.lower()
        if self.is_down:
            self.down_owed.clear()
        self.on_report(report)
        for kind, count in ((HIT, report.hits), (KILL, report.kills)):
            for _ in range(count):
                self.device.emit(Shot(kind, self.lane).event())
        self.on_status()

    def lost_contact(self) -> None:
        """Forget where it stands."""
        self.drop_raise()
        self.report = self.setup = self._lowered_at = None
        self.on_status()

    @override
    def close(self) -> None:
        self._closed = True
        self.on_status()

    @override
    async def perform(self, job: Job[None]) -> None:
        await self.rise(self.order_up())

    @override
    async def perform_stop(self, job: Job[None]) -> None:
        self.lower()
        if self._stop:
            await self._stop.confirmed()

    async def _watch(self, done: Callable[[], bool]) -> None:
        news = asyncio.Event()
        stop_listening = self.on_status.add(news.set)
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(LONGEST_WATCH):
                    while self.device.available and not (self._closed or done()):
                        await news.wait()
                        news.clear()
        finally:
            stop_listening()
