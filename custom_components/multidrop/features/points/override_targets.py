"""What the actions on overrides reach: points, like points elsewhere, and buses."""

from dataclasses import dataclass, field, replace
from typing import override

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID
from homeassistant.core import ServiceCall
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.target import TargetSelection

from ...actions.action import Action, NoTargetError
from ...actions.permissions import async_select
from ...capabilities import Overrides
from ...const import DOMAIN
from ...core import Device, InputError
from ...entity import MultidropEntity, PointEntity
from .live_list import aimed_at, may
from .point_ref import PointRef, running_buses


class NoLikePointError(InputError):
    """A device that was chosen lacks the point."""

    text = (
        "{device} has no point with the name and the unit of {point}. Give it the "
        "same point list, or leave it out."
    )


@dataclass(frozen=True, slots=True)
class Target:
    """A point. Its sensor and its control stand for the same one."""

    overrides: Overrides
    key: str | None
    """None on a device that lacks the point."""
    named: MultidropEntity = field(compare=False)
    """The entity whose unit a value is in."""

    def checked_key(self) -> str:
        """Return the key, or raise."""
        if self.key is None:
            raise NoLikePointError(point=self.named.entity_id)
        return self.key


def point_of(entity: MultidropEntity) -> Target | None:
    """Return the point that an entity shows, if it can be overridden."""
    overrides = entity.device.capability(Overrides)
    key = entity.point.reading_key if isinstance(entity, PointEntity) else entity.key
    return (
        Target(overrides, key, entity) if overrides and overrides.covers(key) else None
    )


def _like(device: Device, target: Target) -> str | None:
    """Find a point by its name in the list, so no other function at its number is hit."""
    model = target.overrides.device.points[target.checked_key()]
    like = [
        point.key
        for point in device.points.values()
        if (point.kind, point.unit, point.source) == (model.kind, model.unit, None)
        and (point.name or point.key).casefold() == (model.name or model.key).casefold()
    ]
    return model.key if model.key in like else like[0] if len(like) == 1 else None


@dataclass(frozen=True, kw_only=True)
class PointAction(Action[Target]):
    """Also reaches the same points on the devices of ``also_on``."""

    takes_disabled: bool = False

    @override
    async def async_resolve(self, call: ServiceCall) -> dict[Target, MultidropEntity]:
        hass, selection = call.hass, await async_select(call)
        disabled = {
            entity_id: ref
            for entity_id in selection.named
            if self.takes_disabled
            and (ref := PointRef.of_entity_id(hass, entity_id))
            and ref.is_listable
            and not hass.states.get(entity_id)
        }
        entities = [ref.as_subject(entity_id) for entity_id, ref in disabled.items()]
        subjects = {target: e for e in entities if (target := point_of(e))}
        if disabled:
            data = {**call.data, ATTR_ENTITY_ID: list(selection.named - set(disabled))}
            call = ServiceCall(hass, DOMAIN, self.name, data, call.context)
        if not subjects or TargetSelection(call.data).has_any_target:
            subjects |= await super().async_resolve(call)
        subjects |= self._also_on(call, list(subjects))
        for target, entity in subjects.items():
            ref = PointRef(entity.coordinator, entity.device, target.key or "")
            own = entity is target.named and entity.entity_id not in disabled
            if not (own or may(selection.user, POLICY_CONTROL, ref)):
                raise Unauthorized(call.context, entity_id=entity.entity_id)
        return subjects

    def _also_on(
        self, call: ServiceCall, targets: list[Target]
    ) -> dict[Target, MultidropEntity]:
        also_on = call.data.get("also_on", {})
        if not (chosen := TargetSelection(also_on)).has_any_target:
            return {}
        covers, found = aimed_at(call.hass, also_on), {}
        for bus in running_buses(call.hass):
            for device in bus.master.devices.values():
                if (overrides := device.capability(Overrides)) is None:
                    continue
                for target in targets:
                    key = _like(device, target)
                    ref = PointRef(bus, device, key or "")
                    # An area may hold other equipment. A device was chosen on purpose.
                    if covers(ref) and (key or ref.device_id in chosen.device_ids):
                        like = replace(target, overrides=overrides, key=key)
                        found[like] = ref.as_subject(ref.device.name)
        return found


@dataclass(frozen=True, kw_only=True)
class DeviceAction(Action[Device]):
    """A bus stands for its devices, unless only an area or a label has brought it."""

    @override
    async def async_resolve(self, call: ServiceCall) -> dict[Device, MultidropEntity]:
        subjects, selection = (
            await super().async_resolve(call),
            await async_select(call),
        )
        for device, entity in list(subjects.items()):
            if device is not device.master.bus_device:
                continue
            del subjects[device]
            device_id = entity.coordinator.entity_sync.device_entry(device).id
            if not (
                entity.entity_id in selection.named
                or device_id in cv.ensure_list(call.data.get(ATTR_DEVICE_ID))
            ):
                continue
            for one in filter(_has_overrides, device.master.devices.values()):
                ref = PointRef(entity.coordinator, one, "overrides")
                if not may(selection.user, POLICY_CONTROL, ref):
                    raise Unauthorized(call.context)
                subjects.setdefault(one, ref.as_subject(ref.device.name))
        if not subjects:
            raise NoTargetError(action=f"{DOMAIN}.{self.name}")
        return subjects


def _has_overrides(device: Device) -> bool:
    return device.capability(Overrides) is not None


def device_or_bus(entity: MultidropEntity) -> Device | None:
    """Return an entity's device or bus, if there are overrides on it."""
    device = entity.device
    is_bus = device is device.master.bus_device
    devices = device.master.devices.values() if is_bus else (device,)
    return device if any(map(_has_overrides, devices)) else None
