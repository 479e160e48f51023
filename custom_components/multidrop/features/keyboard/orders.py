"""What each key of a keyboard does to a head of any protocol."""

import math

from ...actions.action import UnavailableError
from ...actions.actors import Actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import Key, MenuKey, Patterns, Press
from ...capabilities.heads.holds import Claim
from ...core import LONGEST_MOVE, Axis, Kind, NotCapableError, Point, check_range, now
from ..cameras.head_control import STEERING_SESSION, HeadControl
from ..cameras.site import SiteCamera

MENU_TIME = 30.0
"""No head says that its menu has closed. After so long, the joystick steers again."""

_MENU_KEYS = {
    Axis.IRIS: (MenuKey.CLOSE, MenuKey.ENTER),
    Axis.TILT: (MenuKey.DOWN, MenuKey.UP),
    Axis.PAN: (MenuKey.LEFT, MenuKey.RIGHT),
}


def _menu_key(press: Press) -> MenuKey | None:
    axes = (axis for axis in _MENU_KEYS if axis in press.motion)
    axis = max(axes, key=lambda axis: abs(press.motion[axis]), default=None)
    return _MENU_KEYS[axis][press.motion[axis] > 0] if axis else None


class Orders:
    """Checks each press, gives it to one head, and puts it in the audit trail."""

    def __init__(self, camera: SiteCamera, control: HeadControl) -> None:
        """Take a camera and its control."""
        self._ref = PointRef(camera.bus, camera.device, camera.key)
        self._control, self._head, self._device = control, control.head, camera.device
        self._menu_until = -math.inf

    def in_menu(self, press: Press) -> bool:
        """Return whether a move works the keys of a menu that the keyboard has opened."""
        return press.key is Key.MOVE and now() < self._menu_until

    def same_menu_key(self, one: Press, other: Press) -> bool:
        """Return whether two moves differ in no more than their speeds."""
        return _menu_key(one) == _menu_key(other)

    async def give(self, press: Press, by: Actor) -> None:
        """Carry out a press, or raise."""
        claim, in_menu = Claim.of_keyboard(by.name), self.in_menu(press)
        self._menu_until = -math.inf
        key, number = self._meant_by(press), press.number
        if key in (Key.AUX_ON, Key.AUX_OFF):
            await self._switch(number, by, on=key is Key.AUX_ON)
            return
        with Deed(by, self._ref, "steer") as deed:
            if not self._device.available:
                raise UnavailableError
            match key:
                case Key.MOVE:
                    deed.session = STEERING_SESSION
                    await (self._work_menu if in_menu else self._move)(press, claim)
                case Key.GOTO_PRESET:
                    deed.note(what="goto_preset", new={"preset": number})
                    await self._control.goto_preset(number, claim)
                case Key.SAVE_PRESET | Key.CLEAR_PRESET:
                    await self._change_preset(key, number, claim, deed)
                case Key.MENU:
                    deed.note(what="press_menu_key", new={"key": MenuKey.OPEN.value})
                    await self._control.press_menu(MenuKey.OPEN, claim)
                    self._keep_menu()
                case Key.START_RECORDING | Key.STOP_RECORDING:
                    await self._record(key, number, deed)
                case Key.RUN_PATTERN | Key.SCAN:
                    await self._start_tour(key, number, claim, deed)
                case Key.STOP_SCAN:
                    deed.note(what="ptz", new={"move_mode": "Stop"})
                    self._control.auto_moves.take(claim, steering_for=0)
                    await self._head.steering.stop()
                case _:
                    raise NotCapableError(function="absolute moves from a keyboard")

    def _meant_by(self, press: Press) -> Key:
        """A preset that has a name is a view, and a head may have commands of its own."""
        if not press.stands_for or press.number in self._control.record.in_use:
            return press.key
        native = self._head.accessories.command_presets
        if press.key is Key.GOTO_PRESET and press.number in native:
            return press.key
        if press.stands_for is Key.MENU:
            able = self._point(self._head.accessories.menu.get(MenuKey.OPEN))
        else:
            able = self._point(self._head.accessories.scan)
        return press.stands_for if able else press.key

    def _point(self, key: str | None) -> Point | None:
        return self._device.points.get(key or "")

    async def _move(self, press: Press, claim: Claim) -> None:
        motion = {a: speed for a, speed in press.motion.items() if a in self._head.axes}
        if not motion and self._control.auto_moves.moved_by == claim:
            await self._control.end_move()
        await self._control.move(
            motion or press.motion, LONGEST_MOVE, claim, refresh=True
        )

    def _keep_menu(self) -> None:
        # A menu with no keys of its own follows the head's moves by itself.
        if len(self._head.accessories.menu) > 1:
            self._menu_until = now() + MENU_TIME

    async def _work_menu(self, press: Press, claim: Claim) -> None:
        if (key := _menu_key(press)) is not MenuKey.CLOSE:
            self._keep_menu()
        if key and key in self._head.accessories.menu:
            await self._control.press_menu(key, claim)

    async def _change_preset(
        self, key: Key, number: int, claim: Claim, deed: Deed
    ) -> None:
        record = self._control.record
        old = record.presets.get(number)
        deed.note(old=old and {"preset": number, "name": old})
        if key is Key.SAVE_PRESET:
            deed.note(what="save_preset", new={"preset": number, "name": old})
            deed.require(self._control.right_to_save(number))
            await self._control.save_preset(number, claim)
        else:
            deed.note(what="forget_preset")
            deed.require(Right.SUPERVISE)
            await record.set_presets(
                p for p in record.presets.items() if p[0] != number
            )

    async def _switch(self, number: int, by: Actor, *, on: bool) -> None:
        point = self._point(self._head.accessories.on_keyboard.get(number))
        if point is None:
            raise NotCapableError(function=f"auxiliary {number}")
        ref = PointRef(self._ref.bus, self._device, point.reading_key)
        if point.kind is not Kind.BUTTON:
            with Deed(by, ref, "write", new="on" if on else "off"):
                await self._device.write(point.key, on)
        elif on:
            with Deed(by, ref, "press"):
                await self._device.write(point.key)

    async def _start_tour(
        self, key: Key, number: int, claim: Claim, deed: Deed
    ) -> None:
        fitted = self._head.accessories
        is_scan = key is Key.SCAN
        point = self._point(fitted.scan if is_scan else fitted.patterns.get(number))
        if point is None:
            raise NotCapableError(function=f"pattern {number}")
        deed.ref = PointRef(self._ref.bus, self._device, point.reading_key)
        deed.note(what="press")
        await self._control.write(point, True, claim)

    async def _record(self, key: Key, number: int, deed: Deed) -> None:
        starts = key is Key.START_RECORDING
        what = "start_pattern_recording" if starts else "stop_pattern_recording"
        deed.note(what=what, new={"pattern": number})
        if not (patterns := self._device.capability(Patterns, self._head.key)):
            raise NotCapableError(function="recording patterns")
        check_range("pattern", number, patterns.numbers[0], patterns.numbers[-1])
        # It erases the pattern that was there.
        deed.require(Right.SUPERVISE)
        step = patterns.start_recording if starts else patterns.stop_recording
        await self._device.command(lambda wire: step(wire, number))
