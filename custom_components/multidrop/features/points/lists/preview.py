"""A plan and a file's remarks as Markdown. Users' text stays text."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from ....capabilities.point_list import PointRow
from ....core import format_numbers
from ....flows.forms import plain
from ....lists.points.export import summary
from ....lists.points.result import PointFile
from .plan import Change

_SHOWN = 20


def bullets(items: Collection[object]) -> str:
    """Return the first items as a list."""
    lines = [
        f"- {plain(str(item))}" for item, _ in zip(items, range(_SHOWN), strict=False)
    ]
    if len(items) > _SHOWN:
        lines.append(f"- And {len(items) - _SHOWN} more.")
    return "\n".join(lines)


def preview(file: PointFile, changes: Sequence[Change], note: str) -> dict[str, str]:
    """Return the placeholders of the preview."""
    differences = [pair for change in changes for pair in _differences(change)]
    remarks = [note] if note else []
    remarks += _about_devices(file, changes)
    skipped = [f"Skipped: {remark}" for remark in file.skipped]
    groups = (bullets(remarks), bullets(file.notes), bullets(skipped))
    return {
        "devices": _table(map(_counts, changes)),
        "count": str(len(differences)),
        "shown": str(min(len(differences), _SHOWN)),
        "changes": _table(_difference(*each) for each in differences[:_SHOWN]),
        "remarks": "\n".join(filter(None, groups)),
    }


def _table(rows: Iterable[Iterable[object]]) -> str:
    return "\n".join(f"| {' | '.join(plain(str(c)) for c in row)} |" for row in rows)


def _counts(change: Change) -> tuple[object, ...]:
    before, after = change.before, change.after
    return (
        f"{change.name} ({change.address})",
        len(after.keys() - before.keys()),
        sum(before.get(point, row) != row for point, row in after.items()),
        len(before.keys() - after.keys()),
        sum(row.writable for row in after.values()),
    )


def _differences(
    change: Change,
) -> Iterator[tuple[int, str, PointRow | None, PointRow | None]]:
    for point in {**change.after, **change.before}:
        if (old := change.before.get(point)) != (new := change.after.get(point)):
            yield change.address, point.label, old, new


def _difference(
    address: int, label: str, old: PointRow | None, new: PointRow | None
) -> tuple[str, ...]:
    return f"{address}: {label}", _words(old), _words(new)


def _words(row: PointRow | None) -> str:
    if row is None:
        return "-"
    return f"{row.name} ({details})" if (details := summary(row)) else row.name


def _about_devices(file: PointFile, changes: Sequence[Change]) -> Iterator[str]:
    if file.unconfirmed:
        yield "This layout is unconfirmed, so compare the points with the file."
    addresses = {e.address for e in file.entries if e.address is not None}
    if left := addresses - {change.address for change in changes}:
        yield f"The rows for these addresses are left out: {format_numbers(left)}."
    for address, kind in file.unsupported.items():
        yield f"Address {address} is a {kind}, which is not supported."
    for change in changes:
        if change.old_name is None:
            yield f"{change.name} is added at address {change.address}."
        elif change.old_name != change.name:
            yield f"{change.old_name} is renamed {change.name}."
        if missing := change.not_found:
            some = ", ".join(point.label for point in missing[:5])
            more = f" and {len(missing) - 5} more" if len(missing) > 5 else ""
            yield f"{change.name} has not shown that it has {some}{more}."
