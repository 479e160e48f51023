"""A full trunk under a BACnet head end. The client is another stack, on loopback."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from itertools import batched
from random import Random
import sys
from typing import override

from rusty_bacnet import BACnetClient, ObjectIdentifier, ObjectType, PropertyIdentifier

from benchmarks.measures import Figures, percentile
from benchmarks.rig import Probe, Wire, home_assistant
from benchmarks.trunk import DEVICES, POINTS, busy_trunk, filled_in, stored_trunk
from multidrop_tools.demo.server import free_port
from multidrop_tools.simulators.n2.trunk import Trunk
from multidrop_tools.simulators.ports import LOOPBACK
from multidrop_tools.simulators.simulator import now

FIRST = 2_001_000
READS, CHANGES = 1000, 64
OBJECTS_A_REQUEST = 17
"""As many as the client sends through a router in one packet."""
RATE, WINDOW = 200, 60.0
VALUE, NAME = PropertyIdentifier.PRESENT_VALUE, PropertyIdentifier.OBJECT_NAME
AI_1 = ObjectIdentifier(ObjectType.ANALOG_INPUT, 1)
SUBSCRIBE = "810A001A012407D101{:02X}FF0005010509011C00C0000229003900"
"""To BI 2 of one controller. The client cannot subscribe through a router."""


async def bacnet() -> Figures:
    """Share the trunk, and use it in each way that has a target."""
    async with (
        busy_trunk() as (trunk, wire),
        home_assistant([(stored_trunk("trunk"), wire)]) as probe,
        _bare_library() as bare,
        BACnetClient(LOOPBACK, 0, broadcast_address=LOOPBACK) as client,
    ):
        await filled_in(probe)
        for device in trunk.devices.values():
            device.set("bi_1", 1)
        ids, port = await probe.ask("entity_ids"), free_port()
        share = {"entity_id": ids["trunk-bus-state"], "address": f"{LOOPBACK}:{port}"}
        await probe.ask("stalls")
        await probe.ask("call", "multidrop.share_bacnet", share)
        figures: Figures = {"read_all_s": await _read_all(client, share["address"])}

        def ours() -> Awaitable[object]:
            return client.read_property_from_device(FIRST + 1, AI_1, VALUE)

        def theirs() -> Awaitable[object]:
            return client.read_property(bare, AI_1, VALUE)

        # In turn, so that both meet the same machine.
        pairs = [(await _timed(ours), await _timed(theirs)) for _ in range(READS)]
        own, reference = (percentile(each, 95) for each in zip(*pairs, strict=True))
        figures |= {"read_ms": 1000 * own, "read_against_bare": own / reference}
        figures["rate_kept"] = await _rate_kept(wire, ours)
        figures["notice_ms"] = 1000 * await _longest_notice(trunk, probe, port)
        stalls = await probe.ask("stalls")
    return figures | {
        "callback_ms": 1000 * stalls["callback"],
        "longest_callback": stalls["culprit"],
        "collection_ms": 1000 * stalls["collection"],
    }


@asynccontextmanager
async def _bare_library() -> AsyncIterator[str]:
    port = str(free_port())
    module = ("-m", "benchmarks.bacnet_bare")
    process = await asyncio.create_subprocess_exec(sys.executable, *module, port)
    try:
        yield f"{LOOPBACK}:{port}"
    finally:
        process.terminate()
        await process.wait()


async def _timed(read: Callable[[], Awaitable[object]]) -> float:
    await asyncio.sleep(0.005)
    began = now()
    await read()
    return now() - began


async def _read_all(client: BACnetClient, address: str) -> float:
    began, values = now(), 0
    await client.who_is_directed(address, FIRST + 1, FIRST + 255)
    while len(found := await client.discovered_devices()) < len(DEVICES):  # noqa: ASYNC110
        await asyncio.sleep(0.01)
    for device in (each.object_identifier for each in found):
        listed = await client.read_property_from_device(
            device.instance, device, PropertyIdentifier.OBJECT_LIST
        )
        for points in batched(listed.value[1:], OBJECTS_A_REQUEST, strict=False):
            read = await client.read_property_multiple_from_device(
                device.instance, [(p, [(NAME, None), (VALUE, None)]) for p in points]
            )
            values += sum(r["error"] is None for each in read for r in each["results"])
    if values != 2 * POINTS:
        raise RuntimeError(f"Only {values} names and values were read")
    return now() - began


async def _rate_kept(wire: Wire, read: Callable[[], Awaitable[object]]) -> float:
    began = now()
    await asyncio.sleep(WINDOW)
    quiet, began, reads = len(wire.answered(began)), now(), []
    for number in range(round(RATE * WINDOW)):
        await asyncio.sleep(began + number / RATE - now())
        reads.append(asyncio.ensure_future(read()))
    await asyncio.gather(*reads)
    return 100 * len(wire.answered(began)) / (now() - began) * WINDOW / quiet


class _Subscriber(asyncio.DatagramProtocol):
    def __init__(self) -> None:
        self.times = asyncio.Queue[float]()

    @override
    def datagram_received(self, data: bytes, addr: object) -> None:
        self.times.put_nowait(now())


async def _longest_notice(trunk: Trunk, probe: Probe, port: int) -> float:
    """Return the longest time from a state in Home Assistant to its notice."""
    udp, subscriber = await asyncio.get_running_loop().create_datagram_endpoint(
        _Subscriber, remote_addr=(LOOPBACK, port)
    )
    for address in DEVICES:
        udp.sendto(bytes.fromhex(SUBSCRIBE.format(address)))
        for _ in ("the acknowledgement", "the first notice"):
            await subscriber.times.get()
    await probe.ask("record", "binary_sensor")
    random, delays = Random(1), []
    for _ in range(CHANGES):
        device = trunk.devices[random.choice(DEVICES)]
        device.set("bi_2", 1 - device.get("bi_2"))
        told = await subscriber.times.get()
        await asyncio.sleep(0.1)
        changes = await probe.ask("changes")
        delays.append(
            told - next(at for at, name, _ in changes if name.endswith("_bi_2"))
        )
    udp.close()
    return float(max(delays))
