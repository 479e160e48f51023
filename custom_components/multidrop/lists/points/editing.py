"""Changing one row by its cells, which mean what they mean in a file."""

from collections.abc import Mapping

from ...capabilities import PointId, PointRow, PointType
from ...core import InputError
from .export import cells_of
from .limits import read_limits
from .numbers import BadCellError
from .rows import RowReader

EDITABLE = (
    *("name", "unit", "states", "scale", "minimum", "maximum", "writable", "role"),
    *("low_limit", "high_limit", "limit_delay"),
)


class BadRowError(InputError):
    """The cells that were typed make no row."""

    text = "{point} was not changed: {reason}."


def edited(
    point: PointId, kind: PointType, row: PointRow | None, typed: Mapping[str, str]
) -> tuple[PointRow | None, list[str]]:
    """Return the row with these cells changed, unless it is then blank, and remarks."""
    blank = PointRow(type=point.type, number=point.number)
    cells, remarks = cells_of(row or blank, kind), list[str]()
    if typed.get("unit", cells.get("unit")) != cells.get("unit"):
        cells |= {"device_class": "", "state_class": ""}
    cells |= {field: text.strip() for field, text in typed.items()}
    try:
        new = RowReader(point, kind, cells, ".", remarks.append).read()
        new, _ = read_limits(new, kind, cells, ".", remarks.append)
    except BadCellError as error:
        raise BadRowError(point=point.label, reason=str(error)) from None
    return None if new == blank else new, remarks
