"""A head that reports its position has its presets kept, for its replacement."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from multidrop_tools.simulators import pelco, tass
from tests.integration.features.cameras.conftest import Camera

HEADS = {
    "pelco_d": (
        lambda: pelco.PelcoD([1], wired_back=True),
        {"pelco_reports_position": True},
    ),
    "tass": (lambda: tass.example([1]), {}),
}


@pytest.fixture(params=HEADS)
async def camera(request, plug, add_bus):
    """A camera with the presets 11 and 12."""
    make, settings = HEADS[request.param]
    port = await plug(simulator := make())
    camera = Camera(await add_bus(port, request.param, {1: settings}), None, port, 1)
    camera.head = simulator.heads[1]
    await asyncio.sleep(3)
    for number, name in (11, "Gate"), (12, "Yard"):
        await camera.ptz(pan="RIGHT", distance=0.2)
        await asyncio.sleep(8)
        await camera.save_preset(preset=number, name=name)
    await asyncio.sleep(1)
    return camera


def views(camera):
    saved = camera.head.presets
    return {n: [round(at, 2) for at in saved[n][:2]] for n in (11, 12) if n in saved}


async def test_a_replacement_learns_every_preset(camera):
    before = views(camera)
    assert before[11] != before[12]
    await camera.bus.reload()
    await asyncio.sleep(3)
    camera.head.presets.clear()
    await camera.teach_presets()
    await asyncio.sleep(1)
    assert views(camera) == before


async def test_a_preset_from_before_is_noted_when_the_head_turns_to_it(camera):
    before = views(camera)
    camera.control.record.store(positions={})
    with pytest.raises(HomeAssistantError, match="not known where the presets"):
        await camera.teach_presets()
    for preset in ("Yard", "Gate"):
        await camera.goto_preset(preset=preset)
        await asyncio.sleep(10)
    camera.head.presets.clear()
    await camera.ptz(pan="LEFT")
    await camera.teach_presets()
    await asyncio.sleep(1)
    # The head was at the yard already, which proves nothing.
    assert views(camera) == {11: before[11]}


async def test_a_stop_ends_it_and_saves_no_wrong_view(camera):
    camera.head.presets.clear()
    teaching = asyncio.create_task(camera.teach_presets())
    await asyncio.sleep(0.2)
    await camera.ptz(move_mode="Stop")
    with pytest.raises(HomeAssistantError, match="0 of its 2 presets"):
        await teaching
    assert views(camera) == {}
