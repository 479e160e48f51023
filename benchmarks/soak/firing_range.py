"""The site of a firing range that is worked by hand."""

import asyncio
from collections.abc import Iterator
from typing import override

from benchmarks.soak.site import Site, Truth
from custom_components.multidrop.capabilities import (
    HIT,
    RAISED,
    Target,
    TargetPosition,
    TargetReport,
)
from custom_components.multidrop.core import Device, Event, OutcomeUnknownError
from custom_components.multidrop.core.master import Master
from custom_components.multidrop.protocols import pits
from multidrop_tools.simulators.pits import PitsRange
from multidrop_tools.simulators.pits.lifter import HOLD

UP_SWITCH = 4


class PitsSite(Site):
    """Targets that stay up while they are shot at, until they are lowered."""

    plugin = pits.PLUGINS[0]
    simulator: PitsRange

    @override
    def build(self) -> None:
        self.simulator = PitsRange(self.addresses)
        for address, target in self.simulator.targets.items():
            target.mode, target.sensitivity, target.travel = HOLD, address, 0.2
            target.wraps = True

    @override
    def attach(self, master: Master) -> None:
        def announced(device: Device, event: Event) -> None:
            if event.type == HIT:
                self.ledger.announced((device.address, HIT))

        master.on_event.add(announced)
        # A target's first status after its return fires no trigger, on purpose.
        master.on_availability.add(lambda d: self.ledger.excuse((d.address, HIT)))

    @override
    def truth(self, address: int) -> Truth:
        target = self.simulator.targets[address]
        return {
            "hits": target.hits,
            "sensitivity": target.sensitivity,
            "position": target.position,
        }

    @override
    def passed(self, address: int, before: Truth) -> Iterator[Truth]:
        yield self.truth(address)
        # One that is lowered just short of the top has touched its upper switch.
        if self.simulator.targets[address].status()[0] & UP_SWITCH:
            yield {"position": "up"}

    @override
    def stir(self, device: Device) -> None:
        for _ in range(self.random.randint(1, 2)):
            self.shoot(device)

    def shoot(self, device: Device) -> None:
        """Fire one shot, which hits if the target stands."""
        if self.simulator.targets[int(device.address)].shoot():
            watched = device.reading("hits").value is not None
            self.ledger.happened((device.address, HIT), watched=watched)

    @override
    async def unsafe(self, device: Device) -> None:
        await device.write("muzzle_flash")

    @override
    def take_executions(self, address: int) -> int:
        target = self.simulator.targets[address]
        count, target.flashes = target.flashes, 0
        return count

    @override
    def draws_an_ack(self, arrived: bytes) -> bool:
        """Return whether it is a write that has gained its own checksum among its data."""
        is_write = arrived.startswith(b"ATX\0") and len(arrived) == 21
        return (
            is_write and not sum(arrived[3:20]) % 256 and arrived[20] in arrived[8:19]
        )

    @override
    async def set(self, device: Device) -> bool:
        await device.write("cycles", wanted := self.random.randint(1, 9))
        return self.simulator.targets[int(device.address)].cycles == wanted

    @override
    async def move(self, device: Device) -> None:
        target = device.capability(Target, RAISED)
        assert target
        try:
            await target.rise(target.order_up(timed=True))
            await asyncio.sleep(self.random.uniform(0.1, 1.5))
        except OutcomeUnknownError:
            self._excuse_hidden_reset(target)
            raise
        finally:
            await device.write(RAISED, False)

    def _excuse_hidden_reset(self, target: Target) -> None:
        """Excuse hits if the next status could also follow an Up that never arrived."""
        device, was = target.device, target.position
        before = device.reading("hits").value

        def heard(report: TargetReport) -> None:
            stop_listening()
            hits = self.simulator.targets[int(device.address)].hits
            if was is TargetPosition.DOWN:
                hidden = report.position is was and hits == before
            else:
                up = TargetPosition.UP
                risen = report.position is up and was is not up
                hidden = not risen and isinstance(before, int) and hits >= before
            if hidden:
                self.ledger.excuse((device.address, HIT))

        stop_listening = target.on_report.add(heard)

    @override
    def stop_owed(self, device: Device) -> bool:
        return RAISED in device.stops

    @override
    def moving(self, address: int) -> bool:
        """Return whether it is anywhere but down."""
        return self.simulator.targets[address].position != "down"
