"""Pictures: these buses carry no video, so a camera shows one that is linked to it."""

from homeassistant.core import ServiceCall

from ....actions.action import Action
from ....actions.point_ref import PointRef
from ....actions.rights import Right
from .camera import PictureCamera
from .link import checked_link, save_link
from .steps import FIELDS

SECRETS = ("password", "stream_url", "still_url")
"""An address can hold a login, before its host or anywhere in its path and query."""


async def _link(camera: PictureCamera, _: PointRef, call: ServiceCall) -> None:
    typed = {k: v.text if k in SECRETS else v for k, v in call.data.items()}
    link = checked_link(call.hass, camera.device, camera.key, typed)
    await save_link(camera.coordinator, camera.device, camera.key, link)


LINK_PICTURE = Action(
    name="link_picture",
    fields=FIELDS,
    subject=lambda ref: ref.entity_as(PictureCamera),
    run=_link,
    # It sends nothing, so the device need not answer.
    even_if_silent=lambda _: True,
    secret_fields=SECRETS,
    private_fields=("username",),
    needs=Right.ADMIN,
    named_only=True,
)
