"""The linked picture's stream and still, without the source's own login."""

import re

from aiohttp import web
from homeassistant.components.camera import async_get_image
from homeassistant.components.stream import HLS_PROVIDER, hls
from homeassistant.exceptions import HomeAssistantError
from yarl import URL

from ..cameras.picture.link import link_record
from .call import Call
from .shared_head import SharedHead

STILL = "/onvif/still.jpg"
STREAM = "/onvif/stream/"

_HLS = {
    r"master_playlist\.m3u8()()": hls.HlsMasterPlaylistView,
    r"playlist\.m3u8()()": hls.HlsPlaylistView,
    r"init\.mp4()()": hls.HlsInitView,
    r"segment/([0-9]{1,9})()\.m4s": hls.HlsSegmentView,
    r"segment/([0-9]{1,9})\.([0-9]{1,9})\.m4s": hls.HlsPartView,
}
"""Home Assistant's own addresses would work without a login, and after unsharing."""


def stream_address(call: Call) -> URL:
    """Return the source's address if it can hold no login, and otherwise our own."""
    link = link_record(call.head.key).get(call.head.device)
    # Encoders also take a password in the query, or in the path as password=...
    has_login = link.username or link.password or re.search("[@?=&;%]", link.stream_url)
    if link.stream_url and not has_login:
        return URL(link.stream_url)
    return call.origin.with_path(f"{STREAM}master_playlist.m3u8")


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
                return await view().handle(request, stream, match[1], match[2])
    except HomeAssistantError, TimeoutError:
        # Another integration's message might hold an address with a password.
        raise web.HTTPBadGateway(text="The linked source gave no picture.") from None
    raise web.HTTPNotFound
