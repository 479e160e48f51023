"""Moves that are always bounded: what starts moving is stopped."""

import asyncio
from collections.abc import Set
from contextlib import suppress
import logging
import math
from typing import TYPE_CHECKING

from ..bus.wire import Job, Wire
from ..clock import now, sleep_until
from ..errors import MultidropError, NotCapableError, ReplacedError
from ..model.owed import Owed
from ..model.point import check_range
from .lost_stop import LostStop
from .motion import Axis, Motion

if TYPE_CHECKING:
    from .head import Head

_LOGGER = logging.getLogger(__name__)

LONGEST_MOVE = 30.0
STEERING_TIME = 60.0
"""An operator who has just moved a head will again. Only the first move waits for disk."""


class Steering:
    """Steers one head. Each order takes the place of the one before it."""

    def __init__(self, head: Head) -> None:
        """Start with the head at rest."""
        self._head = head
        self._device = head.device
        self._order = 0
        self._motion: Motion | None = None
        """The latest order, if it is a move."""
        self._owed = Owed(
            head.device,
            head.key,
            lambda wire: self._halt(wire, self._running),
            what="the stop of a move",
            key=f"stop_owed_{head.key}",
            linger=STEERING_TIME,
        )
        self._lost_stop = LostStop(head, self._owed)
        self._owed.on_due.add(self._next_order)

    @property
    def _running(self) -> set[Axis]:
        """The axes that may have been started, and are not known to have stopped."""
        return {axis for axis in Axis if axis in self._owed.parts}

    @property
    def moving(self) -> bool:
        """Whether an axis may be running."""
        return bool(self._owed)

    def check_move(self, motion: Motion, seconds: float) -> None:
        """Raise an `InputError` unless the head can make this move."""
        check_range("the duration", seconds, 0, LONGEST_MOVE)
        if missing := motion.keys() - self._head.axes:
            raise NotCapableError(function=", ".join(sorted(missing)))

    async def move(self, motion: Motion, seconds: float) -> None:
        """Run some axes for a time, and return once they have begun."""
        head = self._head
        self.check_move(motion, seconds)

        async def job(wire: Wire) -> None:
            if not head.drive_sets_all_axes:
                await self._halt(wire, self._running - motion.keys())
            await head.drive(wire, motion)

        if not await self._give(job, motion):
            return
        self._owed.due_in(seconds)
        if every := head.keep_alive:
            order = self._order
            self._device.in_background(lambda _: self._keep_alive(motion, every, order))

    async def start_raw(self, job: Job[None], axes: Set[Axis]) -> None:
        """Send a raw frame that starts these axes, and nothing else until their stop.

        That comes with the stop of a move that is under way, or after the longest move.
        """
        under_way, due = self._motion, self._owed.due
        end = due if under_way and due else now() + LONGEST_MOVE
        if await self._give(job, dict.fromkeys(axes, 1.0)):
            self._motion = under_way
            self._owed.due_in(end - now())

    def extend(self, motion: Motion, seconds: float) -> bool:
        """If this very move is under way, give it a new end without a frame."""
        self.check_move(motion, seconds)
        if self._owed.due is None or motion != self._motion:
            return False
        self._owed.due_in(seconds)
        return True

    async def end_move(self) -> None:
        """End a move before its time. An order that has taken its place goes on."""
        if self._motion is not None:
            with suppress(ReplacedError):
                await self._owed.pay().confirmed()

    async def set_off(self, job: Job[None]) -> None:
        """Give an order that the head ends by itself, such as going to a preset."""

        async def after_halting(wire: Wire) -> None:
            await self._halt(wire, self._running)
            self._owed.stop_lingering()
            with wire.when_sent(self._head.tracker.set_off):
                await job(wire)

        await self._give(after_halting, None)

    async def goto_preset(self, number: int, speed: float | None = None) -> None:
        """Send the head to a preset."""
        self._head.check_preset(number, saving=False)
        await self.set_off(lambda wire: self._head.goto_preset(wire, number, speed))

    async def save_preset(self, number: int) -> None:
        """Store where the head is as a preset."""
        self._head.check_preset(number, saving=True)
        await self._device.command(lambda wire: self._head.save_preset(wire, number))

    async def stop(self) -> None:
        """Stop every axis, whoever started it."""
        self._incur(self._head.axes)
        with suppress(ReplacedError):
            await self._owed.pay().confirmed()

    def give_way(self, *, stopped: bool) -> None:
        """Note that a keyboard on the line has given the head an order.

        Our own move is then over, and its stop would end the keyboard's. It stays owed
        until the keyboard has ``stopped`` the head, in case it never does.
        """
        if not self._head.drive_sets_all_axes:
            # The keyboard's order may leave our axes running, so they end as planned.
            return
        self._next_order()
        self._device.drop_commands(self._head.key)
        self._owed.withdraw()
        self._head.tour_ended()
        if stopped:
            self._owed.clear()
        elif self._owed:
            self._owed.due_in(LONGEST_MOVE)

    def start(self) -> None:
        """Send the stop that could not be delivered before the last close."""
        self._owed.start()

    def close(self) -> None:
        """Stop a move or a tour. The stop outlives a restart until it is delivered."""
        self._next_order()
        self._lost_stop.close()
        if self._head.roaming:
            self._incur({Axis.PAN, Axis.TILT})
        if self._running:
            self._owed.pay()

    async def _give(self, job: Job[None], motion: Motion | None) -> bool:
        """Send an order, and return whether it is still the latest."""
        order = self._next_order()
        self._motion = motion

        async def tracked(wire: Wire) -> None:
            if not motion:
                await job(wire)
                return
            # Every axis is noted, so that a change of direction need not wait for disk.
            with (
                self._owed.expected(wire, map(str, self._head.axes)),
                wire.when_sent(lambda: self._incur(motion.keys())),
            ):
                await job(wire)

        try:
            await self._device.command(tracked, motion=self._head.key)
        except ReplacedError:
            # By a newer order, which sees to the stop, or by another command.
            self._stop_unless_replaced(order)
            return False
        except BaseException:
            # An unanswered start may have been carried out all the same.
            self._stop_unless_replaced(order)
            raise
        return order == self._order

    def _stop_unless_replaced(self, order: int) -> None:
        if order == self._order and self._running:
            self._owed.pay()

    def _next_order(self) -> int:
        self._owed.due_in(math.inf)
        self._motion = None
        self._order += 1
        return self._order

    async def _keep_alive(self, motion: Motion, every: float, order: int) -> None:
        head = self._head
        try:
            await asyncio.sleep(every)
            while order == self._order:
                began = now()
                await self._device.command(
                    lambda wire: head.sustain(wire, motion), motion=head.key
                )
                await sleep_until(began + every)
        except MultidropError as error:
            _LOGGER.debug("A move of %s ends early: %s", self._device.name, error)
            self._stop_unless_replaced(order)

    def _incur(self, axes: Set[Axis]) -> None:
        if axes:
            self._owed.incur(map(str, axes))

    async def _halt(self, wire: Wire, axes: Set[Axis]) -> None:
        if axes:
            with self._lost_stop.watch(wire, axes):
                await self._head.halt(wire, axes)
                if not wire.replaced:
                    self._owed.clear(axes)
                    self._head.tracker.halted(axes)
