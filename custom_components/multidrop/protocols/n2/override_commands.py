"""The frames that begin and end an override or a pulse. Each is read back."""

import asyncio
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import partial
import logging
import math
import time

from ...core import (
    BusState,
    InputError,
    MultidropError,
    OutcomeUnknownError,
    RefusedError,
    StorageError,
    Wire,
)
from .bodies import Order
from .commands import Commands, not_taken, present, shows
from .errors import StillOverriddenError, WriteSwallowedError
from .objects import N2Object, Objects
from .override_records import OverrideRecords
from .ranks import OurOverride
from .settings import RESTORE_OVERRIDES
from .tables import Verb

_LOGGER = logging.getLogger(__name__)

PULSE = 0.5
"""Long enough for a controller's program to see it."""
PULSE_AT_MOST = 3.0
"""A pulse whose command was cut short is ended in the background after this."""


class PointOverriddenError(InputError):
    """An override beats the writes of a pulse."""

    text = "{device}: {point} is overridden, so nothing was sent. Release it first."


class OverrideCommands:
    """The caller of each of these has the device's turn."""

    def __init__(
        self, commands: Commands, objects: Objects, records: OverrideRecords
    ) -> None:
        """Join the device's other parts."""
        self._commands = commands
        self._objects = objects
        self._records = records
        self._device = commands.device

    async def override(self, wire: Wire, item: N2Object, ours: OurOverride) -> None:
        """Put an override in force."""
        records = self._records
        before = records.of(item)
        await self._begin(wire, item, ours)
        if await self._commands.settled(wire, item, partial(shows, item, ours.value)):
            records.confirm(item)
            return
        # The device has clamped the value or ignored it, or noise forged its reply.
        old, sample = before.sent, item.sample
        if old and old is not ours and sample and shows(item, old.value, sample):
            records.put(item, before.adding(ours) if ours.keep else before)
        elif item.overridden or (ours.until and not ours.keep):
            # Some drives flag no override, so a timed release stays owed.
            records.confirm(item)
        elif ours.keep:
            records.lost.add(item)
        else:
            records.put(item, records.of(item).with_sent(None))
        raise not_taken(item, ours.value)

    async def pulse(self, wire: Wire, item: N2Object) -> None:
        """Set a point to 1, and after a moment to 0."""
        internal = item.spot.region.internal
        if internal and (sent := self._records.of(item).sent) and not sent.pulse:
            raise PointOverriddenError(point=item.name)
        pulse = OurOverride(
            value=item.spot.region.format.encode(1),
            until=time.time() + PULSE_AT_MOST,
            seconds=PULSE_AT_MOST,
            pulse=True,
        )
        unknown = None
        try:
            await self._begin(wire, item, pulse)
        except OutcomeUnknownError as error:
            unknown = error
        await asyncio.sleep(PULSE)
        await self.end(wire, item)
        if unknown:
            raise unknown
        if item.overridden and internal:
            raise WriteSwallowedError(point=item.name, value=present(item))

    async def end(self, wire: Wire, item: N2Object) -> None:
        """End the override that the device holds, and let the next lower take over.

        An acknowledgement has no checksum, so noise can forge one. The override
        stays on record, and its release owed, until a read shows that it has ended.
        """
        sent, internal = self._records.of(item).sent, item.spot.region.internal
        if sent and sent.pulse:
            # On some drives a release leaves the value as it is.
            verb = Verb.WRITE if internal else Verb.OVERRIDE
            await self._insist(wire, item, verb, "0" * len(sent.value))
        if not (sent and sent.pulse and internal):
            if await self._hand_over(wire, item):
                return
            await self._release(wire, item, blind=bool(sent and sent.flagged is False))
        self._records.put(item, self._records.of(item).with_sent(None))
        self._objects.show(item)

    async def _begin(self, wire: Wire, item: N2Object, ours: OurOverride) -> None:
        """Store an override before it is sent, so that it ends if its reply is lost."""
        records = self._records
        before, was_lost = records.of(item), item in records.lost
        old, ends = before.sent, ours.until or math.inf
        # Until it is known to have arrived, an earlier one must still end in time.
        sooner = (
            old if old and (old.until or math.inf) < ends and not ours.pulse else None
        )
        first = (
            replace(ours, until=sooner.until, seconds=sooner.seconds)
            if sooner
            else ours
        )
        records.put(item, before.sending(first))
        # A crash must not forget a time, nor bring back an override that was replaced.
        comes_back = old and (old.keep or self._device.settings[RESTORE_OVERRIDES.key])
        timed = ours.until or (old and old.until)
        lasting = timed or ours.keep or comes_back or before.waiting
        try:
            with records.owed(item).expected(wire) if lasting else nullcontext():
                if ours.pulse and item.spot.region.internal:
                    order = Order(Verb.WRITE, item.spot, None, ours.value)
                    await self._commands.store(wire, item, order, once=True)
                else:
                    order = Order(Verb.OVERRIDE, item.spot, None, ours.value)
                    await self._commands.send(wire, order, once=ours.pulse)
        except MultidropError as error:
            if sooner or isinstance(error, RefusedError | InputError) or not wire.sent:
                records.put(item, before)
                if was_lost:
                    records.lost.add(item)
            raise
        if sooner:
            records.put(item, before.sending(ours))
            # Or a crash would end it early. It is in force even if the disk is bad.
            with suppress(StorageError):
                await self._device.saved()

    async def _hand_over(self, wire: Wire, item: N2Object) -> bool:
        """Send the highest that waits, with no release that would jolt the plant."""
        records = self._records
        # While another master is heard we end things, and start none.
        if self._device.removed or wire.bus.state is not BusState.READY:
            return False
        old = records.of(item).sent
        if not (lower := next(iter(records.of(item).with_sent(None).wanted), None)):
            return False
        try:
            taken = await self._insist(wire, item, Verb.OVERRIDE, lower.value)
        except RefusedError as error:
            _LOGGER.warning("%s", error.about(self._device.name))
            if not lower.keep:
                records.put(
                    item, records.of(item).waiting_only(lambda o: o is not lower)
                )
            return False
        if not taken and old and item.sample and shows(item, old.value, item.sample):
            return False
        records.put(item, records.of(item).with_sent(None).sending(lower))
        records.confirm(item)
        self._objects.show(item)
        return True

    async def _release(self, wire: Wire, item: N2Object, *, blind: bool) -> None:
        # Where the device never flags an override, no read can show that it has ended.
        for _ in range(2 if blind else 1):
            await self._commands.send(wire, Order(Verb.RELEASE, item.spot))
        if not await self._commands.settled(wire, item, lambda _: not item.overridden):
            raise StillOverriddenError(point=item.name)

    async def _insist(self, wire: Wire, item: N2Object, verb: Verb, text: str) -> bool:
        """Send a value, and once more if it does not show. Return whether it does."""
        for _ in range(2):
            await self._commands.send(wire, Order(verb, item.spot, None, text))
            if await self._commands.settled(wire, item, partial(shows, item, text)):
                return True
        return False
