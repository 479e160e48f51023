"""The repairs for what is owed and cannot be paid."""

from collections.abc import Iterable
from uuid import uuid4

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..core import Device
from .markdown import Markdown, bullets
from .repairs import Repair

_OVERDUE = Repair("owed_overdue")
_DISABLED = Repair("owed_disabled", persistent=True)
_LEFT = Repair("owed_left", fixable=True, persistent=True)
_MOST_OVERDUE = 10
"""The list is written anew for each that comes or goes."""


def show_overdue(hass: HomeAssistant, entry: ConfigEntry, device: Device) -> None:
    """Have a repair for as long as a device does not confirm what is due."""
    overdue = [owed.what for owed in device.owed.values() if owed.overdue]
    owed = bullets(overdue, _MOST_OVERDUE)
    _OVERDUE.show(hass, entry, device.address, when=owed, device=device.name, owed=owed)


def show_disabled(
    hass: HomeAssistant, entry: ConfigEntry, devices: Iterable[Device] = ()
) -> None:
    """Say what waits for a disabled bus, or without devices, that nothing does."""
    owed = _listed(devices)
    _DISABLED.show(hass, entry, when=owed, owed=owed)


def show_left(
    hass: HomeAssistant, entry: ConfigEntry, devices: Iterable[Device]
) -> None:
    """Say what deleted devices were left with, until the user has seen to it."""
    owed = _listed(devices)
    _LEFT.show(hass, entry, uuid4().hex, when=owed, owed=owed)


def _listed(devices: Iterable[Device]) -> Markdown:
    return bullets(
        [f"{d.name}: {owed.what}" for d in devices for owed in d.owed.values() if owed]
    )
