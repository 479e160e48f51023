"""The entities of a range: its cease fire, its lanes and its drill."""

from collections.abc import Iterable
import logging
from typing import Any, override

from homeassistant.components.button import ButtonEntity
from homeassistant.components.number import NumberEntity, NumberMode
from homeassistant.components.sensor import SensorDeviceClass, SensorEntity
from homeassistant.components.switch import SwitchEntity
from homeassistant.const import EntityCategory, Platform

from ...actions.area_guard import area_guard
from ...actions.deeds import running_deed
from ...actions.rights import Right
from ...capabilities.firing_range.drills import LANES
from ...capabilities.firing_range.firing_range import OneByOne
from ...capabilities.firing_range.run_records import brief, nameless
from ...capabilities.firing_range.target import RAISED, Target
from ...capabilities.firing_range.target_commands import TargetPosition
from ...core import Device
from ...core.callbacks import Callbacks
from ...entity import MultidropEntity
from ...runtime.translate import translated_errors
from .cease_fire import cease_fires
from .range_control import RangeControl
from .run_control import RunControl

_LOGGER = logging.getLogger(__name__)


def method(reason: OneByOne | None) -> dict[str, Any]:
    """Say how targets were raised together."""
    return {
        "method": "one_by_one" if reason else "broadcast",
        "reason": reason and reason.value,
    }


class RangeEntity(MultidropEntity):
    """Stays available, since Home Assistant ignores a stop on an entity that is not."""

    def __init__(
        self, control: RangeControl, key: str, device: Device | None = None
    ) -> None:
        """Make an entity of the bus, or of ``device``."""
        super().__init__(control.coordinator, device or control.device, key)
        self.control = control

    @property
    @override
    def available(self) -> bool:
        return True

    @property
    def changes(self) -> Iterable[Callbacks[[]]]:
        """What announces a change of its state."""
        return ()

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        for changes in self.changes:
            self.async_on_remove(changes.add(self.async_write_ha_state))


class CeaseFireSwitch(RangeEntity, SwitchEntity):
    """On, it lowers everything and refuses every raise."""

    _attr_translation_key = "range_cease_fire"
    _wanted = False

    @override
    def needs(self, command: str, value: object) -> Right:
        return Right.STOP if command == "turn_on" else Right.OPERATE

    @property
    @override
    def changes(self) -> Iterable[Callbacks[[]]]:
        return self.control.on_targets, self.control.on_not_down

    @property
    @override
    def is_on(self) -> bool:
        return self.control.range.ceased

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        control = self.control
        return {
            "not_down": control.not_down if self.is_on else [],
            "called_at": control.called_at if self.is_on else None,
            "held_by": control.held_by,
        }

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        self._wanted = True
        if deed := running_deed():
            # It is on from now, whether or not every target goes down.
            deed.record()
        with translated_errors(self.device_name):
            await cease_fires(self.hass).call(self.coordinator.config_entry)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        self._wanted, called_at = False, self.control.called_at
        alone = await area_guard(self.hass).turned_off_alone(
            self.entity_id, self._context
        )
        if not alone and self.is_on:
            # No error, which would end a script that switches off and locks up.
            _LOGGER.warning(
                "The cease fire on %s stays on. Only an action that names %s and nothing "
                "else ends it, and no group, scene, label or area does",
                self.device_name,
                self.entity_id,
            )
        elif alone and not self._wanted and called_at == self.control.called_at:
            with translated_errors(self.device_name):
                self.control.end_cease_fire()


class LaneEntity(RangeEntity):
    """An entity of one lane."""

    def __init__(self, control: RangeControl, key: str, number: int) -> None:
        """Make an entity of the lane with this number."""
        super().__init__(control, key)
        self.number = number
        self._attr_translation_placeholders = {"number": str(number)}

    @property
    def targets(self) -> list[Target]:
        """The targets of the lane."""
        return self.control.lane(self.number)

    async def async_lower(self) -> None:
        """Lower the lane."""
        with translated_errors(self.device_name):
            await self.control.lower_targets(self.targets)


