"""A building's points: their lists, limits and overrides."""

from .list_format import (
    Layout,
    Line,
    Listed,
    ListFile,
    ListFormat,
    PointType,
    filled,
    quoted,
    squeezed,
)
from .override_driver import OverrideDriver
from .overrides import Caller, Override, Overrides
from .point_ages import PointAges
from .point_attributes import DIFFERENTIAL, LIMITS, PointAttributes
from .point_list import PointId, PointList, PointRow, PointSearch, Role
from .ranked_overrides import RankedOverrides
from .ranks import OurOverride
from .written_values import Difference, WrittenValues

__all__ = [
    "DIFFERENTIAL",
    "LIMITS",
    "Caller",
    "Difference",
    "Layout",
    "Line",
    "ListFile",
    "ListFormat",
    "Listed",
    "OurOverride",
    "Override",
    "OverrideDriver",
    "Overrides",
    "PointAges",
    "PointAttributes",
    "PointId",
    "PointList",
    "PointRow",
    "PointSearch",
    "PointType",
    "RankedOverrides",
    "Role",
    "WrittenValues",
    "filled",
    "quoted",
    "squeezed",
]
