"""What a camera's receiver stores (spec 3.4, 3.11, 3.13, 3.39 and 3.40)."""

from collections.abc import Sequence
from typing import override

from ...capabilities import PresetSequence, PresetTour, Receiver
from ...core import Wire, check_range
from . import tables
from .camera import MatrixHead

PLACES = tables.STOPS.maximum


class MatrixReceiver(Receiver):
    """The receiver behind a head."""

    def __init__(self, head: MatrixHead) -> None:
        """Attach to the same camera."""
        super().__init__(head.device, head.key)
        self._control = head.control

    @override
    async def read_sequence(self, wire: Wire) -> PresetSequence:
        reply = await self._control.send(wire, tables.READ_PRESET_SEQUENCE())
        *places, dwell = reply.values
        presets = [preset for preset in places if preset != tables.EMPTY_STOP]
        return PresetSequence(presets=presets, dwell=dwell)

    @override
    async def save_sequence(self, wire: Wire, sequence: PresetSequence) -> None:
        presets = sequence.presets
        order = tables.SAVE_PRESET_SEQUENCE(len(presets), presets, sequence.dwell)
        await self._control.send(wire, order)

    @override
    async def read_tour(self, wire: Wire) -> PresetTour:
        values = list(
            (await self._control.send(wire, tables.READ_PRESET_TOUR())).values
        )
        return PresetTour(speeds=values[:PLACES], dwells=values[PLACES:])

    @override
    async def save_tour(self, wire: Wire, tour: PresetTour) -> None:
        order = tables.SAVE_PRESET_TOUR(
            _filled("speeds", tour.speeds), _filled("dwells", tour.dwells)
        )
        await self._control.send(wire, order)

    @override
    async def reset(self, wire: Wire) -> None:
        await self._control.send(wire, tables.RESET_CAMERA())


def _filled(name: str, values: Sequence[int]) -> list[int]:
    """The command takes all sixteen places, however many the sequence uses."""
    check_range(f"number of {name}", len(values), 1, PLACES)
    return [*values, *[values[-1]] * (PLACES - len(values))]
