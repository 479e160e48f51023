"""Fields from declared settings, and what was typed in them."""

from collections.abc import Iterable, Mapping
import math
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.helpers import selector
import probatio

from ..coordinator import BusCoordinator
from ..core import Setting, Settings


def bus_name(entry: ConfigEntry) -> str:
    """Return what the user calls a bus, whether or not it is running."""
    if entry.state is not ConfigEntryState.LOADED:
        return entry.title
    coordinator: BusCoordinator = entry.runtime_data
    return coordinator.master.bus_device.name


def setting_fields(settings: Iterable[Setting], current: Settings) -> dict[Any, Any]:
    """Return a field for each setting, which starts at its current value."""
    fields: dict[Any, Any] = {}
    for setting in settings:
        value = current.get(setting.key, setting.default)
        if isinstance(value, str) and not setting.options and not setting.default:
            # A default would come back whenever the user clears the field.
            marker = probatio.Optional(
                setting.field, description={"suggested_value": value}
            )
        else:
            marker = probatio.Optional(setting.field, default=value)
        fields[marker] = setting_selector(setting)
    return fields


def read_settings(settings: Iterable[Setting], typed: Settings) -> dict[str, Any]:
    """Return the checked values of a form, or raise an `InputError`."""
    return {s.key: s.parse(typed.get(s.field, s.default)) for s in settings}


def choice_of(
    labels: Mapping[Any, str], *, multiple: bool = False
) -> selector.SelectSelector:
    """Return a control that offers labels for their keys."""
    modes = selector.SelectSelectorMode
    config = selector.SelectSelectorConfig(
        options=[
            selector.SelectOptionDict(value=str(value), label=label)
            for value, label in labels.items()
        ],
        multiple=multiple,
        mode=modes.LIST if multiple else modes.DROPDOWN,
    )
    return selector.SelectSelector(config)


def setting_selector(setting: Setting) -> selector.Selector[Any]:
    """Return the control for a setting."""
    if setting.options:
        choice = selector.SelectSelectorConfig(
            options=list(setting.options), mode=selector.SelectSelectorMode.DROPDOWN
        )
        if not setting.name:
            choice["translation_key"] = setting.key
        return selector.SelectSelector(choice)
    if isinstance(setting.default, bool):
        return selector.BooleanSelector()
    if isinstance(setting.default, str):
        return selector.TextSelector()
    config = selector.NumberSelectorConfig(
        min=setting.minimum,
        step=1 if isinstance(setting.default, int) else "any",
        mode=selector.NumberSelectorMode.BOX,
    )
    if setting.maximum < math.inf:
        config["max"] = setting.maximum
    if setting.unit:
        config["unit_of_measurement"] = setting.unit
    return selector.NumberSelector(config)
