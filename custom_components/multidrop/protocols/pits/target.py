"""The exchanges with one target. Each write is built when it has the wire."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import override

from ...capabilities import (
    Target,
    TargetCommand,
    TargetMode,
    TargetPosition,
    TargetReport,
    TargetSetup,
)
from ...core import (
    Device,
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
    Record,
    Repeat,
    ReplacedError,
    Request,
    Turn,
    Wire,
    now,
)
from .battery import Battery
from .counters import TOPS, Counters
from .frames import Controls, OneShot, Packet, PacketType, Status
from .requests import query, request
from .settings import TargetSettings
from .tables import (
    MODE_NUMBERS,
    MODES,
    MOTOR_RUNS,
    NO_MODE,
    POSITIONS,
    REPEATS,
    RISING_MODES,
    SWITCHES,
)

type Change = Callable[[Controls], Controls]

READ_BACKS = 4
READ_BACK_PAUSE = 0.2
_LAST_SHOT = Record[int]("last_shot", 0)
READ_TIME = 0.04
"""What a query and its reply take on the wire."""
BRIEF_TIMEOUT = 0.03
"""Or as long as the link is known to need. A whole one would make the next Down late."""
_RESETS = OneShot.UP | OneShot.CLEAR_SCORE


class _AlreadyFalling(Exception):  # noqa: N818 - no error
    """A broadcast has done what a Down was to do."""


@lru_cache
def _setup(controls: Controls) -> TargetSetup:
    return TargetSetup(
        mode=TargetMode(MODES[controls.mode]) if controls.mode in MODES else None,
        sensitivity=controls.sensitivity or None,
        hits_to_kill=controls.hits_to_kill or None,
    )


class PitsTarget(Target):
    """One target, with its settings and its counters."""

    def __init__(self, device: Device) -> None:
        """Start from what was stored."""
        super().__init__(device)
        self.address = int(device.address)
        self.settings = TargetSettings(device)
        self.status: Status | None = None
        self.group: int | None = None
        """The group that it has confirmed, and cannot have forgotten since."""
        self.was_grouped = False
        """Whether it has confirmed one since the start, in place of any other."""
        self.broadcast_for: TargetCommand | None = None
        """The Down for which a broadcast has gone ahead, with its own settings."""
        self._last_mode: int | None = None
        self._unanswered = False
        self._battery = Battery(device)
        self._counters = Counters()
        device.peer.on_change.add(self._contact_changed)
        self._query = query(PacketType.STATUS, self.address, device.master.settings)

    @property
    @override
    def rises_by_itself(self) -> bool:
        modes = (self.settings.controls.mode, self.settings.active_mode)
        return not RISING_MODES.isdisjoint(modes)

    @property
    def quiet(self) -> bool:
        """Whether its last request went unanswered."""
        return self.device.peer.failures > 0

    @property
    def last_shot(self) -> OneShot:
        """Byte 8 of the last write that may have reached it."""
        return OneShot(_LAST_SHOT.get(self.device))

    @last_shot.setter
    def last_shot(self, shot: OneShot) -> None:
        _LAST_SHOT.set(self.device, int(shot))

    async def read(self, wire: Wire) -> None:
        """Ask for its status."""
        self.take(await wire.ask(self._query))

    def take(self, reply: Packet, answers: OneShot = OneShot.NONE) -> None:
        """Take the status in a reply."""
        status = Status.unpack(reply.data)
        if self._seems_shifted(status):
            return
        self.status = status
        restarted = status.controls.mode == NO_MODE != self.settings.active_mode
        # The reply to a write may still show the settings from before it.
        if reply.type == PacketType.STATUS:
            if restarted:
                self.group = None
            self.settings.read(status.controls, overwritten=bool(self.down_owed))
        position = POSITIONS[status.inputs & SWITCHES]
        order = self.last_order
        on_course = order and not order.missed
        hits, kills = self._counters.take(status, position)
        after_silence, self._unanswered = self._unanswered, False
        self.seen(
            TargetReport(
                position=position,
                hits=hits,
                kills=kills,
                stalled=not status.inputs & MOTOR_RUNS,
                battery_low=self._battery.is_low(status),
                settings_lost=self.settings.lost,
                counter_full=status.hits in TOPS,
                restarted=restarted,
                after_silence=after_silence,
                answers_down=OneShot.DOWN in answers,
                setup=_setup(status.controls)
                if reply.type == PacketType.STATUS
                else None,
            )
        )
        if on_course and order and order.missed:
            # It may have forgotten its group, which nothing else would show.
            self.group = None

    def _contact_changed(self) -> None:
        if self.quiet:
            self._unanswered, self.fell_silent_at = True, now()

    def _seems_shifted(self, status: Status) -> bool:
        """Doubt a mode that the spec lacks, until it comes twice in a row.

        One in 256 replies that gain a byte still adds up. Every later field has then
        moved by one, and the counters would invent hits.
        """
        before, self._last_mode = self._last_mode, status.controls.mode
        known = self._last_mode in (*MODES, NO_MODE, before)
        return self.status is not None and not known

    @override
    def lost_contact(self) -> None:
        self.status = self.group = None
        self._counters = Counters()
        super().lost_contact()

    async def prepare(self, wire: Wire, shot: OneShot) -> None:
        """Learn its settings, and let the bit of a repeated command fall first.

        The spec does not say whether a bit acts again while it is still set.
        """
        if self.status is None:
            await self.read(wire)
        if shot & self.last_shot:
            await self.write(wire, OneShot.NONE)

    async def command(
        self, wire: Wire, shot: OneShot, change: Change | None = None
    ) -> None:
        """Fire a bit other than Up and Down, or change a setting."""
        await self.prepare(wire, shot)
        await self.write(wire, shot, change=change)

    @override
    async def set_up(self, wanted: TargetSetup, given_up: asyncio.Event) -> None:
        values = wanted.as_dict()
        if wanted.mode:
            values["mode"] = MODE_NUMBERS[wanted.mode]

        def change(controls: Controls) -> Controls:
            if given_up.is_set():
                raise ReplacedError
            return replace(controls, **values)

        async def job(wire: Wire) -> None:
            if self.status is None:
                await self.read(wire)
            # A new mode waits for a Down (section 2.1).
            same_mode = values.get("mode") in (None, self.settings.active_mode)
            await self.command(
                wire, OneShot.NONE if same_mode else OneShot.DOWN, change
            )
            await self.read(wire)

        next_write = _setup(self.settings.controls)
        if not (wanted.is_met_by(self.setup) and wanted.is_met_by(next_write)):
            await self.device.command(job)

    @override
    async def send_up(self, wire: Wire, order: TargetCommand) -> None:
        self.check(order)
        await self.prepare(wire, OneShot.UP)
        from_rest = self.at_rest
        try:
            await self.write(wire, OneShot.UP, order=order)
        except OutcomeUnknownError:
            if not (from_rest and await self._has_left(wire, order)):
                raise

    async def _has_left(self, wire: Wire, order: TargetCommand) -> bool:
        """Find out whether an Up arrived, since it must not be sent again."""
        with suppress(MultidropError):
            for _ in range(READ_BACKS):
                await self.read(wire)
                if order.left:
                    break
                await asyncio.sleep(READ_BACK_PAUSE)
        return order.left

    @override
    async def send_down(self, wire: Wire, order: TargetCommand) -> None:
        if not self.settings.known:
            # One that cannot answer may still hear, and goes down with the defaults.
            with suppress(NoReplyError):
                await self.read(wire)
        repeated = OneShot.DOWN in self.last_shot
        try:
            await self.write(wire, OneShot.DOWN, order=order)
        except _AlreadyFalling:
            return
        if repeated and self.position is TargetPosition.UP:
            await self.write(wire, OneShot.NONE)
            await self.write(wire, OneShot.DOWN, order=order)

    def sending(self, shot: OneShot, order: TargetCommand | None) -> None:
        """Note a write or a broadcast just before its first byte, or forbid it."""
        at_rest = self.at_rest
        below = self._stays_down() or (
            self.position is TargetPosition.DOWN and not self.rises_by_itself
        )
        if self._unanswered:
            # The settings in this frame would hide a loss of power, and of its group.
            self.group = None
        if OneShot.UP in shot:
            assert order
            self.sending_up(order)
        elif OneShot.DOWN in shot:
            self.sending_down()
            if order:
                order.sent_at = now()
        self._counters.sent(shot, at_rest=at_rest, below=below)
        # A bit has fallen only once a write without one is confirmed.
        self.last_shot = shot or self.last_shot
        self.on_status()

    async def _read_before(self, turn: Turn, down: TargetCommand) -> None:
        """Read it before the Down of an exposure, which would hide a loss of power.

        That is done only if it cannot make the Down late, or a broadcast has gone ahead.
        """
        broadcast = self.last_raise and self.last_raise.downs
        in_time = down.due - now() > turn.timeout + READ_TIME
        if down.timed and down.sent_at is None and (broadcast or in_time):
            try:
                self.take(await turn.exchange(self._query.frame, self._query.accept))
            except NoReplyError:
                self._unanswered, self.fell_silent_at = True, now()
            else:
                if self.broadcast_for is down and self._stays_down():
                    raise _AlreadyFalling

    def _stays_down(self) -> bool:
        """Return whether it has been up, has left the top, and cannot rise again."""
        settings = self.settings
        return bool(
            self.last_raise
            and self.last_raise.arrived
            and self.position in (TargetPosition.DOWN, TargetPosition.MOVING)
            and not (self.rises_by_itself or settings.lost or settings.pending)
            and not (self.report and self.report.stalled)
        )

    async def write(
        self,
        wire: Wire,
        shot: OneShot,
        *,
        change: Change | None = None,
        order: TargetCommand | None = None,
        raw: bytes | None = None,
    ) -> Packet:
        """Send one write, with the settings of that moment or with ``raw`` as its data."""
        repeat = Repeat.NEVER if raw else REPEATS[shot]
        shape = (PacketType.WRITE, self.address)
        sent = False

        def sending() -> None:
            nonlocal sent
            self.sending(shot, order)
            sent = True

        def ask_for(data: bytes) -> Request[Packet]:
            packet = Packet(type=PacketType.WRITE, address=self.address, data=data)
            return request(packet, repeat)

        async def run(turn: Turn) -> Packet:
            timeout = None
            if order and shot is OneShot.DOWN:
                await self._read_before(turn, order)
                await order.wait_due()
                if order.timed and self.keeps_others_waiting():
                    timeout = BRIEF_TIMEOUT
            elif shot & self.last_shot and not raw:
                # An equal command has gone out since this one was prepared.
                ask = ask_for(self.settings.controls.pack(OneShot.NONE))
                self.take(await turn.exchange(ask.frame, ask.accept, shape=shape))
            if shot & _RESETS and not self.at_rest:
                # The last hits before the counter is zeroed.
                self.take(await turn.exchange(self._query.frame, self._query.accept))
            controls = (
                change(self.settings.controls) if change else self.settings.controls
            )
            ask = ask_for(raw or controls.pack(shot))
            with wire.when_sent(sending):
                reply = await turn.exchange(
                    ask.frame, ask.accept, shape=shape, timeout=timeout
                )
            self.last_shot = shot
            self.settings.written(controls)
            self.take(reply, shot)
            self._counters.confirmed(shot)
            return reply

        try:
            return await wire.transact(run, repeat=repeat, shape=shape)
        except OutcomeUnknownError as error:
            if sent or not error.__cause__:
                raise
            # The command itself did not go out, so the outcome is known.
            raise error.__cause__ from None
