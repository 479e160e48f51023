"""From a keyboard's last byte to our first, on a quiet line and on one that is polled."""

import asyncio
from collections.abc import Callable
from random import Random

from benchmarks.measures import Figures, percentile
from benchmarks.rig import GAP, IDEAL, Wire, home_assistant, wired
from custom_components.multidrop.protocols.pelco import GAP as PELCO_GAP
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators import pelco, tass
from multidrop_tools.simulators.simulator import now

PUSHES = 50
DOMES, MOUNTS = range(1, 25), range(25, 41)


def _bus(protocol: str, addresses: range) -> StoredBus:
    devices = tuple(StoredDevice(address=a, name=f"Head {a}") for a in addresses)
    return StoredBus(
        entry_id=protocol, title=protocol, protocol=protocol, devices=devices
    )


async def keyboard() -> Figures:
    """Time pushes and releases. A head's first move in a minute waits for the disk."""
    keys, random, last_byte = pelco.Keyboard(), Random(1), [0.0]

    async def beyond_flight(
        wire: Wire, press: Callable[[], None], is_it: Callable[[bytes], bool]
    ) -> float:
        first = max(len(wire.transactions) - 1, 0)
        press()
        await asyncio.sleep(random.uniform(0.2, 0.3))
        recent, heard = wire.transactions[first:], last_byte[0]
        sent = next((t for t in recent if t.at >= heard and is_it(t.request)), None)
        if sent is None:
            raise RuntimeError("A press did not reach its head within 0.2 s")
        # Pelco leaves room for an answer after each frame, whether or not one comes.
        room = PELCO_GAP - GAP - IDEAL.turnaround if wire is quiet else 0.0
        in_flight = [t.at + t.least_time + room for t in recent if t.at < heard]
        return 1000 * (sent.at - max([heard, *in_flight]))

    async def steer(wire: Wire, camera: int) -> tuple[float, float]:
        def is_it(frame: bytes) -> bool:
            # The polls of TASS are questions.
            return frame[1] == camera if camera in DOMES else b"?" not in frame[6:-1]

        move = await beyond_flight(wire, lambda: keys.push(camera, pan=32), is_it)
        return move, await beyond_flight(wire, lambda: keys.release(camera), is_it)

    async with (
        wired(keys) as desk,
        wired(pelco.PelcoD(DOMES)) as quiet,
        wired(tass.example(MOUNTS)) as polled,
        home_assistant(
            [
                (_bus("pelco_keyboard", range(0)), desk),
                (_bus("pelco_d", DOMES), quiet),
                (_bus("tass", MOUNTS), polled),
            ]
        ),
    ):
        deliver = desk.line.to_master

        def noting(data: bytes) -> None:
            last_byte[0] = now()
            deliver(data)

        desk.line.to_master = noting
        await asyncio.sleep(15)
        firsts = [(await steer(quiet, camera))[0] for camera in DOMES]
        figures: Figures = {"first_move_ms": percentile(firsts, 50)}
        for name, wire, cameras in (
            ("quiet", quiet, DOMES),
            ("polled", polled, MOUNTS),
        ):
            waits = [ms for _ in range(PUSHES) for ms in await steer(wire, cameras[0])]
            figures[f"{name}_median_ms"] = percentile(waits, 50)
            figures[f"{name}_p95_ms"] = percentile(waits, 95)
    return figures
