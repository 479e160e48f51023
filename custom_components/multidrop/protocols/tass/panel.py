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
    Setting,
    Stop,
    Wire,
    check_range,
)
from . import tables as t
from .points import CAMERA
from .receiver import Receiver

BY_JOYSTICK = Setting(key="tass_joystick", default=False)

_IN_USE = ContextVar("joystick_in_use", default=False)
_DEFLECTED = "joystick_deflected"
_KEYS_DOWN = "keys_down"


class TassJoystick(Joystick):
    """Pans and tilts with one command, which has a stop of its own."""

    steps = t.FASTEST_STICK

    def __init__(self, receiver: Receiver) -> None:
        """Attach to the device's camera point."""
        super().__init__(receiver.device, CAMERA)
        self._receiver = receiver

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

    def note_deflected(self) -> None:
        """Have the next stop centre the stick, even after a restart."""
        self.device.remember(_DEFLECTED, True)

    async def deflect(self, wire: Wire, motion: Motion) -> None:
        """Pan and tilt. An axis that the motion leaves out stops."""
        instruction = t.joystick(
            *(self._step(motion.get(a, 0)) for a in (Axis.PAN, Axis.TILT))
        )
        with wire.when_sent(self.note_deflected):
            await self._receiver.command(wire, instruction)

    async def centre(self, wire: Wire) -> None:
        """Stop what the stick may have started."""
        if self.device.memory.get(_DEFLECTED):
            try:
                await self._receiver.command(wire, t.joystick(0, 0), OnDoubt.CONFIRM)
            except NotImplementedByDeviceError:
                if self._receiver.learned.works(t.JOYSTICK):
                    raise DamagedReplyError from None
            self.device.remember(_DEFLECTED, None)

    def _step(self, share: float) -> int:
        step = max(1, round(abs(share) * self.steps)) if share else 0
        return -step if share < 0 else step


class TassKeypad(Keypad):
    """A release is a stop: it is kept until it is delivered, even over a restart."""

    def __init__(self, receiver: Receiver) -> None:
        """Attach to the device."""
        super().__init__(receiver.device)
        self._receiver = receiver
        self._closed = False

    @override
    async def press(self, key: int, seconds: float) -> None:
        instruction = t.PRESS_KEY(key)
        check_range("the duration", seconds, 0, LONGEST_PRESS)

        async def job(wire: Wire) -> None:
            with wire.when_sent(lambda: self._note(self._down | {key})):
                await self._receiver.command(wire, instruction)

        try:
            await self.device.command(job)
            await asyncio.sleep(seconds)
        finally:
            # A press that went unanswered may have been carried out all the same.
            release = key in self._down and not self._closed and self._release(key)
        if release:
            await release.confirmed()

    @override
    def start(self) -> None:
        for key in self._down:
            self._release(key)

    @override
    def close(self) -> None:
        self._closed = True
        self.start()

    @property
    def _down(self) -> set[int]:
        return set(self.device.memory.get(_KEYS_DOWN, ()))

    def _note(self, down: set[int]) -> None:
        self.device.remember(_KEYS_DOWN, sorted(down) or None)

    def _release(self, key: int) -> Stop:
        async def job(wire: Wire) -> None:
            with suppress(NotImplementedByDeviceError):
                await self._receiver.command(wire, t.RELEASE_KEY(key))
            self._note(self._down - {key})

        return self.device.owe_stop(f"key {key}", job)
