"""From a keyboard's bytes to a Pelco dome's."""

import asyncio
from random import Random

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
import pytest

from multidrop_tools.simulators.pelco import Keyboard
from tests.clock import until
from tests.integration.audit import audit
from tests.integration.sites import finish

LEFT, STOP = "FF 01 00 04 20 00 25", "FF 01 00 00 00 00 01"
SAVE_7 = "FF 01 00 03 00 07 0B"
PASSED_ON = {
    "left": (LEFT, [LEFT]),
    "right and up": ("FF 01 00 0A 01 3F 4B", ["FF 01 00 0A 01 3F 4B"]),
    "turbo": ("FF 01 00 02 FF 00 02", ["FF 01 00 02 3F 00 42"]),
    "zoom": ("FF 01 00 20 00 00 21", ["FF 01 00 25 00 03 29", "FF 01 00 20 00 00 21"]),
    "slow focus": (
        "FF 01 00 27 00 01 29  FF 01 01 00 00 00 02",
        ["FF 01 00 27 00 01 29", "FF 01 01 00 00 00 02"],
    ),
    "iris": ("FF 01 02 00 00 00 03", ["FF 01 02 00 00 00 03"]),
    "preset": ("FF 02 00 07 00 03 0C", ["FF 02 00 07 00 03 0C"]),
    "save": (SAVE_7, [SAVE_7]),
    "flip": ("FF 01 00 07 00 21 29", ["FF 01 00 07 00 21 29"]),
    "scan": ("FF 01 00 07 00 62 6A", ["FF 01 00 07 00 62 6A"]),
    "menu": ("FF 01 00 03 00 5F 63", ["FF 01 00 03 00 5F 63"]),
    "auxiliary on": ("FF 01 00 09 00 05 0F", ["FF 01 00 09 00 05 0F"]),
    "auxiliary off": ("FF 01 00 0B 00 01 0D", ["FF 01 00 0B 00 01 0D"]),
    "pattern": ("FF 01 00 23 00 02 26", ["FF 01 00 23 00 02 26"]),
    "P left": ("A0 01 00 04 20 00 AF 2A", ["FF 02 00 04 20 00 26"]),
    "P with a short checksum": ("A0 00 00 07 00 01 AF 06", ["FF 01 00 07 00 01 09"]),
    "P iris": ("A0 00 04 00 00 00 AF 0B", ["FF 01 02 00 00 00 03"]),
    "behind a glitch": ("00 FF A0 " + LEFT, [LEFT]),
    "a wrong checksum": ("FF 01 00 04 20 00 26", []),
    "left and right": ("FF 01 00 06 20 00 27", []),
    "a query": ("FF 01 00 51 00 00 52", []),
    "a reset": ("FF 01 00 0F 00 00 10", []),
    "a stop of nothing": (STOP, []),
}


@pytest.mark.parametrize(("pressed", "sent"), PASSED_ON.values(), ids=PASSED_ON)
async def test_press_is_passed_on(domes, keyboard, pressed, sent):
    await keyboard.send(pressed)
    assert domes.sent() == sent
    assert not keyboard.port.line.frames


async def test_variants_of_pelco_p(domes, add_keyboard):
    keyboard = await add_keyboard(
        pelco_keyboard_counts_from_one=True, pelco_keyboard_lens_bits_of_d=True
    )
    await keyboard.send("A0 01 02 00 00 00 AF 0C")
    assert domes.sent() == ["FF 01 02 00 00 00 03"]


async def test_set_up_needs_no_address_and_no_key(
    hass, plug, start_flow, submit, domes
):
    port = await plug(Keyboard())
    typed = {"device": port.url, "protocol": "pelco_keyboard"}
    entry = (await finish(submit, await start_flow(), typed))["result"]
    assert (entry.title, dict(entry.subentries)) == ("Pelco keyboard on tty1", {})
    await asyncio.sleep(1)
    port.line.inject(bytes.fromhex(LEFT))
    await until(lambda: domes.heads[1].moving)
    adding = await hass.config_entries.subentries.async_init(
        (entry.entry_id, "device"), context={"source": "user"}
    )
    assert adding["reason"] == "no_devices"
    assert not port.line.frames


async def test_silence_is_no_stop_until_30_s(domes, keyboard):
    await keyboard.send(LEFT, then=29.5)
    assert domes.heads[1].moving
    assert await until(lambda: not domes.heads[1].moving) < 0.7


async def test_repeats_cost_no_frames_and_the_release_stops(domes, keyboard):
    await keyboard.send(*[LEFT] * 40, then=0.05)
    await keyboard.send(STOP, STOP, then=0.2)
    assert domes.sent() == [LEFT, STOP, STOP]


async def test_newest_move_takes_the_place_of_those_that_wait(add_domes, keyboard):
    domes = await add_domes(options={"gap": 300})
    for speed in range(1, 64):
        keyboard.keys.push(1, pan=speed)
        await asyncio.sleep(0.04)
    await asyncio.sleep(0.7)
    assert domes.sent()[-1] == "FF 01 00 02 3F 00 42"


@pytest.mark.parametrize("how", ["adapter", "server", "unload", "damaged stop"])
async def test_head_stops_at_once_if_its_stop_cannot_be_heard(
    hass, domes, add_keyboard, how
):
    keyboard = await add_keyboard(tcp=how == "server")
    await keyboard.send(LEFT)
    assert domes.heads[1].moving
    if how == "unload":
        await hass.config_entries.async_unload(keyboard.entry.entry_id)
    elif how == "damaged stop":
        await keyboard.send("FF 01 00 00 40 00 01", then=0)
    else:
        await keyboard.port.close()
    assert await until(lambda: not domes.heads[1].moving) < 0.25


