"""Every control, and what a device shows of them."""

import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from custom_components.multidrop.protocols.tass.points import POINTS
from multidrop_tools.simulators.tass import TassDevice, thermal_head
from multidrop_tools.simulators.tass.parts import Camera, Imager, Mount
from tests.protocols.tass.vectors import frames

UNCONFIRMED = {1: {"unconfirmed_commands": True}}
SWITCHES = {
    "camera_power": "CN CX",
    "backlight": "BN BX",
    "auto_focus": "FA FX",
    "freeze": "IZ IV",
    "ir_cut_filter": "KN KX",
    "monochrome": "MN MX",
    "auto_levels": "IA IM",
    "test_mode": "TM TX",
    "auto_deice": "GN GX",
    "relay_1": "L9 L1",
    "relay_2": "LA L2",
}
SELECTS = {
    "reticle": {"off": "R0", "9": "R9"},
    "exposure": {"auto": "U0", "9": "U9"},
    "white_balance": {"0": "W0", "9": "W9"},
    "digital_zoom": {"a": "ZA", "f": "ZF"},
    "field_of_view": {"narrow": "LN", "wide": "LW"},
    "polarity": {"black_hot": "HB", "white_hot": "HW"},
    "deice_interval": {"30s": "G0", "15m": "G5", "4h": "G9"},
    "dsp_power": {"on": "DN", "sleep": "DL", "off": "DX"},
}
NUMBERS = {
    "iris": {0: "J0", 15: "JF"},
    "brightness": {18: "B012", 943: "B3AF"},
    "contrast": {5: "C005", 4095: "CFFF"},
    "auto_speed": {8: "A8"},
    "compression": {9: "D9"},
}
BUTTONS = {
    "start_self_test": "SN",
    "end_self_test": "SX",
    "correct_uniformity": "NC",
    "deice": "GI",
    "reference_image": "DI",
    "dsp_self_test": "DT",
    "park": "PK",
    "auto_scan": "AS",
}


async def test_each_control_sends_its_command_and_shows_its_state(make_site):
    site = await make_site(enable=POINTS)
    for key, payloads in SWITCHES.items():
        for state in ("on", "off"):
            await site.call(f"switch.turn_{state}", key)
            assert site.bus.state(1, key) == state
        assert site.payloads() == payloads.split()
    for action, field, table in [
        ("select.select_option", "option", SELECTS),
        ("number.set_value", "value", NUMBERS),
    ]:
        for key, choices in table.items():
            for value, payload in choices.items():
                await site.call(action, key, **{field: value})
                assert (site.bus.state(1, key), site.payloads()) == (
                    str(value),
                    [payload],
                )
    for key, payload in BUTTONS.items():
        await site.call("button.press", key)
        assert site.payloads() == [payload]
    sensors = ("health", "revision", "highest_line_speed", "test_result")
    assert [site.bus.state(1, key) for key in sensors] == ["OK", "I", "38400", "PASS"]


async def test_assumed_state_comes_back_without_a_command(make_site):
    site = await make_site(enable=["camera_power"])
    await site.call("switch.turn_off", "camera_power")
    await site.bus.reload()
    await asyncio.sleep(2)
    assert site.bus.state(1, "camera_power") == "off"
    assert site.commands() == frames("camera_off")


async def test_zoom_position_keeps_the_focus(site):
    site.head.camera.focus.go(0, 1000)
    await asyncio.sleep(0.01)
    await site.call("number.set_value", "zoom_position", value=1215)
    await site.bus.becomes(1, "zoom_position", "1215", within=2)
    with pytest.raises(ServiceValidationError):
        await site.call("number.set_value", "zoom_position", value=4096)
    assert site.commands() == frames("hex_example_4bf")


async def test_bare_receiver_shows_only_its_relays(hass, make_site):
    site = await make_site(TassDevice(address=1, lacks=r"L[3B]"))
    for key in ("pan", "move_status", "zoom_position"):
        assert site.bus.entity_id(1, key) is None
    assert site.bus.get(1, "contrast") is None
    for _ in range(2):
        with pytest.raises(HomeAssistantError):
            await site.call("multidrop.ptz", pan="LEFT")
    with pytest.raises(HomeAssistantError, match="does not implement LB"):
        await site.call("switch.turn_on", "relay_3")
    await asyncio.sleep(1)
    assert site.payloads() == ["S8", "PL", "PS", "LB"]
    await site.bus.reload()
    await asyncio.sleep(10)
    assert (site.bus.state(1, "relay_2"), site.bus.get(1, "relay_3")) == ("off", None)
    assert {frame[6:-1] for frame in site.line.frames} == {b"L?", b"D?", b"\x06"}


