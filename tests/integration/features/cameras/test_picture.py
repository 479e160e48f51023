"""The picture that is linked to a camera."""

from hashlib import md5
from io import BytesIO
import logging
import re

from aiohttp import encode_basic_auth, web
from homeassistant.components import camera as cameras_component
from homeassistant.components.camera import Camera, CameraEntityFeature
from homeassistant.components.trace.util import async_get_trace, async_list_traces
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.multidrop.diagnostics import async_get_config_entry_diagnostics
from custom_components.multidrop.features.cameras.picture.camera import (
    NO_PICTURE,
    NOT_LINKED,
)
from custom_components.multidrop.features.cameras.picture.stills import placeholder
from tests.integration.features.cameras.heads import (
    FIXED,
    MATRIX,
    OWN_STILL,
    PLAIN,
    POSITION,
)

PASSWORD = "s3cret/@word"


def jpeg(colour):
    picture = BytesIO()
    Image.new("RGB", (32, 24), colour).save(picture, "JPEG")
    return picture.getvalue()


RED = jpeg("red")


async def still(camera):
    return (
        await cameras_component.async_get_image(camera.bus.hass, camera.entity_id)
    ).content


class Encoder(Camera):
    """Another integration's camera, which can itself show a third."""

    _attr_name = _attr_unique_id = "encoder"
    _attr_supported_features = CameraEntityFeature.STREAM
    shows = None

    async def async_camera_image(self, width=None, height=None):
        return await still(self.shows) if self.shows else RED

    async def stream_source(self):
        return "rtsp://127.0.0.1/yard"

    async def async_create_stream(self):
        return "its own stream"


async def add_encoder(hass):
    await hass.data[cameras_component.DATA_COMPONENT].async_add_entities(
        [e := Encoder()]
    )
    await hass.async_block_till_done()
    return e


def _md5(*parts):
    return md5(":".join(parts).encode()).hexdigest()


@pytest.fixture
async def server(socket_enabled, aiohttp_server):
    async def serve(request):
        login = request.headers.get("Authorization", "")
        match request.match_info["name"]:
            case "basic" if login != encode_basic_auth("guard", PASSWORD):
                return web.Response(status=401, headers={"WWW-Authenticate": "Basic"})
            case "digest":
                secret = _md5("guard", "yard", PASSWORD)
                if _md5(secret, "n", _md5("GET", "/digest")) not in login:
                    challenge = {"WWW-Authenticate": 'Digest realm="yard", nonce="n"'}
                    return web.Response(status=401, headers=challenge)
            case "page":
                return web.Response(text="<svg/>", content_type="image/svg+xml")
            case "huge":
                return web.Response(body=RED + bytes(17 * 2**20))
            case "hangs_up":
                request.transport.close()
            case "mjpeg":
                body = (b"--frame\r\n\r\n" + RED + b"\r\n") * 3
                return web.Response(body=body, content_type="multipart/x-mixed-replace")
        return web.Response(body=RED)

    app = web.Application()
    app.router.add_get("/{name}", serve)
    return str((await aiohttp_server(app)).make_url("/"))


async def test_without_a_link_it_shows_the_devices_still_or_a_placeholder(
    hass, cameras
):
    plain = await cameras(PLAIN, FIXED)
    assert await still(plain) == placeholder(*NOT_LINKED).content
    image = await cameras_component.async_get_image(hass, plain.other(FIXED).entity_id)
    assert (image.content, image.content_type) == OWN_STILL
    streams = cameras_component.CameraEntityFeature.STREAM
    assert not plain.attributes["supported_features"] & streams


async def test_linked_entity_gives_its_still_and_its_stream(hass, cameras):
    camera = await cameras(FIXED)
    await add_encoder(hass)
    await camera.link_picture(camera="camera.encoder")
    await camera.bus.reload()
    er.async_get(hass).async_update_entity(
        "camera.encoder", new_entity_id="camera.yard"
    )
    await hass.async_block_till_done()
    assert await still(camera) == RED
    assert camera.attributes["supported_features"] == CameraEntityFeature.STREAM
    entity = hass.data[cameras_component.DATA_COMPONENT].get_entity(camera.entity_id)
    assert await entity.stream_source() == "rtsp://127.0.0.1/yard"
    assert await entity.async_create_stream() == "its own stream"
    er.async_get(hass).async_remove("camera.yard")
    await hass.async_block_till_done()
    assert await still(camera) == placeholder(*NO_PICTURE).content
    assert camera.attributes["supported_features"] == 0
    await camera.link_picture()
    assert await still(camera) == OWN_STILL.content


async def test_link_that_leads_back_is_refused(cameras):
    one = await cameras(PLAIN, POSITION, FIXED)
    two, three = one.other(POSITION), one.other(FIXED)
    await one.link_picture(camera=two.entity_id)
    await two.link_picture(camera=three.entity_id)
    for source in (one, three):
        with pytest.raises(ServiceValidationError, match="its own picture"):
            await three.link_picture(camera=source.entity_id)
    assert await still(one) == OWN_STILL.content


