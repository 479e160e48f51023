"""The alarm limits that controllers hold: reading them, and writing those agreed to."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
import math

from ....capabilities import PointAttributes, PointId, PointList
from ....capabilities.points.point_attributes import DIFFERENTIAL, LIMITS
from ....core import MultidropError, Record
from ....lists.points.limits import DeviceLimits

LAST_SEEN = Record[Mapping[str, Mapping[str, float]]]("held_limits", {})
"""By the point's key, as an import or an export last read or wrote them."""
_PAUSE = 0.3
"""After each point. These are commands, which would otherwise hold up every poll."""
_SWITCHES = {"alarm": "alarm_enabled", "warning": "warning_enabled"}


@dataclass
class HeldLimits:
    """Those of one point."""

    points: PointList
    point: PointId
    wanted: DeviceLimits = field(default_factory=dict)
    held: Mapping[str, float | None] = field(default_factory=dict)
    problem: str | None = None
    """Why they could not be read, or written."""

    @property
    def name(self) -> str:
        """Its device's name and its own."""
        row = self.points.rows.get(self.point)
        return f"{self.points.device.name}: {(row and row.name) or self.point.label}"

    @property
    def differences(self) -> dict[str, float]:
        """What is to be written. A new limit is of no use unless it is turned on."""
        values = {
            name: value
            for name, value in self.wanted.items()
            if name in self.held
            and (
                (held := self.held[name]) is None
                or not math.isclose(held, value, rel_tol=1e-6)
            )
        }
        switches = {_SWITCHES.get(name.rpartition("_")[2]) for name in values}
        return values | {
            switch: True
            for switch in _SWITCHES.values()
            if switch in switches and self.held.get(switch) is False
        }

    async def read(self, attributes: PointAttributes) -> None:
        """Ask the device."""
        self._seen(await attributes.read(self.point.key))
        if lacking := [name for name in self.wanted if name not in self.held]:
            self.problem = f"It has no {', '.join(lacking).replace('_', ' ')}."

    async def write(self, attributes: PointAttributes) -> None:
        """Write what differs."""
        self.problem, values = None, self.differences
        await attributes.write(self.point.key, values)
        self._seen({**self.held, **values})

    def _seen(self, held: Mapping[str, float | None]) -> None:
        self.held, device = held, self.points.device
        limits = {
            name: value
            for name in (*LIMITS, DIFFERENTIAL)
            if (value := held.get(name)) is not None
        }
        LAST_SEEN.set(device, {**LAST_SEEN.get(device), self.point.key: limits})


async def async_visit(
    points: Sequence[HeldLimits], progress: Callable[[float], None], *, write: bool
) -> None:
    """Read or write each point's limits. One that fails does not stop the rest."""
    for done, each in enumerate(points):
        progress(done / len(points))
        device = each.points.device
        if not (
            device.available and (attributes := device.capability(PointAttributes))
        ):
            each.problem = "Its device does not answer."
            continue
        try:
            await (each.write if write else each.read)(attributes)
        except MultidropError as error:
            each.problem = str(error)
        await asyncio.sleep(_PAUSE)
