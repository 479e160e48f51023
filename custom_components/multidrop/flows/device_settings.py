"""Changing the name and the settings of a device."""

from typing import override

from homeassistant.const import CONF_NAME
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import selector
import probatio

from ..const import CONF_SETTINGS
from ..core import (
    InputError,
)
from ..core.names import checked_name
from ..runtime.subentries import config_of
from .device import DeviceForm
from .dialog import Step, Typed
from .forms import read_settings, setting_fields


class DeviceSettingsForm(DeviceForm):
    """A change of the settings restarts that device alone."""

    @override
    def menu(self) -> list[str]:
        return ["settings"]

    async def async_step_settings(self, user_input: Typed = None) -> Step:
        """Rename a device, and change its settings."""
        device = self.device
        settings = device.master.plugin.device_settings
        subentry = self.flow.subentry
        config = config_of(subentry)
        error = None
        if user_input is not None:
            try:
                chosen = read_settings(settings, user_input)
                typed = user_input[CONF_NAME]
                name = (
                    ""
                    if typed == device.name
                    else checked_name(typed, may_be_empty=True)
                )
            except InputError as bad:
                error = bad.about(device.name)
            else:
                if name:
                    # A name from the device's own page would go on hiding this one.
                    dr.async_get(self.hass).async_update_device(
                        self.coordinator.entity_sync.device_entry(device).id,
                        name_by_user=None,
                    )
                # Only what differs is stored, so that a new name alone restarts nothing.
                before = {s.key: s.default for s in settings} | dict(config.settings)
                changed = {k: v for k, v in chosen.items() if v != before[k]}
                return self.flow.async_update_and_abort(
                    self.coordinator.config_entry,
                    subentry,
                    title=name or config.name,
                    data_updates={CONF_SETTINGS: {**config.settings, **changed}},
                )
        fields = {
            probatio.Required(CONF_NAME, default=device.name): selector.TextSelector(),
            **setting_fields(settings, config.settings),
        }
        return self.show("settings", fields, user_input, error, address=config.address)
