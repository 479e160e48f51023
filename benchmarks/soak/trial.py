"""One master on one site, kept busy and watched while faults are played."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
import logging
import math
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Self, override

from benchmarks.soak.disk import open_store
from benchmarks.soak.faults import RESTARTS, Saboteur, Spoiled
from benchmarks.soak.leaks import in_use
from benchmarks.soak.ledger import Breach, Ledger
from benchmarks.soak.site import Site
from custom_components.multidrop.capabilities import PointAges
from custom_components.multidrop.core import Device, MultidropError, now
from custom_components.multidrop.core.bus.bus import BusState
from custom_components.multidrop.core.master import Master
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.core.store.records_table import Memory
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import PtyPort, TcpPort

RECOVERY_TIME = 60.0
STOP_TIME = 10.0
"""For whatever still moves, from when the line is sound again."""
ON_ITS_WAY = 0.35
"""For a last frame to pass a gateway, and a motor to come to rest."""


class _Errors(logging.Handler):
    def __init__(self, ledger: Ledger) -> None:
        super().__init__(logging.ERROR)
        self._ledger = ledger

    @override
    def emit(self, record: logging.LogRecord) -> None:
        self._ledger.note(Breach.UNEXPECTED_ERROR, self.format(record))


class Trial:
    """Use `running`, then `play` faults, and read the `ledger`."""

    master: Master
    _devices: dict[str, Device]
    _task: asyncio.Task[None]
    _file: Path

    def __init__(self, site: type[Site], seed: object, path: Path | None) -> None:
        """Prepare a pseudo-terminal at ``path``, or else a serial server."""
        self.ledger = Ledger(lambda moment: self.saboteur.last_unplugged >= moment)
        self._random = random = Random(f"{site.plugin.key} {seed}")
        self.site = site(random, self.ledger)
        self.line = Line(self.site.simulator, baudrate=site.plugin.line.baudrate)
        self.port = PtyPort(self.line, path) if path else TcpPort(self.line)
        self.saboteur = Saboteur(self.port, random, self.restart)
        self.states: set[BusState] = set()
        self._earlier_transactions = 0
        self._sound_since = 0.0
        self.slowest_recovery = self.slowest_stop = 0.0
        self._busy = False
        self._started_by_damage: set[int] = set()
        self._last_forged_ack = -math.inf

    @asynccontextmanager
    async def running(self, url: str | None = None) -> AsyncIterator[Self]:
        """Run the master, through ``url`` if something stands before the port."""
        before, errors = in_use(), _Errors(self.ledger)
        logging.getLogger().addHandler(errors)
        await self.port.open()
        self._watch_simulator()
        with TemporaryDirectory(prefix="multidrop-") as folder:
            self._file = Path(folder, "bus.db")
            await self._start(url or self.port.url, self.site.memory())
            try:
                await self.recover()
                yield self
            finally:
                await self._end(crash=False)
                await self.port.close()
                self.site.simulator.switch_off()
                logging.getLogger().removeHandler(errors)
        await asyncio.sleep(0)
        if left := in_use() - before:
            self.ledger.note(Breach.LEAK, str(dict(left)))

    @property
    def transactions(self) -> int:
        """Those of every master so far."""
        counters = self.master.bus.medium.traffic.counters
        return self._earlier_transactions + counters.transactions

    async def restart(self, *, crash: bool) -> None:
        """Put a new master in place of this one, with what is on disk."""
        self.ledger.checks_events = False
        await self._end(crash=crash)
        await asyncio.sleep(self._random.uniform(0.1, 1) if crash else 0)
        self._earlier_transactions = self.transactions
        await self._start(self.master.bus.port)

    async def _end(self, *, crash: bool) -> None:
        store = self.master.store
        if not crash:
            await self.master.close()
            await store.flush()
        self._task.cancel()
        assert store.writer
        await store.writer.close()
        with suppress(asyncio.CancelledError):
            await self._task
        if crash:
            # Only to end its tasks: it has neither port nor disk.
            await self.master.close()

    async def _start(self, url: str, memory: Memory | None = None) -> None:
        site, store = self.site, await open_store(self._file, memory)
        self.master = master = Master(url, site.plugin, site.bus_settings, store)
        master.bus.on_state.add(self.states.add)

        def watch(device: Device) -> None:
            for point in device.points.values():
                if not device.is_watched(point.reading_key):
                    device.watch(point.reading_key)

        def shown(device: Device, key: str) -> None:
            if device is not master.bus_device:
                address, value = int(device.address), device.reading(key).value
                self.ledger.true(address, site.truth(address))
                ages = device.capability(PointAges)
                age = (ages and ages.age(key)) or 0.0
                self.ledger.shown(address, key, value, age + site.fresh_for)

        master.on_description.add(watch)
        master.on_reading.add(shown)
        for address in map(str, site.addresses):
            config = DeviceConfig(address=address, name=address, settings=site.settings)
            watch(master.add(config))
        site.attach(master)
        self._devices = dict(master.devices)
        self._task = asyncio.create_task(master.run())

    def _watch_simulator(self) -> None:
        site = self.site

        def feed(
            data: bytes, feed: Callable[[bytes], None] = site.simulator.feed
        ) -> None:
            was_moving = self._moving()
            before = {address: site.truth(address) for address in site.addresses}
            feed(data)
            self._started_by_damage &= self._moving()
            if isinstance(data, Spoiled):
                self._started_by_damage |= self._moving() - was_moving
                if site.draws_an_ack(data):
                    self._last_forged_ack = now()
            for address, truth in before.items():
                for values in (truth, *site.passed(address, truth)):
                    self.ledger.true(address, values)

        site.simulator.feed = feed  # type: ignore[method-assign]

    def _moving(self) -> set[int]:
        return set(filter(self.site.moving, self.site.addresses))

    async def play(self, fault: str, seconds: float) -> None:
        """Work through one of the faults, and see the master recover from it."""
        await self.endure(fault, self.saboteur.play(fault, seconds))

    async def endure(self, name: str, fault: Awaitable[object]) -> None:
        """Work until ``fault`` returns, and see the master recover from it."""
        self.ledger.fault, self._busy = name, True
        self.states.discard(BusState.OTHER_MASTER)
        async with asyncio.TaskGroup() as tasks:
            for address in self._devices:
                tasks.create_task(self._operate(address))
                tasks.create_task(self._stir(address))
            await fault
            self._busy, self._sound_since = False, now()
        await self.recover(self._sound_since)
        if BusState.OTHER_MASTER in self.states:
            self.ledger.note(Breach.FALSE_MASTER, "the bus gave way to nobody")

    async def recover(self, since: float | None = None) -> None:
        """Wait until all is shown as it is, and see that commands work."""
        since = since or now()
        while (amiss := self._amiss() or await self._refusal()) or self.ledger.owes():
            if now() - since > RECOVERY_TIME:
                break
            await asyncio.sleep(0.1)
        self.slowest_recovery = max(self.slowest_recovery, now() - since)
        self.ledger.settle()
        if amiss:
            self.ledger.note(Breach.NO_RECOVERY, amiss)

    def _amiss(self) -> str | None:
        if (state := self.master.bus.state) is not BusState.READY:
            return f"the bus is {state}"
        for device in self.master.devices.values():
            if not device.available:
                return f"{device.address} is unavailable"
            if self.site.stop_owed(device):
                return f"{device.address} is still owed a stop"
            for key, value in self.site.truth(int(device.address)).items():
                if (shown := device.reading(key).value) != value:
                    return f"{key} of {device.address} is {value}, and shows {shown}"
        return None

    async def _refusal(self) -> str | None:
        try:
            for device in self.master.devices.values():
                if not await self.site.set(device):
                    return f"{device.address} does not obey"
        except MultidropError as error:
            return str(error)
        return None

    async def _stir(self, address: str) -> None:
        while self._busy:
            self.site.stir(self._devices[address])
            await asyncio.sleep(self._random.uniform(0.1, 0.7))

    async def _operate(self, address: str) -> None:
        while self._busy:
            command = self._random.choice((self.fire, self.set, self.move))
            await command(self._devices[address])
            await asyncio.sleep(self._random.uniform(0.01, 0.5))

    async def _give[T](self, command: Awaitable[T]) -> tuple[T] | None:
        """Return the result, or None if the command failed with a clear error."""
        ledger, fault, began = self.ledger, self.ledger.fault, now()
        ledger.counts["commands"] += 1
        try:
            return (await command,)
        except MultidropError:
            unplugged = self.master.bus.problem or ledger.unplugged_since(began)
            if unplugged and fault not in RESTARTS:
                # Another adapter is being plugged in.
                fault = "unplugged"
            ledger.counts["commands_failed"] += 1
            ledger.failed[fault] += 1
            return None
        finally:
            ledger.given[fault] += 1

    async def fire(self, device: Device) -> None:
        """Give the unsafe command, and count how often it is carried out."""
        site, address, began = self.site, int(device.address), now()
        if site.take_executions(address) and site.confirms:
            self.ledger.note(Breach.EXECUTED_TWICE, f"by {address}, long afterwards")
        confirmed = await self._give(site.unsafe(device)) and site.confirms
        await self._see_it_stop(device, began)
        self.ledger.counts["unsafe_commands"] += 1
        count = site.take_executions(address)
        if count > 1 + site.forgeries(self._damaged_since(began - ON_ITS_WAY)):
            self.ledger.note(Breach.EXECUTED_TWICE, f"{count} times by {address}")
        elif count > 1:
            self.ledger.counts["commands_forged_by_damage"] += 1
        elif confirmed and not count:
            self._falsely_confirmed(f"unsafe command of {address}", began)

    async def set(self, device: Device) -> None:
        """Give the safe command, and see that its confirmation is true."""
        began = now()
        if await self._give(self.site.set(device)) == (False,):
            self._falsely_confirmed(f"setting of {device.address}", began)

    def _falsely_confirmed(self, what: str, began: float) -> None:
        if max(self._last_forged_ack, self.saboteur.last_ack_in_noise) >= began:
            self.ledger.counts["acks_forged_by_damage"] += 1
        else:
            self.ledger.note(Breach.FALSE_CONFIRMATION, what)

    async def move(self, device: Device) -> None:
        """Start a motion, and see that it ends."""
        began = now()
        await self._give(self.site.move(device))
        self.ledger.counts["moves"] += 1
        await self._see_it_stop(device, began)

    def _damaged_since(self, moment: float) -> list[bytes]:
        return [frame for at, frame in self.saboteur.damaged if at >= moment]

    async def _see_it_stop(self, device: Device, began: float) -> None:
        site, address = self.site, int(device.address)

        def pending() -> bool:
            # A dead connection is found out later, and the stop is then sent again.
            down = self.line.faults.cut or self.master.bus.state is not BusState.READY
            return down or site.stop_owed(self._devices[device.address])

        def sound_for() -> float:
            since = max(began, self._sound_since, site.stoppable_since(address))
            return 0.0 if self._busy else now() - since

        async def wait_while(condition: Callable[[], bool]) -> None:
            while condition():
                if site.moving(address) and address not in self._started_by_damage:
                    self.slowest_stop = max(self.slowest_stop, sound_for())
                if sound_for() > (STOP_TIME if site.moving(address) else RECOVERY_TIME):
                    raise TimeoutError
                await asyncio.sleep(0.1)

        with suppress(TimeoutError):
            while True:
                await wait_while(pending)
                await asyncio.sleep(ON_ITS_WAY)
                if not pending():
                    break
            if site.moving(address) and not site.confirms:
                await wait_while(lambda: site.moving(address))
                self.ledger.counts["moves_ended_by_a_repeat"] += 1
        if not site.moving(address):
            return
        if address in self._started_by_damage:
            self.ledger.counts["moves_forged_by_damage"] += 1
        else:
            damaged = self._damaged_since(began)
            self.ledger.note(Breach.LEFT_MOVING, f"{address}, after {damaged}")
        site.halt(address)
