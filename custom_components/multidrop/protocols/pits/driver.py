"""One target's points: polling them, showing them, and writing them."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from typing import override

from ...capabilities import RAISED, TargetPosition
from ...core import (
    Capability,
    Device,
    Driver,
    InputError,
    Point,
    Poll,
    Repeat,
    Value,
    Wire,
)
from .counters import TOPS
from .frames import DATA_SIZE, Controls, OneShot, Packet, PacketType, Status, guard
from .groups import Groups
from .requests import read_identity, request
from .tables import (
    COMMANDS,
    INPUTS,
    LEVELS,
    MILES_HIT,
    MODE_NUMBERS,
    MODES,
    OUTPUTS,
    POINTS,
    RISING_MODES,
)
from .target import PitsTarget

RESTING_INTERVAL = 1.0
FIRMWARE_INTERVAL = 86400.0


class RisingModeError(InputError):
    """The spec does not say that choosing a mode cannot start it."""

    text = (
        "The mode of {device} was not changed, because the target rises by itself "
        "in that mode, and a cease fire is on or it is out of service."
    )


class TargetPayloadError(InputError):
    """A raw payload is no packet for one target."""

    text = (
        "Nothing was sent to {device}. A payload is the packet type in hex, then up "
        "to 11 data bytes: 01 or 04 alone, 02 and a group of two bytes, or 00 and "
        "all 11. A broadcast (03) cannot be sent to one target."
    )


class PitsDriver(Driver):
    """Polls a target as fast as the wire allows while it can be hit."""

    heartbeat = 120.0
    """Its status poll always runs, and shows that it is there."""

    def __init__(self, device: Device) -> None:
        """Prepare the target and its polls."""
        super().__init__(device)
        self.target = PitsTarget(device)
        self._poll = Poll(run=self.target.read, interval=RESTING_INTERVAL)
        self._shown: object = None
        self.target.on_status.add(self._status_changed)

    @override
    def points(self) -> Iterable[Point]:
        return POINTS

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self.target,)

    @override
    def start(self) -> None:
        self._show_levels()
        self.device.schedule(self._poll)
        firmware = Poll(run=self._read_firmware, interval=FIRMWARE_INTERVAL)
        self.device.schedule(firmware, RESTING_INTERVAL)

    @override
    def lost_contact(self) -> None:
        self._shown = None
        self.target.lost_contact()

    @override
    async def probe(self, wire: Wire) -> None:
        await self.target.read(wire)
        # On a noisy line, the poll loop would rest a poll that failed a few times.
        self.device.schedule(self._poll, self._poll.interval)

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        if command := COMMANDS.get(point.key):
            await self.target.command(wire, command.shot)
            return

        def change(controls: Controls) -> Controls:
            if level := LEVELS.get(point.key):
                others = controls.levels & ~level.mask
                return replace(controls, levels=others | (level.mask if value else 0))
            if isinstance(value, str):
                self._check_mode(MODE_NUMBERS[value])
                return replace(controls, mode=MODE_NUMBERS[value])
            assert isinstance(value, int)
            return replace(controls, **{point.key: value})

        await self.target.command(wire, OneShot.NONE, change)

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> bytes:
        guard(payload)
        target, data = self.target, payload[1:]
        if not payload or payload[0] == PacketType.BROADCAST or len(data) > DATA_SIZE:
            raise TargetPayloadError
        packet = Packet(type=payload[0], address=target.address, data=data)
        guard(packet.encode())
        if packet.type == PacketType.WRITE:
            reply = await self._write_raw(wire, data)
        elif packet.type == PacketType.GROUP and len(data) >= 2:
            Groups(self.device.master).joining(target, int.from_bytes(data[:2]))
            reply = await wire.ask(request(packet, Repeat.NEVER))
        elif packet.type in (PacketType.STATUS, PacketType.FIRMWARE):
            reply = await wire.ask(request(packet, Repeat.NEVER))
        else:
            raise TargetPayloadError
        return bytes((reply.type,)) + reply.data

    async def _write_raw(self, wire: Wire, data: bytes) -> Packet:
        if len(data) != DATA_SIZE:
            raise TargetPayloadError
        shot = OneShot(data[0])
        order = self.target.order_up() if OneShot.UP in shot else None
        if OneShot.DOWN in shot and not order:
            self.target.drop_raise()

        def change(_: Controls) -> Controls:
            controls = Controls.unpack(data)
            self._check_mode(controls.mode)
            return controls

        with self.target.down_owed.expected(wire) if order else nullcontext():
            return await self.target.write(
                wire, shot, change=change, order=order, raw=data
            )

    def _check_mode(self, mode: int) -> None:
        if mode in RISING_MODES and (self.target.ceased or not self.target.in_service):
            raise RisingModeError

    async def _read_firmware(self, wire: Wire) -> None:
        settings = self.device.master.settings
        identity = await read_identity(wire, self.target.address, settings)
        self.device.identify(identity)
        self.device.report("firmware", identity.firmware)

    def _status_changed(self) -> None:
        target, poll = self.target, self._poll
        if (status := target.status) is None:
            return
        if poll.fast == target.at_rest:
            poll.fast = not poll.fast
            poll.interval = 0.0 if poll.fast else RESTING_INTERVAL
            self.device.schedule(poll, poll.interval)
        if target.report:
            self.device.report("battery_low", target.report.battery_low)
        settings = target.settings
        shown = (
            status,
            settings.held,
            settings.controls,
            settings.pending,
            settings.lost,
        )
        if shown != self._shown:
            self._shown = shown
            self._show_status(status)
            self._show_settings()

    def _show_status(self, status: Status) -> None:
        report, position = self.device.report, self.target.position
        report(
            RAISED,
            None
            if position is TargetPosition.FAULT
            else position is not TargetPosition.DOWN,
        )
        report("position", position and position.value)
        report("hits", status.hits)
        report("kills", status.kills)
        report("counter_full", status.hits in TOPS or status.kills in TOPS)
        report("hit_source", "miles" if status.inputs & MILES_HIT else "hit_switch")
        for key, bits, rows in (
            ("inputs", status.inputs, INPUTS),
            ("outputs", status.outputs, OUTPUTS),
        ):
            report(key, f"0x{bits:04X}")
            for row in rows:
                report(row.point.key, bool(bits & row.mask) != row.inverted)

    def _show_settings(self) -> None:
        report, settings = self.device.report, self.target.settings
        mode = MODES.get(settings.held.get("mode", 0))
        report("mode", mode, {"active_mode": MODES.get(settings.active_mode)})
        for key in ("sensitivity", "hits_to_kill", "cycles"):
            report(key, settings.held.get(key))
        report("settings_lost", settings.lost)
        self._show_levels()

    def _show_levels(self) -> None:
        for key, row in LEVELS.items():
            self.device.report(
                key, bool(self.target.settings.controls.levels & row.mask)
            )
