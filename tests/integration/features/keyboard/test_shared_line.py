"""A keyboard on the heads' own line."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
import pytest

from multidrop_tools.simulators import vt
from multidrop_tools.simulators.pelco import PelcoD, PelcoP
from tests.clock import now, until
from tests.integration.audit import audit
from tests.integration.sites import finish

LEFT, STOP = "FF 01 00 04 20 00 25", "FF 01 00 00 00 00 01"
FRAME_TIME = 70 / 2400


async def press(bus, frame, then=0.1):
    bus.port.line.inject(bytes.fromhex(frame))
    await asyncio.sleep(then)


async def hold_key(bus, period, began):
    while True:
        began.append(now())
        await press(bus, LEFT, period)


@pytest.mark.parametrize("settings", [{}, {"pelco_reports_position": True}])
async def test_keyboard_holds_only_its_head(hass, add_domes, settings):
    domes, states = await add_domes(**settings), []
    domes.master.bus.on_state.add(states.append)
    holding = asyncio.create_task(hold_key(domes, 0.1, []))
    await asyncio.sleep(70)
    assert domes.attributes(1)["held_by_name"] == "Keyboard on Test bus"
    assert (domes.state(2, "camera"), domes.attributes(2)["held_by"]) == ("idle", None)
    assert [(e["kind"], e["what"]) for e in await audit(hass)] == [
        ("keyboard", "steer")
    ]
    with pytest.raises(HomeAssistantError):
        await domes.call("multidrop.goto_preset", 1, "camera", preset=2)
    for address in 1, 2:
        alarm = {"preset": 2, "priority": 9, "hold": 60}
        await domes.call("multidrop.goto_preset", address, "camera", **alarm)
    assert [f for f in domes.sent() if " 07 " in f] == ["FF 02 00 07 00 02 0B"]
    holding.cancel()
    await press(domes, STOP)
    assert 9 < await until(lambda: domes.attributes(1)["preset"] == 2, 20) < 11
    assert (states, ir.async_get(hass).issues) == ([], {})


@pytest.mark.parametrize("echo", [False, True])
@pytest.mark.parametrize("period", [0.07, 0.1, 0.25, 0.8])
async def test_our_frames_go_in_its_gaps(domes, period, echo):
    began = []
    domes.port.line.faults.echo = echo
    holding = asyncio.create_task(hold_key(domes, period, began))
    await asyncio.sleep(2)
    for n in range(20):
        asked = now()
        await domes.call("multidrop.ptz", 2, "camera", pan="LEFT", distance=0.01)
        assert now() - asked < 0.4
        await asyncio.sleep(0.7 + n * 0.013)
    holding.cancel()
    ours = [written.at for written in domes.port.line.written]
    assert len(ours) == 20 * 3
    assert min(abs(a - b) for a in ours for b in began) > FRAME_TIME - 1e-6


async def test_keyboard_that_leaves_no_gap_holds_no_stop(domes):
    await domes.call("multidrop.ptz", 2, "camera", pan="LEFT", distance=0.4)
    domes.port.line.inject(bytes.fromhex(LEFT) * 300)
    assert await until(lambda: not domes.heads[2].moving) < 2.7


async def test_no_poll_can_meet_the_one_stop(add_domes):
    domes = await add_domes(pelco_reports_position=True)
    await press(domes, LEFT, 0.3)
    domes.sent()
    await asyncio.sleep(20)
    await press(domes, STOP)
    assert domes.sent() == []
    assert await until(domes.sent) < 5.1


@pytest.mark.parametrize("released", [False, True])
async def test_our_stop_does_not_end_the_keyboards_move(domes, released):
    await domes.call("multidrop.ptz", 1, "camera", pan="RIGHT", distance=0.4)
    domes.sent()
    await press(domes, LEFT, 20)
    if released:
        await press(domes, STOP)
    assert domes.sent() == []
    await asyncio.sleep(10.5)
    assert domes.sent() == ([] if released else [STOP, STOP])


async def test_idle_stops_hold_nothing(domes):
    await press(domes, STOP)
    assert domes.attributes(1)["held_by"] is None


async def test_presets_that_it_saves_are_not_free(domes):
    assert domes.attributes(1)["free_preset"] == 1
    await domes.call("multidrop.name_preset", 1, "camera", preset=2, name="Gate")
    for frame in "FF 01 00 03 00 01 05", "FF 01 00 03 00 02 06", "FF 01 00 03 00 5F 63":
        await press(domes, frame)
    await domes.reload()
    assert [p["name"] for p in domes.attributes(1)["presets"]] == ["Preset 1", "Gate"]
    assert [domes.attributes(n)["free_preset"] for n in (1, 2)] == [3, 1]
    assert domes.sent() == []


async def test_alarm_returns_to_the_preset_that_it_recalled(domes):
    await press(domes, "FF 01 00 07 00 03 0B")
    await press(domes, "FF 01 00 09 00 01 0B")
    assert (domes.attributes(1)["preset"], domes.state(1, "aux_1")) == (3, "on")
    await domes.call("multidrop.goto_preset", 1, "camera", preset=2, hold=5)
    await asyncio.sleep(6)
    assert domes.sent() == ["FF 01 00 07 00 02 0A", "FF 01 00 07 00 03 0B"]


async def test_guard_at_a_card_may_take_over(domes, hass, hass_admin_user):
    await press(domes, LEFT)
    data = {"entity_id": domes.entity_id(1, "camera"), "move_mode": "Stop"}
    by = Context(user_id=hass_admin_user.id)
    await hass.services.async_call("multidrop", "ptz", data, True, by)
    assert domes.sent() == [STOP, STOP]


async def test_pelco_p_counts_from_zero(add_domes):
    domes = await add_domes(kind=PelcoP)
    await press(domes, "A0 01 00 04 20 00 AF 2A")
    assert [domes.attributes(n)["held_by"] for n in (1, 2)] == [None, "operator"]


async def test_vt_keyboard_is_an_operator_too(plug, add_bus):
    port = await plug(vt.example([1, 2]))
    bus = await add_bus(port, "vt", [1, 2])
    bus.port = port
    for frame in "50 80 82 4C 00", "50 80 82 58 00", "50 80 82 73 01 00":
        await press(bus, frame)
    await press(bus, "50 80 82 41 11 00")
    one, two = (bus.get(n, "camera").attributes for n in (1, 2))
    assert (one["held_by"], two["held_by"], two["free_preset"]) == (None, "operator", 2)
    assert bus.state(2, "relay_1") == "on"
    await bus.call("multidrop.goto_preset", 1, "camera", preset=2)
    assert port.line.frames == [bytes.fromhex("50 80 81 63 02 00")]


async def test_line_is_set_up_while_the_keyboard_is_in_use(plug, start_flow, submit):
    port = await plug(PelcoD([1]), baudrate=2400)
    port.line.inject(bytes.fromhex(LEFT) * 200)
    shown = await submit(await start_flow(), {"device": port.url, "protocol": "auto"})
    assert shown["errors"] == {"base": "heads_heard"}
    assert shown["description_placeholders"]["protocol"] == "Pelco-D"
    typed = {"device": port.url, "protocol": "pelco_d", "addresses": "1"}
    assert (await finish(submit, await submit(shown, typed)))["type"] == "create_entry"
    assert not port.line.frames
