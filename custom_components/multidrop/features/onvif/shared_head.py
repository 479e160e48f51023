"""A head as its recorder steers it: one more caller of the same controls."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping, Set
from contextlib import suppress
from functools import partial
import logging
import math

from homeassistant.components.camera import Camera
from homeassistant.const import Platform
from homeassistant.helpers import entity_registry as er

from ...actions.actors import Actor, Kind
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.heads.holds import Claim
from ...coordinator import BusCoordinator
from ...core import LONGEST_MOVE, Axis, Device, Motion, MultidropError, now
from ...core.clock import Timer
from ...runtime.loaded import loaded_entity
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import HeadControl
from ..cameras.names import camera_name
from ..cameras.ptz import async_step
from .share import Share
from .soap import ReceiverError

_LOGGER = logging.getLogger(__name__)

DEFAULT_TIMEOUT = 10.0
"""Of a move for which the client gives none, as Frigate does."""
STATUS_INTERVAL = 0.01
"""A client that asks without a pause must not keep the event loop busy."""
SESSION = 60.0
"""Moves that are no further apart are one entry of the audit trail."""
FIRST_POSITION = 5.0
"""How long after a reload a status waits for the head to say where it is."""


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
        # An admin has chosen whether it may save presets.
        self._actor = Actor(share.name, Kind.RECORDER, right=Right.SUPERVISE)
        self._motion: Motion = {}
        self._ends: dict[Axis, float] = {}
        self._first_end = Timer()
        self._status_due = -math.inf
        self.opened, self.closed = now(), False
        self._orders = 0
        """Those that are accepted, and not yet on the wire."""
        control = self._find_control()
        self._unwatch = control.head.watch_position() if control else None

    def close(self) -> None:
        """Have the position followed no more."""
        self.closed = True
        self._first_end.cancel()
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
        return camera_name(self._coordinator, self.device, self.key)

    @property
    def camera(self) -> Camera | None:
        """Its camera entity, unless that is disabled."""
        return loaded_entity(self.hass, self._entity_id, Camera)

    @property
    def _entity_id(self) -> str | None:
        entities = self._coordinator.entity_sync
        return entities.entity_id(self.device, Platform.CAMERA, self.key)

    @property
    def knows_position(self) -> bool:
        """Whether the head has reported each axis that a status shows."""
        head = self.control.head
        return head.travel.keys() <= {*head.tracker.last_seen, Axis.FOCUS}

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
        while now() < self.opened + FIRST_POSITION:
            if self.knows_position:
                return
            await asyncio.sleep(10 * STATUS_INTERVAL)

    async def move(self, velocity: Motion, seconds: float) -> None:
        """Run or stop these axes. Those that are left out go on until their own end."""
        if not any(velocity.values()):
            await self.stop(velocity.keys())
            return
        motion = {**self.motion, **velocity}
        self._ends |= dict.fromkeys(velocity, now() + seconds)
        await self._run(motion)

    async def send(self, order: Callable[[Claim], Awaitable[object]]) -> None:
        """Give an order that the head ends by itself."""
        self._motion = {}
        self._first_end.cancel()
        await self._give(order)

    async def shift(self, shares: Mapping[Axis, float], speed: float | None) -> None:
        """Move by shares of the travel, or for a time if there is no position."""
        await self.send(partial(async_step, self.control, shares, speed))

    async def save_preset(self, number: int, name: str) -> None:
        """Store where the head is, unless a higher rank holds it."""
        self._check_enabled()
        self.control.auto_moves.holds.check(self._claim)
        presets = self.control.record.presets
        with self._deed("save_preset") as deed:
            old = presets.get(number)
            deed.note(
                old=old and {"preset": number, "name": old},
                new={"preset": number, "name": name},
            )
            await self.control.save_preset(number, self._claim, name)

    async def forget_preset(self, number: int) -> None:
        """Take a preset off the list. The head keeps its position."""
        record = self.control.record
        with self._deed("forget_preset") as deed:
            deed.note(old={"preset": number, "name": record.presets[number]})
            await record.set_presets(
                p for p in record.presets.items() if p[0] != number
            )

    async def stop(self, axes: Set[Axis]) -> None:
        """Stop what the recorder has started on these axes, and nothing else."""
        control, motion = self.control, self.motion
        if not motion:
            if control.head.tracker.moving(axes) or (self._orders and Axis.PAN in axes):
                await control.stop(self._claim)
        elif not axes.isdisjoint(motion):
            await self._run({a: speed for a, speed in motion.items() if a not in axes})

    async def let_go(self) -> None:
        """Stop the recorder's move, because its login has ended."""
        # The stop is kept until it is delivered.
        with suppress(MultidropError, ReceiverError):
            await self.stop(set(Axis))

    def refuse(self, error: MultidropError) -> None:
        """Have the status say why a move was not made, and raise unless it tracks."""
        self.refusal = str(error.about(self.name, even_if_named=True))
        # After one fault, Frigate tracks no more until it is restarted.
        if not self.share.autotracking:
            raise error
        _LOGGER.debug("A move of %s was refused: %s", self.share.name, self.refusal)

    async def _run(self, motion: Motion) -> None:
        """The same motion again only gets a new end."""
        left = {a: self._ends[a] - now() for a, speed in motion.items() if speed}
        left = {axis: seconds for axis, seconds in left.items() if seconds > 0}
        self._first_end.cancel()
        if not left:
            await self.control.stop(self._claim)
            return
        first, last = min(left.values()), min(max(left.values()), LONGEST_MOVE)
        self._motion = {axis: motion[axis] for axis in left}
        if first < last:
            self._first_end.start(
                first, partial(self._end, min(left, key=left.__getitem__))
            )
        await self._give(partial(self.control.move, self._motion, last, refresh=True))

    def _end(self, axis: Axis) -> None:
        async def end() -> None:
            # If this fails, the stop that is owed for the whole move still ends it.
            with suppress(MultidropError, ReceiverError):
                if axis in self.motion:
                    await self.stop(
                        {a for a, at in self._ends.items() if at <= self._ends[axis]}
                    )

        entry = self._coordinator.config_entry
        entry.async_create_background_task(self.hass, end(), f"ending {axis}")

    async def _give(self, order: Callable[[Claim], Awaitable[object]]) -> None:
        self._check_enabled()
        self._orders += 1
        try:
            with self._deed("steer", SESSION):
                await order(self._claim)
            self.refusal = None
        except MultidropError as error:
            self.refuse(error)
        finally:
            self._orders -= 1

    def _deed(self, what: str, session: float = 0.0) -> Deed:
        ref = PointRef(self._coordinator, self.device, self.key, self._entity_id)
        return Deed(self._actor, ref, what, session=session)

    def _check_enabled(self) -> None:
        # No card would show who has the head, and nobody could take it.
        entry = er.async_get(self.hass).async_get(self._entity_id or "")
        if entry and entry.disabled:
            raise ReceiverError("Action", f"{self.name} is disabled in Home Assistant.")

    def _find_control(self) -> HeadControl | None:
        return self._coordinator.feature(CamerasFeature).control(self.device, self.key)
