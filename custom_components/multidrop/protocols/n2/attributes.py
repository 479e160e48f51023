"""Reading and writing the attributes that vendors may use."""

from collections.abc import Mapping
from functools import partial
from typing import override

from ...capabilities import DIFFERENTIAL, PointAttributes
from ...core import NotImplementedByDeviceError, Wire
from .bodies import Order
from .commands import Commands, agrees
from .errors import (
    NoSuchAttributeError,
    NoSuchPointError,
    NotTakenError,
    UnsuitableCommandError,
)
from .meaning import scaled, unscaled
from .objects import N2Object, Objects
from .reporting import Reporting
from .requests import read_attribute
from .tables import (
    ATTRIBUTES,
    CONFIGURATION,
    CONFIGURATION_BITS,
    Attribute,
    Format,
    Raw,
    Verb,
)

_NOT_THERE = (NoSuchPointError, NotImplementedByDeviceError, UnsuitableCommandError)


class Attributes(PointAttributes):
    """Limits are in the units of the point's row, and the rest as they are."""

    def __init__(
        self, commands: Commands, objects: Objects, reporting: Reporting
    ) -> None:
        """Join the device's other parts."""
        super().__init__(commands.device)
        self._commands = commands
        self._objects = objects
        self._reporting = reporting
        self._address = commands.session.address

    @override
    def covers(self, key: str) -> bool:
        item = self._objects.by_key(key)
        return item is not None and item.id.region in ATTRIBUTES

    @override
    async def read(self, key: str) -> dict[str, float | None]:
        item = self._objects.by_key(key)
        assert item
        return await self.device.command(partial(self._read, item))

    @override
    async def write(self, key: str, values: Mapping[str, float]) -> None:
        item = self._objects.by_key(key)
        assert item
        await self.device.command(partial(self._write, item, values))

    async def _read(self, item: N2Object, wire: Wire) -> dict[str, float | None]:
        region = item.id.region
        values: dict[str, float | None] = {}
        for attribute in ATTRIBUTES[region]:
            try:
                async with self._commands.turn():
                    request = read_attribute(self._address, item.id, attribute)
                    raw = await self._commands.read(wire, request)
            except _NOT_THERE:
                if not values and attribute is ATTRIBUTES[region][-1]:
                    raise
                continue
            values[attribute.name] = scaled(raw, _scale(item, attribute))
            if attribute is CONFIGURATION:
                bits = CONFIGURATION_BITS[region]
                values |= {name: bool(int(raw) & bit) for name, bit in bits.items()}
        return values

    async def _write(
        self, item: N2Object, values: Mapping[str, float], wire: Wire
    ) -> None:
        region = item.id.region
        bits = CONFIGURATION_BITS[region]
        rows = {a.name: a for a in ATTRIBUTES[region] if a is not CONFIGURATION}
        if unknown := values.keys() - rows.keys() - bits.keys():
            names = ", ".join((*rows, *bits))
            raise NoSuchAttributeError(
                point=item.name, attribute=min(unknown), attributes=names
            )
        self._commands.check_row(item)
        numbers = {
            row: unscaled(name, values[name], row.format, _scale(item, row))
            for name, row in rows.items()
            if name in values
        }
        flags = {bit: values[name] for name, bit in bits.items() if name in values}
        for attribute in (*numbers, *([CONFIGURATION] if flags else [])):
            self._commands.check_wear(item, attribute.number)
        for attribute, raw in numbers.items():
            async with self._commands.turn():
                await self.store(wire, item, attribute, raw)
        # Last, so that an alarm is never turned on with its old limits.
        if flags:
            async with self._commands.turn():
                wanted = sum(bit for bit, on in flags.items() if on)
                await self.store_bits(wire, item, wanted, sum(flags))

    async def store_bits(
        self, wire: Wire, item: N2Object, bits: int, mask: int
    ) -> None:
        """Change some bits of a configuration byte. The caller has the device's turn."""
        request = read_attribute(self._address, item.id, CONFIGURATION)
        byte = int(await self._commands.read(wire, request)) & ~mask | bits & mask
        await self.store(wire, item, CONFIGURATION, byte, mask)

    async def store(
        self, wire: Wire, item: N2Object, attribute: Attribute, raw: Raw, mask: int = 0
    ) -> None:
        """Write an attribute, and read it back. The caller has the device's turn."""
        text = attribute.format.encode(raw)
        order = Order(Verb.WRITE, item.id, attribute.number, text)
        await self._commands.store(wire, item, order)
        request = read_attribute(self._address, item.id, attribute)
        read = await self._commands.read_back(wire, item, request)
        if attribute is CONFIGURATION and item.id.region.binary:
            self._reporting.note(item, int(read))
        if not agrees(attribute.format, text, read):
            scale = _scale(item, attribute)
            raise NotTakenError(
                point=f"{attribute.name} of {item.name}",
                value=scaled(read, scale),
                wanted=scaled(raw, scale),
            )
        self._commands.on_written(item, attribute.number, text, mask)


def attribute_in_words(
    item: N2Object, attribute: Attribute, raw: Raw, mask: int
) -> str:
    """Return an attribute's value for a message. Of a configuration, some bits."""
    if attribute is CONFIGURATION:
        return ", ".join(
            f"{name.replace('_', ' ')} {'on' if int(raw) & bit else 'off'}"
            for name, bit in CONFIGURATION_BITS[item.id.region].items()
            if bit & mask
        )
    if (number := scaled(raw, _scale(item, attribute))) is None:
        return "not set"
    unit = item.row.unit if attribute.format is Format.FLOAT else None
    return f"{number:.10g} {unit or ''}".strip()


def _scale(item: N2Object, attribute: Attribute) -> float:
    if attribute.format is not Format.FLOAT:
        return 1
    return abs(item.row.scale) if attribute.name == DIFFERENTIAL else item.row.scale
