"""An early start, and trim and respond, on an air handler with two boxes."""

import asyncio
from datetime import timedelta

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util
import pytest

from custom_components.multidrop.capabilities.points.early_start import (
    is_starting_early,
)
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.integration import building
from tests.integration.audit import audit
from tests.integration.building import Building, row
from tests.integration.told import told

POINTS = {"ai_1": 21, "ai_2": 100, "ao_1": 50, "bo_1": 0, "adf_1": 21, "adf_2": 100}
CELSIUS = {"unit": "°C", "device_class": "temperature"}
BOX = (
    row("ai_1", role="temperature", **CELSIUS),
    row("adf_1", role="setpoint", **CELSIUS),
    row("ai_2", role="airflow"),
    row("adf_2", role="airflow_setpoint"),
    row("ao_1", role="damper", unit="%"),
    row("bo_1", name="Occupied"),
)
DUCT = {
    "first": 120,
    "lowest": 40,
    "highest": 150,
    "trim": -10,
    "response": 15,
    "largest_response": 32,
}


@pytest.fixture
async def site(hass_storage, plug, add_bus, pass_time, monkeypatch):
    objects = {"ai": "1-2", "ao": "1", "bo": "1", "adf": "1-2"}
    monkeypatch.setitem(building.MEMORY, "objects", objects)
    trunk = Trunk({address: Controller(dict(POINTS)) for address in (1, 2, 3)})
    site = await Building.open(hass_storage, plug, add_bus, (1, 2, 3), trunk)
    for address in (1, 2):
        await site.list_points(address, *BOX)
    duct = row("adf_2", name="Duct", unit="Pa", device_class="pressure")
    await site.list_points(3, duct, row("bo_1", name="Fan"))
    return site


async def test_each_zone_starts_as_early_as_it_has_learned_to(
    hass, site, automate, freezer
):
    """The boxes warm by 1 °C in 5 and in 15 minutes, and show 16 °C at night."""
    paces, starts = {1: 300, 2: 900}, {}

    def occupied(address):
        return site.boxes[address].points["bo_1"].override == 1

    async def set_schedule(state, minutes):
        change = dt_util.utcnow() + timedelta(minutes=minutes)
        hass.states.async_set("schedule.day", state, {"next_event": change})
        await asyncio.sleep(2)

    async def five_minutes():
        for address, pace in paces.items():
            box = site.boxes[address]
            box.set("adf_1", 21 if occupied(address) else 16)
            if occupied(address):
                box.set("ai_1", min(box.get("ai_1") + 300 / pace, 21))
        await hass.config_entries.async_unload("trunk")
        freezer.tick(300)
        await hass.config_entries.async_setup("trunk")
        await asyncio.sleep(3)

    async def tick():
        data = {"entity_id": "automation.test"}
        await hass.services.async_call("automation", "trigger", data, blocking=True)
        await asyncio.sleep(1)

    async def morning():
        starts.clear()
        for address in paces:
            site.boxes[address].set("ai_1", 19)
        await set_schedule("off", 64)
        for left in range(59, 0, -5):
            await five_minutes()
            await tick()
            for address in filter(occupied, (1, 2, 3)):
                starts.setdefault(address, left)
        assert is_starting_early(site.master.devices["2"])
        await set_schedule("on", 600)
        await five_minutes()
        assert not is_starting_early(site.master.devices["2"])
        assert [site.boxes[a].get("ai_1") for a in paces] == pytest.approx([21, 21])

    await set_schedule("off", 600)
    points = [site.entity_id(address, "bo_1") for address in (1, 2, 3)]
    inputs = {"value": "on", "off_value": "off", "early_start": 60}
    await automate(
        "scheduled_override", schedule="schedule.day", points=points, **inputs
    )
    await asyncio.sleep(2)
    await morning()
    assert starts == {1: 59, 2: 59, 3: 59}
    await morning()
    assert starts == {1: 9, 2: 29, 3: 29}


