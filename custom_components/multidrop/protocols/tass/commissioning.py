"""A device's address, speed, restart and landmarks. None of them is sent twice."""

from contextlib import suppress
from dataclasses import replace
from typing import override

from ...capabilities import (
    AddressInUseError,
    AddressKeptError,
    AddressLostError,
    Landmark,
    Landmarks,
    LineSpeed,
    Readdressing,
    Restart,
)
from ...core import (
    DamagedReplyError,
    GarbledRequestError,
    NoReplyError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
    Turn,
)
from . import exchange
from . import tables as t
from .frames import WILDCARD
from .points import OTHER_CAMERAS
from .polls import Polls
from .receiver import Receiver
from .results import RESULTS
from .routes import Route

PROBES = 3
RESTART_TIME = 2.0
"""The spec only says that a device may be deaf after a reset (§4.3.2)."""
LANDMARKS = {
    Landmark.SCAN_LEFT: t.STORE_SCAN_LEFT,
    Landmark.SCAN_RIGHT: t.STORE_SCAN_RIGHT,
    Landmark.NORTH: t.STORE_NORTH,
}


class Commissioning(Readdressing, Restart, Landmarks):
    """What an installer does to one device."""

    def __init__(self, receiver: Receiver, polls: Polls) -> None:
        """Attach to the device."""
        super().__init__(receiver.device)
        self._receiver = receiver
        self._polls = polls

    @override
    def address_with(self, number: int) -> str:
        t.SET_ADDRESS(number)
        # The group cannot be set over the wire (§4.6.2).
        unit, dot, _ = self.device.address.rpartition(".")
        return f"{unit}{dot}{number}"

    @override
    async def readdress(self, number: int, *, only_device: bool) -> None:
        instruction, old = t.SET_ADDRESS(number), self._receiver.route
        new, address = replace(old, device=number), self.address_with(number)
        told = old
        if only_device:
            told = replace(old, device=WILDCARD)
            # Behind a control unit, a wildcard group or port would reach other lines.
            if "." not in address:
                told = replace(told, group=WILDCARD, port=WILDCARD)
        elif await self._answers(new, even_damaged=True):
            raise AddressInUseError(address=address)
        with suppress(OutcomeUnknownError):
            await self.device.command(
                lambda wire: wire.transact(
                    lambda turn: exchange.command(turn, told, instruction),
                    repeat=instruction.command.repeat,
                    shape=exchange.BARE,
                )
            )
        if not await self._answers(new):
            kept = await self._answers(old)
            raise (AddressKeptError if kept else AddressLostError)(address=address)
        # So that a stop that is still owed finds the device.
        self._receiver.route = new

    async def _answers(self, route: Route, *, even_damaged: bool = False) -> bool:
        for _ in range(PROBES):
            try:
                await self.device.command(
                    lambda w: exchange.ask(
                        w.aside(probing=True), route, t.ASK_TOP_SPEED
                    )
                )
            except NotImplementedByDeviceError:
                pass
            except DamagedReplyError, GarbledRequestError:
                if not even_damaged:
                    continue
            except NoReplyError:
                continue
            return True
        return False

    @override
    async def restart(self) -> None:
        await self._send(t.RESET)
        self.device.peer.rest(RESTART_TIME)
        # What a reset keeps is up to the device, so nothing can be assumed any more.
        for key in self.device.assumed:
            self.device.report(key, None)
        OTHER_CAMERAS.set(self.device, {})
        self._polls.start(RESTART_TIME)

    @override
    async def store(self, landmark: Landmark) -> None:
        await self._send(LANDMARKS[landmark])

    async def _send(self, command: t.Command) -> None:
        await self.device.command(lambda wire: self._receiver.command(wire, command()))


class Speed(LineSpeed):
    """The speed of a device on our own port."""

    speeds = t.BAUDRATES

    def __init__(self, receiver: Receiver) -> None:
        """Attach to the device."""
        super().__init__(receiver.device)
        self._receiver = receiver

    @override
    async def highest(self) -> int:
        with suppress(NotImplementedByDeviceError):
            readings = await self.device.command(
                lambda wire: self._receiver.ask(wire, t.ASK_TOP_SPEED)
            )
            if isinstance(highest := readings["highest_line_speed"], int):
                return highest
        return self.speeds[-1]

    @override
    async def switch(self, turn: Turn, baudrate: int) -> None:
        instruction = t.SET_LINE_SPEED(self.speeds.index(baudrate))
        await exchange.command(turn, self._receiver.route, instruction)

    @override
    async def confirm(self, turn: Turn) -> None:
        question, route = t.ASK_IDENTITY, self._receiver.route
        await exchange.query(turn, route, question(), RESULTS[question], question.name)
