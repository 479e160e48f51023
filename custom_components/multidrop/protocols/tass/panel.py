"""The joystick (§5.7) and the keypad (§5.8)."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import override

from ...capabilities import LONGEST_PRESS, Joystick, Keypad
from ...core import (
    Axis,
    DamagedReplyError,
    Motion,
    NotImplementedByDeviceError,
    OnDoubt,
    Owed,
    Setting,
    Wire,
    check_range,
)
from . import tables as t
from .points import CAMERA
from .receiver import Receiver

BY_JOYSTICK = Setting(key="tass_joystick", default=False)

_IN_USE = ContextVar("joystick_in_use", default=False)
STEERING_TIME = 60.0
"""So long after a move, the next one need not wait for the disk."""


class TassJoystick(Joystick):
    """Pans and tilts with one command, which has a stop of its own."""

    steps = t.FASTEST_STICK

    def __init__(self, receiver: Receiver) -> None:
        """Attach to the device's camera point."""
        super().__init__(receiver.device, CAMERA)
        self._receiver = receiver
        self.deflected = Owed(
            self.device,
            "joystick",
            self.centre,
            what="the centring of the joystick",
            key="joystick_deflected",
            linger=STEERING_TIME,
        )

    @property
    def usual(self) -> bool:
        """Whether the user wants every move to go by the joystick, and it can."""
        wanted = self.device.settings[BY_JOYSTICK.key]
        return bool(wanted) and not self._receiver.learned.lacks(t.JOYSTICK)

    @property
    def chosen(self) -> bool:
        """Whether the move at hand goes by the joystick."""
        return _IN_USE.get() or self.usual

    @contextmanager
    @override
    def in_use(self) -> Iterator[None]:
        with _IN_USE.set(True):
            yield

    async def deflect(self, wire: Wire, motion: Motion) -> None:
        """Pan and tilt. An axis that the motion leaves out stops."""
        instruction = t.joystick(
            *(self._step(motion.get(a, 0)) for a in (Axis.PAN, Axis.TILT))
        )
        with self.deflected.starting(wire):
            await self._receiver.command(wire, instruction)

    async def centre(self, wire: Wire) -> None:
        """Stop what the stick may have started."""
        if self.deflected:
            try:
                await self._receiver.command(wire, t.joystick(0, 0), OnDoubt.CONFIRM)
            except NotImplementedByDeviceError:
                if self._receiver.learned.works(t.JOYSTICK):
                    raise DamagedReplyError from None
            self.deflected.clear()

    def _step(self, share: float) -> int:
        step = max(1, round(abs(share) * self.steps)) if share else 0
        return -step if share < 0 else step


class TassKeypad(Keypad):
    """A release is a stop: it is kept until it is delivered, even over a restart."""

    def __init__(self, receiver: Receiver) -> None:
        """Attach to the device."""
        super().__init__(receiver.device)
        self._receiver = receiver
        self._held: set[int] = set()
        self._down = Owed[int](
            self.device, "keys", self._release, what="a key's release", key="keys_down"
        )

    @override
    async def press(self, key: int, seconds: float) -> None:
        instruction = t.PRESS_KEY(key)
        check_range("the duration", seconds, 0, LONGEST_PRESS)

        async def job(wire: Wire) -> None:
            with (
                self._down.starting(wire, [key]),
                wire.when_sent(lambda: self._held.add(key)),
            ):
                await self._receiver.command(wire, instruction)

        try:
            await self.device.command(job)
            await asyncio.sleep(seconds)
        finally:
            # A press that went unanswered may have been carried out all the same.
            release = key in self._held and self._down.pay()
            self._held.discard(key)
        if release:
            await release.confirmed()

    @override
    def close(self) -> None:
        self._held.clear()

    async def _release(self, wire: Wire) -> None:
        while keys := self._down.parts - self._held:
            key = min(keys)
            with suppress(NotImplementedByDeviceError):
                await self._receiver.command(wire, t.RELEASE_KEY(key))
            self._down.clear([key])
