"""Notices of changes."""

import asyncio

from custom_components.multidrop.features.bacnet.stack import subscriptions
from multidrop_tools.simulators.n2.controller import N2Point
from tests.integration.building import row
from tests.integration.features.bacnet.conftest import ROWS
from tests.integration.features.bacnet.head_end import (
    ACTIVE,
    AI_1,
    BI_3,
    DEVICE,
    DONE,
    FAULT,
    GOOD,
    INACTIVE,
    NO_OBJECT,
    apdu_of,
    real,
)

READ_AI_1 = b">0111000"


async def test_a_notice_in_literal_bytes(site, head_end):
    assert await head_end.subscribe(BI_3, 300) == DONE
    head = f"810A002A010807D10101100209071C{DEVICE}2C{BI_3}3A012C"
    assert await head_end.take() == [f"{head}4E09552E91002F096F2E8204002F4F"]
    site.boxes[1].set("bi_3", 1)
    assert await head_end.notices() == [(ACTIVE, GOOD)]
    assert await head_end.subscribe("00000063") == NO_OBJECT


async def test_an_analog_value_must_move_by_its_increment(site, head_end):
    await head_end.subscribe(AI_1)
    for value in (72.7, 73.5):
        site.boxes[1].set("ai_1", value)
        await asyncio.sleep(10)
    assert await head_end.notices() == [(real(72.5), GOOD), (real(73.5), GOOD)]


async def test_a_subscribed_point_is_read_as_if_a_card_showed_it(site, head_end):
    async def reads():
        site.port.line.written.clear()
        await asyncio.sleep(60)
        return sum(frame.startswith(READ_AI_1) for frame in site.port.line.frames)

    # So many points that each has to wait for its turn.
    many = [f"adf_{n}" for n in range(2, 200)]
    site.boxes[1].points |= {key: N2Point("adf", 1) for key in many}
    await site.list_points(1, *ROWS, *map(row, many))
    await asyncio.sleep(60)
    before = await reads()
    await head_end.subscribe(AI_1, 60)
    during = await reads()
    await asyncio.sleep(30)
    assert during > 2 * max(before, await reads())


async def test_silence_and_a_reload_are_told_and_the_subscription_lives_on(
    site, head_end
):
    await head_end.subscribe(BI_3)
    site.trunk.silent.add(1)
    assert await head_end.notices(30) == [(INACTIVE, GOOD), (INACTIVE, FAULT)]
    site.trunk.silent.clear()
    assert await head_end.notices(90) == [(INACTIVE, GOOD)]
    await site.hass.config_entries.async_unload(site.entry.entry_id)
    assert await head_end.notices() == [(INACTIVE, FAULT)]
    site.boxes[1].set("bi_3", 1)
    await site.hass.config_entries.async_setup(site.entry.entry_id)
    *before, last = await head_end.notices(20)
    assert last == (ACTIVE, GOOD)
    assert all(flags == FAULT for _, flags in before)


async def test_it_ends_with_its_lifetime_or_when_cancelled(site, head_end):
    await head_end.subscribe(BI_3, 20, process=1)
    await head_end.subscribe(BI_3, process=2)
    assert await head_end.ask("05", f"09021C{BI_3}") == "20II05"
    await head_end.take(30)
    site.boxes[1].set("bi_3", 1)
    assert await head_end.notices() == []


async def test_a_confirmed_notice_is_repeated_until_it_is_answered(site, head_end):
    await head_end.subscribe(BI_3, confirmed=True)
    first, again = map(apdu_of, await head_end.take(4))
    assert first == again
    assert first[6:8] == "01"
    site.boxes[1].set("bi_3", 1)
    await site.becomes(1, "bi_3", "on")
    assert set(map(apdu_of, await head_end.take())) <= {first}
    head_end.send_to(1, f"20{first[4:6]}01")
    (newer,) = map(apdu_of, await head_end.take())
    assert f"2E{ACTIVE}2F" in newer
    head_end.send_to(1, f"20{newer[4:6]}01")
    assert await head_end.take(60) == []


async def test_one_host_cannot_take_every_subscription(
    head_end, new_head_end, monkeypatch
):
    monkeypatch.setattr(subscriptions, "MOST_OF_A_HOST", 3)
    answers = [await head_end.subscribe(BI_3, process=n) for n in (1, 2, 3, 4, 1)]
    assert answers == [DONE, DONE, DONE, "91039113", DONE]
    assert await (await new_head_end("127.0.0.2")).subscribe(BI_3) == DONE
