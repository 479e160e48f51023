"""One round on the wire: each candidate turns a little, turns back, and is stopped."""

import asyncio
from collections.abc import Callable, Sequence
from itertools import batched

from ...core import Axis, Head, LineError, Motion, Plugin, Settings, now
from ...core.bus.bus import LISTEN_TIME, BusState
from ...core.clock import sleep_until
from ...core.discovery.survey import NOISE_TOLERATED, NoisyLineError
from ...core.link.greeting import quote
from ...core.master import Master
from ...core.model.device import DeviceConfig
from .candidates import Round

THERE_AND_BACK: tuple[Motion, ...] = (
    {Axis.PAN: 0.5, Axis.TILT: 0.5},
    {Axis.PAN: -0.5, Axis.TILT: -0.5},
)
"""Both ways, so that a head at an end stop moves too."""
EACH_WAY = 0.4
MOST_AT_ONCE = 8
BAUD_PER_HEAD = 600
"""On a slow line fewer heads move together, or the last would wait for its stop."""
LONGEST_NUDGE = 3.0
STOP_PATIENCE = 15.0
"""How long a lost port is waited for, to deliver the stops."""
_CHECK_INTERVAL = 0.02


class NudgeNotStoppedError(LineError):
    """The port went away between a start and its stop."""

    text = (
        "The port was lost before these could be stopped: {device}. If a head is "
        "still turning, switch its power off and on."
    )


def can_nudge(plugin: Plugin) -> bool:
    """Return whether this protocol's devices are heads that no scan can find."""
    if plugin.discovery or not plugin.addresses:
        return False
    sample = DeviceConfig(address=str(plugin.addresses[0]), name=plugin.name)
    return bool(Master("", plugin).invite(sample).capabilities(Head))


class Nudge:
    """Runs one round. It is ended by `cancel_rest`, since cancelling could cut a stop."""

    def __init__(self, what: Round, on_progress: Callable[[float], None]) -> None:
        """Prepare the round."""
        self._round = what
        self._on_progress = on_progress
        self._cancelled = False

    def cancel_rest(self) -> None:
        """Start no more heads. Those under way are still stopped."""
        self._cancelled = True

    async def on_port(self, port: str, plugin: Plugin, settings: Settings) -> None:
        """Open a port that no bus has yet, listen, and nudge."""
        master = Master(port, plugin, {**settings, "baudrate": self._round.baudrate})
        bus = master.bus
        heard, settled = bytearray(), asyncio.Event()

        def hear(data: bytes) -> None:
            if bus.medium.connection and not bus.medium.connection.is_greeting:
                heard.extend(data)

        bus.medium.on_bytes.add(hear)
        bus.on_state.add(lambda _: settled.set())
        running = asyncio.create_task(bus.run())
        try:
            # Unlike a bus that is set up, this line is new to us.
            await asyncio.gather(settled.wait(), asyncio.sleep(LISTEN_TIME))
            if bus.problem:
                raise bus.problem
            if bus.state is BusState.READY and len(heard) > NOISE_TOLERATED:
                raise NoisyLineError(port=bus.name, heard=quote(bytes(heard)))
            await self.on_bus(master)
        finally:
            await master.close()
            running.cancel()
            await asyncio.wait([running])

    async def on_bus(self, master: Master) -> None:
        """Nudge on a bus that is running."""
        addresses = self._round.addresses
        at_once = min(max(self._round.baudrate // BAUD_PER_HEAD, 1), MOST_AT_ONCE)
        for done, batch in enumerate(batched(addresses, at_once, strict=False)):
            if self._cancelled:
                return
            self._on_progress(done * at_once / len(addresses))
            guests = [master.invite(self._config(master, number)) for number in batch]
            heads = [head for guest in guests for head in guest.capabilities(Head)]
            try:
                await self._turn(heads)
            finally:
                await _stop(heads)
                await asyncio.gather(*map(master.dismiss, guests))
                if unstopped := [h.device.name for h in heads if h.steering.moving]:
                    raise NudgeNotStoppedError(device=", ".join(unstopped))

    def _config(self, master: Master, address: int) -> DeviceConfig:
        name = master.plugin.device_name.format(address=address)
        return DeviceConfig(address=str(address), name=name, settings=self._round.guess)

    async def _turn(self, heads: Sequence[Head]) -> None:
        for motion in THERE_AND_BACK:
            began = now()
            for head in heads:
                if self._cancelled:
                    return
                await head.steering.move(motion, LONGEST_NUDGE)
            await sleep_until(began + EACH_WAY)


async def _stop(heads: Sequence[Head]) -> None:
    for head in heads:
        head.close()
    give_up = now() + STOP_PATIENCE
    while any(head.steering.moving for head in heads):
        if now() > give_up:
            return
        await asyncio.sleep(_CHECK_INTERVAL)
