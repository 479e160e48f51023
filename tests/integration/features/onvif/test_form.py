"""Sharing a head from its device's form."""

import yaml

from tests.integration.features.onvif.requests import RIGHT, Client


def lines_of(page):
    return yaml.safe_load(page["description_placeholders"]["lines"])["onvif"]


async def test_form_shares_shows_frigates_lines_and_unshares(hass, make_site, submit):
    site = await make_site(shared=False)
    await hass.config.async_update(internal_url="http://192.168.1.5:8123")
    form = await site.form("onvif")
    assert not {"new_password", "autotracking"} & set(form["data_schema"].schema)
    refused = await submit(form, {"enabled": True, "name": "x" * 100})
    assert refused["errors"] == {"base": "bad_head_name"}
    page = await submit(refused, {"enabled": True, "name": "Frigate"})
    lines = lines_of(page)
    assert (lines["host"], lines["port"]) == ("192.168.1.5", 8123)
    assert (await submit(page))["reason"] == "reconfigure_successful"
    client = Client(site.http, lines["user"], lines["password"])
    await client.do("ptz.ContinuousMove", RIGHT)

    assert lines_of(await submit(await site.form("onvif"))) == lines
    assert site.head.moving
    await submit(await site.form("onvif"), {"enabled": False})
    assert (await client.ask("ptz.ContinuousMove", RIGHT)).status == 404


async def test_form_says_what_autotracking_still_needs(hass, make_site, submit):
    site = await make_site("pelco with position", shared=False)
    await hass.config.async_update(internal_url="https://ha.example")
    wanted = {"enabled": True, "autotracking": True}
    page = await submit(await site.form("onvif"), wanted)
    assert page["step_id"] == "onvif_no_tracking"
    await site.do("save_preset", preset=4, name="Gate: ``` #1")
    await submit(await site.form("head_settings"), {"view_wide": 60})
    page = await submit(await site.form("onvif"), wanted)
    assert page["step_id"] == "onvif_no_tracking"
    await site.set_view()
    lines = lines_of(await submit(await site.form("onvif"), wanted))
    assert (lines["host"], lines["port"]) == ("https://ha.example", 443)
    assert lines["autotracking"] == {
        "enabled": True,
        "return_preset": "gate: ``` #1",
        "required_zones": ["YOUR_ZONE"],
    }
