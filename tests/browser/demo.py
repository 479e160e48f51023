"""The demo in a thread of its own, and ways to reach its simulators from a test."""

import asyncio
from contextlib import contextmanager
import time
from unittest.mock import patch

from anyio.from_thread import start_blocking_portal

from multidrop_tools.demo.server import free_port
from multidrop_tools.demo.showcase import showcase
from multidrop_tools.demo.site import Site
from multidrop_tools.simulators.pccon import Matrix
from multidrop_tools.simulators.pelco import Keyboard
from multidrop_tools.simulators.pits import PitsRange

PASSWORD = "browser-tests"
PATIENCE = 60
"""Seconds. Only a failing test waits this long, so it can suit the slowest machine."""


class Demo:
    def __init__(self, portal, running):
        self.site, self.server = running.site, running.server
        self.url, self.log = running.server.url, running.server.log
        self.spare_port = running.spare_port
        self.do = portal.call
        """Run a function in the simulators' loop, whose clock they read."""

    def until(self, condition):
        """Wait for something to be so in the simulators."""
        deadline = time.monotonic() + PATIENCE
        while not self.do(condition):
            assert time.monotonic() < deadline, f"Not so within {PATIENCE} s"
            time.sleep(0.02)


async def _keep_still(*_):
    await asyncio.Event().wait()


@contextmanager
def run_demo(folder, python=None):
    """Run the demo, with nobody who opens doors or shoots but the tests."""
    with (
        patch.object(Site, "animate", _keep_still),
        patch.object(Keyboard, "animate", _keep_still),
        patch.object(Matrix, "animate", _keep_still),
        patch.object(PitsRange, "animate", _keep_still),
        start_blocking_portal() as portal,
        portal.wrap_async_context_manager(
            showcase(folder, free_port(), PASSWORD, say=print, python=python)
        ) as running,
    ):
        yield Demo(portal, running)
