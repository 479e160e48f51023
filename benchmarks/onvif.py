"""A move through ONVIF against the same move by action, and a flood of status requests."""

import asyncio
from base64 import b64encode
from collections.abc import Awaitable, Callable
from datetime import UTC, datetime
from hashlib import sha1
from random import Random
from statistics import median

from aiohttp import ClientSession

from benchmarks.measures import Figures, percentile
from benchmarks.rig import Wire, home_assistant, wired
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators import pelco, tass
from multidrop_tools.simulators.simulator import now

MOVES = 100
FLOOD_TIME = 20.0
HEADS = range(1, 17)
"""So many TASS heads keep a line busy with their polls."""

# Nothing is polled on this bus, so no move waits for a transaction in flight. Each way
# has its own dome, since a recorder holds the head after its move.
DOME = StoredBus(
    entry_id="dome",
    title="Dome",
    protocol="pelco_d",
    devices=tuple(StoredDevice(address=a, name=f"Dome {a}") for a in (1, 2)),
)
MOUNTS = StoredBus(
    entry_id="mounts",
    title="Mounts",
    protocol="tass",
    devices=tuple(StoredDevice(address=a, name=f"Head {a}") for a in HEADS),
)
RIGHT = '<Velocity><PanTilt x="0.5" y="0"/></Velocity><Timeout>PT0.1S</Timeout>'
BY_ACTION = {
    "entity_id": "camera.dome_2",
    "move_mode": "ContinuousMove",
    "pan": "RIGHT",
    "speed": 0.5,
    "continuous_duration": 0.1,
}
ENVELOPE = (
    '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Header><Security>'
    "<UsernameToken><Username>{username}</Username>"
    '<Password Type="#PasswordDigest">{digest}</Password><Nonce>{nonce}</Nonce>'
    "<Created>{created}</Created></UsernameToken></Security></Header><Body>"
    '<{name} xmlns="http://www.onvif.org/ver20/ptz/wsdl">{arguments}</{name}>'
    "</Body></Envelope>"
)
_random = Random(1)


async def _ask(
    session: ClientSession, login: dict[str, str], name: str, arguments: str = ""
) -> float:
    """Make a request, and return when it began."""
    nonce, created = _random.randbytes(16), datetime.now(UTC).isoformat()
    digest = sha1(nonce + (created + login["password"]).encode()).digest()
    body = ENVELOPE.format(
        username=login["username"],
        digest=b64encode(digest).decode(),
        nonce=b64encode(nonce).decode(),
        created=created,
        name=name,
        arguments=arguments,
    )
    began = now()
    async with session.post("/onvif/ptz_service", data=body) as response:
        response.raise_for_status()
        await response.read()
    return began


async def _to_first_byte(wire: Wire, move: Callable[[], Awaitable[float]]) -> float:
    wire.transactions.clear()
    began = await move()
    await asyncio.sleep(0.35)
    return next(t.at for t in wire.transactions if t.request[3]) - began


async def onvif() -> Figures:
    """Time moves both ways, then count polls without and with a flood."""
    async with (
        wired(pelco.PelcoD([1, 2])) as dome,
        wired(tass.example(HEADS)) as mounts,
        home_assistant([(DOME, dome), (MOUNTS, mounts)]) as probe,
        ClientSession(f"http://127.0.0.1:{await probe.ask('port')}") as session,
    ):
        await asyncio.sleep(15)
        logins = [
            await probe.ask("response", "multidrop.share_onvif", {"entity_id": camera})
            for camera in ("camera.dome_1", "camera.head_1")
        ]
        ways: list[Callable[[], Awaitable[float]]] = [
            lambda: probe.ask("call", "multidrop.ptz", BY_ACTION),
            lambda: _ask(session, logins[0], "ContinuousMove", RIGHT),
        ]
        # In turn, so that both meet the same machine.
        pairs = [
            [await _to_first_byte(dome, way) for way in ways] for _ in range(MOVES)
        ]
        by_action, by_onvif = zip(*pairs, strict=True)
        began = now()
        await asyncio.sleep(FLOOD_TIME)
        quiet = len(mounts.answered(began)) / (now() - began)
        began, asked, before = now(), 0, await probe.ask("usage")
        while now() - began < FLOOD_TIME:
            await _ask(session, logins[1], "GetStatus")
            asked += 1
        flooded = len(mounts.answered(began)) / (now() - began)
        cpu = await probe.cpu_since(before)
    return {
        "action_ms": 1000 * median(by_action),
        "beyond_action_ms": 1000 * (median(by_onvif) - median(by_action)),
        "beyond_action_p95_ms": 1000
        * (percentile(by_onvif, 95) - percentile(by_action, 95)),
        "status_per_s": asked / FLOOD_TIME,
        "rate_kept": 100 * flooded / quiet,
        "cpu": cpu,
    }
