"""The override on a schedule, and the shared sensor."""

import asyncio

from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
import yaml

from custom_components.multidrop.capabilities import PointList
from tests.integration.audit import audit
from tests.integration.building import row
from tests.integration.told import told

OUTDOORS = "sensor.outdoors"
TEST = {"entity_id": "automation.test"}
HOLIDAYS = "calendar.holidays"
ALL_DAY = ("00:00:00", "24:00:00")
OFF_1 = b">0172020000EC\r"
ON_1, ON_2 = b">0172020001ED\r", b">0272020001EE\r"
RELEASE_1, RELEASE_2 = b">017302008D\r", b">027302008E\r"
SHARED = [b">01720100429100001B\r", b">02720100429100001C\r"]


def seconds_left(plant, key):
    until = dt_util.parse_datetime(plant.get(1, key).attributes["override_until"])
    return (until - dt_util.utcnow()).total_seconds()


@pytest.fixture
def scheduled(hass, pass_time, plant, automate):
    async def scheduled(*times, **inputs):
        blocks = [{"from": start, "to": end} for start, end in times]
        config = {"schedule": {"noon": {"name": "Noon", "monday": blocks}}}
        assert await async_setup_component(hass, "schedule", config)
        points = [plant.entity_id(address, "bi_1") for address in (1, 2)]
        usual = {"schedule": "schedule.noon", "points": points, "value": "on"}
        await automate("scheduled_override", **usual | inputs)

    return scheduled


async def test_points_are_held_while_the_schedule_is_on(scheduled, pass_time, plant):
    await scheduled(("11:59:52", "12:00:00"))
    await pass_time(5)
    assert plant.commands() == [ON_1, ON_2]
    assert seconds_left(plant, "bi_1") == pytest.approx(65, abs=2)
    await pass_time(8)
    assert plant.commands() == [ON_1, ON_2, RELEASE_1, RELEASE_2]


async def test_schedule_made_in_mid_block_holds_through_a_reset_and_a_manual_override(
    scheduled, pass_time, plant
):
    await scheduled(ALL_DAY)
    await pass_time(2)
    assert plant.commands() == [ON_1, ON_2]
    plant.trunk.devices[2].reset()
    await pass_time(3)
    await plant.call("multidrop.override", 1, "bi_1", value="off", duration=1)
    await pass_time(3)
    await plant.call("multidrop.release", 1, "bi_1")
    assert plant.commands()[2:] == [ON_2, OFF_1, ON_1]


async def test_a_start_sends_only_what_was_missed(hass, scheduled, pass_time, plant):
    async def start():
        hass.set_state(CoreState.not_running)
        await hass.data["automation"].async_remove_entity("automation.test")
        await hass.services.async_call("automation", "reload", blocking=True)
        await plant.reload()
        await hass.async_start()
        await pass_time(2)

    await scheduled(ALL_DAY)
    await pass_time(2)
    await start()
    assert plant.commands() == [ON_1, ON_2]
    await plant.call("multidrop.release_all", "bus", "open_alarms")
    await start()
    assert plant.commands()[4:] == [ON_1, ON_2]


async def test_released_schedule_returns_when_turned_on_but_not_at_any_reload(
    hass, scheduled, pass_time, plant
):
    await scheduled(ALL_DAY)
    await pass_time(11)
    await plant.call("multidrop.release_all", "bus", "open_alarms")
    await hass.services.async_call("automation", "reload", blocking=True)
    await pass_time(1)
    assert plant.commands()[4:] == []
    for action in ("turn_off", "turn_on"):
        await hass.services.async_call("automation", action, TEST, blocking=True)
    await pass_time(2)
    assert plant.commands()[4:] == [ON_1, ON_2]


async def test_edit_in_mid_block_leaves_nothing_of_the_old_schedule(
    scheduled, pass_time, plant, automate
):
    await scheduled(ALL_DAY)
    await pass_time(2)
    inputs = {"points": [plant.entity_id(1, "bi_1")], "value": "off", "priority": 2}
    await automate("scheduled_override", schedule="schedule.noon", **inputs)
    await pass_time(2)
    assert plant.commands() == [ON_1, ON_2, OFF_1, RELEASE_2]


async def test_block_that_runs_into_the_next_is_not_released(
    scheduled, pass_time, plant
):
    await scheduled(("11:00:00", "11:59:55"), ("11:59:55", "13:00:00"))
    await pass_time(8)
    assert set(plant.commands()) == {ON_1, ON_2}
    assert seconds_left(plant, "bi_1") == pytest.approx(3662, abs=2)


