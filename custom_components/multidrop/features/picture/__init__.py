"""Pictures: these buses carry no video, so a camera shows one that is linked to it."""

from collections.abc import Iterable
from typing import override

from homeassistant.core import ServiceCall

from ...actions import Action
from ...core import Device
from ...entity import MultidropEntity
from ...feature import Feature
from .camera import PictureCamera
from .flow import FIELDS, PictureSteps, camera_keys
from .link import save_link


async def _link(camera: PictureCamera, _: MultidropEntity, call: ServiceCall) -> None:
    save_link(camera.coordinator, camera.device, camera.key, call.data)


LINK_PICTURE = Action(
    name="link_picture",
    fields=FIELDS,
    subject=lambda entity: entity if isinstance(entity, PictureCamera) else None,
    run=_link,
    # It sends nothing, so the device need not answer.
    even_if_silent=lambda _: True,
    admin_only=True,
    named_only=True,
)


class PictureFeature(Feature):
    """The action and the form that link a picture."""

    actions = (LINK_PICTURE,)
    device_steps = PictureSteps

    @override
    def device_menu(self, device: Device) -> Iterable[str]:
        return ["picture"] if camera_keys(device) else []


FEATURE = PictureFeature
