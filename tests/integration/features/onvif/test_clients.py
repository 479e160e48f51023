"""Real clients: onvif-zeep-async as Frigate uses it, and Home Assistant's own."""

import asyncio
from pathlib import Path
from statistics import linear_regression

from homeassistant.components.camera import async_get_image
from homeassistant.components.ffmpeg import DATA_FFMPEG, FFmpegManager
from homeassistant.setup import async_setup_component
from lxml import etree
import onvif
import pytest
from zeep.exceptions import Fault

from custom_components.multidrop.features.onvif import (
    device_service,
    feature,
    shared_head,
    view,
)
from tests.clock import now
from tests.integration.features.onvif.requests import NAMESPACES

PAN_RIGHT, STOP = "FF 01 00 02 20 00 23", "FF 01 00 00 00 00 01"
PREFIXES = {"device": "tds", "media": "trt", "ptz": "tptz", "imaging": "timg"}


class Frigate:
    """The requests that Frigate makes, in its order and built in its way."""

    async def start(self, camera, zooming):
        self.zooming = zooming
        media = await camera.create_media_service()
        self.ptz = ptz = await camera.create_ptz_service()
        self.imaging = await camera.create_imaging_service()
        (profile,) = await media.GetProfiles()
        assert profile.VideoEncoderConfiguration
        self.configuration = profile.PTZConfiguration
        self.profile = {"ProfileToken": profile.token}
        self.source = {"VideoSourceToken": (await media.GetVideoSources())[0].token}
        options = await ptz.GetConfigurationOptions(self.configuration.token)
        spaces = options.Spaces.RelativePanTiltTranslationSpace
        if fov := [s.URI for s in spaces if "TranslationSpaceFov" in s.URI]:
            self.step = ptz.create_type("RelativeMove")
            self.step.ProfileToken = profile.token
            self.step.Translation = (await ptz.GetStatus(self.profile)).Position
            self.step.Translation.PanTilt.space = fov[0]
            if zooming:
                zoom_space = options.Spaces.RelativeZoomTranslationSpace[0]
                self.step.Translation.Zoom.space = zoom_space.URI
            else:
                del self.step["Translation"]["Zoom"]
        presets = await ptz.GetPresets(self.profile)
        self.presets = {preset.Name.lower(): preset.token for preset in presets}
        assert (await self.imaging.GetImagingSettings(self.source)).Focus
        return self

    async def wait(self):
        while True:
            status = await self.ptz.GetStatus(self.profile)
            if {status.MoveStatus.PanTilt, status.MoveStatus.Zoom} == {"IDLE"}:
                return status

    async def preset(self, name):
        await self.ptz.GotoPreset({**self.profile, "PresetToken": self.presets[name]})

    async def track(self, pan, tilt, zoom=0):
        self.step.Speed = {"PanTilt": {"x": 1, "y": 1}}
        self.step.Translation.PanTilt.x, self.step.Translation.PanTilt.y = pan, tilt
        if self.zooming == "relative":
            self.step.Speed["Zoom"], self.step.Translation.Zoom.x = {"x": 1}, zoom
        await self.ptz.RelativeMove(self.step)
        return await self.wait()

    async def zoom_to(self, zoom):
        request = self.ptz.create_type("AbsoluteMove")
        request.ProfileToken = self.profile["ProfileToken"]
        request.Speed, request.Position = {"Zoom": 1}, {"Zoom": zoom}
        await self.ptz.AbsoluteMove(request)
        return (await self.wait()).Position.Zoom.x


