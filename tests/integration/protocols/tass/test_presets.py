"""A mount's preset has no zoom, so Multidrop keeps it."""

import asyncio

import pytest


async def save_zoomed_in(site, preset):
    site.head.camera.zoom.go(0xC00, 1000)
    site.head.camera.focus.go(0x123, 1000)
    await asyncio.sleep(0.1)
    await site.call("multidrop.save_preset", preset=preset)
    site.head.camera.zoom.go(0, 1000)


async def test_preset_returns_with_its_zoom_and_focus_after_a_reload(site):
    await save_zoomed_in(site, 10)
    await site.bus.reload()
    await site.call("multidrop.goto_preset", preset=10)
    await site.bus.becomes(1, "zoom_position", "3072")
    assert site.payloads() == ["S0A", "P0A", "VC00123"]
    await site.call("multidrop.goto_preset", preset=1)
    assert site.payloads() == ["P01"]


async def test_zoom_of_one_camera_is_not_sent_to_another(make_site):
    site = await make_site(enable=["video"])
    await save_zoomed_in(site, 10)
    await site.call("select.select_option", "video", option="1")
    await site.call("multidrop.goto_preset", preset=10)
    assert site.payloads() == ["S0A", "V1", "P0A"]


@pytest.mark.parametrize("lacks", [r"V\?", "V.{6}"])
async def test_lens_that_refuses_does_not_spoil_the_preset(site, lacks):
    site.head.lacks = lacks
    await save_zoomed_in(site, 10)
    await site.call("multidrop.goto_preset", preset=10)
    assert site.head.done == ["S0A", "P0A"]
