"""A duration keeps its length, whatever the wall clock does."""

import asyncio

import pytest

from custom_components.multidrop.core import Deadline, SteadyClock, Store

HOUR, DAY = 3600, 24 * 3600


@pytest.mark.parametrize("jump", [DAY, -DAY])
@pytest.mark.parametrize("running_for", [1, HOUR])
async def test_a_jump_changes_only_what_is_shown(wall_clock, jump, running_for):
    clock = SteadyClock()
    await asyncio.sleep(running_for)
    deadline = clock.after(2 * HOUR)
    wall_clock.ahead += jump
    await asyncio.sleep(HOUR)
    assert clock.left(deadline) == pytest.approx(HOUR, abs=1)
    assert clock.unix(deadline) == pytest.approx(wall_clock() + HOUR, abs=1)
    again = SteadyClock(clock.stamp(), clock.late_starts)
    assert again.left(deadline) == pytest.approx(HOUR, abs=1)


async def test_the_time_between_two_runs_counts(wall_clock):
    deadline, stamp = (clock := SteadyClock()).after(2 * HOUR), clock.stamp()
    wall_clock.ahead += HOUR
    assert SteadyClock(stamp).left(deadline) == pytest.approx(HOUR, abs=1)


@pytest.mark.parametrize("behind", [HOUR, DAY, 3650 * DAY])
async def test_a_start_with_the_clock_behind_puts_nothing_off(wall_clock, behind):
    deadline, stamp = (clock := SteadyClock()).after(2 * HOUR), clock.stamp()
    wall_clock.ahead += HOUR - behind
    clock = SteadyClock(stamp)
    assert clock.left(deadline) == pytest.approx(2 * HOUR, abs=1)
    newer = clock.after(HOUR)
    await asyncio.sleep(60)
    wall_clock.ahead += behind
    assert clock.left(deadline) == pytest.approx(HOUR - 60, abs=1)
    assert clock.left(newer) == pytest.approx(HOUR - 60, abs=1)


async def test_unix_times_of_an_older_release_last_no_longer_than_their_length(
    wall_clock,
):
    deadline = Deadline(wall_clock(), wall_clock() + HOUR)
    wall_clock.ahead -= DAY
    clock = SteadyClock()
    await asyncio.sleep(600)
    assert clock.left(deadline) == pytest.approx(HOUR - 600, abs=1)


@pytest.mark.parametrize(("off", "old"), [(23 * HOUR, False), (25 * HOUR, True)])
async def test_memory_is_old_after_a_day_without_running(
    wall_clock, tmp_path, off, old
):
    await (store := Store()).open(tmp_path / "bus.db")
    store.started()
    running = asyncio.create_task(store.keep_time())
    await asyncio.sleep(2 * HOUR + 5)
    running.cancel()
    await store.close()
    wall_clock.ahead += off
    # A set-up that fails before its bus has started does not count as running.
    for expected, starts in ((old, False), (old, True), (False, True)):
        await (store := Store()).open(tmp_path / "bus.db")
        assert store.old is expected
        if starts:
            store.started()
        await store.close()
