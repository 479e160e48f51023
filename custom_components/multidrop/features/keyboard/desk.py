"""A keyboard on a port of its own, whose presses Multidrop passes on."""

import asyncio
from collections import deque
from collections.abc import Coroutine
from contextlib import suppress
import math
from typing import Any

from homeassistant.exceptions import HomeAssistantError

from ...actions.actors import Actor, Kind
from ...actions.permissions import SUPERVISORS_ADD, NotSupervisorError
from ...actions.rights import Right
from ...capabilities import Key, Keyboard, Press
from ...capabilities.heads.holds import Claim
from ...coordinator import BusCoordinator
from ...core import COMMAND_PATIENCE, BusStalledError, InputError, MultidropError, now
from ..cameras.head_control import HeadControl
from ..cameras.site import SiteCamera, site_of
from .orders import Orders

REPEAT_TIME = 0.5
"""Many keyboards send each key several times."""
TELL_AGAIN = 10.0
"""A held joystick must not make an event of each frame."""
MOST_WAITING = 16


class KeyboardNotSupervisorError(InputError):
    """No list of users can give a keyboard that right."""

    text = (
        "Only a supervisor may change that on {device}, so nothing was changed. An "
        'administrator can turn on "The keyboard is a supervisor" for this keyboard.'
    )


class Desk:
    """Hands each press to the camera that has its number, and tells of what fails."""

    def __init__(self, bus: BusCoordinator, keyboard: Keyboard) -> None:
        """Listen to a keyboard."""
        self.bus, self._keyboard = bus, keyboard
        self._cameras: dict[int, _Camera] = {}
        self._told: dict[int, tuple[str | None, float]] = {}
        self._undo = (
            keyboard.on_press.add(self._pressed),
            keyboard.on_deaf.add(self._release_all),
        )

    def close(self) -> None:
        """Stop what the keyboard has set moving, since its stop will not be heard."""
        for undo in self._undo:
            undo()
        self._release_all()

    def actor_for(self, camera: SiteCamera) -> Actor:
        """Return the keyboard with the right that it has on a camera's bus."""
        device = self._keyboard.device
        right = Right.ADD
        if device.settings.get(Keyboard.SUPERVISES.key):
            right = Right.SUPERVISE
        elif camera.bus.config_entry.options.get(SUPERVISORS_ADD.key):
            right = Right.OPERATE
        name = self.bus.entity_sync.device_entry(device).name_by_user or device.name
        return Actor(
            name, Kind.KEYBOARD, id=self.bus.config_entry.entry_id, right=right
        )

    def tell(self, number: int, reason: str | None = None) -> None:
        """Announce why a press did nothing. With no reason, no head has the number."""
        last, at = self._told.get(number, (None, -math.inf))
        if last != reason or now() - at >= TELL_AGAIN:
            self._told[number] = reason, now()
            self._keyboard.announce(number, reason)

    def _pressed(self, number: int, press: Press) -> None:
        known = self._cameras.get(number)
        if press.key is Key.STOP:
            if known:
                known.release()
            return
        camera = site_of(self.bus.hass).head_at(number)
        control = camera.control if camera else None
        if known and known.control is not control:
            self._cameras.pop(number).release()
        if not (camera and control):
            self.tell(number)
            return
        if number not in self._cameras:
            self._cameras[number] = _Camera(self, number, camera, control)
        self._cameras[number].take(press)

    def _release_all(self) -> None:
        for camera in self._cameras.values():
            camera.release()


class _Camera:
    """Gives one head its presses in order. A stop waits for none of them."""

    def __init__(
        self, desk: Desk, number: int, camera: SiteCamera, control: HeadControl
    ) -> None:
        self.control = control
        self._desk, self._number, self._camera = desk, number, camera
        self._orders = Orders(camera, control)
        self._waiting: deque[tuple[Press, float]] = deque()
        self._last: tuple[Press | None, float] = None, -math.inf
        self._moving: Claim | None = None
        self._working: asyncio.Task[None] | None = None
        self._stopping: asyncio.Task[None] | None = None

    def take(self, press: Press) -> None:
        (last, at), self._last = self._last, (press, now())
        if self._orders.in_menu(press):
            repeated = last is not None and self._orders.same_menu_key(press, last)
        else:
            repeated = press == last and press.key is not Key.MOVE
        if repeated and now() - at < REPEAT_TIME:
            return
        if press.key is Key.MOVE:
            self._drop_moves()
        if len(self._waiting) >= MOST_WAITING:
            self._refused(BusStalledError(seconds=f"{COMMAND_PATIENCE:g}"))
            return
        self._waiting.append((press, now()))
        if not self._working or self._working.done():
            self._working = self._start(self._work())

    def release(self) -> None:
        """End the keyboard's move. Whatever else the head does goes on."""
        self._last = None, -math.inf
        self._drop_moves()
        claim, self._moving = self._moving, None
        if claim and claim == self.control.auto_moves.moved_by:
            self._stopping = self._start(self._stop())

    def _drop_moves(self) -> None:
        for entry in list(self._waiting):
            if entry[0].key is Key.MOVE and not self._orders.in_menu(entry[0]):
                self._waiting.remove(entry)

    def _start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        # It belongs to the head's bus, so that a stop outlives the keyboard's.
        bus = self._camera.bus
        return bus.config_entry.async_create_background_task(
            bus.hass, work, f"keyboard at camera {self._number}"
        )

    async def _stop(self) -> None:
        # A stop is kept until it is delivered.
        with suppress(MultidropError):
            await self.control.end_move()

    async def _work(self) -> None:
        while self._waiting:
            press, at = self._waiting.popleft()
            by = self._desk.actor_for(self._camera)
            if press.key is Key.MOVE:
                self._moving = Claim.of_keyboard(by.name)
            elif self._stopping and not self._stopping.done():
                # A preset is saved where the head has come to rest.
                await asyncio.wait([self._stopping])
            if now() - at > COMMAND_PATIENCE:
                self._refused(BusStalledError(seconds=f"{COMMAND_PATIENCE:g}"))
                continue
            try:
                await self._orders.give(press, by)
            except (MultidropError, HomeAssistantError) as error:
                self._refused(error)

    def _refused(self, error: Exception) -> None:
        cause = error if isinstance(error, MultidropError) else error.__cause__
        if isinstance(cause, NotSupervisorError):
            cause = KeyboardNotSupervisorError()
        if isinstance(cause, MultidropError):
            error = cause.about(self._camera.name, even_if_named=True)
        self._desk.tell(self._number, str(error))
