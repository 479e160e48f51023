"""Importing, exporting and profiles, from the dialog to the entities."""

import re

import pytest

from custom_components.multidrop.features.points.lists import plan, steps
from tests.disk import seed, stored
from tests.integration.features.points.lists.conftest import name

LIST = """\
Point,Name,Unit,States,Writable,Min,Max
AI 3,Room humidity,%RH,,,,
ADF 1,<b>Target</b> | *x*,,,yes,60,80
BD 1,Mode,,Off/Auto/Heat/Cool,,,
AI 99,Ghost,,,,,
"""
GATEWAY = """\
Nodes
Node_Name, Node_ID, Protocol, Node_Type
Roof, 1, Metasys_N2, N2Open
Cellar, 3, Metasys_N2, N2Open
Shed, 4, Metasys_N2, N2Open
Box, 40, Metasys_N2, VMA
Map_Descriptors
Map_Descriptor_Name, Function, Node_Name, Address, Data_Type
Hours, RDBC, Roof, 1, Integer
Hours, RDBC, Cellar, 1, Integer
Hours, RDBC, Shed, 1, Integer
"""


async def test_one_list_serves_like_devices(bus, trunk, bring, submit):
    master = bus.master
    result = await bring(LIST)
    assert (await submit(result))["errors"] == {"base": "no_device_chosen"}
    result = await submit(result, {"devices": ["1", "2"]})
    shown = result["description_placeholders"]
    assert "| Device 2 (2) | 4 | 0 | 0 | 1 |" in shown["devices"]
    assert (
        r"| 1: ADF 1 | none | \<b\>Target\</b\> \| \*x\* (from 60" in shown["changes"]
    )
    assert "Device 1 has not shown that it has AI 99." in shown["remarks"]
    assert name(bus, 1, "ai_3") == "AI 3"

    assert (await submit(result))["reason"] == "points_applied"
    await bus.becomes(2, "bd_1", "Auto")
    await bus.becomes(1, "adf_1_control", "72.0")
    attributes = bus.get(1, "ai_3").attributes
    assert attributes["friendly_name"] == "Device 1 Room humidity"
    assert attributes["device_class"] == "humidity"
    assert attributes["state_class"] == "measurement"
    assert bus.master is master
    assert not any(device.executed for device in trunk.devices.values())

    await bus.reload()
    await bus.becomes(2, "bd_1", "Auto")


async def test_bad_rows_are_named_and_nothing_is_applied(bus, bring, submit):
    bad = "".join(f"AI {n},Far\n" for n in range(300, 330))
    result = await bring(LIST + bad)
    assert (result["step_id"], result["errors"]) == (
        "points_import",
        {"base": "bad_rows"},
    )
    shown = result["description_placeholders"]
    assert (shown["count"], shown["first"][:12]) == ("30", "Row 6 (Far):")
    assert shown["problems"].startswith("- Row 7 (Far): AI numbers run from 1 to 256")
    assert shown["problems"].endswith("- And 9 more.")
    assert name(bus, 1, "ai_3") == "AI 3"


async def test_files_that_cannot_be_read(bring, choose, submit):
    assert (await bring(b"x" * 21 * 2**20))["errors"] == {"base": "file_too_large"}
    assert (await bring(GATEWAY + "X, RDBC, Nobody, 1, AI"))["errors"] == {
        "base": "bad_rows"
    }
    result = await submit(await choose("points_import"), {"file": "0" * 32})
    assert result["errors"] == {"base": "upload_gone"}


async def test_columns_and_counting_are_corrected(bus, bring, submit, finish):
    result = await bring("Name,Point,Object\nDuct,AO 7,AI 1", address=2)
    assert result["errors"] == {"base": "columns_unclear"}
    assert (await submit(result))["errors"] == {"base": "columns_unclear"}
    await finish(await submit(result, {"type": "C", "counts_from": "0"}))
    assert (name(bus, 2, "ai_2"), name(bus, 1, "ai_2")) == ("Duct", "AI 2")


async def test_gateway_file_names_and_adds_devices(bus, bring, submit, finish):
    result = await submit(await bring(GATEWAY), {"devices": ["1", "3"]})
    assert result["description_placeholders"]["remarks"].splitlines() == [
        "- The rows for these addresses are left out: 4.",
        "- Address 40 is a VMA, which is not supported.",
        "- Device 1 is renamed Roof.",
        "- Cellar is added at address 3.",
    ]
    await finish(result)
    await bus.becomes(3, "adi_1", "1200")
    assert bus.entity_id(3, "adi_1") == "sensor.cellar_hours"
    titles = [subentry.title for subentry in bus.entry.subentries.values()]
    assert titles == ["Roof", "Device 2", "Cellar"]


