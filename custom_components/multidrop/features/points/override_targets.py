"""What the actions on overrides reach: points, like points elsewhere, and buses."""

from dataclasses import dataclass, field, replace

from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv

from ...actions.action import Found, NoTargetError, UnavailableError
from ...actions.point_ref import PointRef
from ...actions.selection import Selection
from ...capabilities import Overrides
from ...const import DOMAIN
from ...core import Device, InputError
from ...entity import PointEntity
from ...runtime.loaded import running_buses


class NoLikePointError(InputError):
    """A device that was chosen lacks the point."""

    text = (
        "{device} has no point with the name and the unit of {point}. Give it the "
        "same point list, or leave it out."
    )


@dataclass(frozen=True, slots=True)
class AimedPoint:
    """A point. Its sensor and its control stand for the same one."""

    overrides: Overrides
    key: str | None
    """None on a device that lacks the point."""
    named: PointRef = field(compare=False)
    """The entity whose unit a value is in."""

    @property
    def entity(self) -> PointEntity:
        """That entity."""
        entity = self.named.entity_as(PointEntity)
        if entity is None:
            raise UnavailableError
        return entity

    def checked_key(self) -> str:
        """Return the key, or raise."""
        if self.key is None:
            raise NoLikePointError(point=self.named.entity_id)
        return self.key


def point_of(ref: PointRef) -> AimedPoint | None:
    """Return a point, if it can be overridden."""
    overrides = ref.device.capability(Overrides)
    covered = overrides and overrides.covers(ref.key)
    return AimedPoint(overrides, ref.key, ref) if overrides and covered else None


def _like(device: Device, target: AimedPoint) -> str | None:
    """Find a point by its name in the list, so no other function at its number is hit."""
    model = target.overrides.device.points[target.checked_key()]
    like = [
        point.key
        for point in device.points.values()
        if (point.kind, point.unit, point.source) == (model.kind, model.unit, None)
        and (point.name or point.key).casefold() == (model.name or model.key).casefold()
    ]
    return model.key if model.key in like else like[0] if len(like) == 1 else None


def also_on(found: Found[AimedPoint], call: ServiceCall) -> Found[AimedPoint]:
    """Add the same points on the devices of ``also_on``."""
    chosen, more = Selection(call.hass, call.data.get("also_on", {})), dict(found)
    if chosen.is_empty:
        return found
    for bus in running_buses(call.hass):
        for device in bus.master.devices.values():
            if (overrides := device.capability(Overrides)) is None:
                continue
            for target in found:
                key = _like(device, target)
                ref = PointRef(bus, device, key or "")
                # An area may hold other equipment. A device was chosen on purpose.
                if chosen.covers(ref) and (
                    key or ref.device_id in chosen.given.device_ids
                ):
                    more.setdefault(replace(target, overrides=overrides, key=key), ref)
    return more


def devices_of_buses(found: Found[Device], call: ServiceCall) -> Found[Device]:
    """A bus stands for its devices, unless only an area or a label has brought it."""
    devices: Found[Device] = {}
    for device, ref in found.items():
        if device is not device.master.bus_device:
            devices[device] = ref
        elif ref.named or ref.device_id in cv.ensure_list(
            call.data.get(ATTR_DEVICE_ID)
        ):
            for one in filter(_has_overrides, device.master.devices.values()):
                devices.setdefault(one, PointRef(ref.bus, one))
    if not devices:
        raise NoTargetError(action=f"{DOMAIN}.{call.service}")
    return devices


def _has_overrides(device: Device) -> bool:
    return device.capability(Overrides) is not None


def device_or_bus(ref: PointRef) -> Device | None:
    """Return an entity's device or bus, if there are overrides on it."""
    device = ref.device
    is_bus = device is device.master.bus_device
    devices = device.master.devices.values() if is_bus else (device,)
    return device if any(map(_has_overrides, devices)) else None
