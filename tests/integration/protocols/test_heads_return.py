"""A head that was steered by hand gets its whole view back after an alarm."""

import asyncio

import pytest

from multidrop_tools.simulators import pelco, tass, vt
from tests.integration.features.cameras.test_references import automate, repairs

REPORTS = {"pelco_reports_position": True}
WITH_ZOOM = REPORTS | {"pelco_zoom_counts": 16384}
HELD = {"move_mode": "ContinuousMove", "continuous_duration": 1}


def wired_back(addresses):
    return pelco.PelcoD(addresses, wired_back=True)


@pytest.mark.parametrize(
    ("protocol", "example", "settings", "needs_spare"),
    [
        ("tass", tass.example, {}, False),
        ("pelco_d", wired_back, WITH_ZOOM, False),
        ("pelco_d", wired_back, REPORTS, True),
        ("pelco_p", pelco.PelcoP, {}, True),
        ("vt", vt.example, {}, True),
    ],
)
async def test_head_returns_with_its_zoom_or_a_repair_says_what_it_needs(
    hass, plug, add_bus, submit, protocol, example, settings, needs_spare
):
    heads = example([1])
    bus, head = (
        await add_bus(await plug(heads), protocol, {1: settings}),
        heads.heads[1],
    )

    async def view_after(seconds, action=None, **data):
        if action:
            await bus.call(f"multidrop.{action}", 1, "camera", **data)
        await asyncio.sleep(seconds)
        return head.pan, head.tilt, head.zoom

    await view_after(2, "ptz", pan="RIGHT", **HELD)
    alarm = await view_after(0.5, "save_preset", preset=2)
    camera = {"entity_id": bus.entity_id(1, "camera")}
    await automate(hass, ("goto_preset", camera, {"preset": 2, "hold": 8}))
    assert len(repairs(hass, "no_way_back")) == needs_spare
    if needs_spare:
        form = await submit(
            await bus.change_device(1), {"next_step_id": "head_settings"}
        )
        await submit(form, {"spare_preset": 20})
        assert repairs(hass, "no_way_back") == []

    by_hand = await view_after(2, "ptz", pan="RIGHT", tilt="UP", zoom="ZOOM_IN", **HELD)
    assert all(abs(a - b) > 0.05 for a, b in zip(by_hand, alarm, strict=True))
    hass.bus.async_fire("alarm")
    assert await view_after(6) == pytest.approx(alarm, abs=0.01)
    assert await view_after(8) == pytest.approx(by_hand, abs=0.01)
