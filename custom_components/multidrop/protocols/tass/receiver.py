"""One device's receiver: it is sent only what it implements, and teaches us what."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

from ...core import (
    Callbacks,
    Device,
    NotImplementedByDeviceError,
    OnDoubt,
    PostponedError,
    Priority,
    Shape,
    Turn,
    Wire,
)
from . import exchange
from . import tables as t
from .learned import LearnedCommands
from .results import RESULTS, Readings
from .routes import Route


class Receiver:
    """Carries commands and queries to one device."""

    def __init__(self, device: Device) -> None:
        """Work out the route from the device's address and the bus's settings."""
        self.device = device
        self.route = Route.to(device.address, device.master.settings)
        self.learned = LearnedCommands(device)
        self.on_readings = Callbacks[[Readings]]()
        self.transfer: Wire | None = None
        """The wire of the blocks that are on their way to or from the device."""

    async def command(
        self, wire: Wire, instruction: t.Instruction, on_doubt: OnDoubt | None = None
    ) -> None:
        """Send a command, and return when the device has acknowledged it."""
        await self._transact(
            wire,
            instruction,
            lambda turn: exchange.command(turn, self.route, instruction),
            exchange.BARE,
            on_doubt,
        )

    async def ask(self, wire: Wire, question: t.Command) -> Readings:
        """Ask a question, report the answer, and return it."""
        shape, read = exchange.shape_of(question), RESULTS[question]

        async def run(turn: Turn) -> Readings:
            self.make_way(wire)
            return await exchange.query(turn, self.route, question(), read, shape)

        readings = await self._transact(wire, question(), run, shape)
        for key, value in readings.items():
            self.device.report(key, value)
        self.on_readings(readings)
        return readings

    def make_way(self, wire: Wire) -> None:
        """Keep a query and a transfer apart: their final ACKs are the same (§3.4.9)."""
        if self.transfer:
            if wire.priority > Priority.COMMAND:
                raise PostponedError
            self.transfer.replaced = True

    @contextmanager
    def learning(self, instruction: t.Instruction) -> Iterator[None]:
        """Refuse an instruction that the device lacks, or learn from how it ends."""
        if self.learned.rules_out(instruction):
            raise NotImplementedByDeviceError(command=instruction.text)
        try:
            yield
        except NotImplementedByDeviceError as error:
            if error.details["command"] == instruction.text:
                self.learned.note(instruction, implemented=False)
            raise
        self.learned.note(instruction, implemented=True)

    async def _transact[T](
        self,
        wire: Wire,
        instruction: t.Instruction,
        run: Callable[[Turn], Awaitable[T]],
        shape: Shape,
        on_doubt: OnDoubt | None = None,
    ) -> T:
        command = instruction.command
        # Selecting also switches the video output, so a read never does it. A stop
        # must not depend on it: a lens is stopped before another is selected.
        selects = command.for_camera and command.repeat is not t.READ
        selects &= command not in (t.ZOOM_STOP, t.FOCUS_STOP)

        async def unit(turn: Turn) -> T:
            if selects and (video := self.learned.video) is not None:
                await exchange.command(turn, self.route, t.SELECT_VIDEO(video))
            return await run(turn)

        with self.learning(instruction):
            return await wire.transact(
                unit, repeat=command.repeat, shape=shape, on_doubt=on_doubt
            )
