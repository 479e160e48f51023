"""Items, and the models whose items are known: one file each in ``profiles/``."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
import tomllib
from typing import Any, Literal, NamedTuple

from ...core import Category, Kind, Point, Value
from .frames import DATA_SIZE, READ, SAVE, Command

MAKER = "Hitachi Kokusai Electric"


class Access(StrEnum):
    """What is known to work with an item."""

    READ_WRITE = "read_write"
    READ_ONLY = "read_only"
    WRITE_ONLY = "write_only"


@dataclass(frozen=True, slots=True, kw_only=True)
class Item:
    """One setting of a camera. Reading or writing it twice does no harm."""

    key: str
    name: str | None = None
    """What the user has called an item of their own."""
    area: int = 1
    number: int
    size: int = 1
    first_byte: int = 1
    """Where the value begins among the three data bytes, counted from 1."""
    low_first: bool = False
    """The spec's "state data". Its "common data" has the high byte first (§4)."""
    minimum: int = 0
    """Below 0, the value is in two's complement."""
    maximum: int | None = None
    choices: Mapping[str, int] = field(default_factory=dict)
    """Just ``off`` and ``on`` make a switch."""
    access: Access = Access.READ_WRITE
    raw: bool = False
    """Its size and meaning are not known, so all three bytes are shown in hex."""
    everyday: bool = True
    """On a new camera, the entities of the others are disabled."""

    @property
    def readable(self) -> bool:
        """Whether it can be asked for."""
        return self.access is not Access.WRITE_ONLY

    @property
    def point(self) -> Point:
        """The point that shows it."""
        point = Point(
            key=self.key,
            kind=Kind.SENSOR,
            name=self.name,
            label=None if self.name else f"bsc_{self.key}",
            enabled=self.everyday,
            assumed=not self.readable,
        )
        if self.access is Access.READ_ONLY:
            return replace(point, category=None if self.name else Category.DIAGNOSTIC)
        if self._is_switch:
            return replace(point, kind=Kind.SWITCH)
        if self.maximum is None:
            return replace(point, kind=Kind.SELECT, options=tuple(self.choices))
        return replace(
            point, kind=Kind.NUMBER, minimum=self.minimum, maximum=self.maximum, step=1
        )

    def read(self, camera: int) -> Command:
        """Return the command that asks for it."""
        return Command(camera=camera, area=self.area + READ, number=self.number)

    def write(self, camera: int, value: Value, *, save: bool = False) -> Command:
        """Return the command that sets it to a checked value."""
        if self._is_switch:
            value = "on" if value else "off"
        code = (
            round(value) if isinstance(value, int | float) else self.choices[str(value)]
        )
        data = code.to_bytes(self.size, self._order, signed=self.minimum < 0)
        return Command(
            status=SAVE if save else 0,
            camera=camera,
            area=self.area,
            number=self.number,
            data=(bytes(self.first_byte - 1) + data).ljust(DATA_SIZE, b"\0"),
        )

    def value(self, data: bytes) -> Value:
        """Return what read data means, or None if the item cannot have that value."""
        if self.raw:
            return data.hex(" ").upper()
        own = data[self.first_byte - 1 :][: self.size]
        code = int.from_bytes(own, self._order, signed=self.minimum < 0)
        if self.choices:
            name = next((name for name, c in self.choices.items() if c == code), None)
            return name == "on" if name and self._is_switch else name
        too_high = self.maximum is not None and code > self.maximum
        return None if too_high or code < self.minimum else code

    @property
    def _is_switch(self) -> bool:
        return self.choices.keys() == {"off", "on"}

    @property
    def _order(self) -> Literal["little", "big"]:
        return "little" if self.low_first else "big"


class Profile(NamedTuple):
    """A model of camera. The same number means different things on different ones."""

    model: str | None
    items: tuple[Item, ...]


def _item(key: str, access: str = Access.READ_WRITE, **fields: Any) -> Item:
    return Item(key=key, access=Access(access), **fields)


def _load(path: Path) -> Profile:
    profile = tomllib.loads(path.read_text(encoding="utf-8"))
    shared = profile.get("every_item", {})
    rows = {
        key: shared | row | {"everyday": key in profile["everyday"]}
        for key, row in profile["items"].items()
    }
    return Profile(
        profile["model"], tuple(_item(key, **row) for key, row in rows.items())
    )


OTHER = "other"
PROFILES = {
    **{p.stem: _load(p) for p in sorted(Path(__file__).parent.glob("profiles/*.toml"))},
    OTHER: Profile(None, ()),
}
