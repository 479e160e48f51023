"""The linked picture's stream and still, without the source's own login."""

import re

from aiohttp import web
from homeassistant.components.camera import async_get_image
from homeassistant.components.stream import HLS_PROVIDER
from homeassistant.exceptions import HomeAssistantError
from yarl import URL

from ...core import Device, MultidropError
from ...runtime.private import async_serve_hls
from ..cameras.picture.link import link_record
from .call import Call
from .shared_head import SharedHead

STILL = "/onvif/still.jpg"
STREAM = "/onvif/stream/"
RELAY = f"{STREAM}master_playlist.m3u8"

_HLS = {
    r"master_playlist\.m3u8()()": "HlsMasterPlaylistView",
    r"playlist\.m3u8()()": "HlsPlaylistView",
    r"init\.mp4()()": "HlsInitView",
    r"segment/([0-9]{1,9})()\.m4s": "HlsSegmentView",
    r"segment/([0-9]{1,9})\.([0-9]{1,9})\.m4s": "HlsPartView",
}
"""Home Assistant's own addresses would work without a login, and after unsharing."""


def own_stream_of(device: Device, key: str) -> str:
    """Return the address of a camera's source, unless that may hold a login."""
    link = link_record(key).get(device)
    # Encoders also take a password in the query, or in the path as password=...
    has_login = link.username or link.password or re.search("[@?=&;%]", link.stream_url)
    return "" if has_login else link.stream_url


def stream_address(call: Call) -> URL:
    """Return the source's address if an admin agreed to that one, or else our own."""
    head = call.head
    if head.share.stream and head.share.stream == own_stream_of(head.device, head.key):
        return URL(head.share.stream)
    return call.origin.with_path(RELAY)


async def async_serve(shared: SharedHead, request: web.Request) -> web.StreamResponse:
    """Answer a request for the still, or for a piece of the stream."""
    if (camera := shared.camera) is None:
        raise web.HTTPNotFound(text="The camera entity of this head is disabled.")
    try:
        if request.path == STILL:
            image = await async_get_image(shared.hass, camera.entity_id)
            return web.Response(body=image.content, content_type=image.content_type)
        for pattern, view in _HLS.items():
            if match := re.fullmatch(STREAM + pattern, request.path):
                if (stream := await camera.async_create_stream()) is None:
                    raise web.HTTPNotFound(text="No stream is linked to this head.")
                stream.add_provider(HLS_PROVIDER)
                await stream.start()
                return await async_serve_hls(view, request, stream, match[1], match[2])
    except HomeAssistantError, MultidropError, TimeoutError:
        # Another integration's message might hold an address with a password.
        raise web.HTTPBadGateway(text="The linked source gave no picture.") from None
    raise web.HTTPNotFound
