"""How fresh a full N2 trunk is within its message limit, on the fake clock."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from itertools import product
import logging
from random import Random
from statistics import mean
from typing import Any

from homeassistant.components.websocket_api import ActiveConnection

from benchmarks.conventional import poll_in_turn
from benchmarks.fake_clock import Core, core_with, use_fake_clock
from benchmarks.measures import Figures, busiest_minute, delays, longest_wait, mean_age
from benchmarks.rig import IDEAL, Profile, Transaction, Wire
from benchmarks.trunk import (
    ANALOG,
    BINARY,
    DEVICES,
    MOVING,
    busy_trunk,
    read_frame,
    stored_trunk,
)
from multidrop_tools.simulators.n2 import Trunk
from multidrop_tools.simulators.simulator import now

LIMIT = 1100
WARM_UP, WINDOW, PHASE = 600.0, 1200.0, 600.0
CHANGES = 600
LONG_REPLY = 0.05
SILENT = DEVICES[::4]

_MOVING = {read_frame(a, "ai", n) for a, n in product(DEVICES, MOVING)}
_ANALOG = {read_frame(a, "ai", n) for a, n in product(DEVICES, ANALOG)}


@asynccontextmanager
async def _warm_trunk(profile: Profile) -> AsyncIterator[tuple[Trunk, Wire, Core]]:
    use_fake_clock()
    async with (
        busy_trunk(profile) as (trunk, wire),
        core_with(stored_trunk("trunk"), wire) as core,
    ):
        await asyncio.sleep(WARM_UP)
        yield trunk, wire, core


def _of(wire: Wire, requests: set[bytes], since: float) -> list[Transaction]:
    return [t for t in wire.answered(since) if t.request in requests]


async def _flip_inputs(trunk: Trunk) -> list[tuple[float, str]]:
    """Turn on inputs at random moments, each once, and return when and which."""
    random = Random(2)
    flips = []
    for address, number in random.sample(list(product(DEVICES, BINARY)), CHANGES):
        await asyncio.sleep(random.uniform(0, 2 * WINDOW / CHANGES))
        trunk.devices[address].set(f"bi_{number}", 1)
        flips.append((now(), f"{address}-bi_{number}"))
    return flips


@contextmanager
def _card(core: Core, connection: ActiveConnection, count: int) -> Iterator[set[bytes]]:
    """Show steady points as a card does, and yield the requests that read them."""
    points = [(a, n) for n in reversed(ANALOG) for a in DEVICES][:count]
    entity_ids = [core.entity_id("sensor", f"{a}-ai_{n}") for a, n in points]
    message: dict[str, Any] = {"id": count, "entity_ids": entity_ids}
    connection.async_handle(message | {"type": "multidrop/subscribe_shown"})
    yield {read_frame(a, "ai", n) for a, n in points}
    connection.subscriptions.pop(count)()


async def _with_cards(core: Core, wire: Wire) -> Figures:
    user = await core.hass.auth.async_create_user("Owner")
    log = logging.LoggerAdapter(logging.getLogger(__name__))
    connection = ActiveConnection(log, core.hass, lambda _: None, user, None, None)  # type: ignore[arg-type]
    figures: Figures = {}
    for count in (20, 60):
        with _card(core, connection, count) as requests:
            began = now()
            await asyncio.sleep(PHASE)
            figures[f"card_{count}_s"] = longest_wait(_of(wire, requests, began))
            figures[f"card_{count}_oldest_s"] = longest_wait(_of(wire, _ANALOG, began))
    return figures


async def _with_commands(core: Core) -> None:
    """Override a point on each device at once, and then two a second for a while."""

    async def override(address: int, value: int) -> None:
        entity_id = core.entity_id("sensor", f"{address}-ai_{ANALOG[-1]}")
        await core.call("multidrop.override", {"entity_id": entity_id, "value": value})

    await asyncio.gather(*(override(address, 0) for address in DEVICES))
    await asyncio.sleep(60)
    for value in range(200):
        await override(DEVICES[value % len(DEVICES)], value)
        await asyncio.sleep(0.4)


async def n2_freshness(profile: Profile = IDEAL) -> Figures:
    """Measure Multidrop: by itself, with cards open, and with commands."""
    async with _warm_trunk(profile) as (trunk, wire, core):
        began = now()
        flips = await _flip_inputs(trunk)
        await asyncio.sleep(10)
        figures: Figures = {
            "binary_delay_s": mean(delays(flips, core.changes)),
            "moving_age_s": mean_age(_of(wire, _MOVING, began)),
            "oldest_s": longest_wait(_of(wire, _ANALOG, 0)),
        }
        figures |= await _with_cards(core, wire)
        await _with_commands(core)
        return figures | {"frames": busiest_minute(wire.transactions)}


async def n2_loop(profile: Profile = IDEAL) -> Figures:
    """Measure a loop that reads each point in turn, under the same limit."""
    use_fake_clock()
    requests = {
        f"{address}-{type_}_{number}": read_frame(address, type_, number)
        for address in DEVICES
        for type_, numbers in (("ai", ANALOG), ("bi", BINARY))
        for number in numbers
    }
    changes: list[tuple[float, str]] = []
    async with busy_trunk(profile) as (trunk, wire):
        for device in trunk.devices.values():
            device.obey("F")
        loop = asyncio.create_task(
            poll_in_turn(wire.port.url, requests, 0, changes.append, 60 / LIMIT)
        )
        await asyncio.sleep(WARM_UP)
        began, flips = now(), await _flip_inputs(trunk)
        await asyncio.sleep(PHASE)
        loop.cancel()
        return {
            "binary_delay_s": mean(delays(flips, changes)),
            "moving_age_s": mean_age(_of(wire, _MOVING, began)),
            "oldest_s": longest_wait(_of(wire, _ANALOG, began)),
        }


async def _rates(wire: Wire) -> dict[str, float]:
    """Return the answered messages of one phase, by kind."""
    began = now()
    await asyncio.sleep(PHASE)
    answered = wire.answered(began)
    return {
        "all": len(answered),
        "polls": sum(t.request[3:4] == b"0" for t in answered),
        "moving": len(_of(wire, _MOVING, began)),
        "steady": len(_of(wire, _ANALOG - _MOVING, began)),
        "rest": sum(int(t.request[1:3], 16) not in SILENT for t in answered),
    }


async def _returns_in(trunk: Trunk, wire: Wire, core: Core) -> float:
    """Time a silent device that returns just after a probe, the worst moment."""
    mark = len(wire.transactions)
    while not any(t.request[1:3] == b"01" for t in wire.transactions[mark:]):  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    await asyncio.sleep(1)
    trunk.silent.clear()
    returned = now()
    await asyncio.sleep(WARM_UP)
    return delays([(returned, "1-bi_1")], core.changes)[0]


async def n2_troubles() -> Figures:
    """Measure a device that does not report, silent devices, and a point scan."""
    async with _warm_trunk(IDEAL) as (trunk, wire, core):
        # Nothing has changed so far, so any device could be the one that is mute.
        mute = trunk.devices[DEVICES[-1]]
        mute.reports = "identify"
        mute.set("bi_1", 1)
        flip = (now(), f"{DEVICES[-1]}-bi_1")
        await asyncio.sleep(PHASE)
        times = [t.least_time for t in wire.answered(flip[0])]
        figures: Figures = {
            "unreported_s": delays([flip], core.changes)[0],
            "long_share": 100 * sum(t for t in times if t > LONG_REPLY) / PHASE,
            "longest_ms": 1000 * max(times),
        }
        for device in trunk.devices.values():
            device.reports = "changes"
            device.set("bi_2", 1)
        mute.reset()
        await asyncio.sleep(PHASE)

        usual = await _rates(wire)
        trunk.silent |= set(SILENT)
        await asyncio.sleep(30)
        silent = await _rates(wire)
        figures["silent_lost"] = 100 - 100 * silent["all"] / usual["all"]
        figures["silent_rate"] = 100 * silent["rest"] / usual["rest"]
        figures["return_s"] = await _returns_in(trunk, wire, core)

        buttons = [core.entity_id("button", f"{a}-deep_scan") for a in DEVICES]
        await core.call("button.press", {"entity_id": buttons})
        # Its reads of points that exist would count as theirs.
        await asyncio.sleep(WARM_UP)
        scan = await _rates(wire)
        kinds = ("polls", "moving", "steady")
        kept = {f"scan_{kind}": 100 * scan[kind] / usual[kind] for kind in kinds}
        return figures | kept | {"scan_rate": min(kept.values())}
