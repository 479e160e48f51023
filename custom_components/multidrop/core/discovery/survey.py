"""Finding out what is on a port that is not set up yet."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..bus.bus import LISTEN_TIME, Bus
from ..errors import LineError, OtherMasterError
from ..link.connection import Connection
from ..link.line import LineSettings
from ..link.port import PortSettingsError
from ..link.reconnect import ConnectionLostError
from ..master import line_of
from ..model.setting import Settings, with_defaults
from ..plugin import Plugin
from ..probes import Discovery, Found
from .overhear import best_fit
from .scan import Scan

SHORT_TRY = 16
"""With several protocols to try, each first gets only this many addresses."""
NOISE_TOLERATED = 16
"""Bytes in the listening time. Opening a port can make a few."""


class SilentBusError(LineError):
    """No device answered."""

    text = (
        "No device answered on {port}. Try swapping wires A and B, check the line "
        "speed and that the devices have power, and make sure that no other master "
        "is connected. If you know the protocol and the addresses, enter them."
    )


class NoisyLineError(LineError):
    """The line is never quiet, and no protocol explains it."""

    text = (
        "Something is sending on {port}, and it cannot be read, so Multidrop stayed "
        "silent. Look for another master at another speed, swapped wires A and B, "
        "or a line without bias resistors."
    )


class OverheardError(OtherMasterError):
    """Another master was heard, speaking a protocol that we know."""

    text = (
        "Another master is sending {protocol} on {port}, so Multidrop stayed silent. "
        "Two masters destroy the traffic. Disconnect the other controller or "
        "keyboard, then try again."
    )

    def __init__(self, plugin: Plugin, port: str) -> None:
        """Keep the protocol that was heard."""
        super().__init__(protocol=plugin.name, port=port)
        self.plugin = plugin


@dataclass(frozen=True, slots=True, kw_only=True)
class Findings:
    """A protocol, the bus settings that it answered on, and its devices."""

    plugin: Plugin
    settings: Settings
    devices: Sequence[Found]


class _Try(NamedTuple):
    plugin: Plugin
    discovery: Discovery
    settings: Settings
    addresses: Sequence[int]


@dataclass(slots=True, kw_only=True)
class Survey:
    """One look at a port: listen, find the protocol, then find its devices."""

    port: str
    plugins: Sequence[Plugin]
    """One protocol, or several to choose among."""
    settings: Settings = field(default_factory=dict)
    """What the user has fixed, such as the speed."""
    addresses: Sequence[int] = ()
    """Where to look. By default, where each protocol suggests."""
    baudrates: Sequence[int] = ()
    """Other speeds to try. A one-way head can take those for commands, so ask first."""
    on_progress: Callable[[float], None] = lambda _: None
    """Called with the share that is done, first when the port has opened."""
    on_found: Callable[[Found], None] = lambda _: None

    async def run(self) -> Findings:
        """Return what was found, or raise the error that says why nothing was."""
        first = self.plugins[0]
        bus = Bus(self.port, line_of(first, self.settings), first.dialect)
        async with bus.opened() as connection:
            self.on_progress(0.0)
            await self._listen(bus, connection)
            if len(self.plugins) == 1 and first.discovery is None:
                typed = [Found(address=str(address)) for address in self.addresses]
                return Findings(plugin=first, settings=self.settings, devices=typed)
            return await self._search(bus, connection)

    async def _listen(self, bus: Bus, connection: Connection) -> None:
        heard = bytearray()
        stop_listening = bus.medium.on_bytes.add(heard.extend)
        lost = await connection.lost(within=LISTEN_TIME)
        stop_listening()
        if lost:
            raise ConnectionLostError(port=bus.name, reason=connection.reason)
        if plugin := best_fit(self.plugins, bytes(heard)):
            raise OverheardError(plugin, bus.name)
        if len(heard) > NOISE_TOLERATED:
            raise NoisyLineError(port=bus.name)

    async def _search(self, bus: Bus, connection: Connection) -> Findings:
        tries = list(self._tries())
        total = sum(len(attempt.addresses) for attempt in tries)
        done = 0.0
        for attempt in tries:
            share = len(attempt.addresses) / total
            if not await _tune(bus, connection, attempt):
                continue
            devices = await self._scan(bus, attempt, done, share)
            done += share
            # One that answers in a foreign dialect does not prove the protocol.
            if any(found.usable or len(self.plugins) == 1 for found in devices):
                wanted = self._addresses_for(attempt.plugin, attempt.discovery)
                rest = sorted(set(wanted) - set(attempt.addresses))
                if rest:
                    attempt_rest = attempt._replace(addresses=rest)
                    devices += await self._scan(bus, attempt_rest, done, 1 - done)
                shown = {k: v for d in devices for k, v in d.bus_settings.items()}
                settings = {**attempt.settings, **shown}
                return Findings(
                    plugin=attempt.plugin, settings=settings, devices=devices
                )
        raise SilentBusError(port=bus.name)

    async def _scan(
        self, bus: Bus, attempt: _Try, done: float, share: float
    ) -> list[Found]:
        return await Scan(
            bus,
            attempt.discovery,
            with_defaults(attempt.plugin.bus_settings, attempt.settings),
            on_progress=lambda part: self.on_progress(done + share * part),
            on_found=self.on_found,
        ).run(attempt.addresses)

    def _addresses_for(self, plugin: Plugin, discovery: Discovery) -> Sequence[int]:
        if plugin.one_device and len(self.plugins) == len(self.addresses) == 1:
            return self.addresses
        # Otherwise, a protocol with one address to ask has no use for typed ones.
        if self.addresses and len(discovery.addresses) > 1:
            return [number for number in self.addresses if number in plugin.addresses]
        return discovery.addresses

    def _tries(self) -> Iterator[_Try]:
        """Yield the likely before the unlikely, and the short before the long."""
        usual: list[_Try] = []
        unusual: list[_Try] = []
        speeds = [{}, *({"baudrate": baudrate} for baudrate in self.baudrates)]
        findable = [(p.discovery, p) for p in self.plugins if p.discovery]
        for discovery, plugin in sorted(findable, key=lambda pair: pair[0].order):
            if addresses := self._addresses_for(plugin, discovery):
                first, *others = (
                    _Try(plugin, discovery, {**v, **self.settings, **speed}, addresses)
                    for speed in speeds
                    for v in discovery.variants
                )
                usual.append(first)
                unusual += others
        for attempt in usual + unusual:
            yield attempt._replace(addresses=attempt.addresses[:SHORT_TRY])
        for attempt in usual + (unusual if len(self.plugins) == 1 else []):
            if rest := attempt.addresses[SHORT_TRY:]:
                yield attempt._replace(addresses=rest)


async def _tune(bus: Bus, connection: Connection, attempt: _Try) -> bool:
    """Set the line and the protocol, and return whether the port accepts them."""
    line: LineSettings = line_of(attempt.plugin, attempt.settings)
    if line != bus.medium.line:
        try:
            await connection.configure(line)
        except PortSettingsError:
            await connection.configure(bus.medium.line)
            return False
        bus.medium.line = line
    if attempt.plugin.dialect is not bus.medium.dialect:
        bus.medium.speak(attempt.plugin.dialect)
    return True
