"""The timed drill, which raises nothing unless a person has armed it."""

import asyncio
from datetime import timedelta

from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest

from multidrop_tools.simulators.pits import PitsRange

ARMED = "input_boolean.armed"
UP = "41 54 58 00 0E 00 00 01 01 00 00 00 00 00 00 00 02 33 01 BA"
DOWN = "41 54 58 00 0E 00 00 01 02 00 00 00 00 00 00 00 02 33 01 B9"


@pytest.fixture
async def control(hass, pass_time, plug, add_bus, automate, notes, hass_admin_user):
    site = PitsRange([1])
    port = await plug(site)
    port.line.faults.piece = 256
    bus = await add_bus(port, "pits", [1])
    await bus.call("number.set_value", 1, "lane", value=1)
    await bus.call(
        "multidrop.save_drill", "bus", "drill", name="Noon", steps=[{"up_for": 2}]
    )
    toggles = {"input_boolean": {"armed": None}}
    assert await async_setup_component(hass, "input_boolean", toggles)
    await automate(
        "timed_drill",
        range=bus.entity_id("bus", "drill"),
        drill="Noon",
        at="12:00:00",
        armed=ARMED,
        countdown=3,
        warning=[{"action": "test.note", "data": {"said": "warning"}}],
        afterwards=[
            {"action": "test.note", "data": {"said": "{{ results.lanes[0].status }}"}}
        ],
    )
    await pass_time(1)

    async def toggle(action="turn_on", user_id=hass_admin_user.id):
        await hass.services.async_call(
            "input_boolean", action, {"entity_id": ARMED}, True, Context(user_id)
        )
        await pass_time(1)

    bus.toggle, bus.port = toggle, port
    bus.moves = lambda: [d.command for d in site.done if d.command in ("up", "down")]
    return bus


async def test_an_armed_drill_runs_once_after_its_warning(
    hass, control, pass_time, notes
):
    await control.toggle()
    await pass_time(10)
    assert (len(notes), control.moves()) == (1, [])
    await pass_time(9)
    assert control.moves() == ["up", "down"]
    assert [call.data["said"] for call in notes] == ["warning", "completed"]
    assert hass.states.get(ARMED).state == "off"
    frames = control.port.line.frames
    assert [f.hex(" ").upper() for f in frames if f[3] not in (1, 4)] == [UP, DOWN]


@pytest.mark.parametrize("why", ["unarmed", "no person", "cease fire", "reload"])
async def test_nothing_rises_unasked(hass, control, pass_time, notes, why):
    if why == "no person":
        await control.toggle(user_id=None)
    elif why != "unarmed":
        await control.toggle()
    if why == "cease fire":
        await control.call("switch.turn_on", "bus", "cease_fire")
        await control.call("switch.turn_off", "bus", "cease_fire")
    elif why == "reload":
        await control.reload()
    await pass_time(15)
    assert hass.states.get("automation.test").attributes["last_triggered"]
    assert "up" not in control.moves()
    assert not notes
    assert hass.states.get(ARMED).state == "off"


async def test_a_forgotten_arming_is_dropped(hass, control, freezer):
    await control.toggle()
    freezer.tick(timedelta(minutes=31))
    await asyncio.sleep(15)
    assert control.moves() == []
    assert hass.states.get(ARMED).state == "off"


async def test_disarming_ends_the_countdown(control, pass_time, notes):
    await control.toggle()
    await pass_time(9)
    assert notes
    await control.toggle("turn_off")
    await control.toggle()
    await pass_time(5)
    assert control.moves() == []
