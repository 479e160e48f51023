"""One sheet sets up the cameras of all buses."""

import asyncio
import csv
from http import HTTPStatus
from io import StringIO

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
import pytest
import yaml

from custom_components.multidrop.features.cameras.picture.link import link_record
from multidrop_tools.simulators import examples
from tests.integration.audit import audit
from tests.integration.features.guard_room.conftest import said
from tests.integration.sites import finish

SHEET = """Bus;Address;Name;Area;Keyboard no.;Picture;Username;Password;Presets;Spare preset;ONVIF;Recorder
North;1;Gate;Yard;21;rtsp://10.0.0.5/stream1;guard;s3cret;"1=Way in; 2=Door";9;yes;Frigate
south;1,0;=Dock;yard;22;camera.encoder;;;;;x;
Matrix;Node 5 camera 12;Lobby;Hall;;;;;3: Desk;99;;
"""


@pytest.fixture
async def room(hass, room):
    hass.states.async_set("camera.encoder", "idle")
    return room


async def exported(room):
    text = (await room.export("cameras")).decode("utf-8-sig")
    return {row["name"]: row for row in csv.DictReader(StringIO(text))}


def link_of(line, address=1):
    return link_record("camera").get(line.master.devices[str(address)])


async def test_sheet_sets_everything_up_and_sends_nothing(hass, room):
    room.port.line.written.clear()
    check = await room.offer("cameras", SHEET)
    assert "| Device 1 | presets |  | 1=Way in; 2=Door |" in said(check, "changes")
    assert "s3cret" not in str(check)
    assert room.camera(room.north)["presets"] == []
    frigate = await room.submit(check)
    lines = yaml.safe_load(frigate["description_placeholders"]["lines"])
    assert lines["cameras"].keys() == {"gate", "dock"}

    gate, dock = room.camera(room.north), room.camera(room.south)
    lobby = room.matrix.get(5, "camera_12").attributes
    assert [c["friendly_name"] for c in (gate, dock, lobby)] == [
        "Gate",
        "=Dock",
        "Lobby",
    ]
    assert [c["keyboard_number"] for c in (gate, dock)] == [21, 22]
    assert [c["spare_preset"] for c in (gate, dock, lobby)] == [9, None, 99]
    assert lobby["presets"] == [{"number": 3, "name": "Desk"}]
    assert link_of(room.north).stream_source == "rtsp://guard:s3cret@10.0.0.5/stream1"
    assert link_of(room.south).camera == "camera.encoder"
    yard = ar.async_get(hass).async_get_area_by_name("Yard")
    assert len(dr.async_entries_for_area(dr.async_get(hass), yard.id)) == 2
    assert not [frame for frame in room.port.line.frames if frame[3] in (3, 5, 7)]
    entries = [e for e in await audit(hass) if e["what"] == "import_cameras"]
    assert len(entries) == 3
    assert "s3cret" not in str(entries)

    for bus in room.north, room.south, room.matrix:
        await bus.reload()
    for extension in ("csv", "xlsx"):
        check = await room.offer("cameras", await room.export("cameras", extension))
        assert (said(check, "count"), said(check, "remarks")) == ("0", "")
    assert (await exported(room))["Lobby"]["area"] == "Hall"


async def test_export_holds_no_password_and_its_import_keeps_them(room):
    secret = {
        "stream_url": "rtsp://admin:hunter2@10.0.0.5:554/Streaming/Channels/101",
        "still_url": "http://10.0.0.5/snap.cgi?loginuse=admin&loginpas=hunter2",
        "password": "hunter3",
    }
    await room.north.call("multidrop.link_picture", 2, "camera", **secret)
    login = await room.north.call("multidrop.share_onvif", 2, "camera")
    text = (await room.export("cameras")).decode()
    assert "hunter" not in text
    assert login["password"] not in text
    assert "rtsp://10.0.0.5:554/Streaming/Channels/101,http://10.0.0.5/***" in text

    await room.bring("cameras", text.replace("Channels/101", "Channels/201"))
    link = link_of(room.north, 2)
    assert (link.stream_url, link.still_url, link.password) == (
        secret["stream_url"].replace("101", "201"),
        secret["still_url"],
        "hunter3",
    )
    assert await room.north.call("multidrop.share_onvif", 2, "camera") == login
    moved = await room.offer("cameras", text.replace("10.0.0.5/***", "10.0.0.6/***"))
    assert "Type the whole address of the still" in said(moved, "first")


