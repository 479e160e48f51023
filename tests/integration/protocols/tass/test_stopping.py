"""The joystick, the keypad, the auto-scan and raw starts all come to an end."""

import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until
from tests.protocols.tass.vectors import frames


async def test_joystick_move_is_bounded(site):
    await site.call("multidrop.joystick", pan=-25, tilt=99, duration=1)
    assert site.head.moving
    await asyncio.sleep(1.5)
    assert site.commands() == frames(
        "joystick", "joystick_stop", "pan_stop", "tilt_stop"
    )
    assert site.head.pan < 2048 < site.head.tilt
    with pytest.raises(ServiceValidationError, match="from -99 to 99"):
        await site.call("multidrop.joystick", pan=100)
    await site.call("multidrop.ptz", pan="RIGHT", move_mode="ContinuousMove")
    await site.call("multidrop.joystick")
    assert site.payloads()[:3] == ["S8", "PR", "PS"]


async def test_head_can_always_be_steered_by_joystick(make_site):
    site = await make_site(stored={1: {"tass_joystick": True}})
    site.head.lacks = "[PT]S"
    move = {"move_mode": "ContinuousMove", "speed": 0, "continuous_duration": 1}
    await site.call("multidrop.ptz", pan="RIGHT", tilt="DOWN", **move)
    site.faults.add(Mishap(when=b"JL00U00", request=lose))
    await asyncio.sleep(4)
    assert site.payloads()[0] == "JR01D01"
    assert not site.head.moving


async def test_key_is_pressed_and_released(site):
    await site.call("multidrop.press_key", key=1)
    with pytest.raises(ServiceValidationError, match="from 0 to 99"):
        await site.call("multidrop.press_key", key=100)
    assert site.commands() == frames("button_1_press", "button_1_release")


async def test_unanswered_press_is_released_and_not_repeated(site):
    site.faults.add(Mishap(when=b"B26P", reply=lose))
    with pytest.raises(HomeAssistantError, match="may or may not"):
        await site.call("multidrop.press_key", key=26)
    await until(lambda: not site.head.keys_down)
    assert site.head.done.count("B26P") == 1


async def test_key_and_scan_are_ended_after_a_restart_that_could_not(hass, site):
    await site.call("button.press", "auto_scan")
    pressing = asyncio.create_task(site.call("multidrop.press_key", key=1, duration=9))
    await until(lambda: site.head.keys_down)
    await asyncio.sleep(0.1)
    site.faults.cut = True
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    await pressing
    assert site.head.moving
    site.faults.cut = False
    await hass.config_entries.async_setup(site.bus.entry.entry_id)
    await until(lambda: not site.head.keys_down and not site.head.moving)


async def test_auto_scan_runs_until_another_order(site):
    await site.call("button.press", "auto_scan")
    await asyncio.sleep(35)
    assert site.bus.state(1, "move_status") == "moving"
    await site.call("button.press", "park")
    await site.bus.becomes(1, "move_status", "parked")
    await site.bus.reload()
    assert site.commands() == frames("auto_scan", "pan_stop", "park")


async def test_auto_scan_resumes_after_a_hold(site):
    await site.call("button.press", "auto_scan")
    await site.call("multidrop.goto_preset", preset=10, hold=3)
    await asyncio.sleep(4)
    assert site.commands() == frames(
        "auto_scan", "pan_stop", "goto_preset_10", "auto_scan"
    )


async def test_unanswered_auto_scan_is_stopped(site):
    site.faults.add(Mishap(when=b"AS", reply=lose, times=3))
    with pytest.raises(HomeAssistantError):
        await site.call("button.press", "auto_scan")
    await until(lambda: not site.head.moving)


async def test_refused_stop_of_a_running_axis_is_sent_again(site):
    site.faults.add(Mishap(when=b"PS", request=lambda _: b"\xf8\1\1\1\0\2QQ\xa7"))
    await site.call("multidrop.ptz", pan="LEFT", move_mode="ContinuousMove", speed=0.1)
    await asyncio.sleep(3)
    assert site.payloads()[1:4] == ["PL", "PS", "PS"]
    assert not site.head.moving


async def test_mount_with_one_speed_for_both_axes(site):
    site.head.lacks = "E."
    for _ in range(2):
        await site.call("multidrop.ptz", tilt="UP", move_mode="ContinuousMove", speed=1)
        await asyncio.sleep(1)
    assert site.payloads() == ["EF", "SF", "TU", "TS", "SF", "TU", "TS"]


async def test_stick_that_overtakes_a_stop_is_centred_again(site):
    site.head.lacks = "[PT]S"
    await site.call("multidrop.joystick", pan=1, duration=1)
    site.commands()
    while frames("joystick_stop")[0] not in site.line.frames:
        await asyncio.sleep(0.002)
    await site.call("multidrop.joystick", pan=1, duration=1)
    assert site.head.moving
    await asyncio.sleep(2)
    assert not site.head.moving
