"""Listening beside an old supervisor, and taking over from it."""

import asyncio
from types import SimpleNamespace

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
import pytest

from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators.n2 import Controller, Supervisor, example
from tests.clock import until


@pytest.fixture
async def site(plug):
    """Devices 1 and 2, a foreign one at 3, and a supervisor that also asks for 9."""
    trunk = example([1, 2])
    trunk.devices[3] = Controller({}, code="22")
    trunk.devices[3].dialect = "01"
    port = await plug(trunk)
    supervisor = Supervisor(trunk, [1, 2, 3, 9])
    task = asyncio.create_task(supervisor.run())
    yield SimpleNamespace(
        trunk=trunk, port=port, supervisor=supervisor, stop=task.cancel
    )
    task.cancel()
    await asyncio.wait([task])


@pytest.fixture
async def bus(site, add_bus):
    bus = await add_bus(site.port, "n2", [1], options={"listen_only": True})
    site.trunk.devices[1].reset()
    await asyncio.sleep(3)
    return bus


async def open_options(hass, bus, submit, step):
    result = await hass.config_entries.options.async_init(bus.entry.entry_id)
    return await submit(result, {"next_step_id": step})


async def test_set_up_offers_to_listen_and_never_sends(hass, site, start_flow, submit):
    result = await submit(
        await start_flow(), {"device": site.port.url, "protocol": "auto"}
    )
    assert result["step_id"] == "listen_offer"
    result = await submit(result)
    assert (
        result["description_placeholders"].items()
        >= {"count": "2", "foreign": "3"}.items()
    )
    result = await submit(await submit(result))
    assert result["options"]["listen_only"] is True
    site.trunk.devices[2].set("bi_1", 1)
    site.trunk.devices[2].set("ai_1", 68)
    await asyncio.sleep(8)
    assert hass.states.get("binary_sensor.n2_device_2_bi_1").state == "on"
    assert hass.states.get("sensor.n2_device_2_ai_1").state == "68.0"
    assert hass.states.get("sensor.n2_device_1_ai_1").state == "72.5"
    assert site.port.line.frames == []


async def test_the_offer_can_be_declined_or_come_to_nothing(site, start_flow, submit):
    typed = {"device": site.port.url, "protocol": "n2", "addresses": "9"}
    result = await submit(
        await submit(await start_flow(), typed), {"listen_only": False}
    )
    assert result["errors"] == {"base": "overheard"}
    result = await submit(await submit(result, typed))
    assert result["errors"] == {"base": "nobody_answers"}


@pytest.mark.parametrize(
    ("after", "error"), [(0, "port_missing"), (2, "connection_lost")]
)
async def test_a_port_that_goes_away_ends_the_listening(
    site, start_flow, submit, after, error
):
    result = await submit(
        await start_flow(), {"device": site.port.url, "protocol": "n2"}
    )
    unplug = asyncio.create_task(unplug_after(site.port, after))
    await asyncio.sleep(0.1)
    assert (await submit(result))["errors"] == {"base": error}
    await unplug


async def unplug_after(port, seconds):
    await asyncio.sleep(seconds)
    await port.close()


async def test_a_listening_bus_refuses_commands(site, bus):
    for action, key, data in (
        ("multidrop.override", "ao_1", {"value": 1, "duration": 5}),
        ("multidrop.release_all", "ao_1", {}),
        ("button.press", "deep_scan", {}),
    ):
        with pytest.raises(HomeAssistantError, match="only listens"):
            await bus.call(action, 1, key, **data)
    assert site.port.line.frames == []
    assert "our_overrides" not in bus.master.devices["1"].memory


async def test_the_takeover_shows_the_record_and_keeps_every_entity(
    hass, site, bus, submit
):
    row = PointRow(type="ao", number=1, name="Fan | *speed*", unit="%")
    bus.master.devices["1"].capability(PointList).apply([row])
    supervisor = site.supervisor
    supervisor.override(1, "ao_1", 60)
    supervisor.override(1, "ao_1", 75)
    supervisor.override(1, "ao_2", 500)
    supervisor.override(1, "bo_2", 1)
    supervisor.release(1, "bo_2")
    supervisor.write(1, "adf_1", 68)
    supervisor.send(1, "21000B42B40000")
    supervisor.override(2, "bo_1", 0)
    await asyncio.sleep(8)
    assert (bus.state(1, "ao_1"), bus.state(1, "overrides")) == ("75.0", "1")
    await bus.reload()
    await asyncio.sleep(1)
    registry = er.async_get(hass)
    before = set(registry.entities)

    result = await open_options(hass, bus, submit, "listen_take_over")
    rows = result["description_placeholders"]["rows"].splitlines()
    assert [row.rsplit(" | ", 1)[0] for row in rows] == [
        "| Device 1 (1) | AI 1, high alarm | write | 90 | 1",
        "| Device 1 (1) | ADF 1 | write | 68 | 1",
        r"| Device 1 (1) | AO 1 Fan \| \*speed\* | override | 75 % | 2",
        "| Device 1 (1) | BO 2 | release |  | 2",
        "| 2 | BO 1 | override | off | 1",
    ]
    await submit(result)
    await asyncio.sleep(6)
    executed = list(site.trunk.devices[1].executed)
    assert site.port.line.frames == [], "the old master is still on"
    site.stop()
    await until(lambda: site.port.line.frames, within=6.5)
    await bus.becomes(1, "bi_2", "on", within=200)
    await asyncio.sleep(60)
    assert set(registry.entities) >= before
    assert (bus.state(1, "ao_1"), bus.state(1, "bi_2")) == ("75.0", "on")
    assert list(site.trunk.devices[1].executed) == executed

    result = await open_options(hass, bus, submit, "listen_record")
    assert result["description_placeholders"]["rows"].splitlines() == rows
    assert (await submit(result))["type"] == "create_entry"
    result = await bus.add_device()
    assert "rescan" in result["menu_options"]