async def test_old_buffer_of_a_server_moves_nothing(domes, add_keyboard):
    keyboard = await add_keyboard(tcp=True)
    keyboard.port.client.close()
    await until(lambda: keyboard.port.connections == 2)
    await keyboard.send(LEFT, then=1)
    assert domes.sent() == []
    await keyboard.send(LEFT)
    assert domes.sent() == [LEFT]


async def test_frame_amid_lasting_noise_is_not_believed(domes, keyboard):
    keyboard.port.line.inject(Random(1).randbytes(500) + bytes(8) + bytes.fromhex(LEFT))
    await asyncio.sleep(5)
    assert domes.sent() == []


async def test_keyboard_outranks_an_alarm_which_then_has_its_turn(domes, keyboard):
    await keyboard.send(LEFT, STOP)
    shown = domes.attributes(1)
    assert (shown["held_by"], shown["held_by_name"]) == ("operator", "Desk")
    with pytest.raises(HomeAssistantError):
        await domes.call("multidrop.goto_preset", 1, "camera", preset=3)
    await domes.call(
        "multidrop.goto_preset", 1, "camera", preset=2, hold=60, priority=9
    )
    assert domes.attributes(1)["alarm_waits"]
    assert 9 < await until(lambda: domes.attributes(1)["preset"] == 2, 20) < 10
    await keyboard.send(LEFT)
    assert domes.sent()[-1] == LEFT


async def test_stop_ends_only_the_keyboards_own_move(domes, keyboard, hass_admin_user):
    await keyboard.send("FF 01 00 07 00 63 6B", STOP)
    assert domes.heads[1].moving
    await keyboard.send(LEFT)
    await domes.hass.services.async_call(
        "multidrop",
        "ptz",
        {
            "entity_id": domes.entity_id(1, "camera"),
            "tilt": "DOWN",
            "move_mode": "ContinuousMove",
            "continuous_duration": 5,
        },
        True,
        Context(user_id=hass_admin_user.id),
    )
    await keyboard.send(STOP)
    assert domes.heads[1].moving


async def test_unknown_number_is_one_event(hass, domes, keyboard):
    await keyboard.send("FF 09 00 00 00 00 09")
    assert keyboard.state("bus", "unknown_number") == "unknown"
    await keyboard.send("FF 09 00 04 20 00 2D")
    first = keyboard.get("bus", "unknown_number")
    assert first.attributes["number"] == 9
    await keyboard.send(*["FF 09 00 04 20 00 2D"] * 9)
    assert keyboard.get("bus", "unknown_number") is first
    assert domes.sent() == []


async def test_address_on_two_lines_turns_neither(add_domes, keyboard):
    lines = await add_domes([1]), await add_domes([1, 2])
    await keyboard.send(LEFT, "FF 02 00 07 00 03 0C")
    assert [line.sent() for line in lines] == [[], ["FF 02 00 07 00 03 0C"]]
    assert keyboard.get("bus", "unknown_number").attributes["number"] == 1


async def test_keyboard_adds_a_preset_and_replaces_none(hass, domes, keyboard):
    await keyboard.send(LEFT, STOP + SAVE_7, SAVE_7, SAVE_7, then=0.3)
    assert domes.sent() == [LEFT, STOP, STOP, SAVE_7]
    assert keyboard.state("bus", "refused") == "unknown"
    await asyncio.sleep(0.5)
    await keyboard.send(SAVE_7)
    reason = keyboard.get("bus", "refused").attributes["reason"]
    assert "The keyboard is a supervisor" in reason
    await keyboard.send("FF 01 00 05 00 07 0D", "FF 01 00 1F 00 00 20")
    assert domes.sent() == []
    assert domes.attributes(1)["presets"] == [{"number": 7, "name": "Preset 7"}]
    entries = [e for e in await audit(hass) if e["kind"] == "keyboard"][::-1]
    assert [(e["by"], e["what"], e["outcome"]) for e in entries] == [
        ("Desk", "steer", "done"),
        ("Desk", "save_preset", "done"),
        ("Desk", "save_preset", "refused"),
        ("Desk", "forget_preset", "refused"),
        ("Desk", "start_pattern_recording", "refused"),
    ]


async def test_bus_that_lets_no_operator_add_refuses_the_keyboard(add_domes, keyboard):
    domes = await add_domes(options={"set_up_for_admins": True})
    await keyboard.send(SAVE_7)
    assert domes.sent() == []


async def test_supervisors_keyboard_replaces_clears_and_records(domes, add_keyboard):
    keyboard = await add_keyboard(keyboard_supervises=True)
    await domes.call("multidrop.name_preset", 1, "camera", preset=7, name="Gate")
    pressed = [SAVE_7, "FF 01 00 1F 00 00 20", "FF 01 00 21 00 00 22"]
    await keyboard.send(*pressed)
    assert domes.sent() == pressed
    assert domes.attributes(1)["presets"] == [{"number": 7, "name": "Gate"}]
    await keyboard.send("FF 01 00 05 00 07 0D")
    assert domes.attributes(1)["presets"] == []


async def test_keyboard_follows_a_reload_of_the_heads(domes, keyboard):
    await keyboard.send(LEFT)
    await domes.reload()
    await asyncio.sleep(1)
    assert not domes.heads[1].moving
    await keyboard.send(STOP, LEFT)
    assert domes.heads[1].moving


async def test_lost_line_of_heads_is_told(domes, keyboard):
    await domes.port.close()
    await keyboard.send(LEFT)
    refused = keyboard.get("bus", "refused").attributes
    assert refused["number"] == 1
    assert refused["reason"].startswith("Device 1 is unavailable")
