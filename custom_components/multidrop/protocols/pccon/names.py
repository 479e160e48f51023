"""The names of a node's equipment, from the user's list."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, override

from ...capabilities import PointId, PointList
from .settings import EQUIPMENT, REACHED_REMOTELY
from .tables import Field

if TYPE_CHECKING:
    from .driver import NodeDriver


class Names(PointList):
    """A name alone makes no entity: the node's settings say what exists."""

    names_only = True

    def __init__(self, node: NodeDriver) -> None:
        """Attach to a node."""
        super().__init__(node.device)
        self._node = node
        kinds = REACHED_REMOTELY if node.number else EQUIPMENT
        self.types = {kind.name: kind.numbers for kind in kinds}

    def of(self, kind: Field, number: int) -> str | None:
        """Return the name that the list gives, if any."""
        row = self.rows.get(PointId(kind.name, number))
        return row.name if row and row.name else None

    @override
    def known(self) -> Iterator[PointId]:
        for kind in EQUIPMENT:
            yield from (PointId(kind.name, n) for n in self._node.installed(kind))

    @override
    def rows_changed(self) -> None:
        if self._node.number:
            super().rows_changed()
        self._node.port.cameras_changed()
