"""One table sends any camera to a preset and a monitor, for any alarm."""

import asyncio
from types import SimpleNamespace

from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
import pytest

from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.features.guard_room.responses import (
    from_matrix_tables,
)
from custom_components.multidrop.runtime.subentries import new_subentry
from multidrop_tools.simulators import examples
from tests.clock import until
from tests.integration.audit import audit
from tests.integration.building import Building, row
from tests.integration.features.guard_room.conftest import said

DOOR = "binary_sensor.door"
OF_THE_MATRIX = """Site plan;;;
Alarm no.;Matrix;Camera;Preset;Monitor;Hold (s);Priority;Node;Notes
1.189;Device 0;12;3,0;1;5 s;7;;gate
1189;Device 0;1;Yard;;;;5;
# spare
18;Device 0;1;;1
"""


@pytest.fixture(autouse=True)
def door(hass):
    entry = er.async_get(hass).async_get_or_create(
        "binary_sensor", "other", "1", suggested_object_id="door"
    )

    def door(state):
        entity_id = er.async_get(hass).async_get(entry.id).entity_id
        hass.states.async_set(entity_id, state, {"friendly_name": "Back door"})

    door("off")
    return door


def repairs(hass):
    issues = ir.async_get(hass).issues.values()
    return {
        issue.translation_key: issue.translation_placeholders["list"].replace("\\", "")
        for issue in issues
        if "list" in (issue.translation_placeholders or ())
    }


async def turns(room, preset, address=2):
    await until(lambda: room.camera(room.north, address)["preset"] == preset)


async def test_matrix_alarm_puts_cameras_on_monitors_at_presets(room):
    matrix, rack = room.matrix, room.rack
    await matrix.call("multidrop.name_preset", 5, "camera_1", preset=4, name="Yard")
    await matrix.call("multidrop.goto_preset", 0, "camera_12", preset=1)
    table = await room.bring("alarm_table", OF_THE_MATRIX)
    assert said(table, "rows").splitlines()[2:] == [
        "| Device 0 Alarm 18 | Camera 1 |  | Monitor 1 |  | 5 |",
        "| Device 0 alarm 1189 | Camera 12 | 3 | Monitor 1 | 5 s | 7 |",
        "| Device 0 alarm 1189 | Node 5 camera 1 | Yard |  |  | 5 |",
    ]
    rack.raise_alarm(1189)
    await asyncio.sleep(1)
    gate = rack.cameras[12]
    assert (gate.last_preset, rack.nodes[5][1].last_preset) == (3, 4)
    assert matrix.state(0, "monitor_1") == "Camera 12"
    await until(lambda: gate.last_preset == 1, 6)

    await matrix.reload()
    await asyncio.sleep(1)
    assert matrix.get(0, "camera_12").attributes["alarm_at"] is None
    rack.raise_alarm(18)
    await matrix.becomes(0, "monitor_1", "Camera 1")
    assert matrix.get(0, "camera_1").attributes["alarm_at"]


async def test_sensor_of_another_integration_turns_a_dome(hass, room, door):
    text = "alarm,when,camera,preset,monitor,input\nback DOOR,,2,3,1,7\n"
    await room.bring("alarm_table", f"{text}{DOOR},off,Device 2,4")
    room.port.line.written.clear()
    for state in ("unavailable", "on", "unknown", "off"):
        door(state)
        await asyncio.sleep(1)
    assert room.camera(room.north, 2)["alarm_at"] is None
    door("on")
    await turns(room, 3)
    assert bytes.fromhex("FF 02 00 07 00 03 0C") in room.port.line.frames
    await until(lambda: room.rack.monitor(1).camera == 7)

    er.async_get(hass).async_update_entity(DOOR, new_entity_id="binary_sensor.back")
    door("on")
    await asyncio.sleep(1)
    door("off")
    await turns(room, 4)
    assert (await audit(hass, by="Alarm table"))[-1]["new"] == {
        "preset": "3",
        "alarm": "Back door",
    }