async def test_only_an_admin_downloads(room, hass_client, hass_read_only_access_token):
    client = await hass_client(hass_read_only_access_token)
    response = await client.get("/api/multidrop/guard_room/cameras.csv")
    assert response.status == HTTPStatus.UNAUTHORIZED


async def test_preview_names_all_that_is_lost(room):
    await room.bring("cameras", SHEET)
    steps = [{"preset": 1}, {"preset": 2}]
    await room.north.call(
        "multidrop.save_patrol", 1, "camera", patrol="Night", steps=steps
    )
    check = await room.offer("cameras", "camera,picture,presets,onvif\nGate,,2=Door,")
    assert said(check, "remarks").splitlines() == [
        "- Gate loses its picture.",
        "- Gate loses the names of these presets: Way in.",
        "- Gate loses steps of the patrol Night.",
        "- Gate loses its share with Frigate.",
    ]
    await room.submit(check)
    row = (await exported(room))["Gate"]
    assert [row[key] for key in ("picture", "presets", "onvif", "spare preset")] == [
        "",
        "2=Door",
        "no",
        "9",
    ]


async def test_preset_that_was_saved_after_the_preview_is_not_lost_unseen(room):
    check = await room.offer("cameras", "address,presets\n2,1=Gate")
    await room.north.call("multidrop.save_preset", 2, "camera", preset=5, name="Hole")
    again = await room.submit(check)
    assert again["errors"] == {"base": "changed_meanwhile"}
    assert "Hole" in said(again, "remarks")
    assert room.camera(room.north, 2)["presets"] == [{"number": 5, "name": "Hole"}]


async def test_two_heads_swap_their_names_and_numbers(room):
    header = "bus,address,name,keyboard number\n"
    await room.bring("cameras", f"{header}North,1,A,7\nNorth,2,B,8")
    await room.bring("cameras", f"{header}North,1,B,8\nNorth,2,A,7")
    head = room.camera(room.north)
    assert (head["friendly_name"], head["keyboard_number"]) == ("B", 8)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("address,name\n1,A", '"1" could be more than one camera'),
        ("camera,name\ncamera.gone,A", 'no camera "camera.gone"'),
        ("camera,address\nDevice 2,3", "A sheet moves no camera"),
        ("address,name\n2,A\n2,B", "Row 2 has the same camera"),
        ("address,keyboard\n2,7\ncamera 1,7", "Row 2 has the same keyboard number"),
        ("address,keyboard\n2,256", "must be from 0 to 255"),
        ("address,name\n2,camera 12", '"camera 12" is in use already'),
        ("address,presets\n2,1=Gate; Yard", '"Yard" has no number'),
        ("address,presets\n2,1=Gate; 1=Yard", "Preset 1 is in the list twice"),
        ("address,presets,spare\n2,1=Gate,1", "both in use and the spare"),
        ("address,picture\n2,file:///etc/passwd", "must begin with one of"),
        ("address,onvif\n2,maybe", "takes yes or no"),
    ],
)
async def test_bad_sheet_says_why_and_changes_nothing(room, text, problem):
    before = await room.export("cameras")
    form = await room.offer("cameras", text)
    assert problem in said(form, "first")
    assert await room.export("cameras") == before


async def test_full_disk_names_the_cameras_that_were_not_saved(room, disk):
    check = await room.offer("cameras", "address,presets\n2,1=Gate")
    disk.full = True
    assert "not at all: Device 2" in said(await room.submit(check), "error")
    assert room.camera(room.north, 2)["presets"] == []


async def test_new_heads_get_distinct_names(hass, plug, start_flow, submit):
    entries = []
    for protocol in ("pelco_d", "pelco_d", "pccon", "pelco_p"):
        addresses = [0] if protocol == "pccon" else [1]
        port = await plug(examples()[protocol](addresses))
        typed = {
            "device": port.url,
            "protocol": protocol,
            "addresses": str(addresses[0]),
        }
        entries.append((await finish(submit, await start_flow(), typed))["result"])
        await asyncio.sleep(1)
    for entry in entries:
        await hass.config_entries.async_reload(entry.entry_id)
    names = {s.entity_id: s.name for s in hass.states.async_all("camera")}
    assert {e: name for e, name in names.items() if name.split()[1] == "1"} == {
        "camera.camera_1": "Camera 1",
        "camera.camera_1_line_2": "Camera 1 (line 2)",
        "camera.matrix_0_camera_1_line_3": "Camera 1 (line 3)",
        "camera.camera_1_line_4": "Camera 1 (line 4)",
    }
