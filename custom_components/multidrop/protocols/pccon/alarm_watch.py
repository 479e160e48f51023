"""Following the matrix's list of active alarms (spec 3.32 and 4.5)."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING

from ...capabilities import (
    ActiveAlarms,
    AlarmChange,
    AlarmInput,
    AlarmListing,
    AlarmStack,
    MatrixKey,
    StackChange,
)
from ...core import NoReplyError, Poll, RefusedError, Wire, now
from . import tables
from .conversation import Conversation
from .frames import Reply

if TYPE_CHECKING:
    from .port import Port

INTERVAL = 0.05
"""The flag does not change when a second alarm comes, so the list itself is polled."""
FAILURES_TOLERATED = 3
FAILING_INTERVAL = 1.0
JUST_KEPT_ALIVE = 0.2
LATEST_END_IN_A_MOVE = 1.6
"""After the last command of a move, which the matrix ends after two seconds."""


class AlarmWatch:
    """Polls the list, and turns its changes into readings and events."""

    def __init__(self, port: Port) -> None:
        """Start without having seen a list."""
        self._port = port
        self._poll = Poll(run=self._run, interval=INTERVAL, fast=True)
        self._active = ActiveAlarms()
        self._shown = False
        self._size = self._failures = 0
        self._handling = asyncio.Lock()
        self._in_hand: AlarmInput | None = None

    @property
    def failing(self) -> bool:
        """Whether the list has not been had for several tries."""
        return self._failures >= FAILURES_TOLERATED

    @asynccontextmanager
    async def handling(self, alarm: AlarmInput) -> AsyncIterator[None]:
        """Act on one alarm at a time, since the stack has one current alarm."""
        async with self._handling:
            self._in_hand = alarm
            try:
                yield
            finally:
                self._in_hand = None

    def refresh(self) -> None:
        """Read the list now, and report all of it."""
        self._shown = False
        self._port.device.schedule(self._poll)

    def saw_flag(self, reply: Reply) -> None:
        """Take the flag of any reply, and fetch the list at once if it is news."""
        if reply.code == tables.READ_ALARMS.reply:
            return
        # A flag that no checksum covers could be noise.
        if self._port.local and not reply.flag_left_out:
            self._port.local.device.report("any_alarm", reply.alarm)
        if (stack := self._active.listing) and reply.alarm != bool(stack.alarms):
            self.refresh()

    async def read(self, talk: Conversation) -> AlarmListing:
        """Ask for the list, and report what has changed."""
        reply = await talk.send(tables.READ_ALARMS())
        self._size = len(reply.raw)
        stack = self._parse(reply)
        if stack != self._active.listing or not self._shown:
            self._take(stack)
        return stack

    def note_accepted(self, alarm: AlarmInput, accepted: bool) -> None:
        """Take a confirmed command. The list says this only of the current alarm."""
        was = self._active.accepted.get(alarm, accepted)
        if was != accepted:
            self._active.accepted[alarm] = accepted
            self._show([alarm])
            self._hand_on()
            if accepted:
                self._announce(alarm, AlarmChange.ACCEPTED)

    async def _run(self, wire: Wire) -> float | None:
        port = self._port
        if not port.nodes:
            return FAILING_INTERVAL
        if self._would_end_a_move(wire):
            return INTERVAL
        asking_nodes = port.own_address is None or bool(self._failures)
        try:
            # The nodes must be back before an alarm of theirs starts an automation.
            if asking_nodes:
                await port.read_nodes(wire)
                asking_nodes = False
            await port.converse(wire, self.read)
        except (NoReplyError, RefusedError) as error:
            # Left to the poll loop, a few failures would blind us for half a minute.
            self._failures += 1
            if isinstance(error, NoReplyError) and not asking_nodes:
                port.note_silence()
            if not self.failing:
                return 0.0
            self._show_nothing()
            return FAILING_INTERVAL
        self._failures = 0
        if port.local:
            port.local.device.peer.heard()
        return None

    def _would_end_a_move(self, wire: Wire) -> bool:
        since = now() - self._port.kept_alive_at
        takes = wire.bus.medium.wire_time(self._size)
        too_late = since > JUST_KEPT_ALIVE and since + takes > LATEST_END_IN_A_MOVE
        return too_late and self._port.moving

    def _parse(self, reply: Reply) -> AlarmListing:
        count, *rest = reply.values
        if not count:
            return AlarmListing(())
        accepted, *entries = rest
        width = len(entries) // count
        nodes = map(self._port.node_of, entries[1::2] if width == 2 else [0] * count)
        alarms = tuple(map(AlarmInput, nodes, entries[::width], strict=True))
        current = alarms[0] if count == 1 else None
        if reply.marked is not None and reply.marked >= 2:
            current = alarms[(reply.marked - 2) // width]
        full = count >= tables.FULL_ALARM_LIST
        return AlarmListing(alarms, current, bool(accepted), full)

    def _take(self, stack: AlarmListing) -> None:
        changes, self._shown = self._active.take(stack), True
        self._show(
            AlarmInput(number, alarm)
            for number, node in self._port.nodes.items()
            for alarm in node.alarm_numbers
        )
        self._show_summary(stack)
        self._hand_on()
        for alarm, change in changes:
            self._announce(alarm, change)

    def _show(self, alarms: Iterable[AlarmInput]) -> None:
        for alarm in alarms:
            if node := self._port.nodes.get(alarm.node):
                on = self._active.state(alarm)
                seen = {"accepted": self._active.accepted[alarm]} if on else None
                node.device.report(MatrixKey.ALARM.of(alarm.number), on, seen)

    def _hand_on(self) -> None:
        nodes, local = self._port.nodes, self._port.local
        for node in nodes.values():
            if stack := node.device.capability(AlarmStack):
                active = self._active.accepted.items()
                stack.on_list(
                    {a: seen for a, seen in active if nodes.get(a.node, local) is node}
                )

    def _show_summary(self, stack: AlarmListing) -> None:
        if local := self._port.local:
            current = stack.current
            attributes = {
                "current_alarm": current.number if current else None,
                "current_node": current.node if current else None,
                "list_full": stack.full,
            }
            local.device.report("any_alarm", bool(stack.alarms))
            local.device.report("active_alarms", len(stack.alarms), attributes)

    def _show_nothing(self) -> None:
        self._shown = False
        for node in self._port.nodes.values():
            for key in ("active_alarms", *map(MatrixKey.ALARM.of, node.alarm_numbers)):
                node.device.report(key, None)

    def _announce(self, alarm: AlarmInput, change: AlarmChange) -> None:
        port = self._port
        own = port.nodes.get(alarm.node)
        node = own or port.local
        name = own.names.of(tables.ALARM, alarm.number) if own else None
        happened = StackChange(alarm, change, name, alarm == self._in_hand)
        happened.emit(node.device if node else port.device)
