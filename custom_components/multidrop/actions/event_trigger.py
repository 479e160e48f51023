"""The base of a trigger that fires on the events that drivers emit."""

from collections.abc import Iterable
from itertools import chain
from typing import ClassVar, override

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)

from ..coordinator import SIGNAL_EVENT, BusCoordinator
from ..core import Device, Event
from .point_ref import PointRef
from .selection import Selection
from .target_config import TargetConfig


class EventTrigger(TargetConfig, Trigger):
    """Fires on one type of event: from its target if it has one, else from any device.

    The event's data is in the trigger's variables, with ``device_id``,
    ``device_name``, ``address`` and the ``entity_id`` of the point, if it has one.
    """

    event_type: ClassVar[str]

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        """Take a validated configuration."""
        super().__init__(hass, config)
        self.options = config.options or {}
        self.target = config.target or {}

    def matches(self, event: Event) -> bool:
        """Return whether the event suits the options."""
        return True

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def happened(coordinator: BusCoordinator, device: Device, event: Event) -> None:
            if event.type != self.event_type or not self.matches(event):
                return
            entity_sync, point = (
                coordinator.entity_sync,
                device.points.get(event.key or ""),
            )
            entity_id = (
                entity_sync.entity_id(device, point.kind, point.key) if point else None
            )
            entry = entity_sync.device_entry(device)
            # A point's control, or its words, may be the entity that the user sees.
            twins = (
                entity_sync.entity_id(device, each.kind, each.key)
                for each in device.points.values()
                if point and each.source == point.key
            )
            chosen = Selection(self._hass, self.target)
            ref, entity_ids = PointRef(coordinator, device), chain([entity_id], twins)
            if self._is_among(chosen, ref, entity_ids):
                name = entry.name_by_user or device.name
                variables = {
                    "device_id": entry.id,
                    "device_name": name,
                    "address": device.address,
                    "entity_id": entity_id,
                }
                run_action({**event.data, **variables}, f"{event.type} on {name}")

        return async_dispatcher_connect(self._hass, SIGNAL_EVENT, happened)

    def _is_among(
        self, chosen: Selection, device: PointRef, entity_ids: Iterable[str | None]
    ) -> bool:
        """A bus stands for its devices."""
        return (
            chosen.is_empty
            or device.device_id in chosen.device_ids
            or PointRef.of_bus(device.bus).device_id in chosen.given.device_ids
            or any(chosen.reaches(entity_id or "") for entity_id in entity_ids)
        )
