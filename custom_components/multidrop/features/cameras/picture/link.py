"""Where a camera's picture comes from, as it is stored."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.components.camera import Camera
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalTypeFormat
from yarl import URL

from ....const import DOMAIN
from ....coordinator import BusCoordinator
from ....core import Device, InputError, Record
from ....entity import MultidropEntity
from ....runtime.loaded import loaded_entity

SIGNAL_LINKED: SignalTypeFormat[()] = SignalTypeFormat(f"{DOMAIN}_linked_{{}}")
"""For the camera with a unique id."""

WEB = ("http", "https")
SCHEMES = {"stream_url": ("rtsp", "rtsps", "rtmp", "rtmps", *WEB), "still_url": WEB}
LONGEST_TEXT = 2048


class PictureAddressError(InputError):
    """An address cannot be used. It is not repeated, since it may hold a password."""

    text = (
        "The address of the {what} cannot be read. It must begin with one of {schemes}, "
        "and name a host. Put a password with special characters in its own field."
    )


class PictureTextError(InputError):
    """Something is far longer than any encoder takes."""

    text = "An address, a user name or a password has up to {longest} characters."


class PictureTwiceError(InputError):
    """Both kinds of source were given."""

    text = "Link either a camera entity or addresses, not both."


class PictureLoopError(InputError):
    """The picture would come from itself."""

    text = (
        "{device} would show its own picture by way of {camera}. Link a camera that "
        "has a picture of its own."
    )


class PictureCameraError(InputError):
    """The entity to link does not exist."""

    text = "There is no camera {camera}."


@dataclass(frozen=True, slots=True, kw_only=True)
class Link:
    """A camera entity or addresses. The field names are stored."""

    camera: str = ""
    """Its id in the entity registry if it has one, which outlives a new entity id."""
    stream_url: str = field(default="", repr=False)
    still_url: str = field(default="", repr=False)
    username: str = field(default="", repr=False)
    password: str = field(default="", repr=False)
    verify_ssl: bool = True

    def __bool__(self) -> bool:
        """Return whether anything is linked."""
        return bool(self.camera or self.stream_url or self.still_url)

    def entity_id(self, hass: HomeAssistant) -> str | None:
        """Return the id of the linked camera entity, if there still is one."""
        return er.async_resolve_entity_id(er.async_get(hass), self.camera)

    def entity(self, hass: HomeAssistant) -> Camera | None:
        """Return the linked camera entity, if it is loaded."""
        return loaded_entity(hass, self.entity_id(hass), Camera)

    def with_login(self, address: str) -> URL:
        """Return an address with the user name and password, if they were given."""
        url = URL(address)
        if self.username:
            url = url.with_user(self.username)
        return url.with_password(self.password) if self.password else url

    @property
    def stream_source(self) -> str:
        """The address of the stream with its login, or as it was typed."""
        has_login = self.username or self.password
        return str(self.with_login(self.stream_url)) if has_login else self.stream_url


def link_record(key: str) -> Record[Link]:
    """Return where a camera point's link is stored. It can hold passwords."""
    return Record[Link](f"secret_picture_{key}", Link())


def leads_back(hass: HomeAssistant, link: Link, device: Device, key: str) -> bool:
    """Return whether following a link from camera to camera never ends."""
    seen = {(device, key)}
    while isinstance(entity := link.entity(hass), MultidropEntity):
        if (entity.device, entity.key) in seen:
            return True
        seen.add((entity.device, entity.key))
        link = link_record(entity.key).get(entity.device)
    return False


def checked_link(
    hass: HomeAssistant, device: Device, key: str, typed: Mapping[str, Any]
) -> Link:
    """Return the link in a form or a call, or raise."""
    values = {name: typed[name] for name in Link.__annotations__ if name in typed}
    if any(len(str(value)) > LONGEST_TEXT for value in values.values()):
        raise PictureTextError(longest=LONGEST_TEXT)
    for name, schemes in SCHEMES.items():
        values[name] = address = values.get(name, "").strip()
        if address and not _is_address(address, schemes):
            what, starts = name.removesuffix("_url"), (f"{s}://" for s in schemes)
            raise PictureAddressError(what=what, schemes=", ".join(starts))
    if camera := values.get("camera"):
        if any(values[name] for name in SCHEMES):
            raise PictureTwiceError
        if entry := er.async_get(hass).async_get(camera):
            values["camera"] = entry.id
        elif hass.states.get(camera) is None:
            raise PictureCameraError(camera=camera)
    link = Link(**values)
    if leads_back(hass, link, device, key):
        raise PictureLoopError(camera=camera)
    return link or Link()


async def save_link(
    coordinator: BusCoordinator, device: Device, key: str, link: Link
) -> None:
    """Store the link of a camera point, and show its picture."""
    link_record(key).set(device, link)
    unique_id = coordinator.entity_sync.unique_id(device, key)
    async_dispatcher_send(coordinator.hass, SIGNAL_LINKED.format(unique_id))
    await device.saved()


def _is_address(address: str, schemes: tuple[str, ...]) -> bool:
    try:
        url = URL(address)
    except ValueError:
        return False
    return url.scheme in schemes and bool(url.host) and address.split() == [address]
