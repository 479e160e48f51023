"""Whom frames go to, one unit or all, and what is assumed of them afterwards."""

from collections.abc import Sequence
from typing import override

from ...core import Device, InputError, Value, Wire
from .frames import BROADCAST, END, encode
from .models import ADD_128, SPEEDS_TO_255, Fitting, fittings_of
from .tables import COMMANDS, Form


class MixedNumberingError(InputError):
    """No one byte means the same number to all heads."""

    text = (
        'Some heads on this bus have "Add 128 to numbers" and some do not, so a '
        "number cannot be broadcast. Send it to each head."
    )


class Unit:
    """One head, with its lens and its camera."""

    def __init__(self, device: Device) -> None:
        """Speak for a device."""
        self.device = device

    @property
    def address(self) -> int:
        """The address in its frames."""
        return int(self.device.address)

    @property
    def heads(self) -> Sequence[Device]:
        """The heads that are known to hear its frames."""
        return (self.device,)

    @property
    def fittings(self) -> Fitting:
        """The groups of commands that it takes."""
        return fittings_of(self.device.settings)

    @property
    def add_128(self) -> bool:
        """Whether it wants bit 7 set in numbers."""
        return bool(self.device.settings[ADD_128.key])

    @property
    def top_speed(self) -> int:
        """The number that stands for full speed."""
        to_255 = all(head.settings[SPEEDS_TO_255.key] for head in self.heads)
        return self.allowed(Form.SPEED)[-1] if to_255 else 127

    def allowed(self, form: Form) -> range:
        """Return the numbers of one form that it can be sent."""
        return form.allowed(add_128=self.add_128)

    async def send(
        self, wire: Wire, name: str, *numbers: int, apart: bool = False
    ) -> None:
        """Send one command once. ``apart``: behind a spare end of frame."""
        command = COMMANDS[name]
        if command.unconfirmed:
            self.device.require_confirmed(name.replace("_", " "))
        body = command.encode(*numbers, add_128=bool(numbers) and self.add_128)
        frame = encode(self.address, command.type + body)
        await wire.tell(bytes([END]) + frame if apart else frame)

    def assume(self, key: str, value: Value) -> None:
        """Show what a frame has presumably done."""
        for device in {self.device, *self.heads}:
            if key in device.points:
                device.report(key, value)

    def assumed_on(self, key: str) -> bool:
        """Return whether a switch was last set to on, here or on one of its heads."""
        return any(device.reading(key).value for device in (self.device, *self.heads))


class AllUnits(Unit):
    """The general address. It is sent only what means the same to every head."""

    @property
    @override
    def address(self) -> int:
        return BROADCAST

    @property
    @override
    def heads(self) -> Sequence[Device]:
        return tuple(self.device.master.devices.values())

    @property
    @override
    def fittings(self) -> Fitting:
        # Every head takes a move without a speed, so that serves a mixed bus.
        variable = all(Fitting.SPEEDS in fittings_of(h.settings) for h in self.heads)
        alike = len(self._numberings) == 1
        return Fitting.SPEEDS if variable and alike else Fitting.NONE

    @property
    @override
    def add_128(self) -> bool:
        if len(self._numberings) > 1:
            raise MixedNumberingError
        return True in self._numberings

    @override
    def allowed(self, form: Form) -> range:
        return form.allowed(add_128=True in self._numberings)

    @property
    def _numberings(self) -> set[bool]:
        return {Unit(head).add_128 for head in self.heads}
