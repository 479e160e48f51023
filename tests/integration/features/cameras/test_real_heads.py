"""The same behaviour on real protocols: one that answers, and one that does not."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from multidrop_tools.simulators import pelco, tass, vt
from tests.clock import until
from tests.integration.features.cameras.conftest import Camera


async def test_tass_head_returns_from_an_alarm_to_where_it_was_steered(plug, add_bus):
    simulator = tass.example([1])
    head, port = simulator.heads[1], await plug(simulator)
    camera = Camera(await add_bus(port, "tass", [1]), simulator, port, 1)
    await camera.ptz(pan="RIGHT", tilt="DOWN", distance=0.25)
    await until(lambda: (head.pan, head.tilt) == (2560, 1536), within=30)
    await camera.goto_preset(preset=2, hold=20)
    await until(lambda: (head.pan, head.tilt) == head.presets[2], within=20)
    await until(lambda: (head.pan, head.tilt) == (2560, 1536), within=40)


@pytest.fixture
async def one_way(plug, add_bus):
    simulator = vt.example([1])
    port = await plug(simulator)
    bus = await add_bus(port, "vt", [1], options={"vt_broadcast": True})
    return Camera(bus, simulator, port, 1)


@pytest.mark.parametrize(("later", "again"), [(2, True), (15, False)])
async def test_unanswered_stop_is_sent_again_if_the_link_drops_soon(
    one_way, later, again
):
    line = one_way.port.line
    await one_way.ptz(pan="LEFT")
    await asyncio.sleep(later)
    stops = set(line.frames[-2:])
    await one_way.port.close()
    line.written.clear()
    await asyncio.sleep(1)
    await one_way.port.open()
    await asyncio.sleep(5)
    assert set(line.frames) == (stops if again else set())


async def test_tour_that_a_broadcast_began_is_begun_again_after_a_hold(one_way):
    head = one_way.simulator.heads[1]
    await one_way.other("bus").call("switch.turn_on", "autopan")
    await one_way.goto_preset(preset=2, hold=5)
    await asyncio.sleep(4)
    assert head.mode is None
    await asyncio.sleep(2)
    assert head.mode == "autopan"


async def test_broadcast_respects_holds_and_ends_patrols(one_way):
    everyone = one_way.other("bus")
    steps = [{"preset": number, "dwell": 5} for number in (1, 2)]
    await one_way.save_patrol(patrol="Night", steps=steps)
    await everyone.save_patrol(patrol="Night", steps=steps)
    await one_way.goto_preset(preset=3, hold=5)
    for order, message in [
        (everyone.goto_preset(preset=4), "is held"),
        (everyone.goto_preset(preset=4, hold=5), "holding all heads"),
        (everyone.start_patrol(patrol="Night"), "patrol of all heads"),
    ]:
        with pytest.raises(HomeAssistantError, match=message):
            await order
    await asyncio.sleep(6)
    for ending in (everyone.ptz(move_mode="Stop"), everyone.goto_preset(preset=4)):
        await one_way.start_patrol(patrol="Night")
        await ending
        assert one_way.attributes["patrol"] is None
    assert one_way.attributes["preset"] is None
    await asyncio.sleep(30)


@pytest.mark.parametrize("goes_on", [True, False])
async def test_outranked_automation_goes_on_if_it_asks_to(hass, one_way, goes_on):
    notices = async_capture_events(hass, "notice")
    turn = {
        "action": "multidrop.goto_preset",
        "target": {"entity_id": one_way.bus.entity_id(1, "camera")},
        "data": {"preset": 2, "hold": 5, "priority": 3},
        "continue_on_error": goes_on,
    }
    automation = {
        "triggers": {"trigger": "event", "event_type": "alarm"},
        "actions": [turn, {"event": "notice"}],
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await one_way.goto_preset(preset=3, hold=5, priority=7)
    hass.bus.async_fire("alarm")
    await hass.async_block_till_done()
    assert (one_way.attributes["preset"], bool(notices)) == (3, goes_on)


@pytest.mark.parametrize(("after", "claimed"), [(0.5, None), (15, 2)])
async def test_stop_keeps_the_preset_only_if_the_head_got_there(
    plug, add_bus, after, claimed
):
    simulator = tass.example([1])
    head, port = simulator.heads[1], await plug(simulator)
    camera = Camera(await add_bus(port, "tass", [1]), simulator, port, 1)
    head.presets[2] = (400, 3000)
    await asyncio.sleep(2)
    await camera.goto_preset(preset=2)
    await asyncio.sleep(after)
    await camera.ptz(move_mode="Stop")
    await asyncio.sleep(2)
    stopped_at = head.pan, head.tilt
    assert (stopped_at == head.presets[2]) == bool(claimed)
    assert camera.attributes["preset"] == claimed
    await camera.go_home(hold=15)
    await asyncio.sleep(40)
    assert (head.pan, head.tilt) == stopped_at


REPORTS = {"pelco_reports_position": True}


@pytest.mark.parametrize(
    ("protocol", "settings", "spare"),
    [
        ("tass", {}, None),
        ("pelco_d", REPORTS | {"pelco_zoom_counts": 16384}, None),
        ("pelco_d", REPORTS, 9),
        ("vt", {}, 9),
    ],
)
async def test_hand_steered_head_returns_with_its_zoom(
    plug, add_bus, set_up, guard, protocol, settings, spare
):
    if protocol == "pelco_d":
        simulator = pelco.PelcoD([1], wired_back=True)
        port = await plug(simulator, baudrate=2400)
    else:
        port = await plug(simulator := {"tass": tass, "vt": vt}[protocol].example([1]))
    head = simulator.heads[1]
    camera = Camera(await add_bus(port, protocol, {1: settings}), simulator, port, 1)
    await asyncio.sleep(3)
    if spare:
        await set_up(camera, spare_preset=spare)

    def view():
        return pytest.approx((head.pan, head.tilt, head.zoom), abs=0.02)

    async def steer(**way):
        await camera.ptz(move_mode="ContinuousMove", zoom="ZOOM_IN", by=guard, **way)
        await asyncio.sleep(15)
        return head.pan, head.tilt, head.zoom

    saved = await steer(pan="RIGHT", continuous_duration=1)
    await camera.save_preset(preset=2, name="Gate", by=guard)
    steered = await steer(pan="LEFT", continuous_duration=2)
    assert steered[2] > saved[2] > 0
    await camera.goto_preset(preset="Gate", hold=15)
    await until(lambda: saved == view(), within=14)
    await until(lambda: steered == view(), within=40)
