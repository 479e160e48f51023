"""Payloads as an admin types them."""

import asyncio

import pytest

from custom_components.multidrop.core import (
    InputError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
)
from custom_components.multidrop.protocols.tass import TASS
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.tass import example
from tests.protocols.tass.vectors import frames


@pytest.fixture
async def raw(plug, run_master):
    heads = example([1])
    port = await plug(heads)
    device = (await run_master(port, TASS, [1], watch=False)).devices["1"]
    await asyncio.sleep(1)
    port.line.written.clear()

    def raw(payload):
        return device.command(lambda wire: device.driver.send_raw(wire, payload))

    raw.line, raw.head = port.line, heads.heads[1]
    return raw


async def test_query_returns_its_result_and_a_command_nothing(raw):
    assert await raw(b"P?") == b"P800800"
    assert await raw(b"HO") is None
    assert raw.line.frames == frames("query_position", "final_ack", "home")


async def test_result_to_a_makers_own_command_is_returned(raw):
    raw.head.obey = lambda _: "42"
    assert await raw(b"QZ") == b"42"
    await asyncio.sleep(0.1)
    assert raw.line.frames[1:] == frames("final_ack")


async def test_blocks_are_called_one_by_one(raw):
    raw.head.stored["AB"] = b"x" * 245
    assert await raw(b"EMAB00010001") == b"EMAB00020001" + b"x" * 244
    assert await raw(b"\x06") == b"EMAB00020002x"


async def test_refusal_and_silence_are_not_repeated(raw):
    with pytest.raises(NotImplementedByDeviceError, match=r"Q\\xff"):
        await raw(b"Q\xff")
    raw.line.faults.add(Mishap(when=b"HO", reply=lose))
    with pytest.raises(OutcomeUnknownError):
        await raw(b"HO")
    assert raw.head.done == ["HO"]


@pytest.mark.parametrize("payload", [b"", b"X" * 257, b"L4", b"LF"])
async def test_what_must_not_be_sent(raw, payload):
    with pytest.raises(InputError):
        await raw(payload)
    assert raw.line.frames == []


@pytest.mark.parametrize(
    ("payloads", "stops"),
    [
        (["ZI"], ["ZS"]),
        (["JR01U00"], ["JL00U00", "PS", "TS"]),
        (["PL", "PS"], []),
    ],
)
async def test_raw_start_is_stopped_after_the_longest_move(raw, payloads, stops):
    for payload in payloads:
        await raw(payload.encode())
    await asyncio.sleep(29)
    assert raw.head.done == payloads
    await asyncio.sleep(2)
    assert raw.head.done == payloads + stops
