"""Who gets in, and what a request may cost."""

import asyncio
from dataclasses import replace
from datetime import timedelta
import json
import logging
from random import Random
import re

from homeassistant.components.http.ban import KEY_FAILED_LOGIN_ATTEMPTS
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.diagnostics import async_get_config_entry_diagnostics
from custom_components.multidrop.features.onvif import door, login
from tests.clock import now, until
from tests.integration.features.onvif.requests import RIGHT, SPACES, Client

MOVE = "ptz.ContinuousMove"
OUTSIDE = {"headers": {"X-Forwarded-For": "203.0.113.9"}}


async def test_nothing_answers_until_an_admin_shares(make_site, hass_read_only_user):
    site = await make_site(shared=False)
    with pytest.raises(Unauthorized):
        await site.do("share_onvif", by=Context(user_id=hass_read_only_user.id))
    reply = await Client(site.http, "", "").ask("device.GetSystemDateAndTime", token="")
    assert reply.status == 404


async def test_each_login_steers_its_own_head(site):
    second = await site.share(2)
    await second.do(MOVE, RIGHT)
    assert await site.sent() == ["FF 02 00 02 20 00 24"]
    crossed = replace(second, password=site.client.password)
    assert (await crossed.ask(MOVE, RIGHT)).fault == "NotAuthorized"
    serials = [
        (await client.do("device.GetDeviceInformation")).text("SerialNumber")
        for client in (site.client, second)
    ]
    assert len(set(serials)) == 2


@pytest.mark.parametrize("as_text", [False, True])
async def test_bad_logins_move_nothing_and_count_toward_the_ban(site, as_text):
    client = site.client
    used = client.token(nonce=b"used", as_text=as_text)
    assert (await client.ask("media.GetProfiles", token=used)).status == 200
    bad = [
        replace(client, password="wrong").token(as_text=as_text),
        replace(client, password="").token(as_text=as_text),
        replace(client, username="nobody").token(as_text=as_text),
        used,
        client.token(nonce=b"used", age=-1, as_text=as_text),
        client.token(age=130, as_text=as_text),
        client.token(age=-130, as_text=as_text),
    ]
    for token in bad:
        reply = await client.ask(MOVE, RIGHT, token)
        assert (reply.status, reply.fault) == (400, "NotAuthorized")
    assert "130 s off" in reply.text("Text")
    assert (await site.sent(), site.failed_logins) == ([], len(bad))
    slow_clock = client.token(age=110, as_text=as_text)
    assert (await client.ask(MOVE, RIGHT, slow_clock)).status == 200


async def test_digest_without_a_nonce_is_refused(site):
    reply = await site.client.ask(MOVE, RIGHT, site.client.token(nonce=b""))
    assert reply.fault == "NotAuthorized"


@pytest.mark.parametrize("guessed", ["password", "username"])
async def test_guessing_ends_in_a_ban(hass, site, guessed):
    # An adapter that the user has ignored is no bus that is about to start.
    MockConfigEntry(domain="multidrop", source="ignore").add_to_hass(hass)
    wrong = replace(site.client, **{guessed: "wrong"})
    statuses = []
    for _ in range(13):
        statuses.append((await wrong.ask(MOVE, RIGHT)).status)
        await asyncio.sleep(600)
    assert statuses == [400] * 12 + [403]


async def test_tracking_with_a_wrong_password_does_not_flood_the_log(site, caplog):
    wrong, ends, asked = replace(site.client, password="wrong"), now() + 120, 0
    while now() < ends:
        assert (await wrong.ask("ptz.GetStatus")).fault == "NotAuthorized"
        asked += 1
    assert asked <= 120
    assert (
        sum(r.levelno >= logging.WARNING for r in caplog.records if "http" in r.name)
        == 10
    )
    began = now()
    await site.client.do(MOVE, RIGHT)
    assert now() - began < 0.5


async def test_clock_that_is_set_back_locks_nobody_out(site, monkeypatch):
    monkeypatch.setattr(login, "MOST_NONCES", 3)
    real = dt_util.utcnow
    for back in (0, -500, 86400):
        monkeypatch.setattr(
            dt_util, "utcnow", lambda b=back: real() - timedelta(seconds=b)
        )
        for _ in range(5):
            await site.client.do("media.GetProfiles")
        await asyncio.sleep(300)