async def test_the_settings_lead_past_the_record_too(hass, site, bus, submit):
    site.stop()
    await asyncio.sleep(6)
    result = await open_options(hass, bus, submit, "settings")
    result = await submit(result, {"listen_only": False, "gap": 9})
    assert result["step_id"] == "listen_take_over"
    await submit(result)
    assert bus.entry.options.items() >= {"listen_only": False, "gap": 9}.items()


async def test_devices_that_were_heard_can_be_added(site, bus, submit):
    async def add():
        result = await bus.add_device()
        return await submit(result, {"next_step_id": "listen_add"})

    await submit(await add())
    await bus.becomes(2, "ai_2", "55.0")
    site.trunk.silent.add(3)
    await bus.reload()
    assert (await add())["reason"] == "listen_nobody_new"


async def test_nothing_goes_stale_when_a_device_or_the_master_falls_silent(site, bus):
    site.trunk.silent.add(1)
    await bus.becomes(1, "ai_1", "unavailable")
    site.trunk.silent.clear()
    await bus.becomes(1, "ai_1", "72.5")
    site.stop()
    await bus.becomes(1, "ai_1", "unavailable", within=70)


@pytest.fixture
async def play(site, bus):
    """Put these frames on the wire, in place of the supervisor's."""
    site.stop()
    await asyncio.sleep(4)

    async def play(*frames):
        for frame in frames:
            site.port.line.inject(frame)
        await asyncio.sleep(0.2)

    return play


async def test_a_late_reply_is_not_credited_to_the_next_request(bus, play):
    await play(b">0111000386\r", encode(1, "110103"), b"A00C1440000FC\r")
    assert (bus.state(1, "ai_1"), bus.state(1, "ai_2")) == ("72.5", "55.0")
    await asyncio.sleep(1)
    await play(encode(1, "110103"), b"A00C1440000FC\r")
    assert bus.state(1, "ai_2") == "-12.25"


async def test_a_report_that_only_we_missed_makes_binary_points_unknown(bus, play):
    await play(b">0105C6\r", b"A02010027\r", b">0104C5\r", b"A02014027\r")
    await asyncio.sleep(1.2)
    await play(b">0105C6\r", b"A\r")
    assert bus.state(1, "bi_2") == "on"
    await play(b">0105C6\r", b"A02010027\r", b">0105C6\r", b"A\r")
    assert (bus.state(1, "bi_2"), bus.state(1, "ai_1")) == ("unknown", "72.5")


async def test_commands_that_we_never_send_are_recorded_by_name(
    hass, bus, play, submit
):
    await play(encode(1, "001234"), b"A\r", encode(1, "21000412345678"), b"A\r")
    result = await open_options(hass, bus, submit, "listen_take_over")
    rows = result["description_placeholders"]["rows"]
    assert "| time update | other |" in rows
    assert "| AI 1, attribute 4 | write | 0x12345678 |" in rows


async def test_the_example_site_has_a_supervisor_that_runs_the_fans(plug, add_bus):
    trunk = example([1, 2])
    bus = await add_bus(await plug(trunk), "n2", [2], options={"listen_only": True})
    task = asyncio.create_task(trunk.old_master())
    await bus.becomes(2, "ao_1", "65.0")
    await bus.becomes(2, "overrides", "2")
    task.cancel()
    await asyncio.wait([task])


@pytest.mark.parametrize(
    ("before", "kinds"), [((), ["alarm"]), ((b">01FA7\r", b"A1061\r"), [])]
)
async def test_the_first_word_of_a_point_is_an_alarm_unless_identify_drew_it(
    bus, play, before, kinds
):
    await bus.reload()
    events = []
    bus.master.on_event.add(lambda _, event: events.append(event.data["kind"]))
    await play(*(b">0105C6\r", b"A\r") * 2, *before, b">0105C6\r", b"A02025029\r")
    assert (bus.state(1, "bi_3"), events) == ("on", kinds)
