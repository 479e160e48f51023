"""Noting where a head is, so that it can return after a hold."""

from functools import partial
import logging

from ...core import Axis, Head, MultidropError, Position
from .holds import Place

_LOGGER = logging.getLogger(__name__)


def place_at(head: Head, position: Position, speed: float | None = None) -> Place:
    """Return the place at a position in the head's own counts."""
    job = partial(head.goto_position, position=position, speed=speed)
    return Place(partial(head.steering.set_off, job))


def place_of(head: Head, number: int, speed: float | None = None) -> Place:
    """Return the place of a preset."""
    return Place(partial(head.steering.goto_preset, number, speed), number)


def needs_spare_preset(head: Head) -> bool:
    """Return whether only a preset can bring back the whole view, with its zoom."""
    view = head.axes & {Axis.PAN, Axis.TILT, Axis.ZOOM}
    return bool(head.presets) and not view <= head.travel.keys()


async def note_place(head: Head, spare: int | None) -> Place | None:
    """Return the way back to where a head is now, if there is one."""
    for key in head.tours:
        # A tour that another order began, such as a broadcast, shows only here.
        if head.device.reading(key).value is True:
            return Place(partial(head.device.write, key, True))
    try:
        if spare is not None and needs_spare_preset(head):
            await head.steering.save_preset(spare)
            return Place(partial(head.steering.goto_preset, spare))
        if head.travel:
            return place_at(head, await head.device.command(head.read_position))
    except MultidropError as error:
        # The alarm matters more than the way back.
        _LOGGER.warning("A head will not return after its hold: %s", error)
    return None