async def test_clock_and_addresses_need_no_login_and_asking_is_no_failure(site):
    for name in ("GetSystemDateAndTime", "GetCapabilities", "GetServices"):
        assert (await site.client.ask(f"device.{name}", token="")).status == 200
    stale = site.client.token(age=3600)
    assert (
        await site.client.ask("device.GetSystemDateAndTime", "", stale)
    ).status == 200
    for name in ("device.GetDeviceInformation", "media.GetProfiles", MOVE):
        reply = await site.client.ask(name, RIGHT, token="")
        assert (reply.status, reply.fault) == (401, "NotAuthorized")
    assert (await site.http.get("/onvif/still.jpg")).status == 401
    assert site.failed_logins == 0


async def test_nonce_stays_used_over_a_reload_and_a_flood(site, monkeypatch):
    monkeypatch.setattr(login, "MOST_NONCES", 3)
    used = site.client.token()
    assert (await site.client.ask("media.GetProfiles", token=used)).status == 200
    await site.bus.reload()
    for _ in range(6):
        assert (await site.client.ask(MOVE, RIGHT, used)).fault == "NotAuthorized"
        await site.client.do("media.GetProfiles")


async def test_recorder_is_not_banned_while_its_bus_is_unloaded(hass, site):
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    assert (await site.client.ask(MOVE, RIGHT)).status == 503
    await hass.config_entries.async_setup(site.bus.entry.entry_id)
    await site.client.do(MOVE, RIGHT)
    assert site.failed_logins == 0


async def test_tracking_outlives_a_reload(make_site):
    site = await make_site("pelco with position", autotracking=True)

    async def reloads():
        for pause in (0.103, 0.5, 1.007):
            await asyncio.sleep(pause)
            await site.bus.reload()
        await asyncio.sleep(1)

    reloading = asyncio.create_task(reloads())
    while not reloading.done():
        assert (await site.client.do("ptz.GetStatus")).find("Position") is not None
    assert site.failed_logins == 0


@pytest.mark.parametrize(("away", "moves"), [(1, True), (5, False)])
async def test_move_waits_for_its_bus_but_is_never_late(hass, site, away, moves):
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    asking = [
        asyncio.create_task(site.client.ask(name, RIGHT))
        for name in (MOVE, "ptz.GetPresets")
    ]
    await asyncio.sleep(away)
    await hass.config_entries.async_setup(site.bus.entry.entry_id)
    move, presets = await asyncio.gather(*asking)
    assert (move.status, presets.status) == (200 if moves else 500, 200)
    await asyncio.sleep(0.1)
    assert site.head.moving == moves


async def test_only_local_addresses_unless_that_head_allows_more(site, monkeypatch):
    clock = "device.GetSystemDateAndTime"
    still = site.client.basic(**OUTSIDE["headers"])
    assert (await site.client.ask(clock, **OUTSIDE)).status == 403
    second = await site.share(2, allow_remote=True)
    assert (await site.client.ask(MOVE, RIGHT, **OUTSIDE)).fault == "NotAuthorized"
    assert (await site.http.get("/onvif/still.jpg", **still)).status == 401
    monkeypatch.setattr(door, "is_cloud_connection", lambda _: True)
    assert (await site.client.ask(MOVE, RIGHT)).fault == "NotAuthorized"
    assert await site.sent() == []
    assert (await second.ask(MOVE, RIGHT, **OUTSIDE)).status == 200


@pytest.mark.parametrize("change", [{"enabled": False}, {"new_password": True}])
async def test_old_login_ends_at_once_with_its_move(site, change):
    await site.share(2)
    assert await site.share(priority=4) == site.client
    await site.client.do(MOVE, RIGHT)
    await site.do("share_onvif", **change)
    assert not site.head.moving
    assert (await site.client.ask(MOVE, RIGHT)).fault == "NotAuthorized"
    await site.bus.reload()
    assert (await site.client.ask(MOVE, RIGHT)).fault == "NotAuthorized"
    again = await site.share()
    assert again.username == site.client.username
    assert again.password != site.client.password
    await again.do(MOVE, RIGHT)


async def test_login_does_not_pass_to_a_new_device_at_the_same_address(
    hass, site, submit
):
    await site.share(2)
    entry = site.bus.entry
    hass.config_entries.async_remove_subentry(entry, site.bus.subentry_id(1))
    await hass.async_block_till_done()
    await asyncio.sleep(1)
    assert (await site.client.ask(MOVE, RIGHT)).status != 200
    form = await submit(await site.bus.add_device(), {"next_step_id": "by_address"})
    await submit(form, {"address": "1"})
    await until(lambda: site.bus.state(1, "camera"))
    assert (await site.client.ask(MOVE, RIGHT)).status != 200
    assert await site.sent() == []


