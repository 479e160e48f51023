"""What all of a user's commands share: their turn, the wear limit, and the read-back."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from dataclasses import replace
import math
import time

from ...core import (
    COMMAND_PATIENCE,
    BusStalledError,
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
    Record,
    RefusedError,
    Repeat,
    Request,
    Wire,
    now,
)
from .bodies import Order, Sample
from .errors import PointNotReadBackError, WriteTooOftenError
from .objects import N2Object, Objects
from .requests import change, read_value
from .session import Session
from .settings import WRITES_PER_HOUR
from .tables import Format, Raw

HOUR = 3600.0
_WRITES = Record[Mapping[str, tuple[float, ...]]]("writes", {})
RELATIVE_ERROR, ABSOLUTE_ERROR = 0.002, 0.051
"""Drives keep a float as a scaled integer, so it comes back rounded."""


def agrees(form: Format, sent: str, read: Raw) -> bool:
    """Return whether a read-back shows the value that was sent."""
    wanted = form.decode(sent)
    if form is Format.FLOAT:
        return math.isclose(
            read, wanted, rel_tol=RELATIVE_ERROR, abs_tol=ABSOLUTE_ERROR
        )
    return read == wanted


def _place(item: N2Object, attribute: int | None) -> str:
    return item.key if attribute is None else f"{item.key}.{attribute}"


class Commands:
    """Sends the commands for one device, one after the other."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Take up the writes of the last hour, which a restart does not undo."""
        self.session = session
        self.device = session.device
        self._objects = objects
        self._lock = asyncio.Lock()
        self._last_progress = -math.inf
        self._limit: int = self.device.settings[WRITES_PER_HOUR.key]
        self._epoch = time.time() - now()
        """Unix time outlives a restart. From here on, it must not jump."""
        self._written = {
            place: tuple(min(moment, self._epoch + now()) for moment in times)
            for place, times in _WRITES.get(self.device).items()
        }

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """Wait for the device's earlier commands, for as long as they get through.

        The device rests after each, so commands at once would starve their read-backs.
        """
        began = now()
        async with self._lock:
            if now() - max(began, self._last_progress) > COMMAND_PATIENCE:
                raise BusStalledError(seconds=f"{COMMAND_PATIENCE:g}")
            yield

    def check_wear(self, item: N2Object, attribute: int | None = None) -> None:
        """Raise if a stored value has had its writes for this hour."""
        times = self._recent(_place(item, attribute))
        if len(times) >= self._limit:
            wait = times[-self._limit] + HOUR - self._epoch - now()
            minutes = max(math.ceil(round(wait) / 60), 1)
            raise WriteTooOftenError(point=item.name, count=len(times), minutes=minutes)

    async def store(
        self, wire: Wire, item: N2Object, order: Order, *, once: bool = False
    ) -> None:
        """Send a write, and count it against the limit."""
        self.check_wear(item, order.attribute)
        try:
            await self.send(wire, order, once=once)
        except MultidropError as error:
            # One whose reply was lost may have been stored too.
            if isinstance(error, NoReplyError | OutcomeUnknownError):
                self._count(_place(item, order.attribute))
            raise
        self._count(_place(item, order.attribute))

    def _recent(self, place: str) -> tuple[float, ...]:
        since = self._epoch + now() - HOUR
        return tuple(at for at in self._written.get(place, ()) if at > since)

    def _count(self, place: str) -> None:
        recent = {p: times for p in self._written if (times := self._recent(p))}
        self._written = recent | {place: (*recent.get(place, ()), self._epoch + now())}
        _WRITES.set(self.device, self._written)

    async def send(self, wire: Wire, order: Order, *, once: bool = False) -> None:
        """Send a command. With ``once``, not again if its reply is lost."""
        request = change(self.session.address, order, read_back=not once)
        if once:
            request = replace(request, repeat=Repeat.NEVER)
        try:
            await self.session.change(wire, request)
        except RefusedError:
            self._last_progress = now()
            raise
        self._last_progress = now()

    async def read[T](self, wire: Wire, request: Request[T]) -> T:
        """Read for a command."""
        result = await self.session.ask(wire, request)
        self._last_progress = now()
        return result

    async def read_back[T](self, wire: Wire, item: N2Object, request: Request[T]) -> T:
        """Read after a command that was acknowledged."""
        try:
            return await self.read(wire, request)
        except (NoReplyError, RefusedError, BusStalledError) as error:
            raise PointNotReadBackError(point=item.name) from error

    async def read_value_back(self, wire: Wire, item: N2Object) -> Sample:
        """Read an object's value after a command, and show it."""
        request = read_value(self.session.address, item.spot)
        sample = await self.read_back(wire, item, request)
        self._objects.take(item, sample, exact=True)
        return sample