async def test_n2_alarm_turns_a_dome_and_a_warning_does_not(
    hass_storage, plug, add_bus, room
):
    plant = await Building.open(hass_storage, plug, add_bus)
    await plant.list_points(1, row("ai_1"), row("ai_2", high_limit=60, limit_delay=1))
    zone, supply, dirty = (plant.entity_id(1, k) for k in ("ai_1", "ai_2", "bi_3"))
    rows = f"{zone},2,3\n{supply},2,4\n{dirty},2,5,alarm"
    await room.bring("alarm_table", f"alarm,camera,preset,when\n{rows}")
    box = plant.boxes[1]
    box.set("ai_1", 85)
    await asyncio.sleep(3)
    assert room.camera(room.north, 2)["alarm_at"] is None
    for key, value, preset in ("ai_1", 95, 3), ("bi_3", 1, 5), ("ai_2", 65, 4):
        box.set(key, value)
        await until(lambda p=preset: room.camera(room.north, 2)["preset"] == p, 60)


async def test_fixed_camera_comes_forward(room, plug, add_bus, door):
    dock = await add_bus(await plug(examples()["bsc"]([255])), "bsc", [255])
    await dock.becomes(255, "camera", "idle")
    refused = await room.offer(
        "alarm_table", f"alarm,camera,preset\n{DOOR},Device 255,1"
    )
    assert "does not have this function: presets" in said(refused, "first")
    await room.bring("alarm_table", f"alarm,camera,priority\n{DOOR},Device 255,8")
    door("on")
    await until(lambda: dock.get(255, "camera").attributes["alarm_priority"] == 8)


async def test_alarm_waits_for_a_guard_and_for_a_higher_alarm(
    hass, room, door, hass_admin_user
):
    await room.bring("alarm_table", f"alarm,camera,preset,hold\n{DOOR},2,3,60")
    await room.north.call(
        "multidrop.goto_preset", 2, "camera", preset=1, hold=20, priority=9
    )
    door("on")
    await until(lambda: room.camera(room.north, 2)["alarm_waits"])
    await until(lambda: room.camera(room.north, 2)["preset"] == 3, 21)

    nudge = {"entity_id": room.north.entity_id(2, "camera"), "pan": "LEFT"}
    guard = Context(user_id=hass_admin_user.id)
    await hass.services.async_call("multidrop", "ptz", nudge, True, guard)
    door("off")
    door("on")
    await asyncio.sleep(5)
    assert room.camera(room.north, 2)["alarm_waits"]
    await turns(room, 3)


async def test_row_is_added_tried_changed_and_deleted_on_the_screen(hass, room, door):
    form = await room.open("alarm_table", "alarm_add")
    typed = {"camera": room.north.entity_id(2, "camera"), "preset": "3", "hold": 600}
    assert (await room.submit(form, typed))["errors"] == {"base": "incomplete_row"}
    both = await room.submit(form, typed | {"alarm": DOOR, "number": 1})
    assert "not both" in said(both, "what")
    menu = await room.submit(form, typed | {"alarm": DOOR})
    assert said(menu, "row") == "| Back door | Device 2 | 3 |  | 600 s | 5 |"
    assert room.camera(room.north, 2)["preset"] is None
    menu = await room.press(menu, "alarm_try")
    assert "returns in 30 s" in said(menu, "outcome")
    assert room.camera(room.north, 2)["preset"] == 3

    other = await room.open("alarm_table", "alarm_add")
    clash = await room.submit(other, typed | {"alarm": DOOR, "preset": "4"})
    assert clash["errors"] == {"base": "rows_disagree"}
    await room.submit(other, typed | {"number": 17, "matrix": "Device 5"})

    form = await room.press(menu, "alarm_edit")
    kept = {
        str(k): k.description["suggested_value"]
        for k in form["data_schema"].schema
        if k.description
    }
    assert kept == typed | {"alarm": DOOR, "when": "on", "priority": 5}
    await room.submit(form, kept | {"preset": "4"})
    door("on")
    await turns(room, 4)
    (change, *_) = [e for e in await audit(hass) if e["what"] == "change_alarm_table"]
    assert (change["old"], change["new"]) == (
        ["Back door, Device 2, 3, 600 s, 5"],
        ["Back door, Device 2, 4, 600 s, 5"],
    )

    menu = await room.submit(
        await room.open("alarm_table", "alarm_choose"), {"row": "0"}
    )
    table = await room.press(menu, "alarm_delete")
    assert said(table, "rows").splitlines()[2:] == [
        "| Device 5 Alarm 17 | Device 2 | 3 |  | 600 s | 5 |"
    ]


