"""Alarm to preset, and the patrol on a schedule."""

import asyncio
from pathlib import Path

from homeassistant.components.trace.util import async_list_traces
from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.util.yaml import load_yaml
import pytest

from custom_components import multidrop
from multidrop_tools.simulators import bsc
from multidrop_tools.simulators.pccon import Matrix
from tests.clock import until

DOOR, SCHEDULE = "binary_sensor.door", "schedule.night"
PRESET_1 = "F8 01 01 01 00 03 50 30 31 B7"
PRESET_2 = "F8 01 01 01 00 03 50 30 32 B8"
PRESET_3 = "F8 01 01 01 00 03 50 30 33 B9"
NOTE = [{"action": "test.note", "data": {"message": "{{ message }}"}}]


async def become(hass, entity_id, *states):
    for state in states:
        hass.states.async_set(entity_id, state, {"friendly_name": "Back door"})
        await asyncio.sleep(0.5)


async def test_a_sensor_turns_holds_notifies_and_returns(
    hass, yard, automate, phone, tmp_path
):
    hass.config.allowlist_external_dirs.add(str(tmp_path))
    still, (phone_id, notices) = tmp_path / "still.jpg", phone
    await yard.call("multidrop.goto_preset", 1, "camera", preset=1)
    await automate(
        "alarm_to_preset",
        sensors=[DOOR],
        camera=yard.camera,
        preset="2",
        hold=8,
        phones=[phone_id],
        still_file=str(still),
    )
    await become(hass, DOOR, "off", "on")
    assert yard.presets() == [PRESET_1, PRESET_2]
    assert not notices
    await asyncio.sleep(6)
    assert yard.presets() == [PRESET_1, PRESET_2]
    assert [call.data for call in notices] == [
        {
            "message": "Alarm: Back door",
            "data": {"image": f"/api/camera_proxy/{yard.camera}"},
        }
    ]
    assert still.read_bytes().startswith(b"\xff\xd8")
    await asyncio.sleep(2)
    assert yard.presets() == [PRESET_1, PRESET_2, PRESET_1]


async def test_no_start_reconnection_or_other_alarm_turns_it(
    hass, yard, plant, automate
):
    await automate("alarm_to_preset", sensors=[DOOR], camera=yard.camera, preset="2")
    await become(hass, DOOR, "on", "unavailable", "on", "unknown", "on")
    plant.trunk.devices[1].set("bi_3", 1)
    await plant.becomes(1, "bi_3", "on")
    await asyncio.sleep(1)
    assert yard.presets() == []


async def test_an_operator_keeps_the_head_and_the_notice_goes(
    hass, yard, automate, notes, hass_admin_user
):
    await automate(
        "alarm_to_preset", sensors=[DOOR], camera=yard.camera, preset="2", notice=NOTE
    )
    move = {"entity_id": yard.camera, "pan": "LEFT", "move_mode": "ContinuousMove"}
    await hass.services.async_call(
        "multidrop", "ptz", move, True, Context(user_id=hass_admin_user.id)
    )
    await become(hass, DOOR, "off", "on")
    await until(lambda: notes)
    assert yard.presets() == []
    said = "Alarm: Back door. Device 1 did not turn. An operator has it."
    assert notes[0].data == {"message": said}


@pytest.mark.parametrize(
    ("cause", "words"),
    [
        ("typo", 'did not turn. Check its preset "Door".'),
        ("held", "did not turn. Something more urgent has it."),
        ("taken", "is not on its view. It has been moved since."),
    ],
)
async def test_the_notice_has_no_still_of_a_wrong_view(
    hass, yard, automate, phone, cause, words
):
    phone_id, notices = phone
    urgent = {"preset": 3, "hold": 60, "priority": 9}
    if cause != "typo":
        await yard.call("multidrop.name_preset", 1, "camera", preset=2, name="Door")
    await automate(
        "alarm_to_preset",
        sensors=[DOOR],
        camera=yard.camera,
        preset="Door",
        phones=[phone_id],
    )
    issues = {issue.translation_key for issue in ir.async_get(hass).issues.values()}
    assert ("unknown_reference" in issues) is (cause == "typo")
    if cause == "held":
        await yard.call("multidrop.goto_preset", 1, "camera", **urgent)
    await become(hass, DOOR, "off", "on")
    if cause == "taken":
        await yard.call("multidrop.goto_preset", 1, "camera", **urgent)
    await asyncio.sleep(5)
    message = f"Alarm: Back door. Device 1 {words}"
    assert [call.data for call in notices] == [{"message": message, "data": {}}]
    (run,) = await async_list_traces(hass, "automation", None)
    assert run["script_execution"] == ("finished" if cause == "taken" else "aborted")


async def test_an_n2_alarm_turns_it_once(yard, plant, automate, notes):
    points = [plant.entity_id(1, "ai_1")]
    await automate(
        "alarm_to_preset", points=points, camera=yard.camera, preset="3", notice=NOTE
    )
    plant.trunk.devices[1].set("ai_1", 85)
    plant.trunk.devices[2].set("ai_1", 95)
    await asyncio.sleep(2)
    assert yard.presets() == []
    plant.trunk.devices[1].set("ai_1", 95)
    await until(lambda: notes)
    assert notes[0].data == {"message": "Alarm: Device 1 Outdoor air"}
    await plant.reload()
    await asyncio.sleep(3)
    assert yard.presets() == [PRESET_3]


