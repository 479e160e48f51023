"""Where a head goes by itself: back after a hold, and on along a patrol."""

import asyncio
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
import logging
from secrets import token_hex
from typing import Any

from ...core import Head, InputError, MultidropError
from .errors import ViewTakenError
from .holds import OPERATOR, AlarmCall, Claim, Hold, Holds, Place
from .record import HeadRecord
from .stored import Patrol
from .way_back import note_place, place_of

_LOGGER = logging.getLogger(__name__)


class AutoMoves:
    """Decides between the orders for one head, and gives those that follow from them.

    The head belongs to its highest hold. With none it belongs to its patrol, and with
    no patrol it rests where it was last sent.
    """

    def __init__(
        self,
        head: Head,
        record: HeadRecord,
        start_task: Callable[[Coroutine[Any, Any, None]], object],
        on_change: Callable[[], None],
    ) -> None:
        """Start with no hold and no patrol, since a restart resumes neither."""
        self._head = head
        self._record = record
        self._start_task = start_task
        self._on_change = on_change
        self.holds = Holds(self._carry_on, on_change)
        self.patrol_id: str | None = None
        self.preset = record.stored.last_preset
        """The preset that was last recalled, unless the head has moved since."""
        self.alarm: AlarmCall | None = None
        self.moved_by = Claim()
        self.last_move = token_hex(4)
        """Changes with each order, unless the one who steers only goes on."""
        self._rest = self._at = self._place_of_preset()
        self._step = 0
        self._dwell: asyncio.TimerHandle | None = None
        self._failing = False
        self.order = 0
        """Counts orders, so that one that returns late knows that it was overtaken."""
        self._noting = asyncio.Lock()

    @property
    def patrol(self) -> Patrol | None:
        """The patrol that is on, as it was last edited."""
        return self._record.patrols.get(self.patrol_id or "")

    def take(self, claim: Claim, *, steering_for: float | None = None) -> None:
        """Give the head to an order that has no return, or raise if it is held."""
        self.holds.check(claim)
        resumes = self.patrol is not None and self.patrol.resumes
        # A glance at a preset must not make the next alarm miss. But an operator who
        # steers, or takes the head from a hold, must not lose it again at once.
        keeps = claim.steers and bool(
            steering_for is not None or self.holds.top or resumes
        )
        self.holds.drop(*(self.holds.served if keeps else self.holds))
        self._rest = None
        if not (keeps and resumes):
            self.patrol_id = None
        if keeps:
            seconds = (steering_for or 0) + self._record.settings.operator_time
            self.holds.time(self.holds.add(claim, None), seconds)
        self._next_order(claim)
        if steering_for is not None:
            self._arrive(None)
        self._on_change()

    def note_alarm(self, claim: Claim) -> AlarmCall:
        """Tell the guards' cards that an alarm wants this camera, turned or not."""
        self.alarm = AlarmCall(claim.rank)
        self._on_change()
        return self.alarm

    @property
    def alarm_missed(self) -> bool:
        """Whether the last alarm did not get its view, and will not."""
        if (alarm := self.alarm) and (hold := alarm.hold) and hold.waiting:
            return hold not in self.holds
        return bool(alarm and alarm.failed)

    async def send(self, claim: Claim, place: Place) -> bool:
        """Send the head somewhere. Return False if that waits until the head is free."""
        is_alarm = claim.hold or (claim.priority and not claim.steers)
        alarm = self.note_alarm(claim) if is_alarm else None
        if alarm and self.holds.must_wait(claim):
            alarm.hold = self.holds.add(claim, place)
            self.holds.time(alarm.hold, claim.hold)
            self._on_change()
            return False
        with self._marking(alarm):
            self.holds.check(claim)
            if claim.hold:
                hold = self.holds.add(claim, place)
                await self._take_turn(hold)
                self.holds.time(hold, claim.hold)
                self._on_change()
            else:
                self.take(claim)
                await self._settle(place)
        return True

    @contextmanager
    def saving(
        self, number: int, claim: Claim, last_move: str | None
    ) -> Iterator[None]:
        """Enclose the saving of a preset, or raise if the view is not the operator's."""
        top = self.holds.top
        taken = top.claim.user_id != claim.user_id if top else bool(self.patrol)
        moved = self.moved_by != claim and last_move not in (None, self.last_move)
        if moved or (taken and claim.user_id):
            raise ViewTakenError
        order, on_patrol = self.order, self.patrol and not top
        yield
        if order == self.order and not (on_patrol or self._head.steering.moving):
            place = place_of(self._head, number)
            if not any(hold.place for hold in self.holds.served):
                self._rest = place
            self._arrive(place)

    def let_go(self) -> None:
        """Count an operator's time from now, because their move has ended."""
        if (top := self.holds.top) and not top.claim.hold:
            self.holds.time(top, self._record.settings.operator_time)

    def stopped(self, claim: Claim) -> None:
        """After a stop nothing moves by itself. Only an operator's lifts a hold."""
        top = self.holds.top
        steered = top is not None and not top.claim.hold
        # Some cards end each move with a stop, which is not meant for the patrol.
        ends_move = claim.by_operator and steered and self._head.steering.moving
        if not (ends_move or claim.caller):
            self.patrol_id = None
            self.holds.drop(*self.holds.waiting)
        for hold in self.holds.served:
            hold.place = None
            if claim.by_operator and hold.claim.hold:
                self.holds.drop(hold)
        if self._head.tracker.moving():
            self._at = None
        self.let_go()
        self._stay()

    def end_holds(self, up_to: int) -> None:
        """End the holds of a rank or lower. An operator makes way for those that wait."""
        holds = self.holds.served if up_to == OPERATOR else self.holds
        self.holds.end(*(hold for hold in holds if hold.claim.rank <= up_to))

    async def start_patrol(self, patrol_id: str, claim: Claim) -> None:
        """Begin a patrol. An automation's begins when the holds are over."""
        patrol = self._record.patrols[patrol_id]
        for step in patrol.steps:
            self._head.check_preset(step.preset, saving=False)
        if claim.by_operator:
            self.holds.drop(*self.holds.served)
        self.patrol_id = patrol_id
        self._record.store(last_patrol=patrol_id)
        self._step, self._failing = 0, False
        self._on_change()
        if self.holds.top is None:
            await self._visit_step(patrol, first=True)
        elif self.holds.top.waiting:
            self._carry_on()

    def stop_patrol(self) -> None:
        """Switch the patrol off. The head finishes its way, or returns to it."""
        self._record.store(last_patrol=None)
        self._end_patrol()

    def rest_at(self, place: Place) -> None:
        """Choose where the head goes when its holds are over."""
        self._rest = place

    def _end_patrol(self) -> None:
        was_on, self.patrol_id = self.patrol_id, None
        if was_on and self.holds.top is None:
            self._stay()
        self._on_change()

    def abandon(self) -> None:
        """Forget all that is to come, since contact that returns must move nothing."""
        self.holds.drop(*self.holds)
        self.patrol_id = None
        self._stay()

    def displaced(self) -> None:
        """Forget all that is to come and the preset, after an order to every head."""
        self._at = None
        self.abandon()

    def _stay(self) -> None:
        self._next_order()
        self._rest = self._place_of_preset() if self._at else None
        self._arrive(self._rest)

    def _place_of_preset(self) -> Place | None:
        return None if self.preset is None else place_of(self._head, self.preset)

    def _next_order(self, by: Claim | None = None) -> int:
        if by and not (by.steers and by == self.moved_by):
            self.moved_by, self.last_move = by, token_hex(4)
        if self._dwell:
            self._dwell.cancel()
            self._dwell = None
        self.order += 1
        return self.order

    @contextmanager
    def _marking(self, alarm: AlarmCall | None) -> Iterator[None]:
        try:
            yield
        except MultidropError:
            if alarm:
                alarm.failed = True
                self._on_change()
            raise

    async def _settle(self, place: Place) -> None:
        self._rest = place
        try:
            await self._go(place)
        except BaseException:
            if self._rest is place:
                self._rest = None
            raise

    async def _take_turn(self, hold: Hold) -> None:
        """Go to a hold's place, but first make sure of the way back."""
        others = (other for other in self.holds.served if other is not hold)
        lost = not (self._rest or any(other.place for other in others))
        self._next_order(hold.claim)
        try:
            # A second alarm must not move the head while the first notes its place.
            async with self._noting:
                spare = self._record.settings.spare_preset
                back = await note_place(self._head, spare) if lost else None
                if back and hold in self.holds:
                    self._rest = self._at = back if hold.place else None
            if self.holds.top is hold and hold.place:
                await self._go(hold.place)
        except BaseException:
            self.holds.end(hold)
            raise

    async def _after_waiting(self, hold: Hold) -> None:
        alarm = self.alarm if self.alarm and self.alarm.hold is hold else None
        try:
            with self._marking(alarm):
                await self._take_turn(hold)
        except MultidropError as error:
            _LOGGER.warning("%s did not turn to an alarm: %s", self._name, error)

    async def _go(self, place: Place, by: Claim | None = None) -> None:
        order = self._next_order(by)
        self._at = None
        try:
            await place.go()
        except BaseException:
            if order == self.order:
                self._arrive(None)
            raise
        if order == self.order:
            self._arrive(place)

    def _arrive(self, place: Place | None) -> None:
        self._at = place
        self.preset = place.preset if place else None
        # Storing each step of a patrol would wear out a memory card.
        self._record.store(last_preset=None if self.patrol else self.preset)
        self._on_change()

    def _carry_on(self) -> None:
        top = self.holds.top
        place = top.place if top else self._rest
        if top is None and self.patrol:
            self._start_task(self._visit_step(self.patrol))
        elif top and top.waiting:
            top.waiting = False
            self._start_task(self._after_waiting(top))
        elif place and place is not self._at:
            self._start_task(self._return(place))
        self._on_change()

    async def _return(self, place: Place) -> None:
        try:
            await self._go(place, Claim())
        except MultidropError as error:
            _LOGGER.warning("%s did not return after a hold: %s", self._name, error)
            if self._rest is place:
                self._rest = None

    async def _visit_step(self, patrol: Patrol, *, first: bool = False) -> None:
        step = patrol.steps[self._step % len(patrol.steps)]
        order = self.order + 1
        self._rest = place = place_of(self._head, step.preset, patrol.speed)
        try:
            await self._go(place, Claim())
            self._failing = False
        except MultidropError as error:
            if first:
                if order == self.order:
                    self.stop_patrol()
                raise
            if order == self.order and isinstance(error, InputError):
                self._end_patrol()
            if not self._failing:
                _LOGGER.warning("%s missed a step of its patrol: %s", self._name, error)
            self._failing = True
        finally:
            if order == self.order:
                loop = asyncio.get_running_loop()
                self._dwell = loop.call_later(step.dwell, self._next_step)

    def _next_step(self) -> None:
        self._step += 1
        self._carry_on()

    @property
    def _name(self) -> str:
        device = self._head.device
        point = device.points.get(self._head.key)
        return point.part.name if point and point.part else device.name
