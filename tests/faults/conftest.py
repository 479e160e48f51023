"""Trials run on a clock that starts at zero, so that each run is the same."""

import asyncio

import pytest

from benchmarks.soak.sites import SITES
from benchmarks.soak.trial import Trial
from multidrop_tools.simulators.clock import skip_idle_time


@pytest.fixture(autouse=True)
async def fake_clock(request, enable_event_loop_debug):
    loop = asyncio.get_running_loop()
    loop.set_debug(False)
    if not request.node.get_closest_marker("real_time"):
        skip_idle_time(loop, start=0.0)


@pytest.fixture
def new_trial(request, tmp_path):
    def new_trial(protocol, *, tcp=False, seed=1):
        if tcp:
            request.getfixturevalue("socket_enabled")
        return Trial(SITES[protocol], seed, None if tcp else tmp_path / "tty")

    return new_trial