async def test_loop_through_another_integration_ends_in_the_placeholder(hass, cameras):
    camera = await cameras(PLAIN)
    (await add_encoder(hass)).shows = camera
    await camera.link_picture(camera="camera.encoder")
    assert await still(camera) == placeholder(*NO_PICTURE).content


@pytest.mark.real_time
async def test_still_comes_from_a_web_address_with_any_login(cameras, server):
    camera = await cameras(PLAIN)
    for name in ("open", "basic", "digest", "mjpeg"):
        login = {"username": "guard", "password": PASSWORD}
        await camera.link_picture(still_url=server + name, **login)
        assert await still(camera) == RED, name
    inline = server.replace("//", "//guard:s3cret%2F%40word@")
    await camera.link_picture(still_url=inline + "basic")
    assert await still(camera) == RED


@pytest.mark.real_time
async def test_failures_are_logged_once_and_no_password_shows(
    hass, cameras, server, caplog
):
    camera = await cameras(PLAIN)
    caplog.set_level(logging.DEBUG, "custom_components.multidrop")
    caplog.set_level(logging.INFO, "homeassistant.core")
    caplog.set_level(logging.WARNING, "aiohttp.access")
    for name, reason in [
        ("basic", "HTTP status 401"),
        ("page", "no JPEG"),
        ("huge", "more than 16 MB"),
        ("hangs_up", "the request failed"),
    ]:
        address = f"{server}{name}?pwd=s3cret".replace("//", "//guard:s3cret@")
        await camera.link_picture(still_url=address)
        for _ in range(2):
            assert await still(camera) == placeholder(*NO_PICTURE).content
        assert len(re.findall(f"has no picture: .*{reason}", caplog.text)) == 1
    diagnostics = await async_get_config_entry_diagnostics(hass, camera.bus.entry)
    assert "s3cret" not in f"{caplog.text} {diagnostics} {hass.states.async_all()}"


async def test_bad_link_is_refused_without_repeating_the_address(hass, cameras):
    camera = await cameras(PLAIN)
    await add_encoder(hass)
    for data, message in [
        ({"stream_url": "file:///s3cret"}, "must begin with one of rtsp://"),
        ({"stream_url": "rtsp://a:s3cret/x@127.0.0.1"}, "cannot be read"),
        ({"still_url": "rtsp://a:s3cret@127.0.0.1"}, "address of the still"),
        ({"camera": "camera.encoder", "still_url": "http://127.0.0.1"}, "not both"),
        ({"password": "s3cret" * 400}, "up to 2048 characters"),
        ({"camera": "camera.nowhere"}, "no camera camera.nowhere"),
    ]:
        with pytest.raises(ServiceValidationError, match=message) as refusal:
            await camera.link_picture(**data)
        assert "s3cret" not in str(refusal.value)


async def test_form_links_one_camera_of_a_matrix(hass, cameras, open_form, submit):
    camera = await cameras(MATRIX, key="camera_2")
    await add_encoder(hass)
    form = await submit(
        await open_form(camera, "picture"), {"camera": camera.entity_id}
    )
    assert form["errors"] == {"base": "picture_loop"}
    await submit(form, {"camera": "camera.encoder"})
    assert await still(camera) == RED
    assert await still(camera.other(MATRIX, "camera_3")) != RED
    field = next(iter((await open_form(camera, "picture"))["data_schema"].schema))
    assert field.description == {"suggested_value": "camera.encoder"}


@pytest.mark.real_time
async def test_form_tries_the_address_first(cameras, server, open_form, submit):
    camera = await cameras(PLAIN)
    form = await open_form(camera, "picture")
    wrong = {"username": "guard", "password": "wrong"}
    for field in ("still_url", "still_url", "stream_url"):
        form = await submit(form, {field: server + "basic", **wrong})
        assert form["errors"] == {"base": "picture_login"}, field
    form = await submit(form, {"still_url": server + "page"})
    assert form["errors"] == {"base": "picture_silent"}
    assert await still(camera) == placeholder(*NOT_LINKED).content
    await submit(form, {"still_url": server + "page"})
    assert await still(camera) == placeholder(*NO_PICTURE).content
    right = {"still_url": server + "basic", "username": "guard", "password": PASSWORD}
    await submit(await open_form(camera, "picture"), right)
    assert await still(camera) == RED


async def test_no_login_reaches_an_event_or_a_trace(hass, cameras):
    camera = await cameras(PLAIN)
    calls = async_capture_events(hass, "call_service")
    data = {
        "entity_id": camera.entity_id,
        "still_url": "http://127.0.0.1/still?pwd=s3cret",
        "stream_url": "rtsp://guard:s3cret@127.0.0.1/yard",
        "password": "s3cret",
    }
    script = {"link": {"sequence": {"action": "multidrop.link_picture", "data": data}}}
    assert await async_setup_component(hass, "script", {"script": script})
    await hass.services.async_call("script", "link", blocking=True)
    (run,) = await async_list_traces(hass, "script", "script.link")
    trace = await async_get_trace(hass, "script.link", run["run_id"])
    told = f"{trace} {[call.data for call in calls]}"
    assert ("s3cret" not in told, told.count("REDACTED") >= 6) == (True, True)
    source = await cameras_component.async_get_stream_source(hass, camera.entity_id)
    assert source == data["stream_url"]
