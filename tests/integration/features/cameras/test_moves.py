"""``ptz``, ``aim`` and the buttons."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
import pytest

from tests.integration.features.cameras.heads import (
    FIXED,
    MATRIX,
    PLAIN,
    POSITION,
    TWIN,
)

CONTINUOUS = {"move_mode": "ContinuousMove"}
ABSOLUTE = {"move_mode": "AbsoluteMove"}


async def test_timed_moves_have_the_speed_and_the_length_of_their_fields(cameras):
    camera = await cameras(PLAIN)
    for fields, frame, seconds in [
        ({"pan": "LEFT"}, "pan-0.5", 0.5),
        ({"pan": "RIGHT", "tilt": "UP", "speed": 1}, "pan+1 tilt+1", 0.5),
        ({"zoom": "ZOOM_OUT", "distance": 0.4, "speed": 0}, "zoom-0.01", 2),
        ({"tilt": "DOWN", "distance": 0.3, **CONTINUOUS}, "tilt-0.3", 0.5),
        ({"tilt": "UP", "continuous_duration": 3, **CONTINUOUS}, "tilt+0.5", 3),
        ({"tilt": "UP", "continuous_duration": 0, **CONTINUOUS}, "tilt+0.5", 30),
    ]:
        await camera.ptz(**fields)
        await asyncio.sleep(seconds - 0.1)
        assert camera.sent() == [f"drive {frame}"]
        await asyncio.sleep(0.2)
        assert not camera.simulator.running[PLAIN]
        camera.sent()


async def test_no_distance_is_no_move_and_no_velocity_is_a_stop(cameras):
    camera = await cameras(PLAIN)
    await camera.ptz(pan="LEFT", distance=0)
    await camera.ptz(pan="LEFT", continuous_duration=9, **CONTINUOUS)
    await camera.ptz(pan="LEFT", distance=0, **CONTINUOUS)
    assert camera.sent() == ["drive pan-0.5", "halt pan"]


async def test_head_with_a_position_moves_by_shares_of_its_travel(cameras):
    camera = await cameras(POSITION)
    for fields, frame in [
        ({"pan": "RIGHT"}, "aim pan=1080"),
        ({"pan": "LEFT", "distance": 0.6, "speed": 0.2}, "aim pan=3420 at 0.2"),
        ({"tilt": "UP", "zoom": "ZOOM_OUT", "distance": 1}, "aim tilt=999 zoom=0"),
        ({"pan": "LEFT", "distance": 0.5, **ABSOLUTE}, "aim pan=2700"),
        ({"tilt": "DOWN", "distance": 1, **ABSOLUTE}, "aim tilt=0"),
        ({"zoom": "ZOOM_IN", "distance": 0.5, **ABSOLUTE}, "aim zoom=50"),
        ({"focus": "FAR", "iris": "CLOSE"}, "drive focus+0.5 iris-0.5"),
    ]:
        await camera.ptz(**fields)
        assert camera.sent() == [frame]


async def test_what_a_head_cannot_do_is_refused_before_any_byte(cameras):
    plain = await cameras(PLAIN, POSITION, FIXED)
    position, fixed = plain.other(POSITION), plain.other(FIXED)
    for order, message in [
        (plain.ptz(), "Give a direction"),
        (plain.ptz(iris="OPEN"), "function: iris"),
        (plain.ptz(pan="LEFT", **ABSOLUTE), "absolute moves of pan"),
        (plain.ptz(move_mode="GotoPreset", preset=9), "from 1 to 8"),
        (plain.goto_preset(preset="Gate"), 'no preset "Gate"'),
        (position.aim(), "Give an angle"),
        (position.aim(pan=361), "from -180 to 360"),
        (position.aim(pan="nan"), "from -180 to 360"),
        (position.aim(tilt=5), "how many degrees the tilt"),
        (fixed.ptz(pan="LEFT"), "cannot do multidrop.ptz"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await order
    assert plain.sent() == []


async def test_degrees_follow_the_span_and_the_zero(cameras, set_up):
    camera = await cameras(POSITION)
    await camera.bus.becomes(POSITION, "camera_pan_angle", "90.0")
    assert camera.entity("tilt_angle") is None
    await set_up(camera, pan_zero=1000, tilt_span=-100, tilt_zero=200)
    assert camera.entity("pan_angle").state == "350.0"
    assert camera.entity("tilt_angle").state == "-30.0"
    await camera.aim(pan=-110, tilt=10, speed=1)
    assert camera.sent() == ["aim pan=3500 tilt=100 at 1"]
    with pytest.raises(ServiceValidationError, match=r"from -79\.9 to 20"):
        await camera.aim(tilt=21)


async def test_tilt_on_a_full_circle_is_about_the_horizon(cameras, set_up):
    camera = await cameras(POSITION)
    camera.simulator.values[POSITION]["tilt"] = 125
    await set_up(camera, tilt_span=-360)
    await camera.bus.becomes(POSITION, "camera_tilt_angle", "-45.0")
    await camera.ptz(tilt="UP", distance=1, **ABSOLUTE)
    assert camera.sent() == ["aim tilt=750"]


async def test_inverted_head_turns_the_other_way_in_every_kind_of_move(cameras, set_up):
    camera = await cameras(POSITION)
    await set_up(camera, invert_pan=True, speed=0.8)
    await camera.ptz(pan="RIGHT")
    await camera.aim(pan=10)
    await camera.ptz(pan="RIGHT", tilt="UP", **CONTINUOUS)
    assert camera.sent() == ["aim pan=720", "aim pan=3500", "drive pan-0.8 tilt+0.8"]


async def test_buttons_are_those_of_the_axes_that_the_head_has(cameras):
    camera = await cameras(PLAIN, FIXED)
    for name in ("pan_left", "tilt_up", "zoom_in"):
        await camera.press(name)
        await asyncio.sleep(1)
    await camera.press("home")
    await camera.go_home()
    assert camera.sent() == [
        *("drive pan-0.5", "halt pan", "drive tilt+0.5", "halt tilt"),
        *("drive zoom+0.5", "halt zoom", "home", "home"),
    ]
    assert camera.entity("focus_far") is None
    assert camera.attributes["axes"] == ["pan", "tilt", "zoom"]
    assert camera.other(FIXED).entity("stop") is None


async def test_stop_button_works_on_a_head_that_seems_silent(cameras):
    camera = await cameras(PLAIN)
    camera.simulator.silent.add(PLAIN)
    await camera.bus.becomes(PLAIN, "camera_pan_left", "unavailable", within=20)
    camera.simulator.silent.clear()
    await camera.press("stop")
    assert camera.sent()[-1] == "halt pan tilt zoom"


async def test_second_head_of_a_device_has_its_name_on_its_buttons(cameras):
    camera = await cameras(TWIN)
    assert camera.entity("stop").name == "Device 4 Stop"
    assert camera.other(TWIN, "thermal").entity("stop").name == "Device 4 Thermal: Stop"


async def test_matrix_has_buttons_for_sixteen_cameras_and_those_asked_for(
    hass, cameras, set_up
):
    camera = await cameras(MATRIX, key="camera_17")
    assert camera.other(MATRIX, "camera_16").entity("stop").name == "Camera 16 Stop"
    assert camera.entity("stop") is None
    await set_up(camera, buttons=True, invert_tilt=True)
    await camera.bus.reload()
    await camera.press("tilt_up")
    await camera.other(MATRIX, "camera_1").press("tilt_up")
    assert camera.sent() == ["camera_17 drive tilt-0.5", "camera_1 drive tilt+0.5"]
    assert camera.other(MATRIX, "camera_18").entity("stop") is None
