"""What all of Multidrop's entities have in common."""

from collections.abc import Callable, Coroutine, Mapping
from functools import cache
from typing import Any, override

from homeassistant.components.homeassistant.exposed_entities import KNOWN_ASSISTANTS
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_registry import EntityOptionsType
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .coordinator import BusCoordinator, MultidropConfigEntry
from .core import Device, Kind, Part, Point, Value
from .core.model.point import Reading
from .runtime.entity_sync import PointEntityClass
from .runtime.listeners import Interest
from .runtime.translate import translated_errors


def platform_setup(
    point_class: PointEntityClass | None = None,
) -> Callable[..., Coroutine[Any, Any, None]]:
    """Return the set-up of a platform, whose entities come and go with the bus's."""

    async def setup(hass: HomeAssistant, entry: MultidropConfigEntry, _: Any) -> None:
        entry.runtime_data.entity_sync.attach(point_class)

    return setup


@cache
def _placeholders(number: int) -> Mapping[str, str]:
    """Return what thousands of numbered points can share."""
    return {"number": str(number)}


class MultidropEntity(CoordinatorEntity[BusCoordinator]):
    """An entity of one device. It is woken only for the readings that it shows."""

    _attr_has_entity_name = True
    moves_machinery = False
    """If so, voice assistants get it only once the user exposes it."""

    def __init__(
        self,
        coordinator: BusCoordinator,
        device: Device,
        key: str,
        *,
        shows: tuple[str, ...] = (),
        part: Part | None = None,
    ) -> None:
        """Make the entity with this key. The readings that it ``shows`` are polled."""
        super().__init__(coordinator, Interest(device, shows))
        self.device = device
        self.key = key
        self.part = part
        self._attr_unique_id = coordinator.entity_sync.unique_id(device, key)
        self.device_entry = coordinator.entity_sync.device_entry(device, part)

    @property
    @override
    def available(self) -> bool:
        return self.device.available

    @property
    def device_name(self) -> str:
        """The name that the user knows its device or part by, for messages."""
        entry = self.device_entry
        return (entry and (entry.name_by_user or entry.name)) or self.device.name

    @override
    def get_initial_entity_options(self) -> EntityOptionsType | None:
        # Every new switch is exposed by default, as soon as it is registered.
        if self.moves_machinery:
            return {name: {"should_expose": False} for name in KNOWN_ASSISTANTS}
        return super().get_initial_entity_options()

    @override
    async def async_update(self) -> None:
        """Have its readings polled next."""
        for key in self.coordinator_context.keys:
            self.coordinator.master.poller.refresh(self.device, key)


class PointEntity(MultidropEntity):
    """An entity that follows from a point's row, and from nothing else."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, point: Point
    ) -> None:
        """Make the entity of a point."""
        super().__init__(
            coordinator, device, point.key, shows=(point.reading_key,), part=point.part
        )
        self.point = point
        self._attr_translation_key = point.label
        if point.name or not point.label:
            self._attr_name = point.name
        if point.number is not None:
            self._attr_translation_placeholders = _placeholders(point.number)
        if point.category:
            self._attr_entity_category = EntityCategory(point.category)
        self._attr_device_class = point.device_class
        self._attr_entity_registry_enabled_default = point.enabled
        self._attr_assumed_state = point.assumed
        self.moves_machinery = point.kind is Kind.SWITCH and point.motion is not None

    @property
    def reading(self) -> Reading:
        """What the device last said."""
        return self.device.reading(self.point.reading_key)

    @property
    @override
    def available(self) -> bool:
        # Home Assistant ignores a press of an unavailable button, and a stop must
        # be tried even when the device seems silent.
        is_stop = self.point.kind is Kind.BUTTON and self.point.stop_value is not None
        return is_stop or self.device.available

    @property
    @override
    def extra_state_attributes(self) -> Mapping[str, Any] | None:
        return self.reading.attributes

    async def async_write(self, value: Value) -> None:
        """Write the point, and return when the device has confirmed it."""
        with translated_errors(self.device_name):
            context = self._context
            for feature in self.coordinator.features:
                if await feature.async_write(self.device, self.point, value, context):
                    return
            await self.device.write(self.point.key, value)
