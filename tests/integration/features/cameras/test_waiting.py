"""An alarm that finds a guard at the head waits its turn."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.multidrop.core import Axis
from tests.integration.features.cameras.heads import PLAIN
from tests.integration.features.cameras.test_recorders import FRIGATE

NUDGE = ["drive pan-0.5", "halt pan"]


@pytest.fixture
async def camera(cameras, guard, set_up):
    """A head that a guard has just moved."""
    camera = await cameras(PLAIN)
    await set_up(camera, spare_preset=8)
    await camera.ptz(pan="LEFT", by=guard)
    await asyncio.sleep(1)
    assert camera.sent() == NUDGE
    return camera


def marks(camera):
    return camera.attributes["alarm_waits"], camera.attributes["alarm_missed"]


async def test_it_has_the_head_for_the_rest_of_its_hold(camera):
    await camera.goto_preset(preset=2, hold=30)
    await asyncio.sleep(9)
    assert (camera.sent(), marks(camera)) == ([], (True, False))
    assert camera.attributes["held_by"] == "operator"
    await asyncio.sleep(20)
    assert (camera.sent(), marks(camera)) == (["save 8", "goto 2"], (False, False))
    await asyncio.sleep(2)
    assert camera.sent() == ["goto 8"]


async def test_it_outlasts_more_steering_and_the_stop_of_a_move(camera, guard):
    await camera.goto_preset(preset=2, hold=30)
    move = {"move_mode": "ContinuousMove", "continuous_duration": 30}
    await camera.ptz(pan="LEFT", **move, by=guard)
    await camera.ptz(move_mode="Stop", by=guard)
    await asyncio.sleep(11)
    assert camera.sent()[-2:] == ["save 8", "goto 2"]


@pytest.mark.parametrize("ending", ["time", "stop", "reload"])
async def test_one_that_never_gets_its_turn_moves_nothing(camera, guard, ending):
    await camera.goto_preset(preset=2, hold=5 if ending == "time" else 30)
    if ending == "stop":
        await camera.ptz(move_mode="Stop", by=guard)
    elif ending == "reload":
        await camera.bus.reload()
    await asyncio.sleep(6)
    assert marks(camera) == (False, ending != "reload")
    await asyncio.sleep(40)
    assert not [order for order in camera.sent() if not order.startswith("halt")]


async def test_the_most_urgent_goes_first(camera):
    await camera.goto_preset(preset=3, hold=20, priority=7)
    await camera.goto_preset(preset=2, hold=40, priority=3)
    await asyncio.sleep(45)
    assert camera.sent() == ["save 8", "goto 3", "goto 2", "goto 8"]


async def test_a_flood_leaves_one_hold(camera):
    for _ in range(50):
        await camera.goto_preset(preset=2, hold=30)
    assert len(camera.control.auto_moves.holds.waiting) == 1


@pytest.mark.parametrize("action", ["end_hold", "start_patrol"])
async def test_a_guard_who_lets_go_makes_way(camera, guard, action):
    await camera.save_patrol(patrol="Night", steps=[{"preset": 4}, {"preset": 5}])
    await camera.goto_preset(preset=2, hold=30)
    data = {"patrol": "Night"} if action == "start_patrol" else {}
    await getattr(camera, action)(by=guard, **data)
    await asyncio.sleep(1)
    assert camera.sent() == ["save 8", "goto 2"]


async def test_it_waits_for_a_recorder_of_a_higher_rank(camera):
    await asyncio.sleep(11)
    await camera.control.move({Axis.PAN: -0.5}, 0.5, FRIGATE)
    await camera.goto_preset(preset=2, hold=30, priority=2)
    await asyncio.sleep(12)
    assert camera.sent() == [*NUDGE, "save 8", "goto 2"]


async def test_a_view_that_is_not_reached_is_marked(camera, caplog):
    with pytest.raises(HomeAssistantError, match="operator is steering"):
        await camera.goto_preset(preset=1, priority=5)
    assert (marks(camera), camera.attributes["alarm_priority"]) == ((False, True), 5)
    camera.simulator.refused = {"goto 2"}
    await camera.goto_preset(preset=2, hold=30)
    await asyncio.sleep(11)
    assert marks(camera) == (False, True)
    assert "did not turn to an alarm" in caplog.text
