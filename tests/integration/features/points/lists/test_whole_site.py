"""One file names a site's devices and points, and takes nothing away unannounced."""

import csv
from io import StringIO

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import label_registry as lr
import pytest

from custom_components.multidrop.capabilities import PointList
from tests.integration.features.points.lists.conftest import name

SITE = """\
Address,Device name,Area,Labels,Point,Name,Unit,Writable
1,AHU 1,Roof,"Air, Big",AI 1,Room,°F,
1,,,,ADF 1,Target,°F,yes
2,AHU 2,roof,,,,,
3,Boiler,Cellar,Big,AI 1,Flow,°F,
"""
LIMITS = "Address,Point,Name,Unit,Low alarm,High alarm\n1,AI 1,Room,°F,40,90\n"


def device(bus, address):
    sync = bus.entry.runtime_data.entity_sync
    entry = sync.device_entry(bus.master.devices[str(address)])
    return dr.async_get(bus.hass).async_get(entry.id)


def remarks(result):
    return result["description_placeholders"]["remarks"].splitlines()


async def test_devices_get_names_areas_and_labels(hass, bus, bring, submit, finish):
    await finish(await bring("Point,Name\nAI 1,Hall", address=2))
    dr.async_get(hass).async_update_device(device(bus, 1).id, name_by_user="Mine")
    result = await bring(SITE)
    assert result["step_id"] == "points_devices"
    result = await submit(result, {"devices": ["1", "2", "3"]})
    assert remarks(result)[0] == (
        "- Mine is renamed AHU 1 and goes to the new area Roof and gets the labels "
        "Air, Big."
    )
    await finish(result)
    areas, labels = ar.async_get(hass), lr.async_get(hass)
    assert [
        (
            each.name_by_user or each.name,
            areas.async_get_area(each.area_id).name,
            {labels.async_get_label(label).name for label in each.labels},
        )
        for each in (device(bus, address) for address in (1, 2, 3))
    ] == [
        ("AHU 1", "Roof", {"Air", "Big"}),
        ("AHU 2", "Roof", set()),
        ("Boiler", "Cellar", {"Big"}),
    ]
    assert name(bus, 2, "ai_1") == "Hall"
    assert bus.entity_id(1, "ai_1") == "sensor.device_1_ai_1"


async def test_entity_ids_follow_names_when_asked(hass, bus, bring, submit, finish):
    registry = hass.data["entity_registry"]
    registry.async_update_entity(bus.entity_id(1, "adf_1"), new_entity_id="sensor.mine")
    text = "Address,Device name,Point,Name\n1,AHU,AI 1,Room\n1,,ADF 1,Target"
    result = await submit(await bring(text), {"entity_ids": True})
    assert r"Entity ids that change: 1, such as sensor.device\_1" in remarks(result)[0]
    await finish(result)
    ids = [bus.entity_id(1, key) for key in ("ai_1", "adf_1", "ai_2")]
    assert ids == ["sensor.ahu_room", "sensor.mine", "sensor.device_1_ai_2"]
    await bus.becomes(1, "ai_3", bus.state(2, "ai_3"))
    assert hass.states.get("sensor.ahu_room").name == "AHU Room"


async def test_an_earlier_sheet_keeps_a_thermostat_and_names_what_goes(
    bus, bring, choose, submit, finish
):
    await finish(await bring(SITE))
    await submit(await choose("roles", 1), {"temperature": "ai_1", "setpoint": "adf_1"})
    result = await submit(await bring(SITE))
    assert "AHU 1 keeps its thermostat" in "".join(remarks(result))
    assert result["description_placeholders"]["count"] == "0"

    await finish(await bring("Type,Number\nAI,1\nADF,1", address=1))
    assert (name(bus, 1, "ai_1"), bool(bus.get(1, "climate"))) == ("Room", True)

    result = await submit(await bring("Point,Name,States\nADF 1,T,1 = On", address=1))
    assert remarks(result) == [
        "- AHU 1 will lose the thermostat.",
        "- AHU 1 will lose all that was listed for Room.",
        "- AHU 1 will lose the control of Target.",
        "- AHU 1 will lose the unit of Target.",
        "- AHU 1 will lose the role of Target.",
    ]


async def test_limits_are_written_only_when_agreed(bus, trunk, bring, submit):
    executed = trunk.devices[1].executed
    trunk.devices[1].points["ai_1"].settings = {1: 1, 8: 55}

    async def offered(text=LIMITS):
        return await submit(await submit(await bring(text), {"devices": ["1"]}))

    result = await offered()
    assert result["description_placeholders"]["limits"].splitlines()[2:] == [
        "| Device 1: Room | Low alarm | 55 °F | 40 °F |",
        "| Device 1: Room | High alarm | none | 90 °F |",
        "| Device 1: Room | Alarm enabled | no | yes |",
    ]
    result = await submit(result)
    assert (
        "still differ from the list: 1" in result["description_placeholders"]["limits"]
    )
    assert not executed

    result = await submit(await offered(), {"write_limits": True})
    assert "were written: 1" in result["description_placeholders"]["limits"]
    assert list(executed) == ["write ai_1.8 40", "write ai_1.11 90", "write ai_1.1 9"]
    assert (await offered())["step_id"] == "points_done"
    assert len(executed) == 3


