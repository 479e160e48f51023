"""An alarm takes a head, keeps it, and gives it back."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from custom_components.multidrop.core import Axis
from tests.integration.features.cameras.heads import PLAIN, POSITION


@pytest.fixture
async def camera(cameras):
    camera = await cameras(PLAIN)
    await camera.goto_preset(preset=1)
    camera.sent()
    return camera


async def test_head_stays_for_the_hold_and_then_returns(camera):
    await camera.goto_preset(preset=2, hold={"seconds": 10})
    await asyncio.sleep(9.8)
    assert camera.sent() == ["goto 2"]
    assert camera.attributes["held_by"] == "automation"
    assert camera.attributes["hold_priority"] == 5
    assert camera.attributes["held_until"]
    await asyncio.sleep(0.4)
    assert camera.sent() == ["goto 1"]
    assert (camera.attributes["held_by"], camera.attributes["preset"]) == (None, 1)


async def test_lower_priority_cannot_take_it_in_any_way(camera):
    await camera.goto_preset(preset=2, hold=10, priority=4)
    for order in (
        camera.goto_preset(preset=3, hold=60, priority=3),
        camera.goto_preset(preset=3),
        camera.ptz(pan="LEFT"),
        camera.press("home"),
        camera.call("button.press", "tour"),
    ):
        with pytest.raises(HomeAssistantError, match="Device 1 is held at priority 4"):
            await order
    await asyncio.sleep(70)
    assert camera.sent() == ["goto 2", "goto 1"]


@pytest.mark.parametrize(
    ("first_hold", "way"), [(30, [2, 3, 2, 1]), (5, [2, 3, 1])], ids=["left", "over"]
)
async def test_higher_priority_returns_to_a_hold_with_time_left(
    camera, first_hold, way
):
    await camera.goto_preset(preset=2, hold=first_hold, priority=3)
    await camera.goto_preset(preset=3, hold=10, priority=7)
    await asyncio.sleep(40)
    assert camera.sent() == [f"goto {number}" for number in way]


async def test_alarm_that_comes_again_extends_its_hold(camera):
    for _ in range(2):
        await camera.goto_preset(preset=2, hold=10)
        await asyncio.sleep(8)
    assert camera.sent() == ["goto 2", "goto 2"]
    await asyncio.sleep(3)
    assert camera.sent() == ["goto 1"]


async def test_head_returns_to_the_position_that_it_reported(cameras):
    camera = await cameras(POSITION)
    await asyncio.gather(
        camera.goto_preset(preset=2, hold=5, priority=1),
        camera.goto_preset(preset=3, hold=5, priority=2),
    )
    await asyncio.sleep(6)
    assert camera.sent() == ["goto 3", "aim pan=900 tilt=500 zoom=20"]


async def test_alarm_goes_out_although_the_position_cannot_be_read(cameras, caplog):
    camera = await cameras(POSITION)
    camera.simulator.refused = {"get tilt"}
    await camera.goto_preset(preset=2, hold=5)
    await asyncio.sleep(6)
    assert camera.sent() == ["goto 2"]
    assert "will not return" in caplog.text


async def test_head_without_a_position_finds_its_way_by_the_spare_preset(
    cameras, set_up
):
    camera = await cameras(PLAIN)
    await set_up(camera, spare_preset=8)
    await camera.goto_preset(preset=2, hold=5)
    await asyncio.sleep(6)
    assert camera.sent() == ["save 8", "goto 2", "goto 8"]
    with pytest.raises(ServiceValidationError, match="spare preset"):
        await camera.save_preset(preset=8)


async def test_named_preset_cannot_become_the_spare(camera, open_form, submit):
    await camera.name_preset(preset=8, name="Gate")
    form = await submit(await open_form(camera, "head_settings"), {"spare_preset": 8})
    assert form["errors"] == {"base": "spare_preset"}


@pytest.mark.parametrize(
    ("presses", "after"),
    [(["tour"], ["tour"]), (["flip"], []), (["tour", "end_tour"], [])],
)
async def test_own_tour_is_begun_again_and_nothing_else_is(camera, presses, after):
    for key in presses:
        await camera.call("button.press", key)
    await camera.goto_preset(preset=2, hold=5)
    await asyncio.sleep(6)
    assert camera.sent() == [*presses, "goto 2", *after]


async def test_hand_takes_the_head_and_no_return_follows(camera, guard):
    await camera.goto_preset(preset=2, hold=5, priority=9)
    await camera.press("pan_left", by=guard)
    assert camera.attributes["held_by"] == "operator"
    assert camera.attributes["held_by_user"] == guard.user_id
    await asyncio.sleep(9)
    with pytest.raises(HomeAssistantError, match="An operator is steering"):
        await camera.goto_preset(preset=2, priority=9)
    await asyncio.sleep(2)
    await camera.goto_preset(preset=3)
    assert camera.sent() == ["goto 2", "drive pan-0.5", "halt pan", "goto 3"]


async def test_preset_by_hand_keeps_the_head_only_if_it_took_it(camera, guard):
    await camera.goto_preset(preset=4, by=guard)
    await camera.goto_preset(preset=2, hold=5)
    await camera.goto_preset(preset=3, by=guard)
    await camera.goto_preset(preset=2, hold=5)
    await asyncio.sleep(20)
    assert camera.sent() == ["goto 4", "goto 2", "goto 3"]


async def test_call_with_a_parent_or_a_priority_is_no_hand(camera, guard):
    await camera.goto_preset(preset=2, hold=5)
    with pytest.raises(HomeAssistantError, match="is held"):
        await camera.ptz(pan="LEFT", by=Context(guard.user_id, parent_id="trigger"))
    with pytest.raises(HomeAssistantError, match="is held"):
        await camera.goto_preset(preset=3, priority=1, by=guard)


@pytest.mark.parametrize(("by_hand", "held_by"), [(True, None), (False, "automation")])
async def test_after_a_stop_nothing_moves_by_itself(camera, guard, by_hand, held_by):
    await camera.goto_preset(preset=2, hold=5, priority=9)
    await camera.ptz(move_mode="Stop", by=guard if by_hand else None)
    assert camera.attributes["held_by"] == held_by
    await asyncio.sleep(10)
    assert camera.sent() == ["goto 2", "halt pan tilt zoom"]


async def test_hold_is_ended_early_up_to_a_priority(camera):
    await camera.goto_preset(preset=2, hold=60, priority=7)
    await camera.end_hold(priority=6)
    await asyncio.sleep(1)
    assert camera.sent() == ["goto 2"]
    await camera.end_hold()
    await asyncio.sleep(1)
    assert camera.sent() == ["goto 1"]


async def test_alarm_that_failed_holds_nothing(camera, caplog):
    camera.simulator.refused = {"goto 2", "goto 1"}
    with pytest.raises(HomeAssistantError, match="refused"):
        await camera.goto_preset(preset=2, hold=60, priority=9)
    await asyncio.sleep(1)
    assert "Device 1 did not return" in caplog.text
    await camera.goto_preset(preset=3)
    assert camera.sent() == ["goto 3"]


@pytest.mark.parametrize("ending", ["reload", "reconnect"])
async def test_no_return_follows_a_restart_or_a_reconnection(camera, ending):
    await camera.goto_preset(preset=2, hold=10)
    if ending == "reload":
        await camera.bus.reload()
    else:
        await camera.port.close()
        await asyncio.sleep(1)
        await camera.port.open()
    await asyncio.sleep(20)
    assert camera.sent() == ["goto 2"]
    assert camera.attributes["held_by"] is None


async def test_head_that_reports_no_zoom_returns_by_its_spare_preset(cameras, set_up):
    camera = await cameras(POSITION)
    del camera.control.head.travel[Axis.ZOOM]
    await set_up(camera, spare_preset=8)
    await camera.goto_preset(preset=2, hold=5)
    await asyncio.sleep(6)
    assert camera.sent() == ["save 8", "goto 2", "goto 8"]
