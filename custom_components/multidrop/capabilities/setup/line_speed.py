"""Taking a whole bus to another speed, or leaving it as it was."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ...core.bus.bus import Bus
from ...core.bus.turn import Turn
from ...core.bus.wire import Repeat
from ...core.clock import sleep_until
from ...core.errors import (
    InputError,
    LinkDownError,
    MultidropError,
    NoReplyError,
    NotCapableError,
    RefusedError,
    UnknownOptionError,
)
from ...core.link.port import is_raw_socket
from ...core.model.capability import Capability
from ...core.ptz.head import Head

if TYPE_CHECKING:
    from ...core.master import Master

SETTLE_TIME = 0.1
"""For a device to set up its port anew."""
TRIES = 2


class FixedSpeedPortError(InputError):
    """A raw TCP port cannot pass the speed on to its serial server."""

    text = (
        "A socket:// port cannot change the speed of its serial server, so the "
        "devices would be lost. Nothing was sent. Use rfc2217:// or a local adapter."
    )


class TooSlowError(InputError):
    """A device cannot go that fast."""

    text = "{device} can do {highest} baud at most, so no speed was changed."


class SpeedKeptError(RefusedError):
    """Not every device followed, and all are back at the old speed."""

    text = "The bus stays at {old} baud, because these did not take {new}: {devices}."


class SpeedLostError(MultidropError):
    """A device does not answer after a change of speed was undone."""

    text = (
        "The change to {new} baud failed, and the bus is back at {old}. These no "
        "longer answer: {devices}. Switch them off and on, or try them at {new} baud."
    )


class LineSpeed(Capability, ABC):
    """A device whose speed can be set over the wire."""

    speeds: Sequence[int]

    @abstractmethod
    async def highest(self) -> int:
        """Ask for the device's highest speed."""

    @abstractmethod
    async def switch(self, turn: Turn, baudrate: int) -> None:
        """Tell the device its new speed, once."""

    @abstractmethod
    async def confirm(self, turn: Turn) -> None:
        """Make a read that only this device's sound reply satisfies."""


async def change_line_speed(master: Master, baudrate: int) -> None:
    """Return when every device and the port are at the new speed."""
    bus = master.bus
    if is_raw_socket(bus.port):
        raise FixedSpeedPortError
    devices = []
    for device in master.devices.values():
        if not (speed := device.capability(LineSpeed)):
            raise NotCapableError(function="setting its speed", device=device.name)
        if baudrate not in speed.speeds:
            options = ", ".join(map(str, speed.speeds))
            raise UnknownOptionError(name="baudrate", options=options, value=baudrate)
        devices.append(speed)
    if baudrate == bus.medium.line.baudrate:
        return
    for speed in devices:
        if baudrate > (highest := await speed.highest()):
            raise TooSlowError(device=speed.device.name, highest=highest)
    # The change holds the wire, and no stop could get through meanwhile.
    for head in (h for speed in devices for h in speed.device.capabilities(Head)):
        if head.steering.moving:
            await head.steering.stop()
    change = partial(_change, bus, devices, baudrate)
    await master.bus_device.command(
        lambda wire: wire.transact(change, repeat=Repeat.NEVER)
    )


async def _change(bus: Bus, devices: list[LineSpeed], new: int, turn: Turn) -> None:
    old = bus.medium.line.baudrate
    try:
        # A port that refuses the speed must do so before any device has it.
        await _tune(bus, new)
    finally:
        await _tune(bus, old)
    if not (stayed := await _move(bus, turn, devices, new, devices)):
        return
    moved = [d for d in devices if d not in stayed and old in d.speeds]
    lost = await _move(bus, turn, moved, old, devices)
    names = ", ".join(speed.device.name for speed in lost or stayed)
    raise (SpeedLostError if lost else SpeedKeptError)(old=old, new=new, devices=names)


async def _move(
    bus: Bus, turn: Turn, told: list[LineSpeed], baudrate: int, asked: list[LineSpeed]
) -> list[LineSpeed]:
    """Tell some devices a speed, follow them, and return who does not answer there."""
    for device in told:
        # The answer may come at either speed, so only the read that follows counts.
        with suppress(NoReplyError, RefusedError):
            await device.switch(turn, baudrate)
    await _tune(bus, baudrate)
    await asyncio.sleep(SETTLE_TIME)
    return [device for device in asked if not await _answers(turn, device)]


async def _answers(turn: Turn, device: LineSpeed) -> bool:
    for _ in range(TRIES):
        with suppress(NoReplyError, RefusedError):
            await device.confirm(turn)
            return True
    return False


async def _tune(bus: Bus, baudrate: int) -> None:
    medium = bus.medium
    await sleep_until(medium.free_at())
    if medium.connection is None:
        raise LinkDownError
    line = replace(medium.line, baudrate=baudrate)
    await medium.connection.configure(line)
    medium.line = line
