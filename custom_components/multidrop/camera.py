"""Cameras. The bus steers them, and their picture comes from elsewhere."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.components.camera import CameraEntityFeature
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import MultidropConfigEntry
from .features.cameras.actions import control_of
from .features.cameras.attributes import UNRECORDED, alarm_attributes, head_attributes
from .features.cameras.feature import CamerasFeature
from .features.cameras.picture.camera import PictureCamera

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: MultidropConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Offer this platform to the bus, whose entities come and go."""
    entry.runtime_data.entity_sync.attach(PointCamera)


class PointCamera(PictureCamera):
    """The entity that steering actions are aimed at."""

    _unrecorded_attributes = UNRECORDED

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        cameras = self.coordinator.feature(CamerasFeature)
        on_change = cameras.on_change(self.device, self.key)
        self.async_on_remove(on_change.add(self.async_write_ha_state))

    @property
    @override
    def supported_features(self) -> CameraEntityFeature:
        return super().supported_features | self.offered

    @property
    @override
    def device_class(self) -> str | None:
        # Pickers can tell by nothing else that a camera is steered.
        return "ptz" if control_of(self.ref) else None

    @property
    @override
    def extra_state_attributes(self) -> Mapping[str, Any]:
        if control := control_of(self.ref):
            own = head_attributes(self, control)
        else:
            alarms = self.coordinator.feature(CamerasFeature).fixed_alarms
            own = alarm_attributes(alarms.get(self.device, {}).get(self.key))
        return {**(self.reading.attributes or {}), **own}
