"""Reports that a read has overtaken.

A device queues its changes of state. A read-back can show a change that is still in
that queue, perhaps behind others. If those were then shown too, the point would seem
to go back and change again.
"""

from collections import deque
from dataclasses import dataclass, field

from .bodies import ObjectId, Sample

POLLS_TO_REPORT = 2
"""The first empty reply may be the repeat of an older one."""


@dataclass(slots=True)
class _Lead:
    statuses: deque[int | None] = field(default_factory=deque)
    polls_left: int = POLLS_TO_REPORT
    passed_over: Sample | None = None


class LaggingReports:
    """The changes that reads have shown, and that reports have yet to bring."""

    def __init__(self) -> None:
        """Start with none."""
        self._leads: dict[ObjectId, _Lead] = {}

    @property
    def in_doubt(self) -> bool:
        """Whether a report was passed over that may yet turn out to be news."""
        return any(lead.passed_over for lead in self._leads.values())

    def note(self, object_id: ObjectId, sample: Sample) -> None:
        """Take a change of status that did not come in a report."""
        lead = self._leads.setdefault(object_id, _Lead())
        lead.statuses.append(sample.status)
        lead.polls_left, lead.passed_over = POLLS_TO_REPORT, None

    def is_old(self, object_id: ObjectId, reported: Sample) -> bool:
        """Take a report, and return whether what is shown is newer."""
        if (lead := self._leads.get(object_id)) is None:
            return False
        lead.passed_over = reported
        if reported.status == lead.statuses[0]:
            lead.passed_over = None
            lead.statuses.popleft()
            if not lead.statuses:
                del self._leads[object_id]
        return True

    def queue_is_empty(self) -> list[tuple[ObjectId, Sample]]:
        """Take an empty reply, and return the reports that were passed over wrongly."""
        wrong = []
        for object_id, lead in list(self._leads.items()):
            lead.polls_left -= 1
            if not lead.polls_left:
                del self._leads[object_id]
                if lead.passed_over:
                    wrong.append((object_id, lead.passed_over))
        return wrong

    def clear(self) -> None:
        """Expect no report, because the device has begun its queue anew."""
        self._leads.clear()
