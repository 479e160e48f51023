"""The override on a schedule, and the shared sensor."""

import asyncio

from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest

OUTDOORS = "sensor.outdoors"
ON_1, ON_2 = b">0172020001ED\r", b">0272020001EE\r"
RELEASE_1, RELEASE_2 = b">017302008D\r", b">027302008E\r"
SHARED = [b">01720100429100001B\r", b">02720100429100001C\r"]


def seconds_left(plant, key):
    until = dt_util.parse_datetime(plant.get(1, key).attributes["override_until"])
    return (until - dt_util.utcnow()).total_seconds()


@pytest.fixture
def scheduled(hass, pass_time, plant, automate):
    async def scheduled(*times):
        points = [plant.entity_id(address, "bi_1") for address in (1, 2)]
        await automate(
            "scheduled_override", schedule="schedule.noon", points=points, value="on"
        )
        blocks = [{"from": start, "to": end} for start, end in times]
        config = {"schedule": {"noon": {"name": "Noon", "monday": blocks}}}
        assert await async_setup_component(hass, "schedule", config)

    return scheduled


async def test_points_are_held_while_the_schedule_is_on(scheduled, pass_time, plant):
    await scheduled(("11:59:52", "12:00:00"))
    await pass_time(5)
    assert plant.commands() == [ON_1, ON_2]
    assert seconds_left(plant, "bi_1") == pytest.approx(65, abs=2)
    await pass_time(8)
    assert plant.commands() == [ON_1, ON_2, RELEASE_1, RELEASE_2]


async def test_a_start_inside_a_block_sends_nothing(scheduled, pass_time, plant):
    await scheduled(("11:00:00", "13:00:00"))
    await plant.reload()
    await pass_time(3)
    assert plant.commands() == []


async def test_the_next_block_extends_only_what_is_held(scheduled, pass_time, plant):
    await scheduled(("11:59:52", "11:59:58"), ("11:59:58", "13:00:00"))
    await pass_time(5)
    await plant.call("multidrop.release", 2, "bi_1")
    await pass_time(5)
    assert plant.commands() == [ON_1, ON_2, RELEASE_2, ON_1]
    assert seconds_left(plant, "bi_1") == pytest.approx(3660, abs=2)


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


async def test_a_round_passes_over_a_silent_controller(measure, plant, pass_time):
    await measure(72.5)
    plant.trunk.silent.add(1)
    await pass_time(13)
    assert plant.commands() == SHARED[1:]


async def test_a_round_sends_nothing_for_a_dead_sensor(measure, plant, pass_time):
    await measure(72.5, "unavailable")
    await pass_time(13)
    assert plant.commands() == []


async def test_another_unit_is_not_sent(measure, plant):
    await measure(20, 22, unit="°C")
    assert plant.commands() == []
