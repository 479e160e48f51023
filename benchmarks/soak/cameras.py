"""The sites of the camera protocols."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType
from typing import cast, override

from benchmarks.soak.site import HeadSite, Site, Truth
from custom_components.multidrop.core import Axis, Device, Event
from custom_components.multidrop.core.master import Master
from custom_components.multidrop.protocols import bsc, pccon, pelco, tass, vt
from multidrop_tools.simulators import bsc as bsc_simulator
from multidrop_tools.simulators import tass as tass_simulator
from multidrop_tools.simulators import vt as vt_simulator
from multidrop_tools.simulators.pccon import Matrix
from multidrop_tools.simulators.pelco import PelcoD, PelcoP
from multidrop_tools.simulators.pelco.receivers import Executed
from multidrop_tools.simulators.vt.head import Head


class TassSite(HeadSite):
    """Heads that stand at different tilts, with relays that others switch too."""

    plugin = tass.TASS
    simulator: tass_simulator.TassBus

    @override
    def build(self) -> None:
        self.simulator = tass_simulator.example(self.addresses)
        self._heads = self.simulator.heads
        for address, head in self._heads.items():
            assert head.mount
            head.mount.tilt.go(address * 1000, 1000)

    @override
    def truth(self, address: int) -> Truth:
        head = self._heads[address]
        relays = {f"relay_{n}": closed for n, closed in enumerate(head.relays)}
        return {"pan": head.pan, "tilt": head.tilt, **relays}

    @override
    def stir(self, device: Device) -> None:
        self._heads[int(device.address)].relays[self.random.randint(1, 3)] ^= True

    @override
    def take_executions(self, address: int) -> int:
        done = self._heads[address].done
        count, done[:] = done.count("S07"), []
        return count

    @override
    async def set(self, device: Device) -> bool:
        relays = self._heads[int(device.address)].relays
        await device.write("relay_0", wanted := not relays[0])
        return relays[0] == wanted

    @override
    def is_right_of_centre(self, address: int) -> bool:
        return self._heads[address].pan > 2048

    @override
    def moving(self, address: int) -> bool:
        return self._heads[address].moving

    @override
    def halt(self, address: int) -> None:
        self._heads[address].obey(b"PS")


class VtSite(HeadSite):
    """One-way heads, whose frames have no checksum."""

    plugin = vt.PLUGINS[0]
    simulator: vt_simulator.VtBus
    confirms = False

    @override
    def build(self) -> None:
        self.simulator = vt_simulator.example(self.addresses)

    @override
    async def unsafe(self, device: Device) -> None:
        await device.write("wash_cycle")

    @override
    def take_executions(self, address: int) -> int:
        executed = self.simulator.heads[address].executed
        count = executed.count("XS")
        executed.clear()
        return count

    @override
    def forgeries(self, damaged: Sequence[bytes]) -> int:
        return sum(frame.endswith(b"S\0") for frame in damaged)

    @override
    def is_right_of_centre(self, address: int) -> bool:
        return self.simulator.heads[address].pan > 0

    @override
    def moving(self, address: int) -> bool:
        return self.simulator.heads[address].moving

    @override
    def halt(self, address: int) -> None:
        self.simulator.heads[address].switch_off()
        self.simulator.heads[address] = Head(address)


class PelcoSite(HeadSite):
    """Heads that confirm nothing."""

    simulator: PelcoD | PelcoP
    confirms = False

    @override
    def take_executions(self, address: int) -> int:
        executed = self.simulator.executed
        count = executed.count(Executed(address, "save", 7))
        others = [done for done in executed if done.camera != address]
        executed.clear()
        executed.extend(others)
        return count

    @override
    def moving(self, address: int) -> bool:
        return self.simulator.heads[address].moving

    @override
    def halt(self, address: int) -> None:
        self.simulator.heads[address].drive({})


class PelcoDSite(PelcoSite):
    """They are wired back, and report where they point."""

    plugin = pelco.PLUGINS[0]
    settings = MappingProxyType({"pelco_reports_position": True})

    @override
    def build(self) -> None:
        self.simulator = PelcoD(self.addresses, wired_back=True)

    @override
    def truth(self, address: int) -> Truth:
        dome = self.simulator.heads[address]
        pan, tilt = round(dome.pan * 100), round(-dome.tilt * 100)
        return {"pan": pan % 36000, "tilt": tilt % 36000}

    @override
    def passed(self, address: int, before: Truth) -> Iterator[Truth]:
        # On a real clock, a head turns on while it answers.
        for axis, end in self.truth(address).items():
            start = cast("int", before[axis])
            turn = (cast("int", end) - start + 18000) % 36000 - 18000
            for step in range(min(turn, 0), max(turn, 0) + 1):
                yield {axis: (start + step) % 36000}


class PelcoPSite(PelcoSite):
    """They are one-way."""

    plugin = pelco.PLUGINS[1]

    @override
    def build(self) -> None:
        self.simulator = PelcoP(self.addresses)


class BscSite(Site):
    """A camera whose items have values in ranges of their own."""

    plugin = bsc.PLUGINS[0]
    simulator: bsc_simulator.Camera
    addresses = (255,)
    settings = MappingProxyType({"bsc_model": "kp_f500", "bsc_interval": 1})
    shared_wire = False
    fresh_for = 10.0
    """The camera repeats damaged data for nine seconds."""
    _ITEMS = MappingProxyType({"gain": 0x0C, "variable_shutter": 0x11})
    _ADJUSTMENT = (1, 0x05)

    @override
    def build(self) -> None:
        self.simulator = bsc_simulator.example()

    @override
    def truth(self, address: int) -> Truth:
        items = self.simulator.items
        return {k: int.from_bytes(items[1, n][:2]) for k, n in self._ITEMS.items()}

    @override
    def stir(self, device: Device) -> None:
        self.simulator.items[1, 0x11] = (
            self.random.randint(257, 503).to_bytes(2) + b"\0"
        )

    @override
    async def unsafe(self, device: Device) -> None:
        payload = bytes((0, 255, *self._ADJUSTMENT, 1, 0, 0))
        await device.command(lambda wire: device.driver.send_raw(wire, payload))

    @override
    def take_executions(self, address: int) -> int:
        places = [write.place for write in self.simulator.executed]
        self.simulator.executed.clear()
        return places.count(self._ADJUSTMENT)

    @override
    def draws_an_ack(self, arrived: bytes) -> bool:
        return bsc_simulator.STX in arrived and bsc_simulator.ENQ in arrived

    @override
    async def set(self, device: Device) -> bool:
        await device.write("gain", wanted := self.random.randint(1, 255))
        return self.truth(255)["gain"] == wanted


class PcconSite(HeadSite):
    """A matrix with alarms, and a guard at its keyboard."""

    plugin = pccon.PLUGINS[0]
    simulator: Matrix
    addresses = (0,)
    settings = MappingProxyType(
        {"cameras": "1-8", "monitors": "1-3", "relays": "1", "alarms": "1-4"}
    )
    shared_wire = False
    head_key = "camera_8"
    # The matrix ends a pan by itself, but not a zoom.
    axes = (Axis.PAN, Axis.ZOOM)

    @override
    def build(self) -> None:
        self.simulator = Matrix()
        self.simulator.rack.switch(2, 4)

    @override
    def attach(self, master: Master) -> None:
        def announced(_: Device, event: Event) -> None:
            self.ledger.announced((event.data["alarm"], event.data["change"]))

        master.on_event.add(announced)

    @override
    def truth(self, address: int) -> Truth:
        rack = self.simulator.rack
        return {
            **{f"monitor_{n}": f"Camera {rack.monitor(n).camera}" for n in (1, 2)},
            **{f"alarm_{n}": (0, n) in rack.alarms for n in range(1, 5)},
            "relay_1": rack.relays[1],
        }

    @override
    def stir(self, device: Device) -> None:
        rack, alarm = self.simulator.rack, self.random.randint(1, 4)
        rack.switch(1, self.random.randint(1, 3))
        rack.switch(2, self.random.randint(4, 6))
        # The matrix keeps no history, so each change stands until it is announced.
        if any(self.ledger.owes((alarm, change)) for change in ("raised", "cleared")):
            return
        active = (0, alarm) in rack.alarms
        (rack.clear_alarm if active else rack.raise_alarm)(alarm)
        self.ledger.happened((alarm, "cleared" if active else "raised"))

    @override
    def take_executions(self, address: int) -> int:
        count = self.simulator.executed.count("@9,7")
        self.simulator.executed.clear()
        return count

    @override
    async def set(self, device: Device) -> bool:
        relays = self.simulator.rack.relays
        await device.write("relay_1", wanted := not relays[1])
        return relays[1] == wanted

    @override
    def moving(self, address: int) -> bool:
        return any(camera.moving for camera in self.simulator.rack.cameras.values())