class LaneSwitch(LaneEntity, SwitchEntity):
    """Off only when every target of the lane says that it is down."""

    _attr_translation_key = "range_lane"
    _unrecorded_attributes = frozenset({"targets"})

    @override
    def needs(self, command: str, value: object) -> Right:
        return Right.STOP if command == "turn_off" else Right.OPERATE

    @property
    @override
    def changes(self) -> Iterable[Callbacks[[]]]:
        return self.control.on_targets, self.control.on_lane[self.number]

    @property
    @override
    def is_on(self) -> bool | None:
        positions = {target.position for target in self.targets}
        if positions & {TargetPosition.UP, TargetPosition.MOVING}:
            return True
        return False if positions == {TargetPosition.DOWN} else None

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        entity_sync, methods = self.coordinator.entity_sync, self.control.methods
        ids = (
            entity_sync.entity_id(t.device, Platform.SWITCH, RAISED)
            for t in self.targets
        )
        how = method(methods[self.number]) if self.number in methods else {}
        return {
            "lane": self.number,
            "targets": list(filter(None, ids)),
            "out_of_service": [t.name for t in self.targets if not t.in_service],
            **how,
        }

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        with translated_errors(self.device_name):
            targets = self.targets
            await self.control.check_chosen(targets, self.entity_id, self._context)
            await self.control.raise_targets(targets)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_lower()


class LowerLaneButton(LaneEntity, ButtonEntity):
    """Lowers a lane that a toggle would raise, such as one that bobs."""

    _attr_translation_key = "range_lower_lane"

    @override
    def needs(self, command: str, value: object) -> Right:
        return Right.STOP

    @override
    async def async_press(self) -> None:
        await self.async_lower()


class LaneNumber(RangeEntity, NumberEntity):
    """The lane of one target, or 0."""

    _attr_translation_key = "range_target_lane"
    _attr_entity_category = EntityCategory.CONFIG
    _attr_mode = NumberMode.BOX
    _attr_native_min_value = 0
    _attr_native_max_value = LANES[-1]
    _attr_native_step = 1

    def __init__(self, control: RangeControl, key: str, target: Target) -> None:
        """Make the entity of a target."""
        super().__init__(control, key, target.device)
        self._target = target

    @override
    def needs(self, command: str, value: object) -> Right:
        return Right.SUPERVISE

    @property
    @override
    def changes(self) -> Iterable[Callbacks[[]]]:
        return (self.control.on_lanes,)

    @property
    @override
    def native_value(self) -> int:
        return self._target.lane or 0

    @override
    async def async_set_native_value(self, value: float) -> None:
        with translated_errors(self.device_name):
            await self.control.assign({self._target: round(value) or None})


class DrillSensor(RangeEntity, SensorEntity):
    """Whether a drill is running, with the saved drills and the last results."""

    _attr_translation_key = "range_drill"
    _attr_device_class = SensorDeviceClass.ENUM
    _attr_options = ["idle", "running"]  # noqa: RUF012
    _unrecorded_attributes = frozenset({"drills", "results"})

    def __init__(self, runs: RunControl, key: str) -> None:
        """Make the entity of a range."""
        super().__init__(runs.control, key)
        self.runs = runs

    @property
    @override
    def changes(self) -> Iterable[Callbacks[[]]]:
        return (self.runs.on_change,)

    @property
    @override
    def native_value(self) -> str:
        return "running" if self.runs.activity else "idle"

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        activity, run = self.runs.activity, self.runs.run
        return {
            "drills": [drill.name for drill in self.runs.drills],
            "drill": run and run.name,
            "phase": activity and activity.phase.value,
            "stage": run and run.stage,
            "step": run and run.step,
            "steps": run and run.steps,
            "lanes": run and list(run.plan.shooters),
            # Any user may read a state.
            "results": (last := self.runs.history.last) and nameless(brief(last)),
        }
