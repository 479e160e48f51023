"""The commands that begin and end an override. Each is read back."""

from collections.abc import Awaitable, Callable
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
import logging

from ...core import BusState, InputError, RefusedError, Wire
from .override_records import OverrideRecords
from .ranks import OurOverride

_LOGGER = logging.getLogger(__name__)


class OverrideCommands:
    """The caller of each of these has the device's turn."""

    def __init__(self, records: OverrideRecords) -> None:
        """Join the device's records."""
        self._records = records
        self._driver, self._device = records.driver, records.device

    async def override(self, wire: Wire, key: str, ours: OurOverride) -> None:
        """Put an override in force. A new one that is not taken is not sent again."""
        records, driver = self._records, self._driver
        before, was_lost = records.of(key), key in records.lost
        is_new = not any(ours is known for known in before.wanted)
        send = partial(driver.send, wire, key, ours.value)
        await self.begin(wire, key, ours, send)
        # Noise can forge a reply, and nobody is there to repeat a schedule's command.
        if await driver.is_taken(wire, key, ours.value) or (
            is_new and ours.keep and await self._send_and_read(wire, key, ours.value)
        ):
            records.confirm(key)
            return
        old, kept = before.sent, ours.keep and not is_new
        if old and old is not ours and driver.shows(key, old.value):
            records.put(key, before)
            if was_lost:
                records.lost.add(key)
        elif driver.is_flagged(key) or (ours.until and not kept):
            # It was clamped. Or the drive flags nothing, so a release stays owed.
            records.put(key, before.sending(replace(ours, keep=kept)))
            records.confirm(key)
        elif kept:
            records.lost.add(key)
        else:
            records.put(key, records.of(key).with_sent(None))
        raise driver.not_taken(key, ours.value)

    async def begin(
        self,
        wire: Wire,
        key: str,
        ours: OurOverride,
        send: Callable[[], Awaitable[None]],
    ) -> None:
        """Note an override before it is sent, so that it ends if its reply is lost.

        Only a time that the disk does not know yet makes it wait for the disk.
        """
        records = self._records
        before, was_lost = records.of(key), key in records.lost
        old, first = before.sent, ours
        # Until it is known to have arrived, an earlier one must still end in time.
        if old and before.left(old) < before.left(ours) and not ours.pulse:
            first = replace(
                ours, since=old.since, until=old.until, released=old.released
            )
        covered = before.is_covered(ours, old)
        records.put(key, before.sending(first))
        try:
            with nullcontext() if covered else records.owed(key).expected(wire):
                await send()
        except BaseException as error:
            refused = isinstance(error, RefusedError | InputError)
            if refused or first is not ours or not wire.sent:
                records.put(key, before)
                if was_lost:
                    records.lost.add(key)
            raise
        if first is not ours:
            records.put(key, before.sending(ours))
        if not (
            old and (old.rank, old.by_id) == (ours.rank, ours.by_id) and ours.until
        ):
            records.store_now()

    async def end(self, wire: Wire, key: str) -> None:
        """End the override that the device holds, and let the next lower take over.

        Noise can forge an acknowledgement, so the override stays on record, and its
        release owed, until a read shows that it has ended.
        """
        records, driver = self._records, self._driver
        sent = records.of(key).sent
        if not (sent and sent.pulse) or await driver.end_pulse(wire, key, sent.value):
            if await self._hand_over(wire, key):
                return
            await driver.release(wire, key, blind=bool(sent and sent.flagged is False))
        records.put(key, records.of(key).with_sent(None))

    async def _hand_over(self, wire: Wire, key: str) -> bool:
        """Send the highest that waits, with no release that would jolt the plant."""
        records = self._records
        # While another master is heard we end things, and start none.
        if self._device.removed or wire.bus.state is not BusState.READY:
            return False
        old = records.of(key).sent
        if not (lower := next(iter(records.of(key).with_sent(None).wanted), None)):
            return False
        send = partial(self._send_and_read, wire, key, lower.value)
        try:
            taken = await send() or await send()
        except RefusedError as error:
            _LOGGER.warning("%s", error.about(self._device.name))
            if not lower.keep:
                records.put(key, records.of(key).without(lower))
            return False
        if not taken and old and self._driver.shows(key, old.value):
            return False
        records.put(key, records.of(key).with_sent(None).sending(lower))
        records.confirm(key)
        return True

    async def _send_and_read(self, wire: Wire, key: str, code: str) -> bool:
        await self._driver.send(wire, key, code)
        return await self._driver.is_taken(wire, key, code)
