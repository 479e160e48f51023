"""The reference: a loop on pyserial-asyncio that reads each point in turn.

It runs in a process of its own, and prints a line for each reply that has changed.
"""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
import json
import sys
import time

import serial_asyncio

from benchmarks.rig import BAUDRATE, GAP

type Changes = list[tuple[float, str]]


async def _poll(port: str, requests: Mapping[str, bytes], reply_size: int) -> None:
    reader, writer = await serial_asyncio.open_serial_connection(
        url=port, baudrate=BAUDRATE
    )
    last: dict[str, bytes] = {}
    while True:
        for name, request in requests.items():
            writer.write(request)
            reply = await (
                reader.readexactly(reply_size)
                if reply_size
                else reader.readuntil(b"\r")
            )
            if last.setdefault(name, reply) != reply:
                last[name] = reply
                sys.stdout.write(json.dumps([time.monotonic(), name]) + "\n")
                sys.stdout.flush()
            await asyncio.sleep(GAP)


@asynccontextmanager
async def conventional_loop(
    port: str, requests: Mapping[str, bytes], reply_size: int = 0
) -> AsyncIterator[Changes]:
    """Run the loop, and yield the growing list of changes. Size 0 reads to a CR."""
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", __name__),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
    )
    assert process.stdin
    frames = {name: request.hex() for name, request in requests.items()}
    process.stdin.write(json.dumps([port, frames, reply_size]).encode())
    process.stdin.close()
    changes: Changes = []

    async def collect() -> None:
        assert process.stdout
        async for line in process.stdout:
            changes.append(json.loads(line))

    collecting = asyncio.create_task(collect())
    try:
        yield changes
    finally:
        process.terminate()
        await asyncio.gather(collecting, process.wait())


if __name__ == "__main__":
    _port, _frames, _size = json.load(sys.stdin)
    asyncio.run(_poll(_port, {n: bytes.fromhex(f) for n, f in _frames.items()}, _size))
