"""Turning to a spot in the picture."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.multidrop.capabilities.heads.holds import Claim
from custom_components.multidrop.core import Axis
from tests.integration.features.cameras.dashboard import Dashboard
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


async def test_zoomed_in_lens_needs_its_own_width(camera, set_up):
    await set_up(camera, tilt_span=100, view_wide=90)
    camera.at["zoom"] = 99
    with pytest.raises(ServiceValidationError, match="sees at this zoom"):
        await camera.aim(x=1)
    assert camera.sent() == []


@pytest.fixture
def click(hass, camera, hass_admin_user):
    async def click(x, y=0, user=hass_admin_user, first=None, **at):
        camera.at.update(at)
        card = Dashboard(hass, user, camera.entity_id)
        await card.ask(type="multidrop/measure_view", x=x, y=y, **first or {})
        answer = card.answers[-1]
        return answer.get("result") or answer["error"]["translation_key"]

    return click


@pytest.mark.parametrize(
    ("at", "x", "pans", "setting", "width"),
    [
        ({}, 1, (900, 1500), "view_wide", 60),
        ({}, -1, (300, 3300), "view_wide", 60),
        # 2 atan(0.5) lies between the two halves of a view of 90°.
        ({}, 0.5, (900, 1431), "view_wide", 89.96),
        # Looking 45° down, each edge of that view is atan(√2) round.
        ({"tilt": 50}, 1, (0, 1095), "view_wide", 90.03),
        ({"zoom": 99}, 1, (900, 940), "view_tele", 4),
        ({"zoom": 50}, 1, (900, 1100), "view_half", 20),
    ],
)
async def test_two_clicks_on_a_landmark_measure_the_view(
    camera, click, at, x, pans, setting, width
):
    first = await click(x, pan=pans[0], **at)
    measured = (await click(-x, first=first, pan=pans[1]))["width"]
    assert measured == pytest.approx(width, abs=0.02)
    assert getattr(camera.control.record.settings, setting) == measured
    assert camera.sent() == []


async def test_clicks_that_measure_nothing_change_nothing(hass, camera, click):
    before = camera.control.record.settings
    assert await click(0.1) == "sightings"
    first = await click(0.8, pan=900)
    for x, pan in (-0.8, 900), (-0.8, 500), (0.3, 1000):
        assert await click(x, first=first, pan=pan) == "sightings"
    for zoom in 25, 99:
        assert await click(-0.8, first=first, pan=1200, zoom=zoom) == "measuring_zoom"

    entry = camera.bus.entry
    options = {**entry.options, "set_up_for_admins": True}
    hass.config_entries.async_update_entry(entry, options=options)
    await hass.async_block_till_done()
    user = await hass.auth.async_create_user("Guard", group_ids=["system-users"])
    assert await click(-0.8, user=user, first=first, zoom=0) == "not_supervisor"
    assert camera.control.record.settings == before
