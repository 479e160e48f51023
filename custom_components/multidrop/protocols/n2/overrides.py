"""The frames that hold a point, release it, and pulse it."""

import asyncio
from collections.abc import Iterable, Mapping
from contextlib import AbstractAsyncContextManager
from functools import partial
from typing import override

from ...capabilities import OurOverride, OverrideDriver, RankedOverrides
from ...core import MultidropError, OutcomeUnknownError, RefusedError, Value, Wire
from .bodies import Order
from .commands import Commands, not_taken, present, shows
from .errors import (
    NotWritableError,
    PointOverriddenError,
    StillOverriddenError,
    WriteSwallowedError,
)
from .meaning import shown
from .objects import N2Object, Objects
from .requests import read_value
from .tables import RELEASE_ORDER, Verb

COUNT_KEY = "overrides"
PULSE = 0.5
"""Long enough for a controller's program to see it."""
PULSE_AT_MOST = 3.0
"""A pulse whose command was cut short is ended in the background after this."""


class N2OverrideDriver(OverrideDriver):
    """A code is the value in hex."""

    def __init__(self, commands: Commands, objects: Objects) -> None:
        """Join the device's other parts."""
        self._commands = commands
        self._objects = objects

    @override
    def keys(self) -> Iterable[str]:
        items = sorted(self._objects, key=lambda o: RELEASE_ORDER.index(o.id.region))
        return [item.key for item in items]

    @override
    def covers(self, key: str) -> bool:
        return self._objects.by_key(key) is not None

    @override
    def name(self, key: str) -> str:
        return item.name if (item := self._objects.by_key(key)) else key

    @override
    def encode(self, key: str, value: Value) -> str:
        return self._commands.encoded(self._item(key), value)

    @override
    def decode(self, key: str, code: str) -> Value:
        item = self._item(key)
        return shown(item.id.region, item.row, item.id.region.format.decode(code))

    @override
    def is_flagged(self, key: str) -> bool:
        return self._item(key).overridden

    @override
    def shows(self, key: str, code: str) -> bool | None:
        item = self._item(key)
        return shows(item, code, item.sample) if item.sample else None

    @override
    def turn(self) -> AbstractAsyncContextManager[None]:
        return self._commands.turn()

    @override
    async def send(self, wire: Wire, key: str, code: str) -> None:
        object_id = self._item(key).id
        await self._commands.send(wire, Order(Verb.OVERRIDE, object_id, None, code))

    @override
    async def is_taken(self, wire: Wire, key: str, code: str) -> bool:
        item = self._item(key)
        return await self._commands.settled(wire, item, partial(shows, item, code))

    @override
    def not_taken(self, key: str, code: str) -> MultidropError:
        return not_taken(self._item(key), code)

    @override
    async def release(self, wire: Wire, key: str, *, blind: bool) -> None:
        item = self._item(key)
        for _ in range(2 if blind else 1):
            await self._commands.send(wire, Order(Verb.RELEASE, item.id))
        if not await self._commands.settled(wire, item, lambda _: not item.overridden):
            raise StillOverriddenError(point=item.name)

    @override
    async def wait_for_contact(self) -> None:
        await self._commands.session.wait_for_contact()

    @override
    def is_how_written(self, key: str) -> bool:
        return _command(self._item(key)) == "override"

    @override
    def state_text(self, key: str, value: Value) -> str | None:
        states = dict(self._item(key).row.states)
        return states.get(value) if isinstance(value, bool) else None

    @override
    def annotate(self, key: str, attributes: Mapping[str, object] | None) -> None:
        if (item := self._objects.by_key(key)) and item.notes != attributes:
            item.notes = attributes
            self._objects.show(item)

    @override
    def read_next(self, key: str) -> None:
        self._objects.read_next(self._item(key))

    @override
    async def is_hidden(self, wire: Wire, key: str) -> bool:
        item, commands = self._item(key), self._commands
        if not item.found or (item.sample and commands.device.is_watched(key)):
            return False
        request = read_value(commands.session.address, item.id)
        try:
            self._objects.take(item, await commands.read(wire, request))
        except RefusedError:
            return False
        return item.overridden

    @override
    async def end_pulse(self, wire: Wire, key: str, code: str) -> bool:
        # On some drives a release leaves the value as it is.
        object_id, zero = self._item(key).id, "0" * len(code)
        verb = Verb.WRITE if object_id.region.internal else Verb.OVERRIDE
        for _ in range(2):
            await self._commands.send(wire, Order(verb, object_id, None, zero))
            if await self.is_taken(wire, key, zero):
                break
        return not object_id.region.internal

    def _item(self, key: str) -> N2Object:
        item = self._objects.by_key(key)
        assert item
        return item


class N2Overrides(RankedOverrides):
    """The overrides of one device, and the controls of its writable points."""

    def __init__(self, commands: Commands, objects: Objects) -> None:
        """Join the device's other parts."""
        super().__init__(commands.device, N2OverrideDriver(commands, objects))
        self._commands = commands
        objects.on_override = self._flag_seen
        objects.on_gone.add(self._gone)

    def show(self) -> None:
        """Report how many points are overridden."""
        self.device.report(COUNT_KEY, len(self.records.flagged))

    async def write(self, wire: Wire, item: N2Object, value: Value) -> None:
        """Change a writable point in the way that its row says."""
        command = _command(item)
        if command == "write" and not item.id.region.internal:
            raise NotWritableError(point=item.name)
        code = "" if command == "pulse" else self._commands.encoded(item, value)
        async with self._turn(item.key):
            if command == "pulse":
                await self._pulse(wire, item)
            elif command == "write":
                await self._commands.write(wire, item, code)
            else:
                ours = OurOverride(value=code, since=self.device.master.clock.time())
                await self._send.override(wire, item.key, ours)

    async def _pulse(self, wire: Wire, item: N2Object) -> None:
        """Set a point to 1, and after a moment to 0."""
        commands, internal = self._commands, item.id.region.internal
        if internal and (sent := self.records.of(item.key).sent) and not sent.pulse:
            raise PointOverriddenError(point=item.name)
        one = item.id.region.format.encode(1)
        ends = self.device.master.clock.after(PULSE_AT_MOST)
        pulse = OurOverride(value=one, since=ends.since, until=ends.until, pulse=True)
        order = Order(Verb.WRITE if internal else Verb.OVERRIDE, item.id, None, one)
        send = (
            partial(commands.store, wire, item, order, once=True)
            if internal
            else partial(commands.send, wire, order, once=True)
        )
        unknown = None
        try:
            await self._send.begin(wire, item.key, pulse, send)
        except OutcomeUnknownError as error:
            unknown = error
        await asyncio.sleep(PULSE)
        await self._send.end(wire, item.key)
        if unknown:
            raise unknown
        if item.overridden and internal:
            raise WriteSwallowedError(point=item.name, value=present(item))

    def _flag_seen(self, item: N2Object) -> None:
        if item.overridden != (item.key in self.records.flagged):
            self.records.flag(item.key, flagged=item.overridden)
            self.show()

    def _gone(self, item: N2Object) -> None:
        self.records.forget(item.key)
        self.show()


def _command(item: N2Object) -> str:
    return item.row.command or ("write" if item.id.region.internal else "override")
