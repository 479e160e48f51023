"""What happened on a bus hour by hour, for the report.

Home Assistant's statistics have each point alone, so they cannot say for how long a
zone was too warm while it was occupied.
"""

from collections import defaultdict
from sqlite3 import Connection
import time

from homeassistant.util import dt as dt_util

from ...core import Store, Timer

COUNTED = "alarm"
"""Followed by a kind and a key, it counts how often that alarm became active."""
SAVE_AFTER = 600.0
KEPT_FOR = 2 * 366 * 86400

type Totals = dict[str, dict[str, float]]

_SCHEMA = """CREATE TABLE IF NOT EXISTS tallies (
    hour INTEGER, device TEXT, what TEXT, amount REAL, PRIMARY KEY (hour, device, what)
) WITHOUT ROWID"""
_ADD = """INSERT INTO tallies VALUES (?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET amount = amount + excluded.amount"""
_TOTALS = """SELECT device, what, sum(amount) FROM tallies
    WHERE hour > ? AND hour < ? GROUP BY device, what"""


class Tallies:
    """Hours are local ones, so that a day is whole in every time zone."""

    def __init__(self, store: Store) -> None:
        """Keep them in a bus's store."""
        self._store = store
        self._unsaved = defaultdict[tuple[int, str, str], float](float)
        self._timer = Timer()
        store.define(_SCHEMA)

    def add(self, device: str, what: str, amount: float) -> None:
        """Add to this hour."""
        hour = dt_util.now().replace(minute=0, second=0, microsecond=0)
        self._unsaved[int(hour.timestamp()), device, what] += amount
        if self._timer.when is None:
            self._timer.start(SAVE_AFTER, self.save)

    def save(self) -> None:
        """Hand what has been added to the store, and drop what is too old."""
        self._timer.cancel()
        if not self._unsaved:
            return
        for place, amount in self._unsaved.items():
            self._store.queue(_ADD, (*place, amount))
        self._unsaved.clear()
        # A clock that is set years ahead for a moment must not empty the table.
        oldest = min(time.time(), self._store.clock.time()) - KEPT_FOR
        self._store.queue("DELETE FROM tallies WHERE hour < ?", (oldest,))

    async def totals(self, since: float, until: float) -> Totals:
        """Return each device's sums of the hours that reach into a period."""

        def read(connection: Connection) -> Totals:
            totals: Totals = defaultdict(dict)
            for device, what, amount in connection.execute(
                _TOTALS, (since - 3600, until)
            ):
                totals[device][what] = amount
            return totals

        self.save()
        return await self._store.run(read)
