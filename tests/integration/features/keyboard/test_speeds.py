"""Finding the keyboard's speed, through a model of a UART at the wrong one."""

import asyncio
import os
import termios

from homeassistant.helpers import issue_registry as ir
import pytest

SPEEDS = (1200, 2400, 4800, 9600, 19200)
PRESSES = {
    "Pelco-D": ("FF 01 00 04 20 00 25", "FF 01 00 00 00 00 01"),
    "Pelco-P": ("A0 00 00 04 20 00 AF 2B", "A0 00 00 00 00 00 AF 0F"),
}


def speed_of(port):
    end = os.open(port.url, os.O_RDWR | os.O_NOCTTY)
    code = termios.tcgetattr(end)[4]
    os.close(end)
    return next(s for s in SPEEDS if getattr(termios, f"B{s}") == code)


def as_received(data, sent_at, read_at):
    """Wait for each falling edge, and sample eight bits behind it."""
    bits = [b for byte in data for b in (0, *(byte >> n & 1 for n in range(8)), 1)]
    levels = [1] + [bit for bit in bits for _ in range(38400 // sent_at)] + [1] * 400
    width, at, read = 38400 // read_at, 1, bytearray()
    while at < len(levels) - 10 * width:
        if levels[at - 1] and not levels[at]:
            middle = at + width // 2
            read.append(sum(levels[middle + (n + 1) * width] << n for n in range(8)))
            at = middle + 9 * width
        at += 1
    return bytes(read)


async def press(keyboard, frame, speed, then=0.4):
    heard = as_received(bytes.fromhex(frame), speed, speed_of(keyboard.port))
    keyboard.port.line.baudrate = speed_of(keyboard.port)
    await keyboard.send(heard.hex(), then=then)


async def pushes_until_it_moves(keyboard, domes, protocol, speed):
    move, stop = PRESSES[protocol]
    for pushes in range(1, 10):
        await press(keyboard, move, speed)
        moved = domes.heads[1].moving
        await press(keyboard, stop, speed)
        if moved:
            return pushes
        assert domes.sent() == []
    return None


@pytest.mark.parametrize("protocol", PRESSES)
@pytest.mark.parametrize("speed", SPEEDS)
async def test_speed_is_found_and_kept(domes, keyboard, protocol, speed):
    assert await pushes_until_it_moves(keyboard, domes, protocol, speed) <= 3
    assert keyboard.state("bus", "signal") == f"{protocol}, {speed} baud"
    await keyboard.reload()
    assert await pushes_until_it_moves(keyboard, domes, protocol, speed) == 1


@pytest.mark.parametrize("speed", SPEEDS[2:])
async def test_keyboard_that_repeats_is_found_in_one_push(domes, keyboard, speed):
    for _ in range(60):
        await press(keyboard, PRESSES["Pelco-D"][0], speed, then=0.05)
    assert domes.heads[1].moving


async def test_another_keyboard_is_found_in_turn(domes, keyboard):
    assert await pushes_until_it_moves(keyboard, domes, "Pelco-D", 9600)
    await asyncio.sleep(70)
    domes.sent()
    assert await pushes_until_it_moves(keyboard, domes, "Pelco-P", 4800) <= 5


async def test_noise_does_not_lose_the_speed(domes, keyboard):
    assert await pushes_until_it_moves(keyboard, domes, "Pelco-D", 9600)
    await keyboard.send("00", "F8", "00 00")
    assert speed_of(keyboard.port) == 9600
    await keyboard.send("00", "F8", "00 00")
    await asyncio.sleep(10)
    assert speed_of(keyboard.port) == 9600


async def test_server_at_a_wrong_speed_raises_a_repair(hass, domes, add_keyboard):
    keyboard = await add_keyboard(tcp=True)
    move = PRESSES["Pelco-D"][0]
    await keyboard.send(*[as_received(bytes.fromhex(move), 4800, 9600).hex()] * 15)
    (issue,) = ir.async_get(hass).issues.values()
    assert "the keyboard's speed" in issue.translation_placeholders["fault"]
    await keyboard.send(move)
    assert not ir.async_get(hass).issues
    assert keyboard.state("bus", "signal") == "Pelco-D"
