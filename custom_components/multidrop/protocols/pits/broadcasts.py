"""Broadcasts. The spec shows none: they have a write's layout, which is unconfirmed."""

import asyncio
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial, reduce
from operator import and_
from statistics import mode
from typing import override

from ...capabilities import FiringRange, OneByOne, Target, TargetCommand, TargetPosition
from ...core import (
    Capability,
    Device,
    Driver,
    InputError,
    MultidropError,
    Repeat,
    ReplacedError,
    Turn,
    Wire,
    now,
    sleep_until,
)
from .frames import EVERYONE, Controls, OneShot, Packet, PacketType
from .groups import PARKED, Groups
from .tables import BROADCAST_PAUSE, BROADCASTS, DEFAULTS, STAY_DOWN
from .target import PitsTarget

PARKING_TIME = 2.5
"""Longer would keep a raise waiting too long. The next raise parks the rest."""


class PitsRange(FiringRange):
    """A broadcast also writes settings, so it goes only to targets that share them."""

    def __init__(self, device: Device) -> None:
        """Attach to the bus."""
        super().__init__(device)
        self._joining: list[tuple[int | None, set[PitsTarget]]] = []

    @override
    async def prepare(self, targets: Collection[Target]) -> None:
        members, groups = _ours(targets), Groups(self.device.master)
        if self._unsuited(members):
            return
        if not _any_up(members):
            await self._group(members)

        def group() -> int | None:
            needed = any(OneShot.UP in target.last_shot for target in members)
            suits = needed and not (self._unsuited(members) or self._strays())
            return groups.of(members) if suits else None

        async def let_up_fall(turn: Turn) -> None:
            # A kill leaves the bit set, and a write to each would take seconds.
            if number := group():
                await self._send(
                    turn, number, members[0].settings.controls, OneShot.NONE
                )
                for target in members:
                    target.last_shot = OneShot.NONE

        if group():
            with suppress(MultidropError):
                await self.device.command(
                    lambda wire: wire.transact(let_up_fall, repeat=Repeat.SAFE)
                )

    async def _group(self, members: Collection[PitsTarget]) -> None:
        """Put these in one group, and all others out of it."""
        groups = Groups(self.device.master)
        number = groups.of(members) or groups.unused([n for n, _ in self._joining])
        give_up = now() + PARKING_TIME

        def still_in_time() -> None:
            if now() > give_up:
                raise ReplacedError

        async def ready(target: PitsTarget, wire: Wire) -> None:
            if target not in members:
                with wire.when_sent(still_in_time):
                    await groups.join(wire, target, PARKED)
                return
            if target.status is None:
                await target.read(wire)
            if number and target.group != number:
                await groups.join(wire, target, number)
            elif not target.at_rest:
                await target.read(wire)

        async def try_ready(target: PitsTarget) -> None:
            # What fails here shows in `broadcast_up`, which then sends nothing.
            with suppress(MultidropError):
                await target.device.command(lambda wire: ready(target, wire))

        joining = set(members)
        self._joining.append((number, joining))
        try:
            # Lanes that are raised in one breath must not park each other's targets.
            await asyncio.sleep(0)
            busy = {target for _, some in self._joining for target in some}
            parked = [t for t in self._ungrouped() if t not in busy]
            joining.update(parked)
            # Asking one that has fallen silent would hold up the others for a second.
            asked = (t for t in (*parked, *members) if not t.quiet)
            await asyncio.gather(*map(try_ready, asked))
        finally:
            self._joining.remove((number, joining))

    @override
    async def broadcast_up(
        self, orders: Mapping[Target, TargetCommand]
    ) -> OneByOne | None:
        members = _ours(orders)

        async def run(turn: Turn) -> OneByOne | None:
            if reason := self._unsuited(members):
                return reason
            if _any_up(members):
                # Only its own Up can follow right on the last reading of its hits.
                return OneByOne.ALREADY_UP
            groups = Groups(self.device.master).within(members)
            # One that has fallen silent would miss an Up of its own just the same.
            left_out = [t for t in members if t.group not in groups]
            timed = all(order.timed for order in orders.values())
            excused = all(timed and target.quiet for target in left_out)
            if not (groups and excused and (timed or len(groups) == 1)):
                return OneByOne.GROUP_UNCONFIRMED
            if self._strays():
                return OneByOne.GROUP_UNCONFIRMED
            try:
                for target in members:
                    target.check(orders[target])
            except MultidropError:
                return OneByOne.GROUP_UNCONFIRMED
            controls = members[0].settings.controls
            for number, holders in groups.items():
                reached = [t for t in holders if t.group == number] + left_out
                left_out = []
                note = partial(_note_up, {t: orders[t] for t in reached})
                # A Down or a cease fire may come between two frames.
                with suppress(ReplacedError, InputError):
                    await self._send(turn, number, controls, OneShot.UP, note)
            return None

        async def job(wire: Wire) -> OneByOne | None:
            with ExitStack() as noted:
                for target in members:
                    noted.enter_context(target.down_owed.expected(wire))
                return await wire.transact(run, repeat=Repeat.NEVER)

        return self._unsuited(members) or await self.device.command(job)

    @override
    async def broadcast_down(
        self, wire: Wire, orders: Mapping[Target, TargetCommand]
    ) -> None:
        def groups() -> dict[int, list[PitsTarget]]:
            # One that has forgotten its group must not keep the frame from the others.
            lowered = [t for t in _ours(orders) if t.last_order is not t.last_raise]
            found = Groups(self.device.master).within(lowered)
            return {
                number: holders
                for number, holders in found.items()
                if any(target.down is orders[target] for target in holders)
                and (orders[holders[0]].timed or not self._unsuited(holders))
            }

        async def run(turn: Turn) -> None:
            for order in orders.values():
                with suppress(ReplacedError):
                    await order.wait_due()
            for number, holders in groups().items():
                controls, *others = {target.settings.controls for target in holders}
                controls = _harmless(holders) if others else controls
                note = partial(_note_down, {t: orders[t] for t in holders}, controls)
                await self._send(turn, number, controls, OneShot.DOWN, note)

        if self.device.settings[BROADCASTS.key] and groups():
            await wire.transact(run, repeat=Repeat.SAFE)

    @override
    async def broadcast_cease_fire(self, wire: Wire) -> None:
        async def run(turn: Turn) -> None:
            if not self.ceased:
                return
            targets = _ours(self.targets)
            for target in targets:
                target.sending(OneShot.DOWN, None)
                if target.down is None:
                    # Its own Down is what gives it its settings back.
                    target.lower()
            await self._send(turn, EVERYONE, _harmless(targets), OneShot.DOWN)

        if self.device.settings[BROADCASTS.key]:
            await wire.transact(run, repeat=Repeat.SAFE)

    async def _send(
        self,
        turn: Turn,
        to: int,
        controls: Controls,
        shot: OneShot,
        note: Callable[[], None] = lambda: None,
    ) -> None:
        """Send a broadcast, and call ``note`` just before its first byte."""
        if turn.frame:
            await sleep_until(self.device.master.bus.medium.free_at())
        note()
        packet = Packet(type=PacketType.BROADCAST, address=to, data=controls.pack(shot))
        pause = self.device.settings[BROADCAST_PAUSE.key] / 1000
        await turn.send(packet.encode(), pause=pause)

    def _unsuited(self, members: Collection[PitsTarget]) -> OneByOne | None:
        if len(members) < 2:
            return OneByOne.SINGLE_TARGET
        if not self.device.settings[BROADCASTS.key]:
            return OneByOne.BROADCASTS_OFF
        if len({target.settings.controls for target in members}) > 1:
            return OneByOne.SETTINGS_DIFFER
        return None

    def _ungrouped(self) -> list[PitsTarget]:
        return [t for t in _ours(self.targets) if t.device.available and not t.group]

    def _strays(self) -> list[PitsTarget]:
        """Return the targets that could be in any group, and rise with it."""
        return [target for target in self._ungrouped() if not target.was_grouped]


