"""What all of Multidrop's entities have in common."""

from collections.abc import Callable, Coroutine, Mapping
from dataclasses import replace
from functools import cache, wraps
from inspect import iscoroutinefunction
import re
from typing import Any, override

from homeassistant.const import EntityCategory
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .actions.actors import async_actor
from .actions.deeds import Deed, deed, running_deed
from .actions.offers import Offers
from .actions.point_ref import PointRef
from .actions.rights import Right
from .const import DOMAIN
from .coordinator import BusCoordinator, MultidropConfigEntry
from .core import Device, Kind, Part, Point, Value
from .core.interning import interned
from .core.model.point import Reading
from .runtime.entity_sync import PointEntityClass
from .runtime.listeners import Interest
from .runtime.private import forget_cached
from .runtime.translate import translated_errors
from .runtime.voice import UNEXPOSED, unexposed

type _Command = Callable[..., Coroutine[Any, Any, None]]

_COMMAND = re.compile(r"async_(press|oscillate|(turn|set|select)_\w+)")
"""The methods by which Home Assistant gives an entity a command."""
_PLAIN = (str, int, float)
_FIXED_VALUES = {"turn_on": "on", "turn_off": "off"}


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


def _as_deed(command: str, method: _Command) -> _Command:
    @wraps(method)
    async def checked(self: MultidropEntity, *args: Any, **kwargs: Any) -> None:
        if (outer := running_deed()) and outer.is_running_for(self.entity_id):
            return await method(self, *args, **kwargs)
        given = [v for v in (*args, *kwargs.values()) if isinstance(v, _PLAIN)]
        value = _FIXED_VALUES.get(command, next(iter(given), None))
        by = await async_actor(self.hass, self._context)
        with Deed(
            by,
            self.ref,
            "press" if command == "press" else "write",
            needs=self.needs(command, value),
            old=self._value_before(command),
            new=value,
        ):
            return await method(self, *args, **kwargs)

    return checked


class MultidropEntity(CoordinatorEntity[BusCoordinator]):
    """An entity of one device. It is woken only for the readings that it shows."""

    _attr_has_entity_name = True

    def __init_subclass__(cls, **kwargs: Any) -> None:
        """Make each command a `Deed`, so that no entity can go unchecked."""
        super().__init_subclass__(**kwargs)
        for name, method in list(vars(cls).items()):
            if (found := _COMMAND.fullmatch(name)) and iscoroutinefunction(method):
                setattr(cls, name, _as_deed(found[1], method))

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
        super().__init__(coordinator, Interest(device, interned(shows)))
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
        entry = self.device_entry if self.part else None
        return (entry and (entry.name_by_user or entry.name)) or self.device.name

    @property
    def ref(self) -> PointRef:
        """Where it is."""
        point = self.device.points.get(self.key)
        key = point.reading_key if point else self.key
        return PointRef(self.coordinator, self.device, key, self.entity_id, True)

    @property
    def offered(self) -> int:
        """The feature bits by which the automation editor knows what it can do."""
        return interned(self.coordinator.feature(Offers).bits(self.device, self.key))

    @property
    @override
    def supported_features(self) -> Any:
        own = super().supported_features
        return (self.offered or None) if own is None else own

    def needs(self, command: str, value: object) -> Right:
        """Return the right that a command takes, such as ``turn_on`` or ``press``."""
        return Right.OPERATE

    def _value_before(self, command: str) -> object:
        if command == "press" or not (state := self.hass.states.get(self.entity_id)):
            return None
        if command == "set_native_value":
            return getattr(self, "native_value", None)
        return state.attributes.get(command.removeprefix("set_"), state.state)

    def follow(self, content: object) -> bool:
        """Take a new `Listing.content` while running, or say that it cannot.

        An entity that is made anew is unavailable for a moment, which fires triggers.
        """
        return False

    def _show_anew(self) -> None:
        """Put a changed name, unit or class in the registry and in the state."""
        forget_cached(self)
        self.async_registry_entry_updated()
        assert self.unique_id
        self.registry_entry = er.async_get(self.hass).async_get_or_create(
            self.platform.domain,
            DOMAIN,
            self.unique_id,
            capabilities=self.capability_attributes,
            entity_category=self.entity_category,
            object_id_base=self.suggested_object_id,
            original_device_class=self.device_class,
            original_name=self.name if isinstance(self.name, str) else None,
            supported_features=self.supported_features,
            translation_key=self.translation_key,
            unit_of_measurement=self.unit_of_measurement,
        )
        self.async_write_ha_state()

    async def async_write_point(self, point: Point, value: Value) -> None:
        """Write a point of its device, and return when that has confirmed it."""
        whole = deed()
        if point.reading_key == whole.ref.key:
            await self._async_write_point(point, value, whole.by.context)
            return
        # What a thermostat or a fan does belongs among the entries of its points.
        whole.skip()
        ref = replace(whole.ref, key=point.reading_key)
        old = self.device.reading(ref.key).value
        with Deed(whole.by, ref, "write", old=old, new=value):
            await self._async_write_point(point, value, whole.by.context)

    async def _async_write_point(
        self, point: Point, value: Value, context: Context | None
    ) -> None:
        with translated_errors(self.device_name):
            for feature in self.coordinator.features:
                if await feature.async_write(self.device, point, value, context):
                    return
            await self.device.write(point.key, value)

    @override
    def get_initial_entity_options(self) -> er.EntityOptionsType | None:
        if self.platform.domain in UNEXPOSED:
            return unexposed()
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
        self.take(point)

    def take(self, point: Point) -> None:
        """Set all that follows from the point, whatever an earlier one set."""
        self.point = point
        self._attr_translation_key = point.label
        if point.name or not point.label:
            self._attr_name = point.name
        elif hasattr(self, "_attr_name"):
            del self._attr_name
        if point.number is not None:
            self._attr_translation_placeholders = _placeholders(point.number)
        category = point.category
        self._attr_entity_category = EntityCategory(category) if category else None
        self._attr_device_class = point.device_class
        self._attr_entity_registry_enabled_default = point.enabled
        self._attr_entity_registry_visible_default = point.visible
        self._attr_assumed_state = point.assumed

    @override
    def follow(self, content: object) -> bool:
        assert isinstance(content, Point)
        if (content.source, content.part) != (self.point.source, self.part):
            return False
        self.take(content)
        self._show_anew()
        return True

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # Under a point that is about to change, a reading would have the wrong unit.
        point = self.device.points.get(self.key, self.point)
        if point is self.point or point == self.point:
            self.async_write_ha_state()

    @override
    def needs(self, command: str, value: object) -> Right:
        written = {"press": True, "turn_on": True, "turn_off": False}.get(command)
        stop = self.point.stop_value
        return Right.STOP if stop is not None and written == stop else Right.OPERATE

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
        await self.async_write_point(self.point, value)
