"""Malformed packets and floods, all on loopback."""

import asyncio
import logging
from random import Random

from tests.integration.features.bacnet.head_end import (
    AI_1,
    AO_1,
    BI_3,
    DEVICE,
    packet,
    real,
)

TO_1 = "012407D10101FF"
SOUND = [
    "0120FFFF00FF10080B1E886A1B1E886A",
    "010010073C0046616E",
    "01800007D1",
    f"{TO_1}0005010C0C{DEVICE}194C2901",
    f"{TO_1}0270020E0C{DEVICE}1E09081F0C{AO_1}1E095719101F",
    f"{TO_1}0005030F0C{AO_1}19553E{real(60)}3F4908",
    f"{TO_1}0005040509071C{BI_3}29013A012C",
    f"{TO_1}0C050500040C0C{AI_1}1955",
    f"{TO_1}40020001",
    f"{TO_1}200001",
    f"{TO_1}700204",
]


def damaged(random):
    data = bytearray.fromhex(random.choice(SOUND))
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(data) + 1)
        data[at : at + random.choice((0, 1, 1, 1, 50))] = random.randbytes(
            random.choice((0, 1, 1, 1, 4))
        )
    return packet(data.hex(), random.choice(["0A"] * 9 + ["0B", "00", "05", "FF"]))


async def test_damaged_packets_cost_the_bus_nothing(site, new_head_end, caplog):
    stranger, head_end = await new_head_end("127.0.0.2"), await new_head_end()
    random = Random(30)
    for _ in range(3000):
        stranger.transport.sendto(damaged(random), site.gateway)
        await asyncio.sleep(0.01)
    await asyncio.sleep(60)
    assert len(await stranger.take()) > 500
    assert [r.message for r in caplog.records if r.levelno >= logging.WARNING] == []
    assert site.commands() == []
    assert await head_end.read(AI_1) == real(72.5)
    assert await stranger.read(AI_1) == real(72.5)


async def test_a_flood_is_paced_and_another_host_is_served(site, new_head_end):
    flood, head_end = await new_head_end("127.0.0.2"), await new_head_end()
    for turn in range(100):
        for number in range(50):
            flood.send_to(1, f"0005{number:02X}0C0C{AI_1}1955")
        if turn == 50:
            head_end.send_to(1, f"0005010C0C{AI_1}1955")
        await asyncio.sleep(0.01)
        assert len(head_end.heard) == (turn >= 50)
    assert 900 < len(await flood.take(10)) < 1500
