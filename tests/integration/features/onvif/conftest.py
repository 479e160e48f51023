"""A shared head on Home Assistant's web server, and clients for it on loopback."""

import asyncio

from homeassistant.components.http import ban, config
from homeassistant.setup import async_setup_component
from onvif import ONVIFCamera
import pytest

from multidrop_tools.simulators import pelco, tass, vt
from tests.integration.features.onvif.requests import Client

REPORTS = {"pelco_reports_position": True, "pelco_zoom_counts": 16384}
HEADS = {
    "tass": ("tass", tass.example, {}),
    "pelco": ("pelco_d", pelco.PelcoD, {}),
    "pelco with position": (
        "pelco_d",
        lambda a: pelco.PelcoD(a, wired_back=True),
        REPORTS,
    ),
    "pelco p": ("pelco_p", pelco.PelcoP, {}),
    "vt": ("vt", vt.example, {}),
}


class Site:
    """Two heads, of which the first is shared."""

    def __init__(self, hass, bus, port, http, submit):
        self.hass, self.bus, self.port, self.http = hass, bus, port, http
        self.head, self._submit = port.line.simulator.heads[1], submit
        self.cameras = []

    async def do(self, action, address=1, by=None, **data):
        data["entity_id"] = self.bus.entity_id(address, "camera")
        return await self.hass.services.async_call(
            "multidrop", action, data, True, by, return_response=action == "share_onvif"
        )

    async def share(self, address=1, **choices):
        login = await self.do("share_onvif", address, **{"enabled": True} | choices)
        return Client(self.http, **login)

    async def form(self, step):
        menu = await self.bus.change_device(1)
        return await self._submit(menu, {"next_step_id": step})

    async def set_view(self, **more):
        view = {"view_wide": 60, "view_tele": 6, "widescreen": True}
        await self._submit(await self.form("head_settings"), view | more)

    async def zeep(self, **options):
        """Return the client that Frigate and Home Assistant use."""
        login = self.client.username, self.client.password
        camera = ONVIFCamera(
            "127.0.0.1", self.http.port, *login, no_cache=True, **options
        )
        self.cameras.append(camera)
        await camera.update_xaddrs()
        return camera

    async def sent(self, after=0.1):
        """Return the frames since the last call, in hex."""
        await asyncio.sleep(after)
        frames = [frame.hex(" ").upper() for frame in self.port.line.frames]
        self.port.line.written.clear()
        return frames

    @property
    def attributes(self):
        return self.bus.get(1, "camera").attributes

    @property
    def failed_logins(self):
        return sum(self.hass.http.app[ban.KEY_FAILED_LOGIN_ATTEMPTS].values())


@pytest.fixture
async def make_site(hass, plug, add_bus, hass_client_no_auth, submit, monkeypatch):
    # A failed login would look up the client's name.
    monkeypatch.setattr(ban, "gethostbyaddr", lambda address: (address, [], []))
    monkeypatch.setattr(ban.IpBanManager, "_add_ban", lambda *_: None)
    behind_proxy = {"use_x_forwarded_for": True, "trusted_proxies": ["127.0.0.1"]}
    options = {"login_attempts_threshold": 12, **behind_proxy}
    assert await async_setup_component(hass, "http", {"http": options})
    # Or it would be undone after five minutes.
    await (await config.async_get_and_load_store(hass)).async_promote_pending()
    sites = []

    async def make_site(kind="pelco", *, shared=True, before=None, **choices):
        protocol, example, settings = HEADS[kind]
        port = await plug(example([1, 2]))
        bus = await add_bus(port, protocol, {1: settings, 2: settings})
        if before:
            await before()
        sites.append(site := Site(hass, bus, port, await hass_client_no_auth(), submit))
        await asyncio.sleep(1.5)
        if shared:
            site.client = await site.share(**choices)
        return site

    yield make_site
    for camera in (camera for site in sites for camera in site.cameras):
        await camera.close()


@pytest.fixture
async def site(make_site):
    return await make_site()
