"""A real RTSP stream, served by mediamtx and made by ffmpeg, on loopback."""

import asyncio
from io import BytesIO
import logging
import shutil
import socket
import subprocess

from homeassistant.components.camera import async_get_image, async_request_stream
from PIL import Image
import pytest

from custom_components.multidrop.features.cameras.picture import (
    camera as picture_camera,
)
from custom_components.multidrop.features.cameras.picture.stills import placeholder
from tests.integration.features.cameras.heads import PLAIN

pytestmark = [
    pytest.mark.real_time,
    pytest.mark.skipif(
        not (shutil.which("mediamtx") and shutil.which("ffmpeg")),
        reason="mediamtx and ffmpeg must be on the PATH",
    ),
]

CONFIG = """
rtspAddress: 127.0.0.1:{port}
rtspTransports: [tcp]
rtmp: no
hls: no
webrtc: no
srt: no
authInternalUsers:
  - {{user: any, permissions: [{{action: publish}}]}}
  - {{user: guard, pass: s3cret@word, permissions: [{{action: read}}]}}
paths:
  yard:
"""
FFMPEG = (
    "ffmpeg -nostdin -v error -re -f lavfi -i color=red:size=160x120:rate=10 "
    "-c:v libx264 -preset ultrafast -tune zerolatency -g 5 -pix_fmt yuv420p "
    "-f rtsp -rtsp_transport tcp"
)


@pytest.fixture
async def address(socket_enabled, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"rtsp://127.0.0.1:{port}/yard"
    config, log = tmp_path / "mediamtx.yml", tmp_path / "log"
    config.write_text(CONFIG.format(port=port))
    processes = []

    async def start(command, sign):
        with log.open("a") as out:
            processes.append(
                subprocess.Popen(command, stdout=out, stderr=out, cwd=tmp_path)
            )
        async with asyncio.timeout(30):
            while sign not in log.read_text():
                assert processes[-1].poll() is None, log.read_text()
                await asyncio.sleep(0.05)

    try:
        await start(["mediamtx", config], f":{port}")
        await start([*FFMPEG.split(), address], "is publishing")
        yield address
    finally:
        for process in processes:
            process.kill()
            process.wait()


async def test_stream_gives_stills_and_hls(hass, cameras, address, hass_client):
    camera = await cameras(PLAIN)
    await camera.link_picture(
        stream_url=address, username="guard", password="s3cret@word"
    )
    still = Image.open(BytesIO((await async_get_image(hass, camera.entity_id)).content))
    assert still.size == (160, 120)
    assert still.getpixel((80, 60)) == pytest.approx((255, 0, 0), abs=25)
    client = await hass_client()
    playlist = await client.get(
        await async_request_stream(hass, camera.entity_id, "hls")
    )
    assert "avc1" in await playlist.text()


async def test_wrong_password_shows_the_placeholder_and_stays_out_of_the_log(
    hass, cameras, address, caplog, monkeypatch
):
    monkeypatch.setattr(picture_camera, "STILL_TIME", 1)
    camera = await cameras(PLAIN)
    caplog.set_level(logging.INFO, "homeassistant.core")
    caplog.set_level(logging.INFO, "pytest_homeassistant_custom_component")  # The disk.
    caplog.set_level(logging.DEBUG, "homeassistant.components.stream")
    await camera.link_picture(
        stream_url=f"{address}?pwd=s3cret", username="guard", password="s3cret"
    )
    image = await async_get_image(hass, camera.entity_id)
    assert image.content == placeholder(*picture_camera.NO_PICTURE).content
    async with asyncio.timeout(30):
        while "Error from stream worker" not in caplog.text:
            await asyncio.sleep(0.05)
    assert "s3cret" not in caplog.text
