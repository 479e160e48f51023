"""Running `process`, and giving it orders."""

import asyncio
from contextlib import asynccontextmanager
from functools import partial
import json
from pathlib import Path
from subprocess import PIPE, Popen
import sys

import pytest

ROOT = Path(__file__).parents[3]
TRUNK = {"1": {"objects": {"ao": "1-2"}, "point_scan": "done", "reports_off": []}}


@pytest.fixture
def multidrop():
    """Home Assistant runs in another process."""


class Process:
    def __init__(self, popen):
        self.popen = popen

    async def ask(self, *line):
        """Return its answer, or None if it has died."""
        self.popen.stdin.write(json.dumps(line).encode() + b"\n")
        return json.loads(await asyncio.to_thread(self.popen.stdout.readline) or "null")

    async def do(self, *line):
        assert await self.ask(*line) == "done"


@asynccontextmanager
async def started(*arguments, prefix=()):
    module = "tests.integration.crash.process"
    command = (*prefix, sys.executable, "-m", module, *arguments)
    start = partial(Popen, command, cwd=ROOT, stdin=PIPE, stdout=PIPE, bufsize=0)
    with await asyncio.to_thread(start) as popen:
        try:
            yield Process(popen)
        finally:
            popen.kill()


@asynccontextmanager
async def until_killed(folder, ports, prefix=()):
    async with started(folder, prefix=prefix) as process:
        await process.do(*((protocol, port.url) for protocol, port in ports.items()))
        yield process
