"""Changing values: by override, by write, or by a pulse."""

import asyncio
from collections.abc import Callable
from functools import partial
import logging
import math
import time
from typing import override

from ...capabilities import Overrides
from ...core import (
    MultidropError,
    OutcomeUnknownError,
    RefusedError,
    Value,
    Wire,
)
from .bodies import Order, Sample
from .commands import Commands, agrees
from .errors import (
    NotTakenError,
    NotWritableError,
    StillOverriddenError,
    WriteSwallowedError,
)
from .meaning import format_of, held, in_words
from .objects import N2Object, Objects
from .override_records import OurOverride, OverrideRecords
from .requests import read_value
from .tables import RELEASE_ORDER, Verb

_LOGGER = logging.getLogger(__name__)

PULSE = 0.5
"""Long enough for a controller's program to see it."""
PULSE_AT_MOST = 3.0
"""A pulse whose command was cut short is ended in the background after this."""
SECOND_LOOK = 0.5
"""A controller may show a new value only after its next program cycle."""


class N2Overrides(Overrides):
    """The commands that change a device's values. Each is read back."""

    def __init__(self, commands: Commands, objects: Objects) -> None:
        """Join the device's other parts."""
        super().__init__(commands.device)
        self._commands = commands
        self._objects = objects
        self.records = OverrideRecords(objects, self._end_due)

    @override
    def start(self) -> None:
        self.records.start()

    @override
    def close(self) -> None:
        for key, ours in self.records.ours.items():
            if ours.pulse:
                self.records.owed(self._item(key)).pay()

    @override
    def covers(self, key: str) -> bool:
        return self._objects.by_key(key) is not None

    @override
    def is_active(self, key: str) -> bool:
        return key in self.records.flagged or key in self.records.ours

    @override
    async def apply(self, key: str, value: Value, seconds: float | None) -> None:
        item = self._item(key)

        async def job(wire: Wire) -> None:
            text = _encode(item, value)
            async with self._commands.turn():
                await self._override(wire, item, text, seconds)

        await self.device.command(job)

    @override
    async def release(self, key: str) -> None:
        async def job(wire: Wire) -> None:
            async with self._commands.turn():
                await self._release(wire, self._item(key))

        await self.device.command(job)

    @override
    async def release_all(self) -> None:
        await self.device.command(self._release_all)

    async def write(self, wire: Wire, item: N2Object, value: Value) -> None:
        """Change a writable point in the way that its row says."""
        internal = item.spot.region.internal
        command = item.row.command or ("write" if internal else "override")
        if command == "write" and not internal:
            raise NotWritableError(point=item.name)
        pulse = command == "pulse"
        text = item.spot.region.format.encode(1) if pulse else _encode(item, value)
        async with self._commands.turn():
            if pulse:
                await self._pulse(wire, item, text)
            elif command == "write":
                await self._write(wire, item, text)
            else:
                await self._override(wire, item, text, None)

    def restore(self) -> None:
        """Send again the overrides that a restart took, where the user asked for it."""
        if self.records.lost:
            self.device.in_background(self._restore)

    def _item(self, key: str) -> N2Object:
        item = self._objects.by_key(key)
        assert item
        return item

    async def _send(self, wire: Wire, item: N2Object, ours: OurOverride) -> None:
        """Store an override before it is sent, so that it ends if its reply is lost."""
        before = self.records.ours.get(item.key)
        self.records.put(item, ours)
        try:
            with self.records.owed(item).expected(wire):
                if ours.pulse and item.spot.region.internal:
                    order = Order(Verb.WRITE, item.spot, None, ours.value)
                    await self._commands.store(wire, item, order, once=True)
                else:
                    order = Order(Verb.OVERRIDE, item.spot, None, ours.value)
                    await self._commands.send(wire, order, once=ours.pulse)
        except MultidropError as error:
            # If it may not have arrived, an earlier one must still end in time.
            sooner = before and (before.until or math.inf) < (ours.until or math.inf)
            if sooner or isinstance(error, RefusedError) or not wire.sent:
                self.records.put(item, before)
            raise

    async def _override(
        self, wire: Wire, item: N2Object, text: str, seconds: float | None
    ) -> None:
        until = None if seconds is None else time.time() + seconds
        await self._send(
            wire, item, OurOverride(value=text, until=until, seconds=seconds)
        )
        taken = await self._settled(wire, item, partial(_shows, item, text))
        self.records.confirm(item)
        if not taken:
            raise _not_taken(item, text)

    async def _write(self, wire: Wire, item: N2Object, text: str) -> None:
        await self._commands.store(wire, item, Order(Verb.WRITE, item.spot, None, text))
        taken = await self._settled(
            wire, item, lambda sample: item.overridden or _shows(item, text, sample)
        )
        if item.overridden:
            raise WriteSwallowedError(point=item.name, value=_present(item))
        if not taken:
            raise _not_taken(item, text)

    async def _release(self, wire: Wire, item: N2Object) -> None:
        await self._commands.send(wire, Order(Verb.RELEASE, item.spot))
        if not await self._settled(wire, item, lambda _: not item.overridden):
            raise StillOverriddenError(point=item.name)
        self.records.put(item, None)
        self._objects.show(item)

    async def _pulse(self, wire: Wire, item: N2Object, text: str) -> None:
        until = time.time() + PULSE_AT_MOST
        ours = OurOverride(value=text, until=until, seconds=PULSE_AT_MOST, pulse=True)
        unknown = None
        try:
            await self._send(wire, item, ours)
        except OutcomeUnknownError as error:
            unknown = error
        await asyncio.sleep(PULSE)
        await self._end(wire, item, ours)
        if unknown:
            raise unknown
        await self._commands.read_value_back(wire, item)
        if item.overridden and item.spot.region.internal:
            raise WriteSwallowedError(point=item.name, value=_present(item))

    async def _end(self, wire: Wire, item: N2Object, ours: OurOverride) -> None:
        spot, send = item.spot, self._commands.send
        if ours.pulse:
            # On some drives a release leaves the value as it is.
            verb = Verb.WRITE if spot.region.internal else Verb.OVERRIDE
            await send(wire, Order(verb, spot, None, "0" * len(ours.value)))
        if not (ours.pulse and spot.region.internal):
            await send(wire, Order(Verb.RELEASE, spot))
        self.records.put(item, None)

    async def _end_due(self, item: N2Object, wire: Wire) -> None:
        async with self._commands.turn():
            if self.records.is_due(item):
                await self._end(wire, item, self.records.ours[item.key])
                self._objects.read_next(item)

    async def _settled(
        self, wire: Wire, item: N2Object, is_right: Callable[[Sample], bool]
    ) -> bool:
        """Read an object back, and once more if it is not yet as it should be."""
        if is_right(await self._commands.read_value_back(wire, item)):
            return True
        await asyncio.sleep(SECOND_LOOK)
        return is_right(await self._commands.read_value_back(wire, item))

    async def _release_all(self, wire: Wire) -> None:
        """Go on past a point that refuses, and raise its error at the end."""
        wire.check()
        failure: MultidropError | None = None
        for item in sorted(
            self._objects, key=lambda o: RELEASE_ORDER.index(o.spot.region)
        ):
            try:
                async with self._commands.turn():
                    if self.is_active(item.key) or await self._is_hidden(wire, item):
                        await self._release(wire, item)
            except (RefusedError, StillOverriddenError) as error:
                failure = failure or error
        if failure:
            raise failure

    async def _is_hidden(self, wire: Wire, item: N2Object) -> bool:
        """Return whether a point that is not being read is overridden."""
        if not item.found or (item.sample and self.device.is_watched(item.key)):
            return False
        request = read_value(self._commands.session.address, item.spot)
        try:
            self._objects.take(item, await self._commands.read(wire, request))
        except RefusedError:
            return False
        return item.overridden

    async def _restore(self, _: Wire) -> None:
        for key in sorted(self.records.lost):
            try:
                await self.device.command(partial(self._restore_one, key))
            except MultidropError as error:
                _LOGGER.warning("An override was not restored: %s", error)

    async def _restore_one(self, key: str, wire: Wire) -> None:
        async with self._commands.turn():
            if key not in self.records.lost:
                return
            try:
                if not self.records.is_due(item := self._item(key)):
                    text = self.records.ours[key].value
                    order = Order(Verb.OVERRIDE, item.spot, None, text)
                    await self._commands.send(wire, order)
                    await self._commands.read_value_back(wire, item)
            finally:
                self.records.lost.discard(key)


def _encode(item: N2Object, value: Value) -> str:
    form = format_of(item.spot.region, item.row)
    return form.encode(held(item.spot, item.row, value))


def _shows(item: N2Object, text: str, sample: Sample) -> bool:
    return agrees(item.spot.region.format, text, sample.value)


def _present(item: N2Object) -> str:
    assert item.sample
    return in_words(item.spot.region, item.row, item.sample.value)


def _not_taken(item: N2Object, text: str) -> NotTakenError:
    region = item.spot.region
    wanted = in_words(region, item.row, region.format.decode(text))
    return NotTakenError(point=item.name, value=_present(item), wanted=wanted)