async def test_trial_says_why_the_camera_did_not_turn(room):
    await room.bring(
        "alarm_table", f"alarm,camera,preset,monitor\n{DOOR},Camera 12,3,1"
    )
    held = {"preset": 1, "hold": 60, "priority": 9}
    await room.matrix.call("multidrop.goto_preset", 0, "camera_12", **held)
    menu = await room.submit(
        await room.open("alarm_table", "alarm_choose"), {"row": "0"}
    )
    tried = await room.press(menu, "alarm_try")
    assert said(tried, "outcome").startswith("- Camera 12 is held at priority 9")
    assert room.matrix.state(0, "monitor_1") == "Camera 12"


async def test_bad_table_names_each_row_and_the_old_one_stays(room):
    header = "alarm,camera,preset,monitor,priority,node,matrix,when\n"
    await room.bring("alarm_table", f"{header}{DOOR},2,3")
    problems = {
        "1,12,1,1,,,Device 0": None,
        "1190,12,1,1,,,Device 0": "alarm must be from 1 to 1189",
        "1.5,12,1,1,,,Device 0": 'whole number in plain digits, but it is "1.5"',
        "#REF!,12,1,1": 'no sensor "#REF!"',
        "2,12,1,1": "needs the matrix or node",
        "2,12,1,1,,,Device 0,off": 'Alarm 2 cannot be "off"',
        "2,13,1,1,,,Device 0": 'no camera on node 0 with the number "13"',
        "2,12,1,1,,7,Device 0": "no camera on node 7",
        "1,1,1,1,,,Device 0": "row 2 gives this monitor another camera",
        "1,12,2,4,,,Device 0": "row 2 gives this camera another preset",
        f"{DOOR},,1,1": "needs its camera",
        f"{DOOR},2": "needs a preset, a monitor or both",
        f"{DOOR},1,1": 'no head with the keyboard number "1"',
        f"{DOOR},Device 1,1": "could be more than one camera",
        f"{DOOR},2,1,1": "needs the matrix's input",
        f"{DOOR},Camera 12,1,2": 'no monitor "2"',
        f"{DOOR},Camera 12,100": "preset must be from 1 to 99",
        f"{DOOR},2,Gate": 'Device 2 has no preset "Gate"',
        f"{DOOR},2,1,,10": "priority must be from 1 to 9",
        f"{DOOR},2,1,,,,,alarm": "only a controller's point goes into alarm",
    }
    form = await room.offer("alarm_table", header + "\n".join(problems))
    lines = [f"- {said(form, 'first')}", *said(form, "problems").splitlines()]
    for number, (line, problem) in enumerate(
        zip(lines, list(problems.values())[1:], strict=True), 3
    ):
        assert line.startswith(f"- Row {number}: ")
        assert problem in line
    assert (await room.offer("alarm_table", "a,b\n1,2"))["errors"] == {
        "base": "no_header"
    }
    assert said(await room.open("alarm_table"), "count") == "1"
    assert said(await room.bring("alarm_table", header), "count") == "0"


