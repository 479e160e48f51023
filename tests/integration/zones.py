"""An air handler and two boxes that it serves, with the roles that fault rules take."""

import asyncio
from unittest.mock import patch

from custom_components.multidrop.capabilities import PointList, PointRow
from multidrop_tools.demo.configuration import row
from tests.integration.building import MEMORY, Building

DELAY = 20
ZONE = [
    row(
        "ai_1",
        "Zone",
        unit="°F",
        role="temperature",
        limit_delay=DELAY,
        state_class="measurement",
    ),
    row("adf_1", "Setpoint", unit="°F", role="setpoint"),
    row("ao_1", "Damper", unit="%", role="damper"),
    row("bi_1", "Occupied", role="occupied"),
]
FAN = [
    row("bi_2", "Fan status", role="run_status", limit_delay=DELAY),
    row("bo_1", "Fan run", role="run"),
]


async def open_zones(hass_storage, plug, add_bus):
    """Return the building. ``await site.warm(2)`` waits out the delay of its rule."""
    objects = {"ai": "1-2", "bi": "1-3", "ao": "1", "bo": "1", "adf": "1"}
    with patch.dict(MEMORY, objects=objects):
        site = await Building.open(hass_storage, plug, add_bus, (1, 2, 3))
    for address, rows in {1: FAN, 2: ZONE, 3: ZONE}.items():
        site.boxes[address].set("ai_1", 72)
        site.boxes[address].set("bi_1", 1)
        await site.list_points(address, *(PointRow(**one) for one in rows))
    for address in "23":
        site.master.devices[address].capability(PointList).serve_from("1")
    await asyncio.sleep(10)

    async def warm(address, degrees=76):
        site.boxes[address].set("ai_1", degrees)
        await asyncio.sleep(DELAY + 15)

    site.warm = warm
    return site
