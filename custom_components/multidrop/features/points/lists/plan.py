"""What applying a list would change on a bus, and then changing it all at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ....capabilities.point_list import PointId, PointList, PointRow, memory_with
from ....const import MAX_ENTITIES
from ....coordinator import BusCoordinator
from ....core import InputError
from ....core.model.device import DeviceConfig
from ....lists.points.vocabulary import Vocabulary
from ....runtime.subentries import new_subentry

type Rows = Mapping[PointId, PointRow]


class TooManyPointsError(InputError):
    """The points would not all become entities."""

    text = (
        "The lists of this bus would make {count} entities, but Home Assistant allows "
        "{limit}. Shorten the list, or choose fewer devices."
    )


def lists_of(coordinator: BusCoordinator) -> dict[int, PointList]:
    """Return the list of each device that takes one, by address."""
    devices = coordinator.master.devices.values()
    found = {int(d.address): p for d in devices if (p := d.capability(PointList))}
    return dict(sorted(found.items()))


def vocabulary_of(coordinator: BusCoordinator) -> Vocabulary:
    """Return what a list may name on any device of a bus."""
    addresses = coordinator.master.plugin.addresses
    return Vocabulary(addresses, *lists_of(coordinator).values())


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """The rows of one device, before and after."""

    address: int
    name: str
    old_name: str | None
    """None if the device is new."""
    before: Rows
    after: Rows
    not_found: Sequence[PointId]
    """Listed points that the device has not shown to have."""


def plan(
    coordinator: BusCoordinator,
    rows: Mapping[int, Sequence[PointRow]],
    names: Mapping[int, str],
    *,
    keep: bool,
) -> list[Change]:
    """Return the change for each address. With ``keep``, rows are added to the old."""
    lists = lists_of(coordinator)
    changes, count = [], 0
    for address, its_rows in rows.items():
        points = lists.get(address)
        before = points.rows if points else {}
        # A template has a row for every point, and most are left blank.
        listed = {
            r.id: r for r in its_rows if r != PointRow(type=r.type, number=r.number)
        }
        after = _merged(before, listed) if keep else listed
        known = set(points.known()) if points else set()
        old_name = points.device.name if points else None
        usual = coordinator.master.plugin.device_name.format(address=address)
        changes.append(
            Change(
                address=address,
                name=names.get(address) or old_name or usual,
                old_name=old_name,
                before=before,
                after=after,
                not_found=[point for point in listed if known and point not in known],
            )
        )
        count += _entities(after)
    count += sum(_entities(p.rows) for a, p in lists.items() if a not in rows)
    if count > MAX_ENTITIES:
        raise TooManyPointsError(count=f"{count:,}", limit=f"{MAX_ENTITIES:,}")
    return changes


def _entities(rows: Rows) -> int:
    return sum(1 + row.writable for row in rows.values())


def _merged(old: Rows, new: Rows) -> Rows:
    taken = {row.role for row in new.values()}
    kept = {p: replace(r, role=None) if r.role in taken else r for p, r in old.items()}
    return {**kept, **new}


def carry_out(coordinator: BusCoordinator, changes: Sequence[Change]) -> None:
    """Make the changes. Nothing here waits, so nothing can come between them."""
    entries, entry = coordinator.hass.config_entries, coordinator.config_entry
    lists = lists_of(coordinator)
    for change in changes:
        address = str(change.address)
        if points := lists.get(change.address):
            points.apply(change.after.values())
        else:
            coordinator.master.memory[address] = memory_with(change.after.values())
            coordinator.store.async_changed()
        if subentry := coordinator.subentry(address):
            entries.async_update_subentry(entry, subentry, title=change.name)
        else:
            config = DeviceConfig(address=address, name=change.name)
            entries.async_add_subentry(entry, new_subentry(config))
