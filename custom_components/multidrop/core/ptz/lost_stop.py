"""A stop that nobody answers may have gone into a connection that was already dead."""

from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager
import math

from ..bus.bus import Bus, BusState
from ..bus.wire import Wire
from ..clock import now
from ..link.port import is_network
from .motion import Axis

ADAPTER_DOUBT = 10.0
NETWORK_DOUBT = 120.0
"""A serial server that restarts is found out only when TCP next sends the stop again."""


class LostStop:
    """Tells when the link drops soon after a stop, with no reply heard since."""

    def __init__(self, bus: Bus, on_lost: Callable[[Set[Axis]], None]) -> None:
        """Take what to call with the axes that may still be running."""
        self._bus = bus
        self._on_lost = on_lost
        self._axes: Set[Axis] = frozenset()
        self._until = -math.inf
        self._replies_then = 0
        self._stop_listening: Callable[[], None] | None = None
        self._closed = False

    @contextmanager
    def watch(self, wire: Wire, axes: Set[Axis]) -> Iterator[None]:
        """Enclose the sending of a stop."""
        replies = self._replies

        def sending() -> None:
            # A reply that came while the stop waited for the wire says nothing of it.
            nonlocal replies
            replies = self._replies

        with wire.when_sent(sending):
            yield
        if self._closed or self._replies != replies:
            return
        self._axes = self._in_doubt() | axes
        self._replies_then = replies
        network = is_network(self._bus.port)
        self._until = now() + (NETWORK_DOUBT if network else ADAPTER_DOUBT)
        if self._bus.state is BusState.DOWN:
            # It dropped while the frame was leaving.
            self._state_changed(BusState.DOWN)
        elif self._stop_listening is None:
            self._stop_listening = self._bus.on_state.add(self._state_changed)

    def close(self) -> None:
        """Watch no more."""
        self._closed = True
        if self._stop_listening:
            self._stop_listening()

    @property
    def _replies(self) -> int:
        return self._bus.medium.traffic.counters.replies

    def _in_doubt(self) -> Set[Axis]:
        unproven = now() < self._until and self._replies == self._replies_then
        return self._axes if unproven else frozenset()

    def _state_changed(self, state: BusState) -> None:
        if state is BusState.DOWN and (axes := self._in_doubt()):
            self._axes = frozenset()
            self._on_lost(axes)
