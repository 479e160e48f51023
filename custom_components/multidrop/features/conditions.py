"""The conditions: an override, an open alarm, a held camera, a cease fire."""

from collections.abc import Iterator
from types import MappingProxyType
from typing import Any, override

from homeassistant.const import STATE_OFF, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.condition import Condition
import probatio

from ..actions.condition import PointCondition, TargetCondition
from ..actions.point_ref import PointRef
from ..actions.selection import Selection
from ..capabilities import Overrides
from ..const import DOMAIN
from ..core.master import BUS_ADDRESS
from ..runtime.loaded import running_buses
from .alarms.feature import open_alarms
from .cameras.feature import CamerasFeature

_CEASE_FIRE = f"{BUS_ADDRESS}-cease_fire"


class Overridden(PointCondition):
    """A point is overridden, by us or by anyone else."""

    @override
    def points(self, hass: HomeAssistant) -> Iterator[PointRef]:
        for bus in running_buses(hass):
            for device in bus.master.devices.values():
                overrides = device.capability(Overrides)
                for listed in overrides.listed() if overrides else ():
                    yield PointRef(bus, device, listed.key)


class AlarmOpen(PointCondition):
    """An alarm is on the list, and is not shelved."""

    fields = MappingProxyType({probatio.Optional("unaccepted"): cv.boolean})

    @override
    def points(self, hass: HomeAssistant) -> Iterator[PointRef]:
        any_will_do = not self.options.get("unaccepted")
        for ref, alarm in open_alarms(hass):
            if not alarm.shelf and (any_will_do or alarm.accepted_at is None):
                yield ref


class CameraHeld(PointCondition):
    """Someone steers a head, or an automation holds it. A patrol holds none."""

    @override
    def points(self, hass: HomeAssistant) -> Iterator[PointRef]:
        for bus in running_buses(hass):
            for control in bus.feature(CamerasFeature).all_controls():
                if control.auto_moves.holds.top:
                    yield PointRef(bus, control.head.device, control.head.key)


class CeaseFire(TargetCondition):
    """A cease fire is on. A range that is not running, or not found, counts as one."""

    @override
    def _async_check(self, **kwargs: Any) -> bool:
        hass, registry = self._hass, er.async_get(self._hass)
        switches = {
            entry.entry_id: switch
            for entry in hass.config_entries.async_entries(DOMAIN)
            if (
                switch := registry.async_get_entity_id(
                    Platform.SWITCH, DOMAIN, f"{entry.entry_id}-{_CEASE_FIRE}"
                )
            )
        }
        meant = Selection(hass, self.target).entry_ids() & switches.keys()
        return not meant or any(
            not hass.states.is_state(switches[entry_id], STATE_OFF)
            for entry_id in meant
        )


CONDITIONS: dict[str, type[Condition]] = {
    "overridden": Overridden,
    "alarm_open": AlarmOpen,
    "camera_held": CameraHeld,
    "cease_fire": CeaseFire,
}
