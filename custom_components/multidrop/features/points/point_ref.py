"""Where `PointRef` and `running_buses` were."""

from ...actions.point_ref import PointRef
from ...runtime.loaded import running_buses

__all__ = ["PointRef", "running_buses"]
