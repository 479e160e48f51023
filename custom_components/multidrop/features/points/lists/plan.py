"""What applying a list would change on a bus."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from ....capabilities import ListFormat, PointId, PointList, PointRow, Role, squeezed
from ....const import MAX_ENTITIES
from ....coordinator import BusCoordinator
from ....core import InputError, parse_whole
from ....lists.points.limits import DeviceLimits
from ....lists.points.result import About, Entry, PointFile
from ....lists.points.rows import role_misfit
from ....lists.points.vocabulary import Vocabulary
from ..roles.entity import fan_members, thermostat_members
from .places import about_device

type Rows = Mapping[PointId, PointRow]


def _box_members(rows: Collection[PointRow]) -> Mapping[Role, PointRow]:
    roles = {Role(row.role): row for row in rows if row.role and row.role in Role}
    return {role: row for role, row in roles.items() if not role.forms_entity}


FORMED = {
    "thermostat": thermostat_members,
    "fan": fan_members,
    "roles for finding faults": _box_members,
}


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
    """One device and its rows, before and after."""

    address: int
    was: About | None
    """None if the device is new."""
    about: About
    unknown_handler: str
    """What the list says serves it, if that names no device or several."""
    before: Rows
    after: Rows
    adds: bool
    """Whether the list is added to the old one, and does not replace it."""
    kept: Sequence[str]
    """What its roles have formed, and stays though the list does not mention it."""
    not_found: Sequence[PointId]
    """Listed points that the device has not shown to have."""
    limits: Mapping[PointId, DeviceLimits]


def plan(
    coordinator: BusCoordinator,
    file: PointFile,
    addresses: Sequence[int],
    *,
    keep: bool,
    rename: bool,
) -> list[Change]:
    """Return the change for each address. With ``keep``, rows are added to the old."""
    lists, list_format = lists_of(coordinator), vocabulary_of(coordinator).list_format
    changes, shared = [], len(file.addresses) < 2
    names = dict.fromkeys(addresses, "") | {a: p.device.name for a, p in lists.items()}
    names |= {a: name for a, name in file.device_names.items() if a in names}
    for address in addresses:
        entries = [e for e in file.entries if shared or e.address == address]
        points = lists.get(address)
        before = points.rows if points else {}
        adds = keep or not entries
        after = _merged(before, entries, keep=adds)
        after, kept = _with_old_roles(before, after, entries, list_format)
        known = set(points.known()) if points else set()
        was = about_device(coordinator, points.device) if points else None
        usual = was or About(
            coordinator.master.plugin.device_name.format(address=address)
        )
        given = file.devices.get(address, About()) if rename else About()
        about = About(*(new or old for new, old in zip(given, usual, strict=True)))
        handler = _air_handler(address, about.served_by, names)
        changes.append(
            Change(
                address=address,
                was=was,
                about=about._replace(
                    served_by=usual.served_by if handler is None else handler
                ),
                unknown_handler=given.served_by if handler is None else "",
                before=before,
                after=after,
                adds=adds,
                kept=kept,
                not_found=[
                    point
                    for point in after
                    if known and point not in known and point not in before
                ],
                limits={e.row.id: e.limits for e in entries if e.limits},
            )
        )
    check_size(coordinator, {change.address: change.after for change in changes})
    return changes


def check_size(coordinator: BusCoordinator, changed: Mapping[int, Rows]) -> None:
    """Raise if the lists of a bus, with some changed, would make too many entities."""
    list_format = vocabulary_of(coordinator).list_format
    all_rows = {a: p.rows for a, p in lists_of(coordinator).items()} | dict(changed)
    count = sum(
        1 + (row.writable or bool(row.states and list_format.type_of(row.type).binary))
        for rows in all_rows.values()
        for row in rows.values()
    )
    if count > MAX_ENTITIES:
        raise TooManyPointsError(count=f"{count:,}", limit=f"{MAX_ENTITIES:,}")


def _air_handler(address: int, text: str, names: Mapping[int, str]) -> str | None:
    """Return the address of the device that a text names, or "" for none."""
    if squeezed(text) in ("", "none"):
        return ""
    number = parse_whole(text)
    found = [
        each
        for each, name in names.items()
        if (squeezed(name) == squeezed(text) if number is None else each == number)
    ]
    if len(found) != 1:
        return None
    # A schedule may well list the air handler under its own name.
    return "" if found[0] == address else str(found[0])


def _merged(old: Rows, entries: Sequence[Entry], *, keep: bool) -> Rows:
    """A template has a row for every point, and one that is left blank says nothing."""
    named = {entry.row.id: entry.row for entry in entries}
    new = {
        p: r for p, r in named.items() if r != PointRow(type=p.type, number=p.number)
    }
    taken = {row.role for row in new.values()}
    kept = {
        point: replace(row, role=None) if row.role in taken else row
        for point, row in old.items()
        if keep or point in named
    }
    return {**kept, **new}


def _with_old_roles(
    before: Rows, after: Rows, entries: Sequence[Entry], list_format: ListFormat
) -> tuple[Rows, list[str]]:
    """Keep each group of roles of which the list says nothing."""
    rows, kept = dict(after), []
    given = {entry.row.role for entry in entries}
    for name, members_of in FORMED.items():
        members = members_of(before.values())
        if given & members.keys():
            continue
        fitting = {
            row.id: replace(row, role=role.value)
            for role, old in members.items()
            if (row := rows.get(old.id))
            and not row.role
            and not role_misfit(Role(role), row, list_format.type_of(row.type))
        }
        rows |= fitting
        kept += [name] if fitting else []
    return rows, kept
