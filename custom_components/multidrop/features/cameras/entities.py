"""The buttons, the select, the switches and the sensors of a head."""

from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, override

from homeassistant.components.button import ButtonEntity
from homeassistant.components.select import SelectEntity
from homeassistant.components.sensor import SensorEntity
from homeassistant.components.switch import SwitchEntity
from homeassistant.const import DEGREE, Platform

from ...actions.area_guard import async_check_press
from ...actions.deeds import deed
from ...actions.rights import Right
from ...capabilities.heads.holds import Claim
from ...capabilities.heads.scale import TURNING, Scale
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Axis
from ...entity import MultidropEntity
from ...runtime.entity_sync import Listing
from ...runtime.translate import translated_errors
from .head_control import STEERING_SESSION, HeadControl
from .ptz import DEFAULT_DURATION

if TYPE_CHECKING:
    # Importing it at run time is deprecated in Home Assistant 2026.12.
    from homeassistant.helpers.typing import UndefinedType

DIRECTION_BUTTONS = {
    "pan_left": (Axis.PAN, -1),
    "pan_right": (Axis.PAN, 1),
    "tilt_up": (Axis.TILT, 1),
    "tilt_down": (Axis.TILT, -1),
    "zoom_in": (Axis.ZOOM, 1),
    "zoom_out": (Axis.ZOOM, -1),
    "focus_near": (Axis.FOCUS, -1),
    "focus_far": (Axis.FOCUS, 1),
    "iris_open": (Axis.IRIS, 1),
    "iris_close": (Axis.IRIS, -1),
}


def listings(coordinator: BusCoordinator, control: HeadControl) -> Iterator[Listing]:
    """Yield the entities that a head should have."""
    head, record = control.head, control.record
    part = head.device.points[head.key].part

    def listing(
        platform: Platform, kind: Callable[..., HeadEntity], name: str, *made_of: object
    ) -> Listing:
        build = partial(kind, coordinator, control, name, *made_of)
        return Listing(platform, f"{head.key}_{name}", (control, part, made_of), build)

    if record.settings.buttons:
        for name, (axis, _) in DIRECTION_BUTTONS.items():
            if axis in head.axes:
                yield listing(Platform.BUTTON, DirectionButton, name)
        if head.axes or head.presets:
            yield listing(Platform.BUTTON, StopButton, "stop")
        if head.has_home:
            yield listing(Platform.BUTTON, HomeButton, "home")
    if presets := record.presets:
        yield listing(Platform.SELECT, PresetSelect, "preset")
    for number, name in presets.items():
        yield listing(Platform.BUTTON, PresetButton, f"preset_{number}", number, name)
    for key, patrol in record.patrols.items():
        yield listing(Platform.SWITCH, PatrolSwitch, f"patrol_{key}", key, patrol.name)
    for axis in TURNING:
        if axis in head.travel and (scale := control.scale(axis)).span:
            yield listing(Platform.SENSOR, AngleSensor, f"{axis}_angle", scale)


class HeadEntity(MultidropEntity):
    """An entity of one head."""

    follows_control = False

    def __init__(
        self,
        coordinator: BusCoordinator,
        control: HeadControl,
        name: str,
        shows: tuple[str, ...] = (),
    ) -> None:
        """Make the entity whose key is the head's with this name after it."""
        head = control.head
        self._camera = camera = head.device.points[head.key]
        key = f"{head.key}_{name}"
        super().__init__(coordinator, head.device, key, shows=shows, part=camera.part)
        self.control = control
        self.short_key = name
        self._attr_translation_key = f"head_{name}"

    @property
    @override
    def name(self) -> str | UndefinedType | None:
        # A second head on one device has a name of its own, which tells the two apart.
        camera = self._camera
        label = f"component.{DOMAIN}.entity.camera.{camera.label}.name"
        head = camera.name or self.platform_data.platform_translations.get(label)
        if not head:
            return super().name
        return f"{head.replace('{number}', str(camera.number))}: {super().name}"

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        if self.follows_control:
            self.async_on_remove(self.control.on_change.add(self.async_write_ha_state))

    async def async_order(self, order: Callable[[Claim], Awaitable[object]]) -> None:
        """Give an order in the name of whoever called the entity."""
        with translated_errors(self.device_name):
            await order(Claim.of(self._context))


