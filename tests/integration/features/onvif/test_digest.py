"""HTTP Digest, with aiohttp's and httpx's clients."""

import asyncio

from aiohttp import DigestAuthMiddleware
import httpx
import pytest

from tests.integration.features.onvif.requests import RIGHT

PATH = "/onvif/ptz_service"
PAN_RIGHT = "FF 01 00 02 20 00 23"


@pytest.fixture
def move(site):
    return site.client.envelope("ptz.ContinuousMove", RIGHT, token="")


async def answer_to_a_challenge(site, password=None, path=PATH):
    """Return the header that httpx would send."""
    refused = await site.http.post(PATH, data=b"")
    assert refused.status == 401
    login = httpx.DigestAuth(site.client.username, password or site.client.password)
    request = httpx.Request("POST", str(site.http.make_url(path)))
    flow = login.auth_flow(request)
    next(flow)
    again = flow.send(
        httpx.Response(401, headers=dict(refused.headers), request=request)
    )
    return {"Authorization": again.headers["Authorization"]}


async def test_client_is_challenged_and_then_steers_and_gets_the_still(site, move):
    login = DigestAuthMiddleware(site.client.username, site.client.password)
    for _ in range(2):
        assert (
            await site.http.post(PATH, data=move, middlewares=[login])
        ).status == 200
        # Its nonce is stale by then, which is no wrong login.
        await asyncio.sleep(200)
    assert (await site.sent()).count(PAN_RIGHT) >= 2
    assert (await site.http.get("/onvif/still.jpg", middlewares=[login])).status == 200
    assert site.failed_logins == 0


async def test_recorded_or_old_answer_moves_nothing(site, move):
    used, old = await answer_to_a_challenge(site), await answer_to_a_challenge(site)
    ask = site.client.envelope("ptz.GetPresets", token="")
    assert (await site.http.post(PATH, data=ask, headers=used)).status == 200
    for headers, wait in ((used, 0), (old, 130), (used, 300)):
        await asyncio.sleep(wait)
        refused = await site.http.post(PATH, data=move, headers=headers)
        assert refused.status == 401
        assert "stale=true" in refused.headers["WWW-Authenticate"]
    assert await site.sent() == []


async def test_wrong_answers_are_wrong_logins(site, move):
    wrong = [
        await answer_to_a_challenge(site, password="wrong"),
        await answer_to_a_challenge(site, path="/onvif/other"),
        *(
            {"Authorization": f"Digest {rest}"}
            for rest in ("", "a", 'a="', "a=", "ü=1")
        ),
    ]
    for headers in wrong:
        refused = await site.http.post(PATH, data=move, headers=headers)
        assert refused.status == 401
        assert "stale" not in refused.headers["WWW-Authenticate"]
    assert (await site.sent(), site.failed_logins) == ([], len(wrong))
