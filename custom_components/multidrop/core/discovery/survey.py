"""Finding out what is on a port that is not set up yet."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from ..addresses import whole_numbers
from ..bus.bus import LISTEN_TIME, Bus
from ..bus.traffic import Frame
from ..errors import LineError, LinkDownError, OtherMasterError
from ..link.connection import Connection
from ..link.greeting import quote
from ..link.port import (
    ConnectionLostError,
    PortSettingsError,
    is_network,
    is_raw_socket,
)
from ..master import line_of, only_listens
from ..model.setting import Settings, with_defaults
from ..plugin import Plugin
from ..probes import Found
from .no_answer import no_answer
from .overhear import best_fit, shows_master
from .scan import Scan

SHORT_TRY = 16
"""With several protocols to try, each first gets only this many addresses."""
NOISE_TOLERATED = 16
"""Bytes in the listening time. Opening a port can make a few."""
SLOW_TIMEOUT = 1.5
"""For a last try, in case the devices are slow. A command can still wait that out."""
_LINE_KEYS = ("baudrate", "parity", "stopbits")


class NoisyLineError(LineError):
    """The line is never quiet, and no protocol explains it."""

    text = (
        "Something is sending on {port}, and it cannot be read, so Multidrop stayed "
        "silent. It began with {heard}. Look for another master at another speed, "
        "swapped wires A and B, a line without bias resistors, or a serial server "
        "that sends heartbeat packets."
    )


class OverheardError(OtherMasterError):
    """Another master was heard, speaking a protocol that we know."""

    text = (
        "Another master is sending {protocol} on {port}, so Multidrop stayed silent. "
        "Two masters destroy the traffic. Disconnect the other controller, or the "
        "serial server's other client, then try again."
    )

    def __init__(self, plugin: Plugin, port: str) -> None:
        """Keep the protocol that was heard."""
        super().__init__(protocol=plugin.name, port=port)
        self.plugin = plugin


class HeadsHeardError(LineError):
    """A keyboard or its heads were heard, and a scan in other protocols could harm."""

    text = (
        "A keyboard or a head is sending {protocol} on {port}. Choose {protocol} as "
        "the protocol, and type the addresses of the heads. If this port has only a "
        "Pelco keyboard on it, choose Pelco keyboard."
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Findings:
    """A protocol, the bus settings that it answered on, and its devices."""

    plugin: Plugin
    settings: Settings
    devices: Sequence[Found]


class _Try(NamedTuple):
    plugin: Plugin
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
    vary: bool = True
    """Whether to try the protocols' variants, besides the settings that are given."""
    scan: bool = True
    """Without a scan, the port is only listened to, and the addresses are believed."""
    on_progress: Callable[[float], None] = lambda _: None
    """Called with the share that is done, first when the line was found quiet."""
    on_found: Callable[[Found], None] = lambda _: None

    async def run(self) -> Findings:
        """Return what was found, or raise the error that says why nothing was."""
        first = self.plugins[0]
        listen_only = only_listens(first, self.settings)
        line = line_of(first, self.settings)
        bus = Bus(self.port, line, first.dialect, listen_only=listen_only)
        async with bus.opened() as connection:
            objection = await self._listen(bus, connection, LISTEN_TIME)
            if objection and is_network(self.port):
                # A server's banner or old buffer comes once. A master goes on.
                objection = await self._listen(bus, connection, 2 * LISTEN_TIME)
            if objection:
                raise objection
            if self.scan and any(plugin.discovery for plugin in self.plugins):
                self.on_progress(0.0)
                return await self._search(bus, connection)
            typed = [Found(address=str(address)) for address in self.addresses]
            return Findings(plugin=first, settings=self.settings, devices=typed)

    async def _listen(
        self, bus: Bus, connection: Connection, seconds: float
    ) -> LineError | None:
        """Return what speaks against sending on this line, if anything."""
        heard = bytearray()
        stop_listening = bus.medium.on_bytes.add(heard.extend)
        lost = await connection.lost(within=seconds)
        stop_listening()
        if lost:
            raise ConnectionLostError(port=bus.name, reason=connection.reason)
        connection.refuse_telnet()
        if only_listens(self.plugins[0], self.settings):
            return None
        if plugin := best_fit(self.plugins, bytes(heard)):
            if shows_master(plugin, bytes(heard)):
                return OverheardError(plugin, bus.name)
            if len(self.plugins) == 1:
                return None
            return HeadsHeardError(protocol=plugin.name, port=bus.name)
        if len(heard) > NOISE_TOLERATED and self.scan:
            return NoisyLineError(port=bus.name, heard=quote(bytes(heard)))
        return None

    async def _search(self, bus: Bus, connection: Connection) -> Findings:
        heard, frames = bytearray(), list[Frame]()
        bus.medium.on_bytes.add(heard.extend)
        bus.medium.traffic.on_frame.add(frames.append)
        try:
            findings = await self._try_in_turn(bus, connection)
        except LinkDownError:
            raise ConnectionLostError(port=bus.name, reason=connection.reason) from None
        if findings:
            return findings
        connection.refuse_telnet(bytes(heard))
        sent = (f.content for f in frames if isinstance(f.content, bytes))
        advice = " ".join(p.discovery.if_silent for p in self.plugins if p.discovery)
        raise no_answer(
            bus.name, connection.greeting, sent, bytes(heard), advice.strip()
        )

    async def _try_in_turn(self, bus: Bus, connection: Connection) -> Findings | None:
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
                wanted = self.addresses_for(attempt.plugin)
                if rest := sorted(set(wanted) - set(attempt.addresses)):
                    attempt_rest = attempt._replace(addresses=rest)
                    beside = whole_numbers(found.address for found in devices)
                    devices += await self._scan(
                        bus, attempt_rest, done, 1 - done, beside
                    )
                shown = {k: v for d in devices for k, v in d.bus_settings.items()}
                settings = {**attempt.settings, **shown}
                return Findings(
                    plugin=attempt.plugin, settings=settings, devices=devices
                )
        return None

    async def _scan(
        self,
        bus: Bus,
        attempt: _Try,
        done: float,
        share: float,
        beside: Sequence[int] = (),
    ) -> list[Found]:
        assert attempt.plugin.discovery
        return await Scan(
            bus,
            attempt.plugin.discovery,
            with_defaults(attempt.plugin.bus_settings, attempt.settings),
            on_progress=lambda part: self.on_progress(done + share * part),
            on_found=self.on_found,
        ).run(attempt.addresses, beside)

    def addresses_for(self, plugin: Plugin) -> Sequence[int]:
        """Return where a scan looks for the devices of one protocol."""
        assert plugin.discovery
        if plugin.one_device and len(self.plugins) == len(self.addresses) == 1:
            return self.addresses
        # Otherwise, a protocol with one address to ask has no use for typed ones.
        if self.addresses and len(plugin.discovery.addresses) > 1:
            return [number for number in self.addresses if number in plugin.addresses]
        return plugin.discovery.addresses

    def _tries(self) -> Iterator[_Try]:
        """Yield the likely before the unlikely, and the short before the long."""
        usual: list[_Try] = []
        unusual: list[_Try] = []
        last: list[_Try] = []
        speeds = [{}, *({"baudrate": baudrate} for baudrate in self.baudrates)]
        findable = [(p.discovery, p) for p in self.plugins if p.discovery]
        for discovery, plugin in sorted(findable, key=lambda pair: pair[0].order):
            slow = {"timeout": round(1000 * max(SLOW_TIMEOUT, plugin.dialect.timeout))}
            first, *others = self._among(plugin, discovery.variants, speeds)
            usual.append(first)
            unusual += others
            fallbacks = self._among(plugin, (slow, *discovery.fallbacks), speeds)
            last += (t for t in fallbacks if t != first and t not in others)
        alone = len(self.plugins) == 1
        for short, long in (
            (usual + unusual, usual + unusual * alone),
            (last, last * alone),
        ):
            for attempt in short:
                if some := attempt.addresses[:SHORT_TRY]:
                    yield attempt._replace(addresses=some)
            for attempt in long:
                if rest := attempt.addresses[SHORT_TRY:]:
                    yield attempt._replace(addresses=rest)

    def _among(
        self, plugin: Plugin, variants: Sequence[Settings], speeds: Sequence[Settings]
    ) -> list[_Try]:
        """Return a try for each variant that is not ruled out, at each speed."""
        tries: list[_Try] = []
        for speed, variant in product(speeds, variants if self.vary else [{}]):
            if is_raw_socket(self.port) and (speed or variant.keys() & _LINE_KEYS):
                continue
            settings = {**variant, **self.settings, **speed}
            if (
                attempt := _Try(plugin, settings, self.addresses_for(plugin))
            ) not in tries:
                tries.append(attempt)
        return tries


async def _tune(bus: Bus, connection: Connection, attempt: _Try) -> bool:
    """Set the line and the protocol, and return whether the port accepts them."""
    line, dialect = line_of(attempt.plugin, attempt.settings), attempt.plugin.dialect
    if line != bus.medium.line:
        try:
            await connection.configure(line)
        except PortSettingsError:
            await connection.configure(bus.medium.line)
            return False
        bus.medium.line = line
    if "gap" in attempt.settings:
        dialect = replace(dialect, gap=attempt.settings["gap"] / 1000)
    if dialect != bus.medium.dialect:
        bus.medium.speak(dialect)
    return True
