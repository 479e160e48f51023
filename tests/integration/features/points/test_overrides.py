"""Overrides, writable points, attributes and alarms, from the action to the bytes."""

import asyncio
import time
from types import SimpleNamespace

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.n2 import N2Point, example
from tests.clock import until

OBJECTS = {
    "ai": "1-3",
    "bi": "1-3",
    "ao": "1-2",
    "bo": "1-2, 5",
    "adf": "1",
    "adi": "1",
    "bd": "1",
}
FAHRENHEIT = {"unit": "°F", "device_class": "temperature", "state_class": "measurement"}
MODES = ((0, "Off"), (1, "Auto"), (2, "Heat"))


@pytest.fixture
async def site(hass, hass_storage, plug, add_bus):
    memory = {"1": {"objects": OBJECTS, "point_scan": "done", "reports_off": []}}
    hass_storage["multidrop.trunk"] = {"version": 1, "data": memory}
    trunk = example([1])
    sim = trunk.devices[1]
    sim.points["bo_5"] = N2Point("bo", 0)
    port = await plug(trunk)
    bus = await add_bus(port, "n2", {1: {"writes_per_hour": 3}}, entry_id="trunk")
    await asyncio.sleep(1)

    async def list_points(*rows):
        bus.master.devices["1"].capability(PointList).apply(rows)
        await hass.async_block_till_done()
        await asyncio.sleep(1)

    def commands():
        return [f for f in port.line.frames if f[3:4] in (b"2", b"7")]

    return SimpleNamespace(
        bus=bus, sim=sim, line=port.line, list_points=list_points, commands=commands
    )


def row(key, **fields):
    type_, _, number = key.partition("_")
    return PointRow(type=type_, number=int(number), **fields)


@pytest.mark.parametrize(
    ("key", "value", "frame", "state"),
    [
        ("bo_5", True, b">0172040401F3\r", "on"),
        ("bo_5", "off", b">0172040400F2\r", "off"),
        ("bi_1", 1, b">0172020001ED\r", "on"),
        ("ai_1", "72.5", b">01720100429100001B\r", "72.5"),
    ],
)
async def test_an_override_is_sent_and_read_back(site, key, value, frame, state):
    await site.bus.call("multidrop.override", 1, key, value=value)
    assert site.commands() == [frame]
    assert site.bus.state(1, key) == state
    assert site.bus.get(1, key).attributes["overridden"]
    assert site.bus.state(1, "overrides") == "1"


async def test_a_scaled_override_and_its_release(site):
    site.sim.points["ao_1"].span = (0, 16384)
    await site.list_points(row("ao_1", name="Speed", unit="%", scale=100 / 16384))
    await site.bus.call("multidrop.override", 1, "ao_1", value=40)
    assert site.bus.state(1, "ao_1") == "40.0"
    await site.bus.call("multidrop.release", 1, "ao_1")
    assert site.commands() == [b">0172030045CCCCCD89\r", b">017303008E\r"]
    assert not site.bus.get(1, "ao_1").attributes["overridden"]
    assert site.bus.state(1, "overrides") == "0"


async def test_an_override_is_in_the_unit_that_the_entity_shows(site):
    await site.list_points(row("adf_1", name="Setpoint", maximum=95, **FAHRENHEIT))
    assert site.bus.get(1, "adf_1").attributes["unit_of_measurement"] == "°C"
    await site.bus.call("multidrop.override", 1, "adf_1", value=35)
    assert site.sim.get("adf_1") == 95
    with pytest.raises(ServiceValidationError, match=r"Setpoint \(°F\) must be from"):
        await site.bus.call("multidrop.override", 1, "adf_1", value=36)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("ao_1", "warm"),
        ("ao_1", "nan"),
        ("ao_1", 1e39),
        ("ao_1", True),
        ("bo_1", 2),
        ("point_scan", 1),
    ],
)
async def test_a_bad_override_sends_nothing(site, key, value):
    with pytest.raises(ServiceValidationError):
        await site.bus.call("multidrop.override", 1, key, value=value)
    assert site.commands() == []


