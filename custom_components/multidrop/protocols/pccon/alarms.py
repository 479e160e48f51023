"""Acting on a named alarm, although the matrix acts only on its current one (3.33)."""

import asyncio
from contextlib import suppress
from functools import partial
from itertools import batched
from typing import TYPE_CHECKING, override

from ...capabilities import (
    AlarmInput,
    AlarmListing,
    AlarmNotActiveError,
    AlarmNotCancelledError,
    AlarmNotReachedError,
    AlarmStack,
)
from ...core import MultidropError, NoReplyError, Wire
from . import tables
from .conversation import Conversation
from .errors import LocalNodeOnlyError

if TYPE_CHECKING:
    from .driver import NodeDriver

ROUNDS = 8
"""Of reading the list and stepping. An operator may be stepping too."""
STEPS_A_TURN = 16
"""So that a stop never waits long behind the way through a deep stack."""
LOOKS_AFTER_CANCEL = 3
SETTLE_TIME = 0.1


class _ElsewhereError(Exception):
    """The alarm is not the current one."""

    def __init__(self, distance: int) -> None:
        super().__init__()
        self.distance = distance


class NodeAlarms(AlarmStack):
    """The alarms of one node."""

    numbers = tables.ALARM.numbers

    def __init__(self, node: NodeDriver) -> None:
        """Attach to a node."""
        super().__init__(node.device)
        self._node = node
        self._port = node.port
        self._watch = node.port.alarms

    @override
    def name_of(self, number: int) -> str | None:
        return self._node.names.of(tables.ALARM, number)

    @override
    async def accept(self, wire: Wire, number: int) -> bool:
        alarm = self._alarm(number)
        async with self._watch.handling(alarm):
            for _ in range(ROUNDS):
                before = await self._act(wire, alarm, "accept")
                after = await self._read_back(wire) or before
                other = after.current
                if not (other and other not in before.alarms and after.accepted):
                    self._watch.note_accepted(alarm, True)
                    return not before.accepted
                # It came in just before our command, and took it. No guard has seen it.
                await self._act(wire, other, "unaccept")
                self._watch.note_accepted(other, False)
        raise AlarmNotReachedError(alarm=number)

    @override
    async def unaccept(self, wire: Wire, number: int) -> bool:
        alarm = self._alarm(number)
        async with self._watch.handling(alarm):
            before = await self._act(wire, alarm, "unaccept")
            self._watch.note_accepted(alarm, False)
            return before.accepted

    @override
    async def cancel(self, wire: Wire, number: int) -> None:
        alarm = self._alarm(number)
        async with self._watch.handling(alarm):
            await self._act(wire, alarm, "cancel")
            for _ in range(LOOKS_AFTER_CANCEL):
                after = await self._read_back(wire)
                if after is None or alarm not in after.alarms:
                    return
                await asyncio.sleep(SETTLE_TIME)
        raise AlarmNotCancelledError(alarm=number)

    @override
    async def set_enabled(self, wire: Wire, number: int, enabled: bool) -> None:
        function = "enable" if enabled else "disable"
        if self._node.number:
            # The command has no place for a node, and would hit the local alarm.
            raise LocalNodeOnlyError(command=f'"{function} alarm"')
        order = tables.ALARM_FUNCTION(tables.ALARM_FUNCTIONS[function], number)
        await self._port.send(wire, order)

    def _alarm(self, number: int) -> AlarmInput:
        tables.ALARM.check(number)
        return AlarmInput(self._node.number, number)

    async def _act(self, wire: Wire, alarm: AlarmInput, function: str) -> AlarmListing:
        """Make an alarm current and act on it. Return the list from just before."""
        # The spec does not say which way "next" goes, so one step finds that out.
        way, expected = 1, None
        for _ in range(ROUNDS):
            try:
                return await self._port.converse(
                    wire, partial(self._act_if_current, alarm, function)
                )
            except _ElsewhereError as error:
                distance = error.distance
            if expected not in (None, distance):
                way = -way
            steps = abs(distance) if distance == expected else 1
            towards = 1 if distance > 0 else -1
            expected = distance - towards * steps
            step = "next" if towards * way > 0 else "previous"
            for batch in batched([step] * steps, STEPS_A_TURN, strict=False):
                await self._port.converse(wire, partial(self._step, batch))
        raise AlarmNotReachedError(alarm=alarm.number)

    async def _act_if_current(
        self, alarm: AlarmInput, function: str, talk: Conversation
    ) -> AlarmListing:
        seen: list[AlarmListing] = []

        async def confirm() -> None:
            stack = await self._watch.read(talk)
            if alarm not in stack.alarms:
                error = AlarmNotReachedError if stack.full else AlarmNotActiveError
                raise error(alarm=alarm.number)
            if stack.current is None:
                raise AlarmNotReachedError(alarm=alarm.number)
            if stack.current != alarm:
                place = stack.alarms.index
                raise _ElsewhereError(place(alarm) - place(stack.current))
            seen.append(stack)

        order = tables.ALARM_FUNCTION(tables.ALARM_FUNCTIONS[function], None)
        await talk.send(order, confirm=confirm)
        # If the command was repeated, the later lists show its own effect.
        return seen[-1]._replace(accepted=seen[0].accepted)

    async def _step(self, steps: tuple[str, ...], talk: Conversation) -> None:
        # A step that is lost or refused is not repeated: the next list shows it.
        with suppress(NoReplyError):
            for step in steps:
                await talk.exchange(
                    tables.ALARM_FUNCTION(tables.ALARM_FUNCTIONS[step], None)
                )

    async def _read_back(self, wire: Wire) -> AlarmListing | None:
        """Return the list, if it can be had. The command is confirmed either way."""
        with suppress(MultidropError):
            return await self._port.converse(wire, self._watch.read)
        return None
