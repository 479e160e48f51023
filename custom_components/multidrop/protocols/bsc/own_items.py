"""Items that a user has copied from the manual of their camera."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, dataclass
import re
from typing import override

from ...capabilities import CustomItems
from ...core import Device, InputError, Record, Setting, Settings, check_range
from .frames import DATA_SIZE, READ
from .tables import Access, Item

_LARGEST = 256**DATA_SIZE - 1


@dataclass(frozen=True, slots=True, kw_only=True)
class OwnItem:
    """The fields of an `Item` that the user gives."""

    name: str
    area: int
    number: int
    size: int
    first_byte: int
    low_first: bool
    minimum: int
    maximum: int
    access: Access


OWN_ITEMS = Record[Mapping[str, OwnItem]]("own_items", {})


class ItemCodeError(InputError):
    """An area or a number is not a byte in hex."""

    text = (
        "The {name} must be from 00 to {maximum}, in hex as the camera's manual prints "
        "it. The area is the one for writing, such as 01."
    )


class ItemExistsError(InputError):
    """The same bytes of the same item are an entity already."""

    text = 'This item is already added as "{name}". Remove that first to change it.'


def _code(name: str, text: str, maximum: int) -> int:
    match = re.fullmatch("(?:0x)?([0-9a-f]{1,2})h?", text.strip().lower())
    if not match or int(match[1], 16) > maximum:
        raise ItemCodeError(name=name, maximum=f"{maximum:02X}")
    return int(match[1], 16)


def _bound(key: str, default: int) -> Setting:
    return Setting(key=key, default=default, minimum=~(_LARGEST // 2), maximum=_LARGEST)


class OwnItems(CustomItems):
    """Kept in the device's memory, as rows like those of a profile."""

    fields = (
        Setting(key="area", default="01"),
        Setting(key="number", default=""),
        Setting(key="size", default=1, minimum=1, maximum=DATA_SIZE),
        _bound("minimum", 0),
        _bound("maximum", 255),
        Setting(
            key="item_access", default="read_write", options=tuple(map(str, Access))
        ),
        Setting(key="low_first", default=False),
        Setting(key="first_byte", default=1, minimum=1, maximum=DATA_SIZE),
    )

    def __init__(self, device: Device, changed: Callable[[], None]) -> None:
        """Call ``changed`` after each item that is added or removed."""
        super().__init__(device)
        self._changed = changed

    @property
    def items(self) -> list[Item]:
        """The items, oldest first."""
        return [Item(key=key, **asdict(row)) for key, row in self._rows.items()]

    @property
    def _rows(self) -> Mapping[str, OwnItem]:
        return OWN_ITEMS.get(self.device)

    @override
    def names(self) -> Mapping[str, str]:
        return {key: row.name for key, row in self._rows.items()}

    @override
    def add(self, name: str, chosen: Settings) -> None:
        area = _code("area", chosen["area"], READ - 1)
        number = _code("number", chosen["number"], 0xFF)
        size, first_byte, minimum = (
            chosen[k] for k in ("size", "first_byte", "minimum")
        )
        check_range("the first byte", first_byte, 1, DATA_SIZE + 1 - size)
        values = 256**size
        check_range("the minimum", minimum, -values // 2, values - 1)
        highest = (values // 2 if minimum < 0 else values) - 1
        check_range("the maximum", chosen["maximum"], minimum, highest)
        key = f"item_{area:02x}_{number:02x}"
        if first_byte > 1:
            key += f"_byte_{first_byte}"
        if key in self._rows:
            raise ItemExistsError(name=self._rows[key].name)
        row = OwnItem(
            name=name or f"Item {area:02X} {number:02X}",
            area=area,
            number=number,
            size=size,
            first_byte=first_byte,
            low_first=chosen["low_first"],
            minimum=minimum,
            maximum=chosen["maximum"],
            access=Access(chosen["item_access"]),
        )
        self._store({**self._rows, key: row})

    @override
    def remove(self, keys: Collection[str]) -> None:
        for key in keys:
            self.device.report(key, None)
        self._store({key: row for key, row in self._rows.items() if key not in keys})

    def _store(self, rows: Mapping[str, OwnItem]) -> None:
        OWN_ITEMS.set(self.device, rows)
        self._changed()
