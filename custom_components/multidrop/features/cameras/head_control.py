"""Every order that a user or an automation can give a head."""

from collections.abc import Awaitable, Callable, Mapping, Set
from functools import partial

from ...actions.rights import Right
from ...capabilities import MenuKey
from ...capabilities.heads.auto_moves import AutoMoves
from ...capabilities.heads.field_of_view import goal_of_spot
from ...capabilities.heads.holds import Claim, Place
from ...capabilities.heads.record import HeadRecord
from ...capabilities.heads.scale import TURNING, Scale
from ...capabilities.heads.way_back import place_at, place_of
from ...coordinator import BusCoordinator
from ...core import (
    Axis,
    Head,
    Job,
    Motion,
    NotCapableError,
    NotImplementedByDeviceError,
    Point,
    Position,
    Value,
    Wire,
)
from ...core.callbacks import Callbacks
from .names import camera_name
from .teaching import learn, position_now

STEERING_SESSION = 30.0
"""Moves of one user that are no further apart are one entry in the audit trail."""
SLOWEST = 0.01
"""A speed of 0 is the head's slowest, since a `Motion` has no 0."""


class HeadControl:
    """Checks an order against the head, and then against whoever holds the head."""

    def __init__(
        self,
        coordinator: BusCoordinator,
        head: Head,
        on_change: Callbacks[[]],
        on_edit: Callable[[], None],
        others: Callable[[], list[HeadControl]],
    ) -> None:
        """Take on a head, whose frames may also move ``others``. Nothing is sent."""
        self.head = head
        self.on_change = on_change
        self.record = HeadRecord(head, self._edited)
        self._start_task = start_task = partial(
            coordinator.config_entry.async_create_background_task,
            coordinator.hass,
            name=f"steering {head.device.name}",
        )
        self.auto_moves = AutoMoves(head, self.record, start_task, self.on_change)
        self._coordinator = coordinator
        self._on_edit = on_edit
        self._others = others

    @property
    def name(self) -> str:
        """The name that the user knows the camera by."""
        return camera_name(self._coordinator, self.head.device, self.head.key)

    @property
    def can_centre(self) -> bool:
        """Whether enough is known of the head for `centre`."""
        return bool(self.record.settings.view_wide) and all(
            axis in self.head.travel and self.scale(axis).span for axis in TURNING
        )

    def right_to_save(self, number: int) -> Right:
        """Return what it takes to save or name a preset."""
        return Right.SUPERVISE if number in self.record.in_use else Right.ADD

    def scale(self, axis: Axis) -> Scale:
        """Return the scale of an axis, or raise if it reports no position."""
        return Scale.of(self.head, self.record.settings, axis)

    async def move(
        self, motion: Motion, seconds: float, claim: Claim, *, refresh: bool = False
    ) -> None:
        """Run some axes for a time. A ``refresh`` of a running move sends nothing."""
        settings, steering = self.record.settings, self.head.steering
        inverted = {Axis.PAN: settings.invert_pan, Axis.TILT: settings.invert_tilt}
        motion = {
            a: -speed if inverted.get(a) else speed for a, speed in motion.items()
        }
        steering.check_move(motion, seconds)
        self._take(claim, seconds)
        if not (refresh and steering.extend(motion, seconds)):
            await steering.move(motion, seconds)

    async def end_move(self) -> None:
        """End a move before its time, and leave alone whatever has replaced it."""
        self.auto_moves.let_go()
        await self.head.steering.end_move()

    async def stop(self, claim: Claim) -> None:
        """Stop the head, whoever holds it. A recorder stops only what it began."""
        if claim.caller is not None:
            if self.auto_moves.moved_by.caller != claim.caller:
                return
            if self.head.steering.moving:
                await self.end_move()
                return
        self._stopped(claim)
        await self.head.steering.stop()

    async def centre(
        self,
        x: float,
        y: float,
        claim: Claim,
        zoom: float = 0.0,
        speed: float | None = None,
    ) -> None:
        """Turn to a spot in the picture, and zoom by a share of the lens's travel."""
        head, goal = self.head, dict[Axis, int]()
        find = goal_of_spot(head, self.record.settings, x, y, zoom)

        async def job(wire: Wire) -> None:
            # Worked out once: a hold that is taken up again must not turn further.
            goal.update(goal or find(await head.read_position(wire)))
            await head.goto_position(wire, goal, speed)

        go = partial(head.steering.set_off, job)
        await self._give(go, claim, again=bool(claim.hold))

    async def shift(
        self, shares: Mapping[Axis, float], speed: float | None, claim: Claim
    ) -> Set[Axis]:
        """Move by shares of the travel, and return the axes that must go by time."""
        head = self.head
        if not shares.keys() <= head.travel.keys():
            return shares.keys()
        scales = {axis: self.scale(axis) for axis in shares}
        left: set[Axis] = set()

        async def job(wire: Wire) -> None:
            try:
                at = await head.read_position(wire)
                if missing := shares.keys() - at.keys():
                    raise NotCapableError(function=f"reporting {min(missing)}")
                goal = {a: scales[a].shifted(at[a], shares[a]) for a in shares}
                await head.goto_position(wire, goal, speed)
            except NotImplementedByDeviceError:
                # Only a refusal shows that a head reports positions and takes none.
                if not (lost := shares.keys() - head.travel.keys()):
                    raise
                if not wire.replaced:
                    # Pan and tilt go before the lens, so they may have set off.
                    left.update(lost if lost.isdisjoint(TURNING) else shares)

        self._take(claim, 0)
        await head.steering.set_off(job)
        return left

    async def goto_position(
        self, position: Position, claim: Claim, speed: float | None = None
    ) -> None:
        """Send the head to a position in its own counts."""
        await self._send(claim, place_at(self.head, position, speed))

    async def goto_preset(
        self, preset: int | str, claim: Claim, speed: float | None = None
    ) -> int:
        """Send the head to a preset, given by number or name, and return its number."""
        number, before = self.record.recall(preset), self.head.position
        sent = await self._send(claim, place_of(self.head, number, speed))
        unknown = self.record.presets.keys() - self.record.positions
        if sent and before and number in unknown:
            self._start_task(learn(self, number, before))
        return number

    async def go_home(self, claim: Claim) -> None:
        """Send the head to its home position."""
        if not self.head.has_home:
            raise NotCapableError(function="a home position")
        go = partial(self.head.steering.set_off, self.head.go_home)
        await self._send(claim, Place(go))

    async def start_patrol(self, name: str, claim: Claim) -> None:
        """Begin a patrol, and return when the head has set off or waits for a hold."""
        if self._others():
            raise NotCapableError(function="a patrol of all heads at once")
        await self.auto_moves.start_patrol(self.record.patrol_id(name), claim)

    async def stop_patrol(self, claim: Claim, name: str = "", preset: str = "") -> None:
        """End the patrol, if it is the one named. The preset waits for any hold."""
        moves, was_on = self.auto_moves, self.auto_moves.patrol_id
        if name and self.record.patrol_id(name) != self.record.stored.last_patrol:
            return
        moves.stop_patrol()
        if not preset or (name and not was_on):
            return
        if moves.holds.top:
            moves.rest_at(place_of(self.head, self.record.recall(preset)))
        else:
            await self.goto_preset(preset, claim)

    async def save_preset(
        self,
        preset: int | str,
        claim: Claim,
        name: str | None = None,
        last_move: str | None = None,
    ) -> None:
        """Store where the head is. A preset that gets no name is called by its number."""
        record = self.record
        number = record.preset(preset)
        self.head.check_preset(number, saving=True)
        name = name or record.presets.get(number) or f"Preset {number}"
        record.check_presets(record.with_name(number, name))
        with self.auto_moves.saving(number, claim, last_move):
            await self.head.steering.save_preset(number)
            order, at = self.auto_moves.order, await position_now(self.head)
        still = order == self.auto_moves.order and not self.head.steering.moving
        await record.saved_view(number, name, at if still else None)

    async def set_off(
        self, job: Job[None], claim: Claim, *, tour: bool = False
    ) -> None:
        """Give an order of a protocol's own. A ``tour`` is begun again after a hold."""
        await self._give(partial(self.head.steering.set_off, job), claim, again=tour)

    async def press_menu(self, key: MenuKey, claim: Claim) -> None:
        """Press a key of the head's menu. No patrol or alarm moves it meanwhile."""
        device = self.head.device
        if not (point := device.points.get(self.head.accessories.menu.get(key, ""))):
            raise NotCapableError(function=f'the menu key "{key}"')
        await self.write(point, True, claim)

    async def write(self, point: Point, value: Value, claim: Claim) -> None:
        """Write a point that moves the head, such as one that starts a tour."""
        device, steering = self.head.device, self.head.steering
        point.check(value)
        if point.unconfirmed:
            device.require_confirmed(point.name or point.key)
        write = partial(device.write, point.key, value)
        if value != point.stop_value:
            tour = point.key in self.head.tours and value is not False
            await self._give(write, claim, again=tour)
            return
        self._stopped(claim)
        await write()
        if steering.moving:
            # This stop has taken the place of any that was owed for a move.
            await steering.stop()

    async def _give(
        self, order: Callable[[], Awaitable[None]], claim: Claim, *, again: bool
    ) -> None:
        if again:
            await self._send(claim, Place(order))
        else:
            self._take(claim, 0)
            await order()

    def _take(self, claim: Claim, seconds: float) -> None:
        self._take_the_others(claim)
        self.auto_moves.take(claim, steering_for=seconds)

    def _take_the_others(self, claim: Claim) -> None:
        """A broadcast needs the right to every head that it moves."""
        if not (others := self._others()):
            return
        if claim.hold:
            raise NotCapableError(function="holding all heads at once")
        for control in (self, *others):
            control.auto_moves.holds.check(claim)
        for control in others:
            control.auto_moves.displaced()

    def _stopped(self, claim: Claim) -> None:
        for control in (self, *self._others()):
            control.auto_moves.stopped(claim)

    async def _send(self, claim: Claim, place: Place) -> bool:
        self._take_the_others(claim)
        return await self.auto_moves.send(claim, place)

    def _edited(self) -> None:
        if self.auto_moves.patrol_id and not self.auto_moves.patrol:
            self.auto_moves.stop_patrol()
        self._coordinator.async_update_entities(self.head.device)
        self.on_change()
        self._on_edit()
