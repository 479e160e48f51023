"""A read that is repeated."""

from dataclasses import dataclass
import math

from ..bus.late_replies import Shape
from ..bus.wire import Job
from ..interning import interned


@dataclass(slots=True, eq=False, kw_only=True)
class Poll:
    """One transaction that refreshes some points. Its driver may change it."""

    run: Job[float | None]
    """May return the seconds to the next run, for once in place of ``interval``."""
    interval: float
    """Seconds from one run to the next, at least. A full bus takes longer."""
    keys: tuple[str, ...] = ()
    """It runs only while one of these is watched. With none, it always runs."""
    shape: Shape = None
    """The shape of its reply, so that it can be passed over while that is in doubt."""
    fast: bool = False
    """Fast polls have a lane of their own, and do not queue behind the others."""
    rounds: float = 1.0
    """On a full bus, it runs once in this many rounds of the ordinary lane."""
    patience: float = math.inf
    """Once it has been due for this many seconds, it goes ahead of its lane."""

    def __post_init__(self) -> None:
        """Share the keys with the like polls of other devices."""
        self.keys = interned(tuple(self.keys))
