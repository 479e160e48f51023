"""A head as its recorder steers it: one more caller of the same controls."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping, Set
from contextlib import suppress
from functools import partial
import logging
import math

from homeassistant.components.camera import DATA_COMPONENT, Camera
from homeassistant.const import Platform

from ...coordinator import BusCoordinator
from ...core import Axis, Device, Motion, MultidropError, NotCapableError, now
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import HeadControl
from ..cameras.holds import Claim
from .share import Share
from .soap import ReceiverError

_LOGGER = logging.getLogger(__name__)

DEFAULT_TIMEOUT = 10.0
"""Of a move for which the client gives none, as Frigate does."""
STATUS_INTERVAL = 0.01
"""A client that asks without a pause must not keep the event loop busy."""


class SharedHead:
    """One login's head, for as long as its device is running."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, key: str, share: Share
    ) -> None:
        """Take on the head of a camera point. Nothing is sent."""
        self.hass = coordinator.hass
        self.device, self.key, self.share = device, key, share
        self.refusal: str | None = None
        """Why the last move was not made."""
        self._coordinator = coordinator
        self._claim = Claim(priority=share.priority, caller=share.name)
        self._motion: Motion = {}
        self._motion_ends = self._status_due = -math.inf
        self._orders = 0
        """Those that are accepted, and not yet on the wire."""
        control = self._find_control()
        self._unwatch = control.head.watch_position() if control else None

    def close(self) -> None:
        """Have the position followed no more."""
        if self._unwatch:
            self._unwatch()

    @property
    def control(self) -> HeadControl:
        """The head's controls. A device can stop having a head, and have it again."""
        if (control := self._find_control()) is None:
            raise ReceiverError("Action", "This camera has no head now.")
        return control

    @property
    def name(self) -> str:
        """The name that the user knows the camera by."""
        return self.control.name

    @property
    def camera(self) -> Camera | None:
        """Its camera entity, unless that is disabled."""
        entities = self._coordinator.entity_sync
        entity_id = entities.entity_id(self.device, Platform.CAMERA, self.key)
        return self.hass.data[DATA_COMPONENT].get_entity(entity_id or "")

    @property
    def motion(self) -> Motion:
        """The recorder's continuous move, unless something has ended it."""
        control = self.control
        ours = control.auto_moves.moved_by == self._claim
        running = self._orders or control.head.steering.moving
        return self._motion if ours and running else {}

    def is_moving(self, axes: Set[Axis]) -> bool:
        """Return whether these move, or will because of an order that was accepted."""
        head = self.control.head
        if self._orders or head.tracker.moving(axes):
            return True
        # Of somebody else's move, it is not known which axes it runs.
        return head.steering.moving and not axes.isdisjoint(self.motion or axes)

    async def pace_status(self) -> None:
        """Wait a moment if the status was asked for just now."""
        wait = self._status_due - now()
        self._status_due = now() + STATUS_INTERVAL + min(max(wait, 0), STATUS_INTERVAL)
        if wait > 0:
            await asyncio.sleep(wait)

    async def move(self, motion: Motion, seconds: float) -> None:
        """Run some axes for a time. The same move again only gets a new end."""
        self._motion, self._motion_ends = motion, now() + seconds
        await self._give(partial(self.control.move, motion, seconds, refresh=True))

    async def send(self, order: Callable[[Claim], Awaitable[object]]) -> None:
        """Give an order that the head ends by itself."""
        self._motion = {}
        await self._give(order)

    async def shift(self, shares: Mapping[Axis, float], speed: float | None) -> None:
        """Move by shares of the travel."""

        async def order(claim: Claim) -> None:
            if await self.control.shift(shares, speed, claim):
                raise NotCapableError(function="relative moves")

        await self.send(order)

    async def save_preset(self, number: int, name: str) -> None:
        """Store where the head is, unless a higher rank holds it."""
        self._check_enabled()
        self.control.auto_moves.holds.check(self._claim)
        await self.control.save_preset(number, self._claim, name)

    async def stop(self, axes: Set[Axis]) -> None:
        """Stop what the recorder has started on these axes, and nothing else."""
        control, motion = self.control, self.motion
        rest = {axis: speed for axis, speed in motion.items() if axis not in axes}
        if not motion:
            if control.head.tracker.moving(axes) or (self._orders and Axis.PAN in axes):
                await control.stop(self._claim)
        elif not rest or (seconds := self._motion_ends - now()) <= 0:
            await control.stop(self._claim)
        elif rest != motion:
            await self.move(rest, seconds)

    async def let_go(self) -> None:
        """Stop the recorder's move, because its login has ended."""
        # The stop is kept until it is delivered.
        with suppress(MultidropError, ReceiverError):
            await self.stop(set(Axis))

    async def _give(self, order: Callable[[Claim], Awaitable[object]]) -> None:
        self._check_enabled()
        self._orders += 1
        try:
            await order(self._claim)
            self.refusal = None
        except MultidropError as error:
            self.refusal = str(error.about(self.name, even_if_named=True))
            # After one fault, Frigate tracks no more until it is restarted.
            if not self.share.autotracking:
                raise
            _LOGGER.debug("A move of %s was refused: %s", self.share.name, self.refusal)
        finally:
            self._orders -= 1

    def _check_enabled(self) -> None:
        # No card would show who has the head, and nobody could take it.
        if self.camera is None:
            raise ReceiverError("Action", f"{self.name} is disabled in Home Assistant.")

    def _find_control(self) -> HeadControl | None:
        return self._coordinator.feature(CamerasFeature).control(self.device, self.key)
