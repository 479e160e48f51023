"""The settings that the docs give for other people's cards move a head as they say."""

import asyncio
import re

import pytest
import yaml

from multidrop_tools.simulators import tass
from tests.clock import until
from tests.files import ROOT

DOCS = (ROOT / "docs" / "cards.md").read_text(encoding="utf-8")
EXAMPLES = {
    card["type"]: card
    for card in map(yaml.safe_load, re.findall(r"```yaml\n(.*?)```", DOCS, re.DOTALL))
}
WAYS = {
    "left": (-1, 0, 0),
    "right": (1, 0, 0),
    "up": (0, 1, 0),
    "down": (0, -1, 0),
    "zoom_in": (0, 0, 1),
    "zoom_out": (0, 0, -1),
}


def advanced_camera_card():
    ptz = EXAMPLES["custom:advanced-camera-card"]["cameras"][0]["ptz"]

    def call(action):
        assert action["action"] == "perform-action"
        return action["perform_action"], action["data"]

    moves = {
        way: [call(ptz[f"actions_{way}_{phase}"]) for phase in ("start", "stop")]
        for way in WAYS
    }
    return moves, [call(action) for action in ptz["presets"].values()]


def webrtc_card():
    ptz = EXAMPLES["custom:webrtc-camera"]["ptz"]
    moves = {
        way: [(ptz["service"], ptz[f"data_{when}_{way}"]) for when in ("start", "end")]
        for way in WAYS
    }
    return moves, [(ptz["service"], ptz["data_end_home"])]


@pytest.mark.parametrize("card", [advanced_camera_card, webrtc_card])
async def test_each_button_does_its_job_and_a_lost_stop_is_survived(
    hass, plug, add_bus, card
):
    simulator = tass.example([1])
    head = simulator.heads[1]
    bus = await add_bus(await plug(simulator), "tass", [1])
    await asyncio.sleep(2)

    async def press(action, data):
        assert data["entity_id"] == "camera.gate"
        data = data | {"entity_id": bus.entity_id(1, "camera")}
        await hass.services.async_call(*action.split("."), data, blocking=True)

    def pose():
        return head.pan, head.tilt, head.zoom

    moves, presets = card()
    for way, (start, stop) in moves.items():
        before = pose()
        await press(*start)
        await asyncio.sleep(0.5)
        await press(*stop)
        after = pose()
        await asyncio.sleep(0.5)
        assert pose() == after
        signs = [(a > b) - (a < b) for a, b in zip(after, before, strict=True)]
        assert tuple(signs) == WAYS[way]

    for number, preset in enumerate(presets, 1):
        await press(*preset)
        await until(lambda number=number: pose()[:2] == head.presets[number])

    await press(*moves["left"][0])
    stopped = len(head.done)
    await asyncio.sleep(5.5)
    assert not head.moving
    assert "PS" in head.done[stopped:]
