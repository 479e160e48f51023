"""Keeping the secret fields of an action out of events, the recorder and traces."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, Self

from homeassistant.core import HomeAssistant

from ..core.bus.traffic import REDACTED
from ..runtime.private import rewrite_trace
from ..runtime.translate import translated_errors


class Secret(str):
    """Shows as a mask wherever it is printed or stored."""

    __slots__ = ("text",)
    text: str

    def __new__(cls, text: object) -> Self:
        """Hide the text behind the mask."""
        secret = super().__new__(cls, REDACTED)
        secret.text = text.text if isinstance(text, Secret) else str(text)
        return secret


def mask(
    hass: HomeAssistant, fields: Iterable[str], data: dict[str, Any]
) -> dict[str, Any]:
    """Mask a call's data in place: that very mapping becomes an event, and is traced."""
    for field in fields:
        if field in data:
            secret = Secret("" if data[field] is None else data[field])
            dict.__setitem__(data, field, secret)
            if secret.text:
                with translated_errors():
                    rewrite_trace(hass, partial(_without, secret.text))
    return data


class _Private(str):
    __slots__ = ("value",)
    value: object


def keep_private(fields: Iterable[str], data: dict[str, Any]) -> dict[str, Any]:
    """Return a copy of a call's data, and mask some fields in what becomes an event."""
    given = {k: v.value if isinstance(v, _Private) else v for k, v in data.items()}
    for field in given.keys() & set(fields):
        masked = _Private(REDACTED)
        masked.value = given[field]
        dict.__setitem__(data, field, masked)
    return given


def _without(text: str, value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _without(text, item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without(text, item) for item in value]
    return REDACTED if isinstance(value, str | int) and str(value) == text else value
