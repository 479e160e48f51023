"""Overrides by rank: which one is sent, when it ends, and when it is sent again."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import partial
import logging
from typing import override

from ...core import (
    LISTEN_ONLY,
    Device,
    LineError,
    MultidropError,
    NoReplyError,
    StorageError,
    Value,
    Wire,
)
from .override_commands import OverrideCommands
from .override_driver import OverrideDriver
from .override_records import OverrideRecords
from .overrides import Caller, Override, Overrides
from .ranks import OurOverride

_LOGGER = logging.getLogger(__name__)

RESTORE_PAUSE = 30.0
"""Between tries to send a kept override to a device that answers, and refuses it."""


class OverrideWaitingError(MultidropError):
    """A kept override could not be sent yet."""

    text = (
        "{device} cannot be reached, so {point} is not overridden yet. The override "
        "is kept, and will be sent when the device is back."
    )


class ReleaseWaitingError(MultidropError):
    """An override that is timed, kept or above another could not be released yet."""

    text = (
        "{device} cannot be reached, so {point} may still be overridden. The release "
        "will be sent when the device is back."
    )


class RankedOverrides(Overrides):
    """Priorities, times and kept overrides, for a device that has none of its own.

    Its protocol gives an `OverrideDriver`. It calls `was_read` after each read of a
    point, `restore` when the device is back, and ``flag``, ``restarted`` and
    ``forget`` of the `records`.
    """

    def __init__(self, device: Device, driver: OverrideDriver) -> None:
        """Take up what is stored."""
        super().__init__(device)
        self._driver = driver
        self.records = OverrideRecords(device, driver, self._end_due, self.on_change)
        self._send = OverrideCommands(self.records)
        self._in_line = Counter[str]()
        self._lacking: dict[str, None] = {}
        self._restoring = False

    @override
    def start(self) -> None:
        self.records.start()

    @override
    def retire(self) -> None:
        for key, ranks in self.records.ours.items():
            if ranks.sent:
                self.records.owed(key).incur()

    @override
    def close(self) -> None:
        self.records.close()

    @override
    def covers(self, key: str) -> bool:
        return self._driver.covers(key)

    @override
    def is_active(self, key: str) -> bool:
        return key in self.records.flagged or key in self.records.ours

    @override
    def is_how_written(self, key: str) -> bool:
        return self.covers(key) and self._driver.is_how_written(key)

    @override
    def listed(self) -> list[Override]:
        keys = sorted({*self.records.flagged, *self.records.ours})
        return [listed for key in keys for listed in self.of(key)]

    @override
    def of(self, key: str) -> list[Override]:
        return list(self.records.listed(key))

    @override
    async def apply(
        self,
        key: str,
        value: Value,
        seconds: float | None,
        *,
        priority: int | None = None,
        keep: bool = False,
        by: Caller | None = None,
    ) -> None:
        records = self.records

        async def job(wire: Wire) -> None:
            clock = self.device.master.clock
            ends = None if seconds is None else clock.after(seconds)
            ours = OurOverride(
                value=self._driver.encode(key, value),
                since=ends.since if ends else clock.time(),
                until=ends.until if ends else None,
                priority=priority,
                keep=keep,
                by=by.name if by else None,
                by_id=by.id if by else None,
            )
            self._check_master(wire)
            if self._renew(key, ours):
                return
            try:
                async with self._turn(key):
                    if all(o.rank <= ours.rank for o in records.of(key).wanted):
                        self._check_contact()
                        await self._send.override(wire, key, ours)
                        return
            except (NoReplyError, LineError) as error:
                if not keep:
                    raise
                await self._add(key, ours)
                raise OverrideWaitingError(point=self._driver.name(key)) from error
            await self._add(key, ours)

        await self.device.command(job)

    @override
    async def release(
        self, key: str, priority: int | None = None, *, only_of: Caller | None = None
    ) -> None:
        records = self.records

        def chosen(ours: OurOverride) -> bool:
            if only_of:
                return ours.by_id == only_of.id and priority in (None, ours.priority)
            return ours.priority == priority

        async def job(wire: Wire) -> None:
            self._check_master(wire)
            try:
                async with self._turn(key):
                    sent = records.of(key).sent
                    self._withdraw(key, chosen, insist=bool(only_of))
                    # With none of ours in force, somebody else's may be.
                    if chosen(sent) if sent else not (priority or only_of):
                        self._check_contact()
                        await self._send.end(wire, key)
            except (NoReplyError, LineError) as error:
                self._withdraw(key, chosen, insist=bool(only_of))
                if records.of(key).is_due:
                    raise ReleaseWaitingError(point=self._driver.name(key)) from error
                raise

        await self.device.command(job)

    @override
    async def release_all(self) -> None:
        async def job(wire: Wire) -> None:
            self._check_master(wire)
            try:
                await self._release_all(wire)
            except MultidropError as error:
                for key in list(self.records.ours):
                    self._withdraw(key, lambda _: True)
                due = [key for key, r in self.records.ours.items() if r.is_due]
                # Where some will be released later and some not, the plain cause is told.
                if isinstance(error, NoReplyError | LineError) and (
                    due and set(due) >= {o.key for o in self.listed()}
                ):
                    names = ", ".join(map(self._driver.name, due))
                    raise ReleaseWaitingError(point=names) from error
                raise

        await self.device.command(job)

    def was_read(self, key: str) -> None:
        """Send a kept override again, if this read shows that it is lost."""
        if self.records.was_read(key):
            self.restore(key)

    def restore(self, only: str | None = None) -> None:
        """Send the overrides that the device should have, and lacks."""
        records = self.records
        keys = [only] if only else records.ours
        self._lacking |= dict.fromkeys(filter(records.unsent, keys))
        if self._lacking and not (self._restoring or records.closed):
            self._restoring = True
            self.device.in_background(self._restore)

    def _check_master(self, wire: Wire) -> None:
        """Keep nothing for later on a bus that only listens."""
        if self.device.master.settings.get(LISTEN_ONLY):
            wire.check()

    def _check_contact(self) -> None:
        if self.device.peer.offline:
            raise NoReplyError

    @asynccontextmanager
    async def _turn(self, key: str) -> AsyncIterator[None]:
        self._in_line[key] += 1
        try:
            async with self._driver.turn():
                self.records.in_hand = key
                try:
                    yield
                finally:
                    self.records.in_hand = None
                    self.restore(key)
        finally:
            self._in_line[key] -= 1

    def _renew(self, key: str, ours: OurOverride) -> bool:
        """Give more time to an override that the device holds, and send nothing.

        Some devices keep each override that they are sent in memory that wears out.
        """
        records, ranks = self.records, self.records.of(key)
        sent = ranks.sent
        if not (sent and ours.renews(sent) and ranks.left(sent) < ranks.left(ours) + 1):
            return False
        shown = self._driver.shows(key, sent.value)
        held = shown is not False if sent.flagged else shown and sent.flagged is False
        busy = self._in_line[key] or records.unsent(key) or ranks.is_due
        if busy or not held or self.device.peer.offline:
            return False
        records.put(key, ranks.with_sent(replace(ours, flagged=sent.flagged)))
        return True

    async def _add(self, key: str, ours: OurOverride) -> None:
        """Let an override wait its turn. One whose time the disk refuses is dropped."""
        records, before = self.records, self.records.of(key)
        old = next((o for o in before.wanted if o.rank == ours.rank), None)
        records.put(key, before.adding(ours))
        try:
            if not before.is_covered(ours, old):
                await self.device.saved()
            elif not ours.renews(old):
                records.store_now()
        except StorageError:
            ranks = records.of(key)
            if any(ours is waiting for waiting in ranks.waiting):
                was_waiting = old and old is not before.sent
                undone = (
                    ranks.adding(old) if old and was_waiting else ranks.without(ours)
                )
                records.put(key, undone)
                raise
        self.restore(key)

    def _withdraw(
        self, key: str, chosen: Callable[[OurOverride], bool], *, insist: bool = False
    ) -> None:
        """Want these no more. The release of any but a plain override is now owed."""
        before = self.records.of(key)
        ranks, sent = before.waiting_only(lambda o: not chosen(o)), before.sent
        lasting = sent and (sent.keep or sent.until or sent.priority or before.waiting)
        if sent and chosen(sent) and (lasting or insist) and not before.is_due:
            ranks = ranks.with_sent(replace(sent, released=True, keep=False))
        if ranks != before:
            self.records.put(key, ranks)
            self.records.store_now()

    async def _end_due(self, key: str, wire: Wire) -> None:
        """Pay the release that a point is owed, unless a command has seen to it."""
        async with self._turn(key):
            ranks = self.records.of(key)
            early = self.device.removed or (ranks.sent and ranks.sent.pulse)
            if ranks.is_due or (early and self.records.owed(key)):
                await self._send.end(wire, key)
            else:
                self.records.time(key)

    async def _release_all(self, wire: Wire) -> None:
        """Go on past a point that fails by itself, and raise its error at the end."""
        wire.check()
        self._check_contact()
        failure: MultidropError | None = None
        for key in list(self._driver.keys()):
            try:
                async with self._turn(key):
                    self._withdraw(key, lambda _: True)
                    if self.is_active(key) or await self._driver.is_hidden(wire, key):
                        await self._send.end(wire, key)
            except NoReplyError, LineError:
                raise
            except MultidropError as error:
                failure = failure or error
        if failure:
            raise failure

    async def _restore(self, _: Wire) -> None:
        failed: set[str] = set()
        try:
            while keys := list(filter(self.records.unsent, self._lacking)):
                self._lacking = dict.fromkeys(keys)
                if failed >= set(keys):
                    await asyncio.sleep(RESTORE_PAUSE)
                for key in keys:
                    await self._driver.wait_for_contact()
                    try:
                        await self.device.command(partial(self._restore_one, key))
                    except MultidropError as error:
                        if key not in failed:
                            _LOGGER.warning("An override was not restored: %s", error)
                        failed.add(key)
        finally:
            self._restoring, self._lacking = False, {}

    async def _restore_one(self, key: str, wire: Wire) -> None:
        records = self.records
        async with self._turn(key):
            if (ours := records.unsent(key)) is None:
                return
            try:
                await self._send.override(wire, key, ours)
            except MultidropError:
                if not ours.keep:
                    records.lost.discard(key)
                    records.put(key, records.of(key).without(ours))
                raise
