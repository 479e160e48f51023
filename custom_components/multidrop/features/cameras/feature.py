"""The controls of one bus: one for each head that has a camera point."""

from collections.abc import Iterable
from functools import partial
from types import MappingProxyType
from typing import Any, override

from homeassistant.core import Context, Event, callback
from homeassistant.helpers import entity_registry as er

from ...actions.deeds import running_deed
from ...actions.rights import Right
from ...capabilities.heads.holds import AlarmCall, Claim
from ...capabilities.heads.stored import HeadSettings, split_heads
from ...coordinator import BusCoordinator
from ...core import Device, Head, Kind, Point, Value
from ...core.callbacks import Callbacks
from ...runtime.entity_sync import Listing
from ...runtime.feature import Feature
from ...runtime.own_entities import async_follow_own_entities
from .entities import listings
from .head_control import HeadControl
from .names import name_apart
from .references import References
from .site import SiteCamera, site_of

HEADS_WITH_BUTTONS = 16
"""On one device. A matrix has hundreds, and the rest get buttons when a user asks."""


def _to_rows(hass: object, entry: object, memory: dict[str, dict[str, Any]]) -> None:
    for of_device in memory.values():
        split_heads(of_device)


class CamerasFeature(Feature):
    """Follows the heads of each device, which come and go as it describes itself."""

    migrations = MappingProxyType({"presets and patrols as rows": _to_rows})

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self._controls: dict[Device, dict[str, HeadControl]] = {}
        self._listeners: dict[Device, dict[str, Callbacks[[]]]] = {}
        self._accessories: dict[str, Callbacks[[]]] = {}
        """The callbacks of the camera that each belongs to, by its unique id."""
        self.fixed_alarms: dict[Device, dict[str, AlarmCall]] = {}
        """The last alarm of each camera that has no head."""
        self.references = References(coordinator, self.all_controls)
        coordinator.master.on_description.add(self._follow_heads)
        coordinator.master.on_availability.add(self._availability_changed)
        async_follow_own_entities(
            self.hass, coordinator.config_entry, self._entity_registered
        )

    def control(self, device: Device, key: str) -> HeadControl | None:
        """Return the control of a camera point, if it has a head."""
        return self._controls.get(device, {}).get(key)

    def controls(self, device: Device) -> list[HeadControl]:
        """Return the controls of a device."""
        return list(self._controls.get(device, {}).values())

    def all_controls(self) -> list[HeadControl]:
        """Return the controls of the whole bus."""
        return [c for controls in self._controls.values() for c in controls.values()]

    def on_change(self, device: Device, key: str) -> Callbacks[[]]:
        """Return the callbacks for a change in a camera point's head, or of it."""
        return self._listeners.setdefault(device, {}).setdefault(key, Callbacks())

    def note_alarm(self, device: Device, key: str, claim: Claim) -> AlarmCall:
        """Have the guards' cards bring a camera forward."""
        if control := self.control(device, key):
            return control.auto_moves.note_alarm(claim)
        alarm = self.fixed_alarms.setdefault(device, {})[key] = AlarmCall(claim.rank)
        self.on_change(device, key)()
        return alarm

    @override
    def device_added(self, device: Device) -> None:
        name_apart(self.coordinator, device)
        self._controls[device] = {}
        self._follow_heads(device)

    @override
    def device_removed(self, device: Device) -> None:
        self._listeners.pop(device, None)
        self.fixed_alarms.pop(device, None)
        for control in self._controls.pop(device).values():
            control.auto_moves.abandon()
        site_of(self.hass).follow(self.coordinator, device, {})
        self.references.check()

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        controls = self.controls(device)
        parts = [c.record for c in controls if device.points[c.head.key].part]
        # The choice is stored, so that new cameras never take another's buttons.
        new = [record for record in parts if not record.stored.settings]
        for record in new[: max(HEADS_WITH_BUTTONS - len(parts) + len(new), 0)]:
            record.store(settings=HeadSettings(buttons=True))
        for control in controls:
            yield from listings(self.coordinator, control)

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        menus = (c.head.accessories.menu.values() for c in self.controls(device))
        if (deed := running_deed()) and any(point.key in menu for menu in menus):
            # A menu can erase presets and limits.
            deed.require(Right.SUPERVISE)
        if point.motion is None or not (control := self.control(device, point.motion)):
            return False
        await control.write(point, value, Claim.of(context))
        return True

    @callback
    def _entity_registered(
        self, event: Event[er.EventEntityRegistryUpdatedData]
    ) -> None:
        """Have a camera name the entity of its accessory, which is new or renamed."""
        entry = er.async_get(self.hass).async_get(event.data["entity_id"])
        if entry and (changed := self._accessories.get(entry.unique_id)):
            changed()

    def _availability_changed(self, device: Device) -> None:
        if not device.available:
            for control in self.controls(device):
                control.auto_moves.abandon()

    def _also_moved_by(self, device: Device) -> list[HeadControl]:
        """A head of the bus itself is a broadcast to those of all its devices."""
        master = self.coordinator.master
        devices = master.devices.values() if device is master.bus_device else ()
        return [control for each in devices for control in self.controls(each)]

    def _follow_heads(self, device: Device) -> None:
        if (before := self._controls.get(device)) is None:
            return
        heads = {h.key: h for h in device.capabilities(Head) if h.key in device.points}
        kept = {key: c for key, c in before.items() if heads.get(key) is c.head}
        for key in before.keys() - kept.keys():
            before[key].auto_moves.abandon()
        others = partial(self._also_moved_by, device)
        self._controls[device] = {
            key: kept.get(key)
            or HeadControl(
                self.coordinator,
                head,
                self.on_change(device, key),
                partial(self._edited, device),
                others,
            )
            for key, head in heads.items()
        }
        for key in before.keys() | heads.keys():
            self.on_change(device, key)()
        for key, head in heads.items():
            for _, accessory in head.accessories:
                unique_id = self.coordinator.entity_sync.unique_id(device, accessory)
                self._accessories[unique_id] = self.on_change(device, key)
        self._tell_site(device)
        if before or heads:
            self.references.check()

    def _edited(self, device: Device) -> None:
        self._tell_site(device)
        self.references.check()

    def _tell_site(self, device: Device) -> None:
        if device not in self._controls:
            return
        cameras = {
            key: SiteCamera(self.coordinator, device, key, self.control(device, key))
            for key, point in device.points.items()
            if point.kind is Kind.CAMERA
        }
        site_of(self.hass).follow(self.coordinator, device, cameras)
