"""The options of a bus."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.config_entries import OptionsFlow

from .dialog import Step, Typed
from .running import RunningDialog, RunningForm


class BusOptionsFlow(OptionsFlow, RunningDialog):
    """A menu of what the forms offer."""

    @property
    @override
    def entry_id(self) -> str:
        return self.handler

    @override
    def done(self) -> Step:
        return self.async_create_entry(data=self.coordinator.config_entry.options)

    async def async_step_init(self, user_input: Typed = None) -> Step:
        """Offer what can be changed."""
        return await self.async_offer("init")


class BusForm(RunningForm[BusOptionsFlow]):
    """A form in the options of a bus."""

    dialogs = (BusOptionsFlow,)

    @property
    def options(self) -> Mapping[str, Any]:
        """The options as they are stored now."""
        return self.coordinator.config_entry.options

    def save(self, options: Mapping[str, Any]) -> Step:
        """End the dialog with these as all the options. A change reloads the bus."""
        return self.flow.async_create_entry(data=options)