async def test_holiday_ends_its_own_overrides_on_every_box_and_no_other(
    hass, scheduled, pass_time, plant
):
    hass.states.async_set(HOLIDAYS, "on")
    bus = er.async_get(hass).async_get(plant.entity_id("bus", "open_alarms")).device_id
    points = [plant.entity_id(1, "bi_1")]
    await scheduled(
        ALL_DAY, points=points, also_on={"device_id": bus}, holidays=[HOLIDAYS]
    )
    await pass_time(1)
    assert plant.commands() == []
    hass.states.async_set(HOLIDAYS, "off")
    await pass_time(2)
    await plant.call("multidrop.override", 1, "bi_1", value="off", priority=5)
    hass.states.async_set(HOLIDAYS, "on")
    await pass_time(2)
    assert plant.commands() == [ON_1, ON_2, OFF_1, RELEASE_2]


async def test_off_value_is_held_through_a_holiday_and_after_the_block(
    hass, scheduled, pass_time, plant
):
    hass.states.async_set(HOLIDAYS, "on")
    points = [plant.entity_id(1, "bi_1")]
    await scheduled(
        ("11:00:00", "11:59:58"), points=points, off_value="off", holidays=[HOLIDAYS]
    )
    await pass_time(2)
    hass.states.async_set(HOLIDAYS, "off")
    await pass_time(10)
    assert plant.commands() == [OFF_1, ON_1, OFF_1]
    assert seconds_left(plant, "bi_1") == pytest.approx(7 * 86400 - 3542, abs=3)


@pytest.mark.parametrize(
    "how", ["turned off", "deleted", "renamed, then off", "off while the bus was down"]
)
async def test_automation_that_is_off_holds_nothing(
    hass, scheduled, pass_time, plant, how
):
    await scheduled(ALL_DAY)
    await pass_time(2)
    await plant.call("multidrop.override", 1, "bi_1", value="off", priority=2)
    if "down" in how:
        await hass.config_entries.async_unload("plant")
    if how == "deleted":
        er.async_get(hass).async_remove("automation.test")
    else:
        own = {"entity_id": "automation.day"} if "renamed" in how else TEST
        er.async_get(hass).async_update_entity(
            "automation.test", new_entity_id=own["entity_id"]
        )
        await pass_time(1)
        await hass.services.async_call("automation", "turn_off", own, blocking=True)
    if "down" in how:
        await hass.config_entries.async_setup("plant")
    await pass_time(4)
    assert sorted(plant.commands()[2:]) == [OFF_1, RELEASE_2]
    assert [(e["what"], e["by"]) for e in await audit(hass)][:2] == [
        ("release", "Test")
    ] * 2


async def test_refused_value_has_a_repair_until_it_is_mended(
    hass, scheduled, pass_time, plant, automate
):
    await scheduled(("11:00:00", "11:59:55"), value="Occupeid")
    await pass_time(10)
    assert told(hass)["override_refused"]["lines"].count("Occupeid") == 2
    inputs = {"schedule": "schedule.noon", "value": "on"}
    await automate("scheduled_override", points=["sensor.gone"], **inputs)
    await pass_time(1)
    assert told(hass)["override_refused"]["lines"].startswith(
        "- sensor.gone is missing"
    )
    await automate("scheduled_override", points=[plant.entity_id(1, "bi_1")], **inputs)
    await pass_time(1)
    assert told(hass) == {}


@pytest.mark.parametrize(
    ("second", "priority", "clash"),
    [("11:30:00", 5, True), ("11:30:00", 6, False), ("11:59:55", 5, False)],
)
async def test_two_schedules_at_one_priority_have_a_repair(
    hass, pass_time, plant, tmp_path, second, priority, clash
):
    first = {"from": "11:00:00", "to": "13:00:00" if second < "11:59" else second}
    blocks = {"a": first, "b": {"from": second, "to": "14:00:00"}}
    config = {name: {"name": name, "monday": [b]} for name, b in blocks.items()}
    assert await async_setup_component(hass, "schedule", {"schedule": config})
    assert await async_setup_component(hass, "automation", {})
    await hass.async_block_till_done()
    usual = {"points": [plant.entity_id(1, "bi_1")], "value": "on"}
    automations = [
        {
            "id": name,
            "alias": name,
            "use_blueprint": {
                "path": "multidrop/scheduled_override.yaml",
                "input": {**usual, "schedule": f"schedule.{name}", "priority": rank},
            },
        }
        for name, rank in (("a", 5), ("b", priority))
    ]
    (tmp_path / "configuration.yaml").write_text(
        yaml.safe_dump({"automation": automations})
    )
    await hass.services.async_call("automation", "reload", blocking=True)
    await pass_time(8)
    assert list(told(hass)) == ["schedules_clash"] * clash
    assert plant.trunk.devices[1].points["bi_1"].override == 1
    off = {"entity_id": "automation.a"}
    await hass.services.async_call("automation", "turn_off", off, blocking=True)
    await pass_time(2)
    assert told(hass) == {}


