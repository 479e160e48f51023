"""What a head has besides its motors, named by the keys of the points that work it."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, field
from enum import StrEnum


class MenuKey(StrEnum):
    """A key of the menu that a head lays over its picture."""

    OPEN = "open"
    UP = "up"
    DOWN = "down"
    LEFT = "left"
    RIGHT = "right"
    ENTER = "enter"
    CLOSE = "close"


@dataclass(frozen=True, slots=True, kw_only=True)
class Accessories:
    """Each is a switch or a button. One that is not among the points is not fitted."""

    wiper: str | None = None
    washer: str | None = None
    lamp: str | None = None
    auxiliaries: Mapping[int, str] = field(default_factory=dict)
    """Switches, by the number that they have on a keyboard, from 1."""
    menu: Mapping[MenuKey, str] = field(default_factory=dict)
    """Buttons. A menu with no key but the one that opens it follows the joystick."""
    scan: str | None = None
    patterns: Mapping[int, str] = field(default_factory=dict)
    """What a keyboard starts with its scan key, and with each pattern number."""
    command_presets: Set[int] = frozenset()
    """The presets whose recall the head itself takes as a keyboard's commands."""

    @property
    def on_keyboard(self) -> Mapping[int, str | None]:
        """What each of a keyboard's auxiliary keys works."""
        return {6: self.wiper, 7: self.washer, 8: self.lamp, **self.auxiliaries}

    def __iter__(self) -> Iterator[tuple[str, str]]:
        """Yield the kind and the key of each, without the menu."""
        named = {"wiper": self.wiper, "washer": self.washer, "lamp": self.lamp}
        yield from ((kind, key) for kind, key in named.items() if key)
        yield from (("auxiliary", key) for key in self.auxiliaries.values())
