"""A plan and a file's remarks as Markdown. Users' text stays text."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from homeassistant.core import HomeAssistant

from ....capabilities import PointRow
from ....core import format_numbers
from ....lists.encoding import ENCODINGS
from ....lists.points.export import described
from ....lists.points.result import PointFile
from ....runtime.markdown import bullets, table
from .places import find_area
from .plan import FORMED, Change

SHOWN = 20
_CAN_GO: dict[str, Callable[[PointRow], object]] = {
    "the control": lambda row: row.writable,
    "the name": lambda row: row.name,
    "the unit": lambda row: row.unit,
    "the scale": lambda row: row.scale != 1,
    "the state texts": lambda row: row.states,
    "the minimum": lambda row: row.minimum is not None,
    "the maximum": lambda row: row.maximum is not None,
    "the low alarm": lambda row: row.low_limit is not None,
    "the high alarm": lambda row: row.high_limit is not None,
    "the alarm delay": lambda row: row.limit_delay is not None,
    "the alarm priority": lambda row: row.alarm_priority,
    "the deadband": lambda row: row.deadband is not None,
    "the poll rate": lambda row: row.poll_interval,
    "the role": lambda row: row.role,
}


def preview(
    hass: HomeAssistant, file: PointFile, changes: Sequence[Change], notes: list[str]
) -> dict[str, str]:
    """Return the placeholders of the preview."""
    differences = [each for change in changes for each in _differences(change)]
    remarks = [*_losses(changes), *notes, *_about_file(file, changes)]
    remarks += _about_devices(hass, changes)
    skipped = [f"Skipped: {remark}" for remark in file.skipped]
    groups = (bullets(remarks), bullets(file.notes, SHOWN), bullets(skipped, SHOWN))
    return {
        "devices": table(map(_counts, changes)),
        "count": str(len(differences)),
        "shown": str(min(len(differences), SHOWN)),
        "changes": table(differences[:SHOWN], ("Point", "Before", "After")),
        "remarks": "\n".join(filter(None, groups)),
    }


def _counts(change: Change) -> tuple[object, ...]:
    before, after = change.before, change.after
    return (
        f"{change.about.name} ({change.address})",
        len(after.keys() - before.keys()),
        sum(before.get(point, row) != row for point, row in after.items()),
        len(before.keys() - after.keys()),
        sum(row.writable for row in after.values()),
    )


def _differences(change: Change) -> Iterator[tuple[str, str, str]]:
    for point in {**change.after, **change.before}:
        if (old := change.before.get(point)) != (new := change.after.get(point)):
            yield f"{change.address}: {point.label}", described(old), described(new)


def _losses(changes: Sequence[Change]) -> Iterator[str]:
    """Name all that goes. Like devices share a line."""
    losers = defaultdict(list)
    for change in changes:
        for loss in _lost(change):
            losers[loss].append(change.about.name)
    for loss, names in losers.items():
        yield f"{', '.join(names)} will lose {loss}."


def _lost(change: Change) -> Iterator[str]:
    before, after = change.before, change.after
    for name, members_of in FORMED.items():
        if members_of(before.values()) and not members_of(after.values()):
            yield f"the {name}"
    if gone := [row for point, row in before.items() if point not in after]:
        yield f"all that was listed for {_names(gone)}"
    for what, has in _CAN_GO.items():
        rows = [
            r for p, r in before.items() if p in after and has(r) and not has(after[p])
        ]
        if rows:
            yield f"{what} of {_names(rows)}"
    wanted = {name.casefold() for name in change.about.label_names}
    for label in change.was.label_names if change.was else ():
        if label.casefold() not in wanted:
            yield f"the label {label}"


def _names(rows: Iterable[PointRow]) -> str:
    return ", ".join(row.name or row.id.label for row in rows)


def _about_file(file: PointFile, changes: Sequence[Change]) -> Iterator[str]:
    if file.encoding:
        yield (
            f"The file is not Unicode, and was read as {ENCODINGS[file.encoding]} "
            f"({file.encoding}). If letters are wrong, import it again and choose "
            "another encoding."
        )
    if file.unconfirmed:
        yield "This layout is unconfirmed, so compare the points with the file."
    left = {*file.addresses} - {change.address for change in changes}
    if left and len(file.addresses) > 1:
        yield f"The rows for these addresses are left out: {format_numbers(left)}."
    for address, kind in file.unsupported.items():
        yield f"Address {address} is a {kind}, which is not supported."
    if count := sum(len(change.limits) for change in changes):
        yield (
            f"Points with alarm limits for their controller: {count}. You will see "
            "those that differ next, and decide whether they are written."
        )


def _about_devices(hass: HomeAssistant, changes: Sequence[Change]) -> Iterator[str]:
    for change in changes:
        was, about, news = change.was, change.about, []
        if was is None:
            news.append(f"is added at address {change.address}")
        elif was.name != about.name:
            news.append(f"is renamed {about.name}")
        if about.area != (was.area if was else ""):
            area = "area" if find_area(hass, about.area) else "new area"
            news.append(f"goes to the {area} {about.area}")
        if about.labels != (was.labels if was else ""):
            news.append(f"gets the labels {about.labels}")
        if about.served_by != (was.served_by if was else ""):
            news.append(
                f"is served by {f'device {about.served_by}' if about.served_by else 'none'}"
            )
        if unknown := change.unknown_handler:
            news.append(
                f"gets no new air handler, as {unknown} names none here, or several"
            )
        news += (f"keeps its {n}, which the list does not mention" for n in change.kept)
        if missing := change.not_found:
            some = ", ".join(point.label for point in missing[:5])
            more = f" and {len(missing) - 5} more" if len(missing) > 5 else ""
            news.append(f"has not shown that it has {some}{more}")
        if news:
            yield f"{(was or about).name} {' and '.join(news)}."