class DirectionButton(HeadEntity, ButtonEntity):
    """Runs one axis for half a second. The cards steer without it."""

    _attr_entity_registry_enabled_default = False

    @override
    async def async_press(self) -> None:
        await async_check_press(self, self._context)
        deed().session = STEERING_SESSION
        axis, sign = DIRECTION_BUTTONS[self.short_key]
        motion = {axis: sign * self.control.record.settings.speed}
        await self.async_order(partial(self.control.move, motion, DEFAULT_DURATION))


class StopButton(HeadEntity, ButtonEntity):
    """Stops the head, even one that seems silent."""

    @override
    def needs(self, command: str, value: object) -> Right:
        return Right.STOP

    @property
    @override
    def available(self) -> bool:
        return True

    @override
    async def async_press(self) -> None:
        await self.async_order(self.control.stop)


class HomeButton(HeadEntity, ButtonEntity):
    """Sends the head home."""

    _attr_entity_registry_enabled_default = False

    @override
    async def async_press(self) -> None:
        await async_check_press(self, self._context)
        await self.async_order(self.control.go_home)


class PresetButton(HeadEntity, ButtonEntity):
    """Recalls a named preset."""

    def __init__(
        self,
        coordinator: BusCoordinator,
        control: HeadControl,
        key: str,
        number: int,
        name: str,
    ) -> None:
        """Make the button of a preset."""
        super().__init__(coordinator, control, key)
        self._number = number
        self._attr_translation_key = "head_goto"
        self._attr_translation_placeholders = {"preset": name}

    @override
    async def async_press(self) -> None:
        await async_check_press(self, self._context)
        await self.async_order(partial(self.control.goto_preset, self._number))


class PresetSelect(HeadEntity, SelectEntity):
    """The preset that was last recalled, until the head is moved in another way."""

    follows_control = True

    @property
    @override
    def options(self) -> list[str]:
        return list(self.control.record.presets.values())

    @property
    @override
    def current_option(self) -> str | None:
        number = self.control.auto_moves.preset
        return None if number is None else self.control.record.presets.get(number)

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_order(partial(self.control.goto_preset, option))


class PatrolSwitch(HeadEntity, SwitchEntity):
    """On while its patrol runs, or waits for a hold to end."""

    follows_control = True

    def __init__(
        self,
        coordinator: BusCoordinator,
        control: HeadControl,
        key: str,
        patrol_id: str,
        name: str,
    ) -> None:
        """Make the switch of a patrol."""
        super().__init__(coordinator, control, key)
        self._patrol_id, self._patrol_name = patrol_id, name
        self._attr_translation_key = "head_patrol"
        self._attr_translation_placeholders = {"patrol": name}

    @property
    @override
    def is_on(self) -> bool:
        return self.control.auto_moves.patrol_id == self._patrol_id

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_order(partial(self.control.start_patrol, self._patrol_name))

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        if self.is_on:
            self.control.auto_moves.stop_patrol()


class AngleSensor(HeadEntity, SensorEntity):
    """The position of pan or tilt in degrees."""

    _attr_native_unit_of_measurement = DEGREE
    _attr_suggested_display_precision = 1

    def __init__(
        self, coordinator: BusCoordinator, control: HeadControl, key: str, scale: Scale
    ) -> None:
        """Make the sensor of an axis, whose counts are a reading with its name."""
        super().__init__(coordinator, control, key, shows=(scale.axis.value,))
        self._scale = scale

    @property
    @override
    def native_value(self) -> float | None:
        count = self.device.reading(self._scale.axis).value
        return self._scale.degrees(count) if isinstance(count, int | float) else None
