"""The reference: a loop on pyserial-asyncio that reads each point in turn.

On the real clock it has a process of its own, and prints each reply that has changed.
"""

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager
import json
import sys

import serial_asyncio

from benchmarks.rig import BAUDRATE, GAP
from multidrop_tools.simulators.simulator import now

type Changes = list[tuple[float, str]]


async def poll_in_turn(
    port: str,
    requests: Mapping[str, bytes],
    reply_size: int,
    on_change: Callable[[tuple[float, str]], None],
    spacing: float = 0.0,
) -> None:
    """Poll until cancelled, a request in ``spacing`` at most. Size 0 reads to a CR."""
    reader, writer = await serial_asyncio.open_serial_connection(
        url=port, baudrate=BAUDRATE
    )
    last: dict[str, bytes] = {}
    while True:
        for name, request in requests.items():
            began = now()
            writer.write(request)
            reply = await (
                reader.readexactly(reply_size)
                if reply_size
                else reader.readuntil(b"\r")
            )
            if last.setdefault(name, reply) != reply:
                last[name] = reply
                on_change((now(), name))
            await asyncio.sleep(max(GAP, began + spacing - now()))


def _print(change: tuple[float, str]) -> None:
    sys.stdout.write(json.dumps(change) + "\n")
    sys.stdout.flush()


@asynccontextmanager
async def conventional_loop(
    port: str, requests: Mapping[str, bytes], reply_size: int
) -> AsyncIterator[Changes]:
    """Run the loop, and yield the growing list of changes."""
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
    _requests = {name: bytes.fromhex(frame) for name, frame in _frames.items()}
    asyncio.run(poll_in_turn(_port, _requests, _size, _print))
