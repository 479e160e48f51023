"""Changing the settings of a bus."""

from typing import override

from ..actions.permissions import SUPERVISORS_ADD
from ..core import InputError
from ..core.master import LISTEN_ONLY, timing_settings
from .dialog import Step, Typed
from .forms import read_settings, setting_fields
from .options import BusForm
from .takeover import TakeoverForm, is_listening


class BusSettingsForm(BusForm):
    """The timing, and the protocol's own settings."""

    @override
    def menu(self) -> list[str]:
        return ["settings"]

    async def async_step_settings(self, user_input: Typed = None) -> Step:
        """Change the settings."""
        master, error = self.coordinator.master, None
        plugin = master.plugin
        settings = plugin.bus_settings
        if plugin.addresses:
            settings += (*timing_settings(plugin), SUPERVISORS_ADD)
        if user_input is not None:
            try:
                chosen = read_settings(settings, user_input)
            except InputError as bad:
                error = bad.about(master.bus_device.name)
            else:
                if is_listening(master) and not chosen[LISTEN_ONLY]:
                    return await self.flow.form(TakeoverForm).async_confirm(chosen)
                return self.save({**self.options, **chosen})
        fields = setting_fields(settings, self.options)
        return self.show("settings", fields, user_input, error)