@pytest.mark.parametrize("options", [{}, {"encrypt": False}, {"adjust_time": True}])
async def test_frigates_buttons(site, options):
    await site.do("name_preset", preset=2, name="Gate")
    frigate = await Frigate().start(await site.zeep(**options), zooming=None)
    assert frigate.configuration.DefaultRelativePanTiltTranslationSpace is None

    async def stop():
        await frigate.ptz.Stop({**frigate.profile, "PanTilt": True, "Zoom": True})
        await frigate.imaging.Stop(frigate.source)

    velocity = {"PanTilt": {"x": 0.5, "y": 0}}
    await frigate.ptz.ContinuousMove({**frigate.profile, "Velocity": velocity})
    await stop()
    await frigate.imaging.Move(
        {**frigate.source, "Focus": {"Continuous": {"Speed": 0.5}}}
    )
    await stop()
    await frigate.preset("gate")
    focus_far = ["FF 01 00 27 00 02 2A", "FF 01 00 80 00 00 81"]
    gate = "FF 01 00 07 00 02 0A"
    assert await site.sent() == [PAN_RIGHT, STOP, STOP, *focus_far, STOP, STOP, gate]


async def test_wrong_password_is_a_fault_that_clients_know(site):
    site.client.password = "wrong"
    with pytest.raises(Fault, match="Sender not authorized"):
        await site.zeep()


@pytest.mark.parametrize("kind", ["tass", "pelco with position"])
async def test_frigates_calibration_is_within_its_bounds(make_site, monkeypatch, kind):
    # Fewer requests find the end of each move closely enough.
    monkeypatch.setattr(shared_head, "STATUS_INTERVAL", 0.15)
    site = await make_site(kind, autotracking=True)
    await site.set_view(
        **({"pan_span": 360, "tilt_span": 180} if kind == "tass" else {})
    )
    await site.do("save_preset", preset=5, name="Home")
    frigate = await Frigate().start(await site.zeep(), zooming="relative")
    capabilities = await frigate.ptz.GetServiceCapabilities()
    assert "'MoveStatus': 'true'" in str(capabilities)
    assert [await frigate.zoom_to(z) for z in (0, 1)] == pytest.approx([0, 1], abs=1e-3)
    steps = ((0, 0, -0.01), (0, 0, 0.01), (-1, -1, -0.01), (1, 1, 0.01))
    zooms = [(await frigate.track(*step)).Position.Zoom.x for step in steps]
    assert zooms == pytest.approx([0.99, 1, 0.99, 1], abs=1e-3)
    sizes, times = [step / 29 for step in range(30)], []
    for size in sizes:
        await frigate.preset("home")
        home = await frigate.wait()
        assert not site.head.moving
        began = now()
        status = await frigate.track(size, size)
        times.append(now() - began)
        assert not site.head.moving
    # The corner of a 60 degree picture is 30 degrees to the right.
    turned = (status.Position.PanTilt.x - home.Position.PanTilt.x) * 180
    assert turned == pytest.approx(30, abs=0.2)
    assert status.Position.PanTilt.y > home.Position.PanTilt.y
    slope, intercept = linear_regression([2 * size for size in sizes], times)
    assert 0 < slope <= 2
    assert 0.1 <= intercept <= 1


async def test_tracking_with_absolute_zoom_leaves_the_zoom_alone(make_site):
    site = await make_site("pelco with position")
    await site.set_view()
    await site.do("ptz", move_mode="AbsoluteMove", zoom="ZOOM_IN", distance=0.5)
    await asyncio.sleep(3)
    frigate = await Frigate().start(await site.zeep(), zooming="absolute")
    await frigate.track(1, 0)
    # Half way in, the picture is about 20 degrees wide.
    assert site.head.pose == pytest.approx((9.9, 0, 0.5), abs=0.1)