async def test_limits_that_a_device_refuses_are_named(bus, bring, submit):
    result = await submit(await submit(await bring(LIMITS + "1,AI 9,Ghost,,1,2")))
    result = await submit(result, {"write_limits": True})
    written, refused = result["description_placeholders"]["limits"].splitlines()
    assert (written[-2:], refused[:18]) == ("1.", "- Device 1: Ghost.")


@pytest.mark.real_time
async def test_export_has_values_places_and_limits(
    trunk, bring, submit, finish, export
):
    await finish(await bring(SITE + "1,,,,BI 1,Filter,Clean/Dirty,"))
    trunk.devices[2].points["ai_2"].settings[11] = 55.5
    data = await export("points_export_limits")
    rows = csv.DictReader(StringIO(data.decode("utf-8-sig")))
    rows = {(row["Address"], row["Type"], row["Number"]): row for row in rows}
    first = rows["1", "AI", "1"]
    assert (first["Device name"], first["Area"], first["Labels"]) == (
        ("AHU 1", "Roof", "Air, Big")
    )
    assert rows["1", "BI", "1"]["Present value"] in ("Clean", "Dirty")
    assert rows["2", "ADI", "1"]["Present value"] == "1200"
    assert rows["2", "AI", "2"]["High alarm"] == "55.5"
    result = await submit(await bring(data))
    assert result["description_placeholders"]["count"] == "0"
    assert len(remarks(result)) == 1


async def test_encoding_is_chosen_by_the_files_own_words(bus, bring, submit, finish):
    result = await bring("Point;Name\nAI 1;Pompa ciepła ść".encode("cp1250"), address=1)
    (choice,) = result["data_schema"].schema.values()
    labels = {each["value"]: each["label"] for each in choice.config["options"]}
    assert labels["cp1250"] == "Pompa ciepła ść (Central European, Windows)"
    result = await submit(await submit(result, {"encoding": "cp1250"}))
    assert "read as Central European, Windows (cp1250)" in remarks(result)[0]
    await finish(result)
    assert name(bus, 1, "ai_1") == "Pompa ciepła ść"

    result = await submit(await bring("Point;Name\nAI 1;Kühler".encode("cp850")))
    assert result["errors"] == {"base": "wrong_encoding"}
    assert (await submit(result, {"encoding": "cp850"}))["step_id"] == "points_devices"


async def test_parts_are_matched_by_name_or_asked_for(bus, bring, submit, finish):
    result = await bring(
        "Controller,Point,Name\ndevice 1,AI 1,A\nEast,AI 1,B\nOld,AI 1,C"
    )
    assert result["description_placeholders"]["part"] == "East"
    result = await submit(await submit(result, {"owner": "2"}), {"owner": "left_out"})
    await finish(result)
    assert (name(bus, 1, "ai_1"), name(bus, 2, "ai_1")) == ("A", "B")


async def test_columns_are_asked_about_only_when_needed(bring, choose, submit, upload):
    for text in ("Point,Nmae\nAI 1,a", "Point,Name\nAI 0,a"):
        assert (await bring(text))["step_id"] == "points_columns"
    asked = {"file": upload(b"Point,Name\nAI 1,a"), "check_columns": True}
    result = await submit(await choose("points_import"), asked)
    assert result["step_id"] == "points_columns"


async def test_one_devices_sheet_serves_another(bus, bring, submit, finish):
    result = await bring("Address,Device name,Point,Name\n1,AHU,AI 1,Room")
    await finish(await submit(result, {"devices": ["2"]}))
    other = bus.master.devices["2"]
    assert (other.name, len(other.capability(PointList).rows)) == ("Device 2", 1)
    assert name(bus, 1, "ai_1") == "AI 1"


async def test_a_box_names_its_air_handler(hass, bus, bring, submit, finish):
    def handlers():
        devices = (bus.master.devices[address] for address in "123")
        return [each.capability(PointList).served_by for each in devices]

    text = (
        "Address,Device name,Served by,Point,Unit,Role\n"
        "1,Box 1,ahu-3,AI 1,%,damper\n2,Box 2,RTU 9\n3,AHU 3,3"
    )
    result = await submit(await bring(text), {"devices": ["1", "2", "3"]})
    assert "is served by device 3" in remarks(result)[0]
    assert "RTU 9 names none here" in remarks(result)[1]
    await finish(result)
    assert handlers() == ["3", None, None]
    assert hass.states.async_all("climate") == []
    await finish(await bring("Address,Served by,Point,Unit\n1,none,AI 1,%\n2,3"))
    assert handlers() == [None, "3", None]
    assert list(bus.master.devices["1"].capability(PointList).roles) == ["damper"]
