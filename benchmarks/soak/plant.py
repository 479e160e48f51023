"""The site of an N2 trunk."""

import re
from types import MappingProxyType
from typing import Any, override

from benchmarks.soak.site import Site, Truth
from custom_components.multidrop.capabilities.points.overrides import Overrides
from custom_components.multidrop.capabilities.points.point_list import (
    PointRow,
    memory_with,
)
from custom_components.multidrop.core import Device, Value
from custom_components.multidrop.core.bus.traffic import Frame
from custom_components.multidrop.core.master import Master
from custom_components.multidrop.protocols import n2
from custom_components.multidrop.protocols.n2.bodies import parse_report
from multidrop_tools.simulators.n2 import Controller, Trunk

_POLL = re.compile(rb">0(.)0([45])..\r")


class N2Site(Site):
    """Controllers whose contacts also close and open again between two polls."""

    plugin = n2.N2
    simulator: Trunk
    settings = MappingProxyType({"read_interval": 1})
    bus_settings = MappingProxyType({"unit_deadbands": False})
    """A deadband holds a value back on purpose, and each is compared with the truth."""
    _NUMBERS = ("ai_1", "ai_2", "adf_1", "adi_1", "ao_1")
    _CONTACTS = ("bi_1", "bi_2")

    def _number(self, address: int, key: str) -> int:
        hundreds = address * 10 + self._NUMBERS.index(key)
        return hundreds * 100 + self.random.randrange(100)

    @override
    def build(self) -> None:
        self.simulator = Trunk(
            {
                address: Controller(
                    {key: self._number(address, key) for key in self._NUMBERS}
                    | dict.fromkeys((*self._CONTACTS, "bo_1"), 0)
                )
                for address in self.addresses
            }
        )

    @override
    def memory(self) -> dict[str, dict[str, Any]]:
        pulsed = PointRow(type="bo", number=1, writable=True, command="pulse")
        objects = {"ai": "1-2", "bi": "1-2", "ao": "1", "bo": "1"}
        return {
            str(address): memory_with([pulsed])
            | {"objects": objects | {"adf": "1", "adi": "1"}}
            | {"point_scan": "whole", "reports_off": []}
            for address in self.addresses
        }

    @override
    def attach(self, master: Master) -> None:
        last: dict[tuple[str, str], Value] = {}
        acknowledged: dict[str, str] = {}

        def changed(device: Device, key: str) -> None:
            value = device.reading(key).value
            if key in self._CONTACTS and value is not None:
                if value != last.get((device.address, key), False):
                    self.ledger.announced((device.address, key, value))
                last[device.address, key] = value

        def sent(frame: Frame) -> None:
            """Allow the last report again if its acknowledgement was lost."""
            if not isinstance(frame.content, bytes):
                return
            poll = _POLL.fullmatch(frame.content)
            if not poll:
                return
            address, acknowledges = poll[1].decode(), poll[2] == b"5"
            held = self.simulator.devices[int(address)].unacknowledged
            if acknowledges:
                acknowledged[address] = held
            elif acknowledged.pop(address, None) == held:
                for at, sample in parse_report(held) or ():
                    self.ledger.may_repeat((address, at.key, bool(sample.value)))

        master.bus.medium.traffic.on_frame.add(sent)
        master.on_reading.add(changed)

    @override
    def truth(self, address: int) -> Truth:
        points = self.simulator.devices[address].points
        # The reports of an output wait in a queue, and may be of any age.
        return {key: points[key].value for key in self._NUMBERS[:-1]}

    @override
    def stir(self, device: Device) -> None:
        address = int(device.address)
        controller = self.simulator.devices[address]
        key = self.random.choice(self._NUMBERS[:-1])
        controller.set(key, self._number(address, key))
        key = self.random.choice(self._CONTACTS)
        for _ in range(self.random.randint(0, 2)):
            controller.set(key, closed := not controller.get(key))
            self.ledger.happened((device.address, key, closed))

    @override
    async def unsafe(self, device: Device) -> None:
        await device.write("bo_1_control")

    @override
    def take_executions(self, address: int) -> int:
        executed = self.simulator.devices[address].executed
        count = executed.count("override bo_1 1")
        executed.clear()
        return count

    @override
    async def set(self, device: Device) -> bool:
        address, overrides = int(device.address), device.capability(Overrides)
        assert overrides
        await overrides.apply("ao_1", wanted := self._number(address, "ao_1"), None)
        return self.simulator.devices[address].get("ao_1") == wanted

    @override
    def stop_owed(self, device: Device) -> bool:
        return "bo_1" in device.memory.get("our_overrides", ())

    @override
    def moving(self, address: int) -> bool:
        """Return whether a pulse is still on."""
        return bool(self.simulator.devices[address].get("bo_1"))
