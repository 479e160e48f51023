"""Which alarms are active, and what has happened between two looks at the list."""

from collections.abc import Sequence
from typing import NamedTuple

from .alarm_stack import AlarmChange, AlarmInput


class AlarmListing(NamedTuple):
    """The active alarms as a matrix lists them, in its order."""

    alarms: Sequence[AlarmInput]
    current: AlarmInput | None = None
    accepted: bool = False
    """Said of the current alarm alone."""
    full: bool = False
    """It may have been cut short, so it clears nothing."""


class ActiveAlarms:
    """Follows a matrix's lists. What the first one holds has not just happened."""

    def __init__(self) -> None:
        """Start without having seen a list."""
        self.listing: AlarmListing | None = None
        self.accepted: dict[AlarmInput, bool | None] = {}
        """Whether each active alarm is accepted, as far as the matrix has shown."""

    def state(self, alarm: AlarmInput) -> bool | None:
        """Return whether an alarm is active, if that is known."""
        if alarm in self.accepted:
            return True
        return False if self.listing and not self.listing.full else None

    def take(self, listing: AlarmListing) -> list[tuple[AlarmInput, AlarmChange]]:
        """Take a new list, and return what has changed."""
        first, before = self.listing is None, self.accepted
        self.listing = listing
        self.accepted = active = dict(before) if listing.full else {}
        for alarm in listing.alarms:
            active[alarm] = before.get(alarm, None if first else False)
        if current := listing.current:
            active[current] = listing.accepted
        if first:
            return []
        changes = [(a, AlarmChange.RAISED) for a in active if a not in before]
        if current and listing.accepted and before.get(current) is False:
            changes.append((current, AlarmChange.ACCEPTED))
        return changes + [(a, AlarmChange.CLEARED) for a in before if a not in active]
