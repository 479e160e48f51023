"""Keeping the secret fields of an action out of events, the recorder and traces."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from homeassistant.components.trace.const import DATA_TRACE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.trace import trace_cv, trace_id_get

from ..core.bus.traffic import REDACTED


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
                _mask_trace(hass, secret.text)
    return data


def _mask_trace(hass: HomeAssistant, text: str) -> None:
    """Mask the copies of the configuration and variables in the calling run's trace."""
    key, run_id = trace_id_get() or ("", "")
    traces = hass.data.get(DATA_TRACE, {}).get(key)
    steps = [step for some in (trace_cv.get() or {}).values() for step in some]
    # Home Assistant has no interface for this. A test fails if these names change.
    for holder in (traces and traces.runs.get(run_id), *steps):
        for name in ("_config", "_blueprint_inputs", "_variables"):
            if value := getattr(holder, name, None):
                setattr(holder, name, _without(text, value))


def _without(text: str, value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _without(text, item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without(text, item) for item in value]
    return REDACTED if isinstance(value, str | int) and str(value) == text else value
