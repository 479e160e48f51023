"""Choosing one of a device's cameras, for the steps that change one."""

from collections.abc import Awaitable, Callable, Iterable
from typing import Any

from homeassistant.config_entries import SubentryFlowResult
import probatio

from ...flows.device import DeviceFlow
from ...flows.forms import choice_of, show_form
from .names import camera_name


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
        return camera_name(self.coordinator, self.device, key)

    async def async_step_which_camera(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Offer the cameras by name."""
        if user_input is not None:
            self.camera_key = user_input["camera"]
            return await self._with_camera()
        choice = choice_of({key: self.camera_name(key) for key in self._camera_keys})
        return show_form(self, "which_camera", {probatio.Required("camera"): choice})
