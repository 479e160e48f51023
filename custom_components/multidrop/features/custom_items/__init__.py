"""Custom items: the forms in which a user adds and removes points of their own."""

from collections.abc import Iterable
from typing import Any, override

from homeassistant.config_entries import ConfigEntryState, SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers import selector
import probatio

from ...core import Device, InputError
from ...core.capabilities.custom_items import CustomItems
from ...feature import Feature
from ...flows.device import DeviceFlow
from ...flows.forms import choice_of, read_settings, setting_fields, show_form

CONF_ITEMS = "items"


class CustomItemSteps(DeviceFlow):
    """The bus keeps running, and the device's entities follow at once."""

    def _custom_items(self) -> CustomItems | None:
        if self._get_entry().state is not ConfigEntryState.LOADED:
            return None
        return self.device.capability(CustomItems)

    async def async_step_item_add(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for one item."""
        if not (items := self._custom_items()):
            return self.async_abort(reason="not_loaded")
        error = None
        if user_input is not None:
            try:
                name = user_input.get(CONF_NAME, "").strip()
                items.add(name, read_settings(items.fields, user_input))
            except InputError as bad:
                error = bad.about(self.device.name)
            else:
                return self.done()
        fields = {
            probatio.Optional(CONF_NAME): selector.TextSelector(),
            **setting_fields(items.fields, {}),
        }
        return show_form(self, "item_add", fields, user_input, error)

    async def async_step_item_remove(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask which items to remove."""
        if not (items := self._custom_items()):
            return self.async_abort(reason="not_loaded")
        if user_input is not None:
            items.remove(user_input.get(CONF_ITEMS, ()))
            return self.done()
        choice = choice_of(items.names(), multiple=True)
        return show_form(self, "item_remove", {probatio.Optional(CONF_ITEMS): choice})


class CustomItemsFeature(Feature):
    """Offers the forms for each device that takes custom items."""

    device_steps = CustomItemSteps

    @override
    def device_menu(self, device: Device) -> Iterable[str]:
        if items := device.capability(CustomItems):
            yield "item_add"
            if items.names():
                yield "item_remove"


FEATURE = CustomItemsFeature