@pytest.fixture
async def matrix(hass, plug, add_bus):
    port = await plug(Matrix(()))
    port.line.faults.piece = 256
    equipment = {"cameras": "1, 12", "monitors": "1, 4", "relays": "0", "alarms": "17"}
    bus = await add_bus(port, "pccon", {0: equipment})
    await asyncio.sleep(1)
    bus.rack, bus.sent = port.line.simulator.rack, lambda: b"".join(port.line.frames)
    return bus


async def test_a_matrix_alarm_shows_its_camera(hass, matrix, automate, notes):
    node = er.async_get(hass).async_get(matrix.entity_id(0, "alarm_17")).device_id
    await automate(
        "alarm_to_preset",
        matrices=[node],
        matrix_alarms="18",
        camera=matrix.entity_id(0, "camera_12"),
        preset="7",
        monitors=[matrix.entity_id(0, "monitor_1")],
        notice=NOTE,
    )
    matrix.rack.raise_alarm(17)
    await asyncio.sleep(2)
    assert b"@8,7;22\r" not in matrix.sent()
    matrix.rack.raise_alarm(18)
    await until(lambda: notes)
    assert b"@8,7;22\r" in matrix.sent()
    assert b"@2,1;10\r@3,12;61\r" in matrix.sent()
    assert matrix.rack.monitor(1).camera == 12
    assert notes[0].data == {"message": "Alarm: Device 0 18"}


@pytest.mark.parametrize(("typed", "shown"), [(9, 9), (0, 1)])
async def test_another_bus_camera_needs_its_input(
    hass, yard, matrix, automate, notes, typed, shown
):
    await automate(
        "alarm_to_preset",
        sensors=[DOOR],
        camera=yard.camera,
        preset="2",
        monitors=[matrix.entity_id(0, "monitor_1")],
        matrix_input=typed,
        notice=NOTE,
    )
    await become(hass, DOOR, "off", "on")
    await until(lambda: notes)
    assert matrix.rack.monitor(1).camera == shown


@pytest.fixture
async def patrolling(yard, automate):
    steps = [{"preset": 1, "dwell": 2}, {"preset": 2, "dwell": 2}]
    for name in ("Night", "Other"):
        await yard.call("multidrop.save_patrol", 1, "camera", patrol=name, steps=steps)
    await automate(
        "scheduled_patrol",
        schedule=SCHEDULE,
        camera=yard.camera,
        patrol="night",
        rest_preset="3",
    )
    return yard


async def test_a_patrol_follows_its_schedule(hass, patrolling):
    await become(hass, SCHEDULE, "on", "unavailable", "on", "off")
    assert patrolling.presets() == []
    await become(hass, SCHEDULE, "on")
    await asyncio.sleep(2)
    await become(hass, SCHEDULE, "off")
    await asyncio.sleep(5)
    assert patrolling.presets() == [PRESET_1, PRESET_2, PRESET_3]


async def test_the_end_leaves_another_patrol_alone(hass, patrolling):
    await become(hass, SCHEDULE, "off", "on")
    await patrolling.call("multidrop.start_patrol", 1, "camera", patrol="Other")
    await become(hass, SCHEDULE, "off")
    assert patrolling.get(1, "camera").attributes["patrol"] == "Other"
    assert PRESET_3 not in patrolling.presets()


async def test_the_end_during_an_alarm_waits_for_it(hass, patrolling):
    await become(hass, SCHEDULE, "off", "on")
    await patrolling.call("multidrop.goto_preset", 1, "camera", preset=2, hold=10)
    await become(hass, SCHEDULE, "off")
    assert patrolling.presets() == [PRESET_1, PRESET_2]
    await asyncio.sleep(15)
    assert patrolling.presets() == [PRESET_1, PRESET_2, PRESET_3]


async def test_pickers_offer_only_heads_and_monitors(hass, matrix, plug, add_bus):
    await add_bus(await plug(bsc.example([255])), "bsc", [255])
    await matrix.call("multidrop.name_preset", 0, "camera_12", preset=1, name="Gate")
    await asyncio.sleep(2)

    def offered(field):
        wanted = field["selector"]["entity"]["filter"]
        of_domain = hass.states.async_all(wanted["domain"])
        suit = {
            state.entity_id
            for state in of_domain
            if state.attributes.get("device_class") == wanted["device_class"]
        }
        assert len(suit) < len(of_domain)
        return suit

    folder = Path(multidrop.__file__).parent / "blueprints"
    alarm, patrol = (
        load_yaml(folder / f"{name}.yaml")["blueprint"]["input"]
        for name in ("alarm_to_preset", "scheduled_patrol")
    )
    heads = {matrix.entity_id(0, f"camera_{n}") for n in (1, 12)}
    assert offered(alarm["camera_section"]["input"]["camera"]) == heads
    assert offered(patrol["camera"]) == heads
    monitors = offered(alarm["monitor_section"]["input"]["monitors"])
    assert monitors == {matrix.entity_id(0, f"monitor_{n}") for n in (1, 4)}
