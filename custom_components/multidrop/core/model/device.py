"""A device at an address: its points, what it last said, and the way to command it."""

import asyncio
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
import logging
import math
from typing import TYPE_CHECKING, Any

from ..bus.bus import BusState
from ..bus.gate import Priority
from ..bus.peer import Peer
from ..bus.stops import Stop, Stops
from ..bus.wire import Job, Wire
from ..errors import LinkDownError, MultidropError, UnconfirmedCommandError
from ..polling.poll import Poll
from ..store.owner import Owner
from ..store.store import Store
from ..tasks import Tasks
from .capability import Capability
from .driver import Driver
from .identity import Identity
from .owed import Owed
from .point import UNKNOWN, Event, Kind, Point, Reading, Value
from .record import Record
from .setting import UNCONFIRMED_COMMANDS, Settings

if TYPE_CHECKING:
    from ..master import Master

_LOGGER = logging.getLogger(__name__)

LAST_CHANCES = 3
"""For a device that is deleted. One error reply must not leave it overridden."""
_USABLE = (BusState.STARTING, BusState.READY, BusState.LISTENING)
_IDENTITY = Record[Identity | None]("identity", None, sparse=True)
_ASSUMED = Record[Mapping[str, Value]]("assumed", {})


@dataclass(frozen=True, slots=True, kw_only=True)
class DeviceConfig:
    """What is stored of a device."""

    address: str
    name: str
    settings: Settings = field(default_factory=dict)
    identity: Identity = field(default_factory=Identity)


