"""Pictures: these buses carry no video, so a camera shows one that is linked to it."""

from homeassistant.core import ServiceCall

from ....actions.action import Action
from ....entity import MultidropEntity
from .camera import PictureCamera
from .link import save_link
from .steps import FIELDS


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
