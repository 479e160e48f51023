"""A pan-tilt head with its lens: all that a protocol provides to have it steered."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Set
from contextlib import AbstractContextManager
from types import MappingProxyType
from typing import override

from ..bus.wire import Job, Wire
from ..errors import NotCapableError
from ..model.capability import Capability
from ..model.device import Device
from ..model.owed import Owed
from ..model.point import check_range
from .accessories import Accessories
from .motion import Axis, Motion, Position
from .steering import Steering
from .tracking import Tracker


class Head(Capability, ABC):
    """The frames that move one head. `Steering` decides when they are sent."""

    axes: Set[Axis] = frozenset({Axis.PAN, Axis.TILT})
    """The axes that `drive` can move."""
    presets: range = range(0)
    has_home = False
    travel: Mapping[Axis, range] = MappingProxyType({})
    """For each axis whose position can be read and set, its range in counts."""
    position_keys: Mapping[Axis, str] = MappingProxyType({})
    """The point that shows an axis's position, unless it has the axis's name.

    Each position that is read also goes to ``tracker.seen``.
    """
    spans: Mapping[Axis, float] = MappingProxyType({})
    """The degrees that an axis's whole ``travel`` covers, where the protocol says.

    Negative if the counts rise to the left, or downwards. The first count is 0°.
    """
    tours: Set[str] = frozenset()
    """The keys of the points that start a movement of the head's own that goes on.

    Their ``motion`` is this head's key. After a hold, the last write is made again.
    """
    accessories = Accessories()
    number: int | None = None
    """The camera's own number, where that is not the address of its device."""
    keep_alive: float | None = None
    """If the head stops by itself, `sustain` is called at this interval."""
    drive_sets_all_axes = False
    """Whether `drive` also stops each axis that the motion leaves out."""

    def __init__(self, device: Device, key: str) -> None:
        """Attach to the camera point with this key."""
        super().__init__(device, key)
        self.tracker = Tracker(self)
        self.steering = Steering(self)
        self._tour = Owed(
            device,
            f"tour of {key}",
            lambda _: self.steering.stop(),
            what="the end of a tour",
            key=f"tour_owed_{key}",
        )

    @property
    def position(self) -> Position:
        """Where it last said that it was."""
        return self.tracker.position

    @property
    def under_way(self) -> bool:
        """Whether it moves. Of a head that reports nothing, this is an estimate."""
        return self.steering.moving or self.tracker.moving()

    def watch_position(self) -> Callable[[], None]:
        """Keep `position` and `under_way` fresh until the result is called."""
        return self.tracker.watch()

    @property
    def roaming(self) -> bool:
        """Whether it is on a tour of its own, which a `halt` of pan and tilt ends."""
        return bool(self._tour)

    def starting_tour(self, wire: Wire) -> AbstractContextManager[None]:
        """Enclose the start of a tour, so that it is stopped even after a crash."""
        return self._tour.starting(wire)

    def tour_ended(self) -> None:
        """Note that a frame has ended the tour."""
        self._tour.clear()

    @abstractmethod
    async def drive(self, wire: Wire, motion: Motion) -> None:
        """Start these axes, which then run until `halt`."""

    @abstractmethod
    async def halt(self, wire: Wire, axes: Set[Axis]) -> None:
        """Stop these axes. If one stop goes unanswered, still send the others."""

    async def sustain(self, wire: Wire, motion: Motion) -> None:
        """Keep a move going."""
        await self.drive(wire, motion)

    def check_preset(self, number: int, *, saving: bool) -> None:
        """Raise an `InputError` unless this preset can be recalled, or saved."""
        if not self.presets:
            raise NotCapableError(function="presets")
        check_range("preset", number, self.presets[0], self.presets[-1])

    async def goto_preset(self, wire: Wire, number: int, speed: float | None) -> None:
        """Set off for a checked preset, at a speed above 0 and up to 1, if given."""
        raise NotCapableError(function="presets")

    async def save_preset(self, wire: Wire, number: int) -> None:
        """Store the present position as a checked preset."""
        raise NotCapableError(function="saving presets")

    async def go_home(self, wire: Wire) -> None:
        """Set off for the home position."""
        raise NotCapableError(function="a home position")

    async def read_position(self, wire: Wire) -> Position:
        """Ask for the position of each axis in ``travel``."""
        raise NotCapableError(function="reporting its position")

    async def goto_position(
        self, wire: Wire, position: Position, speed: float | None
    ) -> None:
        """Set off for a position. Axes that it leaves out stay where they are."""
        raise NotCapableError(function="absolute moves")

    @override
    def start(self) -> None:
        self.steering.start()

    @override
    def close(self) -> None:
        # The stop that steering now owes ends the tour too.
        self.steering.close()
        self.tour_ended()

    @override
    async def perform(self, job: Job[None]) -> None:
        await self.steering.set_off(job)
