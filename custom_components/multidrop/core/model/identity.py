"""What a device says about itself."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Self


@dataclass(frozen=True, slots=True, kw_only=True)
class Identity:
    """A device's own texts, as far as its protocol has them."""

    manufacturer: str | None = None
    model: str | None = None
    firmware: str | None = None
    serial: str | None = None

    @classmethod
    def from_dict(cls, stored: Mapping[str, str]) -> Self:
        """Read what was stored, which a newer release may have added to."""
        return cls(**{field.name: stored.get(field.name) for field in fields(cls)})

    def as_dict(self) -> dict[str, str]:
        """Return the fields that are known, for storing."""
        return {name: text for name, text in asdict(self).items() if text}
