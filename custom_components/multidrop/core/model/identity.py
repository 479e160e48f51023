"""What a device says about itself."""

from dataclasses import asdict, dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Identity:
    """A device's own texts, as far as its protocol has them."""

    manufacturer: str | None = None
    model: str | None = None
    firmware: str | None = None
    serial: str | None = None

    def as_dict(self) -> dict[str, str]:
        """Return the fields that are known, for storing."""
        return {name: text for name, text in asdict(self).items() if text}
