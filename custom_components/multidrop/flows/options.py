"""Changing the settings of a bus."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow

from ..actions.permissions import SET_UP_FOR_ADMINS
from ..coordinator import BusCoordinator
from ..core import InputError
from ..core.master import timing_settings
from .forms import read_settings, running_bus, setting_fields, show_form


class BusOptionsFlow(OptionsFlow):
    """A menu of the settings and the features' steps, or the settings alone."""

    @property
    def coordinator(self) -> BusCoordinator:
        """The bus. If it has gone, the flow ends."""
        return running_bus(self.hass, self.handler)

    def bus_menu(self) -> list[str]:
        """Return the steps that suit this bus, besides its settings."""
        return []

    def done(self) -> ConfigFlowResult:
        """End the flow without changing the options, so the bus does not reload."""
        return self.async_create_entry(data=self.coordinator.config_entry.options)

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer what can be changed."""
        if not (steps := self.bus_menu()):
            return await self.async_step_settings()
        return self.async_show_menu(step_id="init", menu_options=[*steps, "settings"])

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the timing, and the protocol's own settings."""
        plugin, options = self.coordinator.master.plugin, self.config_entry.options
        settings = (*plugin.bus_settings, *timing_settings(plugin), SET_UP_FOR_ADMINS)
        error = None
        if user_input is not None:
            try:
                chosen = read_settings(settings, user_input)
            except InputError as bad:
                error = bad.about(self.coordinator.master.bus_device.name)
            else:
                return self.async_create_entry(data={**options, **chosen})
        return show_form(
            self, "settings", setting_fields(settings, options), user_input, error
        )
