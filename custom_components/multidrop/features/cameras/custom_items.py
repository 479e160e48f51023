"""Custom items: the forms in which a user adds and removes points of their own."""

from typing import override

from homeassistant.const import CONF_NAME
from homeassistant.helpers import selector
import probatio

from ...capabilities.setup.custom_items import CustomItems
from ...core import MultidropError
from ...core.names import checked_name
from ...flows.device import DeviceForm
from ...flows.dialog import Step, Typed
from ...flows.forms import choice_of, read_settings, setting_fields

CONF_ITEMS = "items"


class CustomItemForm(DeviceForm):
    """The bus keeps running, and the device's entities follow at once."""

    @override
    def menu(self) -> list[str]:
        if items := self.device.capability(CustomItems):
            return ["item_add", "item_remove"] if items.names() else ["item_add"]
        return []

    async def async_step_item_add(self, user_input: Typed = None) -> Step:
        """Ask for one item."""
        items = self.capability(CustomItems)
        error = None
        if user_input is not None:
            try:
                name = checked_name(user_input.get(CONF_NAME, ""), may_be_empty=True)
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
        return self.show("item_add", fields, user_input, error)

    async def async_step_item_remove(self, user_input: Typed = None) -> Step:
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
        return self.show("item_remove", fields, error=error)