@pytest.mark.parametrize("holiday", [False, True])
async def test_early_start_begins_at_its_limit_but_not_before_a_holiday(
    hass, site, automate, pass_time, holiday
):
    block = dt_util.parse_datetime("2027-01-04 12:59:58+00:00")
    day = {"start_time": "2027-01-04 12:30:00", "end_time": "2027-01-05 00:00:00"}
    hass.states.async_set("calendar.days", "off", day if holiday else {})
    hass.states.async_set("schedule.day", "off", {"next_event": block})
    inputs = {"value": "on", "early_start": 60, "holidays": ["calendar.days"]}
    points = [site.entity_id(3, "bo_1")]
    await automate(
        "scheduled_override", schedule="schedule.day", points=points, **inputs
    )
    await pass_time(4)
    assert not site.boxes[3].executed
    await pass_time(9)
    assert list(site.boxes[3].executed) == ([] if holiday else ["override bo_1 1"])


@pytest.mark.parametrize("setpoint", [21, 21.2])
async def test_zone_at_the_coming_setpoint_does_not_start_early(
    hass, site, automate, setpoint
):
    site.boxes[2].set("ai_1", 18)
    await site.becomes(2, "ai_1", "18.0")
    block = dt_util.utcnow() + timedelta(minutes=40)
    hass.states.async_set("schedule.day", "off", {"next_event": block})
    points = [site.entity_id(address, "adf_1") for address in (1, 2)]
    inputs = {"value": f"{setpoint} °C", "early_start": 60}
    await automate(
        "scheduled_override", schedule="schedule.day", points=points, **inputs
    )
    await asyncio.sleep(3)
    assert [len(site.boxes[address].executed) for address in (1, 2)] == [0, 1]


async def test_duct_pressure_follows_the_worked_case(hass, site, automate, freezer):
    async def step(*zones, wait=70):
        for address, (damper, flow) in enumerate(zones, 1):
            site.boxes[address].set("ao_1", damper)
            site.boxes[address].set("ai_2", flow)
        await asyncio.sleep(wait)
        data = {"entity_id": "automation.test"}
        await hass.services.async_call("automation", "trigger", data, blocking=True)
        return site.boxes[3].points["adf_2"].override

    hass.states.async_set("binary_sensor.fan", "on")
    await automate(
        "trim_and_respond",
        setpoint=site.entity_id(3, "adf_2"),
        zones={"device_id": site.device_id("bus")},
        fan="binary_sensor.fan",
        delay={"seconds": 2},
        **DUCT,
    )
    assert [await step(wait=1), await step(wait=1)] == [120, 120]
    freezer.tick(2)
    content, wide, short, starved = (50, 100), (99, 100), (99, 60), (99, 40)
    assert await step(wait=1) == 110
    assert await step(wide, short, wait=90) == 115
    assert await step(starved, starved, wait=90) == 137
    assert await step(content, short, wait=30) == 127
    hass.states.async_set("binary_sensor.fan", "off")
    await asyncio.sleep(2)
    assert [done.split()[0] for done in site.boxes[3].executed] == ["override"] * 6
    assert site.boxes[3].points["adf_2"].override == 120
    assert told(hass) == {}
    assert [entry["what"] for entry in await audit(hass)] == ["override"]


async def test_override_of_a_loop_that_stops_ends_and_zones_must_have_roles(site):
    loop = {"entity_id": site.entity_id(3, "adf_2"), "resets": "supply_air", **DUCT}
    with pytest.raises(ServiceValidationError, match="temperature and setpoint"):
        await site.do(
            "trim_and_respond", zones={"device_id": site.device_id(3)}, **loop
        )
    zones = {"entity_id": site.entity_id(1, "ai_1")}
    await site.do("trim_and_respond", zones=zones, step=5, **loop)
    await asyncio.sleep(20)
    assert list(site.boxes[3].executed) == ["override adf_2 120", "release adf_2"]