async def test_encoding_is_asked_for(room, door):
    await room.north.call("multidrop.name_preset", 2, "camera", preset=4, name="Двор")
    text = f"alarm;camera;preset\n{DOOR};2;Двор"
    form = await room.offer("alarm_table", text.encode("cp1251"))
    assert "Двор (Cyrillic, Windows)" in str(
        form["data_schema"].schema["encoding"].config
    )
    await room.submit(await room.submit(form, {"encoding": "cp1251"}))
    door("on")
    await turns(room, 4)


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
async def test_export_comes_back_as_it_was(room, extension):
    twin = room.south.entity_id(1, "camera")
    rows = f"{DOOR},,{twin},3,4,9,20,off\n17,Device 5,1,2\n1000,Device 0,12,,1"
    header = "alarm,matrix,camera,preset,monitor,input,hold,when"
    await room.bring("alarm_table", f"{header}\n{rows}")
    check = await room.offer("alarm_table", await room.export("alarm_table", extension))
    assert (check["step_id"], said(check, "count")) == ("alarm_table_check", "0")
    check = await room.offer("alarm_table", f"alarm,camera,preset,holt\n{DOOR},2,1,5")
    kinds = [line.split(" | ")[0] for line in said(check, "changes").splitlines()]
    assert kinds == ["| Removed"] * 3 + ["| New"]
    assert said(check, "remarks") == "- These columns are not read: holt."


async def test_what_a_row_has_lost_is_a_repair(hass, room, door):
    await room.north.call("multidrop.name_preset", 2, "camera", preset=4, name="Yard")
    rows = f"{DOOR},2,Yard\n17,Device 2,5,Device 5"
    await room.bring("alarm_table", f"alarm,camera,preset,matrix\n{rows}")
    await room.north.call("multidrop.name_preset", 2, "camera", preset=4, name="North")
    await room.north.reload()
    door("on")
    await turns(room, 4)
    assert repairs(hass) == {}

    await room.north.call("multidrop.forget_preset", 2, "camera", preset=4)
    await asyncio.sleep(1)
    line = "- **Yard** (Back door in the alarm table)"
    assert repairs(hass) == {"unknown_reference": line}
    door("off")
    door("on")
    await until(lambda: room.camera(room.north, 2)["alarm_missed"])
    er.async_get(hass).async_remove(DOOR)
    matrix = room.matrix
    hass.config_entries.async_remove_subentry(matrix.entry, matrix.subentry_id(5))
    await asyncio.sleep(5)
    sensor, node = repairs(hass)["broken_alarm_rows"].splitlines()
    assert sensor == "- A deleted sensor to Device 2: its sensor"
    assert node.endswith("alarm 17 to Device 2: its matrix")

    hass.config_entries.async_remove_subentry(
        room.north.entry, room.north.subentry_id(2)
    )
    await asyncio.sleep(5)
    new = new_subentry(DeviceConfig(address="2", name="New"))
    hass.config_entries.async_add_subentry(room.north.entry, new)
    await asyncio.sleep(1)
    assert repairs(hass) == {}
    assert said(await room.open("alarm_table"), "count") == "0"


async def test_import_that_cannot_be_saved_changes_nothing(room, disk):
    await room.bring("alarm_table", f"alarm,camera,preset\n{DOOR},2,3")
    check = await room.offer("alarm_table", f"alarm,camera,preset\n{DOOR},Camera 12,1")
    disk.full = True
    assert (await room.submit(check))["errors"]
    disk.full = False
    table = await room.open("alarm_table")
    assert said(table, "rows").splitlines()[2:] == [
        "| Back door | Device 2 | 3 |  |  | 5 |"
    ]


def test_old_tables_move_to_their_cameras():
    nodes = {n: SimpleNamespace(unique_id=n) for n in ("0", "5")}
    orphan, damaged = {"alarm": 3, "camera": 1, "node": 9}, {"alarm": "x"}
    old = [
        {"alarm": 1, "camera": 2, "preset": "Yard", "monitor": 4, "hold": 30},
        {"alarm": 2, "camera": 3, "preset": "1", "node": 0, "priority": 7},
        orphan,
        damaged,
    ]
    memory = {"5": {"alarm_table": old}}
    from_matrix_tables(None, SimpleNamespace(entry_id="m", subentries=nodes), memory)
    own = {"camera": "camera_2", "matrix": "m-5", "alarm": 1, "preset": "Yard"}
    local = {"camera": "camera_3", "matrix": "m-5", "alarm": 2, "preset": "1"}
    assert memory == {
        "0": {"alarm_responses": {"5 1": local | {"priority": 7}}},
        "5": {
            "alarm_responses": {"5 0": own | {"monitor": "m-0-monitor_4", "hold": 30}},
            "alarm_table": [orphan, damaged],
        },
    }
