"""The audit trail in its store."""

from datetime import timedelta

import pytest

from custom_components.multidrop.core import Store
from custom_components.multidrop.core.audit import (
    LONGEST_VALUE,
    Entry,
    Search,
    Trail,
    id_at,
    storable,
)

DAY = 86400


def entry(day, who="Ann", device="a", key="ao_1", new=1):
    place = (device, key, f"sensor.{device}_{key}", key, device)
    return Entry(id_at(day * DAY), who, "user", *place, "write", None, new, "done")


@pytest.fixture
async def trail(tmp_path):
    await (store := Store()).open(tmp_path / "bus.db")
    yield Trail(store)
    await store.close()


async def test_each_filter_and_entries_of_one_moment(trail):
    for number, (day, who, device, key) in enumerate(
        (
            (1, "Ann", "a", "ao_1"),
            (2, "Bo", "a", "ao_2"),
            (2, "Ann", "b", "ao_1"),
            (3, "Bo", "b", "ao_2"),
        )
    ):
        trail.add(entry(day, who, device, key, number))

    async def found(limit=10, **search):
        return [each.new for each in await trail.find(Search(**search), limit)]

    assert await found() == [3, 2, 1, 0]
    assert await found(2, before=id_at(3 * DAY)) == [2, 1]
    assert await found(first=id_at(2 * DAY), who="Ann") == [2]
    assert await found(devices=["a"], points=[("b", "ao_2")]) == [3, 1, 0]
    assert await found(devices=["a"], who="Bo") == [1]
    assert await found(devices=[]) == []


async def test_it_keeps_a_year_up_to_its_size_and_forgets_who_has_no_entry(trail):
    trail.add(entry(1, "Left long ago"))
    for day in range(40, 400, 40):
        trail.add(entry(day, new=day))
    await trail.find(Search(), 1)
    await trail.prune(400 * DAY)
    assert (len(await trail.find(Search(), 99)), await trail.people()) == (9, ["Ann"])
    await trail.prune(400 * DAY, most=2)
    assert [each.new for each in await trail.find(Search(), 99)] == [360, 320]


def test_any_value_can_be_stored():
    value = {1: (timedelta(hours=2), float("nan"), 2**70, True)}
    assert storable(value) == {"1": ["2:00:00", "nan", str(2**70), True]}
    assert len(storable(list(range(10_000)))) == LONGEST_VALUE + 1
