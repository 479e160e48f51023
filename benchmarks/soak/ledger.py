"""What really happened on a simulated site, set against what the master made of it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping
from enum import StrEnum
from typing import NamedTuple

from custom_components.multidrop.core import Value, now


class Breach(StrEnum):
    """What must never happen."""

    WRONG_VALUE = "wrong value"
    EXECUTED_TWICE = "executed twice"
    FALSE_CONFIRMATION = "false confirmation"
    LOST_SCORE = "score lost without need"
    LOST_EVENT = "lost event"
    INVENTED_EVENT = "invented event"
    LEFT_MOVING = "left moving"
    FALSE_MASTER = "false master"
    NO_RECOVERY = "no recovery"
    LEAK = "leak"
    UNEXPECTED_ERROR = "unexpected error"


class Finding(NamedTuple):
    """One breach, under the fault that was being played."""

    breach: Breach
    fault: str
    detail: str


class Ledger:
    """The evidence of one trial."""

    def __init__(self, unplugged_since: Callable[[float], bool]) -> None:
        """Take what tells whether the adapter has been changed since a moment."""
        self.unplugged_since = unplugged_since
        self.fault = "none"
        self.findings: list[Finding] = []
        self.counts = Counter[str]()
        """What was checked, and what no master could have prevented."""
        self.given, self.failed = Counter[str](), Counter[str]()
        """Commands, by the fault that was being played."""
        self.checks_events = True
        """False from a restart until the next `settle`, since a start announces none."""
        self._true_at: dict[tuple[int, str], dict[Value, float]] = defaultdict(dict)
        self._owed = Counter[Hashable]()
        self._unwatched = Counter[Hashable]()
        self._repeatable = Counter[Hashable]()

    def note(self, breach: Breach, detail: str) -> None:
        """Record a breach."""
        self.findings.append(Finding(breach, self.fault, detail))

    def percent_failed(self, faults: Collection[str]) -> float | None:
        """Return the share of commands that failed under these faults, if any were given."""
        given = sum(self.given[fault] for fault in faults)
        failed = sum(self.failed[fault] for fault in faults)
        return round(100 * failed / given, 1) if given else None

    def true(self, address: int, values: Mapping[str, Value]) -> None:
        """Take the values that a device has now."""
        at = now()
        for key, value in values.items():
            self._true_at[address, key][value] = at

    def shown(self, address: int, key: str, value: Value, fresh_for: float) -> None:
        """Check a reading: this very point must have had it just now."""
        if value is None or (history := self._true_at.get((address, key))) is None:
            return
        self.counts["values"] += 1
        if value not in history or now() - history[value] > fresh_for:
            self.note(Breach.WRONG_VALUE, f"{key} of {address} shown as {value}")

    def happened(self, event: Hashable, *, watched: bool = True) -> None:
        """Take an event. Unless it is ``watched``, the master may miss it."""
        if self.checks_events:
            (self._owed if watched else self._unwatched)[event] += 1

    def owes(self, event: Hashable = None) -> bool:
        """Return whether this event, or any, has yet to be announced."""
        owed = self._owed[event] if event else self._owed.total()
        return bool(owed) and self.checks_events

    def excuse(self, event: Hashable) -> None:
        """Let the master miss those of an event that it has not announced yet."""
        self._unwatched[event] += self._owed.pop(event, 0)

    def may_repeat(self, event: Hashable) -> None:
        """Allow an event once more, where the protocol cannot tell it from a new one."""
        self._repeatable[event] += 1

    def announced(self, event: Hashable) -> None:
        """Check an event that the master has announced."""
        if not self.checks_events:
            return
        self.counts["events"] += 1
        for happened in (self._owed, self._unwatched, self._repeatable):
            if happened[event]:
                happened[event] -= 1
                self.counts["events_repeated"] += happened is self._repeatable
                return
        self.note(Breach.INVENTED_EVENT, str(event))

    def settle(self) -> None:
        """Close the account of events, now that the line has long been sound."""
        for event in self._owed.elements() if self.checks_events else ():
            self.note(Breach.LOST_EVENT, str(event))
        self.counts["events_unseen"] += self._unwatched.total()
        self._owed.clear()
        self._unwatched.clear()
        self._repeatable.clear()
        self.checks_events = True