def _note_up(orders: Mapping[PitsTarget, TargetCommand]) -> None:
    for target, order in orders.items():
        target.check(order)
    for target, order in orders.items():
        target.sending(OneShot.UP, order)


def _note_down(orders: Mapping[PitsTarget, TargetCommand], sent: Controls) -> None:
    for target, order in orders.items():
        target.sending(OneShot.DOWN, None)
        if target.group and target.settings.controls == sent:
            target.broadcast_for = order


def _ours(targets: Iterable[Target]) -> list[PitsTarget]:
    return [target for target in targets if isinstance(target, PitsTarget)]


def _any_up(targets: Iterable[PitsTarget]) -> bool:
    return any(target.position not in (TargetPosition.DOWN, None) for target in targets)


def _harmless(targets: Iterable[PitsTarget]) -> Controls:
    """Return the commonest settings, less all that could switch on or rise."""
    every = [t.settings.controls for t in targets if t.settings.known] or [DEFAULTS]
    levels = reduce(and_, (controls.levels for controls in every))
    return replace(mode(every), levels=levels, mode=STAY_DOWN)


class PitsBusDriver(Driver):
    """Speaks for the whole range."""

    answers = False

    def __init__(self, device: Device) -> None:
        """Offer the range."""
        super().__init__(device)
        self._range = PitsRange(device)

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self._range,)
