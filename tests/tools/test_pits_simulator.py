"""The simulated target keeps the manual's bytes and times."""

import asyncio

import pytest

from multidrop_tools.simulators.pits import PitsRange
from tests.clock import now

UP = bytes.fromhex("41 54 58 00 0E 00 00 01 01 00 00 00 00 00 00 00 02 33 01 BA")


async def test_replies():
    site, replies = PitsRange([1, 10]), []
    site.transmit = lambda frame, _: replies.append(frame.hex(" ").upper())
    for byte in UP + bytes.fromhex("41 54 58 04 03 00 00 0A EF"):
        site.feed(bytes([byte]))
    assert replies == [
        "41 54 58 00 0E 00 00 01 00 00 0B 00 00 00 00 00 02 33 01 B0",
        "41 54 58 04 0E 00 00 0A 53 46 4F 2D 33 34 35 35 52 30 31 4B",
    ]


@pytest.mark.parametrize(
    ("mode", "shots_at", "moves_at"),
    [
        (1, [1], [0, 1]),
        (2, [1, 8], [0, 1, 6, 8]),
        (3, [17], [0, 5, 8, 13, 16, 17]),
        (4, [1, 2], [0]),
        (5, [], range(0, 60, 3)),
    ],
)
async def test_modes(mode, shots_at, moves_at):
    target, began = PitsRange([1]).targets[1], now()
    target.write(bytes([1, 0, 0, 0, 0, 0, 0, 0, 2, 0x31, mode]))
    for at in shots_at:
        await asyncio.sleep(began + at - now())
        assert target.shoot()
    await asyncio.sleep(100)
    assert target.position == ("up" if mode == 4 else "down")
    assert [at - began for at, _ in target.moves] == pytest.approx(list(moves_at))
    assert target.kills == len(shots_at)
