"""Hits and kills, each announced once."""

import asyncio
from collections import Counter

from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import now


@pytest.fixture
def listen(hass):
    async def listen(**config):
        calls = async_mock_service(hass, "test", "note")
        automations = [
            {
                "triggers": {"trigger": f"multidrop.{kind}", **config},
                "actions": {
                    "action": "test.note",
                    "data": {"kind": kind, "address": "{{ trigger.address }}"},
                },
                "mode": "queued",
                "max": 50,
            }
            for kind in ("hit", "kill")
        ]
        assert await async_setup_component(
            hass, "automation", {"automation": automations}
        )

        async def counted():
            await asyncio.sleep(0.5)
            await hass.async_block_till_done()
            count = Counter(call.data["kind"] for call in calls)
            return count["hit"], count["kill"]

        return counted

    return listen


async def shoot(site, times, address=1):
    await site.until("up", address)
    for _ in range(times):
        assert site.targets[address].shoot()


async def test_counts_that_were_there_at_the_start_are_no_events(add_range, listen):
    site = await add_range(1, hits=2, kills=7)
    counted = await listen()
    await site.bus.reload()
    await site.bus.becomes(1, "kills", "7")
    assert await counted() == (0, 0)


@pytest.mark.parametrize("mishap", [None, "reply"])
async def test_a_raise_loses_and_doubles_no_hit(add_range, listen, mishap):
    site = await add_range(1)
    counted = await listen()
    await site.bus.call("switch.turn_on", 1, "raised")
    await shoot(site, 3)
    await site.bus.becomes(1, "position", "down")
    await asyncio.sleep(2)
    if mishap:
        site.faults.add(Mishap(when=lambda f: f[3] == 0 and f[8] == 1, reply=lose))
    await site.bus.call("switch.turn_on", 1, "raised")
    await shoot(site, 2)
    # These two have not been polled when the next Up zeroes the counter.
    await site.bus.call("switch.turn_on", 1, "raised")
    await shoot(site, 2)
    assert await counted() == (7, 1)


async def test_the_same_count_after_a_raise_is_new(add_range, listen):
    site = await add_range(1, hits=3, kills=1)
    counted = await listen()
    await site.bus.call("switch.turn_on", 1, "raised")
    site.faults.cut = True
    await shoot(site, 3)
    site.faults.cut = False
    await site.bus.becomes(1, "kills", "2")
    assert await counted() == (3, 1)


async def test_a_raise_whose_last_poll_is_lost_is_not_sent(add_range):
    site = await add_range(1)
    await site.bus.call("switch.turn_on", 1, "raised")
    await site.bus.call("switch.turn_on", 1, "moonglow")
    site.faults.add(Mishap(when=b"ATX\1", reply=lose, times=2))
    with site.fails("no_reply"):
        await site.bus.call("switch.turn_on", 1, "raised")
    assert site.raised() == [1]


async def test_clearing_the_score_is_no_event(add_range, listen):
    site = await add_range(1, mode=4, hits_to_kill=1, kills=250)
    counted = await listen()
    await site.bus.call("switch.turn_on", 1, "raised")
    await shoot(site, 2)
    await site.bus.call("button.press", 1, "clear_score")
    await shoot(site, 2)
    assert await counted() == (4, 4)
    assert site.bus.state(1, "kills") == "2"


@pytest.mark.parametrize("top", [99, 255])
@pytest.mark.parametrize("wraps", [True, False])
async def test_no_kill_is_lost_at_the_top(add_range, listen, top, wraps):
    site = await add_range(
        1, top=top, wraps=wraps, kills=top - 1, hits_to_kill=1, enable=["counter_full"]
    )
    counted = await listen()
    for _ in range(3):
        await site.bus.call("switch.turn_on", 1, "raised")
        await shoot(site, 1)
        await site.until("down", 1)
    assert await counted() == (3, 3)
    assert site.bus.state(1, "counter_full") == ("off" if wraps else "on")


async def test_a_trigger_can_listen_to_one_lane(add_range, listen):
    site = await add_range(2, lane_size=1)
    counted = await listen(options={"lane": 2})
    for address in (1, 2):
        await site.bus.call("switch.turn_on", address, "raised")
        await shoot(site, address, address)
    assert await counted() == (2, 0)


async def test_raised_targets_are_polled_ahead_of_lowered_ones(add_range):
    site = await add_range(40)
    await asyncio.sleep(4)
    await asyncio.gather(
        *(site.start("switch.turn_on", a, "raised") for a in range(1, 9))
    )
    began = now()
    await asyncio.sleep(7)
    polls = Counter(w.data[7] for w in site.port.line.written if w.at > began)
    assert min(polls[address] for address in range(1, 9)) > 3 * polls.total() / 40
    assert len(polls) == 40


async def test_a_target_that_bobs_is_watched_while_down_and_lowered_on_unload(
    add_range,
):
    site = await add_range(1, mode=3)
    await site.bus.call("switch.turn_on", 1, "raised")
    for position in ("up", "down", "up", "down"):
        await site.bus.becomes(1, "position", position)
    await site.bus.reload()
    await asyncio.sleep(5)
    assert site.site.commands(1) == ["up", "down"]
    assert [up for _, up in site.targets[1].moves] == [True, False, True, False]
