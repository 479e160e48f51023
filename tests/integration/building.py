"""An N2 trunk of like air handlers, for the tests of alarms and overrides."""

import asyncio
from copy import deepcopy

from homeassistant.core import Context
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir

from custom_components.multidrop.capabilities import PointList, PointRow
from multidrop_tools.simulators import n2
from tests.integration.conftest import Bus

MEMORY = {
    "objects": {"ai": "1-2", "bi": "3", "ao": "1", "bo": "1", "adf": "1"},
    "point_scan": "done",
    "reports_off": [],
}


def row(key, **fields):
    type_, _, number = key.partition("_")
    return PointRow(type=type_, number=int(number), **fields)


class Building(Bus):
    """The bus, with its simulated controllers as ``boxes``."""

    @classmethod
    async def open(cls, hass_storage, plug, add_bus, addresses=(1,), trunk=None):
        memory = {str(address): deepcopy(MEMORY) for address in addresses}
        hass_storage["multidrop.trunk"] = {"version": 1, "data": memory}
        trunk = trunk or n2.example(addresses)
        port = await plug(trunk)
        port.line.faults.piece = 256
        bus = await add_bus(port, "n2", addresses, entry_id="trunk")
        self = cls(bus.hass, bus.entry)
        self.port, self.trunk, self.boxes = port, trunk, trunk.devices
        await asyncio.sleep(1)
        return self

    def device_id(self, address):
        return (
            dr.async_get(self.hass)
            .async_get_device_by_identifier(("multidrop", f"trunk-{address}"), "trunk")
            .id
        )

    async def rename(self, address, name):
        registry = dr.async_get(self.hass)
        registry.async_update_device(self.device_id(address), name_by_user=name)
        await self.hass.async_block_till_done()

    async def list_points(self, address, *rows):
        self.master.devices[str(address)].capability(PointList).apply(rows)
        await self.hass.async_block_till_done()
        await asyncio.sleep(1)

    async def do(self, action, user=None, **data):
        """Call an action of Multidrop with any target, or none."""
        return await self.hass.services.async_call(
            "multidrop",
            action,
            data,
            blocking=True,
            context=Context(user_id=user and user.id),
            return_response=action.startswith("get_"),
        )

    async def listed(self, name, *columns, **data):
        """Return these columns of ``alarms``, ``shelved``, ``history`` or ``overrides``."""
        action = "get_overrides" if name == "overrides" else "get_alarms"
        if name == "history":
            data["history"] = True
        rows = (await self.do(action, **data))[name]
        return [tuple(one[column] for column in columns) for one in rows]

    def commands(self):
        """Return the writes, overrides and releases that were sent since the last call."""
        frames = [f for f in self.port.line.frames if f[3:4] in (b"2", b"7")]
        self.port.line.written.clear()
        return frames

    def repairs(self):
        issues = ir.async_get(self.hass).issues.values()
        return [issue for issue in issues if issue.domain == "multidrop"]