async def test_a_whole_device_can_be_released_but_not_overridden(hass, site):
    entity_sync = site.bus.entry.runtime_data.entity_sync
    target = {"device_id": entity_sync.device_entry(site.bus.master.devices["1"]).id}
    with pytest.raises(ServiceValidationError, match="by name only"):
        await hass.services.async_call(
            "multidrop", "override", {**target, "value": 1}, True
        )
    await site.bus.call("multidrop.override", 1, "bo_5", value=1)
    await hass.services.async_call("multidrop", "release", target, True)
    assert site.commands() == [b">0172040401F3\r", b">0173040493\r"]


async def test_release_all_finds_the_overrides_of_disabled_points(site):
    for key in ("bd_1", "bo_2", "ao_2", "bi_1", "adf_1"):
        site.sim.points[key].override = 1
        site.sim.set(key)
    await site.bus.becomes(1, "overrides", "3")
    await site.bus.call("multidrop.release_all", 1, "overrides")
    order = ("ao_2", "bo_2", "adf_1", "bd_1", "bi_1")
    assert list(site.sim.executed) == [f"release {key}" for key in order]
    assert site.bus.state(1, "overrides") == "0"


async def test_the_duration_of_an_override_survives_a_restart(hass, site, monkeypatch):
    await site.bus.call(
        "multidrop.override", 1, "ao_1", value=80, duration={"hours": 1}
    )
    assert site.bus.get(1, "ao_1").attributes["override_until"]
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    real = time.time
    monkeypatch.setattr(time, "time", lambda: real() + 3590)
    await hass.config_entries.async_setup(site.bus.entry.entry_id)
    await asyncio.sleep(3)
    assert site.bus.state(1, "ao_1") == "80.0"
    await site.bus.becomes(1, "ao_1", "50.0", within=8)
    assert list(site.sim.executed) == ["override ao_1 80", "release ao_1"]
    assert "override_until" not in site.bus.get(1, "ao_1").attributes


async def test_a_value_that_the_device_clamps_or_ignores_is_an_error(site):
    site.sim.points["ao_1"].clamps = True
    with pytest.raises(HomeAssistantError, match="AO 1 reads 100, not 120"):
        await site.bus.call("multidrop.override", 1, "ao_1", value=120)
    site.sim.ignores.add("72")
    with pytest.raises(HomeAssistantError, match="BI 1 reads off, not on"):
        await site.bus.call("multidrop.override", 1, "bi_1", value="on")


async def test_only_writable_rows_can_be_changed_from_a_dashboard(hass, site):
    controls = ("number", "select", "switch")
    assert not hass.states.async_all(controls)
    site.sim.points["adi_3"] = N2Point("adi", -10)
    await site.list_points(
        row("adi_3", name="Limit", writable=True, unsigned=True, maximum=100),
        row("bd_1", name="Mode", writable=True, states=MODES),
        row("bo_5", name="Run", writable=True, states=((1, "Running"),)),
        row("bo_2", name="Reset", writable=True, command="pulse"),
        row("ao_1", name="Speed", writable=True, minimum=20, maximum=90),
        row("ao_2", name="Valve", writable=True, command="write"),
        row("ai_1", name="Zone"),
    )
    assert len(hass.states.async_all(controls)) == 5
    assert (site.bus.state(1, "adi_3"), site.bus.state(1, "bd_1")) == ("65526", "Auto")

    await site.bus.call("number.set_value", 1, "adi_3_control", value=68)
    await site.bus.call("switch.turn_on", 1, "bo_5_control")
    assert site.commands() == [b">0126020044F3\r", b">0172040401F3\r"]
    assert site.bus.get(1, "bo_5").attributes["text"] == "Running"
    site.sim.executed.clear()
    await site.bus.call("select.select_option", 1, "bd_1_control", option="Heat")
    await site.bus.call("number.set_value", 1, "ao_1_control", value=33.3)
    await site.bus.call("button.press", 1, "bo_2_control")
    with pytest.raises(ServiceValidationError, match="must be from 20 to 90"):
        await site.bus.call("multidrop.override", 1, "ao_1", value=10)
    with pytest.raises(ServiceValidationError, match="N2 cannot write"):
        await site.bus.call("number.set_value", 1, "ao_2_control", value=10)
    assert list(site.sim.executed) == [
        "write bd_1 2",
        "override ao_1 33.3",
        "override bo_2 1",
        "override bo_2 0",
        "release bo_2",
    ]
    assert site.bus.state(1, "bd_1_control") == "Heat"

    site.sim.set("bd_1", 3)
    await site.bus.becomes(1, "bd_1", "unknown")
    assert site.bus.get(1, "bd_1").attributes["number"] == 3
    await site.list_points()
    assert site.bus.entity_id(1, "adi_3_control") is None


