"""A card's subscription, which sends what has changed. See ``subscription.js``.

An event has the parts that differ. Under ``rows`` it has, for each list, the rows
that differ by their keys: ``[order, row]``, or null for one that is gone.
"""

from collections import deque
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
import math
from types import MappingProxyType
from typing import Any, NamedTuple

from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN
from ..core import Timer

GATHER_FOR = 0.25
"""A flood of changes reaches a card four times a second at most."""


class Row[T](NamedTuple):
    """A row of a list. Neither it nor its data is ever changed in place."""

    list: str
    key: str
    data: Mapping[str, Any]
    about: T
    """What decides who sees it."""
    order: tuple[float | str, ...] = ()


class View[T](NamedTuple):
    """All that one card is to show now."""

    parts: Mapping[str, Any] = MappingProxyType({})
    """Each is sent whole when it differs. One that is left out stays as it was."""
    lists: Collection[str] = ()
    groups: Mapping[Any, Sequence[Row[T]]] = MappingProxyType({})
    """The rows of the lists. A group that is the same object as before is skipped."""
    sees: Callable[[T], bool] = lambda _: True


class _Sent(NamedTuple):
    group: Sequence[Row[Any]]
    rows: dict[tuple[str, str], Row[Any]]


class Feed:
    """Answers a websocket command, and follows a view until the card leaves."""

    def __init__(
        self,
        connection: ActiveConnection,
        msg: Mapping[str, Any],
        view: Callable[[], View[Any] | None],
        *,
        gather_for: float = GATHER_FOR,
        every: float = math.inf,
    ) -> None:
        """Send the view now, after each `changed`, and ``every`` so many seconds.

        It may be None while it is not known yet.
        """
        self._connection, self._id, self._view = connection, msg["id"], view
        self._gather_for, self._every = gather_for, every
        self._turns = _turns(connection.hass)
        self._parts: dict[str, Any] = {}
        self._groups: dict[Hashable, _Sent] = {}
        self._gathering, self._regular = Timer(), Timer()
        self._endings = [self._gathering.cancel, self._regular.cancel]
        self._begun = self._ended = False
        connection.subscriptions[self._id] = self._close
        connection.send_result(self._id)
        self._take_turn()

    def on_end(self, *endings: Callable[[], None]) -> None:
        """Have these called when the feed ends."""
        self._endings += endings

    @callback
    def changed(self, *_: object) -> None:
        """Look at the view again soon."""
        if self._gathering.when is None and not self._ended:
            self._gathering.start(self._gather_for, self._take_turn)

    def end(self) -> None:
        """End it from this side. The card subscribes anew."""
        if not self._ended:
            self._close()
            self._connection.send_event(self._id, {"ended": True})

    def _close(self) -> None:
        self._ended = True
        while self._endings:
            self._endings.pop()()

    def _take_turn(self) -> None:
        self._turns.take(self._send)

    def _send(self) -> None:
        if self._ended:
            return
        self._regular.start(self._every, self._take_turn)
        if (view := self._view()) is None:
            return
        sent = self._parts
        event = {k: v for k, v in view.parts.items() if k not in sent or sent[k] != v}
        sent.update(event)
        if rows := self._changed_rows(view):
            event["rows"] = rows
        if event or not self._begun:
            self._connection.send_event(self._id, event)
        self._begun = True

    def _changed_rows(self, view: View[Any]) -> dict[str, dict[str, Any]]:
        before, self._groups = self._groups, {}
        old, new = {}, {}
        for name, group in view.groups.items():
            if name in before and before[name].group is group:
                self._groups[name] = before.pop(name)
                continue
            rows = {(r.list, r.key): r for r in group if view.sees(r.about)}
            self._groups[name] = _Sent(group, rows)
            new.update(rows)
        for replaced in before.values():
            old.update(replaced.rows)
        changes: dict[str, dict[str, Any]] = {name: {} for name in view.lists}
        for name, key in old.keys() - new.keys():
            changes[name][key] = None
        for place, row in new.items():
            was = old.get(place)
            if not was or (was.order, was.data) != (row.order, row.data):
                changes[row.list][row.key] = (row.order, row.data)
        return {name: c for name, c in changes.items() if c or not self._begun}


class _Turns:
    """Gives each feed a pass of the event loop, so that many cards delay no stop."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._loop = hass.loop
        self._waiting = deque[Callable[[], None]]()
        self._busy = False

    def take(self, work: Callable[[], None]) -> None:
        self._waiting.append(work)
        if not self._busy:
            self._next()

    def _next(self) -> None:
        self._busy = bool(self._waiting)
        if self._busy:
            self._loop.call_soon(self._next)
            self._waiting.popleft()()


@singleton(f"{DOMAIN}_feed_turns")
def _turns(hass: HomeAssistant) -> _Turns:
    return _Turns(hass)