class Device(Owner):
    """One device. Drivers report to it, and features command through it."""

    def __init__(
        self,
        master: Master,
        config: DeviceConfig,
        driver: Callable[[Device], Driver],
        store: Store,
        stored_at: str | None = None,
    ) -> None:
        """Build the device and its driver. Use `Master.add`."""
        super().__init__(store, stored_at or config.address, config.name)
        self.master = master
        self.address = config.address
        self.settings = config.settings
        self.owed: dict[str, Owed[Any]] = {}
        self.one_at_a_time = asyncio.Lock()
        """Held while something lasting is paid, since hundreds may fall due at once."""
        self.removed = False
        """Whether it is being closed for good, so that nothing can wait for later."""
        self.notices: dict[type[MultidropError], MultidropError] = {}
        self.peer = Peer()
        self.stops = Stops(lambda: self.wire(Priority.STOP))
        self._identity = config.identity
        self._readings = {key: Reading(value) for key, value in self.assumed.items()}
        self._watchers = Counter[str]()
        self._commands: dict[Wire, str | None] = {}
        self._tasks = Tasks()
        self._was_offline = self._gone = False
        self._was_available = self.available
        self.points: Mapping[str, Point] = {}
        self.driver = driver(self)
        self._describe()
        self.peer.on_change.add(self._peer_changed)

    # What the device is, and what it last said.

    @property
    def identity(self) -> Identity:
        """The device's own texts: the latest that it gave."""
        return _IDENTITY.get(self) or self._identity

    @property
    def assumed(self) -> Mapping[str, Value]:
        """The last value of each point that cannot be read back, by key."""
        return _ASSUMED.get(self)

    @property
    def available(self) -> bool:
        """Whether the link is up and the device is not silent."""
        return self.master.bus.state in _USABLE and not self.peer.offline

    def capabilities[C: Capability](self, kind: type[C]) -> list[C]:
        """Return the capabilities of one kind."""
        return [c for c in self.driver.capabilities() if isinstance(c, kind)]

    def capability[C: Capability](self, kind: type[C], key: str = "") -> C | None:
        """Return a capability of the whole device, or of the point with this key."""
        return next((c for c in self.capabilities(kind) if c.key == key), None)

    def reading(self, key: str) -> Reading:
        """Return the last reading of a point."""
        return self._readings.get(key, UNKNOWN)

    def is_watched(self, key: str) -> bool:
        """Return whether anyone wants this point to be polled."""
        return self._watchers[key] > 0

    def watch(self, key: str) -> Callable[[], None]:
        """Have a point polled until the returned function is called."""
        self._watchers[key] += 1
        self.master.poller.watched(self, key)
        return lambda: self.unwatch(key)

    def unwatch(self, key: str) -> None:
        """Undo one `watch`."""
        self._watchers[key] -= 1

    # What its driver calls.

    def report(
        self, key: str, value: Value, attributes: Mapping[str, object] | None = None
    ) -> None:
        """Take what the device said. Nobody hears of a reading that is unchanged."""
        if isinstance(value, float) and not math.isfinite(value):
            value = None
        reading = Reading(value, attributes)
        if self._gone or reading == self.reading(key):
            return
        self._readings[key] = reading
        if (point := self.points.get(key)) and point.assumed:
            _ASSUMED.set(self, {**self.assumed, key: value})
        self.master.on_reading(self, key)

    def emit(self, event: Event) -> None:
        """Announce something that has just happened, never something found at start."""
        self.master.on_event(self, event)

    def notice(self, error: MultidropError, *, present: bool) -> None:
        """Tell the user of a fault that only they can mend, or that it has gone."""
        if present == (type(error) in self.notices):
            return
        if present:
            self.notices[type(error)] = error
            _LOGGER.warning("%s", error.about(self.name))
        else:
            del self.notices[type(error)]
        self.master.on_notice(self)

    def identify(self, identity: Identity) -> None:
        """Take what the device said about itself."""
        if identity != self.identity:
            _IDENTITY.set(self, identity)
            self.master.on_description(self)

    def redescribe(self) -> None:
        """Ask the driver for the points and capabilities again."""
        self._describe()
        self.master.on_description(self)

    def schedule(self, poll: Poll, delay: float = 0.0) -> None:
        """Run a poll after ``delay`` seconds, and from then on at its interval."""
        if not self.peer.closed:
            self.master.poller.add(self, poll, delay)

    def unschedule(self, poll: Poll) -> None:
        """Run a poll no more."""
        self.master.poller.remove(poll)

    def in_background(self, job: Job[None]) -> Callable[[], object]:
        """Run a long job of reads behind the polls. Return the function that ends it."""

        async def run() -> None:
            await job(self.wire(Priority.SCAN))

        return self._tasks.start(run(), f"a background job of {self.name}").cancel

    def require_confirmed(self, command: str) -> None:
        """Raise unless the user has allowed unconfirmed commands for this device."""
        if not self.settings.get(UNCONFIRMED_COMMANDS.key):
            raise UnconfirmedCommandError(command=command, device=self.name)

    # Commands.

    def wire(self, priority: Priority) -> Wire:
        """Return a new wire to this device."""
        return Wire(self.master.bus, priority, self.peer)

    async def command[T](
        self,
        job: Job[T],
        *,
        motion: str | None = None,
        priority: Priority = Priority.COMMAND,
    ) -> T:
        """Run a command that someone has just given.

        With ``motion``, it replaces a queued command for the same motion, and once
        it is on the wire, a stop that is still owed for it. A long transfer goes
        behind the polls with the ``priority`` of a scan.
        """
        wire = self.wire(priority)
        if motion is not None:
            self.drop_commands(motion)

        def sending() -> None:
            # If it was replaced in mid-turn, the stop that is owed is the newer.
            if motion is not None and not wire.replaced:
                self.stops.withdraw(motion)
            self.master.on_command(self)

        wire.on_send = sending
        self._commands[wire] = motion
        try:
            if self.peer.closed:
                raise LinkDownError
            return await job(wire)
        except MultidropError as error:
            error.about(self.name)
            raise
        finally:
            del self._commands[wire]

    def drop_commands(self, motion: str | None = None) -> None:
        """End the commands for one motion, or all, before their next frame."""
        for wire, its_motion in self._commands.items():
            if motion in (None, its_motion):
                wire.replaced = True

    def owe_stop(self, motion: str, job: Job[None], *, insist: bool = False) -> Stop:
        """Send a stop ahead of all else, and keep it until it is delivered."""
        self.drop_commands(motion)
        return self.stops.owe(motion, job, insist=insist)

    async def write(self, key: str, value: Value = True) -> None:
        """Write a point, and return when the device has confirmed it."""
        point = self.points[key]

        async def job(wire: Wire) -> None:
            await self.driver.write(wire, point, value)
            if point.assumed and point.kind is not Kind.BUTTON:
                self.report(point.reading_key, value)

        try:
            point.check(value)
            if point.unconfirmed:
                self.require_confirmed(point.name or key)
            if point.motion is None:
                await self.command(job)
            elif mover := self.capability(Capability, point.motion):
                is_stop = value == point.stop_value
                await (mover.perform_stop if is_stop else mover.perform)(job)
            elif value == point.stop_value:
                await self.owe_stop(point.motion, job).confirmed()
            else:
                await self.command(job, motion=point.motion)
        except MultidropError as error:
            error.about(self.name)
            raise

    # What its master calls.

    def start(self) -> None:
        """Begin to poll."""
        self.driver.start()
        for capability in self.driver.capabilities():
            capability.start()
        for owed in list(self.owed.values()):
            owed.start()

    def retire(self) -> None:
        """Owe the end of all that would outlast it, since it is closed for good."""
        self.removed = True
        for capability in self.driver.capabilities():
            capability.retire()

    async def close(self) -> None:
        """Drop what is queued, stop what is moving, and end all background work."""
        self.peer.closed = True
        self.drop_commands()
        self.master.poller.remove_all(self)
        for capability in self.driver.capabilities():
            capability.close()
        for owed in list(self.owed.values()):
            owed.close()
        await self._tasks.cancel()
        for _ in range(LAST_CHANCES if self.removed else 1):
            await self.stops.settle()
        await self.stops.close()
        self.driver.close()
        self._gone = True

    def contact_changed(self) -> None:
        """Act on a change in the state of the bus, or in the device's health."""
        if self.master.bus.state is BusState.READY and not self.peer.failures:
            self.master.poller.resume(self)
            self.stops.hurry()
        if self.available == self._was_available:
            return
        self._was_available = self.available
        if self.available:
            self.master.poller.refresh(self)
        else:
            assumed = self.assumed
            self._readings = {k: r for k, r in self._readings.items() if k in assumed}
            self.driver.lost_contact()
        self.master.on_availability(self)

    def _describe(self) -> None:
        self.points = {point.key: point for point in self.driver.points()}

    def _peer_changed(self) -> None:
        if not self.driver.answers:
            self.peer.offline = False
        if self.peer.offline and not self._was_offline:
            _LOGGER.warning("%s on %s does not answer", self.name, self.master.bus.name)
        elif self._was_offline and not self.peer.offline:
            _LOGGER.info("%s on %s answers again", self.name, self.master.bus.name)
        self._was_offline = self.peer.offline
        self.master.prober.wake()
        self.contact_changed()
