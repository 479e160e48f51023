"""What keeps a range busy: a run or a check. Nothing can resume one that has ended."""

from abc import ABC, abstractmethod
from enum import StrEnum

from ...core import Device, MultidropError, StorageError, now
from ...core.bus.bus import BusState
from ...core.callbacks import Callbacks
from .firing_range import FiringRange
from .scores import Outcome, Results
from .timed_raises import TimedRaises


class Phase(StrEnum):
    """What it is doing."""

    PREPARING = "preparing"
    """Targets are given their settings and their groups."""
    COUNTDOWN = "countdown"
    FIRING = "firing"
    WAITING = "waiting"
    """For someone to start the next stage."""
    CHECKING = "checking"


class Activity(ABC):
    """Counts down, raises targets, and lowers them however it ends."""

    name: str

    def __init__(self, firing_range: FiringRange, countdown: int) -> None:
        """Prepare it. Nothing moves until `perform`."""
        self.raises = TimedRaises(firing_range)
        self.phase, self.began = Phase.PREPARING, now()
        self.seconds_left = self._countdown = countdown
        self.outcome: Outcome | None = None
        self.on_change = Callbacks[[]]()
        self.on_warning = Callbacks[[]]()
        """Targets are about to rise."""
        self._master = firing_range.device.master
        self._stop_listening = self._master.on_availability.add(self._check_link)

    @property
    @abstractmethod
    def results(self) -> Results:
        """What it has found so far."""

    @abstractmethod
    async def go_through(self) -> Outcome:
        """Do all of it, and return how that went."""

    async def perform(self) -> None:
        """Go through it, and end."""
        try:
            self.end(await self.go_through())
        except StorageError:
            self.end(Outcome.NOT_SAVED)
        except MultidropError:
            self.end(Outcome.LINK_LOST)
        finally:
            self.end(Outcome.CANCELLED)

    async def see_through(self) -> str | None:
        """Wait for its end, and return why that came early, if it did."""
        try:
            await self.raises.ended.wait()
        finally:
            # Stopping the script that asked for a drill stops the drill.
            self.end(Outcome.CANCELLED)
        completed = self.outcome is Outcome.COMPLETED
        return None if completed else str(self.outcome).replace("_", " ")

    def end(self, outcome: Outcome) -> None:
        """End now, and lower what it has raised."""
        if not self.outcome:
            self.outcome = outcome
            self._stop_listening()
            self.raises.end()
            self.on_change()

    async def count_down(self, then: Phase) -> None:
        """Give the warning, and return when the time is up or it has ended."""
        self.on_warning()
        for left in range(self._countdown, -1, -1):
            if self.outcome:
                return
            self.phase, self.seconds_left = Phase.COUNTDOWN if left else then, left
            self.on_change()
            if left:
                await self.raises.sleep_until(now() + 1)

    def _check_link(self, device: Device) -> None:
        if self._master.bus.state is not BusState.READY and self.phase != Phase.WAITING:
            self.end(Outcome.LINK_LOST)
