"""Binary messages, blocks, and a DSP's images."""

import asyncio
from base64 import b64decode

from homeassistant.components.camera import async_get_image
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from multidrop_tools.simulators.faults import Mishap, flip, lose
from multidrop_tools.simulators.tass.parts import gradient
from tests.clock import now, until
from tests.protocols.tass.vectors import LONGEST, frames

DATA = bytes(range(256)) * 8
ACK = frames("final_ack")[0]


@pytest.fixture
async def allowed(make_site):
    site = await make_site(stored={1: {"unconfirmed_commands": True}})
    site.head.stored["AB"] = DATA
    site.commands()
    return site


async def read(site):
    response = await site.call("multidrop.read_blocks", subcommand="AB")
    return bytes.fromhex(response["data"])


async def reading(site):
    task = asyncio.create_task(read(site))
    await asyncio.sleep(0.5)
    return task


async def test_binary_message(site):
    await site.call("multidrop.send_data", data=bytes(range(255)).hex(" "))
    assert site.commands() == [LONGEST]
    for bad, message in [("00" * 256, "from 1 to 255"), ("0g", "hex"), (10, "quotes")]:
        with pytest.raises(ServiceValidationError, match=message):
            await site.call("multidrop.send_data", data=bad)
    assert site.commands() == []


async def test_blocks_are_refused_until_they_are_allowed(hass, site):
    for action, data in [
        ("send_blocks", {"subcommand": "AB", "data": "00"}),
        ("read_blocks", {"subcommand": "AB"}),
        ("capture_image", {}),
    ]:
        with pytest.raises(ServiceValidationError, match="unconfirmed commands"):
            await site.call(f"multidrop.{action}", **data)
    await async_get_image(hass, site.bus.entity_id(1, "camera"))
    assert site.commands() == []


async def test_sending_blocks(allowed):
    await allowed.call("multidrop.send_blocks", subcommand="UP", data=DATA[:300].hex())
    first, second = allowed.commands()
    assert first[5:18] == b"\x00EMUP00020001"
    assert second[5:18] == b"\x44EMUP00020002"
    assert allowed.head.received == [DATA[:300]]
    with pytest.raises(ServiceValidationError, match="two ASCII characters"):
        await allowed.call("multidrop.send_blocks", subcommand="ÄB", data="00")


async def test_unanswered_block_is_not_sent_again(allowed):
    allowed.faults.add(Mishap(when=b"EMUP00090002", reply=lose))
    with pytest.raises(HomeAssistantError, match="broke off at block 2"):
        await allowed.call("multidrop.send_blocks", subcommand="UP", data=DATA.hex())
    assert len(allowed.commands()) == 2


@pytest.mark.parametrize(
    "mishap", [{"reply": flip}, {"reply": lose}, {"request": lose}, {"request": flip}]
)
async def test_reading_survives_a_bad_block(allowed, mishap):
    task = await reading(allowed)
    allowed.faults.add(Mishap(when=ACK, **mishap))
    assert await task == DATA
    assert frames("final_nak")[0] in allowed.line.frames


async def test_damaged_first_block_is_asked_for_by_nak(allowed):
    allowed.faults.add(Mishap(when=b"EMAB", reply=lambda d: flip(d) if d[1:] else d))
    assert await read(allowed) == DATA
    assert allowed.payloads() == ["EMAB00010001"]


async def test_reading_gives_up_on_a_silent_device(allowed):
    task = await reading(allowed)
    allowed.simulator.silent.add(1)
    with pytest.raises(HomeAssistantError, match="broke off"):
        await task


async def test_commands_go_between_blocks(allowed):
    task = await reading(allowed)
    began = now()
    await allowed.call("multidrop.goto_preset", preset=1)
    assert now() - began < 0.35
    await allowed.call("switch.turn_on", "relay_0")
    with pytest.raises(HomeAssistantError, match="another transfer"):
        await read(allowed)
    assert not task.done()
    assert await task == DATA
    await allowed.bus.becomes(1, "pan", "900")


async def test_command_that_must_ask_ends_the_transfer(allowed):
    task = await reading(allowed)
    await allowed.call("number.set_value", "zoom_position", value=100)
    with pytest.raises(HomeAssistantError, match="gave way"):
        await task


async def test_unload_ends_the_transfer(hass, allowed):
    task = await reading(allowed)
    await hass.config_entries.async_unload(allowed.bus.entry.entry_id)
    with pytest.raises(HomeAssistantError):
        await task


async def test_image_is_the_still_and_is_fetched_only_while_looked_at(hass, allowed):
    camera = allowed.bus.entity_id(1, "camera")
    for _ in range(2):
        image = await async_get_image(hass, camera)
        assert (image.content_type, image.content) == ("image/png", gradient())
    await asyncio.sleep(70)
    assert allowed.payloads() == ["DS"]
    await async_get_image(hass, camera)
    await until(lambda: allowed.head.done == ["DS", "DS"])


async def test_unknown_format_is_returned_but_not_shown(hass, allowed):
    allowed.head.dsp.image = lambda: DATA[:300]
    response = await allowed.call("multidrop.capture_image")
    assert (response["content_type"], b64decode(response["base64"])) == (
        None,
        DATA[:300],
    )
    changes = await allowed.call("multidrop.capture_image", changes_only=True)
    assert b64decode(changes["base64"]) == b"no change"
    await asyncio.sleep(70)
    image = await async_get_image(hass, allowed.bus.entity_id(1, "camera"))
    assert image.content != DATA[:300]
    assert allowed.payloads() == ["DS", "DC"]


async def test_device_without_a_dsp_is_asked_once(hass, allowed):
    allowed.head.dsp = None
    for _ in range(2):
        await async_get_image(hass, allowed.bus.entity_id(1, "camera"))
        await asyncio.sleep(61)
    assert allowed.payloads() == ["DS"]


async def test_old_image_does_not_pass_for_the_present(hass, allowed):
    camera = allowed.bus.entity_id(1, "camera")
    await async_get_image(hass, camera)
    allowed.head.dsp.image = lambda: b"\xff\xd8\xff new"
    await asyncio.sleep(125)
    assert (await async_get_image(hass, camera)).content == b"\xff\xd8\xff new"
