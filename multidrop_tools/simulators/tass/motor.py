"""One axis, which takes time to get anywhere."""

from multidrop_tools.simulators.simulator import now

FULL = 4096


class Motor:
    """A position from 0 to 4095 between end stops, worked out when it is asked for."""

    def __init__(self, position: int, top_speed: float) -> None:
        """Start at rest. The speed is in counts a second."""
        self._top_speed = top_speed
        self._origin = self._goal = float(position)
        self._rate = self._since = 0.0
        self._other_end: int | None = None

    @property
    def position(self) -> int:
        """Where it is now."""
        if not self._rate:
            return round(self._origin)
        way = self._goal - self._origin
        gone = (now() - self._since) * self._rate
        if gone < abs(way):
            return round(self._origin + (gone if way > 0 else -gone))
        if self._other_end is None or not (span := self._other_end - self._goal):
            return round(self._goal)
        back = abs(span) - abs((gone - abs(way)) % (2 * abs(span)) - abs(span))
        return round(self._goal + (back if span > 0 else -back))

    @property
    def moving(self) -> bool:
        """Whether it is under way."""
        sweeping = self._other_end not in (None, self._goal)
        return bool(self._rate) and (sweeping or self.position != self._goal)

    def go(self, goal: int, share: float, *, and_back_to: int | None = None) -> None:
        """Set off at a share of the top speed, perhaps to sweep to and fro."""
        self._origin, self._goal = self.position, goal
        self._rate, self._since = share * self._top_speed, now()
        self._other_end = and_back_to

    def run(self, *, forward: bool, share: float) -> None:
        """Run until it is stopped, or meets its end stop."""
        self.go(FULL - 1 if forward else 0, share)

    def stop(self) -> None:
        """Stay where it is."""
        self.go(self.position, 0.0)
