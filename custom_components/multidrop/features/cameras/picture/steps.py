"""The form that links a picture."""

from dataclasses import asdict
from typing import override

from homeassistant.helpers import selector
import probatio

from ....actions.actors import form_actor
from ....actions.deeds import Deed
from ....actions.point_ref import PointRef
from ....core import Device, Kind, MultidropError
from ....flows.dialog import Step, Typed
from ....runtime.markdown import plain
from ..camera_choice import CameraForm
from .link import Link, checked_link, link_record, save_link
from .trial import PictureSilentError, async_try

FIELDS = {
    probatio.Optional("camera"): selector.EntitySelector({"domain": "camera"}),
    probatio.Optional("stream_url"): selector.TextSelector(),
    probatio.Optional("still_url"): selector.TextSelector(),
    probatio.Optional("username"): selector.TextSelector({"autocomplete": "off"}),
    probatio.Optional("password"): selector.TextSelector(
        {"type": selector.TextSelectorType.PASSWORD, "autocomplete": "new-password"}
    ),
    probatio.Optional("verify_ssl", default=True): selector.BooleanSelector(),
}


def camera_keys(device: Device) -> list[str]:
    """Return the keys of a device's camera points."""
    return [key for key, point in device.points.items() if point.kind is Kind.CAMERA]


class PictureForm(CameraForm):
    """It does not restart the device."""

    _silent_link: Link | None = None

    @override
    def menu(self) -> list[str]:
        return ["picture"] if camera_keys(self.device) else []

    async def async_step_picture(self, user_input: Typed = None) -> Step:
        """Link a camera entity or addresses, or with neither, unlink."""
        if not (key := self.camera_key):
            keys = camera_keys(self.device)
            return await self.async_choose_camera(keys, self.async_step_picture)
        name, error = self.camera_name(key), None
        if user_input is None:
            link = link_record(key).get(self.device)
            values = asdict(link) | {"camera": link.entity_id(self.hass)}
            user_input = {k: v for k, v in values.items() if v not in ("", None)}
        else:
            try:
                link = checked_link(self.hass, self.device, key, user_input)
                # An encoder may be set up before it has power, so the user can insist.
                if link != self._silent_link:
                    await async_try(self.hass, link)
                await save_link(self.coordinator, self.device, key, link)
                ref = PointRef(self.coordinator, self.device, key)
                Deed(form_actor(), ref, "link_picture").record()
                return self.done()
            except MultidropError as bad:
                error = bad.about(name)
                if isinstance(bad, PictureSilentError):
                    self._silent_link = link
        return self.show("picture", FIELDS, user_input, error, name=plain(name))
