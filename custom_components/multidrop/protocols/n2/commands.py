"""What all of a user's commands share: their turn, the wear limit, and the read-back."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import replace
import math

from ...core import (
    COMMAND_PATIENCE,
    BusStalledError,
    Callbacks,
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
    Priority,
    RefusedError,
    Repeat,
    Request,
    Rows,
    Value,
    Wire,
    now,
    sleep_until,
)
from .bodies import Order, Sample
from .errors import (
    NotTakenError,
    PointNotReadBackError,
    RowLostError,
    WriteSwallowedError,
    WriteTooOftenError,
)
from .meaning import format_of, held, in_words
from .objects import N2Object, Objects
from .requests import change, read_value
from .session import Session
from .settings import WRITES_PER_HOUR
from .tables import Format, Raw, Verb

HOUR = 3600.0
SECOND_LOOK = 0.5
"""A controller may show a new value only after its next program cycle."""
_WRITES = Rows[tuple[float, ...]]("writes")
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


def shows(item: N2Object, text: str, sample: Sample) -> bool:
    """Return whether a sample of an object has the value that was sent."""
    return agrees(item.id.region.format, text, sample.value)


def present(item: N2Object) -> str:
    """Return in words the value that was just read back."""
    assert item.sample
    return in_words(item.id.region, item.row, item.sample.value)


def not_taken(item: N2Object, text: str) -> NotTakenError:
    """Return the error for a read-back that differs from what was sent."""
    region = item.id.region
    wanted = in_words(region, item.row, region.format.decode(text))
    return NotTakenError(point=item.name, value=present(item), wanted=wanted)


def place_of(item: N2Object, attribute: int | None) -> str:
    """Return the key under which writes to a value or an attribute are kept."""
    return item.key if attribute is None else f"{item.key}.{attribute}"


class Commands:
    """Sends the commands for one device, one after the other."""

    def __init__(self, session: Session, objects: Objects) -> None:
        """Take up the writes of the last hour, which a restart does not undo."""
        self.session = session
        self.device = session.device
        self._objects = objects
        self.on_written = Callbacks[[N2Object, int | None, str, int]]()
        """Called with the attribute, the value and the bits of a write that took."""
        self._lock = asyncio.Lock()
        self._last_progress = -math.inf
        self._limit: int = self.device.settings[WRITES_PER_HOUR.key]
        self._clock = self.device.master.clock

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

    def check_row(self, item: N2Object) -> None:
        """Raise if a number for an object could be taken in the wrong unit."""
        if not item.id.region.binary and self._objects.has_lost_row(item.key):
            raise RowLostError(point=item.name)

    def encoded(self, item: N2Object, value: Value) -> str:
        """Return a user's value for an object in hex, or raise an `InputError`."""
        self.check_row(item)
        form = format_of(item.id.region, item.row)
        return form.encode(held(item.id, item.row, value))

    def check_wear(self, item: N2Object, attribute: int | None = None) -> None:
        """Raise if a stored value has had its writes for this hour."""
        times = self._recent(place_of(item, attribute))
        if len(times) >= self._limit:
            wait = times[-self._limit] + HOUR - self._clock.time()
            minutes = max(math.ceil(round(wait) / 60), 1)
            raise WriteTooOftenError(point=item.name, count=len(times), minutes=minutes)

    async def write(self, wire: Wire, item: N2Object, text: str) -> None:
        """Write the value of an internal point, and read it back."""
        await self.store(wire, item, Order(Verb.WRITE, item.id, None, text))
        taken = await self.settled(
            wire, item, lambda sample: item.overridden or shows(item, text, sample)
        )
        if item.overridden:
            raise WriteSwallowedError(point=item.name, value=present(item))
        if not taken:
            raise not_taken(item, text)
        self.on_written(item, None, text, 0)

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
                self._count(place_of(item, order.attribute))
            raise
        self._count(place_of(item, order.attribute))

    def _recent(self, place: str) -> tuple[float, ...]:
        moment, times = self._clock.time(), _WRITES.get(self.device, place) or ()
        return tuple(min(at, moment) for at in times if at > moment - HOUR)

    def _count(self, place: str) -> None:
        _WRITES.set(self.device, place, (*self._recent(place), self._clock.time()))

    async def send(self, wire: Wire, order: Order, *, once: bool = False) -> None:
        """Send a command. With ``once``, not again if its reply is lost."""
        request = change(self.session.address, order, read_back=not once)
        if once:
            request = replace(request, repeat=Repeat.NEVER)
        await self._rest(wire)
        try:
            await self.session.change(wire, request)
        except RefusedError:
            self._last_progress = now()
            raise
        self._last_progress = now()

    async def read[T](self, wire: Wire, request: Request[T]) -> T:
        """Read for a command."""
        await self._rest(wire)
        if wire.priority is Priority.STOP:
            # Or a late reply to another read could pass for the proof of a release.
            await sleep_until(wire.overdue_until())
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
        request = read_value(self.session.address, item.id)
        sample = await self.read_back(wire, item, request)
        self._objects.take(item, sample, exact=True)
        return sample

    async def settled(
        self, wire: Wire, item: N2Object, is_right: Callable[[Sample], bool]
    ) -> bool:
        """Read an object back, and once more if it is not yet as it should be."""
        if is_right(await self.read_value_back(wire, item)):
            return True
        await asyncio.sleep(SECOND_LOOK)
        return is_right(await self.read_value_back(wire, item))

    async def _rest(self, wire: Wire) -> None:
        """The core lets what is owed cut a device's rest short. It would be lost."""
        if wire.priority is Priority.STOP:
            await sleep_until(self.device.peer.resting_until)