async def test_a_list_adds_replaces_and_is_removed(bus, bring, choose, submit, finish):
    await finish(await bring(LIST, address=1))
    result = await bring('CSAI "AI1",N,N,"ZONE",""', address=1)
    result = await submit(result, {"keep": True})
    assert "unconfirmed" in result["description_placeholders"]["remarks"]
    await finish(result)
    assert (name(bus, 1, "ai_1"), name(bus, 1, "ai_3")) == ("ZONE", "Room humidity")

    result = await submit(await bring("Point,Name\nAI 1,Hall", address=1))
    assert result["description_placeholders"]["devices"].endswith("| 0 | 1 | 4 | 0 |")
    await finish(result)
    assert (name(bus, 1, "ai_1"), name(bus, 1, "ai_3")) == ("Hall", "AI 3")
    assert bus.entity_id(1, "adf_1_control") is None

    await submit(await choose("points_clear", 1))
    assert name(bus, 1, "ai_1") == "AI 1"


async def test_more_entities_than_home_assistant_allows(bring, submit, monkeypatch):
    result = await submit(await bring(LIST), {"devices": ["1", "2"]})
    monkeypatch.setattr(plan, "MAX_ENTITIES", 9)
    assert (await submit(result))["errors"] == {"base": "too_many_points"}


async def test_bus_that_stops_meanwhile_ends_the_dialog(hass, bus, bring, submit):
    result = await submit(await bring(LIST, address=1))
    await hass.config_entries.async_unload(bus.entry.entry_id)
    assert (await submit(result))["reason"] == "not_loaded"


async def test_profile_names_a_device(bus, choose, submit, finish):
    result = await choose("points_profile", 2)
    result = await submit(await submit(result, {"profile": "johnson_tec2103"}))
    assert "assumes whole °F" in result["description_placeholders"]["remarks"]
    await finish(result)
    assert name(bus, 2, "adi_1") == "Room temperature"
    assert (bus.entity_id(1, "climate"), bus.entity_id(2, "climate")) == (
        None,
        "climate.device_2",
    )


async def test_bus_with_no_fitting_profile_says_so(choose, monkeypatch):
    monkeypatch.setattr(steps, "load_profiles", lambda _: {})
    assert (await choose("points_profile"))["reason"] == "points_no_profile"


async def test_preview_that_is_opened_again_applies_nothing(hass, bus, bring, submit):
    result = await submit(await bring(LIST, address=1))
    again = await hass.config_entries.subentries.async_configure(result["flow_id"])
    assert again["description_placeholders"] == result["description_placeholders"]
    assert name(bus, 1, "ai_3") == "AI 3"


@pytest.mark.real_time
async def test_export_is_a_template_for_admins_that_changes_nothing(
    hass,
    bus,
    bring,
    choose,
    submit,
    finish,
    hass_client,
    hass_client_no_auth,
    hass_read_only_access_token,
):
    await finish(await bring(LIST, address=1))
    admin, nobody = await hass_client(), await hass_client_no_auth()
    links = (await choose("points_export"))["description_placeholders"]
    for link in links.values():
        path = re.search(r'href="(.*)\?authSig=', link)[1]
        assert (await nobody.get(path)).status == 401
        response = await admin.get(path)
        assert "test_bus_all_points" in response.headers["Content-Disposition"]
        result = await submit(await bring(await response.read()))
        assert result["description_placeholders"]["count"] == "0"

    reader = await hass_client(hass_read_only_access_token)
    assert (await reader.get(path)).status == 401
    assert (await admin.get(path.replace("all", "9"))).status == 404
    await bus.becomes(2, "bo_2", "off")
    text = await (await admin.get("/api/multidrop/point_list/trunk/2.csv")).text()
    counts = {"AI": 3, "BI": 3, "AO": 2, "BO": 2, "ADF": 1, "ADI": 1, "BD": 1}
    assert [",".join(line.split(",")[:3]) for line in text.splitlines()[1:]] == [
        f"2,{kind},{n + 1}" for kind, count in counts.items() for n in range(count)
    ]


async def test_keys_of_a_newer_release_are_kept(bus, bring, finish, hass):
    await hass.config_entries.async_unload(bus.entry.entry_id)
    row = {"type": "ai", "number": 1, "name": "Old", "colour": "red"}
    other = {"type": "ai", "number": 2, "role": "humidity"}
    memory = stored(hass, "trunk")
    memory["1"]["point_list"] = {"ai_1": row, "ai_2": other}
    await seed(hass, "trunk", memory)
    await bus.reload()
    assert name(bus, 1, "ai_1") == "Old"
    await finish(await bring("Point,Name\nAI 1,New", address=1))
    await bus.reload()
    assert stored(hass, "trunk")["1"]["point_list"] == {"ai_1": row | {"name": "New"}}


async def test_an_address_in_a_name_is_no_link(bring, submit):
    text = "Point,Name\nAI 1,www.example.com https://example.com a@example.com"
    result = await submit(await bring(text, address=1))
    escaped = r"www\.example.com https\://example.com a\@example.com"
    assert escaped in result["description_placeholders"]["changes"]
