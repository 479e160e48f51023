"""The two clients on npm that recorders and bridges are built on."""

import asyncio
import json
from pathlib import Path
import re
import shutil

import pytest

HERE = Path(__file__).parent
PAN_RIGHT, STOP = "FF 01 00 02 20 00 23", "FF 01 00 00 00 00 01"

pytestmark = [
    pytest.mark.real_time,
    pytest.mark.skipif(
        not (
            shutil.which("node") and (HERE.parents[3] / "node_modules/onvif").exists()
        ),
        reason="Node.js, or `npm install`, is missing.",
    ),
]


async def run(site, client):
    node = await asyncio.create_subprocess_exec(
        *("node", HERE / "node_clients.cjs", client, str(site.http.port)),
        *(site.client.username, site.client.password),
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.PIPE,
    )
    found, errors = await node.communicate()
    assert node.returncode == 0, errors.decode()
    assert site.failed_logins == 0
    return json.loads(found)


async def test_node_onvif_connects_and_steers(site):
    found = await run(site, "node-onvif")
    assert (found["name"], found["frameRate"]) == ("Device 1", 25)
    assert found["still"].startswith("image/")
    assert (await site.sent())[:2] == [PAN_RIGHT, STOP]


@pytest.mark.parametrize("login", ["a token", "a digest"])
async def test_onvif_connects_steers_and_keeps_presets(make_site, login):
    site = await make_site(saves_presets=True)
    found = await run(site, f"onvif with {login}")
    assert found["name"] == "Device 1"
    assert re.fullmatch("head-[0-9a-f]{10}", found["host"])
    assert re.fullmatch("02(:[0-9a-f]{2}){5}", found["mac"])
    assert await site.sent() == [PAN_RIGHT, STOP, STOP, "FF 01 00 03 00 01 05"]
    assert (await site.client.do("ptz.GetPresets")).find("Preset") is None
