"""The recorder gets the linked picture, and never the source's login."""

import asyncio
from dataclasses import replace
from io import BytesIO

from homeassistant.components.camera import DATA_COMPONENT, Camera
from homeassistant.setup import async_setup_component
from PIL import Image
import pytest
from yarl import URL

from tests.integration.features.cameras.test_rtsp import address, pytestmark  # noqa: F401

with_a_real_stream, pytestmark = pytestmark, []

OURS = "/onvif/stream/master_playlist.m3u8"
PLAIN = "rtsp://encoder.invalid:554/channel/1"


async def test_only_an_agreed_address_without_a_login_is_handed_out(site):
    async def handed_out():
        return (await site.client.do("media.GetStreamUri")).text("Uri")

    relay = str(site.http.make_url(OURS))
    await site.do("link_picture", stream_url=PLAIN)
    assert await handed_out() == relay
    await site.share(hands_out_stream=True)
    await site.share(priority=4)
    assert await handed_out() == PLAIN
    await site.do("link_picture", stream_url=f"{PLAIN}/s3cret")
    assert await handed_out() == relay
    for link in (
        {"stream_url": PLAIN, "username": "admin", "password": "s3cret"},
        {"stream_url": "rtsp://admin:s3cret@encoder.invalid/1"},
        {"stream_url": "rtsp://encoder.invalid/1?pwd=s3cret"},
        {"stream_url": "rtsp://encoder.invalid/user=admin_password=s3cret_channel=1"},
        {},
    ):
        await site.do("link_picture", **link)
        await site.share(hands_out_stream=True)
        assert await handed_out() == relay, link


async def test_still_needs_the_heads_login(hass, site):
    class Encoder(Camera):
        entity_id = "camera.encoder"

        async def async_camera_image(self, width=None, height=None):
            return b"the yard"

    await hass.data[DATA_COMPONENT].async_add_entities([Encoder()])
    await site.do("link_picture", camera="camera.encoder")
    await hass.async_block_till_done()
    path = URL((await site.client.do("media.GetSnapshotUri")).text("Uri")).path
    login = site.client.basic()
    assert await (await site.http.get(path, **login)).read() == b"the yard"
    assert (await site.http.get(OURS, **login)).status == 404
    wrong = await site.http.get(path, **replace(site.client, password="wrong").basic())
    assert (wrong.status, site.failed_logins) == (401, 1)


@with_a_real_stream[0]
@with_a_real_stream[1]
async def test_ffmpeg_plays_a_protected_stream(hass, make_site, address):  # noqa: F811
    site = await make_site(before=lambda: async_setup_component(hass, "stream", {}))
    await site.do(
        "link_picture", stream_url=address, username="guard", password="s3cret@word"
    )
    uri = URL((await site.client.do("media.GetStreamUri")).text("Uri"))
    uri = uri.with_user(site.client.username).with_password(site.client.password)
    ffmpeg = await asyncio.create_subprocess_exec(
        *f"ffmpeg -nostdin -v error -i {uri} -frames 1 -f mjpeg -".split(),
        stdout=asyncio.subprocess.PIPE,
    )
    frame, _ = await ffmpeg.communicate()
    assert Image.open(BytesIO(frame)).getpixel((80, 60)) == pytest.approx(
        (255, 0, 0), abs=25
    )
    assert site.failed_logins == 0