async def test_refused_choice_leaves_the_others_until_detection_is_repeated(make_site):
    site = await make_site(enable=["reticle", "detect_functions"])
    site.head.lacks = "R7"
    with pytest.raises(HomeAssistantError, match="does not implement R7"):
        await site.call("select.select_option", "reticle", option="7")
    await asyncio.sleep(0.1)
    assert site.bus.get(1, "reticle").attributes["options"][-3:] == ["6", "8", "9"]
    await site.call("button.press", "detect_functions")
    await asyncio.sleep(0.1)
    assert "7" in site.bus.get(1, "reticle").attributes["options"]


async def test_one_refusal_does_not_remove_what_has_worked(site):
    site.head.lacks = r"P\?"
    await site.bus.becomes(1, "pan", "unknown")
    site.head.lacks = ""
    await site.bus.becomes(1, "pan", "2048", within=40)


async def test_replaced_device_is_learned_anew(make_site):
    site = await make_site(TassDevice(address=1))
    site.simulator.devices = [thermal_head(1)]
    await site.bus.reload()
    await site.bus.becomes(1, "pan", "2048")


async def test_command_list_decides_what_is_shown(make_site):
    head = TassDevice(address=1, mount=Mount(), cameras=[Camera()], lacks=r"L\?")
    head.command_list = "AW, P?,PL,PR,PS,Pnn,S0...SF,L0,L8,CN,CX,W1,W2"
    site = await make_site(head, stored=UNCONFIRMED)
    assert site.commands() == frames("extended_layout")
    shown = {key for key in POINTS if site.bus.entity_id(1, key)}
    assert {"pan", "relay_0", "camera_power", "white_balance"} <= shown
    assert not {"relay_1", "park", "iris", "dsp_power", "polarity"} & shown
    assert site.bus.get(1, "relay_0").attributes["assumed_state"]
    with pytest.raises(ServiceValidationError):
        await site.call("multidrop.ptz", tilt="UP", move_mode="ContinuousMove")
    await site.bus.reload()
    await site.call("multidrop.goto_preset", preset=10)
    await asyncio.sleep(2)
    assert site.commands() == frames("goto_preset_10")


async def test_camera_commands_follow_the_selected_video(make_site):
    site = await make_site(enable=["video", "monochrome"])
    await site.call("switch.turn_on", "monochrome")
    await site.call(
        "multidrop.ptz",
        zoom="ZOOM_IN",
        move_mode="ContinuousMove",
        continuous_duration=9,
    )
    await site.call("select.select_option", "video", option="1")
    assert site.payloads() == ["MN", "Z4", "ZI", "ZS", "V1"]
    await asyncio.sleep(10)
    assert site.payloads() == ["ZS"]
    assert not site.head.moving
    assert site.bus.state(1, "monochrome") == site.bus.state(1, "contrast") == "unknown"
    await site.call("switch.turn_off", "monochrome")
    await site.call("select.select_option", "video", option="0")
    assert site.payloads() == ["V1", "MX", "V0"]
    assert site.bus.state(1, "monochrome") == "on"
    await site.bus.becomes(1, "contrast", "2048", within=1)


async def test_device_behind_a_control_unit(make_site):
    near, far = thermal_head(12), thermal_head(12)
    far.group = 2
    far.mount.pan.go(943, 1000)
    site = await make_site(near, far, stored=[12, "2.1.12"], options={"tass_source": 5})
    assert frames("table4_command")[0] in site.line.frames
    assert [site.bus.state(a, "pan") for a in (12, "2.1.12")] == ["2048", "943"]


async def test_second_camera_may_be_the_imager(make_site):
    head = TassDevice(address=1, cameras=[Camera(), Camera(), Imager()])
    site = await make_site(head, enable=["video", "polarity"])
    await site.call("select.select_option", "video", option="1")
    await asyncio.sleep(1)
    assert site.bus.get(1, "polarity").attributes["assumed_state"]
    await site.call("select.select_option", "video", option="2")
    await site.bus.becomes(1, "polarity", "white_hot", within=1)
