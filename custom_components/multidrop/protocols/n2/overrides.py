"""Overrides by rank: which one is sent, when it ends, and when it is sent again."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from functools import partial
import logging
import time
from typing import override

from ...capabilities import Caller, Override, Overrides
from ...core import (
    LISTEN_ONLY,
    LineError,
    MultidropError,
    NoReplyError,
    RefusedError,
    StorageError,
    Value,
    Wire,
)
from .commands import Commands, encoded
from .errors import NotWritableError, StillOverriddenError
from .objects import N2Object, Objects
from .override_commands import OverrideCommands
from .override_records import OverrideRecords
from .ranks import OurOverride
from .requests import read_value
from .tables import RELEASE_ORDER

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


class N2Overrides(Overrides):
    """The overrides of one device, and the controls of its writable points."""

    def __init__(self, commands: Commands, objects: Objects) -> None:
        """Join the device's other parts."""
        super().__init__(commands.device)
        self._commands = commands
        self._objects = objects
        self.records = OverrideRecords(
            objects, self._end_due, self.on_change, self.restore
        )
        self._send = OverrideCommands(commands, objects, self.records)
        self._restoring = False

    @override
    def start(self) -> None:
        self.records.start()

    @override
    def close(self) -> None:
        self.records.close()

    @override
    def covers(self, key: str) -> bool:
        return self._objects.by_key(key) is not None

    @override
    def is_active(self, key: str) -> bool:
        item = self._objects.by_key(key)
        return key in self.records.flagged or item in self.records.ours

    @override
    def is_how_written(self, key: str) -> bool:
        item = self._objects.by_key(key)
        return item is not None and _command(item) == "override"

    @override
    def listed(self) -> list[Override]:
        keys = {*self.records.flagged, *(item.key for item in self.records.ours)}
        return [o for key in sorted(keys) for o in self.records.listed(self._item(key))]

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
        item, records = self._item(key), self.records

        async def job(wire: Wire) -> None:
            ours = OurOverride(
                value=encoded(item, value),
                since=time.time(),
                until=None if seconds is None else time.time() + seconds,
                seconds=seconds,
                priority=priority,
                keep=keep,
                by=by.name if by else None,
                by_id=by.id if by else None,
            )
            self._check_master(wire)
            try:
                async with self._turn(item):
                    if all(o.rank <= ours.rank for o in records.of(item).wanted):
                        self._check_contact()
                        await self._send.override(wire, item, ours)
                        return
                    records.put(item, records.of(item).adding(ours))
            except (NoReplyError, LineError) as error:
                if not keep:
                    raise
                records.put(item, records.of(item).adding(ours))
                self.restore()
                await self.device.saved()
                raise OverrideWaitingError(point=item.name) from error
            await self.device.saved()

        await self.device.command(job)

    @override
    async def release(
        self, key: str, priority: int | None = None, *, only_of: Caller | None = None
    ) -> None:
        item, records = self._item(key), self.records

        def chosen(ours: OurOverride) -> bool:
            if only_of:
                return ours.by_id == only_of.id and priority in (None, ours.priority)
            return ours.priority == priority

        async def job(wire: Wire) -> None:
            self._check_master(wire)
            try:
                async with self._turn(item):
                    sent = records.of(item).sent
                    await self._withdraw(item, chosen)
                    # With none of ours in force, somebody else's may be.
                    if chosen(sent) if sent else not (priority or only_of):
                        self._check_contact()
                        await self._send.end(wire, item)
            except (NoReplyError, LineError) as error:
                await self._withdraw(item, chosen)
                if records.of(item).is_due:
                    raise ReleaseWaitingError(point=item.name) from error
                raise

        await self.device.command(job)

    @override
    async def release_all(self) -> None:
        async def job(wire: Wire) -> None:
            self._check_master(wire)
            try:
                await self._release_all(wire)
            except MultidropError as error:
                for item in list(self.records.ours):
                    await self._withdraw(item, lambda _: True)
                due = [item for item, r in self.records.ours.items() if r.is_due]
                # Where some will be released later and some not, the plain cause is told.
                if isinstance(error, NoReplyError | LineError) and (
                    due and {item.key for item in due} >= self._overridden()
                ):
                    names = ", ".join(item.name for item in due)
                    raise ReleaseWaitingError(point=names) from error
                raise

        await self.device.command(job)

    async def write(self, wire: Wire, item: N2Object, value: Value) -> None:
        """Change a writable point in the way that its row says."""
        command = _command(item)
        if command == "write" and not item.spot.region.internal:
            raise NotWritableError(point=item.name)
        text = "" if command == "pulse" else encoded(item, value)
        async with self._turn(item):
            if command == "pulse":
                await self._send.pulse(wire, item)
            elif command == "write":
                await self._commands.write(wire, item, text)
            else:
                ours = OurOverride(value=text, since=time.time())
                await self._send.override(wire, item, ours)

    def restore(self) -> None:
        """Send the overrides that the device should have, and lacks."""
        if not (self._restoring or self.records.closed) and self._unsent():
            self._restoring = True
            self.device.in_background(self._restore)

    def _item(self, key: str) -> N2Object:
        item = self._objects.by_key(key)
        assert item
        return item

    def _overridden(self) -> set[str]:
        return {o.key for o in self.listed()}

    def _unsent(self) -> list[N2Object]:
        return [item for item in self.records.ours if self.records.unsent(item)]

    def _check_master(self, wire: Wire) -> None:
        """Keep nothing for later on a bus that only listens."""
        if self.device.master.settings.get(LISTEN_ONLY):
            wire.check()

    def _check_contact(self) -> None:
        if self.device.peer.offline:
            raise NoReplyError

    @asynccontextmanager
    async def _turn(self, item: N2Object) -> AsyncIterator[None]:
        async with self._commands.turn():
            self.records.in_hand = item
            try:
                yield
            finally:
                self.records.in_hand = None
                self.restore()

    async def _withdraw(
        self, item: N2Object, chosen: Callable[[OurOverride], bool]
    ) -> None:
        """Want these no more. The release of any but a plain override is now owed."""
        before = self.records.of(item)
        ranks, sent = before.waiting_only(lambda o: not chosen(o)), before.sent
        plain = sent and not (sent.keep or sent.until or before.waiting)
        if sent and chosen(sent) and not (plain or before.is_due):
            ranks = ranks.with_sent(replace(sent, until=time.time(), keep=False))
        if ranks != before:
            self.records.put(item, ranks)
            # Or a crash would bring it back. A bad disk must not hold up a release.
            with suppress(StorageError):
                await self.device.saved()

    async def _end_due(self, item: N2Object, wire: Wire) -> None:
        """Pay the release that a point is owed, unless a command has seen to it."""
        async with self._turn(item):
            ranks = self.records.of(item)
            early = self.device.removed or (ranks.sent and ranks.sent.pulse)
            if ranks.is_due or (early and self.records.owed(item)):
                await self._send.end(wire, item)
            else:
                self.records.time(item)

    async def _release_all(self, wire: Wire) -> None:
        """Go on past a point that refuses, and raise its error at the end."""
        wire.check()
        self._check_contact()
        failure: MultidropError | None = None
        for item in sorted(
            self._objects, key=lambda o: RELEASE_ORDER.index(o.spot.region)
        ):
            try:
                async with self._turn(item):
                    await self._withdraw(item, lambda _: True)
                    if self.is_active(item.key) or await self._is_hidden(wire, item):
                        await self._send.end(wire, item)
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
        failed: set[N2Object] = set()
        try:
            while items := self._unsent():
                if failed >= set(items):
                    await asyncio.sleep(RESTORE_PAUSE)
                for item in items:
                    await self._commands.session.wait_for_contact()
                    try:
                        await self.device.command(partial(self._restore_one, item))
                    except MultidropError as error:
                        if item not in failed:
                            _LOGGER.warning("An override was not restored: %s", error)
                        failed.add(item)
        finally:
            self._restoring = False

    async def _restore_one(self, item: N2Object, wire: Wire) -> None:
        records = self.records
        async with self._turn(item):
            if (ours := records.unsent(item)) is None:
                return
            try:
                await self._send.override(wire, item, ours)
            except MultidropError:
                if not ours.keep:
                    records.lost.discard(item)
                    records.put(
                        item, records.of(item).waiting_only(lambda o: o is not ours)
                    )
                raise


def _command(item: N2Object) -> str:
    return item.row.command or ("write" if item.spot.region.internal else "override")
