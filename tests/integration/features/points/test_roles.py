"""Thermostats and fans that are formed from points."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.unit_system import METRIC_SYSTEM, US_CUSTOMARY_SYSTEM
import pytest

from custom_components.multidrop.capabilities.points.point_list import PointList
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.integration.audit import audit
from tests.lists.n2 import open_list

HEADER = "Point,Name,Unit,Range,Writable,Role"
ROOM = "AI 1,Room,°F,,,temperature"
TARGET = "ADF 1,Target,°F,60 to 80,yes,setpoint"
HEAT = "ADI 1,Heat,°F,40 to 90,yes,heat_setpoint"
COOL = "ADI 2,Cool,°F,54 to 100,yes,cool_setpoint"
MODE = "BD 1,Mode,,Off/Cool/Heat/Auto/Purge,yes,mode"
RUN = "BO 1,Run,,,yes,run"
SPEED = "AO 1,Speed,,0 to 60 Hz,yes,speed"
STATUS = "BI 1,Proof,,,,run_status"


@pytest.fixture
def unit():
    values = {"ai_1": 71.5, "adf_1": 72.0, "adi_1": 68, "adi_2": 75, "bd_1": 2}
    return Controller(values | {"bo_1": 0, "ao_1": 30.0, "bi_1": 0})


@pytest.fixture
def listed(hass, plug, add_bus, unit, hass_storage):
    async def listed(*lines, system=US_CUSTOMARY_SYSTEM):
        hass.config.units = system
        memory = {"point_scan": "done", "reports_off": []}
        hass_storage["multidrop.trunk"] = {"version": 1, "data": {"1": memory}}
        bus = await add_bus(await plug(Trunk({1: unit})), "n2", [1], entry_id="trunk")
        file = open_list("\n".join((HEADER, *lines)).encode()).read()
        assert file.problems == []
        bus.master.devices["1"].capability(PointList).apply(file.by_address()[None])
        await hass.async_block_till_done()
        await asyncio.sleep(2)
        return bus

    return listed


@pytest.fixture
def done(unit):
    """Return what the device has carried out since the last look."""

    def done():
        executed = list(unit.executed)
        unit.executed.clear()
        return executed

    return done


def shown(bus, key, *attributes):
    state = bus.get(1, key)
    return state.state, *(state.attributes.get(name) for name in attributes)


async def test_thermostat_shows_and_commands_its_points(listed, unit, done):
    bus = await listed(ROOM, TARGET, MODE)
    attributes = ("current_temperature", "temperature", "min_temp", "hvac_modes")
    assert shown(bus, "climate", *attributes) == (
        "heat",
        71.5,
        72,
        60,
        ["off", "cool", "heat", "auto"],
    )
    assert (done(), bus.entity_id(1, "fan")) == ([], None)

    await bus.call(
        "climate.set_temperature", 1, "climate", temperature=70.5, hvac_mode="cool"
    )
    assert done() == ["write adf_1 70.5", "write bd_1 1"]
    assert shown(bus, "climate", "temperature") == ("cool", 70.5)
    await bus.call("climate.turn_off", 1, "climate")
    await bus.call("climate.turn_on", 1, "climate")
    assert done() == ["write bd_1 0", "write bd_1 1"]

    with pytest.raises(ServiceValidationError, match="must be one of"):
        await bus.call(
            "climate.set_temperature", 1, "climate", temperature=70, hvac_mode="dry"
        )
    assert done() == []
    unit.set("bd_1", 4)
    await bus.becomes(1, "climate", "unknown", within=40)


async def test_two_setpoints_follow_the_mode_and_never_cross(listed, done):
    bus = await listed("AI 1,Room,°C,,,temperature", HEAT, COOL, MODE)
    attributes = ("temperature", "target_temp_low", "target_temp_high")
    assert shown(bus, "climate", *attributes) == ("heat", 68, None, None)
    assert shown(bus, "climate", "current_temperature")[1] == 160.7
    await bus.call("climate.set_hvac_mode", 1, "climate", hvac_mode="heat_cool")
    assert shown(bus, "climate", *attributes) == ("heat_cool", None, 68, 75)
    done()

    def set_range(low, high):
        return bus.call(
            "climate.set_temperature",
            1,
            "climate",
            target_temp_low=low,
            target_temp_high=high,
        )

    await set_range(78, 84)
    assert done() == ["write adi_2 84", "write adi_1 78"]
    await set_range(60, 66)
    assert done() == ["write adi_1 60", "write adi_2 66"]
    with pytest.raises(ServiceValidationError, match="Cool must be from 54"):
        await set_range(45, 50)
    with pytest.raises(ServiceValidationError, match="a lower and an upper"):
        await bus.call("climate.set_temperature", 1, "climate", temperature=70)
    assert done() == []


async def test_role_does_not_make_a_point_writable(listed, done):
    bus = await listed(ROOM, TARGET.replace("yes", "no"))
    assert shown(bus, "climate", "temperature") == ("auto", 72)
    with pytest.raises(ServiceValidationError, match="does not support"):
        await bus.call("climate.set_temperature", 1, "climate", temperature=70)
    await bus.call("climate.set_hvac_mode", 1, "climate", hvac_mode="auto")
    assert done() == []


async def test_run_switches_a_thermostat_with_no_mode(listed, done):
    bus = await listed(HEAT, RUN)
    assert (bus.state(1, "climate"), bus.entity_id(1, "fan")) == ("off", None)
    await bus.call("climate.turn_on", 1, "climate")
    assert (bus.state(1, "climate"), done()) == ("heat", ["override bo_1 1"])


async def test_fan_gets_its_speed_before_it_starts(listed, unit, done):
    bus = await listed(RUN, SPEED, STATUS)
    assert shown(bus, "fan", "percentage") == ("off", 50)
    await bus.call("fan.set_percentage", 1, "fan", percentage=25)
    assert done() == ["override ao_1 15", "override bo_1 1"]
    assert shown(bus, "fan", "percentage") == ("off", 25)
    unit.set("bi_1", 1)
    await bus.becomes(1, "fan", "on")

    await bus.call("fan.set_percentage", 1, "fan", percentage=100)
    await bus.call("fan.set_percentage", 1, "fan", percentage=0)
    await bus.call("fan.turn_on", 1, "fan")
    await bus.call("fan.turn_on", 1, "fan", percentage=0)
    assert done() == [
        "override ao_1 60",
        "override bo_1 0",
        "override bo_1 1",
        "override bo_1 0",
    ]


async def test_fan_with_only_a_speed_never_guesses_one(listed, unit, done):
    unit.set("ao_1", 0)
    bus = await listed(SPEED)
    with pytest.raises(ServiceValidationError, match="give it a speed"):
        await bus.call("fan.turn_on", 1, "fan")
    await bus.call("fan.turn_on", 1, "fan", percentage=10)
    await bus.call("fan.turn_off", 1, "fan")
    await bus.call("fan.turn_on", 1, "fan")
    assert done() == ["override ao_1 6", "override ao_1 0", "override ao_1 6"]


async def test_roles_are_given_and_taken_in_a_form(hass, listed, submit):
    bus = await listed(ROOM, "BO 1,Run,,,yes,")

    async def form():
        return await submit(await bus.change_device(1), {"next_step_id": "roles"})

    result = await form()
    assert "mode" not in result["data_schema"].schema
    twice = await submit(result, {"run": "bo_1", "run_status": "bo_1"})
    assert twice["errors"] == {"base": "two_roles"}
    await submit(result, {"run": "bo_1"})
    await bus.becomes(1, "fan", "off")
    assert bus.entity_id(1, "climate") is None

    result = await form()
    await hass.config_entries.async_unload(bus.entry.entry_id)
    assert (await submit(result))["reason"] == "not_loaded"


@pytest.mark.parametrize(
    ("system", "line", "shown_ends", "sent"),
    [
        (METRIC_SYSTEM, TARGET, (15.6, 26.7), (60, 80)),
        (
            US_CUSTOMARY_SYSTEM,
            "ADF 1,Target,°C,16 to 28,yes,setpoint",
            (60.8, 82.4),
            (16, 28),
        ),
    ],
)
async def test_each_end_of_the_dial_is_taken(
    listed, done, system, line, shown_ends, sent
):
    bus = await listed(ROOM, line, system=system)
    assert shown(bus, "climate", "min_temp", "max_temp")[1:] == shown_ends
    for end in shown_ends:
        await bus.call("climate.set_temperature", 1, "climate", temperature=end)
    assert done() == [f"write adf_1 {value}" for value in sent]


@pytest.mark.parametrize(
    ("line", "step"),
    [(TARGET, 0.5), (HEAT, 1), ("ADI 1,Heat,°C,5 to 30,yes,heat_setpoint", 1.8)],
)
async def test_step_has_the_decimals_that_a_tile_must_show(listed, line, step):
    bus = await listed(ROOM, line)
    assert shown(bus, "climate", "target_temp_step")[1] == step


async def test_audit_trail_has_a_setpoint_in_the_unit_that_was_typed(hass, listed):
    bus = await listed(ROOM, TARGET, system=METRIC_SYSTEM)
    await bus.call("number.set_value", 1, "adf_1_control", value=20)
    await bus.call("climate.set_temperature", 1, "climate", temperature=21)
    assert [(e["old"], e["new"]) for e in await audit(hass)] == [
        ("20 °C", "21 °C"),
        ("22.22222 °C", "20 °C"),
    ]


async def test_offset_of_a_sensor_is_no_temperature(listed, unit, done):
    unit.set("adf_1", 0)
    bus = await listed("ADF 1,Sensor offset,DEG F,-3 to 3,yes,", system=METRIC_SYSTEM)
    assert shown(bus, "adf_1_control", "min", "max") == ("0.0", -3, 3)
    await bus.call("number.set_value", 1, "adf_1_control", value=1)
    assert done() == ["write adf_1 1"]


@pytest.mark.parametrize("system", [METRIC_SYSTEM, US_CUSTOMARY_SYSTEM])
async def test_pressure_is_shown_in_the_unit_of_its_list(listed, system):
    bus = await listed("ADF 1,Duct,in wc,,yes,", system=system)
    for key in ("adf_1", "adf_1_control"):
        assert shown(bus, key, "unit_of_measurement") == ("72.0", "inH₂O")
