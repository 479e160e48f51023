"""A day in a small model building. The benchmarks run whole weeks of 33 boxes."""

import pytest

from benchmarks.faults import QUICK, plan, unwired
from multidrop_tools.simulators.building import DAY, HOUR, Building


@pytest.mark.parametrize("seed", [11, 12])
async def test_each_fault_is_named_within_twice_its_delay_and_no_other_device(seed):
    building = Building(seed, boxes=8, start=5 * HOUR)
    planted = plan(building, seed, QUICK, days=1)
    assert await unwired(building, planted, 0) == []
    assert [one.kind for one in planted if one.took <= 2] == list(QUICK)


async def test_healthy_day_gives_no_alarm():
    assert await unwired(Building(13, boxes=4), (), DAY) == []