@pytest.mark.parametrize(
    ("changes", "sent"),
    [
        ([("button.lobby", "unknown"), ("button.lobby", "2027-01-04")], [ON_1, ON_2]),
        ([("button.lobby", "unavailable"), ("button.lobby", "2027-01-04")], []),
        ([("sensor.flag", "0.0"), ("sensor.flag", "1.0")], [ON_1, ON_2]),
        ([("sensor.flag", "unknown"), ("sensor.flag", "1.0")], []),
        ([("sensor.flag", "on"), ("sensor.flag", "off")], []),
        ([(2, 0), (2, 1)], [ON_2]),
    ],
)
async def test_after_hours_request_holds_its_zone_for_a_time(
    hass, pass_time, plant, automate, changes, sent
):
    def both(key):
        return [plant.entity_id(address, key) for address in (1, 2)]

    async def change(source, value):
        if isinstance(source, int):
            plant.trunk.devices[source].set("bi_3", value)
        else:
            hass.states.async_set(source, value)
        await asyncio.sleep(8)

    await change(*changes[0])
    requests = ["button.lobby", "sensor.flag", *both("bi_3")]
    inputs = {"points": both("bi_1"), "value": "on", "duration": {"seconds": 20}}
    await automate("after_hours", requests=requests, **inputs)
    await change(*changes[1])
    assert plant.commands() == sent
    await asyncio.sleep(22)
    assert len(plant.commands()) == 2 * len(sent)


@pytest.fixture
async def measure(hass, pass_time, plant, automate):
    async def measure(*values, unit="%"):
        for value in values:
            hass.states.async_set(OUTDOORS, value, {"unit_of_measurement": unit})
            await asyncio.sleep(0.5)

    for device in plant.trunk.devices.values():
        device.set("ai_1", 65)
    await plant.becomes(2, "ai_1", "65.0")
    await plant.becomes(1, "ai_1", "65.0")
    points = [plant.entity_id(address, "ai_1") for address in (1, 2)]
    await automate("shared_sensor", source=OUTDOORS, points=points)
    return measure


async def test_a_change_past_the_deadband_is_shared(measure, plant):
    await measure(70, "unavailable", 71, "unknown", 72)
    assert plant.commands() == []
    await measure(72.5, 72.7)
    assert sorted(plant.commands()) == SHARED
    assert seconds_left(plant, "ai_1") == pytest.approx(930, abs=2)


async def test_shared_value_outlasts_a_reset_and_the_release_of_a_box(measure, plant):
    await measure(70, 72.5)
    await plant.call("multidrop.override", 1, "ai_1", value=30)
    await plant.call("multidrop.release", 1, "ai_1")
    plant.trunk.devices[2].reset()
    await asyncio.sleep(3)
    assert plant.commands()[3:] == SHARED


async def test_a_round_passes_over_a_silent_controller(measure, plant, pass_time):
    await measure(72.5)
    plant.trunk.silent.add(1)
    await pass_time(13)
    assert plant.commands() == SHARED[1:]


async def test_a_round_sends_nothing_for_a_dead_sensor(measure, plant, pass_time):
    await measure(72.5, "unavailable")
    await pass_time(13)
    assert plant.commands() == []


async def test_another_unit_is_not_sent(hass, measure, plant):
    await measure(20, 22, unit="°C")
    assert plant.commands() == []
    assert "Outdoor air is in %, not in °C" in told(hass)["override_refused"]["lines"]


async def test_a_round_sends_and_records_nothing_for_a_steady_sensor(
    hass, measure, plant, pass_time
):
    await measure(70, 72.5)
    await pass_time(13)
    assert sorted(plant.commands()) == SHARED
    assert seconds_left(plant, "ai_1") == pytest.approx(927, abs=2)
    assert [entry["what"] for entry in await audit(hass)] == ["override"] * 2


async def test_drift_is_sent_each_round_and_does_not_flood_the_audit_trail(
    hass, measure, plant
):
    for value in (70, 70.1, 70.2):
        await measure(value)
        await hass.services.async_call("automation", "trigger", TEST, blocking=True)
    assert (len(plant.commands()), len(await audit(hass))) == (6, 2)
    await measure(75)
    assert (await audit(hass))[0]["new"]["value"] == "75 %"


@pytest.mark.parametrize(
    ("listed", "named", "sent"),
    [
        (None, "", None),
        (None, "°F", 68.225),
        (None, "deg C", 20.125),
        ("°F", "", 68.225),
    ],
)
async def test_a_temperature_is_sent_only_in_a_known_unit(
    hass, pass_time, plant, automate, listed, named, sent
):
    kind = listed and "temperature"
    points = plant.master.devices["1"].capability(PointList)
    points.apply([row("ai_1", unit=listed, device_class=kind)])
    await hass.async_block_till_done()
    inputs = {"points": [plant.entity_id(1, "ai_1")], "point_unit": named}
    await automate("shared_sensor", source=OUTDOORS, **inputs)
    for value in (10, 20.125, 20.5):
        hass.states.async_set(OUTDOORS, value, {"unit_of_measurement": "°C"})
        await asyncio.sleep(1)
    assert plant.trunk.devices[1].points["ai_1"].override == pytest.approx(sent)
    assert list(told(hass)) == ([] if sent else ["override_refused"])
