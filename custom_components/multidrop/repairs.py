"""The repairs that a user can carry out in a dialog."""

from homeassistant.components.repairs import ConfirmRepairFlow, RepairsFlow
from homeassistant.core import HomeAssistant

from .features.alarms.new_rules import NEW_RULES, NewRulesFlow
from .features.points import bare_numbers, replacement, troubles


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, str | int | float | None] | None
) -> RepairsFlow:
    """Return the dialog of a repair."""
    key = data and data.get("key")
    if key == replacement.SETTINGS_DIFFER.key:
        return replacement.RestoreFlow()
    if key == troubles.UNIT_CHANGED.key:
        return bare_numbers.NewUnitsFlow()
    if data and data.get("key") == NEW_RULES.key:
        return NewRulesFlow()
    return ConfirmRepairFlow()
