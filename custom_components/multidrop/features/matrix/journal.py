"""Who did what to an alarm, as events that the logbook shows."""

from collections.abc import Mapping
from typing import Any, Final

from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, ATTR_NAME, Platform
from homeassistant.core import Context, callback

from ...capabilities import AlarmStack, MatrixKey
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device

EVENT_ALARM_HANDLED: Final = f"{DOMAIN}_alarm_handled"


@callback
def async_note(
    coordinator: BusCoordinator,
    device: Device,
    node: int,
    number: int,
    action: str,
    context: Context | None = None,
    user: str | None = None,
) -> None:
    """Record what was done to an alarm. With no context, it was done at a keyboard."""
    entity_sync = coordinator.entity_sync
    name = f"Alarm {number} of node {node}" if node else f"Alarm {number}"
    data: dict[str, Any] = {
        ATTR_DEVICE_ID: entity_sync.device_entry(device).id,
        ATTR_NAME: name,
        "alarm": number,
        "node": node,
        "action": action,
        "source": "home_assistant" if context else "keyboard",
        "user": user,
    }
    if device.address == str(node) and (stack := device.capability(AlarmStack)):
        if own := stack.name_of(number):
            data[ATTR_NAME] = f"{own} ({name.lower()})"
        if entity_id := entity_sync.entity_id(
            device, Platform.BINARY_SENSOR, MatrixKey.ALARM.of(number)
        ):
            data[ATTR_ENTITY_ID] = entity_id
    coordinator.hass.bus.async_fire(EVENT_ALARM_HANDLED, data, context=context)


def message_of(data: Mapping[str, Any]) -> str:
    """Return the logbook's words for one of these events."""
    if data["source"] == "keyboard":
        return f"was {data['action']} at a keyboard"
    return f"was {data['action']} by {data['user'] or 'Home Assistant'}"
