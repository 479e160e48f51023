"""Choosing one of a device's cameras, for the steps that change one."""

from collections.abc import Awaitable, Callable, Iterable

import probatio

from ...flows.device import DeviceForm
from ...flows.dialog import Step, Typed
from ...flows.forms import choice_of
from .names import camera_name


class CameraForm(DeviceForm):
    """A form about one camera of a device."""

    camera_key = ""

    async def async_choose_camera(
        self, keys: Iterable[str], then: Callable[[], Awaitable[Step]]
    ) -> Step:
        """Set ``camera_key`` to one of these, and go on with a step."""

        async def chosen(key: str) -> Step:
            self.camera_key = key
            return await then()

        names = {key: self.camera_name(key) for key in keys}
        return await self.flow.form(WhichCameraForm).async_ask(names, chosen)

    def camera_name(self, key: str) -> str:
        """Return the name that the user knows a camera point by."""
        return camera_name(self.coordinator, self.device, key)


class WhichCameraForm(DeviceForm):
    """Asks which camera is meant, if the device has more than one."""

    async def async_ask(
        self, names: dict[str, str], then: Callable[[str], Awaitable[Step]]
    ) -> Step:
        """Go on with the key of one of these cameras."""
        self._names, self._then = names, then
        if len(names) == 1:
            return await then(next(iter(names)))
        return await self.async_step_which_camera()

    async def async_step_which_camera(self, user_input: Typed = None) -> Step:
        """Offer the cameras by name."""
        if user_input is not None:
            return await self._then(user_input["camera"])
        fields = {probatio.Required("camera"): choice_of(self._names)}
        return self.show("which_camera", fields)