async def test_a_row_sets_the_deadband_and_the_poll_rate(site):
    await site.list_points(
        row("ao_2", deadband=2, poll_interval=0.5), row("bi_9", name="Spare")
    )
    site.sim.set("ao_2", 21)
    await asyncio.sleep(1)
    assert site.bus.state(1, "ao_2") == "20.0"
    site.sim.set("ao_2", 22)
    await site.bus.becomes(1, "ao_2", "22.0", within=0.6)
    assert site.bus.state(1, "bi_9") == "unknown"
    await site.list_points()
    assert site.bus.entity_id(1, "bi_9") is None


async def test_a_write_that_an_override_swallows_is_an_error(site):
    await site.list_points(row("adf_1", name="Setpoint", writable=True))
    await site.bus.call("multidrop.override", 1, "adf_1_control", value=60)
    with pytest.raises(HomeAssistantError, match="overridden, so it stays at 60"):
        await site.bus.call("number.set_value", 1, "adf_1_control", value=70)


async def test_an_open_range_is_shown_narrow_and_takes_any_value(site):
    def shown():
        attributes = site.bus.get(1, "adf_1_control").attributes
        return attributes["min"], attributes["max"]

    site.sim.points["adf_1"] = N2Point("adf", 70)
    await site.list_points(row("adf_1", writable=True))
    assert shown() == (-999, 999)
    await site.bus.call("number.set_value", 1, "adf_1_control", value=20000)
    assert (site.sim.get("adf_1"), shown()) == (20000, (-99999, 99999))


async def test_repeated_writes_are_limited_and_overrides_are_not(site):
    await site.list_points(row("adf_1", name="Setpoint", writable=True))
    for value in (70, 70, 71):
        await site.bus.call("number.set_value", 1, "adf_1_control", value=value)
    with pytest.raises(ServiceValidationError, match=r"3 times .* in 60 min"):
        await site.bus.call("number.set_value", 1, "adf_1_control", value=72)
    await site.bus.call("multidrop.override", 1, "adf_1", value=72)
    assert len(site.commands()) == 4

    await site.bus.reload()
    with pytest.raises(ServiceValidationError, match="3 times"):
        await site.bus.call("number.set_value", 1, "adf_1_control", value=72)
    assert len(site.commands()) == 4


async def test_writes_stop_counting_after_an_hour(site):
    await site.list_points(row("adf_1", writable=True))
    site.bus.master.devices["1"].remember("writes", {"adf_1": [time.time() - 3570] * 3})
    await site.bus.reload()
    with pytest.raises(ServiceValidationError, match="in 1 min"):
        await site.bus.call("number.set_value", 1, "adf_1_control", value=70)
    await asyncio.sleep(31)
    await site.bus.call("number.set_value", 1, "adf_1_control", value=70)
    assert list(site.sim.executed) == ["write adf_1 70"]


