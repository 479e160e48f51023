"""Replies that are overdue, and could still be taken for another request's.

Many replies carry no address, and a gateway can deliver one late. All that
tells two of them apart is their *shape*: any value that a protocol gives to
replies that look alike. After a timeout the bus keeps running, but that shape
is in doubt for a while.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Final

from ..clock import now, sleep_until

type Shape = Hashable

ANY_SHAPE: Final = object()
"""Stands for every shape. An error reply could answer any request."""

DOUBT_TIME = 1.1
"""A reply can be a second late."""


@dataclass(frozen=True, slots=True)
class _Doubt:
    shape: Shape
    frame: bytes
    until: float
    displaced: bool


class LateReplies:
    """The overdue replies of one bus."""

    def __init__(self) -> None:
        """Start with none."""
        self._late_replies: list[_Doubt] = []

    def missed(self, shape: Shape, frame: bytes) -> None:
        """Note that the reply to ``frame`` did not come."""
        if shape is not None:
            self._late_replies = self._current()
            self._late_replies.append(_Doubt(shape, frame, now() + DOUBT_TIME, False))

    def displaced(self, shape: Shape, frame: bytes, timeout: float) -> None:
        """Note that ``frame`` may have got a late reply, with its own close behind."""
        if shape is not None:
            self._late_replies.append(_Doubt(shape, frame, now() + timeout, True))

    def overtaken(self) -> None:
        """Note a reply beyond doubt. A displaced one would have come before it."""
        if self._late_replies:
            self._late_replies = [
                doubt for doubt in self._current() if not doubt.displaced
            ]

    def until(self, shape: Shape, but_for: bytes | None = None) -> float:
        """Return when the doubt on a shape ends, or 0 if there is none.

        A late reply to the very same frame is as good as a fresh one, so
        ``but_for`` leaves those out.
        """
        if not self._late_replies or shape is None:
            return 0.0
        self._late_replies = self._current()
        return max(
            (
                doubt.until
                for doubt in self._late_replies
                if shape in (ANY_SHAPE, doubt.shape) and doubt.frame != but_for
            ),
            default=0.0,
        )

    async def wait_out(self, patience: float) -> None:
        """Return when nothing is in doubt, or after ``patience`` seconds."""
        latest = now() + patience
        while (until := min(self.until(ANY_SHAPE), latest)) > now() + 1e-6:
            await sleep_until(until)

    def _current(self) -> list[_Doubt]:
        # Timers may fire a hair early.
        moment = now() + 1e-6
        return [doubt for doubt in self._late_replies if doubt.until > moment]