async def test_home_assistants_own_integration(hass, make_site, monkeypatch):
    # Its set-up runs ffmpeg, whose time the fake clock does not wait for.
    hass.config.components.add("ffmpeg")
    hass.data[DATA_FFMPEG] = FFmpegManager(hass, "ffmpeg")
    site = await make_site(
        "pelco with position", before=lambda: async_setup_component(hass, "onvif", {})
    )
    await site.do("name_preset", preset=2, name="Gate")
    flows = hass.config_entries.flow
    # One that was shared before heads had hardware addresses.
    monkeypatch.setattr(feature, "new_mac", lambda: "")
    second = await site.share(2)
    for name, client in (("First", site.client), ("Second", second)):
        flow = await flows.async_init("onvif", context={"source": "user"})
        await flows.async_configure(flow["flow_id"], {"auto": False})
        login = {"username": client.username, "password": client.password}
        place = {"name": name, "host": "127.0.0.1", "port": site.http.port}
        result = await flows.async_configure(flow["flow_id"], place | login)
        assert result["type"] == "create_entry", result
    assert result["result"].unique_id == second.username
    await hass.async_block_till_done()

    async def ptz(**data):
        await site.sent()
        data |= {"entity_id": "camera.first_device_1", "speed": 0.5}
        await hass.services.async_call("onvif", "ptz", data, blocking=True)
        return [f for f in await site.sent() if f[9:11] not in ("51", "53", "55")]

    held = {"move_mode": "ContinuousMove", "distance": 0.5}
    assert await ptz(pan="RIGHT", **held) == [PAN_RIGHT, STOP, STOP]
    assert (await ptz(zoom="ZOOM_IN", **held))[1:] == [
        "FF 01 00 20 00 00 21",
        STOP,
        STOP,
    ]
    assert await ptz(move_mode="GotoPreset", preset="2") == ["FF 01 00 07 00 02 0A"]
    await asyncio.sleep(3)
    assert await ptz(pan="LEFT", distance=0.1) == ["FF 01 00 4B 10 68 C4"]
    absolute = await ptz(move_mode="AbsoluteMove", pan="RIGHT", distance=0.5)
    assert absolute[0] == "FF 01 00 4B 23 28 97"
    assert await ptz(move_mode="Stop") == [STOP, STOP]
    ours = await async_get_image(hass, site.bus.entity_id(1, "camera"))
    assert (
        await async_get_image(hass, "camera.first_device_1")
    ).content == ours.content
    assert site.failed_logins == 0
    for entry in hass.config_entries.async_entries("onvif"):
        await hass.config_entries.async_unload(entry.entry_id)


def schema_of(service, folder):
    """Return ONVIF's schema, without the wildcards that make it ambiguous."""
    name = "devicemgmt" if service == "device" else service
    for source in (Path(onvif.__file__).parent / "wsdl").iterdir():
        if source.is_file() and not (target := folder / source.name).exists():
            target.symlink_to(source)
    (folder / "onvif.xsd").unlink()
    common = etree.parse(Path(onvif.__file__).parent / "wsdl" / "onvif.xsd")
    etree.strip_elements(common, "{http://www.w3.org/2001/XMLSchema}any")
    common.write(folder / "onvif.xsd")
    own = etree.parse(folder / f"{name}.wsdl").find(".//{*}schema")
    etree.strip_elements(own, "{http://www.w3.org/2001/XMLSchema}any")
    (folder / "own.xsd").write_bytes(etree.tostring(own))
    return etree.XMLSchema(etree.parse(folder / "own.xsd"))


@pytest.mark.parametrize("kind", ["tass", "vt"])
async def test_every_reply_fits_onvifs_schema(make_site, tmp_path, kind):
    site = await make_site(kind)
    await site.do("name_preset", preset=2, name="Gate")
    for service, namespace in NAMESPACES.items():
        schema = schema_of(service, tmp_path)
        public = device_service.WITHOUT_LOGIN if service == "device" else ()
        for name in (*public, *view.SERVICES[namespace]):
            if name.startswith("Get"):
                reply = await site.client.do(f"{service}.{name}")
                schema.assertValid(reply.find(f"{name}Response"))
                assert f"<{PREFIXES[service]}:{name}Response".encode() in reply.body


async def test_options_are_the_one_setting_that_the_profile_has(site):
    encoder = await site.client.do("media.GetVideoEncoderConfiguration")
    assert [int(figure.text) for figure in encoder.find("RateControl")] == [25, 1, 4096]
    options = await site.client.do("media.GetVideoEncoderConfigurationOptions")
    assert options.find("H264") is not None
    assert options.text("Width") == encoder.text("Width")
    source = await site.client.do("media.GetVideoSourceConfigurationOptions")
    assert [end.text for end in source.find("HeightRange")] == ["1080"] * 2
