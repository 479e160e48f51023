"""Settings: what a user may choose for a bus or a device, declared as data."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
import math
from typing import Any

from ..errors import UnknownOptionError
from .point import check_range

type Settings = Mapping[str, Any]


@dataclass(frozen=True, slots=True, kw_only=True)
class Setting:
    """One field of a form. Its type is that of its default."""

    key: str
    default: bool | int | float | str
    name: str | None = None
    """A literal label, for a protocol that has no translations here."""
    minimum: float = 0
    maximum: float = math.inf
    unit: str | None = None
    options: tuple[str, ...] = ()
    at_setup: bool = False
    """Ask for it when the bus or the device is added, not only later."""
    validate: Callable[[Any], object] | None = None
    """Raises an `InputError` for a bad value, such as text that must be a list."""

    @property
    def field(self) -> str:
        """Its key in a form, which is also the label of a field with no translation."""
        return self.name or self.key

    def parse(self, value: Any) -> bool | int | float | str:
        """Return the value in this setting's type, or raise an `InputError`."""
        if self.options and value not in self.options:
            options = ", ".join(self.options)
            raise UnknownOptionError(name=self.field, options=options, value=value)
        if not isinstance(self.default, bool | str):
            check_range(self.field, value, self.minimum, self.maximum)
        parsed = type(self.default)(value)
        if self.validate:
            self.validate(parsed)
        return parsed


UNCONFIRMED_COMMANDS = Setting(key="unconfirmed_commands", default=False)
"""A protocol that has such commands lists this among its device settings."""


def with_defaults(declared: Iterable[Setting], chosen: Settings) -> dict[str, Any]:
    """Return the chosen values, and the default of each that was not chosen."""
    return {setting.key: setting.default for setting in declared} | dict(chosen)
