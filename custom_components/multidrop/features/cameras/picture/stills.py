"""Stills from a web address, and the one that stands in for a missing picture."""

from functools import cache
from http import HTTPStatus
from io import BytesIO

from aiohttp import ClientError, ClientResponse, DigestAuthMiddleware, hdrs
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from PIL import Image, ImageDraw

from ....capabilities.heads.snapshot import Still
from .link import Link

LARGEST = 16 * 2**20
STILL_TIME = 8
"""Home Assistant gives up after 10 s, and the placeholder must come before that."""

_JPEG_START, _JPEG_END = b"\xff\xd8\xff", b"\xff\xd9"
_SIGNATURES = {_JPEG_START: "image/jpeg", b"\x89PNG": "image/png", b"GIF8": "image/gif"}


class NoPictureError(Exception):
    """A source gave no picture. The message never holds its address."""


class LoginRefusedError(NoPictureError):
    """The source wants another user name or password."""


async def async_fetch(hass: HomeAssistant, link: Link) -> Still:
    """Return the picture at an address, or the first frame if it serves MJPEG."""
    session = async_get_clientsession(hass, link.verify_ssl)
    url = link.with_login(link.still_url)
    bare = url.with_user(None)
    try:
        # The password goes out in the clear only to a camera that asks for it so.
        async with session.get(bare) as response:
            if response.status != HTTPStatus.UNAUTHORIZED or url == bare:
                return await _read(response)
            challenge = response.headers.get(hdrs.WWW_AUTHENTICATE, "")
        if challenge.lower().startswith("digest"):
            digest = DigestAuthMiddleware(url.user or "", url.password or "")
            request = session.get(bare, middlewares=(digest,))
        else:
            request = session.get(url)
        async with request as response:
            return await _read(response)
    except (ClientError, ValueError) as error:
        raise NoPictureError(f"the request failed ({type(error).__name__})") from None


async def _read(response: ClientResponse) -> Still:
    if response.status != HTTPStatus.OK:
        refused = response.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN)
        kind = LoginRefusedError if refused else NoPictureError
        raise kind(f"it answered with HTTP status {response.status}")
    endless = response.content_type.startswith("multipart/")
    content = bytearray()
    async for chunk in response.content.iter_any():
        content += chunk
        if len(content) > LARGEST:
            raise NoPictureError(f"it sent more than {LARGEST // 2**20} MB")
        if endless and (frame := _first_frame(content, len(chunk))):
            return Still(frame)
    for signature, content_type in _SIGNATURES.items():
        if content.startswith(signature):
            return Still(bytes(content), content_type)
    raise NoPictureError("what it sent is no JPEG, PNG or GIF")


def _first_frame(content: bytearray, fresh: int) -> bytes | None:
    # Cameras get MJPEG's part headers wrong in many ways, so go by JPEG's markers.
    # A thumbnail inside the frame has the same markers, so they are counted.
    if _JPEG_END not in content[-fresh - 1 :]:
        return None
    end = start = content.find(_JPEG_START)
    while start >= 0 and (end := content.find(_JPEG_END, end + 1)) >= 0:
        frame = content[start : end + len(_JPEG_END)]
        if frame.count(_JPEG_START) <= frame.count(_JPEG_END):
            return bytes(frame)
    return None


@cache
def placeholder(headline: str, advice: str) -> Still:
    """Return a picture that says why there is none. This blocks."""
    image = Image.new("RGB", (960, 540), "#263238")
    draw = ImageDraw.Draw(image)
    draw.text((480, 240), headline, "#eceff1", anchor="mm", font_size=48)
    draw.text((480, 310), advice, "#b0bec5", anchor="mm", font_size=28)
    jpeg = BytesIO()
    image.save(jpeg, "JPEG", quality=85)
    return Still(jpeg.getvalue())
