"""The values and attributes that were written, and whether a restart has lost them."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
import math
from typing import override

from ...capabilities import Difference, WrittenValues
from ...core import LineError, MultidropError, NoReplyError, RefusedError, Rows, Wire
from .attributes import Attributes, attribute_in_words
from .commands import Commands, agrees, place_of
from .meaning import in_words
from .objects import N2Object, Objects
from .requests import read_attribute, read_value
from .tables import ATTRIBUTES, CONFIGURATION, Attribute, Raw

_PAUSE = 2.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Written:
    """The last write to an internal point, or to an attribute."""

    key: str
    value: str
    """In hex, as it was sent."""
    attribute: int | None = None
    mask: int = 0
    """The bits of a configuration byte that the user has set."""
    seen: float | None = None
    """What the device's keypad or logic has made of it since, which is no loss."""
    found: str | None = None
    """What the device had in its place after a restart, in words."""


_WRITTEN = Rows[Written]("written", sparse=True)


class N2WrittenValues(WrittenValues):
    """Also compares at each start, since a restart before that cannot be told."""

    def __init__(
        self, commands: Commands, objects: Objects, attributes: Attributes
    ) -> None:
        """Take up what is stored."""
        super().__init__(commands.device)
        self._commands = commands
        self._session = commands.session
        self._objects = objects
        self._attributes = attributes
        self._written = {
            place: written
            for place, written in _WRITTEN.all(self.device).items()
            if objects.by_key(written.key)
        }
        self._unchecked = set(self._written)
        self._checking = False
        commands.on_written.add(self._note)
        objects.on_gone.add(self._gone)
        self._session.on_restart.add(lambda: self._unchecked.update(self._written))

    @override
    def close(self) -> None:
        _WRITTEN.replace(self.device, self._written)

    @override
    def differences(self) -> list[Difference]:
        differences = []
        for written in self._lost():
            item, attribute = self._subject(written)
            form = attribute.format if attribute else item.id.region.format
            name = f", {attribute.name.replace('_', ' ')}" if attribute else ""
            words = self._in_words(written, form.decode(written.value))
            differences.append(Difference(item.name + name, words, written.found or ""))
        return differences

    @override
    async def restore(self) -> None:
        """Go on past a value that is refused, and raise its error at the end."""
        failure: MultidropError | None = None
        for written in self._lost():
            try:
                await self.device.command(partial(self._restore, written))
            except NoReplyError, LineError:
                raise
            except MultidropError as error:
                failure = failure or error
        if failure:
            raise failure

    @override
    def forget(self) -> None:
        self._drop(lambda written: written.found is not None)

    def check(self) -> None:
        """Read in the background what has not been compared since the last restart."""
        if self._unchecked and not self._checking:
            self._checking = True
            self.device.in_background(self._check)

    def was_read(self, item: N2Object) -> None:
        """Compare a point's own value, which an override would hide."""
        if item.key in self._written and item.sample and not item.overridden:
            self._compare(item.key, item.sample.value)

    def _lost(self) -> list[Written]:
        """Configuration bytes come last, so no alarm is turned on without its limits."""
        lost = [w for w in self._written.values() if w.found is not None]
        return sorted(lost, key=lambda w: w.attribute == CONFIGURATION.number)

    def _subject(self, written: Written) -> tuple[N2Object, Attribute | None]:
        item = self._objects.by_key(written.key)
        assert item
        attributes = ATTRIBUTES.get(item.id.region, ())
        return item, next(
            (a for a in attributes if a.number == written.attribute), None
        )

    def _in_words(self, written: Written, raw: Raw) -> str:
        item, attribute = self._subject(written)
        if attribute:
            return attribute_in_words(item, attribute, raw, written.mask)
        return in_words(item.id.region, item.row, raw)

    def _note(
        self, item: N2Object, attribute: int | None, text: str, mask: int
    ) -> None:
        place = place_of(item, attribute)
        if before := self._written.get(place):
            mask |= before.mask
        self._unchecked.discard(place)
        written = Written(key=item.key, value=text, attribute=attribute, mask=mask)
        self._store(place, written)

    def _gone(self, item: N2Object) -> None:
        self._drop(lambda written: written.key == item.key)

    def _compare(self, place: str, raw: Raw) -> None:
        written = self._written[place]
        item, attribute = self._subject(written)
        form = attribute.format if attribute else item.id.region.format
        same = agrees(form, written.value, raw)
        if written.mask:
            same = not (int(form.decode(written.value)) ^ int(raw)) & written.mask
        in_doubt = place in self._unchecked or written.found is not None
        self._unchecked.discard(place)
        if same or not in_doubt or raw == written.seen:
            seen = None if same or not math.isfinite(raw) else raw
            new = replace(written, seen=seen, found=None)
        else:
            new = replace(written, found=self._in_words(written, raw))
        # A value that keeps moving is stored only when the device is closed.
        self._written[place] = new
        if new.found != written.found or (new.seen is None) != (written.seen is None):
            self._store(place, new)

    def _store(self, place: str, written: Written) -> None:
        self._written[place] = written
        _WRITTEN.set(self.device, place, written)
        self.on_change()

    def _drop(self, chosen: Callable[[Written], bool]) -> None:
        for place in [p for p, written in self._written.items() if chosen(written)]:
            del self._written[place]
            self._unchecked.discard(place)
            _WRITTEN.set(self.device, place, None)
        self.on_change()

    async def _check(self, wire: Wire) -> None:
        tried: set[str] = set()
        try:
            while places := self._unchecked - tried:
                await self._session.wait_for_contact()
                try:
                    await self._read(wire, place := min(places))
                except RefusedError:
                    tried.add(place)
                except MultidropError:
                    await asyncio.sleep(_PAUSE)
                else:
                    tried |= {place} & self._unchecked
        finally:
            self._checking = False

    async def _read(self, wire: Wire, place: str) -> None:
        if place not in self._written:
            return
        session, written = self._session, self._written[place]
        item, attribute = self._subject(written)
        if attribute is None:
            sample = await session.ask(wire, read_value(session.address, item.id))
            self._objects.take(item, sample)
            self.was_read(item)
            return
        request = read_attribute(session.address, item.id, attribute)
        raw = await session.ask(wire, request)
        if self._written.get(place) is written:
            self._compare(place, raw)

    async def _restore(self, written: Written, wire: Wire) -> None:
        item, attribute = self._subject(written)
        async with self._commands.turn():
            if attribute is None:
                await self._commands.write(wire, item, written.value)
            elif attribute is CONFIGURATION:
                bits = int(attribute.format.decode(written.value))
                await self._attributes.store_bits(wire, item, bits, written.mask)
            else:
                raw = attribute.format.decode(written.value)
                await self._attributes.store(wire, item, attribute, raw)
