"""Turning to a spot in the picture."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.multidrop.core import Axis
from custom_components.multidrop.features.cameras.holds import Claim
from tests.integration.features.cameras.heads import POSITION

# The toy head counts tenths of a degree, and stands at pan 90°, level.
LENS = {"tilt_span": 100, "tilt_zero": 500, "view_wide": 90, "view_tele": 10}


@pytest.fixture
async def camera(cameras, set_up):
    camera = await cameras(POSITION)
    camera.at = camera.simulator.values[POSITION]
    camera.at["zoom"] = 0
    await set_up(camera, **LENS)
    return camera


@pytest.mark.parametrize(
    ("settings", "at", "spot", "goal"),
    [
        ({}, {}, (1, 0), (1350, 500)),
        # Half way to the edge is atan(0.5), and the top of 4:3 is atan(0.75).
        ({}, {}, (-0.5, 0), (634, 500)),
        ({}, {}, (0, 1), (900, 869)),
        ({"widescreen": True}, {}, (0, -1), (900, 206)),
        ({}, {"pan": 3500}, (1, 0), (350, 500)),
        ({"invert_pan": True}, {}, (1, 0), (450, 500)),
        ({}, {"zoom": 99}, (1, 0), (951, 500)),
        ({}, {"zoom": 50}, (1, 0), (1065, 500)),
        ({"view_half": 20}, {"zoom": 50}, (1, 0), (1000, 500)),
        # Looking 45° down, the right edge is atan(√2) round and 30° down.
        ({}, {"tilt": 50}, (1, 0), (1447, 200)),
        ({}, {"tilt": 900}, (0, 1), (900, 999)),
    ],
)
async def test_spot_is_centred(camera, set_up, settings, at, spot, goal):
    await set_up(camera, **LENS, **settings)
    camera.at.update(at)
    await camera.aim(x=spot[0], y=spot[1])
    assert camera.sent() == ["aim pan={} tilt={}".format(*goal)]


async def test_zoom_goes_with_the_turn(camera):
    await camera.control.centre(1, 0, Claim(), zoom=0.25)
    assert camera.sent() == ["aim pan=1350 tilt=500 zoom=25"]


async def test_hold_that_is_taken_up_again_does_not_turn_further(camera):
    await camera.aim(x=1, hold=20, priority=1)
    camera.at["pan"] = 1350
    await camera.goto_preset(preset=2, hold=2)
    await asyncio.sleep(3)
    assert camera.sent() == ["aim pan=1350 tilt=500", "goto 2", "aim pan=1350 tilt=500"]


async def test_what_is_missing_or_wrong_is_named(camera, set_up, open_form, submit):
    assert camera.attributes["can_centre"]
    with pytest.raises(ServiceValidationError, match="or else a spot"):
        await camera.aim(x=1, pan=10)
    form = await open_form(camera, "head_settings")
    form = await submit(form, {"view_wide": 5, "view_tele": 50})
    assert form["errors"] == {"base": "view_order"}
    for settings, message in [
        ({"view_wide": 60}, "how many degrees the tilt"),
        ({"tilt_span": 100}, "how much Device 2 sees"),
    ]:
        await set_up(camera, **settings)
        assert not camera.attributes["can_centre"]
        with pytest.raises(ServiceValidationError, match=message):
            await camera.aim(x=1)
    assert camera.sent() == []


async def test_share_of_a_count_leads_back_to_it(camera):
    for axis in (Axis.PAN, Axis.TILT, Axis.ZOOM):
        scale = camera.control.scale(axis)
        assert [scale.at_share(scale.share_of(n)) for n in scale.travel] == [
            *scale.travel
        ]
