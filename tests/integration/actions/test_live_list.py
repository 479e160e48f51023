"""A list reaches its cards as changes, and is made once for all of them."""

import asyncio
from collections import Counter
from itertools import pairwise

import pytest

from custom_components.multidrop.actions.live_list import SLICE, LiveList
from custom_components.multidrop.actions.point_ref import PointRef
from custom_components.multidrop.runtime.feed import Row
from multidrop_tools.simulators import tass
from tests.integration.features.dashboard.test_commands import Card


class Notes:
    """A list of numbers by device. Those from 1,000,000 are in the list ``old``."""

    def __init__(self, hass, bus):
        self.hass, self.bus, self.made = hass, bus, Counter()
        self.cards = []
        self.numbers = {"1": {"a": 2, "b": 1}, "2": {"c": 3}}
        self.list = LiveList(
            name="notes", rows=self.rows, lists=("notes",), on_request=("old",)
        )
        self.list.async_register(hass)

    def rows(self, bus, device, lists):
        for key, number in list(self.numbers.get(device.address, {}).items()):
            if (name := "old" if number >= 1e6 else "notes") in lists:
                self.made[device.address] += 1
                ref = PointRef(bus, device, "camera")
                yield Row(name, key, {key: number}, ref, (number,))

    async def change(self, address, **numbers):
        self.numbers[address] = numbers
        self.list.async_changed(self.hass, self.bus.master.devices[address])
        await asyncio.sleep(1)

    async def card(self, user, **fields):
        self.cards.append(card := Card(self.bus, user))
        card.ask("subscribe_notes", **{"old": False, **fields})
        await asyncio.sleep(0.01)
        return card


@pytest.fixture
async def notes(hass, plug, add_bus):
    bus = await add_bus(await plug(tass.example([1, 2])), "tass", [1, 2])
    await asyncio.sleep(10)  # The devices' models reach the registry.
    yield (notes := Notes(hass, bus))
    for card in notes.cards:
        card.connection.async_handle_close()


async def test_only_the_row_that_changed_is_sent(notes, hass_admin_user):
    cards = [await notes.card(hass_admin_user) for _ in range(3)]
    assert cards[2].shown["notes"] == [{"b": 1}, {"a": 2}, {"c": 3}]
    await notes.change("1", a=2, b=4)
    for card in cards:
        assert card.batches[1:] == [{"rows": {"notes": {"b": [[4], {"b": 4}]}}}]
    assert notes.made == {"1": 4, "2": 1}
    await notes.change("1", a=2, b=4)
    assert len(cards[0].batches) == 2


async def test_row_moves_between_lists_and_goes(notes, hass_admin_user):
    plain = await notes.card(hass_admin_user)
    with_old = await notes.card(hass_admin_user, old=True)
    assert with_old.shown["old"] == []
    await notes.change("1", a=1e6)
    assert plain.shown == {"notes": [{"c": 3}], "not_running": []}
    assert with_old.shown == plain.shown | {"old": [{"a": 1e6}]}


async def test_user_gets_what_they_may_read_and_hears_of_a_stopped_bus(
    hass, notes, hass_read_only_user
):
    seen = notes.bus.entity_id(2, "camera")
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {seen: True}}})
    card = await notes.card(hass_read_only_user)
    await notes.change("1", a=7)
    assert len(card.batches) == 1
    assert card.shown["notes"] == [{"c": 3}]
    await hass.config_entries.async_unload(notes.bus.entry.entry_id)
    await asyncio.sleep(2)
    assert card.shown == {"notes": [], "not_running": ["Test bus"]}


async def test_no_pass_of_the_loop_makes_many_rows_or_serves_many_cards(
    hass, notes, hass_admin_user
):
    cards = [await notes.card(hass_admin_user) for _ in range(10)]
    notes.numbers["1"] = {str(n): n for n in range(10 * SLICE)}
    notes.list.async_changed(hass, notes.bus.master.devices["1"])
    before = notes.made["1"]
    steps = []

    def look():
        steps.append((notes.made["1"], sum(len(card.batches) for card in cards)))
        if steps[-1][1] < 20:
            hass.loop.call_soon(look)

    hass.loop.call_later(0.25, look)
    await asyncio.sleep(1)
    made, served = zip((before, 10), *steps, strict=True)
    assert max(b - a for a, b in pairwise(made)) == SLICE
    assert max(b - a for a, b in pairwise(served)) == 1


async def test_closed_card_costs_nothing_and_the_action_gives_the_same(
    hass, notes, hass_admin_user
):
    card = await notes.card(hass_admin_user)
    got = await hass.services.async_call(
        "multidrop", "get_notes", {}, blocking=True, return_response=True
    )
    assert got == {"notes": card.shown["notes"]}
    card.connection.async_handle_close()
    notes.made.clear()
    await notes.change("1", a=9)
    assert not notes.made