async def test_disabled_camera_is_not_steered(hass, site):
    er.async_get(hass).async_update_entity(
        site.bus.entity_id(1, "camera"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await hass.async_block_till_done()
    assert "is disabled" in (await site.client.ask(MOVE, RIGHT)).text("Text")
    assert await site.sent() == []


async def test_password_is_in_no_log_state_or_diagnostics(hass, make_site, caplog):
    caplog.set_level(logging.DEBUG)
    site = await make_site()
    client = site.client
    for age in (0, 500):
        await client.ask(MOVE, RIGHT, client.token(as_text=True, age=age))
    await client.post(client.envelope(MOVE, token=client.token(as_text=True))[:-9])
    diagnostics = await async_get_config_entry_diagnostics(hass, site.bus.entry)
    # The tests' own stand-in for the disk logs what it is given.
    logged = [r.getMessage() for r in caplog.records if "pytest" not in r.name]
    shown = (logged, json.dumps(diagnostics, default=str), hass.states.async_all())
    assert client.password not in str(shown)


async def test_large_slow_or_expanding_requests_are_refused(site):
    client = site.client
    sound = client.envelope(MOVE, RIGHT)

    async def in_pieces():
        for _ in range(20):
            yield b" " * 1000

    async def never_ends():
        yield sound[:50]
        await asyncio.sleep(11)

    assert (await client.post(sound + b" " * 16384)).status == 413
    assert (await client.post(in_pieces())).status == 413
    assert (await client.post(sound + b" " * 10**6, compress="gzip")).status == 413
    assert (await client.post(never_ends())).status == 400
    with_entity = b'<!DOCTYPE x [<!ENTITY a "0.5">]>' + sound.replace(
        b'"0.5"', b'"&a;"'
    )
    for body in (with_entity, b"<a>" * 2300 + b"</a>" * 2300, b" "):
        assert (await client.post(body)).fault == "WellFormed"
    assert await site.sent() == []


SEEDS = {
    MOVE: f"<ProfileToken>000</ProfileToken>{RIGHT}<Timeout>PT2S</Timeout>",
    "ptz.AbsoluteMove": '<Position><PanTilt x="0" y="0"/><Zoom x="1"/></Position>',
    "ptz.RelativeMove": (
        f'<Translation><PanTilt x="1" y="0" space="{SPACES}/TranslationSpaceFov"/>'
        '<Zoom x="0"/></Translation><Speed><PanTilt x="1" y="1"/></Speed>'
    ),
    "ptz.GotoPreset": "<PresetToken>1</PresetToken>",
    "ptz.SetPreset": "<PresetName>Gate</PresetName><PresetToken>7</PresetToken>",
    "ptz.Stop": "<PanTilt>true</PanTilt><Zoom>false</Zoom>",
    "ptz.GetPresets": "<ProfileToken>000</ProfileToken>",
    "imaging.Move": "<Focus><Continuous><Speed>0.5</Speed></Continuous></Focus>",
}
ODD = [
    *(b"", b"NaN", b"-INF", b"1e999", b"-1", b"9" * 5000, b"P9999999999D", b"-PT1S"),
    *(b"&#xD800;", b"&lt;a&gt;", b"\xff\xfe", b"\xc2\xb2", b"<a/>", b"===", b"{x}%s"),
    *(b"0001-01-01T00:00:00+23:59", b"9999-12-31T23:59:59-23:59", b"no-such-encoding"),
]
VALUE = re.compile(rb'(?<=>)[^<]+|(?<==")[^"]*')


def mutated(random, data):
    data = b'<?xml version="1.0" encoding="utf-8"?>' + data
    for _ in range(random.randint(1, 2)):
        body = data.find(b"<s:Body>") if random.random() < 0.7 else 0
        values = list(VALUE.finditer(data, max(body, 0)))
        if values and random.random() < 0.8:
            start, end = random.choice(values).span()
            data = data[:start] + random.choice(ODD) + data[end:]
        else:
            at = random.randrange(len(data))
            data = data[:at] + random.randbytes(1) + data[at + random.randint(0, 9) :]
    return data


async def test_any_request_gets_a_reply_or_a_fault(hass, make_site, caplog):
    site = await make_site("pelco with position", saves_presets=True)
    await site.set_view()
    random, outcomes = Random(21), set()
    for _ in range(500):
        request = site.client.envelope(*random.choice(list(SEEDS.items())))
        reply = await site.client.post(mutated(random, request))
        hass.http.app[KEY_FAILED_LOGIN_ATTEMPTS].clear()
        assert (reply.status == 200) == (not reply.fault), reply
        outcomes.add(reply.fault.partition("/")[0])
    assert outcomes >= {"", "WellFormed", "NotAuthorized", "InvalidArgVal"}
    assert [r for r in caplog.records if r.levelno >= logging.ERROR] == []
    await asyncio.sleep(31)
    assert not site.head.moving
