"""Sharing a head from its device's form."""

import yaml

from multidrop_tools.simulators import pelco
from tests.integration.features.onvif.requests import RIGHT, Client


def lines_of(page):
    return yaml.safe_load(page["description_placeholders"]["lines"])["onvif"]


async def test_form_shares_shows_frigates_lines_and_unshares(hass, make_site, submit):
    site = await make_site(shared=False)
    await hass.config.async_update(internal_url="http://192.168.1.5:8123")
    form = await site.form("onvif")
    assert not {"new_password", "autotracking", "hands_out_stream"} & set(
        form["data_schema"].schema
    )
    refused = await submit(form, {"enabled": True, "name": "x" * 100})
    assert refused["errors"] == {"base": "overlong_name"}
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


async def test_form_shows_the_stream_before_it_is_handed_out(site, submit):
    await site.do("link_picture", stream_url="rtsp://encoder.invalid/1")
    form = await site.form("onvif")
    assert "encoder.invalid/1" in form["description_placeholders"]["stream"]
    await submit(form)
    assert "encoder" not in (await site.client.do("media.GetStreamUri")).text("Uri")
    await submit(await site.form("onvif"), {"hands_out_stream": True})
    await submit(await site.form("onvif"))
    assert "encoder" in (await site.client.do("media.GetStreamUri")).text("Uri")


async def test_one_page_has_the_shared_heads_of_all_buses(
    hass, site, plug, add_bus, submit
):
    other = await add_bus(await plug(pelco.PelcoD([1, 2])), "pelco_d", {1: {}, 2: {}})
    login = await other.call("multidrop.share_onvif", 1, "camera")
    menu = await hass.config_entries.options.async_init(site.bus.entry.entry_id)
    page = await submit(menu, {"next_step_id": "frigate"})
    cameras = yaml.safe_load(page["description_placeholders"]["lines"])["cameras"]
    assert {key: camera["onvif"]["password"] for key, camera in cameras.items()} == {
        "device_1": site.client.password,
        "device_1_2": login["password"],
    }
