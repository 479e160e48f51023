"""A recorder steers like an operator, under its own name and at its own rank."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.multidrop.capabilities.heads.errors import HeadHeldError
from custom_components.multidrop.capabilities.heads.holds import Claim
from custom_components.multidrop.core import Axis
from tests.integration.features.cameras.heads import PLAIN

FRIGATE = Claim(priority=3, caller="Frigate")
LEFT = {Axis.PAN: -0.5}


@pytest.fixture
async def camera(cameras):
    return await cameras(PLAIN)


async def test_it_keeps_the_head_from_lower_ranks_and_is_named(camera):
    await camera.control.move(LEFT, 5, FRIGATE)
    held = [camera.attributes[key] for key in ("held_by", "held_by_name", "alarm_at")]
    assert held == ["recorder", "Frigate", None]
    await camera.control.stop(FRIGATE)
    with pytest.raises(HomeAssistantError, match="held at priority 3"):
        await camera.goto_preset(preset=1, priority=2)
    await asyncio.sleep(11)
    await camera.goto_preset(preset=1, priority=2)
    assert camera.sent() == ["drive pan-0.5", "halt pan", "goto 1"]


async def test_it_neither_moves_nor_stops_a_head_that_an_alarm_took(camera):
    await camera.control.move(LEFT, 5, FRIGATE)
    await camera.goto_preset(preset=2, hold=30)
    await camera.control.stop(FRIGATE)
    with pytest.raises(HeadHeldError):
        await camera.control.move(LEFT, 5, FRIGATE)
    assert camera.sent() == ["drive pan-0.5", "halt pan", "goto 2"]
    assert camera.attributes["preset"] == 2


async def test_it_pauses_a_patrol_and_its_stop_does_not_end_one(camera):
    await camera.save_patrol(patrol="Night", steps=[{"preset": 1}, {"preset": 2}])
    await camera.start_patrol(patrol="Night")
    await camera.control.stop(FRIGATE)
    await camera.control.goto_preset(5, FRIGATE)
    await camera.control.stop(FRIGATE)
    await asyncio.sleep(11)
    assert camera.sent() == ["goto 1", "goto 5", "halt pan tilt zoom", "goto 1"]
