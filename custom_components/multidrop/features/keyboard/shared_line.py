"""A keyboard on a head's own line. Multidrop can only follow what it does."""

from collections.abc import Coroutine
from contextlib import suppress
import math
from typing import Any

from ...actions.actors import Actor, Kind
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...capabilities import Key, LineKeyboard, Press
from ...capabilities.heads.holds import Claim, Place
from ...capabilities.heads.way_back import place_of
from ...coordinator import BusCoordinator
from ...core import LONGEST_MOVE, InputError, MultidropError, now
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import STEERING_SESSION, HeadControl
from .desk import REPEAT_TIME


class SharedLine:
    """Gives the keyboard the head that it addresses, and keeps the head's record true."""

    def __init__(self, bus: BusCoordinator, keyboard: LineKeyboard) -> None:
        """Follow one head."""
        self._bus, self._device = bus, keyboard.device
        self._ref = PointRef(bus, keyboard.device, keyboard.key)
        self._last: tuple[Press | None, float] = None, -math.inf

    def pressed(self, press: Press) -> None:
        """Take a press that the head has been sent."""
        control = self._bus.feature(CamerasFeature).control(self._device, self._ref.key)
        (last, at), self._last = self._last, (press, now())
        repeated = press == last and now() - at < REPEAT_TIME
        if control is None or (repeated and press.key is not Key.MOVE):
            return
        by = Actor(f"Keyboard on {self._bus.master.bus_device.name}", Kind.KEYBOARD)
        claim, moves = Claim.of_keyboard(by.name), control.auto_moves
        match press.key:
            case Key.STOP:
                if moves.moved_by == claim:
                    moves.let_go()
            case Key.GOTO_PRESET:
                self._start(self._recalled(control, press.number, claim))
                Deed(
                    by, self._ref, "goto_preset", new={"preset": press.number}
                ).record()
            case Key.SAVE_PRESET if _is_view(control, press.number):
                self._saved(control, press.number, by)
            case Key.CLEAR_PRESET:
                Deed(
                    by, self._ref, "clear_preset", old={"preset": press.number}
                ).record()
            case Key.AUX_ON | Key.AUX_OFF:
                self._switched(control, press, by)
            case _:
                seconds = LONGEST_MOVE if press.key is Key.MOVE else 0
                moves.take(claim, steering_for=seconds)
                Deed(by, self._ref, "steer", session=STEERING_SESSION).record()

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        async def run() -> None:
            # The head has obeyed, and the keyboard cannot be told.
            with suppress(MultidropError):
                await work

        self._bus.config_entry.async_create_background_task(
            self._bus.hass, run(), f"keyboard at {self._device.name}"
        )

    async def _recalled(self, control: HeadControl, number: int, claim: Claim) -> None:
        place, on_its_way = place_of(control.head, number), True

        async def go() -> None:
            """Send nothing now, and return the head there after an alarm."""
            nonlocal on_its_way
            if not on_its_way:
                await place.go()
            on_its_way = False

        await control.auto_moves.send(claim, Place(go, place.preset))

    def _saved(self, control: HeadControl, number: int, by: Actor) -> None:
        name = control.record.presets.get(number)
        self._start(control.record.saved_view(number, name or f"Preset {number}", None))
        old = name and {"preset": number, "name": name}
        new = {"preset": number, "name": name}
        Deed(by, self._ref, "save_preset", old=old, new=new).record()

    def _switched(self, control: HeadControl, press: Press, by: Actor) -> None:
        key = control.head.accessories.auxiliaries.get(press.number, "")
        if key in self._device.points:
            self._device.report(key, on := press.key is Key.AUX_ON)
            ref = PointRef(self._bus, self._device, key)
            Deed(by, ref, "write", new="on" if on else "off").record()


def _is_view(control: HeadControl, number: int) -> bool:
    try:
        control.head.check_preset(number, saving=True)
    except InputError:
        return False
    return True
