"""Whole numbers in the fields of actions and triggers. Protocols check their ranges."""

from typing import Any

from homeassistant.helpers import config_validation as cv
import probatio

from ..core import parse_whole


def whole(value: Any) -> int:
    """Return a whole number. Rounding 1.5 would switch a camera that nobody named."""
    if (number := parse_whole(value)) is None:
        raise probatio.Invalid("expected a whole number")
    return number


def signed(value: Any) -> int:
    """Return a whole number that may be negative."""
    text = str(value).strip()
    return -whole(text[1:]) if text.startswith("-") else whole(text)


def wholes(value: Any) -> list[int]:
    """Return a list of whole numbers in its order, from a list or from ``1, 2, 5``."""
    return [whole(item) for item in cv.ensure_list_csv(value)]


def required(*names: str) -> dict[Any, Any]:
    """Return the schema of some whole numbers that must be given."""
    return {probatio.Required(name): whole for name in names}


def optional(*names: str) -> dict[Any, Any]:
    """Return the schema of some whole numbers that may be left out."""
    return {probatio.Optional(name): whole for name in names}
