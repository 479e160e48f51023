"""Custom items: the forms in which a user adds and removes points of their own."""

from typing import Any, override

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers import selector
import probatio

from ...capabilities.setup.custom_items import CustomItems
from ...core import MultidropError
from ...flows.device import DeviceFlow
from ...flows.forms import (
    choice_of,
    read_name,
    read_settings,
    setting_fields,
    show_form,
)

CONF_ITEMS = "items"


class CustomItemSteps(DeviceFlow):
    """The bus keeps running, and the device's entities follow at once."""

    @override
    def device_menu(self) -> list[str]:
        menu = super().device_menu()
        if items := self.device.capability(CustomItems):
            menu += ["item_add", "item_remove"] if items.names() else ["item_add"]
        return menu

    async def async_step_item_add(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for one item."""
        items = self.capability(CustomItems)
        error = None
        if user_input is not None:
            try:
                name = read_name(user_input.get(CONF_NAME, ""))
                items.add(name, read_settings(items.fields, user_input))
                await self.device.saved()
            except MultidropError as bad:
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
        items = self.capability(CustomItems)
        error = None
        if user_input is not None:
            items.remove(user_input.get(CONF_ITEMS, ()))
            try:
                await self.device.saved()
                return self.done()
            except MultidropError as bad:
                error = bad
        fields = {
            probatio.Optional(CONF_ITEMS): choice_of(items.names(), multiple=True)
        }
        return show_form(self, "item_remove", fields, error=error)
