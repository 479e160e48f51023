"""The run hours and starts of a fan or a pump."""

from typing import NamedTuple, Self

from ...points import Role

TELL_RUNNING = (Role.RUN_STATUS, Role.RUN, Role.SPEED)
"""The first of these that a device has says whether its motor runs."""


class Motor(NamedTuple):
    """Time in which its state is not known is not counted."""

    seconds: float = 0.0
    starts: int = 0
    running: bool | None = None
    """As last seen. One that already runs when it is first seen has not started."""

    def after(self, seconds: float, *, ran: bool | None, runs: bool | None) -> Self:
        """Return it after a time in which it ``ran`` or not, and at whose end it ``runs``."""
        return self._replace(
            seconds=self.seconds + seconds * bool(ran),
            starts=self.starts + bool(runs and self.running is False),
            running=self.running if runs is None else runs,
        )
