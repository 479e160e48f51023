"""Which of a device's points can be relied on to report their changes."""

from collections.abc import Callable
import logging

from ...core import Record
from .objects import N2Object, Objects

_LOGGER = logging.getLogger(__name__)

_REPORTS_CHANGES = Record[bool | None]("reports_changes", None)


class Trust:
    """The full report lists the points that report. Some devices then say no more."""

    def __init__(self, objects: Objects) -> None:
        """Trust no point before a report has brought it."""
        self._objects = objects
        self._device = objects.device
        self._missed: set[N2Object] = set()
        self.on_change: Callable[[N2Object], None] = lambda _: None
        """Called for each object that must be read at another rate."""

    @property
    def reports_changes(self) -> bool | None:
        """Whether it reports a binary change by itself. None until one has shown."""
        return _REPORTS_CHANGES.get(self._device)

    def listed(self, item: N2Object) -> None:
        """Take a point that is in the full report."""
        if self.reports_changes is not False and item not in self._missed:
            self.set(item, True)

    def reported(self, item: N2Object) -> None:
        """Take a point whose change the device has reported by itself."""
        self._missed.discard(item)
        self.set(item, True)
        if item.id.region.binary:
            self._learn(True)

    def missed(self, item: N2Object) -> None:
        """Read a point from now on, and all of them unless reports are known to come."""
        _LOGGER.info(
            "%s did not report a change of %s, so it is read instead",
            self._device.name,
            item.name,
        )
        self._missed.add(item)
        self.set(item, False)
        if item.id.region.binary:
            self._learn(None if self.reports_changes else False)
            if self.reports_changes is False:
                self.none()

    def none(self) -> None:
        """Have every point read."""
        for item in self._objects:
            self.set(item, False)

    def forget(self) -> None:
        """Believe the next full report again."""
        self._missed.clear()
        self._learn(None)

    def set(self, item: N2Object, reports: bool) -> None:
        """Say whether a point reports."""
        if item.reports != reports:
            item.reports = reports
            self.on_change(item)

    def _learn(self, reports_changes: bool | None) -> None:
        if reports_changes != self.reports_changes:
            _REPORTS_CHANGES.set(self._device, reports_changes)
            for item in self._objects:
                self.on_change(item)