async def test_attributes_are_written_and_read(site):
    async def get(key):
        response = await site.bus.call("multidrop.get_point_attributes", 1, key)
        return response[site.bus.entity_id(1, key)]

    await site.bus.call("multidrop.set_point_attributes", 1, "ai_1", high_alarm=90)
    await site.bus.call(
        "multidrop.set_point_attributes", 1, "bo_1", minimum_on_time=300
    )
    assert site.commands() == [b">0121000B42B4000032\r", b">01240003012C60\r"]
    await site.bus.call(
        "multidrop.set_point_attributes",
        1,
        "bi_3",
        normal_state=True,
        report_changes=False,
    )
    assert await get("bi_3") == {
        "configuration": 0x0A,
        "report_changes": False,
        "normal_state": True,
        "alarm_enabled": True,
    }
    assert (await get("bo_1"))["minimum_on_time"] == 300
    assert (await get("ai_2"))["high_warning"] is None

    await site.list_points(row("ai_1", name="Zone", **FAHRENHEIT))
    assert site.bus.get(1, "ai_1").attributes["unit_of_measurement"] == "°C"
    await site.bus.call(
        "multidrop.set_point_attributes", 1, "ai_1", low_alarm=10, differential=1
    )
    assert list(site.sim.executed)[-2:] == ["write ai_1.8 50", "write ai_1.12 1.8"]
    assert (await get("ai_1")).items() >= {"low_alarm": 10, "differential": 1}.items()


@pytest.mark.parametrize(
    ("key", "fields", "words"),
    [
        ("ai_1", {}, "at least one"),
        (
            "ai_1",
            {"high_alarm": 1, "minimum_on_time": 1},
            "no attribute minimum_on_time",
        ),
        ("ai_1", {"low_alarm": 1, "high_alarm": "nan"}, "high_alarm must be"),
        ("bo_1", {"minimum_on_time": 70000}, "from 0 to 65535"),
        ("overrides", {"high_alarm": 1}, "cannot do"),
    ],
)
async def test_bad_attributes_write_nothing(site, key, fields, words):
    with pytest.raises(ServiceValidationError, match=words):
        await site.bus.call("multidrop.set_point_attributes", 1, key, **fields)
    assert site.commands() == []


async def test_attributes_that_a_device_lacks_or_ignores(site):
    faults = site.line.faults
    faults.add(Mishap(when=b">01140003", reply=lambda _: b"A0000C0\r", times=2))
    with pytest.raises(
        HomeAssistantError, match="minimum_on_time of BO 1 reads 0, not 9"
    ):
        await site.bus.call(
            "multidrop.set_point_attributes", 1, "bo_1", minimum_on_time=9
        )
    faults.add(Mishap(when=b">01140005", reply=lambda _: b"N11\r"))
    response = await site.bus.call("multidrop.get_point_attributes", 1, "bo_1")
    assert "maximum_cycles" not in response[site.bus.entity_id(1, "bo_1")]
    del site.sim.points["ao_2"]
    with pytest.raises(HomeAssistantError, match="no such point"):
        await site.bus.call("multidrop.get_point_attributes", 1, "ao_2")


async def test_alarms_reach_automations_but_a_start_fires_none(hass, site):
    calls = async_mock_service(hass, "test", "note")
    text = "{{ trigger.id }} {{ trigger.device_name }} {{ trigger.point }} {{ trigger.value }} {{ trigger.kind }}"
    triggers = [
        {"trigger": "multidrop.point_alarm", "id": "any"},
        {
            "trigger": "multidrop.point_alarm",
            "id": "over",
            "target": {"entity_id": site.bus.entity_id(1, "ai_1")},
            "options": {"kind": "normal"},
        },
    ]
    actions = {"action": "test.note", "data": {"text": text}}
    automation = {"triggers": triggers, "actions": actions, "mode": "queued"}
    assert await async_setup_component(hass, "automation", {"automation": automation})
    for key, value in (
        ("ai_1", 91),
        ("bi_3", 1),
        ("bi_3", 0),
        ("ai_1", 70),
        ("ai_1", 60),
        ("bi_1", 1),
    ):
        site.sim.set(key, value)
    await until(lambda: len(calls) == 4)
    await site.bus.reload()
    await asyncio.sleep(1)
    site.sim.reset()
    await asyncio.sleep(1)
    assert [call.data["text"] for call in calls] == [
        "any Device 1 ai_1 91.0 high_alarm",
        "any Device 1 bi_3 True alarm",
        "over Device 1 ai_1 70.0 normal",
        "any Device 1 ai_1 60.0 low_warning",
    ]
