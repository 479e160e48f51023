"""Changes to a point list in the audit trail."""

from collections.abc import Mapping

from ...actions.actors import Actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...capabilities import PointId, PointRow
from ...coordinator import BusCoordinator
from ...core import Device
from ...lists.points.export import described

type Rows = Mapping[PointId, PointRow]

FEW = 3
"""Up to this many changed rows each get an entry. More are counted in one."""


def record_list(
    by: Actor, bus: BusCoordinator, device: Device, what: str, before: Rows, after: Rows
) -> None:
    """Record what has changed in the list of a device, if anything has."""
    changed = [p for p in {**before, **after} if before.get(p) != after.get(p)]
    if len(changed) > FEW:
        new = f"{len(after)} points, {len(changed)} changed"
        old = f"{len(before)} points"
        Deed(by, PointRef(bus, device), what, old=old, new=new).record()
        return
    for point in changed:
        was, now = described(before.get(point)), described(after.get(point))
        Deed(by, PointRef(bus, device, point.key), what, old=was, new=now).record()
