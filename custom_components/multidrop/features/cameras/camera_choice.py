"""Choosing one of a device's cameras, for the steps that change one."""

from collections.abc import Awaitable, Callable, Iterable
from typing import Any

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.const import Platform
from homeassistant.helpers import entity_registry as er
import probatio

from ...flows.device import DeviceFlow
from ...flows.forms import choice_of, show_form


class CameraSteps(DeviceFlow):
    """Asks which camera is meant, if the device has more than one."""

    camera_key = ""
    _camera_keys: tuple[str, ...]
    _with_camera: Callable[[], Awaitable[SubentryFlowResult]]

    async def async_choose_camera(
        self, keys: Iterable[str], then: Callable[[], Awaitable[SubentryFlowResult]]
    ) -> SubentryFlowResult:
        """Set ``camera_key`` to one of these, and go on with a step."""
        self._camera_keys, self._with_camera = tuple(keys), then
        only = len(self._camera_keys) == 1
        return await self.async_step_which_camera(
            {"camera": self._camera_keys[0]} if only else None
        )

    def camera_name(self, key: str) -> str:
        """Return the name that the user knows a camera point by."""
        entity_sync = self.coordinator.entity_sync
        place = entity_sync.device_entry(self.device, self.device.points[key].part)
        entity_id = entity_sync.entity_id(self.device, Platform.CAMERA, key)
        entity = er.async_get(self.hass).async_get(entity_id) if entity_id else None
        own_name = entity.original_name if entity else None
        return " ".join(filter(None, (place.name_by_user or place.name, own_name)))

    async def async_step_which_camera(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Offer the cameras by name."""
        if user_input is not None:
            self.camera_key = user_input["camera"]
            return await self._with_camera()
        choice = choice_of({key: self.camera_name(key) for key in self._camera_keys})
        return show_form(self, "which_camera", {probatio.Required("camera"): choice})
